//! The parts of a level that change: doors that open and breakables that fall.

use breakwater_core::level::{Door, Goal, Keys, Mode};
use breakwater_core::nav::{self, ObstacleId};
use glam::Vec3;
use rapier3d::prelude::{ColliderHandle, Group};

use super::damage::Culprit;
use super::physics::{SOLID, member_of};
use super::{Event, Field, TICK, Team};

/// A door as it stands now.
#[derive(Clone, Copy, Debug)]
pub struct Gate {
    pub door: Door,
    /// From 0, shut, to 1.
    pub open: f32,
    collider: ColliderHandle,
}

/// A breakable that still stands.
#[derive(Clone, Copy, Debug)]
pub struct Obstacle {
    /// Its entry in the level's `breakables`.
    pub index: usize,
    pub centre: Vec3,
    pub health: f32,
    /// When it was last struck.
    pub struck_at: f32,
    pub(crate) collider: ColliderHandle,
    footprint: ObstacleId,
}

impl Field {
    pub(crate) fn add_fixtures(&mut self) {
        let level = &self.stage.level;
        for &door in level.doors() {
            let collider = self.physics.add_block(door.at, door.size, door.rotation);
            self.gates.push(Gate { door, open: 0.0, collider });
        }
        // A mission's locks and targets would shut the other modes out of half of its level.
        let objectives = if self.mode == Mode::Mission { &[][..] } else { &level.plan().objectives };
        if !objectives.is_empty() {
            self.keys = Keys::ALL;
        }
        let is_target = |name: &str| {
            objectives.iter().any(|step| matches!(&step.goal, Goal::Destroy(target) if target == name))
        };
        for (index, breakable) in
            level.plan().breakables.iter().enumerate().filter(|(_, b)| !is_target(&b.name))
        {
            self.obstacles.push(Obstacle {
                index,
                centre: breakable.at + Vec3::Y * breakable.size.y / 2.0,
                health: breakable.health,
                struck_at: f32::MIN,
                collider: self.physics.add_block(breakable.at, breakable.size, breakable.rotation()),
                footprint: self
                    .mesh
                    .add_obstacle(nav::Obstacle::around(breakable.part().triangles().into_flattened())),
            });
        }
    }

    pub(crate) fn update_gates(&mut self) {
        let rules = &self.stage.tuning.rules;
        for gate in &mut self.gates {
            let reach = rules.door_reach.max(gate.door.size.x / 2.0 + rules.walker.radius);
            let wanted = gate.door.link.admits(self.keys)
                && self.actors.iter().any(|actor| actor.alive() && actor.pos.distance(gate.door.at) < reach);
            let before = gate.open;
            gate.open = (before + if wanted { TICK } else { -TICK } / rules.door_time).clamp(0.0, 1.0);
            if before == 0.0 && wanted {
                self.events.push(Event::DoorOpened { pos: gate.door.at });
            }
            if (before > 0.5) != (gate.open > 0.5) {
                let group = if wanted { Group::NONE } else { SOLID };
                self.physics.world.colliders[gate.collider].set_collision_groups(member_of(group));
            }
        }
    }

    pub(crate) fn distance_to_obstacle(&self, index: usize, point: Vec3) -> f32 {
        let collider = &self.physics.world.colliders[self.obstacles[index].collider];
        collider.shape().distance_to_point(collider.position(), point, true)
    }

    /// Machines cannot harm breakables, or they would do the player's work.
    pub(crate) fn damage_obstacle(&mut self, index: usize, damage: f32, by: Option<Culprit>) {
        let has_machines = !matches!(self.mode, Mode::Duel | Mode::Team);
        if has_machines && by.is_some_and(|by| by.team == Team::MACHINES) {
            return;
        }
        let now = self.time();
        let obstacle = &mut self.obstacles[index];
        (obstacle.health, obstacle.struck_at) = (obstacle.health - damage, now);
        if obstacle.health <= 0.0 {
            self.events.push(Event::Broke { index: obstacle.index });
            self.remove_obstacle(index);
        }
    }

    pub(crate) fn remove_obstacle(&mut self, index: usize) {
        let obstacle = self.obstacles.remove(index);
        self.physics.world.remove_collider(obstacle.collider);
        self.mesh.remove_obstacle(obstacle.footprint);
    }
}
