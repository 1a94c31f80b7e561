//! Builds the height detail: a plane for each flat region, and tiles of heights for the others.
//!
//! The result is a [`HeightDetail`].

use std::collections::BTreeMap;

use glam::{IVec2, UVec2, Vec2, Vec3};

use super::VoxelLevel;
use super::cells::{DIRECTIONS, FloorCell};
use super::fit::{FLAT, FittedPlane, TOLERANCE, fit};
use super::grow::GrownRegion;
use super::patch::FloorPatch;
use super::uneven::UnevenTiles;
use crate::geometry::plane;
use crate::nav::NONE;
use crate::nav::detail::{HeightDetail, HeightTile, HeightWriter, NODES, TILE};

/// Cells with less clearance than this, in cells, are too far outside the mesh to count in its heights.
const LEAST_CLEARANCE: f32 = -0.3;

pub(super) fn ground(voxels: &VoxelLevel, regions: &[GrownRegion]) -> HeightDetail {
    let &VoxelLevel { ref uneven, ref cells, ref clearance, cell: cell_size, .. } = voxels;
    let mut builder = DetailBuilder {
        cells,
        clearance,
        known: vec![0; cells.len()],
        uneven,
        level_tiles: BTreeMap::new(),
        height_tiles: Vec::new(),
        samples: Vec::new(),
        flooded: Vec::new(),
    };
    let mut ground = HeightWriter::default();
    let (mut stored, mut samples) = (Vec::new(), Vec::new());
    for region in regions {
        let (min, max) = plane::extent(&region.corners);
        let [first, last] = [min, max].map(|point| ((point - 0.5) / TILE as f32).as_uvec2());
        if !tiles_between(first, last).any(|tile| builder.uneven.holds(tile)) {
            ground.push_plane(cells[region.cells[0] as usize].ground, Vec2::ZERO);
            continue;
        }
        let tiles = builder.tiles_under(region, tiles_between(first, last), &mut samples);
        let height_tiles = &builder.height_tiles;
        stored.resize(height_tiles.len(), NONE);
        let slope = FittedPlane::through(samples.iter().copied());
        if samples.iter().all(|sample| (slope.at(sample.truncate()) - sample.z).abs() <= TOLERANCE / 2.0) {
            ground.push_plane(slope.at(Vec2::ZERO), slope.gradient / cell_size);
            continue;
        }
        for &tile in &tiles {
            if stored[tile] == NONE {
                stored[tile] = ground.store(&height_tiles[tile]);
            }
        }
        ground.push_tiled(first, last.x - first.x + 1, tiles.iter().map(|&tile| stored[tile]));
    }
    ground.finish(cell_size)
}

/// The tiles of a box, row by row.
fn tiles_between(first: UVec2, last: UVec2) -> impl Iterator<Item = UVec2> {
    (first.y..last.y + 1).flat_map(move |z| (first.x..last.x + 1).map(move |x| UVec2::new(x, z)))
}

struct DetailBuilder<'a> {
    cells: &'a [FloorCell],
    clearance: &'a [f32],
    /// For each cell, 1 more than the index in `height_tiles` of the tile that was fitted to it, or 0.
    known: Vec<u32>,
    uneven: &'a UnevenTiles,
    /// The index in `height_tiles` of the level tile at each height, by the bits of the height.
    level_tiles: BTreeMap<u32, usize>,
    height_tiles: Vec<HeightTile>,
    /// Scratch: nodes of a tile, and the ground there.
    samples: Vec<(UVec2, f32)>,
    /// Scratch for the flood fill.
    flooded: Vec<(u32, usize)>,
}

impl DetailBuilder<'_> {
    /// Returns the index in `height_tiles` of a region's floor in each tile of its bounding box. Fills
    /// `samples` with the points at which the ground may bend, as (x, z, height).
    fn tiles_under(
        &mut self,
        region: &GrownRegion,
        bounding_box: impl Iterator<Item = UVec2>,
        samples: &mut Vec<Vec3>,
    ) -> Vec<usize> {
        samples.clear();
        let size = TILE as f32;
        let mut cell = self.walk(region.cells[0], plane::middle(&region.corners).as_ivec2());
        let mut height_tile = self.height_tile(cell);
        let (mut tiles, mut part) = (Vec::new(), Vec::new());
        for tile in bounding_box {
            let corner = tile.as_ivec2() * TILE as i32;
            part.clone_from(&region.corners);
            plane::clip_to_box(&mut part, corner.as_vec2() + 0.25, corner.as_vec2() + size + 0.75);
            if !part.is_empty() {
                cell = self
                    .walk(cell, plane::middle(&part).as_ivec2().clamp(corner, corner + (TILE as i32 - 1)));
                height_tile = self.height_tile(cell);
                let (shape, start) = (&self.height_tiles[height_tile], corner.as_vec2() + 0.5);
                let nodes = shape.nodes().map(|node| start + node * size);
                let points =
                    nodes.filter(|&node| plane::contains(&part, node, 0.0)).chain(part.iter().copied());
                samples.extend(points.map(|point| point.extend(shape.at((point - start) / size))));
            }
            tiles.push(height_tile);
        }
        tiles
    }

    /// Steps from cell to cell along a straight line, and so stays on the same floor.
    fn walk(&self, mut cell: u32, to: IVec2) -> u32 {
        let line = (to - self.cells[cell as usize].column()).as_i64vec2();
        loop {
            let here = &self.cells[cell as usize];
            let left = to - here.column();
            let directions = (0..4)
                .filter(|&direction| DIRECTIONS[direction].dot(left) > 0 && here.next[direction] != NONE);
            match directions
                .min_by_key(|&direction| line.perp_dot((left - DIRECTIONS[direction]).as_i64vec2()).abs())
            {
                Some(direction) => cell = here.next[direction],
                None => return cell,
            }
        }
    }

    /// The index in `height_tiles` of a level tile. All those at one height are one.
    fn level_tile(&mut self, height: f32) -> usize {
        *self.level_tiles.entry(height.to_bits()).or_insert_with(|| {
            self.height_tiles.push(HeightTile::new(1, |_| height));
            self.height_tiles.len() - 1
        })
    }

    /// Flood-fills the floor of `seed` within its tile and fits a height tile to it. Returns the index in
    /// `height_tiles`.
    fn height_tile(&mut self, seed: u32) -> usize {
        if let Some(known) = self.known[seed as usize].checked_sub(1) {
            return known as usize;
        }
        let cell = &self.cells[seed as usize];
        if !self.uneven.holds(cell.column().as_uvec2() / TILE as u32) {
            return self.level_tile(cell.ground);
        }
        let patch = FloorPatch::flood(self.cells, seed, &mut self.flooded);
        self.samples.clear();
        patch.for_each(NODES, |node, cell| {
            if self.clearance[cell] > LEAST_CLEARANCE {
                self.samples.push((node, self.cells[cell].ground));
            }
        });
        if self.samples.is_empty() {
            patch.for_each(NODES, |node, cell| self.samples.push((node, self.cells[cell].ground)));
        }
        let first = self.samples[0].1;
        let tile = if self.samples.iter().all(|(_, height)| (height - first).abs() < FLAT) {
            self.level_tile(first)
        } else {
            self.height_tiles.push(fit(&self.samples));
            self.height_tiles.len() - 1
        };
        // On a tight spiral two turns share a column. The fit then holds only for this seed, and is not cached.
        if !patch.overlaps_itself {
            patch.for_each(TILE, |_, cell| self.known[cell] = tile as u32 + 1);
        }
        tile
    }
}
