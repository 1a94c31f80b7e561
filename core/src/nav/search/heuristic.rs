//! The A* heuristic, and the goals that it measures to.
//!
//! It is the larger of two estimates: the straight-line (Euclidean) distance, and the bound from the
//! [`landmarks`](super::landmarks). The search then weights it (weighted A*), so it is not admissible.

use glam::Vec2;

use super::Found;
use super::landmarks::LandmarkDistances;
use super::node::SearchNode;
use crate::geometry::plane::{self, higher, lower};
use crate::level::Keys;
use crate::nav::{NavMesh, NavPoint};

/// The heuristic's weight is 1 plus this. Many routes across open ground are nearly equal, and telling them
/// apart would take much time to gain a fifth of a percent.
const EXTRA_HEURISTIC_WEIGHT: f32 = 0.03;

#[derive(Clone, Copy, Debug)]
pub(super) struct SearchGoal {
    pub place: NavPoint,
    pub point: Vec2,
    landmark_distances: Option<LandmarkDistances>,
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
            landmark_distances: None,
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

    /// The estimate, f, of a path that leaves a node's region by the portal between two corners.
    #[inline(always)]
    pub fn by_portal(&self, mesh: &NavMesh, node: &SearchNode, corners: [usize; 2], surcharge: f32) -> f32 {
        let (right, left) = (mesh.corners[corners[0]], mesh.corners[corners[1]]);
        let (mut estimate, mut so_far) = (f32::MAX, 0.0);
        for goal in &self.all {
            let [to_right, to_left, to_middle, mut cost] = node.funnel.costs_by(right, left, goal.point);
            if let Some(distances) = &goal.landmark_distances
                && let Some([from_right, from_left]) = mesh.landmarks.bounds(corners, distances)
            {
                let by_ends = lower(to_right + from_right, to_left + from_left);
                let sampled = lower(by_ends, to_middle + (from_right + from_left) / 2.0);
                // The best way may pass between those three points.
                let doubt = if mesh.landmarks.is_cautious { right.distance(left) / 2.0 } else { 0.0 };
                cost = higher(cost, sampled - doubt);
            }
            (estimate, so_far) = (lower(estimate, cost), to_middle);
        }
        for &[start, _] in &mesh.links.teleporters {
            let [.., cost] = node.funnel.costs_by(right, left, start);
            estimate = lower(estimate, cost + self.after_teleporter);
        }
        let toll = if surcharge == 0.0 {
            0.0
        } else {
            surcharge * node.entry.distance(plane::nearest_on_segment(node.entry, right, left))
        };
        toll + estimate + EXTRA_HEURISTIC_WEIGHT * higher(estimate - so_far, 0.0)
    }

    /// The estimate, f, of a path that has cost `so_far` at the end of a link.
    pub fn by_link(&self, mesh: &NavMesh, end: NavPoint, so_far: f32) -> f32 {
        let end = mesh.to_plan(end.pos);
        let direct = self.all.iter().map(|goal| end.distance(goal.point));
        let teleporters = mesh.links.teleporters.iter();
        let teleported = teleporters.map(|&[start, _]| end.distance(start) + self.after_teleporter);
        so_far + (1.0 + EXTRA_HEURISTIC_WEIGHT) * least(direct.chain(teleported))
    }
}

#[inline]
fn least(costs: impl Iterator<Item = f32>) -> f32 {
    costs.fold(f32::MAX, plane::lower)
}
