//! Time-sliced pathfinding: one queue of path requests, served under a budget for each tick.
//!
//! See Hammond (2004, sections 4.2 and 4.5.1.2). The budget counts work and not time, so results can be
//! repeated.

use std::collections::VecDeque;

use super::{Costs, Filter, Found, NavMesh, NavPoint, Path, Search};
use crate::level::Keys;

/// The budget charged for starting and finishing a search, besides one for each region of its corridor.
const OVERHEAD: u32 = 8;

#[derive(Clone, Copy, Debug)]
struct PathRequest {
    owner: usize,
    from: NavPoint,
    goal: NavPoint,
    keys: Keys,
}

/// Requests for paths, served in the order of asking. A search that outlasts one tick's budget goes on in
/// the next, and nobody loses their turn by asking again, so nobody starves.
#[doc(alias("time slicing", "sliced pathfinding"))]
#[derive(Clone, Debug)]
pub struct PathQueue {
    waiting: VecDeque<PathRequest>,
    /// The request being searched, with the revision of the mesh when it began.
    current: Option<(PathRequest, u32)>,
    search: Search,
    path: Path,
}

impl PathQueue {
    /// An empty queue.
    pub fn new(mesh: &NavMesh) -> Self {
        Self {
            waiting: VecDeque::with_capacity(64),
            current: None,
            search: Search::new(mesh),
            path: Path::default(),
        }
    }

    /// Asks for a path, in place of any request by `owner` that is still waiting. One that is already
    /// being searched is answered first.
    pub fn request(&mut self, owner: usize, from: NavPoint, goal: NavPoint, keys: Keys) {
        let request = PathRequest { owner, from, goal, keys };
        match self.waiting.iter_mut().find(|waiting| waiting.owner == owner) {
            Some(waiting) => *waiting = request,
            None => self.waiting.push_back(request),
        }
    }

    /// Forgets what `owner` asked for.
    pub fn cancel(&mut self, owner: usize) {
        self.waiting.retain(|request| request.owner != owner);
        self.current.take_if(|(request, _)| request.owner == owner);
    }

    /// Whether `owner` has an answer still to come.
    pub fn is_waiting(&self, owner: usize) -> bool {
        self.current
            .iter()
            .map(|(request, _)| request)
            .chain(&self.waiting)
            .any(|request| request.owner == owner)
    }

    /// Searches until about `budget` regions have been crossed, and hands over each path that is ready.
    /// Swap the path with your own to keep it.
    pub fn serve(
        &mut self,
        mesh: &NavMesh,
        costs: Option<&Costs>,
        mut budget: u32,
        mut answer: impl FnMut(usize, Found, &mut Path),
    ) {
        while budget > 0 {
            let begun = self.current.map(|(_, revision)| revision);
            let next = self.current.map(|(request, _)| request).or_else(|| self.waiting.pop_front());
            let Some(request) = next else { return };
            let filter = Filter { keys: request.keys, costs };
            if begun != Some(mesh.revision()) {
                self.search.begin(mesh, request.from, &[request.goal], &filter);
                self.current = Some((request, mesh.revision()));
            }
            if self.search.resume(mesh, &filter, &mut budget) {
                self.current = None;
                let found = self.search.finish(mesh, &mut self.path);
                budget = budget.saturating_sub(OVERHEAD + self.path.steps.len() as u32);
                answer(request.owner, found, &mut self.path);
            }
        }
    }
}
