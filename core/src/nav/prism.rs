//! The shape of an obstacle.

use std::f32::consts::FRAC_PI_4;

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::carve::HalfPlane;
use crate::geometry::{Bounds, plane};

/// The shape of a dynamic obstacle: an upright convex prism that is walked round, never stood on.
#[doc(alias = "dynamic obstacle")]
#[derive(Clone, Debug, PartialEq)]
pub struct Obstacle {
    /// A convex polygon, or a line or a point.
    pub(super) footprint: Vec<Vec2>,
    pub(super) bottom: f32,
    pub(super) top: f32,
}

impl Obstacle {
    /// The smallest one that holds all the points.
    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Self {
        let points: Vec<Vec3> = points.into_iter().filter(|point| point.is_finite()).collect();
        let (bottom, top) = Bounds::around(points.iter().copied()).map_or((0.0, 0.0), |b| (b.min.y, b.max.y));
        Self { footprint: plane::hull(points.iter().map(|point| point.xz()).collect()), bottom, top }
    }

    /// Metres in plan from a point to the nearest of its sides.
    pub(super) fn distance(&self, point: Vec2) -> f32 {
        let sides = plane::ring(&self.footprint).map(|(a, b)| plane::nearest_on_segment(point, a, b));
        sides.map(|nearest| nearest.distance(point)).fold(f32::INFINITY, f32::min)
    }

    /// The half-planes of its footprint grown by `radius`: one for each side, then bevels about 45 degrees
    /// apart at the corners.
    pub(super) fn faces(&self, origin: Vec2, radius: f32) -> Vec<HalfPlane> {
        let footprint: Vec<Vec2> = self.footprint.iter().map(|corner| *corner - origin).collect();
        let mut normals: Vec<Vec2> =
            plane::ring(&footprint).filter_map(|(a, b)| (a - b).perp().try_normalize()).collect();
        if normals.is_empty() {
            normals = vec![Vec2::X, Vec2::NEG_X];
        }
        let bevels = plane::ring(&normals).flat_map(|(from, to)| {
            let angle = from.angle_to(to).abs();
            let parts = (angle / FRAC_PI_4).round();
            (1..parts as u32).map(move |part| Vec2::from_angle(angle * part as f32 / parts).rotate(from))
        });
        let reach =
            |normal: Vec2| footprint.iter().map(|corner| normal.dot(*corner)).fold(f32::MIN, f32::max);
        normals
            .iter()
            .copied()
            .chain(bevels)
            .map(|normal| HalfPlane { normal, offset: reach(normal) + radius })
            .collect()
    }
}
