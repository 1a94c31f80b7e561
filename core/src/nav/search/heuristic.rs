//! The A* heuristic, and the goals that it measures to.
//!
//! It is the larger of two estimates: the straight-line (Euclidean) distance, and the bound from the
//! [`landmarks`](super::landmarks). The search then weights it (weighted A*), so it is not admissible.

use glam::Vec2;

use super::Found;
use super::landmarks::LandmarkDistances;
use crate::geometry::plane;
use crate::level::Keys;
use crate::nav::{NavMesh, NavPoint};

/// The heuristic's weight is 1 plus this. Many routes across open ground are nearly equal, and telling them
/// apart would double the time to gain a fifth of a percent.
pub(super) const EXTRA_HEURISTIC_WEIGHT: f32 = 0.05;

#[derive(Clone, Copy, Debug)]
pub(super) struct SearchGoal {
    pub place: NavPoint,
    pub point: Vec2,
    landmark_distances: LandmarkDistances,
    /// Its index in the caller's list of goals.
    pub index: usize,
}

/// The goals of one search. It ends at whichever is cheapest to reach.
#[derive(Clone, Debug)]
pub(super) struct Goals {
    pub all: Vec<SearchGoal>,
    /// The least distance from the end of a teleporter to a goal.
    after_teleporter: f32,
}

impl Goals {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { all: Vec::with_capacity(capacity), after_teleporter: 0.0 }
    }

    /// Keeps the goals that can be reached or, failing that, the nearest place that can.
    pub fn choose(&mut self, mesh: &NavMesh, from: NavPoint, wanted: &[NavPoint], keys: Keys) -> Found {
        let goal = |(index, place): (usize, NavPoint)| SearchGoal {
            place,
            point: mesh.to_plan(place.pos),
            landmark_distances: LandmarkDistances::default(),
            index,
        };
        let is_reachable =
            |goal: &SearchGoal| mesh.reachability.leads(mesh.island(from), mesh.island(goal.place), keys);
        let mut found = Found::Complete;
        self.all.clear();
        self.all.extend(
            wanted.iter().map(|&place| mesh.refresh(place)).enumerate().map(goal).filter(is_reachable),
        );
        if self.all.is_empty() {
            let nearest = wanted.iter().map(|place| mesh.nearest_reachable(from, place.pos, keys));
            let miss = |goal: &SearchGoal| goal.place.pos.distance_squared(wanted[goal.index].pos);
            let nearest = nearest.enumerate().map(goal).min_by(|a, b| miss(a).total_cmp(&miss(b)));
            self.all.extend(nearest.filter(is_reachable));
            found = if self.all.is_empty() { Found::Failed } else { Found::Partial };
        }
        for goal in &mut self.all {
            goal.landmark_distances = mesh.landmarks.landmark_distances(mesh, goal.place);
        }
        let beyond = |[_, end]: &[Vec2; 2]| least(self.all.iter().map(|goal| goal.point.distance(*end)));
        self.after_teleporter = least(mesh.links.teleporters.iter().map(beyond));
        found
    }

    /// The ALT estimate of the metres from a corner to the nearest goal; 0 where there are no landmarks.
    #[inline]
    pub fn landmark_heuristic(&self, mesh: &NavMesh, corner: usize) -> f32 {
        least(
            self.all.iter().map(|goal| mesh.landmarks.bound(corner, &goal.landmark_distances).unwrap_or(0.0)),
        )
    }

    /// The least `cost` to any goal, directly or by way of a teleporter. `cost` must give a lower bound on
    /// the cost of reaching a point.
    #[inline(always)]
    pub fn straight_line_heuristic(&self, mesh: &NavMesh, cost: impl Fn(Vec2) -> f32) -> f32 {
        let mut least = f32::MAX;
        for goal in &self.all {
            least = plane::lower(least, cost(goal.point));
        }
        for [start, _] in &mesh.links.teleporters {
            least = plane::lower(least, cost(*start) + self.after_teleporter);
        }
        least
    }
}

#[inline]
fn least(costs: impl Iterator<Item = f32>) -> f32 {
    costs.fold(f32::MAX, plane::lower)
}
