//! Explosive barrels: Rapier bodies that can be shoved about, and that set each other off.

use std::ops::Deref;

use glam::{Quat, Vec3};
use rapier3d::prelude::{ColliderBuilder, ColliderHandle, RigidBodyBuilder, RigidBodyHandle};

use super::physics::{LOOSE, member_of};
use crate::actors::{Culprit, Mover};
use crate::{Actors, Context, Event, Physics, Stage, TICK};

/// How quickly a shoved barrel comes to rest, per second.
const DAMPING: f32 = 2.0;
/// Metres a second upward, which lift a barrel by a few centimetres.
const JOLT: f32 = 1.5;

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

pub struct Barrels(Vec<Barrel>);

impl Deref for Barrels {
    type Target = [Barrel];

    fn deref(&self) -> &[Barrel] {
        &self.0
    }
}

impl Barrels {
    pub(super) fn new(stage: &Stage, physics: &mut Physics) -> Self {
        let rules = &stage.tuning.rules.barrel;
        let stand = |&pos: &Vec3| {
            let centre = pos + Vec3::Y * rules.height / 2.0;
            // Upright for good, so that it always stands where shots fly.
            let body =
                RigidBodyBuilder::dynamic().translation(centre).linear_damping(DAMPING).lock_rotations();
            let shape = ColliderBuilder::cylinder(rules.height / 2.0, rules.radius)
                .collision_groups(member_of(LOOSE));
            let (body, collider) = physics.world.insert(body.sleeping(true), shape);
            let (rotation, velocity) = (Quat::from_rotation_y(pos.x + pos.z), Vec3::ZERO);
            Barrel { pos, centre, rotation, velocity, health: rules.health, fuse: None, body, collider }
        };
        Self(stage.level.plan().barrels.iter().map(stand).collect())
    }

    /// Shoves the barrel that owns `collider`, if one does.
    pub(crate) fn push(&self, collider: ColliderHandle, velocity: Vec3, physics: &mut Physics) {
        if let Some(barrel) = self.0.iter().find(|barrel| barrel.collider == collider) {
            physics.world.bodies[barrel.body].set_linvel(velocity.with_y(barrel.velocity.y), true);
        }
    }

    /// Bumps a barrel off the ground, or it may catch on a seam between two of the floor's triangles.
    pub(crate) fn jolt(&self, index: usize, physics: &mut Physics) {
        let body = &mut physics.world.bodies[self.0[index].body];
        body.set_linvel(body.linvel().with_y(JOLT), true);
    }

    /// Keeps moving barrels out of characters, who have no bodies in Rapier. A walker makes room.
    pub(super) fn stop_at_characters(&self, actors: &mut Actors, physics: &mut Physics, cx: &Context) {
        for barrel in &self.0 {
            let velocity = physics.world.bodies[barrel.body].linvel();
            if velocity.x != 0.0 || velocity.z != 0.0 {
                let mover = Mover { pos: barrel.pos, radius: cx.tuning.rules.barrel.radius, actor: None };
                actors.press_on_walkers(mover, velocity, None, cx);
                // It stops short. If it slid, a wall could turn it back into the character.
                let share = actors.free_share(mover, velocity);
                if share < 1.0 {
                    physics.world.bodies[barrel.body]
                        .set_linvel((velocity * share).with_y(velocity.y), false);
                }
            }
        }
    }

    /// One that has no health left goes off `delay` seconds later.
    pub(crate) fn damage(&mut self, index: usize, damage: f32, by: Option<Culprit>, delay: f32) {
        let barrel = &mut self.0[index];
        barrel.health -= damage;
        if barrel.health <= 0.0 && barrel.fuse.is_none() {
            barrel.fuse = Some((delay, by));
        }
    }

    /// Follows the bodies and burns the fuses. If a barrel bursts, returns where, and who set it off.
    pub(super) fn update(
        &mut self,
        physics: &mut Physics,
        cx: &mut Context,
    ) -> Option<(Vec3, Option<Culprit>)> {
        let rules = &cx.tuning.rules.barrel;
        let lowest = cx.stage.level.bounds().min.y - rules.height;
        for barrel in &mut self.0 {
            let body = &physics.world.bodies[barrel.body];
            (barrel.centre, barrel.velocity) = (body.translation(), body.linvel());
            barrel.pos = barrel.centre - Vec3::Y * rules.height / 2.0;
            let lost = (barrel.pos.y < lowest).then_some((0.0, None));
            barrel.fuse = barrel.fuse.or(lost).map(|(seconds, by)| (seconds - TICK, by));
        }
        // One a tick: a chain ripples, and no tick pays for all of it.
        let index = self.0.iter().position(|b| b.fuse.is_some_and(|(seconds, _)| seconds <= 0.0))?;
        let barrel = self.0.remove(index);
        physics.world.remove_body(barrel.body);
        cx.events.push(Event::BarrelBurst { pos: barrel.pos });
        Some((barrel.centre, barrel.fuse.and_then(|(_, by)| by)))
    }
}
