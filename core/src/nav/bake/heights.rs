//! Builds the height detail: a plane for each flat region, and tiles of heights for the others.
//!
//! The result is a [`HeightDetail`].

use std::collections::BTreeMap;

use glam::{IVec2, UVec2, Vec2, Vec3};

use super::VoxelLevel;
use super::cells::{DIRECTIONS, FloorCell};
use super::fit::{FLAT, FittedPlane, TOLERANCE, fit};
use super::grow::GrownRegion;
use super::uneven::UnevenTiles;
use crate::geometry::plane;
use crate::nav::NONE;
use crate::nav::detail::{HeightDetail, HeightTile, HeightWriter, NODES, TILE};

/// The width of a tile's grid of nodes with a border round it. It is a power of two, to divide by quickly.
const FRAME: usize = (NODES + 2).next_power_of_two();
const OUTSIDE: u32 = NONE - 1;
/// Cells with less clearance than this, in cells, are too far outside the mesh to count in its heights.
const LEAST_CLEARANCE: f32 = -0.3;
/// An empty tile. Its border is `OUTSIDE`, which stops a flood fill without a bounds test.
const FRAMED: [u32; FRAME * (NODES + 2)] = {
    let (mut nodes, mut index) = ([OUTSIDE; _], 0);
    while index < NODES * NODES {
        nodes[(index / NODES + 1) * FRAME + index % NODES + 1] = NONE;
        index += 1;
    }
    nodes
};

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
        let mut found = [(0, 0); NODES * NODES + 1];
        let (found, overlaps_itself) = flood(self.cells, seed, &mut found);
        let sample = |&(cell, node): &(u32, u32)| (node_at(node), self.cells[cell as usize].ground);
        self.samples.clear();
        for found in found.iter().filter(|(cell, _)| self.clearance[*cell as usize] > LEAST_CLEARANCE) {
            self.samples.push(sample(found));
        }
        if self.samples.is_empty() {
            self.samples.extend(found.iter().map(sample));
        }
        let first = self.samples[0].1;
        let tile = if self.samples.iter().all(|(_, height)| (height - first).abs() < FLAT) {
            self.level_tile(first)
        } else {
            self.height_tiles.push(fit(&self.samples));
            self.height_tiles.len() - 1
        };
        // On a tight spiral two turns share a column. The fit then holds only for this seed, and is not cached.
        if !overlaps_itself {
            for &(cell, _) in found.iter().filter(|(_, node)| (node_at(*node).max_element() as usize) < TILE)
            {
                self.known[cell as usize] = tile as u32 + 1;
            }
        }
        tile
    }
}

/// Fills `found` with the cells of the floor of `seed` within its tile, each with its index in the frame.
/// Returns them, and whether that floor comes back over itself.
fn flood<'f>(
    cells: &[FloorCell],
    seed: u32,
    found: &'f mut [(u32, u32); NODES * NODES + 1],
) -> (&'f [(u32, u32)], bool) {
    let [x, z] = (cells[seed as usize].column() % TILE as i32).to_array();
    let start = (z as usize + 1) * FRAME + x as usize + 1;
    let mut holders = FRAMED;
    (holders[start], found[0]) = (seed, (seed, start as u32));
    let (mut visited, mut count, mut overlaps_itself) = (0, 1, false);
    while visited < count {
        let (cell, node) = (found[visited].0, found[visited].1 as usize);
        visited += 1;
        let beside = [node + 1, node + FRAME, node - 1, node - FRAME];
        for (other, node) in cells[cell as usize].next.into_iter().zip(beside) {
            let holder = holders[node];
            // Whether a cell is new cannot be predicted, so each is written, and counted only if it is.
            found[count] = (other, node as u32);
            count += usize::from((holder == NONE) & (other != NONE));
            holders[node] = std::hint::select_unpredictable(holder == NONE, other, holder);
            overlaps_itself |= (holder != other) & (holder.max(other) < OUTSIDE);
        }
    }
    (&found[..count], overlaps_itself)
}

/// The node of a tile at an index into its frame.
fn node_at(index: u32) -> UVec2 {
    UVec2::new(index % FRAME as u32, index / FRAME as u32) - 1
}
