//! Point location: finds the place on the mesh for a position, with a uniform grid as the spatial index.

use glam::{UVec2, Vec2, Vec3};

use super::mesh::Region;
use super::packed::Packed;
use super::{NONE, NavMesh, NavPoint, RegionId};
use crate::geometry::plane;

/// The share of a height difference, up to one step, that is ignored in choosing the nearest place.
const STEP_DISCOUNT: f32 = 0.9;
/// How many regions [`NavMesh::edges_near`] visits at most.
const MOST_NEAR_REGIONS: usize = 48;

/// A coarse grid that lists the baked regions over each of its squares.
#[derive(Clone, Debug)]
pub(super) struct RegionGrid {
    per_metre: f32,
    last: UVec2,
    /// Where the list of each square starts in `regions`, row by row.
    starts: Packed,
    regions: Packed,
}

impl RegionGrid {
    pub fn new(regions: &[Region], corners: &[Vec2]) -> Self {
        let (_, size) = plane::extent(corners);
        let side =
            (size.x * size.y / (2 * regions.len()).min(256 + regions.len() / 2) as f32).sqrt().max(1.0);
        let last = (size / side).as_uvec2();
        let mut grid =
            Self { per_metre: 1.0 / side, last, starts: Packed::default(), regions: Packed::default() };
        let (mut entries, mut part) = (Vec::new(), Vec::new());
        for region in regions {
            let polygon = &corners[region.sides()];
            let (min, max) = plane::extent(polygon);
            for square in grid.squares(min, max) {
                polygon.clone_into(&mut part);
                plane::clip_to_box(&mut part, square.as_vec2() * side, (square + 1).as_vec2() * side);
                if !part.is_empty() {
                    entries.push((grid.index(square), plane::area(&part), region.baked));
                }
            }
        }
        // The region that covers most of a square is the likeliest to hold a point in it.
        entries.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        let start = |square| entries.partition_point(|entry| entry.0 < square) as u32;
        grid.starts = Packed::new(&(0..grid.index(last) + 2).map(start).collect::<Vec<_>>());
        grid.regions = Packed::new(&entries.iter().map(|entry| entry.2).collect::<Vec<_>>());
        grid
    }

    fn square(&self, point: Vec2) -> UVec2 {
        (point * self.per_metre).as_uvec2().min(self.last)
    }

    fn squares(&self, min: Vec2, max: Vec2) -> impl Iterator<Item = UVec2> + use<> {
        let (first, last) = (self.square(min), self.square(max));
        (first.y..last.y + 1).flat_map(move |z| (first.x..last.x + 1).map(move |x| UVec2::new(x, z)))
    }

    fn index(&self, square: UVec2) -> usize {
        (square.y * (self.last.x + 1) + square.x) as usize
    }

    #[inline]
    fn listed(&self, square: UVec2) -> impl Iterator<Item = u32> {
        let index = self.index(square);
        (self.starts.get(index)..self.starts.get(index + 1)).map(|entry| self.regions.get(entry as usize))
    }

    /// The baked regions that may reach into a box, some of them more than once.
    pub fn near(&self, min: Vec2, max: Vec2) -> impl Iterator<Item = u32> {
        self.squares(min, max).flat_map(|square| self.listed(square))
    }

    pub fn bytes(&self) -> usize {
        self.starts.bytes() + self.regions.bytes()
    }
}

impl NavMesh {
    /// The nearest place on the mesh that is within `reach` metres of `pos`, both across and up or down.
    #[doc(alias("findNearestPoly", "nearest point", "project"))]
    pub fn snap(&self, pos: Vec3, reach: f32) -> Option<NavPoint> {
        // Much farther out, squared distances overflow and every region would seem to hold the point.
        const NOWHERE: f32 = 1e9;
        if !pos.abs().cmplt(Vec3::splat(NOWHERE)).all() {
            return None;
        }
        let point = self.to_plan(pos);
        let step = self.settings.step.min(reach).min(self.settings.height / 2.0);
        for baked in self.grid.listed(self.grid.square(point)) {
            for region in self.pieces(baked) {
                if plane::contains(self.plan(region), point, 0.0) {
                    let place = self.place(region, point);
                    if (place.pos.y - pos.y).abs() <= step {
                        return Some(place);
                    }
                }
            }
        }

        let mut nearest = (f32::INFINITY, None);
        let reach = reach + self.slack;
        // A large region is listed in many squares, and may be cut into many pieces, so skip repeats.
        const TRIED: usize = 32;
        let mut tried = [NONE; TRIED];
        for square in self.grid.squares(point - reach, point + reach) {
            for baked in self.grid.listed(square) {
                if std::mem::replace(&mut tried[baked as usize % TRIED], baked) == baked {
                    continue;
                }
                for region in self.pieces(baked) {
                    let limit = plane::lower(reach * reach, nearest.0);
                    let Some((spot, across)) = plane::nearest_within(point, self.plan(region), limit) else {
                        continue;
                    };
                    let place = self.place(region, spot);
                    let rise = (place.pos.y - pos.y).abs();
                    // A step's height is nearly no distance to someone on foot.
                    let distance = across + (rise - STEP_DISCOUNT * rise.min(step)).powi(2);
                    if rise <= reach && distance < nearest.0 {
                        nearest = (distance, Some(place));
                    }
                }
            }
        }
        nearest.1
    }

    /// The same place in the mesh as it is now, or the nearest one if an obstacle has covered it.
    #[inline]
    pub fn refresh(&self, place: NavPoint) -> NavPoint {
        match self.regions.get(place.region.index()) {
            Some(region) if self.obstacles.is_untouched(region) => place,
            _ => self.find_again(place),
        }
    }

    fn find_again(&self, place: NavPoint) -> NavPoint {
        let point = self.to_plan(place.pos);
        let is_still_there = place.region.index() < self.regions.len()
            && (plane::contains(self.plan(place.region.0), point, 0.0)
                || plane::encloses(self.plan(place.region.0), point, 3.0 * self.slack))
            && (self.place(place.region.0, point).pos.y - place.pos.y).abs() < self.settings.height / 2.0;
        if is_still_there {
            return place;
        }
        let found = [1.0, 4.0, f32::MAX].into_iter().find_map(|reach| self.snap(place.pos, reach));
        // Obstacles cover the whole mesh. Every region is then empty, so any one will do.
        found.unwrap_or(NavPoint { region: RegionId(0), ..place })
    }

    /// Calls `visit` with the ends of each edge of the outline that is within `radius` of a place, on its
    /// own floor. The ends are given at the height of the place. It looks no farther than 48 regions.
    #[doc(alias = "wall segments")]
    pub fn edges_near(&self, place: NavPoint, radius: f32, mut visit: impl FnMut(Vec3, Vec3)) {
        let place = self.refresh(place);
        let point = self.to_plan(place.pos);
        let mut found = [place.region.0; MOST_NEAR_REGIONS];
        let (mut visited, mut count) = (0, 1);
        while visited < count {
            for (a, b, across) in self.plan_sides(found[visited]) {
                if plane::is_beyond(b, a, point, radius)
                    || plane::nearest_on_segment(point, a, b).distance_squared(point) > radius * radius
                {
                    continue;
                }
                if across == NONE {
                    visit(self.to_world(a, place.pos.y), self.to_world(b, place.pos.y));
                } else if count < found.len() && !found[..count].contains(&across) {
                    found[count] = across;
                    count += 1;
                }
            }
            visited += 1;
        }
    }
}
