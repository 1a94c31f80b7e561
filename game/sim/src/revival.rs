//! A new life for the player or a bot, in the modes where the dead come back.

use breakwater_core::level::Kind;
use glam::Vec3;

use super::stuck::StuckDetector;
use super::{ActorId, Arsenal, Event, Field, Intent, Legs, Motor};

impl Field {
    /// Brings `who` back on the ground at `pos`, facing `toward`. Returns whether there was ground there.
    pub(crate) fn revive(&mut self, who: ActorId, pos: Vec3, toward: Vec3) -> bool {
        let Some(index) = self.index_of(who) else { return false };
        let legs = match self.actors[index].kind {
            Kind::Player => {
                self.mesh.snap(pos, 1.0).map(|place| (Legs::Motor(Motor::new(place.pos)), place.pos))
            }
            kind => self.join_crowd(kind, pos),
        };
        let Some((legs, pos)) = legs else { return false };
        let actor = &mut self.actors[index];
        (actor.legs, actor.pos, actor.previous, actor.health) = (legs, pos, pos, actor.full_health);
        (actor.intent, actor.stuck, actor.unhurt_for) =
            (Intent::default(), StuckDetector::default(), f32::MAX);
        self.events.push(Event::Spawned { who, pos });
        self.equip(who, toward);
        true
    }

    /// Gives `who` the weapons that a life begins with, and turns them `toward` a place.
    pub(crate) fn equip(&mut self, who: ActorId, toward: Vec3) {
        let Some(index) = self.index_of(who) else { return };
        let (actor, tuning) = (&mut self.actors[index], &self.stage.tuning);
        let own = tuning.body(actor.kind).weapons.iter().filter_map(|name| tuning.weapon_named(name));
        let issued = self.stage.level.plan().weapons.iter().map(|&weapon| tuning.weapon_id(weapon));
        actor.arsenal = Arsenal::default();
        for weapon in own.chain(issued) {
            actor.arsenal.take(weapon, tuning);
        }
        actor.facing = (toward - actor.pos).with_y(0.0).normalize_or(actor.facing);
    }
}
