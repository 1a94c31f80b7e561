//! The attack cycle: wait for an attack token, telegraph the attack with a wind-up, deliver it, and cool
//! down.
//!
//! It is a small state machine of its own, which runs every tick beside the main one.

use glam::Vec3;
use rand::RngExt;

use super::state::EnemyState;
use super::{Action, Bark, Intent, Mind, Movement, Situation};
use crate::level::Zone;
use crate::mind::Contact;
use crate::mind::fire_safety::Shot;
use crate::terrain::cover::Danger;

/// It fires only when turned this nearly toward its target, as a cosine.
const FIRE_CONE_COS: f32 = 0.9;
/// Seconds after which a burst is given up if the weapon will not fire.
const JAM_SECONDS: f32 = 1.0;
/// The share of its speed at which a melee fighter closes the last gap during its wind-up.
const CREEP_SPEED: f32 = 0.4;
/// The share of its reach at which a lunge ends in the blow.
const STRIKE_AT: f32 = 0.8;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum AttackPhase {
    #[default]
    Idle,
    /// It is waiting for an attack token.
    WantsTurn,
    WindUp {
        from: f32,
        until: f32,
    },
    Burst {
        left: u8,
        next: f32,
    },
    /// The direction is fixed, so that a lunge can be sidestepped.
    Lunge {
        direction: Vec3,
        until: f32,
    },
}

#[derive(Clone, Debug, Default)]
pub(super) struct AttackCycle {
    phase: AttackPhase,
    /// When the cooldown ends.
    rested_at: f32,
}

impl AttackCycle {
    /// Withdraws the request for a token. Each decision must make it again.
    pub fn withdraw_request(&mut self) {
        if self.phase == AttackPhase::WantsTurn {
            self.phase = AttackPhase::Idle;
        }
    }

    pub fn cancel(&mut self) {
        self.phase = AttackPhase::Idle;
    }

    pub fn is_rested(&self, now: f32) -> bool {
        now >= self.rested_at
    }
}

impl Mind {
    /// Whether it is asking for an attack token.
    pub fn wants_to_attack(&self) -> bool {
        self.attack_cycle.phase == AttackPhase::WantsTurn
    }

    /// Whether it is winding up or delivering an attack.
    pub fn is_attacking(&self) -> bool {
        !matches!(self.attack_cycle.phase, AttackPhase::Idle | AttackPhase::WantsTurn)
    }

    /// How far the wind-up that telegraphs an attack has gone, from 0 to 1.
    #[doc(alias = "telegraph")]
    pub fn wind_up(&self, now: f32) -> Option<f32> {
        let AttackPhase::WindUp { from, until } = self.attack_cycle.phase else { return None };
        Some(((now - from) / (until - from)).clamp(0.0, 1.0))
    }

    pub(super) fn want_to_attack(&mut self, s: &Situation) {
        let armed = self.attack_cycle.is_rested(s.now) && s.arms[self.intent.arm].is_none_or(|arm| arm.ready);
        if (armed || self.machine.state() == EnemyState::Throw) && self.is_within_attack_range(s) {
            self.attack_cycle.phase = AttackPhase::WantsTurn;
        }
    }

    pub(super) fn is_within_attack_range(&self, s: &Situation) -> bool {
        self.target.is_some_and(|target| target.pos.distance(s.me.pos) <= self.habits.attack_range)
    }

    /// Whether it sees the target and could hit it. A lunge needs ground all the way.
    pub(super) fn has_shot(&self, s: &Situation, target: &Contact) -> bool {
        if let (true, Some(reach)) = (target.in_sight, self.style().reach) {
            return s.mesh.walk(s.place, target.pos).end.pos.distance(target.pos) < reach;
        }
        target.in_sight && self.clear_line
    }

