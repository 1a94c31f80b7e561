//! Single moves, and how each is recorded in the waypoint graph.

use glam::{Vec3, Vec3Swizzles};

use super::flood::Explorer;
use super::{Gait, Mover, Outcome};

/// Places closer than this, in metres, are the same.
pub(super) const SAME_PLACE: f32 = 0.2;
/// A place is new if the body cannot walk from it to a waypoint within this share of the spacing.
const MERGE_SHARE: f32 = 0.7;
/// The same in a cramped place, where a passage may turn a corner within a stride.
const MERGE_SHARE_IF_CRAMPED: f32 = 0.2;
/// Metres that the body may be from the navmesh, whose outline is rough, and still be on it.
pub(super) const MESH_REACH: f32 = 0.7;

impl<M: Mover> Explorer<'_, M> {
    /// Whether the body can go straight from one place to the other.
    pub fn gets_to(&mut self, from: Vec3, to: Vec3) -> bool {
        /// Metres. At a ledge or a step, one place has footing at two heights.
        const STEP: f32 = 0.5;
        let is_there = |end: Vec3| end.xz().distance(to.xz()) <= SAME_PLACE && (end.y - to.y).abs() <= STEP;
        matches!(self.mover.try_move(from, to, Gait::Run), Outcome::Stood(end) if is_there(end))
    }

    /// Tries a move from a waypoint, and records it. Returns the metres that it went, as seen from above.
    pub fn step(&mut self, origin: usize, direction: Vec3) -> f32 {
        self.step_within(origin, direction, MERGE_SHARE * self.spacing)
    }

    /// The same with a smaller merge radius, for cramped places.
    pub fn fine_step(&mut self, origin: usize, direction: Vec3) {
        self.step_within(origin, direction, MERGE_SHARE_IF_CRAMPED * self.spacing);
    }

    fn step_within(&mut self, origin: usize, direction: Vec3, merge_radius: f32) -> f32 {
        let from = self.graph.waypoints[origin].pos;
        let to = from + direction * self.spacing;
        let outcome = self.mover.try_move(from, to, Gait::Run);
        let is_level = |end: Vec3| (end.y - from.y).abs() < SAME_PLACE / 4.0;
        match outcome {
            // Stopping short on level ground leads nowhere new, and is most of the moves along a wall.
            Outcome::Stood(end) if is_level(end) && end.distance(from) < merge_radius => {}
            // A move that was blocked farther on may have ended at a corner, so use the given radius.
            Outcome::Stood(end) if is_level(end) && end.distance(to) > SAME_PLACE => {
                self.record_within(origin, outcome, merge_radius)
            }
            _ => self.record(origin, outcome),
        }
        let (Outcome::Stood(end) | Outcome::Fell(end)) = outcome;
        end.xz().distance(from.xz())
    }

    /// Records the outcome of a move from `origin`: a fall, or an edge to a new or known waypoint.
    pub fn record(&mut self, origin: usize, outcome: Outcome) {
        self.record_within(origin, outcome, MERGE_SHARE * self.spacing);
    }

    fn record_within(&mut self, origin: usize, outcome: Outcome, merge_radius: f32) {
        match outcome {
            Outcome::Fell(fall) => self.graph.add_fall(fall),
            Outcome::Stood(end) => {
                let waypoint = self.known(end, merge_radius).unwrap_or_else(|| self.add_waypoint(end));
                self.graph.connect(origin, waypoint);
            }
        }
    }

    /// An existing waypoint that `pos` can be merged with. The body must be able to walk to it, since a
    /// thin wall or a ledge may lie between.
    fn known(&mut self, pos: Vec3, merge_radius: f32) -> Option<usize> {
        self.graph.around(pos, merge_radius).into_iter().take(3).find(|&index| {
            let waypoint = self.graph.waypoints[index].pos;
            waypoint.distance(pos) < SAME_PLACE || self.gets_to(pos, waypoint)
        })
    }

    /// Adds a waypoint, from which six moves are then due.
    pub fn add_waypoint(&mut self, pos: Vec3) -> usize {
        let index = self.graph.add(pos, self.mesh.snap(pos, MESH_REACH));
        self.due.push_back(index);
        index
    }

    /// The waypoints from which the navmesh expects a straight walk to `pos`, nearest first.
    pub fn approaches(&self, pos: Vec3, spacings: f32) -> impl Iterator<Item = usize> {
        let goal = self.mesh.snap(pos, MESH_REACH);
        self.graph.around(pos, spacings * self.spacing).into_iter().filter(move |&index| {
            let waypoint = &self.graph.waypoints[index];
            let (Some(from), Some(goal)) = (waypoint.on_mesh, goal) else {
                return waypoint.pos.distance(pos) < MERGE_SHARE * self.spacing
                    && (waypoint.pos.y - pos.y).abs() < SAME_PLACE;
            };
            self.mesh.walk(from, goal.pos).end.pos.distance(goal.pos) < SAME_PLACE
        })
    }
}
