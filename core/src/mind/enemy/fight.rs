//! The states for fighting in the open: chase, attack, back off, dodge, hold and evade.
//!
//! Standing, strafing or circle-strafing by attack skill, at each weapon's preferred range, follows Hammond
//! (2004), sections 3.3 and 3.4. Ours first checks on the navmesh that there is ground to step on.

use glam::{Quat, Vec3};
use rand::{Rng, RngExt};

use super::state::{EnemyEvent, EnemyState};
use super::{Mind, Movement, Situation};
use crate::mind::machine::Change;
use crate::mind::strafe::Strafe;
use crate::mind::{Contact, Figure};
use crate::terrain::cover::Danger;

/// It closes to this share of its range, so that a step by the target does not start a new chase.
const WELL_IN_RANGE: f32 = 0.85;
/// Metres of ground that it wants before it steps in some direction.
const STEP: f32 = 1.2;
/// The footwork from which it strafes, and from which it circles.
const STRAFES: f32 = 0.3;
const CIRCLES: f32 = 0.6;
/// Shares of its running speed.
const STRAFE_SPEED: f32 = 0.6;
const BACK_OFF_SPEED: f32 = 0.8;
/// Multiples of its preferred range at which it still fires: when it can get no nearer, and from a slot.
const BLOCKED_RANGE: f32 = 2.0;
const SLOT_RANGE: f32 = 1.4;
/// A push to one side that is weaker than this does not change the way that a melee fighter circles.
const UNDECIDED: f32 = 0.15;
/// The least seconds for which it strafes one way. Hemmed in, it stands them out, and does not shuffle to and fro.
const LEAST_STRAFE: f32 = 1.0;
/// Radians from straight back at which it tries to retreat, in order.
const RETREAT_ANGLES: [f32; 5] = [0.0, 0.7, -0.7, 1.3, -1.3];

/// The side that it strafes to, and when it may next dodge and next back off.
#[derive(Clone, Debug)]
pub(super) struct CombatMoves {
    pub strafe: Strafe,
    /// The side that it last strafed to, and when it set out that way.
    strafed: (f32, f32),
    next_dodge: f32,
    next_retreat: f32,
    /// When it last held its fire for a barrel.
    pub blocked_at: f32,
    /// When it last began to step away from a friend.
    pub crowded_at: f32,
}

impl CombatMoves {
    pub fn new(left: bool) -> Self {
        let strafe = Strafe::new(if left { 1.0 } else { -1.0 });
        Self {
            strafe,
            strafed: (0.0, f32::MIN),
            next_dodge: 0.0,
            next_retreat: 0.0,
            blocked_at: f32::MIN,
            crowded_at: f32::MIN,
        }
    }

    pub fn reverse_by_chance(&mut self, rng: &mut impl Rng) {
        self.strafe.side *= if rng.random() { 1.0 } else { -1.0 };
    }

    /// Whether it may strafe to its present side now.
    fn may_strafe(&mut self, now: f32) -> bool {
        let (side, since) = self.strafed;
        if side != self.strafe.side && now - since >= LEAST_STRAFE {
            self.strafed = (self.strafe.side, now);
        }
        self.strafed.0 == self.strafe.side
    }

    /// A unit vector across `line`, on its own side if there is ground there and otherwise on the other.
    pub fn across(&mut self, line: Vec3, metres: f32, s: &Situation) -> Option<Vec3> {
        for _ in 0..2 {
            let across = line.cross(Vec3::Y) * self.strafe.side;
            if s.has_room(across * metres) {
                return Some(across);
            }
            self.strafe.side = -self.strafe.side;
        }
        None
    }
}

/// Whether it sees the target's weapon pointing at its body.
pub(super) fn is_aimed_at(me: &Figure, target: &Contact) -> bool {
    /// Metres by which the line of aim may pass the body.
    const MISS: f32 = 0.9;
    let offset = (me.pos - target.pos).with_y(0.0);
    target.in_sight && offset.dot(target.facing) > 0.0 && offset.cross(target.facing).length() < MISS
}

