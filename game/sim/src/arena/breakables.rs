//! Walls, crates and beacons that can be destroyed. Each is a collider and a hole in the navmesh until it is.

use std::ops::Deref;

use breakwater_core::level::{Breakable, Goal, Level, Mode, Objective};
use breakwater_core::nav::{NavMesh, Obstacle, ObstacleId};
use glam::Vec3;
use rapier3d::prelude::ColliderHandle;

use crate::actors::Culprit;
use crate::{Context, Event, FallingLoad, Physics, Team};

/// One of the level's breakables that still stands.
#[derive(Clone, Copy, Debug)]
pub struct Destructible {
    /// Its entry in the level's `breakables`.
    pub index: usize,
    pub centre: Vec3,
    pub health: f32,
    /// When it was last struck.
    pub struck_at: f32,
    pub(crate) collider: ColliderHandle,
    footprint: ObstacleId,
}

impl Destructible {
    /// Metres from its surface to `point`.
    pub(crate) fn distance_to(&self, point: Vec3, physics: &Physics) -> f32 {
        let collider = &physics.world.colliders[self.collider];
        collider.shape().distance_to_point(collider.position(), point, true)
    }
}

pub struct Breakables {
    standing: Vec<Destructible>,
    /// What winches that are gone have let go of.
    pub falling: Vec<FallingLoad>,
}

impl Deref for Breakables {
    type Target = [Destructible];

    fn deref(&self) -> &[Destructible] {
        &self.standing
    }
}

impl Breakables {
    /// All of the level's but the targets of the `waived` objectives.
    pub(super) fn new(
        level: &Level,
        waived: &[Objective],
        physics: &mut Physics,
        mesh: &mut NavMesh,
    ) -> Self {
        let is_target = |name: &str| {
            waived.iter().any(|step| matches!(&step.goal, Goal::Destroy(target) if target == name))
        };
        let standing = level.plan().breakables.iter().enumerate().filter(|(_, b)| !is_target(&b.name));
        let build = |(index, breakable): (usize, &Breakable)| Destructible {
            index,
            centre: breakable.at + Vec3::Y * breakable.size.y / 2.0,
            health: breakable.health,
            struck_at: f32::MIN,
            collider: physics.add_block(breakable.at, breakable.size, breakable.rotation()),
            footprint: mesh.add_obstacle(Obstacle::around(breakable.part().triangles().into_flattened())),
        };
        Self { standing: standing.map(build).collect(), falling: Vec::new() }
    }

    /// Machines cannot harm breakables, or they would do the player's work.
    pub(super) fn damage(
        &mut self,
        index: usize,
        damage: f32,
        by: Option<Culprit>,
        physics: &mut Physics,
        mesh: &mut NavMesh,
        cx: &mut Context,
    ) {
        let has_machines = !matches!(cx.mode, Mode::Duel | Mode::Team);
        if has_machines && by.is_some_and(|by| by.team == Team::MACHINES) {
            return;
        }
        let struck = &mut self.standing[index];
        (struck.health, struck.struck_at) = (struck.health - damage, cx.now);
        if struck.health <= 0.0 {
            cx.events.push(Event::Broke { index: struck.index });
            let (winch, height) = (struck.index, cx.tuning.mission.load.hangs);
            let load = cx.stage.level.plan().breakables[winch].holds;
            self.falling.extend(load.map(|load| FallingLoad {
                index: winch,
                height,
                over: load.over,
                speed: 0.0,
                by,
            }));
            self.remove(index, physics, mesh);
        }
    }

    pub(crate) fn remove(&mut self, index: usize, physics: &mut Physics, mesh: &mut NavMesh) {
        let gone = self.standing.remove(index);
        physics.world.remove_collider(gone.collider);
        mesh.remove_obstacle(gone.footprint);
    }
}
