//! What an enemy does about a target in cover: throw a grenade, suppress, flank, or keep chasing.
//!
//! Fuzzy rules give each tactic a degree, and a weighted random choice picks one, so that friends in the
//! same situation do different things.

use glam::Vec3;
use rand::RngExt;

use super::state::{EnemyEvent, EnemyState};
use super::{Action, Lob, Mind, Movement, Situation};
use crate::geometry::Surroundings;
use crate::mind::{Contact, Role};

/// The outputs of the tactics rules, and the state to which each leads.
pub(super) const TACTICS: [(&str, EnemyState); 4] = [
    ("press", EnemyState::Chase),
    ("flank", EnemyState::Flank),
    ("suppress", EnemyState::Suppress),
    ("grenade", EnemyState::Throw),
];
/// Metres within which a friend counts toward the input `company`.
const COMPANY_RADIUS: f32 = 12.0;
/// Metres short of the target at which a shot may hit cover, and still count as suppressing fire.
const NEAR_MISS: f32 = 3.0;
/// Seconds between two trials of a grenade's arc, for a squad that may want one thrown.
const TRIAL_EVERY: f32 = 0.7;

#[derive(Clone, Debug)]
pub(super) struct TacticChoice {
    /// The latest degree of each of [`TACTICS`].
    pub degrees: [f32; 4],
    grenades: u8,
    next_choice: f32,
    /// Whether a grenade could have landed when that was last tried, and when to try again.
    has_throw: bool,
    next_trial: f32,
}

impl TacticChoice {
    pub fn new(grenades: u8) -> Self {
        Self { degrees: [0.0; 4], grenades, next_choice: 0.0, has_throw: false, next_trial: 0.0 }
    }
}

impl Mind {
    /// Whether it could land a grenade by its target from where it stands in its squad's line.
    pub fn has_throw(&self) -> bool {
        self.tactics.has_throw && matches!(self.machine.state(), EnemyState::Hold | EnemyState::Suppress)
    }

    pub(super) fn consider_grenade(&mut self, s: &Situation, target: &Contact) {
        if s.now >= self.tactics.next_trial {
            self.tactics.next_trial = s.now + TRIAL_EVERY;
            self.tactics.has_throw = self.is_within_attack_range(s) && self.landing(s, target).is_some();
        }
    }

    /// Picks a tactic at random, weighted by its degree. `None` means to keep chasing.
    pub(super) fn choose_tactic(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        let (rules, hidden) = (self.breed.tactics.as_ref()?, s.now - self.clear_at);
        if hidden < self.habits.in_cover || s.now < self.tactics.next_choice {
            return None;
        }
        self.tactics.next_choice = s.now + self.habits.rethink;
        let company =
            s.others().filter(|pos| pos.distance_squared(s.me.pos) < COMPANY_RADIUS * COMPANY_RADIUS).count();
        let verdict = rules.infer(&[
            ("hidden", hidden),
            ("distance", s.me.pos.distance(target.pos)),
            ("health", s.health),
            ("company", company as f32),
        ]);
        self.tactics.degrees = TACTICS.map(|(name, state)| match (verdict.degree(name), state) {
            (0.0, _) => 0.0,
            (_, EnemyState::Throw | EnemyState::Suppress) if !self.is_within_attack_range(s) => 0.0,
            (_, EnemyState::Throw) if self.landing(s, target).is_none() => 0.0,
            (_, EnemyState::Suppress) if !can_suppress(s, target) => 0.0,
            (degree, _) => degree,
        });
        let mut lot = self.rng.random::<f32>() * self.tactics.degrees.iter().sum::<f32>();
        let drawn = self.tactics.degrees.iter().position(|degree| {
            lot -= degree;
            lot < 0.0
        });
        drawn.map(|index| TACTICS[index].1).filter(|&state| state != EnemyState::Chase).map(EnemyEvent::Chose)
    }

    pub(super) fn suppress(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        let ordered = self.order.role == Role::Suppress;
        if !ordered
            || self.is_attacking()
            || self.has_stepped_aside(s)
            || self.is_well_placed(s, target)
            || self.keep_place(s).is_none()
        {
            self.intent.movement = Movement::Stand;
        }
        self.intent.face = Some(s.toward(target.pos));
        if self.is_attacking() {
            return None;
        }
        self.switch_to_pistol(s.now);
        if self.is_empty(s) {
            return Some(EnemyEvent::Empty);
        }
        if !ordered && (self.clear_line || self.has_waited(self.habits.persistence, s.now)) {
            return Some(EnemyEvent::Done);
        }
        self.consider_grenade(s, target);
        if !self.attack_cycle.is_rested(s.now) {
            return None;
        }
        if self.clear_line || can_suppress(s, target) {
            self.want_to_attack(s);
            return None;
        }
        self.is_left_out(s, target).then_some(EnemyEvent::NoShot)
    }

    pub(super) fn throw(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        (self.intent.movement, self.intent.face) = (Movement::Stand, Some(s.toward(target.pos)));
        if self.is_attacking() {
            return None;
        }
        if self.state_data.attacks > 0 || self.has_waited(self.habits.persistence, s.now) {
            return Some(EnemyEvent::Done);
        }
        if self.landing(s, target).is_none() {
            // A throw that the squad has called is awaited, so it gives friends time to get clear.
            return (self.order.role != Role::Throw).then_some(EnemyEvent::Done);
        }
        self.want_to_attack(s);
        None
    }

    /// The throw, unless a friend has walked into the blast during the wind-up.
    pub(super) fn release_grenade(&mut self, s: &Situation, target: &Contact) -> Option<Action> {
        let place = self.landing(s, target)?;
        (self.tactics.grenades, self.tactics.has_throw) = (self.tactics.grenades - 1, false);
        Some(Action::Throw(place))
    }

    /// A place near the target that a grenade can reach, and that is clear of friends. It tries where the
    /// target was heading, and then just past its cover or the corner at which it was last seen.
    fn landing(&self, s: &Situation, target: &Contact) -> Option<Vec3> {
        let lob = s.grenade.filter(|_| self.tactics.grenades > 0)?;
        let (heading, past) = (target.expected(s.now), s.toward(target.pos) * lob.splash * 0.4);
        let spares_friends = |place: &Vec3| {
            s.others().chain([s.me.pos]).all(|friend| friend.distance(*place) > lob.splash + 1.0)
        };
        [heading, heading + past, target.pos + past, target.pos]
            .into_iter()
            .filter(spares_friends)
            .find(|&place| arc_is_clear(s.me.chest(), place, lob, s.world))
    }
}

/// Tests the grenade's parabola with three rays.
fn arc_is_clear(hand: Vec3, place: Vec3, lob: Lob, world: &dyn Surroundings) -> bool {
    let flight = hand.distance(place) / lob.speed;
    let along = |share: f32| {
        hand.lerp(place, share) + Vec3::Y * lob.gravity * flight * flight * share * (1.0 - share) / 2.0
    };
    // The far end comes first, since the cover that may block it is there.
    [0.95, 0.75, 0.4, 0.0].map(along).windows(2).all(|leg| world.in_sight(leg[0], leg[1]))
}

/// Whether a shot would get near the last known position, and not hit something close to the muzzle.
fn can_suppress(s: &Situation, target: &Contact) -> bool {
    let (muzzle, point) = (s.me.chest(), target.chest(target.time));
    s.world.ray(muzzle, point).is_none_or(|metres| metres > NEAR_MISS.max(muzzle.distance(point) - NEAR_MISS))
}