impl Mind {
    /// Starts the cooldown of a dodge or a retreat that has just ended.
    pub(super) fn start_move_cooldowns(&mut self, change: Change<EnemyState, EnemyEvent>) {
        match (change.from, self.breed.dodge) {
            (EnemyState::Dodge, Some(wait)) => {
                self.moves.next_dodge = change.time + wait * self.personality.delay()
            }
            (EnemyState::BackOff, _) => self.moves.next_retreat = change.time + self.habits.stand,
            _ => {}
        }
    }

    pub(super) fn can_dodge(&self, now: f32) -> bool {
        self.breed.dodge.is_some() && now >= self.moves.next_dodge
    }

    pub(super) fn chase(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        self.choose_arm(s, target);
        let there = self.walk_to(self.approach(s, target), s.speed, s);
        self.intent.face = target.in_sight.then(|| s.toward(target.pos));
        if self.is_empty(s) {
            return Some(EnemyEvent::Empty);
        }
        if there && !target.in_sight {
            return Some(EnemyEvent::Lost);
        }
        if !self.clear_line && !self.is_melee() {
            return self.choose_tactic(s, target);
        }
        if there && !self.is_melee() && !self.is_within_attack_range(s) {
            return Some(EnemyEvent::OutOfRange);
        }
        let reach =
            self.range(s).1 * if s.halted && !self.is_melee() { BLOCKED_RANGE } else { WELL_IN_RANGE };
        let reach = reach.min(self.habits.attack_range);
        (s.me.pos.distance(target.pos) <= reach && self.has_shot(s, target)).then_some(EnemyEvent::InRange)
    }

    pub(super) fn attack(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        let ((near, far), distance) = (self.range(s), s.me.pos.distance(target.pos));
        let began_at = self.state_data.goal.get_or_insert(target.pos).distance(s.me.pos);
        self.intent.face = Some(s.toward(target.pos));
        self.move_while_attacking(s, target);
        if self.is_attacking() {
            return None;
        }
        self.choose_arm(s, target);
        let once = self.hides(s.now) || self.is_melee();
        if self.is_empty(s) {
            Some(EnemyEvent::Empty)
        } else if (once && self.state_data.attacks > 0)
            || (self.hides(s.now) && self.has_waited(self.habits.exposure, s.now))
        {
            Some(EnemyEvent::Done)
        } else if !self.has_shot(s, target) {
            Some(EnemyEvent::NoShot)
        } else if distance > far
            && (self.is_melee()
                || distance > began_at + STEP
                || s.now - self.state_data.began > 2.0 * self.habits.stand)
        {
            Some(EnemyEvent::OutOfRange)
        } else if distance < near && !once && s.now >= self.moves.next_retreat {
            Some(EnemyEvent::Crowded)
        } else {
            self.want_to_attack(s);
            None
        }
    }

    /// Stands, strafes or circles, as its skill allows.
    fn move_while_attacking(&mut self, s: &Situation, target: &Contact) {
        let footwork = self.breed.footwork * self.personality.skill.attack;
        if footwork < CIRCLES {
            self.moves.strafe.reverse_if_due(s.now, || self.rng.random_range(1.0..2.0));
        }
        if self.is_melee() {
            // It circles toward the side that no friend has taken.
            let side = self.emptier_side(s, target);
            self.moves.strafe.side =
                if side.abs() > UNDECIDED { side.signum() } else { self.moves.strafe.side };
        }
        // Only an archetype that can dodge keeps moving while it fires.
        let strafes = footwork >= STRAFES && (!self.is_attacking() || self.breed.dodge.is_some());
        let (line, (near, far)) = (s.toward(target.pos), self.range(s));
        if self.is_melee() && s.me.pos.distance(target.pos) > near.midpoint(far) + STEP / 2.0 {
            self.intent.movement = Movement::Steer(line * s.speed);
            return;
        }
        let across = if strafes { self.moves.across(line, STEP, s) } else { None };
        let across = across.filter(|_| self.moves.may_strafe(s.now));
        self.intent.movement = across.map_or(Movement::Stand, |across| {
            let inward =
                ((s.me.pos.distance(target.pos) - near.midpoint(far)) / (far - near)).clamp(-0.5, 0.5);
            Movement::Steer((across + line * inward).normalize() * s.speed * STRAFE_SPEED)
        });
    }

