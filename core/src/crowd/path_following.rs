//! Path following: where on its path a walker aims, and how the path is kept while its goal moves.
//!
//! It is the reactive path following of Leszczynski (2013), section 4.3.7.2, who takes it from Left 4 Dead:
//! aim at the farthest corner that can be reached in a straight line. Ours tests that by raycasts on the
//! navmesh and not by sphere casts, and aims a little wide of corners. Like Detour's path corridor, it
//! moves the end of the path without a new search.

use glam::{Vec2, Vec3, Vec3Swizzles};

use crate::nav::{NavMesh, NavPoint, Path, Waypoint};

/// Metres within which a walker tries the straight line before it asks for a path.
const STRAIGHT_RANGE: f32 = 12.0;
/// Metres from a corner at which it counts as rounded.
const AT_CORNER: f32 = 0.08;
/// The same, even if a raycast says that the next leg is blocked. From farther off, that leg may really
/// catch on the corner.
const ON_CORNER: f32 = 0.001;
/// Metres by which a raycast may end short of its goal, and above or below it, and still have arrived.
const SHORT_BY: f32 = 0.03;
const SAME_FLOOR: f32 = 1.0;
/// A stretched path is searched again once its goal has drifted this many metres, plus this share of its length.
const DRIFT_ALLOWED: f32 = 3.0;
const DRIFT_SHARE: f32 = 0.4;
/// In the trend, the next leg's weight is `TREND_PEAK` less 1 for each `TREND_FADE` metres to the corner,
/// and at most `TREND_MOST`. The present leg's weight is 1.
const TREND_PEAK: f32 = 2.0;
const TREND_FADE: f32 = 3.0;
const TREND_MOST: f32 = 1.5;
/// Metres past the next corner that a later one must lie, to give the onward direction.
const ONWARD_LEG: f32 = 1.0;

/// Whether a body can walk from `from` to `to` in a straight line, and where it then stands.
pub(crate) fn straight(mesh: &NavMesh, from: NavPoint, to: Vec3) -> Option<NavPoint> {
    let end = mesh.walk(from, to).end;
    // Corners lie exactly on the mesh's edge, so a raycast may stop just short of one.
    (end.pos.xz().distance_squared(to.xz()) < SHORT_BY * SHORT_BY && (end.pos.y - to.y).abs() < SAME_FLOOR)
        .then_some(end)
}

#[derive(Debug)]
pub(super) struct PathFollower {
    /// The corners still ahead, the last first.
    corners: Vec<Waypoint>,
    /// The path that they came from, kept for its corridor. Empty for a straight line.
    path: Path,
    /// The length of the path from the next corner on.
    beyond: f32,
    /// Where to walk: the next corner, or a little wide of it.
    aim: Vec3,
    /// The way that the path goes on from the next corner; zero at the end.
    onward: Vec2,
    /// Metres that the goal has moved since the path was searched.
    drift: f32,
    /// Whether the path ends at the goal, rather than at the nearest reachable place.
    pub complete: bool,
}

impl PathFollower {
    /// With room for all but the most winding of paths.
    pub fn new() -> Self {
        let (corners, path) = (Vec::with_capacity(64), Path::default());
        Self { corners, path, beyond: 0.0, aim: Vec3::ZERO, onward: Vec2::ZERO, drift: 0.0, complete: true }
    }

    pub fn clear(&mut self) {
        self.path.clear();
        self.corners.clear();
    }

    /// Takes over a path that was just found, and leaves the old one's memory in its place.
    pub fn adopt(&mut self, path: &mut Path, complete: bool) {
        std::mem::swap(&mut self.path, path);
        (self.drift, self.complete) = (0.0, complete);
        self.read_path();
    }

    /// Makes the route one straight leg.
    pub fn head_for(&mut self, place: NavPoint, complete: bool) {
        self.clear();
        self.corners.push(Waypoint { place, link: None });
        self.complete = complete;
        self.measure();
    }

    /// Whether a change to the mesh may have blocked it, or opened a better way.
    pub fn is_outdated(&self, mesh: &NavMesh) -> bool {
        !self.path.waypoints().is_empty() && !self.path.is_current(mesh)
    }

    pub fn next(&self) -> Option<Waypoint> {
        self.corners.last().copied()
    }

    pub fn end(&self) -> Option<Vec3> {
        self.corners.first().map(|corner| corner.place.pos)
    }

    pub fn points(&self) -> impl Iterator<Item = Vec3> {
        self.corners.iter().rev().map(|corner| corner.place.pos)
    }

