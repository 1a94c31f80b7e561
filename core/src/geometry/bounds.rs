//! The axis-aligned bounding box.

use glam::Vec3;

use super::Triangle;

/// An axis-aligned bounding box (AABB).
#[doc(alias("AABB", "bounding box"))]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The lowest corner.
    pub min: Vec3,
    /// The highest corner.
    pub max: Vec3,
}

impl Bounds {
    /// The box between two opposite corners.
    pub fn new(a: Vec3, b: Vec3) -> Self {
        Self { min: a.min(b), max: a.max(b) }
    }

    /// The smallest box round the points, if there are any.
    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Option<Self> {
        let mut points = points.into_iter();
        let first = points.next()?;
        Some(points.fold(Self::new(first, first), |b, p| Self { min: b.min.min(p), max: b.max.max(p) }))
    }

    /// The middle.
    pub fn centre(&self) -> Vec3 {
        (self.min + self.max) / 2.0
    }

    /// The extent along each axis.
    pub fn size(&self) -> Vec3 {
        self.max - self.min
    }

    /// The six faces, as twelve triangles that face outward.
    pub fn triangles(&self) -> [Triangle; 12] {
        const FACES: [[usize; 4]; 6] =
            [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];
        let corner =
            |i: usize| Vec3::select(glam::BVec3::new(i & 1 != 0, i & 2 != 0, i & 4 != 0), self.max, self.min);
        std::array::from_fn(|i| {
            let (face, half) = (FACES[i / 2], i % 2);
            [corner(face[0]), corner(face[1 + half]), corner(face[2 + half])]
        })
    }

    /// The fraction of the way from `from` to `to` at which the segment enters the box (the slab test).
    pub(crate) fn entry(&self, from: Vec3, to: Vec3) -> Option<f32> {
        let (mut enter, mut leave) = (0.0_f32, 1.0_f32);
        for axis in 0..3 {
            let (start, span) = (from[axis], to[axis] - from[axis]);
            if span == 0.0 {
                if start < self.min[axis] || start > self.max[axis] {
                    return None;
                }
                continue;
            }
            let (a, b) = ((self.min[axis] - start) / span, (self.max[axis] - start) / span);
            enter = enter.max(a.min(b));
            leave = leave.min(a.max(b));
        }
        (enter <= leave).then_some(enter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn faces_point_outward() {
        let bounds = Bounds::new(Vec3::ZERO, Vec3::new(1.0, 2.0, 3.0));
        for [a, b, c] in bounds.triangles() {
            assert!((b - a).cross(c - a).dot(a - bounds.centre()) > 0.0);
        }
    }

    #[test]
    fn a_segment_enters_at_the_near_face_or_misses() {
        let bounds = Bounds::new(Vec3::new(1.0, -1.0, -1.0), Vec3::new(2.0, 1.0, 1.0));
        assert_eq!(bounds.entry(Vec3::ZERO, Vec3::X * 4.0), Some(0.25));
        assert_eq!(bounds.entry(Vec3::ZERO, Vec3::X * 0.5), None);
        assert_eq!(bounds.entry(Vec3::Y * 2.0, Vec3::new(4.0, 2.0, 0.0)), None);
    }
}
