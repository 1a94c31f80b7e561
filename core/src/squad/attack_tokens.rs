//! Attack tokens: only a few enemies may attack one target at once, which keeps a fight fair and readable.
//!
//! A token is called a turn here. Each target has one pool for shooters and one for melee. Tokens go first
//! come, first served, so every enemy gets to attack.

use serde::Deserialize;

use super::MemberId;

/// How many may attack one target, and for how long.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct TurnRules {
    /// How many may shoot at one target at once.
    pub shooters: usize,
    /// How many may strike at one target at once.
    pub strikers: usize,
    /// Seconds between the starts of two turns against one target.
    pub stagger: f32,
    /// Seconds after which a turn that has not led to an attack is passed on.
    pub lapse: f32,
}

impl Default for TurnRules {
    fn default() -> Self {
        Self { shooters: 2, strikers: 2, stagger: 0.3, lapse: 1.5 }
    }
}

/// One attacker's request for an attack token, this tick.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "TokenRequest")]
pub struct Claim {
    /// The attacker.
    pub who: MemberId,
    /// Whom it is after.
    pub target: MemberId,
    /// Whether it would attack if it had a turn.
    pub wants: bool,
    /// Whether it is in the middle of an attack.
    pub attacking: bool,
    /// Whether it strikes rather than shoots.
    pub melee: bool,
}

#[derive(Clone, Copy, Debug)]
struct TokenRequest {
    claim: Claim,
    /// When it began to wait, or was given its turn.
    since: f32,
    /// Whether it has the token.
    holds: bool,
    /// Whether it has begun an attack with it.
    used: bool,
    /// Whether it was renewed in this step.
    present: bool,
}

/// Hands out attack tokens, called turns, to whoever has waited longest. A turn lasts for one attack.
#[derive(Debug)]
#[doc(alias = "AttackTokens", alias = "attack token")]
pub struct AttackTurns {
    rules: TurnRules,
    /// Sorted by attacker.
    requests: Vec<TokenRequest>,
}

impl AttackTurns {
    /// With nobody waiting.
    pub fn new(rules: TurnRules) -> Self {
        Self { rules, requests: Vec::with_capacity(64) }
    }

    /// Whether `who` may begin an attack.
    pub fn holds(&self, who: MemberId) -> bool {
        self.find(who).is_ok_and(|index| self.requests[index].holds)
    }

    /// Takes back turns that are over, and gives out at most one. An attacker with no claim in this step,
    /// such as a dead one, loses its turn and its place in the queue.
    pub fn step(&mut self, now: f32, claims: impl IntoIterator<Item = Claim>) {
        for claim in claims.into_iter().filter(|claim| claim.wants || claim.attacking) {
            let fresh = TokenRequest { claim, since: now, holds: false, used: false, present: true };
            match self.find(claim.who) {
                Err(index) => self.requests.insert(index, fresh),
                Ok(index) => {
                    let old = self.requests[index];
                    let spent =
                        old.used || now - old.since > self.rules.lapse || old.claim.target != claim.target;
                    self.requests[index] = match old.holds && spent && !claim.attacking {
                        true => fresh,
                        false => {
                            TokenRequest { claim, used: old.holds && claim.attacking, present: true, ..old }
                        }
                    };
                }
            }
        }
        self.requests.retain_mut(|request| std::mem::take(&mut request.present));

        let mut next: Option<usize> = None;
        let mut refused = [None; 2];
        for (index, request) in self.requests.iter().enumerate().filter(|(_, request)| !request.holds) {
            // Most attackers share a target. Remembering the last one refused saves counting its tokens for
            // each.
            let refused = &mut refused[usize::from(request.claim.melee)];
            if *refused == Some(request.claim.target)
                || next.is_some_and(|n| self.requests[n].since <= request.since)
            {
                continue;
            }
            if self.room_for(&request.claim, now) {
                next = Some(index);
            } else {
                *refused = Some(request.claim.target);
            }
        }
        if let Some(index) = next {
            (self.requests[index].holds, self.requests[index].since) = (true, now);
        }
    }

    fn room_for(&self, claim: &Claim, now: f32) -> bool {
        let rivals = || self.requests.iter().filter(|t| t.holds && t.claim.target == claim.target);
        let limit = if claim.melee { self.rules.strikers } else { self.rules.shooters };
        rivals().filter(|t| t.claim.melee == claim.melee).count() < limit
            && rivals().all(|t| now - t.since >= self.rules.stagger)
    }

    fn find(&self, who: MemberId) -> Result<usize, usize> {
        self.requests.binary_search_by_key(&who, |request| request.claim.who)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn claim(who: u32, target: u32, attacking: bool) -> Claim {
        Claim { who: MemberId(who), target: MemberId(target), wants: true, attacking, melee: false }
    }

    #[test]
    fn two_of_ten_shoot_at_once_and_all_get_equal_turns() {
        let mut turns = AttackTurns::new(TurnRules::default());
        let (mut ticks_left, mut attacks) = ([0_u32; 10], [0; 10]);
        for tick in 0..1800 {
            turns.step(tick as f32 / 30.0, (0..10).map(|i| claim(i, 99, ticks_left[i as usize] > 0)));
            for i in 0..10 {
                if ticks_left[i] > 0 {
                    ticks_left[i] -= 1;
                } else if turns.holds(MemberId(i as u32)) {
                    (ticks_left[i], attacks[i]) = (60, attacks[i] + 1);
                }
            }
            assert!(ticks_left.iter().filter(|&&left| left > 0).count() <= 2);
        }
        assert!(attacks.iter().all(|count| (5..=6).contains(count)), "{attacks:?}");
    }

    #[test]
    fn a_turn_passes_on_when_its_holder_dies_or_dawdles() {
        let mut turns = AttackTurns::new(TurnRules { shooters: 1, ..TurnRules::default() });
        let holder = |turns: &AttackTurns| (0..3).find(|&i| turns.holds(MemberId(i)));
        turns.step(0.0, (0..3).map(|i| claim(i, 99, false)));
        assert_eq!(holder(&turns), Some(0));
        turns.step(0.5, (1..3).map(|i| claim(i, 99, false)));
        assert_eq!(holder(&turns), Some(1));
        turns.step(2.5, (1..3).map(|i| claim(i, 99, false)));
        assert_eq!(holder(&turns), Some(2));
    }

    #[test]
    fn each_target_has_its_own_turns() {
        let mut turns = AttackTurns::new(TurnRules { shooters: 1, ..TurnRules::default() });
        for tick in 0..3 {
            turns.step(tick as f32 * 0.4, [claim(0, 8, false), claim(1, 8, false), claim(2, 9, false)]);
        }
        assert_eq!([0, 1, 2].map(|i| turns.holds(MemberId(i))), [true, false, true]);
    }
}
