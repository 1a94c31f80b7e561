//! The ALT heuristic (A*, landmarks, triangle inequality), which tells a search about walls and stairs
//! ahead.
//!
//! No two places are nearer to each other than the difference of their walking distances from a landmark.
//! Obstacles only make ways longer, so that stays true, and the table is never rebuilt. On a graph, ALT
//! knows the distances of every node. Here they are kept for corners and estimated between them, so now and
//! then a slightly longer route wins.

use std::array::from_fn;

use glam::Vec2;

use super::dijkstra::Dijkstra;
use crate::geometry::plane;
use crate::nav::hierarchy::RegionRole;
use crate::nav::packed::Packed;
use crate::nav::{NONE, NavMesh, NavPoint, bytes};

/// Landmarks come in banks of this many, which fill one SIMD vector.
const BANK: usize = 8;
/// The junctions from which a mesh gets each bank. With fewer, a search is short anyway.
const JUNCTIONS_FOR_BANK: [usize; 2] = [4, 100];
/// Landmarks that are measured before judging whether they help.
const TRIAL_LANDMARKS: usize = 4;
/// If walking distances average under this many times the straight line, landmarks would not help.
const LEAST_DETOUR: f32 = 1.06;
/// The same for a mesh with fewer than this many junctions. There they pay only where ways wind, as between floors.
const FEW_JUNCTIONS: usize = 40;
const LEAST_DETOUR_WITH_FEW: f32 = 1.3;
/// The longest distance is stored as this many units, which fits an `i16`.
const MOST_UNITS: f32 = 30_000.0;

/// The distance from each landmark of a bank, in [`Landmarks::unit`].
type Bank = [i16; BANK];
/// The least and the most that a place may be from each of all the landmarks.
pub(super) type LandmarkDistances = [[Bank; 2]; JUNCTIONS_FOR_BANK.len()];

/// Each part of the level that is joined up in any way has landmarks of its own.
#[derive(Clone, Debug, Default)]
pub(in crate::nav) struct Landmarks {
    /// The banks of each vertex: a point where regions meet.
    vertices: Vec<Bank>,
    /// How many each has; 0 if the mesh is too simple to need landmarks.
    banks: usize,
    /// For each baked corner, 1 more than the number of its vertex; 0 if no portal ends there.
    vertex_at: Packed,
    /// How many corners were measured.
    corners: usize,
    /// The metres in one unit of a stored distance.
    unit: f32,
    /// Whether estimates allow for what lies between corners. With many junctions that would cost a quarter more
    /// search, and with few a wrong turn is a large share of the way.
    pub(super) is_cautious: bool,
}

impl Landmarks {
    /// Measures a mesh that has no obstacles yet.
    pub fn new(mesh: &NavMesh) -> Self {
        let banks = JUNCTIONS_FOR_BANK.iter().filter(|&&least| mesh.junctions >= least).count();
        let Some(columns) = (banks > 0).then(|| measure(mesh, banks * BANK)).flatten() else {
            return Self::default();
        };
        let unit = columns.iter().flatten().copied().fold(1.0, plane::higher) / MOST_UNITS;
        let (vertex_at, count) = number_vertices(mesh);
        let mut vertices = vec![[i16::MAX; BANK]; count * banks];
        for (landmark, column) in columns.iter().enumerate() {
            for (&vertex, distance) in vertex_at.iter().zip(column).filter(|(vertex, _)| **vertex > 0) {
                let least = &mut vertices[(vertex as usize - 1) * banks + landmark / BANK][landmark % BANK];
                *least = (*least).min((distance / unit) as i16);
            }
        }
        Self {
            vertices,
            banks,
            vertex_at: Packed::new(&vertex_at),
            corners: vertex_at.len(),
            unit,
            is_cautious: mesh.junctions < FEW_JUNCTIONS,
        }
    }

    /// The banks of a corner that was measured; none if no portal ends there.
    #[inline(always)]
    fn at(&self, corner: usize) -> &[Bank] {
        let end = self.vertex_at.get(corner) as usize * self.banks;
        &self.vertices[end.saturating_sub(self.banks)..end]
    }

    /// A place's distances, as far as its region's portals tell them.
    pub(super) fn landmark_distances(&self, mesh: &NavMesh, place: NavPoint) -> Option<LandmarkDistances> {
        let region = mesh.regions.get(place.region.index()).filter(|_| self.banks > 0)?;
        let [mut least, mut most] = [0, i16::MAX].map(|bound| [[bound; BANK]; JUNCTIONS_FOR_BANK.len()]);
        let (point, per_metre) = (mesh.to_plan(place.pos), self.unit.recip());
        for corner in mesh.baked_sides(region.baked) {
            let away = (mesh.corners[corner].distance(point) * per_metre) as i16;
            for ((least, most), bank) in least.iter_mut().zip(&mut most).zip(self.at(corner)) {
                *least = from_fn(|landmark| least[landmark].max(bank[landmark] - away));
                *most = from_fn(|landmark| most[landmark].min(bank[landmark].saturating_add(away)));
            }
        }
        let halfway = |bank: usize| from_fn(|landmark| least[bank][landmark].midpoint(most[bank][landmark]));
        let range = |bank| {
            if self.is_cautious { [least[bank], most[bank]] } else { [halfway(bank); 2] }
        };
        (most[0][0] < i16::MAX).then(|| from_fn(range))
    }

