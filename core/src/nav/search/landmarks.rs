//! The ALT heuristic (A*, landmarks, triangle inequality), which tells a search about walls and stairs
//! ahead.
//!
//! No two places are nearer to each other than the difference of their walking distances from a landmark.
//! Obstacles only make ways longer, so that stays true, and the table is never rebuilt. On a graph, ALT
//! knows the distances of every node. Here they are kept for corners and estimated between them, so now and
//! then a slightly longer route wins.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::Vec2;

use super::funnel::Funnel;
use crate::nav::{NONE, NavMesh, NavPoint, bytes};

const LANDMARKS: usize = 8;
/// With fewer junctions than this, a search is short anyway.
const LEAST_JUNCTIONS: usize = 16;
/// If walking distances average under this many times the straight line, landmarks would not help.
const LEAST_DETOUR: f32 = 1.06;
/// Metres by which a new way to a corner must be shorter to be followed.
const LEAST_GAIN: f32 = 0.1;
/// The longest distance is stored as this many units, which fits an `i16`.
const MOST_UNITS: f32 = 30_000.0;

/// The distance from each landmark, in [`Landmarks::unit`].
pub(super) type LandmarkDistances = [i16; LANDMARKS];

/// Each part of the level that is joined up in any way has landmarks of its own.
#[derive(Clone, Debug, Default)]
pub(in crate::nav) struct Landmarks {
    /// The distances of each baked corner; empty if the mesh is too simple to need landmarks.
    corners: Vec<LandmarkDistances>,
    /// The metres in one unit of a stored distance.
    unit: f32,
}

impl Landmarks {
    /// Measures a mesh that has no obstacles yet.
    pub fn new(mesh: &NavMesh) -> Self {
        if mesh.junction_count() < LEAST_JUNCTIONS + mesh.reachability.islands.len() {
            return Self::default();
        }
        let mut dijkstra = Dijkstra::new(mesh);
        // Farthest-point selection: the first landmark is the corner farthest from an arbitrary start, and
        // each next one the farthest from those before.
        let (mut parts, mut part_of) = (0, vec![NONE; mesh.corners.len()]);
        for region in 0..mesh.regions.len() as u32 {
            if part_of[mesh.regions[region as usize].first as usize] == NONE {
                dijkstra.spread(region, mesh.plan(region)[0], |corner| part_of[corner] = parts);
                parts += 1;
            }
        }
        let mut to_nearest_landmark = dijkstra.distances.clone();
        let (mut columns, mut straight) = (Vec::new(), 0.0);
        for landmark in 0..LANDMARKS {
            let mut farthest = vec![(-1.0, 0, Vec2::ZERO); parts as usize];
            for (id, region) in (0..).zip(&mesh.regions) {
                for corner in region.sides() {
                    let best = &mut farthest[part_of[corner] as usize];
                    if to_nearest_landmark[corner] > best.0 {
                        *best = (to_nearest_landmark[corner], id, mesh.corners[corner]);
                    }
                }
            }
            dijkstra.distances.fill(f32::MAX);
            farthest.iter().for_each(|&(_, region, point)| dijkstra.spread(region, point, |_| ()));
            let from_landmark = |(corner, &part): (&Vec2, &u32)| corner.distance(farthest[part as usize].2);
            straight += mesh.corners.iter().zip(&part_of).map(from_landmark).sum::<f32>();
            for (least, &distance) in to_nearest_landmark.iter_mut().zip(&dijkstra.distances) {
                *least = if landmark == 0 { distance } else { least.min(distance) };
            }
            columns.push(dijkstra.distances.clone());
        }
        if columns.iter().flatten().sum::<f32>() < LEAST_DETOUR * straight {
            return Self::default();
        }
        let unit = columns.iter().flatten().fold(1.0_f32, |most, &distance| most.max(distance)) / MOST_UNITS;
        let landmark_distances =
            |corner: usize| std::array::from_fn(|landmark| (columns[landmark][corner] / unit) as i16);
        Self { corners: (0..mesh.corners.len()).map(landmark_distances).collect(), unit }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.corners.is_empty()
    }

    /// A place's distances: halfway between the least and the most that its region's corners allow.
    pub(super) fn landmark_distances(&self, mesh: &NavMesh, place: NavPoint) -> LandmarkDistances {
        let Some(baked) = mesh.regions.get(place.region.index()).filter(|_| !self.is_empty()) else {
            return LandmarkDistances::default();
        };
        let (mut least, mut most) = ([0; LANDMARKS], [i16::MAX; LANDMARKS]);
        for corner in mesh.baked_sides(baked.baked) {
            let away = (mesh.corners[corner].distance(mesh.to_plan(place.pos)) / self.unit) as i16;
            for (landmark, distance) in self.corners[corner].into_iter().enumerate() {
                least[landmark] = least[landmark].max(distance - away);
                most[landmark] = most[landmark].min(distance.saturating_add(away));
            }
        }
        std::array::from_fn(|landmark| least[landmark].midpoint(most[landmark]))
    }

    /// A lower bound on the metres from a corner to a place; `None` if the corner was not measured.
    #[inline]
    pub(super) fn bound(&self, corner: usize, place: &LandmarkDistances) -> Option<f32> {
        let gaps = self.corners.get(corner)?.iter().zip(place).map(|(a, b)| (a - b).max(b - a));
        Some(f32::from(gaps.fold(0, i16::max)) * self.unit)
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.corners)
    }
}

/// Dijkstra's search for every corner, over links in both directions.
struct Dijkstra<'a> {
    mesh: &'a NavMesh,
    distances: Vec<f32>,
    /// Both directions of every link, sorted by region: its two ends, its cost, and the best total so far.
    hops: Vec<(NavPoint, NavPoint, f32, f32)>,
    /// The nodes of the search: a region, the one before it, and the funnel so far.
    waves: Vec<(u32, u32, Funnel)>,
    open: BinaryHeap<Reverse<(u32, usize)>>,
}

impl<'a> Dijkstra<'a> {
    fn new(mesh: &'a NavMesh) -> Self {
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
    fn spread(&mut self, region: u32, point: Vec2, mut reach: impl FnMut(usize)) {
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
