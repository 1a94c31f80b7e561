//! The nearest reachable place, where a partial path ends when its goal cannot be reached.
//!
//! It is a nearest-neighbour search in a bounding volume hierarchy (BVH), with one tree for each island.

use std::ops::Range;

use glam::{Vec3, Vec3A};

use super::{NavMesh, NavPoint, bytes};
use crate::geometry::{Bounds, plane};
use crate::level::Keys;

/// Regions in a leaf, at most.
const LEAF: usize = 4;

/// For each baked island, a tree of bounding boxes round its regions.
#[derive(Clone, Debug, Default)]
pub(super) struct IslandBvh {
    /// The regions of each island, which are numbered in a row, and where its boxes start.
    islands: Vec<(Range<u32>, u32)>,
    /// The baked regions, ordered so that each box holds a run of them.
    order: Vec<u32>,
    /// Within one tree, the halves of box `n` are boxes `2n + 1` and `2n + 2`.
    boxes: Vec<Bounds>,
}

impl IslandBvh {
    pub fn new(mesh: &NavMesh) -> Self {
        let bounds = |baked: u32| {
            let ((min, max), (low, high)) =
                (plane::extent(mesh.plan(baked)), mesh.ground.height_range(baked, mesh.plan(baked)));
            Bounds::new(mesh.to_world(min, low), mesh.to_world(max, high))
        };
        let mut items: Vec<_> = (0..mesh.regions.len() as u32).map(|baked| (baked, bounds(baked))).collect();
        let island = |item: &(u32, Bounds)| mesh.regions[item.0 as usize].island;
        let mut bvh = Self::default();
        for items in items.chunk_by_mut(|a, b| island(a) == island(b)) {
            let (first, root) = (items[0].0, bvh.boxes.len());
            bvh.islands.push((first..first + items.len() as u32, root as u32));
            bvh.split(items, root, 0);
        }
        bvh.order = items.iter().map(|item| item.0).collect();
        bvh.boxes.shrink_to_fit();
        bvh
    }

    fn split(&mut self, items: &mut [(u32, Bounds)], root: usize, node: usize) {
        let Some(bounds) = Bounds::around(items.iter().flat_map(|(_, b)| [b.min, b.max])) else { return };
        self.boxes.resize(self.boxes.len().max(root + node + 1), bounds);
        self.boxes[root + node] = bounds;
        if items.len() > LEAF {
            let axis = bounds.size().max_position();
            items.sort_by(|a, b| a.1.centre()[axis].total_cmp(&b.1.centre()[axis]));
            let (low, high) = items.split_at_mut(items.len() / 2);
            self.split(low, root, 2 * node + 1);
            self.split(high, root, 2 * node + 2);
        }
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.islands) + bytes(&self.order) + bytes(&self.boxes)
    }
}

/// A branch-and-bound search of the trees, with the best place so far.
struct NearestQuery<'a> {
    mesh: &'a NavMesh,
    pos: Vec3,
    island: u32,
    boxes: &'a [Bounds],
    nearest: NavPoint,
    /// The squared distance from `pos` to `nearest`.
    distance: f32,
}

impl NearestQuery<'_> {
    /// The squared distance from `pos` to a node's box.
    #[inline(always)]
    fn gap(&self, node: usize) -> f32 {
        let [pos, min, max] = [self.pos, self.boxes[node].min, self.boxes[node].max].map(Vec3A::from);
        (pos.clamp(min, max) - pos).to_vec3().length_squared()
    }

    fn descend(&mut self, node: usize, regions: &[u32]) {
        if regions.len() <= LEAF {
            let Bounds { min, max } = self.boxes[node];
            let rise = self.pos.y - plane::lower(plane::higher(self.pos.y, min.y), max.y);
            return regions.iter().for_each(|&baked| self.try_region(baked, rise));
        }
        let (low, high) = regions.split_at(regions.len() / 2);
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
        let mut query = NearestQuery { mesh: self, pos, island, boxes: &[], nearest: from, distance };
        for island in self.reachability.reached(island, keys) {
            let baked = self.regions[self.reachability.islands[island as usize].region as usize].baked;
            let bvh = &self.bvh;
            let (regions, root) = &bvh.islands[bvh.islands.partition_point(|(run, _)| run.end <= baked)];
            (query.island, query.boxes) = (island, &bvh.boxes[*root as usize..]);
            if query.gap(0) < query.distance {
                query.descend(0, &bvh.order[regions.start as usize..regions.end as usize]);
            }
        }
        query.nearest
    }
}
