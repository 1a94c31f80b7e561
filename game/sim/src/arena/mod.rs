//! The level as it stands in one match: its colliders and navmesh, and the things that change them.

mod barrels;
mod breakables;
mod doors;
mod gadgets;
mod loads;
pub(crate) mod physics;
mod sight;

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Kind, Objective};
use breakwater_core::nav::NavMesh;
use glam::{Quat, Vec3};
use rapier3d::prelude::ColliderHandle;

pub use barrels::{Barrel, Barrels};
pub use breakables::{Breakables, Destructible};
pub use doors::{Doors, SlidingDoor};
pub(crate) use gadgets::Landed;
pub use gadgets::{Cloud, Gadgets};
pub use loads::FallingLoad;
pub use physics::Physics;
pub use sight::Sight;

use crate::actors::{Culprit, SPAWN_REACH};
use crate::tuning::Splash;
use crate::{Actors, Context, Event, Stage, Surface, WeaponId};

/// Metres between the members of a group as they appear.
const GROUP_SPACING: f32 = 1.4;
/// In the search for where a group can appear unseen.
const PLACES_TRIED: u8 = 48;
/// Radians between them on a spiral that packs evenly.
const GOLDEN_ANGLE: f32 = 2.399_963;

pub struct Arena {
    pub physics: Physics,
    /// The stage's, with a hole for each breakable and barricade that still stands.
    pub mesh: NavMesh,
    pub barrels: Barrels,
    pub doors: Doors,
    pub breakables: Breakables,
    pub gadgets: Gadgets,
    /// Metres at which the level's fog hides everything.
    pub visibility: f32,
}

impl Arena {
    /// The breakables that the `waived` objectives would have the player destroy are left out.
    pub(crate) fn new(stage: &Stage, waived: &[Objective]) -> Self {
        let (mut physics, mut mesh) = (stage.empty_world(), stage.mesh.clone());
        let barrels = Barrels::new(stage, &mut physics);
        let doors = Doors::new(&stage.level, &mut physics);
        let breakables = Breakables::new(&stage.level, waived, &mut physics, &mut mesh);
        physics.step();
        let (thin, solid) = stage.level.plan().light.fog;
        let visibility = thin + (solid - thin) * stage.tuning.enemies.awareness.fog;
        Self { physics, mesh, barrels, doors, breakables, gadgets: Gadgets::default(), visibility }
    }

    /// What blocks an eye: all that blocks a shot, and smoke and fog too.
    pub fn sight(&self) -> Sight<'_> {
        Sight { physics: &self.physics, clouds: &self.gadgets.clouds, visibility: self.visibility }
    }

    /// The same for the player's aiming aids. Fog only dims what is on the screen, so they ignore it.
    pub(crate) fn sight_on_screen(&self) -> Sight<'_> {
        Sight { visibility: f32::INFINITY, ..self.sight() }
    }

    /// Where the `number`th of several who appear at `centre` stands, on the same side of any wall.
    pub(crate) fn place_beside(&self, centre: Vec3, number: usize) -> Vec3 {
        let turn = Quat::from_rotation_y(number as f32 * GOLDEN_ANGLE);
        let offset = turn * Vec3::X * GROUP_SPACING * (number as f32).sqrt();
        self.mesh
            .snap(centre, SPAWN_REACH)
            .map_or(centre, |from| self.mesh.slide(from, from.pos + offset).pos)
    }

    /// `wanted`, or if that is within `clearance` of `onlooker`, the nearest place that is not and that lies
    /// a straight walk from it. Failing that, the farthest.
    pub(crate) fn place_clear_of(&self, wanted: Vec3, onlooker: Vec3, clearance: f32) -> Vec3 {
        let Some(from) = self.mesh.snap(wanted, SPAWN_REACH) else { return wanted };
        let spiral = (1..=PLACES_TRIED).map(|number| {
            let reach = 2.0 * clearance * f32::from(number) / f32::from(PLACES_TRIED);
            let offset = Quat::from_rotation_y(f32::from(number) * GOLDEN_ANGLE) * Vec3::X * reach;
            self.mesh.slide(from, from.pos + offset).pos
        });
        let mut best = wanted;
        for place in spiral {
            if best.distance(onlooker) >= clearance {
                break;
            } else if place.distance(onlooker) > best.distance(onlooker) {
                best = place;
            }
        }
        best
    }

    /// Each of several who appear at `centre`, with the place where it stands.
    pub(crate) fn places_for(&self, kinds: &[Kind], centre: Vec3) -> Vec<(Kind, Vec3)> {
        kinds.iter().enumerate().map(|(number, &kind)| (kind, self.place_beside(centre, number))).collect()
    }

    /// Moves the barrels, and sets off one whose fuse has run out.
    pub(crate) fn update_barrels(&mut self, actors: &mut Actors, cx: &mut Context) {
        self.barrels.stop_at_characters(actors, &mut self.physics, cx);
        self.physics.step();
        if let Some((centre, by)) = self.barrels.update(&mut self.physics, cx) {
            self.blast(centre, (None, cx.tuning.rules.barrel.blast), by, actors, cx);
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

    /// Harms everything near `pos` that no wall shields, friend or not. `weapon` is `None` for a barrel.
    pub(crate) fn blast(
        &mut self,
        pos: Vec3,
        (weapon, splash): (Option<WeaponId>, Splash),
        by: Option<Culprit>,
        actors: &mut Actors,
        cx: &mut Context,
    ) {
        let (rules, Self { physics, mesh, barrels, breakables, .. }) = (&cx.tuning.rules, self);
        cx.events.push(Event::Blast { by: by.map(|by| by.id), weapon, pos, radius: splash.radius });
        let damage_at = |distance: f32| splash.damage * (1.0 - (distance / splash.radius).powi(2));
        for index in 0..actors.len() {
            let (actor, chest) = (&actors[index], actors[index].chest());
            let damage = damage_at(pos.distance(chest));
            if damage > 0.0 && physics.in_sight(pos, chest) {
                let share = if by.is_some_and(|by| by.id == actor.id) { rules.own_blast } else { 1.0 };
                actors.hurt_by_blast(index, damage * share, by, (chest - pos).normalize_or(Vec3::Y), cx);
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
