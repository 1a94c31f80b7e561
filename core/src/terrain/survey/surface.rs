//! The navmesh as plain convex patches, which is all that a survey needs of it.

use glam::{Vec2, Vec3, Vec3Swizzles};

use crate::geometry::plane;
use crate::nav::{NavMesh, NavPoint};

/// Patches that share less than this, in metres, only touch.
pub(super) const TOUCH: f32 = 0.02;

/// A region of the navmesh, in plan.
#[derive(Clone, Debug)]
pub(super) struct SurfacePatch {
    pub centre: NavPoint,
    pub area: f32,
    pub sides: Vec<PatchSide>,
}

/// A stretch of a patch's rim, and the patch beyond it if it is no wall.
#[derive(Clone, Copy, Debug)]
pub(super) struct PatchSide {
    pub ends: [Vec2; 2],
    pub beyond: Option<usize>,
}

/// Every region of `mesh`, in order.
pub(super) fn patches(mesh: &NavMesh) -> Vec<SurfacePatch> {
    let regions: Vec<_> = mesh.regions().collect();
    let patch = |&region| {
        let sides = mesh.sides(region).map(|(a, b, beyond)| PatchSide {
            ends: [a.xz(), b.xz()],
            beyond: beyond.and_then(|beyond| regions.binary_search(&beyond).ok()),
        });
        SurfacePatch { centre: mesh.centre(region), area: mesh.area(region), sides: sides.collect() }
    };
    regions.iter().map(patch).collect()
}

impl SurfacePatch {
    pub fn walls(&self) -> impl Iterator<Item = [Vec2; 2]> {
        self.sides.iter().filter(|side| side.beyond.is_none()).map(|side| side.ends)
    }

    /// The ground at a place in the patch.
    pub fn ground(&self, mesh: &NavMesh, at: Vec2) -> Vec3 {
        mesh.walk(self.centre, Vec3::new(at.x, 0.0, at.y)).end.pos
    }

    /// A place in the patch, moved `metres` toward its middle.
    pub fn inward(&self, at: Vec2, metres: f32) -> Vec2 {
        at.move_towards(self.centre.pos.xz(), metres)
    }

    /// The unit vector that points out of the patch across a side.
    pub fn outward(&self, [a, b]: [Vec2; 2]) -> Vec2 {
        let across = (b - a).perp().normalize_or_zero();
        across * across.dot(a - self.centre.pos.xz()).signum()
    }

    /// Whether a point is in the patch, or within `margin` metres of the line of each side.
    pub fn holds(&self, at: Vec2, margin: f32) -> bool {
        self.sides.iter().all(|side| self.outward(side.ends).dot(at - side.ends[0]) <= margin)
    }

    /// The lowest and highest that it reaches along `axis`.
    fn span(&self, axis: Vec2) -> (f32, f32) {
        let along = self.sides.iter().map(|side| side.ends[0].dot(axis));
        plane::min_max(along)
    }

    pub fn extent(&self) -> (Vec2, Vec2) {
        let (x, z) = (self.span(Vec2::X), self.span(Vec2::Y));
        (Vec2::new(x.0, z.0), Vec2::new(x.1, z.1))
    }

    /// Whether two patches overlap in plan by more than [`TOUCH`] (the separating axis test).
    pub fn overlaps(&self, other: &SurfacePatch) -> bool {
        let sides = self.sides.iter().chain(&other.sides);
        sides.filter_map(|side| (side.ends[1] - side.ends[0]).perp().try_normalize()).all(|axis| {
            let (ours, theirs) = (self.span(axis), other.span(axis));
            ours.1.min(theirs.1) - ours.0.max(theirs.0) > TOUCH
        })
    }
}
