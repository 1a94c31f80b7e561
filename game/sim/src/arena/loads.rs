//! Cranes' loads, from the moment that their winch is shot until they hit the ground.

use breakwater_core::level::Zone;
use glam::Vec3;

use crate::actors::Culprit;
use crate::{Actors, Arena, Context, Event, TICK};

/// A load in the air.
#[derive(Clone, Copy, Debug)]
pub struct FallingLoad {
    /// The entry of its winch in the level's `breakables`.
    pub index: usize,
    /// Metres above the ground.
    pub height: f32,
    pub(super) over: Zone,
    pub(super) speed: f32,
    pub(super) by: Option<Culprit>,
}

impl Arena {
    /// Lets each load fall for a tick. One that lands crushes whoever is under it, and sets off the barrels there.
    pub(crate) fn drop_loads(&mut self, actors: &mut Actors, cx: &mut Context) {
        let (rules, barrels) = (&cx.tuning.mission.load, &mut self.barrels);
        self.breakables.falling.retain_mut(|load| {
            load.speed += cx.tuning.rules.walker.gravity * TICK;
            load.height -= load.speed * TICK;
            if load.height > 0.0 {
                return true;
            }
            let FallingLoad { over, by, .. } = *load;
            cx.events.push(Event::Crash { by: by.map(|by| by.id), pos: over.at, radius: over.radius });
            for index in 0..actors.len() {
                let actor = &actors[index];
                if Zone::new(over.at, over.radius + actor.radius).contains(actor.pos) {
                    let damage = if actor.kind.is_machine() { rules.damage } else { rules.to_people };
                    actors.crush(index, damage, by, (actor.pos - over.at).normalize_or(Vec3::NEG_Y), cx);
                }
            }
            for index in 0..barrels.len() {
                if over.contains(barrels[index].pos) {
                    barrels.damage(index, rules.damage, by, 0.0);
                }
            }
            false
        });
    }
}
