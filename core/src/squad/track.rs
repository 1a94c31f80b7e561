//! Path preparation for a formation: the leader's path, pushed clear of walls, with the room on each side
//! measured.
//!
//! Klein (2014), section 6.1, pushes the path's corners from walls and marks choke points beforehand. Ours
//! samples the whole path evenly, smooths it after the push, and records the width at every point.

use glam::{Vec2, Vec3, Vec3Swizzles};

use crate::crowd::{level, straight};
use crate::nav::{NavMesh, NavPoint, Waypoint};

/// Metres between points; less than the thinnest wall, once a body's radius is added to it.
const POINT_SPACING: f32 = 0.7;
/// The most, in metres, that the track is moved from a wall.
const MOST_PUSH: f32 = 4.5;
/// The most metres sideways for each metre forward, where the track leads into a choke point.
const FUNNEL: f32 = 0.9;
const SMOOTHING_PASSES: usize = 12;
/// Metres that the outermost slot should keep from a wall.
const WALL_MARGIN: f32 = 0.3;

/// A point of the track.
#[derive(Clone, Copy, Debug)]
pub(super) struct TrackPoint {
    pub at: NavPoint,
    /// Metres from the start. An off-mesh link counts as [`POINT_SPACING`].
    pub along: f32,
    pub right: Vec2,
    /// Metres of ground to the left and to the right, as far as the formation needs them.
    pub room: [f32; 2],
    /// Whether an off-mesh link leads to the next point.
    pub link: bool,
    /// Metres that it should keep from both walls, and metres to the right that it moves to do so.
    clearance: f32,
    push: f32,
}

#[derive(Debug)]
pub(super) struct MarchTrack {
    pub points: Vec<TrackPoint>,
}

impl Default for MarchTrack {
    /// With room for 200 m, so that a patrol's next leg allocates nothing.
    fn default() -> Self {
        Self { points: Vec::with_capacity((200.0 / POINT_SPACING) as usize) }
    }
}

impl MarchTrack {
    /// Lays a track along `corners` for a formation that reaches `half_width` to each side.
    pub fn lay(&mut self, mesh: &NavMesh, corners: impl Iterator<Item = Waypoint>, half_width: f32) {
        self.points.clear();
        for corner in corners {
            self.extend(mesh, corner);
        }
        // Links split the track into stretches, whose ends stay where they are.
        for stretch in self.points.split_inclusive_mut(|point| point.link) {
            let wanted = (half_width + WALL_MARGIN).min(MOST_PUSH);
            survey(mesh, stretch, wanted * 2.0);
            choose_pushes(stretch, wanted);
            for point in stretch.iter_mut().filter(|point| point.push.abs() > 0.01) {
                point.at = mesh.walk(point.at, point.at.pos + level(point.right * point.push)).end;
            }
            survey(mesh, stretch, half_width);
            narrow_at_bends(stretch);
        }
        self.measure();
    }

    fn extend(&mut self, mesh: &NavMesh, corner: Waypoint) {
        let point = |at, link| TrackPoint {
            at,
            along: 0.0,
            right: Vec2::X,
            room: [0.0; 2],
            link,
            clearance: 0.0,
            push: 0.0,
        };
        if let Some(&last) = self.points.last().filter(|last| !last.link) {
            let length = last.at.pos.xz().distance(corner.place.pos.xz());
            let (strides, mut at) = ((length / POINT_SPACING).ceil(), last.at);
            for stride in 1..strides as usize {
                at = mesh.slide(at, last.at.pos.lerp(corner.place.pos, stride as f32 / strides));
                self.points.push(point(at, false));
            }
            if length < 0.01 {
                self.points.pop();
            }
        }
        self.points.push(point(corner.place, corner.link.is_some()));
    }

    fn measure(&mut self) {
        for index in 1..self.points.len() {
            let (before, point) = (self.points[index - 1], &mut self.points[index]);
            let length =
                if before.link { POINT_SPACING } else { before.at.pos.xz().distance(point.at.pos.xz()) };
            point.along = before.along + length.max(1e-3);
            if before.link {
                point.room = [0.0; 2];
                self.points[index - 1].room = [0.0; 2];
            }
        }
    }

