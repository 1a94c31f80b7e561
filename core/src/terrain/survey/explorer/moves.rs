//! Single moves, and how each is entered in the graph.

use glam::{Vec3, Vec3Swizzles};

use super::search::Search;
use super::{Gait, Mover, Outcome};

/// Places closer than this, in metres, are the same.
pub(super) const SAME: f32 = 0.2;
/// A place is new if the body cannot walk from it to a waypoint within this share of the spacing.
const NEW: f32 = 0.7;
/// The same in a cramped place, where a passage may turn a corner within a stride.
const NEW_IF_CRAMPED: f32 = 0.2;
/// Metres that the body may be from the navmesh, whose outline is rough, and still be on it.
pub(super) const MESH_REACH: f32 = 0.7;

impl<M: Mover> Search<'_, M> {
    /// Whether the body can go straight from one place to the other.
    pub fn gets_to(&mut self, from: Vec3, to: Vec3) -> bool {
        /// Metres. At a ledge or a step, one place has footing at two heights.
        const STEP: f32 = 0.5;
        let is_there = |end: Vec3| end.xz().distance(to.xz()) <= SAME && (end.y - to.y).abs() <= STEP;
        matches!(self.mover.try_move(from, to, Gait::Run), Outcome::Stood(end) if is_there(end))
    }

    /// Tries a move from a waypoint, and enters it. Gives the metres that it went, as seen from above.
    pub fn step(&mut self, origin: usize, direction: Vec3) -> f32 {
        self.step_within(origin, direction, NEW * self.spacing)
    }

    /// A step that tells apart places which are close together.
    pub fn edge(&mut self, origin: usize, direction: Vec3) {
        self.step_within(origin, direction, NEW_IF_CRAMPED * self.spacing);
    }

    fn step_within(&mut self, origin: usize, direction: Vec3, grain: f32) -> f32 {
        let from = self.graph.waypoints[origin].pos;
        let to = from + direction * self.spacing;
        let outcome = self.mover.try_move(from, to, Gait::Run);
        let is_level = |end: Vec3| (end.y - from.y).abs() < SAME / 4.0;
        match outcome {
            // Stopping short on level ground leads nowhere new, and is most of the moves along a wall.
            Outcome::Stood(end) if is_level(end) && end.distance(from) < grain => {}
            // What stopped it later on may be a corner.
            Outcome::Stood(end) if is_level(end) && end.distance(to) > SAME => {
                self.enter_within(origin, outcome, grain)
            }
            _ => self.enter(origin, outcome),
        }
        let (Outcome::Stood(end) | Outcome::Fell(end)) = outcome;
        end.xz().distance(from.xz())
    }

    /// Enters what came of a move from `origin`.
    pub fn enter(&mut self, origin: usize, outcome: Outcome) {
        self.enter_within(origin, outcome, NEW * self.spacing);
    }

    fn enter_within(&mut self, origin: usize, outcome: Outcome, grain: f32) {
        match outcome {
            Outcome::Fell(brink) => self.graph.add_brink(brink),
            Outcome::Stood(end) => {
                let waypoint = self.known(end, grain).unwrap_or_else(|| self.found(end));
                self.graph.connect(origin, waypoint);
            }
        }
    }

    /// The waypoint that can stand for `pos`. Being near is not enough: a thin wall or a ledge may lie between.
    fn known(&mut self, pos: Vec3, grain: f32) -> Option<usize> {
        self.graph.around(pos, grain).into_iter().take(3).find(|&index| {
            let waypoint = self.graph.waypoints[index].pos;
            waypoint.distance(pos) < SAME || self.gets_to(pos, waypoint)
        })
    }

    /// Adds a waypoint, from which six moves are then due.
    pub fn found(&mut self, pos: Vec3) -> usize {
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
                return waypoint.pos.distance(pos) < NEW * self.spacing
                    && (waypoint.pos.y - pos.y).abs() < SAME;
            };
            self.mesh.walk(from, goal.pos).end.pos.distance(goal.pos) < SAME
        })
    }
}
