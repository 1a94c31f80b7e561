//! Explosive barrels: Rapier bodies that can be shoved about, and that set each other off.

use glam::{Quat, Vec3};
use rapier3d::prelude::{ColliderBuilder, ColliderHandle, RigidBodyBuilder, RigidBodyHandle};

use super::damage::Culprit;
use super::physics::{LOOSE, member_of};
use super::{Event, Field, TICK};

/// How quickly a shoved barrel comes to rest, per second.
const DAMPING: f32 = 2.0;

#[derive(Clone, Copy, Debug)]
pub struct Barrel {
    /// The ground under it.
    pub pos: Vec3,
    pub centre: Vec3,
    pub rotation: Quat,
    pub velocity: Vec3,
    pub health: f32,
    /// Seconds until it goes off, and on whose account.
    fuse: Option<(f32, Option<Culprit>)>,
    body: RigidBodyHandle,
    pub(crate) collider: ColliderHandle,
}

impl Field {
    pub(crate) fn add_barrel(&mut self, pos: Vec3) {
        let rules = &self.stage.tuning.rules.barrel;
        let centre = pos + Vec3::Y * rules.height / 2.0;
        // Upright for good, so that it always stands where shots fly.
        let body = RigidBodyBuilder::dynamic().translation(centre).linear_damping(DAMPING).lock_rotations();
        let shape =
            ColliderBuilder::cylinder(rules.height / 2.0, rules.radius).collision_groups(member_of(LOOSE));
        let (body, collider) = self.physics.world.insert(body.sleeping(true), shape);
        let (rotation, velocity) = (Quat::from_rotation_y(pos.x + pos.z), Vec3::ZERO);
        self.barrels.push(Barrel {
            pos,
            centre,
            rotation,
            velocity,
            health: rules.health,
            fuse: None,
            body,
            collider,
        });
    }

    pub(crate) fn push_barrel(&mut self, collider: ColliderHandle, push: Vec3) {
        if let Some(barrel) = self.barrels.iter().find(|barrel| barrel.collider == collider) {
            let velocity = push * self.stage.tuning.rules.barrel.push_speed;
            self.physics.world.bodies[barrel.body].set_linvel(velocity.with_y(barrel.velocity.y), true);
        }
    }

    pub(crate) fn damage_barrel(&mut self, index: usize, damage: f32, by: Option<Culprit>, delay: f32) {
        let barrel = &mut self.barrels[index];
        barrel.health -= damage;
        if barrel.health <= 0.0 && barrel.fuse.is_none() {
            barrel.fuse = Some((delay, by));
        }
    }

    pub(crate) fn update_barrels(&mut self) {
        let rules = &self.stage.tuning.rules.barrel;
        let lowest = self.stage.level.bounds().min.y - rules.height;
        for barrel in &mut self.barrels {
            let body = &self.physics.world.bodies[barrel.body];
            (barrel.centre, barrel.velocity) = (body.translation(), body.linvel());
            barrel.pos = barrel.centre - Vec3::Y * rules.height / 2.0;
            let lost = (barrel.pos.y < lowest).then_some((0.0, None));
            barrel.fuse = barrel.fuse.or(lost).map(|(seconds, by)| (seconds - TICK, by));
        }
        // One a tick: a chain ripples, and no tick pays for all of it.
        let splash = rules.blast;
        if let Some(index) =
            self.barrels.iter().position(|b| b.fuse.is_some_and(|(seconds, _)| seconds <= 0.0))
        {
            let barrel = self.barrels.remove(index);
            self.physics.world.remove_body(barrel.body);
            self.events.push(Event::BarrelBurst { pos: barrel.pos });
            self.blast(barrel.centre, splash, barrel.fuse.and_then(|(_, by)| by));
        }
    }
}
