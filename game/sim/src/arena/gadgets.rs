//! What the player's throws leave on the ground: noisemakers, clouds of smoke and barricades.

use breakwater_core::level::Throwable;
use breakwater_core::nav::{NavMesh, Obstacle, ObstacleId};
use glam::{Quat, Vec3};
use rapier3d::prelude::ColliderHandle;

use crate::{Actor, ActorId, Context, Event, Physics, TICK};

/// Metres above its canister at which the middle of a cloud hangs.
const CLOUD_HEIGHT: f32 = 1.0;
/// Seconds in which a cloud thins away.
const CLEARS_IN: f32 = 1.0;
/// Metres within which a barricade must find the navmesh, to have something to stand on.
const FOOTING: f32 = 1.0;

#[derive(Clone, Copy, Debug)]
pub struct Noisemaker {
    pub pos: Vec3,
    by: ActorId,
    age: f32,
}

/// A ball of smoke.
#[derive(Clone, Copy, Debug)]
pub struct Cloud {
    pub centre: Vec3,
    pub radius: f32,
    pub age: f32,
    /// Metres that an eye sees into it.
    see_into: f32,
}

/// Low cover: a collider and a hole in the navmesh, for as long as it stands.
#[derive(Clone, Copy, Debug)]
pub struct Barricade {
    pub base: Vec3,
    pub rotation: Quat,
    pub age: f32,
    collider: ColliderHandle,
    footprint: ObstacleId,
}

#[derive(Default)]
pub struct Gadgets {
    pub noisemakers: Vec<Noisemaker>,
    pub clouds: Vec<Cloud>,
    pub barricades: Vec<Barricade>,
}

/// A throw that has come to rest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Landed {
    pub kind: Throwable,
    pub by: ActorId,
    pub pos: Vec3,
    /// The level direction in which it was thrown.
    pub heading: Vec3,
}

impl Cloud {
    /// The metres along a ray at which it hides what lies beyond; `None` if the ray only grazes it.
    pub(super) fn hides_beyond(&self, from: Vec3, direction: Vec3) -> Option<f32> {
        let along = (self.centre - from).dot(direction);
        let half_chord_squared = self.radius.powi(2) - (self.centre - from).length_squared() + along * along;
        let half_chord = half_chord_squared.max(0.0).sqrt();
        let hidden_from = (along - half_chord).max(0.0) + self.see_into;
        (hidden_from < along + half_chord).then_some(hidden_from)
    }
}

impl Gadgets {
    /// Sets off a throw. Returns false if it has to wait, as a barricade does while somebody stands there.
    pub(crate) fn deploy(
        &mut self,
        Landed { kind, by, pos, heading }: Landed,
        actors: &[Actor],
        physics: &mut Physics,
        mesh: &mut NavMesh,
        cx: &mut Context,
    ) -> bool {
        let rules = &cx.tuning.player.throws;
        match kind {
            Throwable::Noisemaker => self.noisemakers.push(Noisemaker { pos, by, age: 0.0 }),
            Throwable::Smoke => {
                let (centre, see_into) = (pos + Vec3::Y * CLOUD_HEIGHT, rules.smoke.see_into);
                self.clouds.push(Cloud { centre, radius: 0.0, age: 0.0, see_into });
            }
            _ => {
                let Some(base) = mesh.snap(pos, FOOTING).map(|ground| pos.with_y(ground.pos.y)) else {
                    return false;
                };
                let (size, rotation) =
                    (rules.barricade.size, Quat::from_rotation_y(heading.x.atan2(heading.z)));
                let is_in_the_way = |actor: &Actor| {
                    let clearance =
                        (rotation.inverse() * (actor.pos - base)).abs() - size / 2.0 - actor.radius;
                    actor.alive() && clearance.max_element() < 0.0
                };
                if actors.iter().any(is_in_the_way) {
                    return false;
                }
                let corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]
                    .into_iter()
                    .flat_map(|(x, z)| [0.0, 1.0].map(|y| base + rotation * (Vec3::new(x, y, z) * size)));
                let (collider, footprint) =
                    (physics.add_block(base, size, rotation), mesh.add_obstacle(Obstacle::around(corners)));
                self.barricades.push(Barricade { base, rotation, age: 0.0, collider, footprint });
            }
        }
        cx.events.push(Event::Deployed { kind, pos });
        true
    }

    pub(crate) fn update(&mut self, physics: &mut Physics, mesh: &mut NavMesh, cx: &mut Context) {
        let rules = &cx.tuning.player.throws;
        self.noisemakers.retain_mut(|Noisemaker { pos, by, age }| {
            if *age % rules.noisemaker.every < TICK {
                cx.events.push(Event::Beep { by: *by, pos: *pos });
            }
            *age += TICK;
            *age < rules.noisemaker.lasts
        });
        self.clouds.retain_mut(|cloud| {
            cloud.age += TICK;
            let (swollen, left) =
                (cloud.age / rules.smoke.swells_for, (rules.smoke.lasts - cloud.age) / CLEARS_IN);
            cloud.radius = rules.smoke.radius * swollen.min(left).min(1.0);
            left > 0.0
        });
        self.barricades.iter_mut().for_each(|barricade| barricade.age += TICK);
        for fallen in self.barricades.extract_if(.., |barricade| barricade.age >= rules.barricade.lasts) {
            physics.world.remove_collider(fallen.collider);
            mesh.remove_obstacle(fallen.footprint);
        }
    }
}
