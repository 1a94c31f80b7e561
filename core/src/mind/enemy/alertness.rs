//! How ready an enemy is, and the states in which it is not: startled by an ambush, and routed.
//!
//! Butcher and Griesemer (2002) found that players call an enemy clever when they can startle it and
//! break it, and when it shows this plainly. The game decides what being off guard costs.

use glam::{Quat, Vec3};

use super::state::{EnemyEvent, EnemyState};
use super::{Bark, Mind, Movement, Situation};
use crate::geometry::Surroundings;
use crate::mind::machine::Nested;
use crate::mind::{Contact, Figure, Senses, Who};

/// The height of a fallen friend, as a share of the looker's.
const WRECK_HEIGHT: f32 = 0.3;
/// Radians that it turns at each decision when it panics with nowhere to run.
const DITHER: f32 = 0.9;

impl Mind {
    /// Its eyes and ears as they are now. It sees less while it is not fighting, and has had no shock.
    pub fn senses(&self) -> Senses {
        let keen = self.breed.senses;
        let share = if self.is_aware() || self.keen_for > 0.0 { 1.0 } else { self.habits.calm_sight };
        Senses { range: keen.range * share, centre: keen.centre * share, field: keen.field * share, ..keen }
    }

    /// Whether it knows for certain that it has an opponent: it is fighting, or running from the fight.
    pub fn is_aware(&self) -> bool {
        match self.machine.state() {
            EnemyState::Evade => self.fled_a_fight,
            state => !state.is_within(EnemyState::Unsure),
        }
    }

    /// Whether it is braced for an attack from the front.
    pub fn is_on_guard(&self) -> bool {
        match self.machine.state() {
            EnemyState::Patrol | EnemyState::Suspect => self.wary,
            EnemyState::Startled | EnemyState::Panic => false,
            _ => true,
        }
    }

    /// Puts it on its guard until it has searched and found nothing, as when it is sent into a fight.
    pub fn warn(&mut self) {
        self.wary = true;
    }

    /// A friend beside it has been ambushed. If it is off guard, it freezes for [`Habits::startle`](super::Habits).
    pub fn startle(&mut self) {
        self.ambushed |= self.habits.startle > 0.0 && !self.is_on_guard();
        self.keen_for = self.habits.startle + self.habits.stare;
    }

    /// Its commander has fallen. It runs for [`Habits::panic`](super::Habits), and then fights alone.
    pub fn rout(&mut self) {
        self.routed = true;
    }

    /// A blow has knocked it off balance, and spoils the attack that it was making.
    pub fn stagger(&mut self) {
        self.attack_cycle.cancel();
    }

    /// Looks for a friend that `culprit` destroyed at `pos`. If it is calm and sees the wreck, it calls
    /// out, searches there, and returns true.
    pub fn look_for_wreck(
        &mut self,
        now: f32,
        me: &Figure,
        culprit: Who,
        pos: Vec3,
        world: &dyn Surroundings,
    ) -> bool {
        let wreck = Figure { pos, height: me.height * WRECK_HEIGHT, ..*me };
        let found =
            self.machine.state() == EnemyState::Patrol && self.senses().look(me, &wreck, world).is_some();
        if found {
            self.tell(&Contact::reported(culprit, pos, now));
            self.intent.say = Some(Bark::FriendDown);
        }
        found
    }

    pub(super) fn freeze(&mut self, s: &Situation) -> Option<EnemyEvent> {
        (self.intent.movement, self.intent.face) = (Movement::Stand, None);
        self.has_waited(self.habits.startle, s.now).then_some(EnemyEvent::Done)
    }

    /// Runs with its back to the target.
    pub(super) fn flee(&mut self, s: &Situation) -> Option<EnemyEvent> {
        let threat = self.target.map_or(s.me.pos - s.me.facing, |target| target.pos);
        let runs = self.retreat(s, threat, s.speed);
        self.intent.face = (!runs).then(|| Quat::from_rotation_y(DITHER) * s.me.facing);
        self.has_waited(self.habits.panic, s.now).then_some(EnemyEvent::Done)
    }
}
