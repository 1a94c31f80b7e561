//! Moving over the mesh with no search: the navmesh raycast, and sliding along walls. They match Detour's
//! `raycast` and `moveAlongSurface` in purpose.

use glam::{Vec2, Vec3};

use super::{NONE, NavMesh, NavPoint};
use crate::geometry::plane::{self, is_beyond, turn};

/// How many walls one step may slide along.
const MOST_SLIDES: usize = 3;
/// How many regions a ray may pass through as it turns round one corner.
const MOST_REGIONS_AT_CORNER: usize = 32;

/// The result of a navmesh raycast, [`NavMesh::walk`].
#[doc(alias = "raycast hit")]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Walk {
    /// Where it stopped. If it was not blocked, this is the target, at the height of the ground.
    pub end: NavPoint,
    /// Whether it met a wall or a ledge.
    pub blocked: bool,
}

/// The result of a raycast, in plan.
pub(super) struct RaycastHit {
    pub region: u32,
    pub end: Vec2,
    /// The side that stopped it, as a vector from one end to the other.
    pub wall: Option<Vec2>,
}

impl NavMesh {
    /// A raycast along the mesh: goes straight toward `to`, whose height does not matter, until it meets a
    /// wall or a ledge.
    #[doc(alias = "raycast")]
    pub fn walk(&self, from: NavPoint, to: Vec3) -> Walk {
        let from = self.refresh(from);
        let hit = self.raycast(from.region.0, self.to_plan(from.pos), self.to_plan(to), |_, _| ());
        Walk { end: self.place(hit.region, hit.end), blocked: hit.wall.is_some() }
    }

    /// Takes a short step toward `to`, sliding along whatever is in the way.
    #[doc(alias("moveAlongSurface", "move and slide"))]
    pub fn slide(&self, from: NavPoint, to: Vec3) -> NavPoint {
        let from = self.refresh(from);
        let (start, to) = (self.to_plan(from.pos), self.to_plan(to));
        let mut hit = self.raycast(from.region.0, start, to, |_, _| ());
        let mut aim = to;
        for _ in 0..MOST_SLIDES {
            let Some(wall) = hit.wall else { break };
            let along = wall * ((aim - hit.end).dot(wall) / wall.length_squared());
            // In a corner, the second wall would turn the step back on itself.
            if !along.is_finite() || along.dot(to - hit.end) <= self.slack * self.slack {
                break;
            }
            aim = hit.end + along;
            hit = self.raycast(hit.region, hit.end, aim, |_, _| ());
        }
        self.place(hit.region, hit.end)
    }

    /// Follows a line from region to region, and tells `leave` each region and side that it leaves by.
    #[inline]
    pub(super) fn raycast(
        &self,
        mut region: u32,
        mut from: Vec2,
        to: Vec2,
        mut leave: impl FnMut(u32, u16),
    ) -> RaycastHit {
        let stuck = |region, end| RaycastHit { region, end, wall: Some(Vec2::ZERO) };
        if !to.is_finite() || self.regions[region as usize].count == 0 {
            return stuck(region, from);
        }
        // A line enters no region twice, so only rounding could make this run out.
        for _ in 0..self.regions.len() + 8 {
            let Some(side) = self.way_out(region, from, to) else {
                return RaycastHit { region, end: to, wall: None };
            };
            let (a, b, across) = self.side(&self.regions[region as usize], side);
            if across != NONE {
                leave(region, side);
                region = across;
                continue;
            }
            if plane::encloses(self.plan(region), to, 4.0 * self.slack) {
                let is_at_wall = plane::is_on(a, b, to, 4.0 * self.slack);
                return RaycastHit {
                    region,
                    end: if is_at_wall { plane::nearest_on_segment(to, a, b) } else { to },
                    wall: None,
                };
            }
            // A ray parallel to the wall has no single point of crossing, so clamp the point to both
            // segments.
            let meeting = plane::nearest_on_segment(plane::crossing(a, b, from, to), from, to);
            let end = plane::nearest_on_segment(meeting, a, b);
            let is_grazed = |&(corner, _): &(Vec2, bool)| plane::is_on(from, to, corner, 2.0 * self.slack);
            let grazed = [(a, false), (b, true)].into_iter().filter(is_grazed);
            let mut past = grazed.filter_map(|(corner, forward)| {
                self.round_corner(region, side, forward, to, |_, _| ()).map(|_| (corner, forward))
            });
            let Some((corner, forward)) = past.next() else {
                return RaycastHit { region, end, wall: Some(b - a) };
            };
            region = self.round_corner(region, side, forward, to, &mut leave).unwrap_or(region);
            from = corner;
        }
        stuck(region, plane::nearest_in_polygon(from, self.plan(region)))
    }

    /// The side by which a line leaves a region, unless it ends inside.
    #[inline]
    fn way_out(&self, region: u32, from: Vec2, to: Vec2) -> Option<u16> {
        let plan = self.plan(region);
        let (mut best, mut is_beyond_any) = ((f32::INFINITY, None), false);
        for (side, (a, b)) in (0..).zip(plane::ring(plan)) {
            if turn(a, b, to) >= 0.0 {
                continue;
            }
            let (miss, is_clear) =
                (turn(from, to, a).max(-turn(from, to, b)), is_beyond(a, b, to, self.slack));
            if is_clear && miss <= 0.0 {
                return Some(side);
            }
            if (!is_clear, miss) < (!is_beyond_any, best.0) {
                (best, is_beyond_any) = ((miss, Some(side)), is_clear);
            }
        }
        // Testing against the lines of the sides is unreliable past the tip of a thin region, and far along
        // a very short side. So check with a true distance.
        best.1.filter(|_| !plane::encloses(plan, to, 2.0 * self.slack))
    }

    /// Turns about one end of a wall, through the portals that meet there, to the region that opens
    /// toward `to`. Paths run from corner to corner, so a line that only touches one must get past.
    fn round_corner(
        &self,
        mut region: u32,
        mut side: u16,
        forward: bool,
        to: Vec2,
        mut leave: impl FnMut(u32, u16),
    ) -> Option<u32> {
        for turns in 0..MOST_REGIONS_AT_CORNER {
            let here = &self.regions[region as usize];
            let next = (side + if forward { 1 } else { here.count - 1 }) % here.count;
            let is_open = |side| {
                let (a, b, _) = self.side(here, side);
                !is_beyond(a, b, to, self.slack)
            };
            if turns > 0 && is_open(side) && is_open(next) {
                return Some(region);
            }
            let (.., across) = self.side(here, next);
            if across == NONE {
                return None;
            }
            leave(region, next);
            side = self.side_toward(across, region)?;
            region = across;
        }
        None
    }
}