    /// Advances the attack cycle by one tick. An attack overrides the facing and movement in `intent`.
    pub(super) fn step_attack(&mut self, s: &Situation, intent: &mut Intent) {
        if self.attack_cycle.phase == AttackPhase::Idle {
            return;
        }
        let Some(target) = self.target else { return self.attack_cycle.cancel() };
        let (style, line) = (*self.style(), s.toward(target.expected(s.now)));
        let (throws, covers) =
            (self.machine.state() == EnemyState::Throw, self.machine.state() == EnemyState::Suppress);
        if !self.is_within_attack_range(s) {
            return self.attack_cycle.cancel();
        }
        match self.attack_cycle.phase {
            AttackPhase::WantsTurn if s.has_turn && self.order.may_attack && !self.machine.is_changing() => {
                if !throws && !self.is_safe(target.pos + Vec3::Y * 0.5, s) {
                    return self.hold_fire(s.now);
                }
                let until = s.now + if throws { self.habits.throw_wind_up } else { style.wind_up };
                self.attack_cycle.phase = AttackPhase::WindUp { from: s.now, until };
                let warning =
                    if throws { Some(Bark::Grenade) } else { self.holds_launcher().then_some(Bark::Rocket) };
                intent.say = warning.or(covers.then_some(Bark::Suppressing)).or(intent.say);
            }
            AttackPhase::WindUp { until, .. } if s.now >= until => {
                if throws {
                    intent.action = self.release_grenade(s, &target);
                    return self.rest(s.now);
                }
                self.attack_cycle.phase = match style.reach {
                    Some(_) => AttackPhase::Lunge {
                        direction: self.lunge_line(s, &target),
                        until: s.now + style.interval,
                    },
                    None => {
                        let bursts = if covers { self.habits.covering_burst } else { 1 };
                        AttackPhase::Burst { left: style.burst.saturating_mul(bursts), next: s.now }
                    }
                };
            }
            AttackPhase::WindUp { .. } => {
                intent.face = Some(line);
                // A melee fighter follows its target during the wind-up, or the target could just walk
                // away.
                if let Some(reach) = style.reach {
                    let gap = s.me.pos.distance(target.expected(s.now));
                    let pace = if gap > self.range(s).0 { 1.0 } else { CREEP_SPEED * f32::from(gap > reach) };
                    intent.movement = Movement::Steer(line * s.speed * pace);
                }
            }
            AttackPhase::Lunge { direction, until } => {
                (intent.face, intent.movement) =
                    (Some(direction), Movement::Steer(direction * self.breed.dash));
                let arrived =
                    s.me.pos.distance(target.expected(s.now)) < style.reach.unwrap_or(0.0) * STRIKE_AT;
                if arrived || s.now >= until {
                    intent.action = Some(Action::Strike);
                    self.rest(s.now);
                }
            }
            AttackPhase::Burst { left, next } => {
                intent.face = Some(line);
                if left == 0 || s.now > next + JAM_SECONDS || self.is_empty(s) {
                    self.rest(s.now);
                } else if s.now >= next && s.me.facing.dot(line) > FIRE_CONE_COS {
                    intent.action = self.shoot(s, &target, left);
                }
            }
            AttackPhase::Idle | AttackPhase::WantsTurn => {}
        }
    }

    fn shoot(&mut self, s: &Situation, target: &Contact, left: u8) -> Option<Action> {
        let arm = s.arms[self.intent.arm].filter(|arm| arm.ready)?;
        let skill = self.skill_for_shot(s, target);
        // An unseen target is not led: its velocity is out of date.
        let target = if target.in_sight { *target } else { Contact { velocity: Vec3::ZERO, ..*target } };
        let point = arm.ballistics.aim(s.me.chest(), &target, s.now, &skill, &mut self.rng);
        if !self.is_safe(point, s) {
            self.hold_fire(s.now);
            return None;
        }
        self.attack_cycle.phase = AttackPhase::Burst { left: left - 1, next: s.now + self.style().interval };
        Some(Action::Fire(point))
    }

    /// The direction of a lunge. With aim skill above 0.5 it leads a running target.
    fn lunge_line(&self, s: &Situation, target: &Contact) -> Vec3 {
        let lead = (2.0 * self.personality.skill.aim - 1.0).max(0.0) * self.style().interval / 2.0;
        s.toward(target.expected(s.now) + target.velocity * lead)
    }

    /// Whether a shot at `point` spares its own side, and any explosive that its side stands by.
    fn is_safe(&self, point: Vec3, s: &Situation) -> bool {
        let is_beside_us =
            |danger: &&Danger| s.friends.iter().any(|friend| friend.pos.distance(danger.pos) < danger.radius);
        let explosives = s.dangers.iter().filter(is_beside_us).map(|danger| danger.pos);
        let barrels = s
            .dangers
            .iter()
            .filter(|danger| !danger.lit && self.habits.minds_barrels)
            .map(|it| Zone::new(it.pos, it.radius));
        s.arms[self.intent.arm].filter(|_| !self.is_melee()).is_none_or(|arm| {
            let shot = Shot { ballistics: arm.ballistics, muzzle: s.me.chest(), point };
            shot.is_safe(s.others().chain(explosives), barrels, s.world)
        })
    }

    fn hold_fire(&mut self, now: f32) {
        if self.habits.minds_barrels && !self.holds_launcher() {
            self.moves.blocked_at = now;
        }
        self.switch_to_pistol(now);
        self.attack_cycle.cancel();
    }

    /// Ends the attack, and starts the cooldown.
    fn rest(&mut self, now: f32) {
        let wait = self.style().rest * self.personality.delay() * self.rng.random_range(0.8..1.2);
        self.attack_cycle = AttackCycle { phase: AttackPhase::Idle, rested_at: now + wait };
        self.state_data.attacks = self.state_data.attacks.saturating_add(1);
    }
}