    pub fn on_last_leg(&self) -> bool {
        self.corners.len() == 1
    }

    pub fn aim(&self) -> Vec3 {
        self.aim
    }

    /// The general direction of the path from `pos`: a blend of this leg and the next. Walkers who come to
    /// one door from different sides then count as going the same way.
    pub fn trend(&self, pos: Vec3) -> Vec2 {
        let offset = (self.aim - pos).xz();
        let nearness = (TREND_PEAK - offset.length() / TREND_FADE).clamp(0.0, TREND_MOST);
        (offset.normalize_or_zero() + self.onward * nearness).normalize_or_zero()
    }

    /// Metres left to walk from `pos`.
    pub fn remaining(&self, pos: Vec3) -> f32 {
        self.next().map_or(0.0, |next| next.place.pos.xz().distance(pos.xz()) + self.beyond)
    }

    /// Drops the next corner, and returns the one after it.
    pub fn advance(&mut self) -> Option<Waypoint> {
        self.corners.pop();
        self.measure();
        self.next()
    }

    /// Makes the route the straight line to `goal`, if that is short and clear.
    pub fn go_straight(&mut self, mesh: &NavMesh, from: NavPoint, goal: Vec3) -> bool {
        let near = from.pos.distance_squared(goal) < STRAIGHT_RANGE * STRAIGHT_RANGE;
        let end = near.then(|| straight(mesh, from, goal)).flatten();
        end.map(|end| self.head_for(end, true)).is_some()
    }

    /// Moves the end of the path to a goal that has moved, keeping the corridor. Returns whether
    /// that worked; and if so, whether the result can still be trusted to be short.
    pub fn stretch(&mut self, mesh: &NavMesh, from: NavPoint, goal: NavPoint) -> Option<bool> {
        let (next, end) = (self.next()?, self.end().filter(|_| self.complete)?);
        // A walker who has stepped out of the corridor will be back in it at the next corner.
        if !self.path.retarget(mesh, from, goal) && !self.path.retarget(mesh, next.place, goal) {
            return None;
        }
        self.drift += end.distance(goal.pos);
        self.read_path();
        Some(self.drift < DRIFT_ALLOWED + self.remaining(from.pos) * DRIFT_SHARE)
    }

    /// Aims at the farthest corner that the body can walk straight to, swinging up to `room`
    /// wide of it. Returns false if the walker has been pushed out of sight of its path.
    pub fn look_ahead(&mut self, mesh: &NavMesh, from: NavPoint, room: f32) -> bool {
        let mut in_sight = false;
        while let [.., after, Waypoint { place: at, link: None }] = self.corners[..] {
            let short_by = at.pos.xz().distance(from.pos.xz());
            // Just short of a corner, the corner itself may still block the next leg.
            let is_free = || mesh.walk(from, after.place.pos).end.pos.distance(from.pos) > 2.0 * AT_CORNER;
            let rounded = short_by < ON_CORNER || short_by < AT_CORNER && is_free();
            let sees_after = straight(mesh, from, after.place.pos).is_some();
            if !rounded && !sees_after {
                break;
            }
            in_sight = true;
            self.advance();
        }
        let Some(next) = self.next() else { return true };
        if let [.., after, Waypoint { place: at, link: None }] = self.corners[..] {
            let inward = (after.place.pos - at.pos).with_y(0.0).normalize_or_zero();
            let onward = (at.pos - from.pos).with_y(0.0).normalize_or_zero();
            // At a right angle to the next leg, so that from there the next corner is in sight.
            let outward = onward.reject_from_normalized(inward).normalize_or_zero();
            let wide = at.pos.midpoint(mesh.walk(at, at.pos + outward * room * 2.0).end.pos);
            if straight(mesh, from, wide).is_some() {
                self.aim = wide;
                return true;
            }
        }
        self.aim = next.place.pos;
        in_sight || straight(mesh, from, next.place.pos).is_some()
    }

    fn read_path(&mut self) {
        self.corners.clear();
        self.corners.extend(self.path.waypoints().iter().rev());
        self.measure();
    }

    fn measure(&mut self) {
        self.beyond = self.corners.windows(2).map(|leg| leg[0].place.pos.distance(leg[1].place.pos)).sum();
        self.aim = self.next().map_or(self.aim, |next| next.place.pos);
        let further =
            self.points().map(|point| (point - self.aim).xz()).find(|leg| leg.length() > ONWARD_LEG);
        self.onward = further.map_or(Vec2::ZERO, Vec2::normalize);
    }
}
