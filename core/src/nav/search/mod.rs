//! A* pathfinding over the junctions of the mesh.
//!
//! It differs from the textbook's A* in four ways:
//!
//! - The cost so far, g, is the length of the shortest line through the portals passed ([`funnel`]), not a
//!   sum of distances between their middles.
//! - That cost depends on the way in, so a region may hold several nodes ([`node`]). There is no closed
//!   list: a node is dropped if another in its region is as cheap all along its portal.
//! - Only regions with a choice get nodes ([`hierarchy`](super::hierarchy)).
//! - The [`heuristic`], h, is weighted, so a path is nearly the shortest and not exactly.
//!
//! A search can stop when its budget is spent and resume later, in memory that is allocated once.

mod expand;
mod funnel;
mod heuristic;
mod landmarks;
mod node;
mod node_table;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use self::heuristic::Goals;
pub(super) use self::landmarks::Landmarks;
use self::node::{ReachedBy, SearchNode};
use self::node_table::NodeTable;
use super::path::CorridorStep;
use super::{Filter, NONE, NavMesh, NavPoint, Path, bytes};

/// Goals that a search has room for from the start. More are allowed, and allocate once.
const USUAL_GOALS: usize = 8;

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Found {
    /// The path ends at a goal.
    Complete,
    /// No goal can be reached, and the path ends as near to one as possible.
    Partial,
    /// There was no goal, or no ground to start from. The path is empty.
    Failed,
}

/// A* search over a mesh. It holds the node pool and the open list, allocated once: keep it and use it
/// again.
#[doc(alias("A*", "astar", "pathfinding", "NavMeshQuery"))]
#[derive(Clone, Debug)]
pub struct Search {
    table: NodeTable,
    goals: Goals,
    /// The node pool.
    nodes: Vec<SearchNode>,
    /// Room in the pool for nodes that are not the first in their region: in all, and still free.
    spare: (usize, usize),
    /// The open list. Each key is the bits of f = g + h above the index of a node, so it sorts as one
    /// number.
    open: BinaryHeap<Reverse<u64>>,
    start: Option<NavPoint>,
    /// The cost, last node and goal of the best whole path so far.
    best: (f32, u32, usize),
    found: Found,
}

impl Search {
    /// Room for any search of `mesh`. It grows by itself if obstacles add regions.
    pub fn new(mesh: &NavMesh) -> Self {
        let junctions = mesh.junction_count();
        // The start, and for each goal its region, the mouth of its dead end and a fork on the way.
        let stops = (junctions + 2 + 3 * USUAL_GOALS).min(mesh.regions.len());
        let spare = junctions + 16;
        Self {
            table: NodeTable::new(mesh),
            goals: Goals::with_capacity(USUAL_GOALS),
            nodes: Vec::with_capacity(stops + spare),
            spare: (spare, spare),
            open: BinaryHeap::with_capacity(stops + spare),
            start: None,
            best: (f32::INFINITY, NONE, 0),
            found: Found::Failed,
        }
    }

    /// Writes into `path` the way to whichever of the goals is cheapest to reach. For speed it settles for
    /// a route that is nearly the best: on average within half a percent.
    #[doc(alias = "findPath")]
    pub fn find(
        &mut self,
        mesh: &NavMesh,
        from: NavPoint,
        goals: &[NavPoint],
        filter: &Filter,
        path: &mut Path,
    ) -> Found {
        self.begin(mesh, from, goals, filter);
        self.resume(mesh, filter, &mut { u32::MAX });
        self.finish(mesh, path)
    }

    /// The bytes of memory that it holds.
    pub fn bytes(&self) -> usize {
        let open = self.open.capacity() * size_of::<u64>();
        size_of::<Self>() + self.table.bytes() + bytes(&self.nodes) + bytes(&self.goals.all) + open
    }

    /// Starts a search, which [`Self::resume`] carries out.
    pub(super) fn begin(&mut self, mesh: &NavMesh, from: NavPoint, goals: &[NavPoint], filter: &Filter) {
        let from = mesh.refresh(from);
        self.table.clear(mesh);
        self.nodes.clear();
        self.open.clear();
        self.spare.1 = self.spare.0 + mesh.regions.len() - mesh.obstacles.baked_regions;
        self.best = (f32::INFINITY, NONE, 0);
        self.start = Some(from);
        self.found = self.goals.choose(mesh, from, goals, filter.keys);
        for goal in &self.goals.all {
            self.table.mark_goal(mesh, goal.place.region.0);
        }
        if self.found != Found::Failed {
            self.push_open(SearchNode::at(mesh, from, 0.0, NONE, ReachedBy::Start), 0.0);
        }
    }

    /// Expands nodes until the search is done or `budget` is spent, at one for each region crossed. Returns
    /// whether it is done.
    pub(super) fn resume(&mut self, mesh: &NavMesh, filter: &Filter, budget: &mut u32) -> bool {
        while *budget > 0 {
            let Some(Reverse(key)) = self.open.pop() else { return true };
            let (estimate, index) = (f32::from_bits((key >> 32) as u32), key as u32);
            if estimate >= self.best.0 {
                return true;
            }
            if !self.is_stale(mesh, filter, index) {
                *budget = budget.saturating_sub(self.expand(mesh, filter, index));
            }
        }
        false
    }

    /// Writes the path of a search that is done.
    pub(super) fn finish(&mut self, mesh: &NavMesh, path: &mut Path) -> Found {
        let (_, last, goal) = self.best;
        path.clear();
        let Some(start) = self.start.filter(|_| last != NONE) else { return Found::Failed };
        // Turn the chain of parents round, so that it can be followed from the start.
        let (mut next, mut index) = (NONE, last);
        while index != NONE {
            (next, index) = (index, std::mem::replace(&mut self.nodes[index as usize].parent, next));
        }
        let mut region = start.region.0;
        while let Some(node) = self.nodes.get(next as usize) {
            match node.reached_by {
                ReachedBy::Start => path.steps.push(CorridorStep::start(region)),
                ReachedBy::Link(exit) => path.steps.push(CorridorStep::link(node.region, exit)),
                ReachedBy::OnFoot { first, .. } => {
                    let mut side = Some(first);
                    while let Some(by) = side {
                        let step = CorridorStep::portal(mesh, region, by);
                        path.steps.push(step);
                        (side, region) = (self.table.onward(mesh, step.region, region), step.region);
                    }
                }
            }
            (region, next) = (node.region, node.parent);
        }
        path.goal = self.goals.all[goal].index;
        path.straighten(mesh, start, self.goals.all[goal].place);
        self.found
    }
}
