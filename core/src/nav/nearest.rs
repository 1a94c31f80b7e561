//! The nearest reachable place, where a partial path ends when its goal cannot be reached.
//!
//! It is a nearest-neighbour search in a bounding volume hierarchy (BVH), with one tree for each island.

use glam::{U16Vec3, Vec3, Vec3A};

use super::packed::Packed;
use super::{NavMesh, NavPoint, bytes};
use crate::geometry::{Bounds, plane};
use crate::level::Keys;

/// Regions in a leaf, at most.
const LEAF: usize = 3;
/// The longest side of the whole mesh is this many units, which fits a `u16`.
const MOST_UNITS: f32 = 65_000.0;

/// The lowest and highest corner of a box, in [`IslandBvh::unit`] from [`IslandBvh::origin`].
type QuantisedBox = [U16Vec3; 2];

/// For each baked island, a tree of bounding boxes round its regions.
#[derive(Clone, Debug, Default)]
pub(super) struct IslandBvh {
    /// The number after the last region of each island, as they are numbered in a row, and where its boxes
    /// start.
    islands: Vec<(u32, u32)>,
    /// The baked regions, ordered so that each box holds a run of them.
    order: Packed,
    /// Within one tree, the halves of box `n` are boxes `2n + 1` and `2n + 2`.
    boxes: Vec<QuantisedBox>,
    origin: Vec3,
    /// In metres.
    unit: f32,
}

impl IslandBvh {
    pub fn new(mesh: &NavMesh) -> Self {
        let bounds = |baked: u32| {
            let ((min, max), (low, high)) =
                (plane::extent(mesh.plan(baked)), mesh.ground.height_range(baked, mesh.plan(baked)));
            Bounds::new(mesh.to_world(min, low), mesh.to_world(max, high))
        };
        let bounds: Vec<Bounds> = (0..mesh.regions.len() as u32).map(bounds).collect();
        let Some(all) = Bounds::around(bounds.iter().flat_map(|b| [b.min, b.max])) else {
            return Self::default();
        };
        let (origin, unit) = (all.min, all.size().max_element().max(1.0) / MOST_UNITS);
        let in_units = |corner: Vec3| ((corner - origin) / unit).as_u16vec3();
        let mut items: Vec<_> =
            (0..).zip(bounds.iter().map(|b| [in_units(b.min), in_units(b.max) + 1])).collect();
        let island = |item: &(u32, QuantisedBox)| mesh.regions[item.0 as usize].island;
        let mut bvh = Self { origin, unit, ..Self::default() };
        for items in items.chunk_by_mut(|a, b| island(a) == island(b)) {
            let root = bvh.boxes.len();
            bvh.islands.push((items[0].0 + items.len() as u32, root as u32));
            bvh.split(items, root, 0);
        }
        bvh.order = Packed::new(&items.iter().map(|item| item.0).collect::<Vec<_>>());
        bvh.islands.shrink_to_fit();
        bvh.boxes.shrink_to_fit();
        bvh
    }

    fn split(&mut self, items: &mut [(u32, QuantisedBox)], root: usize, node: usize) {
        let [min, max] =
            items.iter().fold(items[0].1, |[min, max], (_, [low, high])| [min.min(*low), max.max(*high)]);
        self.boxes.resize(self.boxes.len().max(root + node + 1), [min, max]);
        self.boxes[root + node] = [min, max];
        if items.len() > LEAF {
            let axis = (max - min).max_position();
            items.sort_by_key(|(_, [low, high])| low[axis].midpoint(high[axis]));
            let (low, high) = items.split_at_mut(items.len() / 2);
            self.split(low, root, 2 * node + 1);
            self.split(high, root, 2 * node + 2);
        }
    }

    /// The part of `order` that holds a baked region's island, and that island's boxes.
    fn tree_of(&self, baked: u32) -> ([u32; 2], &[QuantisedBox]) {
        let island = self.islands.partition_point(|&(end, _)| end <= baked);
        let (start, (end, root)) =
            (self.islands[..island].last().map_or(0, |before| before.0), self.islands[island]);
        ([start, end], &self.boxes[root as usize..])
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.islands) + self.order.bytes() + bytes(&self.boxes)
    }
}

/// A branch-and-bound search of the trees, with the best place so far.
struct NearestQuery<'a> {
    mesh: &'a NavMesh,
    pos: Vec3,
    island: u32,
    /// `pos` in the units of the boxes.
    in_units: Vec3A,
    boxes: &'a [QuantisedBox],
    nearest: NavPoint,
    /// The squared distance from `pos` to `nearest`.
    distance: f32,
}

impl NearestQuery<'_> {
    /// The metres along each axis from `pos` to a node's box.
    #[inline(always)]
    fn offset(&self, node: usize) -> Vec3 {
        let [min, max] = self.boxes[node];
        ((self.in_units.clamp(min.as_vec3a(), max.as_vec3a()) - self.in_units) * self.mesh.bvh.unit).into()
    }

    #[inline(always)]
    fn gap(&self, node: usize) -> f32 {
        self.offset(node).length_squared()
    }

    /// Searches under a node, which holds the regions from `start` to `end` in the tree's order.
    fn descend(&mut self, node: usize, [start, end]: [u32; 2]) {
        if (end - start) as usize <= LEAF {
            let rise = self.offset(node).y;
            return (start..end)
                .for_each(|slot| self.try_region(self.mesh.bvh.order.get(slot as usize), rise));
        }
        let (low, high) = ([start, start.midpoint(end)], [start.midpoint(end), end]);
        let (mut near, mut far) = ((2 * node + 1, low), (2 * node + 2, high));
        let (mut near_gap, mut far_gap) = (self.gap(near.0), self.gap(far.0));
        if far_gap < near_gap {
            (near, near_gap, far, far_gap) = (far, far_gap, near, near_gap);
        }
        if near_gap < self.distance {
            self.descend(near.0, near.1);
        }
        if far_gap < self.distance {
            self.descend(far.0, far.1);
        }
    }

    /// The region is at least `rise` metres above or below.
    fn try_region(&mut self, baked: u32, rise: f32) {
        let (mesh, point) = (self.mesh, self.mesh.to_plan(self.pos));
        for region in mesh.pieces(baked) {
            let limit = self.distance - rise * rise;
            if mesh.regions[region as usize].island == self.island
                && let Some((spot, _)) = plane::nearest_within(point, mesh.plan(region), limit)
            {
                let place = mesh.place(region, spot);
                if place.pos.distance_squared(self.pos) < self.distance {
                    (self.nearest, self.distance) = (place, place.pos.distance_squared(self.pos));
                }
            }
        }
    }
}

impl NavMesh {
    /// Of all the places that can be reached from `from`, the nearest to `pos`.
    pub fn nearest_reachable(&self, from: NavPoint, pos: Vec3, keys: Keys) -> NavPoint {
        let from = self.refresh(from);
        let island = self.island(from);
        if island == super::NONE || !pos.is_finite() {
            return from;
        }
        let distance = from.pos.distance_squared(pos);
        let in_units = ((pos - self.bvh.origin) / self.bvh.unit).into();
        let mut query =
            NearestQuery { mesh: self, pos, island, in_units, boxes: &[], nearest: from, distance };
        for island in self.reachability.reached(island, keys) {
            let baked = self.regions[self.reachability.islands[island as usize].region as usize].baked;
            let (regions, boxes) = self.bvh.tree_of(baked);
            (query.island, query.boxes) = (island, boxes);
            if query.gap(0) < query.distance {
                query.descend(0, regions);
            }
        }
        query.nearest
    }
}
