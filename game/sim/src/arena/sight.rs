//! Line of sight through smoke and fog. Shots and bodies pass through both, so only eyes use this.

use breakwater_core::geometry::Surroundings;
use glam::Vec3;

use super::{Cloud, Physics};

/// The world as eyes find it.
#[derive(Clone, Copy)]
pub struct Sight<'a> {
    pub(super) physics: &'a Physics,
    pub(super) clouds: &'a [Cloud],
    /// Metres at which the fog hides everything.
    pub(super) visibility: f32,
}

impl Surroundings for Sight<'_> {
    fn ray(&self, from: Vec3, to: Vec3) -> Option<f32> {
        let (direction, distance) = (to - from).normalize_and_length();
        let through_smoke = self.clouds.iter().filter_map(|cloud| cloud.hides_beyond(from, direction));
        let clear = through_smoke.fold(self.visibility, f32::min);
        if clear >= distance {
            return self.physics.ray(from, to);
        }
        Some(self.physics.ray(from, from + direction * clear).unwrap_or(clear))
    }

    fn sweep(&self, from: Vec3, to: Vec3, radius: f32) -> Option<f32> {
        self.physics.sweep(from, to, radius)
    }
}
