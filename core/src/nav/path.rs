//! The path corridor, and string pulling through it with the funnel algorithm.
//!
//! A corridor is the list of regions that a search found. As in Detour, it is kept, so that a start or a
//! goal that moves a little needs no new search.

use glam::Vec2;

use super::{Crossing, NONE, NavMesh, NavPoint, RegionId};
use crate::geometry::plane;

/// A place where a path starts, turns, enters or leaves a link, or ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Waypoint {
    /// Where it is.
    pub place: NavPoint,
    /// The link that leads from here to the next waypoint, unless that is a straight walk.
    pub link: Option<Crossing>,
}

/// A region of a corridor, and how it is entered.
#[derive(Clone, Copy, Debug)]
pub(super) struct CorridorStep {
    pub region: u32,
    /// The index of a link's exit, or `NONE` for the portal between `right` and `left`.
    exit: u32,
    right: Vec2,
    left: Vec2,
}

impl CorridorStep {
    pub fn start(region: u32) -> Self {
        Self::link(region, NONE)
    }

    pub fn link(region: u32, exit: u32) -> Self {
        Self { region, exit, right: Vec2::ZERO, left: Vec2::ZERO }
    }

    #[inline]
    pub fn portal(mesh: &NavMesh, from: u32, side: u16) -> Self {
        let (right, left, region) = mesh.side(&mesh.regions[from as usize], side);
        Self { region, exit: NONE, right, left }
    }
}

/// The result of a search: a corridor of regions, and the waypoints of the shortest line through it. Use
/// one again for each search, and searching allocates nothing.
#[doc(alias("path corridor", "string pulling"))]
#[derive(Clone, Debug)]
pub struct Path {
    pub(super) steps: Vec<CorridorStep>,
    waypoints: Vec<Waypoint>,
    pub(super) goal: usize,
    /// The revision of the mesh that it was found in.
    revision: u32,
}

impl Default for Path {
    fn default() -> Self {
        Self { steps: Vec::with_capacity(160), waypoints: Vec::with_capacity(40), goal: 0, revision: 0 }
    }
}

impl Path {
    /// From the start to the end, both included.
    pub fn waypoints(&self) -> &[Waypoint] {
        &self.waypoints
    }

    /// The regions that it passes, in order.
    pub fn corridor(&self) -> impl Iterator<Item = RegionId> {
        self.steps.iter().map(|step| RegionId(step.region))
    }

    /// Metres from waypoint to waypoint.
    pub fn length(&self) -> f32 {
        self.waypoints.windows(2).map(|leg| leg[0].place.pos.distance(leg[1].place.pos)).sum()
    }

    /// The index of the goal that it leads to, or toward.
    pub fn goal(&self) -> usize {
        self.goal
    }

    /// Empties it.
    pub fn clear(&mut self) {
        self.steps.clear();
        self.waypoints.clear();
    }

    /// False once an obstacle has come to block it, or one has gone and may have opened a better way.
    pub fn is_current(&self, mesh: &NavMesh) -> bool {
        let is_open = |leg: &[Waypoint]| match leg[0].link {
            Some(crossing) => mesh.crossings().any(|(open, ..)| open == crossing),
            None => !mesh.walk(leg[0].place, leg[1].place.pos).blocked,
        };
        self.revision == mesh.revision()
            || (self.revision >= mesh.obstacles.opened && self.waypoints.windows(2).all(is_open))
    }

    /// Moves both ends without a search, by keeping the corridor between them. That works while each new
    /// end is in the corridor or a straight walk from the old one. Otherwise it returns false, and the
    /// path is as it was. A goal that has gone far may have a better route that this does not see.
    pub fn retarget(&mut self, mesh: &NavMesh, from: NavPoint, goal: NavPoint) -> bool {
        let Some(end) = self.waypoints.last().map(|end| end.place) else { return false };
        if self.revision != mesh.revision() {
            return false;
        }
        let (from, mut goal) = (mesh.refresh(from), mesh.refresh(goal));
        let find = |steps: &[CorridorStep], region: u32| steps.iter().position(|step| step.region == region);
        let count = self.steps.len();

        // The new head, from `from` to where it first meets the corridor, is written last and then moved.
        self.steps.push(CorridorStep::start(from.region.0));
        if find(&self.steps[..count], from.region.0).is_none() {
            self.extend(mesh, from, self.waypoints[0].place);
        }
        let meeting =
            |index: usize| Some((index + 1 - count, find(&self.steps[..count], self.steps[index].region)?));
        let Some((head, met)) = (count..self.steps.len()).find_map(meeting) else {
            self.steps.truncate(count);
            return false;
        };
        self.steps.truncate(count + head);
        self.steps.rotate_right(head);

        if find(&self.steps[head + met..], goal.region.0).is_none() {
            // On a portal or a corner, the walk may reach the goal in another region that holds it too.
            let reached = self.extend(mesh, end, goal);
            if reached.region != goal.region && reached.pos.distance(goal.pos) > 4.0 * mesh.slack {
                self.steps.truncate(head + count);
                self.steps.drain(..head);
                return false;
            }
            goal.region = reached.region;
        }
        self.steps.drain(head..=head + met);
        // Where the goal came back along the corridor, leave out the loop.
        let mut index = head + count - met - 1;
        while index < self.steps.len() {
            let earlier = find(&self.steps[..index], self.steps[index].region).unwrap_or(index);
            self.steps.drain(earlier + 1..index + 1);
            index = earlier + 1;
        }
        let last = find(&self.steps, goal.region.0).unwrap_or(0);
        self.steps.truncate(last + 1);
        self.straighten(mesh, from, goal);
        true
    }

