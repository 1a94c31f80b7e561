//! The collision queries that the AI needs from an engine: raycast, sphere cast and line of sight.

use glam::Vec3;

use super::{Bounds, Triangle};

/// All that the AI may ask about the solid world. Characters are not part of it.
#[doc(alias("collision world", "physics query"))]
pub trait Surroundings {
    /// A raycast: the metres from `from` to the first hit on the way to `to`; `None` if nothing is hit.
    #[doc(alias = "raycast")]
    fn ray(&self, from: Vec3, to: Vec3) -> Option<f32>;

    /// A sphere cast: the same for a ball of `radius`.
    #[doc(alias("sphere cast", "shape cast"))]
    fn sweep(&self, from: Vec3, to: Vec3, radius: f32) -> Option<f32>;

    /// The line of sight test: whether nothing lies between two points.
    #[doc(alias = "line of sight")]
    fn in_sight(&self, from: Vec3, to: Vec3) -> bool {
        self.ray(from, to).is_none()
    }
}

/// A world made of boxes, for tests and examples.
#[derive(Clone, Debug, Default)]
pub struct Boxes(pub Vec<Bounds>);

impl Boxes {
    /// Every face, ready to bake.
    pub fn triangles(&self) -> Vec<Triangle> {
        self.0.iter().flat_map(Bounds::triangles).collect()
    }
}

impl Surroundings for Boxes {
    fn ray(&self, from: Vec3, to: Vec3) -> Option<f32> {
        self.sweep(from, to, 0.0)
    }

    fn sweep(&self, from: Vec3, to: Vec3, radius: f32) -> Option<f32> {
        let grown = self.0.iter().map(|b| Bounds { min: b.min - radius, max: b.max + radius });
        grown.filter_map(|b| b.entry(from, to)).reduce(f32::min).map(|fraction| fraction * from.distance(to))
    }
}