    pub fn length(&self) -> f32 {
        self.points.last().map_or(0.0, |last| last.along)
    }

    /// The points from the last one before `from` up to `to`, both in metres along the track.
    pub fn between(&self, from: f32, to: f32) -> &[TrackPoint] {
        let first = self.index(from);
        &self.points[first..=self.index(to).max(first)]
    }

    /// The ground `aside` metres to the right of the track, or the nearest that there is.
    pub fn ground(&self, mesh: &NavMesh, along: f32, aside: f32) -> NavPoint {
        let index = self.index(along);
        let point = &self.points[index];
        let next = self.points.get(index + 1).filter(|_| !point.link).unwrap_or(point);
        let share = ((along - point.along) / (next.along - point.along).max(1e-3)).clamp(0.0, 1.0);
        let beside = |s: &TrackPoint| s.at.pos + level(s.right * aside.clamp(-s.room[0], s.room[1]));
        let ideal = beside(point).lerp(beside(next), share);
        straight(mesh, point.at, ideal).unwrap_or_else(|| mesh.slide(point.at, ideal))
    }

    /// Where the track ends, and the way that it runs there.
    pub fn end(&self) -> (Vec3, Vec2) {
        let last = &self.points[self.index(f32::MAX)];
        (last.at.pos, -last.right.perp())
    }

    fn index(&self, along: f32) -> usize {
        self.points.partition_point(|point| point.along <= along).saturating_sub(1)
    }
}

/// Finds each point's sideways direction, and the room along it up to `reach`.
fn survey(mesh: &NavMesh, stretch: &mut [TrackPoint], reach: f32) {
    for index in 0..stretch.len() {
        let (before, after) = (index.saturating_sub(2), (index + 2).min(stretch.len() - 1));
        let right = (stretch[after].at.pos - stretch[before].at.pos).xz().normalize_or(Vec2::X).perp();
        let at = stretch[index].at;
        let room = |way: Vec3| mesh.walk(at, at.pos + way).end.pos.xz().distance(at.pos.xz());
        stretch[index].room =
            if reach > 0.0 { [-reach, reach].map(|far| room(level(right * far))) } else { [0.0; 2] };
        stretch[index].right = right;
    }
}

/// Pulls the track taut, like a string, between walls that have been moved in by the clearance.
fn choose_pushes(stretch: &mut [TrackPoint], wanted: f32) {
    let last = stretch.len() - 1;
    for (index, point) in stretch.iter_mut().enumerate() {
        let [left, right] = point.room;
        point.clearance = if index == 0 || index == last { 0.0 } else { wanted.min((left + right) / 2.0) };
    }
    for (from, to) in (0..last).map(|i| (i, i + 1)).chain((0..last).rev().map(|i| (i + 1, i))) {
        let slack = FUNNEL * stretch[from].at.pos.distance(stretch[to].at.pos);
        stretch[to].clearance = stretch[to].clearance.min(stretch[from].clearance + slack);
    }
    let pushed = |point: &TrackPoint| point.at.pos.xz() + point.right * point.push;
    for index in (0..SMOOTHING_PASSES).flat_map(|_| (1..last).chain((1..last).rev())) {
        let middle = pushed(&stretch[index - 1]).midpoint(pushed(&stretch[index + 1]));
        let TrackPoint { at, right, room, clearance, push, .. } = &mut stretch[index];
        *push = (middle - at.pos.xz()).dot(*right).max(*clearance - room[0]).min(room[1] - *clearance);
    }
}

/// On the inside of a bend there is no more room than the bend's radius, or slots would run backward.
fn narrow_at_bends(stretch: &mut [TrackPoint]) {
    for index in 1..stretch.len().saturating_sub(1) {
        let (before, after) = (stretch[index - 1], stretch[index + 1]);
        let turn = before.right.perp_dot(after.right);
        let radius = before.at.pos.distance(after.at.pos) / turn.abs().max(1e-4);
        let inside = &mut stretch[index].room[usize::from(turn > 0.0)];
        *inside = inside.min(radius);
    }
}
