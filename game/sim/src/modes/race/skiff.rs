//! How a skiff moves: it turns toward the stick, drifts, and loses way on banks and on other skiffs.

use breakwater_core::nav::{NavMesh, NavPoint};
use glam::{Quat, Vec3, Vec3Swizzles};
use serde::Deserialize;

use crate::TICK;

/// Its units are given in `bots/matches.ron`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Hull {
    pub radius: f32,
    top_speed: f32,
    response: f32,
    grip: f32,
    turn_rate: f32,
    rudder: f32,
    scrape: f32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Skiff {
    /// On the bed of the channel.
    pub place: NavPoint,
    pub facing: Vec3,
    pub velocity: Vec3,
}

impl Skiff {
    /// Moves for a tick. `wish` is the way to go, and its length is the throttle.
    pub fn step(&mut self, wish: Vec3, mesh: &NavMesh, hull: &Hull) {
        let (wanted, throttle) = wish.xz().normalize_and_length();
        let off_course = if throttle > 0.0 { wanted.angle_to(self.facing.xz()) } else { 0.0 };
        let limit = hull.turn_rate.abs().to_radians();
        let turn = (off_course * hull.rudder).clamp(-limit, limit);
        self.facing = (Quat::from_rotation_y(turn * TICK) * self.facing).normalize();

        // Sideways way is lost to the water, so that a sharp turn costs speed.
        let forward = self.velocity.dot(self.facing);
        let drift = self.velocity - self.facing * forward;
        let forward = forward + (hull.top_speed * throttle.min(1.0) - forward) * eased(hull.response);
        self.velocity = self.facing * forward + drift * (1.0 - eased(hull.grip));

        let (from, stride) = (self.place.pos, self.velocity * TICK);
        self.place = mesh.slide(self.place, from + stride);
        let moved = (self.place.pos - from).with_y(0.0);
        if moved.distance(stride) > 0.002 {
            self.velocity = moved / TICK * (1.0 - eased(hull.scrape));
        }
    }

    /// Parts two skiffs that touch, and shares out the speed at which they met.
    pub fn bump(&mut self, other: &mut Self, mesh: &NavMesh, hull: &Hull) {
        let offset = (other.place.pos - self.place.pos).with_y(0.0);
        let overlap = 2.0 * hull.radius - offset.length();
        if overlap > 0.0 {
            let normal = offset.normalize_or(Vec3::X);
            let closing = (self.velocity - other.velocity).dot(normal).max(0.0);
            for (skiff, away) in [(self, -normal), (other, normal)] {
                skiff.velocity += away * closing / 2.0;
                skiff.place = mesh.slide(skiff.place, skiff.place.pos + away * overlap / 2.0);
            }
        }
    }
}

/// The share of a gap that is closed in a tick, at `rate` per second.
fn eased(rate: f32) -> f32 {
    (rate * TICK).clamp(0.0, 1.0)
}
