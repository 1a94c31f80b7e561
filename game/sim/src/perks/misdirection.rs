//! Perks that tamper with what the machines believe, once they have lost sight of the player.

use breakwater_core::mind::Contact;
use breakwater_core::nav::{NavMesh, NavPoint};
use glam::Vec3;

use crate::{Actor, ActorId, Enemies, Event, Field, TICK};

/// Seconds out of sight that count as being lost. Less is only a post or a friend in the way.
const LOST_AFTER: f32 = 0.4;
/// Metres within which a phantom finds the navmesh.
const REACH: f32 = 1.5;

/// When the player was last in any machine's sight, and what they were doing.
#[derive(Default)]
pub(super) struct Sighting {
    /// `None` until they have been seen.
    unseen_for: Option<f32>,
    pos: Vec3,
    /// The way that they last walked.
    heading: Vec3,
}

impl Sighting {
    pub fn update(&mut self, player: &Actor, enemies: &Enemies) {
        if enemies.watching(player.id) == 0 {
            self.unseen_for = self.unseen_for.map(|seconds| seconds + TICK);
        } else {
            let heading = player.intent.movement.normalize_or(self.heading.normalize_or(player.facing));
            *self = Self { unseen_for: Some(0.0), pos: player.pos, heading };
        }
    }

    pub fn is_watched(&self) -> bool {
        self.unseen_for == Some(0.0)
    }

    /// Whether this is the tick in which they have been out of sight for `seconds`.
    pub fn was_lost(&self, seconds: f32) -> bool {
        self.unseen_for.is_some_and(|unseen| unseen >= seconds && unseen - TICK < seconds)
    }
}

/// A false trail, which goes on from where the player was last seen.
pub(super) struct Phantom {
    place: NavPoint,
    heading: Vec3,
    seconds_left: f32,
}

impl Phantom {
    /// `None` unless the player has just been lost.
    pub fn leaving(sighting: &Sighting, lasts: f32, mesh: &NavMesh) -> Option<Self> {
        let place = sighting.was_lost(LOST_AFTER).then(|| mesh.snap(sighting.pos, REACH))??;
        Some(Self { place, heading: sighting.heading, seconds_left: lasts })
    }

    /// Takes a step, and has those who hunt the player believe in it. `None` once it is spent.
    pub fn walk(self, speed: f32, player: ActorId, field: &mut Field) -> Option<Self> {
        let mesh = &field.arena.mesh;
        let place = mesh.slide(mesh.refresh(self.place), self.place.pos + self.heading * speed * TICK);
        let word = Contact::reported(player.into(), place.pos, field.time());
        field.enemies.hunters_mut().for_each(|mind| mind.tell(&word));
        (self.seconds_left > 0.0).then_some(Self { place, seconds_left: self.seconds_left - TICK, ..self })
    }
}

pub(super) fn forget_the_player(player: ActorId, field: &mut Field) {
    let ghost = field.enemies.ghost(player);
    field.events.extend(ghost.map(|ghost| Event::Perk { pos: ghost.pos }));
    field.enemies.hunters_mut().for_each(|mind| mind.forget(player.into()));
}
