//! Doors, which slide open for whoever comes near with the key.

use std::ops::Deref;

use breakwater_core::level::{Door, Level};
use rapier3d::prelude::{ColliderHandle, Group};

use super::physics::{SOLID, member_of};
use crate::{Actors, Context, Event, Physics, TICK};

/// A door as it stands now.
#[derive(Clone, Copy, Debug)]
pub struct SlidingDoor {
    pub door: Door,
    /// From 0, shut, to 1.
    pub open: f32,
    collider: ColliderHandle,
}

pub struct Doors(Vec<SlidingDoor>);

impl Deref for Doors {
    type Target = [SlidingDoor];

    fn deref(&self) -> &[SlidingDoor] {
        &self.0
    }
}

impl Doors {
    pub(super) fn new(level: &Level, physics: &mut Physics) -> Self {
        let shut = |&door: &Door| SlidingDoor {
            door,
            open: 0.0,
            collider: physics.add_block(door.at, door.size, door.rotation),
        };
        Self(level.doors().iter().map(shut).collect())
    }

    pub(crate) fn update(&mut self, actors: &Actors, physics: &mut Physics, cx: &mut Context) {
        let rules = &cx.tuning.rules;
        for SlidingDoor { door, open, collider } in &mut self.0 {
            let reach = rules.door_reach.max(door.size.x / 2.0 + rules.walker.radius);
            let wanted = door.link.admits(actors.keys())
                && actors.iter().any(|actor| actor.alive() && actor.pos.distance(door.at) < reach);
            let before = *open;
            *open = (before + if wanted { TICK } else { -TICK } / rules.door_time).clamp(0.0, 1.0);
            if before == 0.0 && wanted {
                cx.events.push(Event::DoorOpened { pos: door.at });
            }
            if (before > 0.5) != (*open > 0.5) {
                let group = if wanted { Group::NONE } else { SOLID };
                physics.world.colliders[*collider].set_collision_groups(member_of(group));
            }
        }
    }
}
