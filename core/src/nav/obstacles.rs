//! Dynamic obstacles, by navmesh carving: walls that can be blown up, and whatever is found or put down.
//!
//! Only the regions that an obstacle touches change, as in Leszczynski (2013, section 4.3.4). That method
//! removes them and grows new ones. We clip them and keep the baked shapes, so removing an obstacle
//! restores the mesh exactly.

use std::collections::BTreeMap;
use std::ops::Range;

use glam::Vec2;

use super::carve::{self, CarvedPiece, HalfPlane, PortalCandidate, SideLine};
use super::mesh::Region;
use super::{NONE, NavMesh, Obstacle};
use crate::geometry::plane;

/// An obstacle that has been added to a mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObstacleId(u32);

/// A baked region that obstacles have changed, or whose neighbour they have.
#[derive(Clone, Debug)]
struct CarvedRegion {
    /// Where its baked sides are.
    sides: Range<usize>,
    obstacles: Vec<ObstacleId>,
    pieces: Vec<CarvedPiece>,
    /// The first piece keeps the baked region's number; these are the numbers of the rest.
    further: Range<u32>,
}

#[derive(Clone, Debug)]
pub(super) struct Obstacles {
    pub baked_regions: usize,
    baked_sides: usize,
    faces: BTreeMap<ObstacleId, Vec<HalfPlane>>,
    changed: BTreeMap<u32, CarvedRegion>,
    revision: u32,
    /// The revision at which an obstacle was last removed.
    pub opened: u32,
}

impl Obstacles {
    pub fn new(baked_regions: usize, baked_sides: usize) -> Self {
        Self {
            baked_regions,
            baked_sides,
            faces: BTreeMap::new(),
            changed: BTreeMap::new(),
            revision: 0,
            opened: 0,
        }
    }

    /// Whether a region is just as it was baked.
    pub fn is_untouched(&self, region: &Region) -> bool {
        (region.first as usize) < self.baked_sides
    }

    pub fn bytes(&self) -> usize {
        let pieces = self.changed.values().flat_map(|changed| &changed.pieces).map(super::bytes);
        pieces.chain(self.faces.values().map(super::bytes)).sum::<usize>()
            + self.changed.len() * size_of::<CarvedRegion>()
    }
}

impl NavMesh {
    /// Goes up whenever an obstacle changes the mesh.
    pub fn revision(&self) -> u32 {
        self.obstacles.revision
    }

    /// Blocks the ground that an obstacle stands on or hangs low over. Only the regions that it touches
    /// are cut anew. One that is no higher than a step blocks nothing.
    #[doc(alias = "carve")]
    pub fn add_obstacle(&mut self, obstacle: Obstacle) -> ObstacleId {
        let id = self.cut_out(&obstacle);
        self.lay_pieces();
        id
    }

    /// Carves the obstacle out of the pieces. The mesh itself does not change until [`Self::lay_pieces`].
    pub(super) fn cut_out(&mut self, obstacle: &Obstacle) -> ObstacleId {
        self.obstacles.revision += 1;
        let id = ObstacleId(self.obstacles.revision);
        let faces = obstacle.faces(self.origin, self.settings.radius.max(0.01));
        let (min, max) = plane::extent(&obstacle.footprint);
        let margin = 2.0 * self.settings.radius;
        let mut touched: Vec<u32> =
            self.grid.near(min - self.origin - margin, max - self.origin + margin).collect();
        touched.sort_unstable();
        touched.dedup();
        touched.retain(|&baked| self.is_blocked(baked, obstacle, &faces));
        for baked in touched {
            for side in self.baked_sides(baked) {
                if self.across[side] != NONE {
                    self.note_change(self.across[side]);
                }
            }
            let changed = self.note_change(baked);
            changed.obstacles.push(id);
            cut(&mut changed.pieces, baked, id, &faces);
        }
        self.obstacles.faces.insert(id, faces);
        id
    }

    /// Gives back the ground under an obstacle. Removing one twice does nothing.
    pub fn remove_obstacle(&mut self, id: ObstacleId) {
        if self.obstacles.faces.remove(&id).is_none() {
            return;
        }
        let mut all = std::mem::take(&mut self.obstacles.changed);
        for (&baked, changed) in all.iter_mut().filter(|(_, changed)| changed.obstacles.contains(&id)) {
            changed.obstacles.retain(|&other| other != id);
            changed.pieces = vec![self.whole_piece(baked, changed.sides.clone())];
            for other in &changed.obstacles {
                cut(&mut changed.pieces, baked, *other, &self.obstacles.faces[other]);
            }
        }
        let is_cut = |baked: &u32| all.get(baked).is_some_and(|changed| !changed.obstacles.is_empty());
        let is_mended =
            |baked: &u32| !is_cut(baked) && !self.across[all[baked].sides.clone()].iter().any(is_cut);
        let mended: Vec<u32> = all.keys().copied().filter(is_mended).collect();
        for (baked, changed) in all.extract_if(.., |baked, _| mended.binary_search(baked).is_ok()) {
            self.regions[baked as usize] = Region::new(changed.sides, baked);
        }
        self.obstacles.changed = all;
        self.obstacles.revision += 1;
        self.obstacles.opened = self.obstacles.revision;
        self.lay_pieces();
    }