    pub(super) fn back_off(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        self.intent.face = Some(s.toward(target.pos));
        let has_room = self.retreat(s, target.pos, s.speed * BACK_OFF_SPEED);
        let clear = s.me.pos.distance(target.pos) > self.range(s).0 + STEP / 2.0;
        if clear || self.has_waited(self.habits.retreat, s.now) {
            return Some(EnemyEvent::Done);
        }
        (!has_room).then_some(EnemyEvent::Cornered)
    }

    /// Flees from `pos`, straight back or at an angle. With no ground that way it stands, and returns
    /// false.
    pub(super) fn retreat(&mut self, s: &Situation, pos: Vec3, speed: f32) -> bool {
        let ways = RETREAT_ANGLES.map(|turn| turn * self.moves.strafe.side).into_iter();
        let way =
            ways.map(|turn| Quat::from_rotation_y(turn) * -s.toward(pos)).find(|&way| s.has_room(way * STEP));
        self.intent.movement = way.map_or(Movement::Stand, |way| Movement::Steer(way * speed));
        way.is_some()
    }

    pub(super) fn dodge(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        self.intent.face = Some(s.toward(target.pos));
        if !std::mem::replace(&mut self.state_data.underway, true) {
            self.moves.reverse_by_chance(&mut self.rng);
            let across =
                self.moves.across(s.toward(target.pos), self.breed.dash * self.habits.dodge * 0.6, s);
            self.intent.movement =
                across.map_or(Movement::Stand, |way| Movement::Steer(way * self.breed.dash));
        }
        self.has_waited(self.habits.dodge, s.now).then_some(EnemyEvent::Done)
    }

    /// Stays in its formation slot and fires from it. A melee fighter leaves it for one blow when it is
    /// rested.
    pub(super) fn hold(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        if self.has_stepped_aside(s) || self.is_well_placed(s, target) || self.keep_place(s).is_none() {
            self.intent.movement = Movement::Stand;
        }
        self.intent.face = Some(s.toward(target.pos));
        if self.is_attacking() {
            return None;
        }
        self.choose_arm(s, target);
        if self.is_empty(s) {
            return Some(EnemyEvent::Empty);
        }
        if self.is_melee() {
            return (target.in_sight && self.order.may_attack && self.attack_cycle.is_rested(s.now))
                .then_some(EnemyEvent::TurnCame);
        }
        if s.me.pos.distance(target.pos) < self.range(s).1 * SLOT_RANGE && self.has_shot(s, target) {
            self.want_to_attack(s);
        }
        self.consider_grenade(s, target);
        self.is_left_out(s, target).then_some(EnemyEvent::NoShot)
    }

    /// Advances or falls back to its squad's place, without firing.
    pub(super) fn relocate(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        let faces_it = target.in_sight || self.machine.state() == EnemyState::FallBack;
        self.intent.face = faces_it.then(|| s.toward(target.pos));
        let there = self.keep_place(s).unwrap_or(true);
        self.state_data.underway |= !there;
        there.then_some(EnemyEvent::Arrived)
    }

    pub(super) fn grenade_near(&self, s: &Situation) -> Option<Danger> {
        s.dangers
            .iter()
            .find(|danger| danger.lit && danger.pos.distance(s.me.pos) < danger.radius + 2.0 * STEP)
            .copied()
    }

    pub(super) fn evade(&mut self, s: &Situation) -> Option<EnemyEvent> {
        self.intent.face = self.target.filter(|target| target.in_sight).map(|target| s.toward(target.pos));
        if let Some(grenade) = self.grenade_near(s) {
            self.retreat(s, grenade.pos, s.speed);
            self.state_data.until = None;
            return None;
        }
        self.intent.movement = Movement::Stand;
        self.has_waited(self.habits.dodge * 2.0, s.now).then_some(EnemyEvent::Done)
    }
}
