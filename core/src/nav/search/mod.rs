//! A* pathfinding over the junctions of the mesh.
//!
//! It differs from the textbook's A* in five ways:
//!
//! - The cost so far, g, is the length of the shortest line through the portals passed ([`funnel`]), not a
//!   sum of distances between their middles.
//! - That cost depends on the way in, so a region may hold several nodes ([`node`]). There is no closed
//!   list: a node is dropped if another in its region is as cheap all along its portal.
//! - Only regions with a choice get nodes ([`hierarchy`](super::hierarchy)).
//! - It is lazy. The open list holds the ways out of nodes, each with an estimate, and the node at the end
//!   of a way is made only when its turn comes. For most ways it never does.
//! - The [`heuristic`], h, is weighted, so a path is nearly the shortest and not exactly.
//!
//! A search can stop when its budget is spent and resume later, in memory that is allocated once.

mod dijkstra;
mod expand;
mod funnel;
mod heuristic;
mod landmarks;
mod node;
mod node_table;
mod open_list;

use self::heuristic::Goals;
pub(super) use self::landmarks::Landmarks;
use self::node::{SearchNode, Way};
use self::node_table::NodeTable;
use self::open_list::OpenList;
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
    /// Room in the pool for nodes that are not the first in their region.
    spare: usize,
    open: OpenList,
    start: Option<NavPoint>,
    /// The cost, last node and goal of the best whole path so far.
    best: (f32, u32, usize),
    found: Found,
}

impl Search {
    /// Room for any search of `mesh`. It grows by itself if obstacles add regions.
    pub fn new(mesh: &NavMesh) -> Self {
        let pool = pool_size(mesh);
        Self {
            table: NodeTable::new(mesh),
            goals: Goals::with_capacity(USUAL_GOALS),
            nodes: Vec::with_capacity(pool),
            spare: 0,
            open: OpenList::with_capacity(pool + pool / 2 + mesh.links.exits.len()),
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
        let open = self.open.bytes();
        size_of::<Self>() + self.table.bytes() + bytes(&self.nodes) + bytes(&self.goals.all) + open
    }

    /// Starts a search, which [`Self::resume`] carries out.
    pub(super) fn begin(&mut self, mesh: &NavMesh, from: NavPoint, goals: &[NavPoint], filter: &Filter) {
        let from = mesh.refresh(from);
        self.table.clear(mesh);
        self.nodes.clear();
        self.open.clear();
        self.best = (f32::INFINITY, NONE, 0);
        self.start = Some(from);
        self.found = self.goals.choose(mesh, from, goals, filter.keys);
        for goal in &self.goals.all {
            self.table.mark_goal(mesh, goal.place.region.0);
        }
        if self.found != Found::Failed {
            self.spare = pool_size(mesh).saturating_sub(most_stops(mesh, self.goals.all.len()));
            self.expand(mesh, filter, &SearchNode::at(mesh, from, 0.0), NONE);
        }
    }

    /// Expands nodes until the search is done or `budget` is spent, at one for each region crossed and
    /// each way weighed. Returns whether it is done.
    pub(super) fn resume(&mut self, mesh: &NavMesh, filter: &Filter, budget: &mut u32) -> bool {
        while *budget > 0 {
            let Some(open) = self.open.pop_under(self.best.0) else { return true };
            *budget = budget.saturating_sub(self.follow(mesh, filter, open));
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
        path.steps.push(CorridorStep::start(region));
        next = self.nodes[next as usize].parent;
        while let Some(node) = self.nodes.get(next as usize) {
            match node.way.of(&mesh.regions[region as usize]) {
                Way::Link(exit) => path.steps.push(CorridorStep::link(node.region, exit)),
                Way::Side(first) => {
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

/// The most regions that can get a node in one search: the junctions, the start and the mouth of its dead
/// end, and for each goal its region, the mouth of its dead end and a fork on the way.
fn most_stops(mesh: &NavMesh, goals: usize) -> usize {
    (mesh.junctions + 2 + 3 * goals).min(mesh.regions.len())
}

/// The nodes that a search may use. What its goals do not need is spare.
fn pool_size(mesh: &NavMesh) -> usize {
    most_stops(mesh, USUAL_GOALS).max(most_stops(mesh, 2) + mesh.junctions / 2)
}
