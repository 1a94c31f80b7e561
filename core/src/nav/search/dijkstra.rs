//! Walking distances from one point to every corner of the mesh, for the [`landmarks`](super::landmarks).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::Vec2;

use super::funnel::Funnel;
use crate::nav::{NONE, NavMesh, NavPoint};

/// Metres by which a new way to a corner must be shorter to be followed.
const LEAST_GAIN: f32 = 0.1;

/// Dijkstra's search for every corner, over links in both directions.
pub(super) struct Dijkstra<'a> {
    mesh: &'a NavMesh,
    pub distances: Vec<f32>,
    /// Both directions of every link, sorted by region: its two ends, its cost, and the best total so far.
    hops: Vec<(NavPoint, NavPoint, f32, f32)>,
    /// The nodes of the search: a region, the one before it, and the funnel so far.
    waves: Vec<(u32, u32, Funnel)>,
    open: BinaryHeap<Reverse<(u32, usize)>>,
}

impl<'a> Dijkstra<'a> {
    pub fn new(mesh: &'a NavMesh) -> Self {
        let both_ways = |(from, to, cost)| [(from, to, cost, f32::MAX), (to, from, cost, f32::MAX)];
        let mut hops: Vec<_> = mesh.links.baked().flat_map(both_ways).collect();
        hops.sort_by_key(|hop| hop.0.region);
        Self {
            mesh,
            distances: vec![f32::MAX; mesh.corners.len()],
            hops,
            waves: Vec::new(),
            open: BinaryHeap::new(),
        }
    }

    fn push(&mut self, cost: f32, wave: (u32, u32, Funnel)) {
        self.open.push(Reverse((cost.to_bits(), self.waves.len())));
        self.waves.push(wave);
    }

    /// Lowers `distances` to those from `point` in `region`, and calls `reach` for each corner that
    /// improves.
    pub fn spread(&mut self, region: u32, point: Vec2, mut reach: impl FnMut(usize)) {
        let mesh = self.mesh;
        let mut used_hops = Vec::new();
        self.waves.clear();
        self.push(0.0, (region, NONE, Funnel::new(point, 0.0)));
        while let Some(Reverse((_, wave))) = self.open.pop() {
            let (id, behind, funnel) = self.waves[wave];
            let region = &mesh.regions[id as usize];
            let mut gained = 0_u32;
            for (side, corner) in region.sides().enumerate() {
                let cost = funnel.cost_to(mesh.corners[corner]);
                if cost < self.distances[corner] - LEAST_GAIN {
                    self.distances[corner] = cost;
                    gained |= 1 << side;
                    reach(corner);
                }
            }
            for side in 0..region.count {
                let (right, left, beyond) = mesh.side(region, side);
                if beyond != NONE
                    && beyond != behind
                    && gained & (1 << side | 1 << ((side + 1) % region.count)) != 0
                {
                    let mut funnel = funnel;
                    funnel.pass(right, left);
                    self.push(funnel.cost_to(right.midpoint(left)), (beyond, id, funnel));
                }
            }
            let first = self.hops.partition_point(|hop| hop.0.region.0 < id);
            for index in first..self.hops.partition_point(|hop| hop.0.region.0 <= id) {
                let (from, to, toll, best) = self.hops[index];
                let cost = funnel.cost_to(mesh.to_plan(from.pos)) + toll;
                if cost < best - LEAST_GAIN {
                    self.hops[index].3 = cost;
                    used_hops.push(index);
                    self.push(cost, (to.region.0, NONE, Funnel::new(mesh.to_plan(to.pos), cost)));
                }
            }
        }
        used_hops.into_iter().for_each(|index| self.hops[index].3 = f32::MAX);
    }
}
