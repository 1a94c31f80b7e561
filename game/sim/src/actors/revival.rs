//! Respawning: a new life for the player or a bot, in the modes where the dead come back.

use breakwater_core::level::Kind;
use breakwater_core::nav::NavMesh;
use glam::Vec3;

use super::stuck::StuckDetector;
use crate::{ActorId, Actors, Arsenal, Context, Event, Intent, Legs, Motor, Pouch, Stage};

impl Actors {
    /// Brings `who` back on the ground at `pos`, facing `toward`. Returns whether there was ground there.
    pub(crate) fn revive(
        &mut self,
        who: ActorId,
        pos: Vec3,
        toward: Vec3,
        mesh: &NavMesh,
        cx: &mut Context,
    ) -> bool {
        let Some(index) = self.index_of(who) else { return false };
        let legs = match self.list[index].kind {
            Kind::Player => {
                let place =
                    mesh.snap(pos, 1.0).map(|place| self.free_place(place, self.list[index].radius, mesh));
                place.map(|place| (Legs::Motor(Motor::new(place.pos)), place.pos))
            }
            kind => self.join_crowd(kind, pos, mesh, cx),
        };
        let Some((legs, pos)) = legs else { return false };
        let actor = &mut self.list[index];
        (actor.legs, actor.pos, actor.previous, actor.health) = (legs, pos, pos, actor.full_health);
        (actor.intent, actor.stuck, actor.unhurt_for) =
            (Intent::default(), StuckDetector::default(), f32::MAX);
        cx.events.push(Event::Spawned { who, pos });
        self.equip(who, toward, cx.stage);
        true
    }

    /// Gives `who` the weapons that a life begins with, and turns them `toward` a place.
    pub(crate) fn equip(&mut self, who: ActorId, toward: Vec3, stage: &Stage) {
        let Some(index) = self.index_of(who) else { return };
        let actor = &mut self.list[index];
        actor.arsenal = Arsenal::of_kind(actor.kind, &stage.tuning);
        actor.arsenal.take_level_weapons(stage);
        actor.pouch = actor.pouch.map(|pouch| Pouch::full(pouch.kind, &stage.tuning.player));
        actor.facing = (toward - actor.pos).with_y(0.0).normalize_or(actor.facing);
    }
}