    /// Appends the regions along a straight walk, and says where it ended.
    fn extend(&mut self, mesh: &NavMesh, from: NavPoint, to: NavPoint) -> NavPoint {
        let (start, aim) = (mesh.to_plan(from.pos), mesh.to_plan(to.pos));
        let hit = mesh.raycast(from.region.0, start, aim, |region, side| {
            self.steps.push(CorridorStep::portal(mesh, region, side))
        });
        mesh.place(hit.region, hit.end)
    }

    /// Writes the waypoints, by string pulling each part of the corridor between links.
    pub(super) fn straighten(&mut self, mesh: &NavMesh, mut from: NavPoint, to: NavPoint) {
        self.revision = mesh.revision();
        self.waypoints.clear();
        let mut first = 1;
        loop {
            let count = self.steps[first..].iter().take_while(|step| step.exit == NONE).count();
            let exit = self.steps.get(first + count).map(|step| &mesh.links.exits[step.exit as usize]);
            let end =
                Waypoint { place: exit.map_or(to, |exit| exit.from), link: exit.map(|exit| exit.crossing) };
            self.waypoints.push(Waypoint { place: from, link: None });
            let [start, aim] = [from, end.place].map(|place| mesh.to_plan(place.pos));
            pull_string(&self.steps[first..first + count], start, aim, mesh.slack, |region, corner| {
                self.waypoints.push(Waypoint { place: mesh.place(region, corner), link: None });
            });
            self.waypoints.push(end);
            let Some(exit) = exit else { return };
            (from, first) = (exit.to, first + count + 1);
        }
    }
}

/// The funnel algorithm: finds the shortest line through `portals`, and calls `bend` at each of its
/// corners.
fn pull_string(
    mut portals: &[CorridorStep],
    mut apex: Vec2,
    end: Vec2,
    slack: f32,
    mut bend: impl FnMut(u32, Vec2),
) {
    // Skip portals that an end lies on: rounding could put the end on the wrong side, and add a false
    // corner.
    let is_on = |step: &CorridorStep, point: Vec2| plane::is_on(step.right, step.left, point, 2.0 * slack);
    while let [first, rest @ ..] = portals
        && is_on(first, apex)
    {
        portals = rest;
    }
    while let [rest @ .., last] = portals
        && is_on(last, end)
    {
        portals = rest;
    }
    let mut next = 0;
    while let Some((corner, portal)) = first_bend(&portals[next..], apex, end, slack / 2.0) {
        bend(portals[next + portal].region, corner);
        (apex, next) = (corner, next + portal + 1);
    }
}

/// Narrows the funnel from `apex` until its sides cross. Returns the corner that the string then bends round,
/// with the index of the last portal that it belongs to.
#[inline]
fn first_bend(portals: &[CorridorStep], apex: Vec2, end: Vec2, slack: f32) -> Option<(Vec2, usize)> {
    // Each side of the funnel is a vector from the apex, with the index of its portal.
    let (mut right, mut left) = ((Vec2::ZERO, 0), (Vec2::ZERO, 0));
    let crosses = |turn: f32, side: Vec2| turn > 0.0 && turn * turn > slack * slack * side.length_squared();
    for index in 0..portals.len() + 1 {
        let (next_right, next_left) = portals.get(index).map_or((end, end), |step| (step.right, step.left));
        let (next_right, next_left) = (next_right - apex, next_left - apex);
        let (right_narrows, left_narrows) =
            (right.0.perp_dot(next_right) >= 0.0, left.0.perp_dot(next_left) <= 0.0);
        if crosses(left.0.perp_dot(next_right), left.0) && right_narrows {
            return Some((portals[left.1].left, left.1));
        }
        if crosses(next_left.perp_dot(right.0), right.0) && left_narrows {
            return Some((portals[right.1].right, right.1));
        }
        right = if right_narrows { (next_right, index) } else { right };
        left = if left_narrows { (next_left, index) } else { left };
    }
    None
}
