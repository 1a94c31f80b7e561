//! The nodes of the search.

use glam::Vec2;

use super::funnel::Funnel;
use crate::nav::{NONE, NavMesh, NavPoint};

/// How a node was reached from its parent.
#[derive(Clone, Copy, Debug)]
pub(super) enum ReachedBy {
    Start,
    /// Out of the parent's region by side `first`, and into this one by side `last` of the region `behind`.
    OnFoot {
        first: u16,
        last: u16,
        behind: u32,
    },
    /// By the link exit with this index.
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
    pub parent: u32,
    /// The previous node in the same region, or `NONE`.
    pub sibling: u32,
    pub reached_by: ReachedBy,
}

impl SearchNode {
    /// A node at one point: the start, or the end of a link.
    pub fn at(mesh: &NavMesh, place: NavPoint, cost: f32, parent: u32, reached_by: ReachedBy) -> Self {
        let entry = mesh.to_plan(place.pos);
        Self {
            funnel: Funnel::new(entry, cost),
            entry,
            region: place.region.0,
            parent,
            sibling: NONE,
            reached_by,
        }
    }

    /// The cost so far to a point in the region, whose metres each cost `surcharge` extra.
    #[inline(always)]
    pub fn cost_to(&self, point: Vec2, surcharge: f32) -> f32 {
        self.funnel.cost_to(point) + self.toll(point, surcharge)
    }

    /// The part of that cost that comes from `surcharge`.
    #[inline(always)]
    pub fn toll(&self, point: Vec2, surcharge: f32) -> f32 {
        if surcharge == 0.0 { 0.0 } else { surcharge * self.entry.distance(point) }
    }

    /// The ends and the middle of the portal that it came in by, each with its cost.
    #[inline]
    pub fn portal_costs(&self, mesh: &NavMesh, surcharge: f32) -> [(Vec2, f32); 3] {
        let (right, left) = match self.reached_by {
            ReachedBy::OnFoot { last, behind, .. } => {
                let (right, left, _) = mesh.side(&mesh.regions[behind as usize], last);
                (right, left)
            }
            ReachedBy::Start | ReachedBy::Link(_) => (self.entry, self.entry),
        };
        let priced = |point| (point, self.cost_to(point, surcharge));
        [priced(right), priced(left), priced(right.midpoint(left))]
    }
}
