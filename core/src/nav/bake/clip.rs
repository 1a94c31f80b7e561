//! The exact part of a triangle that lies in one column.

use glam::{Vec2, Vec3, Vec3Swizzles, Vec4};

use super::rasterise::Edges;
use crate::geometry::Triangle;
use crate::geometry::plane::{self, higher, lower};

/// A triangle that is thinner than this many cells, seen from above, is upright.
const UPRIGHT: f32 = 0.005;

/// Seen from above, an upright triangle is a line. This gives the ends of the part that is in a column and
/// between two heights, much faster than clipping can.
#[inline]
pub(super) fn upright_section(&[a, b, c]: &Triangle, column: Vec2, [low, high]: [f32; 2]) -> Section {
    let (start, to_b, to_c) = (a.xz(), (b - a).xz(), (c - a).xz());
    let along = if to_b.length_squared() > to_c.length_squared() { to_b } else { to_c };
    if to_b.perp_dot(to_c).powi(2) >= UPRIGHT * UPRIGHT * along.length_squared() {
        return Section::NotUpright;
    }
    // Each place on the line is a multiple of `along` from the start.
    let places = Vec4::new(0.0, to_b.dot(along), to_c.dot(along), 0.0) / along.length_squared();
    let (firsts, lasts) =
        Edges::joining(Vec4::new(a.y, b.y, c.y, a.y), places).within(Vec4::splat(low), Vec4::splat(high));
    let (mut first, mut last) = (firsts.min_element(), lasts.max_element());
    for axis in (0..2).filter(|&axis| along[axis].abs() > UPRIGHT) {
        let (one, other) =
            ((column[axis] - start[axis]) / along[axis], (column[axis] + 1.0 - start[axis]) / along[axis]);
        (first, last) = (higher(first, lower(one, other)), lower(last, higher(one, other)));
    }
    if first <= last { Section::Line(start + along * first, start + along * last) } else { Section::Empty }
}

/// What [`upright_section`] finds.
pub(super) enum Section {
    Line(Vec2, Vec2),
    Empty,
    NotUpright,
}

/// A triangle clipped by axis-aligned planes: a convex polygon.
#[derive(Clone, Copy)]
pub(super) struct ClippedTriangle {
    corners: [Vec3; 10],
    count: usize,
}

impl From<Triangle> for ClippedTriangle {
    fn from(triangle: Triangle) -> Self {
        let mut corners = [Vec3::ZERO; 10];
        corners[..3].copy_from_slice(&triangle);
        Self { corners, count: 3 }
    }
}

impl ClippedTriangle {
    pub fn corners(&self) -> &[Vec3] {
        &self.corners[..self.count]
    }

    /// The part from `least` to `most` along an axis.
    #[inline]
    pub fn between<const AXIS: usize>(&self, least: f32, most: f32) -> Self {
        if self.corners().iter().all(|corner| (least..=most).contains(&corner[AXIS])) {
            return *self;
        }
        let mut part = Self { corners: [Vec3::ZERO; 10], count: 0 };
        let mut keep = |corner: Vec3| {
            if let Some(slot) = part.corners.get_mut(part.count) {
                *slot = corner;
                part.count += 1;
            }
        };
        for (a, b) in plane::ring(self.corners()) {
            let (from, to) = (a[AXIS], b[AXIS]);
            if (least..=most).contains(&from) {
                keep(a);
            }
            for bound in if from < to { [least, most] } else { [most, least] } {
                if (from - bound) * (to - bound) < 0.0 {
                    keep(a + (b - a) * ((bound - from) / (to - from)));
                }
            }
        }
        part
    }
}
