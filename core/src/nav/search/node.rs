//! The nodes of the search.

use glam::{Vec2, Vec4};

use super::funnel::{FourPoints, Funnel};
use crate::nav::mesh::Region;
use crate::nav::{NONE, NavMesh, NavPoint};

/// A way out of a region. Its sides are numbered first, and then all the link exits of the mesh.
#[derive(Clone, Copy, Debug)]
pub(super) struct WayOut(u32);

impl WayOut {
    pub fn side(side: u16) -> Self {
        Self(side.into())
    }

    pub fn link(region: &Region, exit: u32) -> Self {
        Self(u32::from(region.count) + exit)
    }

    /// What it is, given the region that it leaves.
    #[inline]
    pub fn of(self, region: &Region) -> Way {
        self.0.checked_sub(region.count.into()).map_or(Way::Side(self.0 as u16), Way::Link)
    }
}

pub(super) enum Way {
    Side(u16),
    /// The link exit with this index.
    Link(u32),
}

/// One way into a region where there is a choice to make. A large region may have several nodes, each the
/// best for a different part of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct SearchNode {
    /// Gives the cost so far, g, to any point of the region.
    pub funnel: Funnel,
    /// Roughly where the region was entered. The region's area cost is charged from here.
    pub entry: Vec2,
    pub region: u32,
    /// `NONE` at the start.
    pub parent: u32,
    /// How the parent's region was left.
    pub way: WayOut,
    /// The previous node in the same region, or `NONE`.
    pub sibling: u32,
}

impl SearchNode {
    /// A node at one point, with no parent yet: the start, or the end of a link.
    pub fn at(mesh: &NavMesh, place: NavPoint, cost: f32) -> Self {
        let entry = mesh.to_plan(place.pos);
        Self {
            funnel: Funnel::new(entry, cost),
            entry,
            region: place.region.0,
            parent: NONE,
            way: WayOut(0),
            sibling: NONE,
        }
    }

    /// The cost so far to a point in the region, whose metres each cost `surcharge` extra.
    #[inline]
    pub fn cost_to(&self, point: Vec2, surcharge: f32) -> f32 {
        self.funnel.cost_to(point) + surcharge * self.entry.distance(point)
    }

    /// The same for four points at once.
    #[inline(always)]
    pub fn costs_to(&self, points: FourPoints, surcharge: f32) -> Vec4 {
        let costs = self.funnel.costs_to(points).0;
        if surcharge == 0.0 {
            costs
        } else {
            costs + surcharge * points.distances(FourPoints::splat(self.entry))
        }
    }
}
