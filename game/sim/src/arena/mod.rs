//! The level as it stands in one match: its colliders and navmesh, and the things that change them.

mod barrels;
mod breakables;
mod doors;
pub(crate) mod physics;

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Objective;
use breakwater_core::nav::NavMesh;
use glam::{Quat, Vec3};
use rapier3d::prelude::ColliderHandle;

pub use barrels::{Barrel, Barrels};
pub use breakables::{Breakables, Destructible};
pub use doors::{Doors, SlidingDoor};
pub use physics::Physics;

use crate::actors::{Culprit, SPAWN_REACH};
use crate::tuning::Splash;
use crate::{Actors, Context, Event, Stage, Surface};

/// Metres between the members of a group as they appear.
const GROUP_SPACING: f32 = 1.1;
/// Radians between them on a spiral that packs evenly.
const GOLDEN_ANGLE: f32 = 2.399_963;

pub struct Arena {
    pub physics: Physics,
    /// The stage's, with a hole for each breakable that still stands.
    pub mesh: NavMesh,
    pub barrels: Barrels,
    pub doors: Doors,
    pub breakables: Breakables,
}

impl Arena {
    /// The breakables that the `waived` objectives would have the player destroy are left out.
    pub(crate) fn new(stage: &Stage, waived: &[Objective]) -> Self {
        let (mut physics, mut mesh) = (stage.empty_world(), stage.mesh.clone());
        let barrels = Barrels::new(stage, &mut physics);
        let doors = Doors::new(&stage.level, &mut physics);
        let breakables = Breakables::new(&stage.level, waived, &mut physics, &mut mesh);
        physics.step();
        Self { physics, mesh, barrels, doors, breakables }
    }

    /// Where the `number`th of several who appear at `centre` stands, on the same side of any wall.
    pub(crate) fn place_beside(&self, centre: Vec3, number: usize) -> Vec3 {
        let turn = Quat::from_rotation_y(number as f32 * GOLDEN_ANGLE);
        let offset = turn * Vec3::X * GROUP_SPACING * (number as f32).sqrt();
        self.mesh
            .snap(centre, SPAWN_REACH)
            .map_or(centre, |from| self.mesh.slide(from, from.pos + offset).pos)
    }

    /// Moves the barrels, and sets off one whose fuse has run out.
    pub(crate) fn update_barrels(&mut self, actors: &mut Actors, cx: &mut Context) {
        self.physics.step();
        if let Some((centre, by)) = self.barrels.update(&mut self.physics, cx) {
            self.blast(centre, cx.tuning.rules.barrel.blast, by, actors, cx);
        }
    }

    /// Harms whatever owns `collider`, if it can be harmed, and says what that was.
    pub(crate) fn strike(
        &mut self,
        collider: ColliderHandle,
        damage: f32,
        by: Culprit,
        cx: &mut Context,
    ) -> Surface {
        if let Some(index) = self.barrels.iter().position(|barrel| barrel.collider == collider) {
            self.barrels.damage(index, damage, Some(by), 0.0);
            return Surface::Barrel;
        }
        if let Some(index) = self.breakables.iter().position(|breakable| breakable.collider == collider) {
            self.breakables.damage(index, damage, Some(by), &mut self.physics, &mut self.mesh, cx);
        }
        Surface::Level
    }

    /// Harms everything near `pos` that no wall shields, friend or not.
    pub(crate) fn blast(
        &mut self,
        pos: Vec3,
        splash: Splash,
        by: Option<Culprit>,
        actors: &mut Actors,
        cx: &mut Context,
    ) {
        let (rules, Self { physics, mesh, barrels, breakables, .. }) = (&cx.tuning.rules, self);
        cx.events.push(Event::Blast { by: by.map(|by| by.id), pos, radius: splash.radius });
        let damage_at = |distance: f32| splash.damage * (1.0 - (distance / splash.radius).powi(2));
        for index in 0..actors.len() {
            let (actor, chest) = (&actors[index], actors[index].chest());
            let damage = damage_at(pos.distance(chest));
            if damage > 0.0 && physics.in_sight(pos, chest) {
                let share = if by.is_some_and(|by| by.id == actor.id) { rules.own_blast } else { 1.0 };
                actors.hurt(index, damage * share, by, (chest - pos).normalize_or(Vec3::Y), cx);
            }
        }
        for index in 0..barrels.len() {
            let centre = barrels[index].centre;
            let damage = damage_at(pos.distance(centre));
            if damage > 0.0 && physics.in_sight(pos, centre) {
                barrels.damage(index, damage, by, rules.barrel.chain_delay);
            }
        }
        for index in (0..breakables.len()).rev() {
            let damage = damage_at(breakables[index].distance_to(pos, physics));
            if damage > 0.0 {
                breakables.damage(index, damage * rules.blast_on_breakables, by, physics, mesh, cx);
            }
        }
    }
}