    /// Lower bounds on the metres from the two ends of a portal to a place; `None` if they were not measured.
    #[inline(always)]
    pub(super) fn bounds(&self, corners: [usize; 2], place: &LandmarkDistances) -> Option<[f32; 2]> {
        let bound = |corner: usize| f32::from(widest_gap(self.at(corner), place)) * self.unit;
        (corners[0] < self.corners).then(|| [bound(corners[0]), bound(corners[1])])
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.vertices) + self.vertex_at.bytes()
    }
}

/// The most by which a corner's distance from one landmark is sure to differ from a place's.
// The compiler turns this into a few SIMD instructions only while it stands alone.
#[inline(never)]
fn widest_gap(one: &[Bank], other: &LandmarkDistances) -> i16 {
    let widest = |(one, [least, most]): (&Bank, &[Bank; 2])| {
        let gap = |landmark: usize| (least[landmark] - one[landmark]).max(one[landmark] - most[landmark]);
        (0..BANK).map(gap).fold(i16::MIN, i16::max)
    };
    one.iter().zip(other).map(widest).fold(0, i16::max)
}

/// Chooses landmarks, and gives for each its distance to every corner. `None` if they would not help.
fn measure(mesh: &NavMesh, landmarks: usize) -> Option<Vec<Vec<f32>>> {
    let mut dijkstra = Dijkstra::new(mesh);
    let (mut parts, mut part_of) = (0, vec![NONE; mesh.corners.len()]);
    for region in 0..mesh.regions.len() as u32 {
        if part_of[mesh.regions[region as usize].first as usize] == NONE {
            dijkstra.spread(region, mesh.plan(region)[0], |corner| part_of[corner] = parts);
            parts += 1;
        }
    }
    // Farthest-point selection: the first landmark is the corner farthest from an arbitrary start, and each
    // next one the farthest from those before. One down a dead end would tell no more than one at its mouth.
    let candidates =
        || (0..).zip(&mesh.regions).filter(|(_, region)| !matches!(region.role, RegionRole::DeadEnd(_)));
    let mut to_nearest_landmark = dijkstra.distances.clone();
    let (mut columns, mut walked, mut straight) = (Vec::new(), 0.0, 0.0);
    let least_detour = if mesh.junctions < FEW_JUNCTIONS { LEAST_DETOUR_WITH_FEW } else { LEAST_DETOUR };
    for landmark in 0..landmarks {
        if landmark == TRIAL_LANDMARKS && walked < least_detour * straight {
            return None;
        }
        let mut farthest = vec![(-1.0, 0, Vec2::ZERO); parts as usize];
        for (id, region) in candidates() {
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
        walked += dijkstra.distances.iter().sum::<f32>();
        for (least, &distance) in to_nearest_landmark.iter_mut().zip(&dijkstra.distances) {
            *least = if landmark == 0 { distance } else { least.min(distance) };
        }
        columns.push(dijkstra.distances.clone());
    }
    Some(columns)
}

/// Gives one number, from 1, to the corners that are the same point of the same floor, and 0 to those that
/// no other region shares. Also returns the highest number.
fn number_vertices(mesh: &NavMesh) -> (Vec<u32>, usize) {
    let (mut vertex_at, mut count) = (vec![0; mesh.corners.len()], 0);
    let mut fan = Vec::new();
    for first in (0..mesh.corners.len()).filter(|&corner| mesh.across[corner] != NONE) {
        // Turn about the point, through the portal that starts there, until a wall or a numbered corner.
        let mut next = Some(first);
        while let Some(corner) = next.filter(|corner| vertex_at[*corner] == 0 && !fan.contains(corner)) {
            fan.push(corner);
            let beyond = mesh.regions.get(mesh.across[corner] as usize);
            next = beyond.and_then(|beyond| beyond.sides().find(|&c| mesh.corners[c] == mesh.corners[first]));
        }
        let vertex = next.map(|corner| vertex_at[corner]).filter(|&known| known > 0).unwrap_or(count + 1);
        fan.drain(..).for_each(|corner| vertex_at[corner] = vertex);
        count = count.max(vertex);
    }
    (vertex_at, count as usize)
}