    /// The regions that a baked region now consists of.
    #[inline(always)]
    pub(super) fn pieces(&self, baked: u32) -> impl Iterator<Item = u32> + use<> {
        let region = &self.regions[baked as usize];
        let mut further = if self.obstacles.is_untouched(region) { 0..0 } else { self.further_pieces(baked) };
        let first = if region.count > 0 { Some(baked) } else { further.next() };
        std::iter::successors(first, move |_| further.next())
    }

    #[cold]
    fn further_pieces(&self, baked: u32) -> Range<u32> {
        self.obstacles.changed[&baked].further.clone()
    }

    pub(super) fn baked_sides(&self, baked: u32) -> Range<usize> {
        self.obstacles.changed.get(&baked).map_or(self.regions[baked as usize].sides(), |c| c.sides.clone())
    }

    /// Whether the obstacle overlaps a baked region in plan, at a height where it stops the body.
    fn is_blocked(&self, baked: u32, obstacle: &Obstacle, faces: &[HalfPlane]) -> bool {
        let mut under = self.corners[self.baked_sides(baked)].to_vec();
        faces.iter().for_each(|face| plane::clip(&mut under, face.normal, face.offset));
        let blocked = obstacle.bottom - self.settings.height..obstacle.top - self.settings.step;
        let heights = under
            .iter()
            .copied()
            .chain([plane::middle(&under)])
            .map(|point| self.ground.height(baked, point));
        !under.is_empty() && {
            let (low, high) = plane::min_max(heights);
            low < blocked.end && high > blocked.start
        }
    }

    fn whole_piece(&self, baked: u32, sides: Range<usize>) -> CarvedPiece {
        let line = |other: u32| {
            if other == NONE {
                SideLine::Outline
            } else {
                SideLine::Portal(baked.min(other), baked.max(other))
            }
        };
        sides.map(|side| (self.corners[side], line(self.across[side]))).collect()
    }

    /// The record of a baked region's pieces, which starts as one whole piece.
    fn note_change(&mut self, baked: u32) -> &mut CarvedRegion {
        let sides = self.baked_sides(baked);
        let pieces = vec![self.whole_piece(baked, sides.clone())];
        self.obstacles.changed.entry(baked).or_insert(CarvedRegion {
            sides,
            obstacles: Vec::new(),
            pieces,
            further: 0..0,
        })
    }

    /// Writes the pieces after the baked regions, with the portals between them.
    pub(super) fn lay_pieces(&mut self) {
        let Self { regions, corners, across, obstacles, .. } = self;
        regions.truncate(obstacles.baked_regions);
        corners.truncate(obstacles.baked_sides);
        across.truncate(obstacles.baked_sides);
        for (&baked, changed) in &mut obstacles.changed {
            let (first, covered) = (regions.len(), Region::new(corners.len()..corners.len(), baked));
            regions[baked as usize] = covered;
            regions.resize(first + changed.pieces.len().saturating_sub(1), covered);
            changed.further = first as u32..regions.len() as u32;
        }
        let numbered = || {
            obstacles.changed.iter().flat_map(|(&baked, changed)| {
                std::iter::once(baked).chain(changed.further.clone()).zip(&changed.pieces)
            })
        };
        let borders_of = |(region, piece)| {
            plane::ring::<(Vec2, SideLine)>(piece).map(move |((a, line), (b, _))| PortalCandidate {
                line,
                region,
                ends: [a, b],
            })
        };
        let mut borders: Vec<PortalCandidate> =
            numbered().flat_map(|(region, piece)| borders_of((region, piece))).collect();
        borders.retain(|border| border.line != SideLine::Outline);
        borders.sort_by_key(|border| border.line);
        for (region, piece) in numbered() {
            let (first, baked) = (corners.len(), regions[region as usize].baked);
            let mut stretch = |corner, beyond| {
                corners.push(corner);
                across.push(beyond);
            };
            for border in borders_of((region, piece)) {
                match border.line {
                    SideLine::Portal(a, b) if !obstacles.changed.contains_key(&(a + b - baked)) => {
                        stretch(border.ends[0], a + b - baked);
                    }
                    line => {
                        let from = &borders[borders.partition_point(|other| other.line < line)..];
                        let count = from.iter().take_while(|other| other.line == line).count();
                        carve::divide(border.ends, &from[..count], &mut stretch);
                    }
                }
            }
            regions[region as usize] = Region::new(first..corners.len(), baked);
        }
        self.reconnect();
    }
}

fn cut(pieces: &mut Vec<CarvedPiece>, baked: u32, obstacle: ObstacleId, faces: &[HalfPlane]) {
    for piece in std::mem::take(pieces) {
        match carve::subtract(&piece, faces, |face| SideLine::Cut { baked, obstacle, face }) {
            Some(left) => pieces.extend(left),
            None => pieces.push(piece),
        }
    }
}
