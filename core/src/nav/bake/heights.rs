//! Records the height of the ground under each region.

use glam::{IVec2, UVec2, Vec2, Vec3};

use super::cells::{Cell, STEPS};
use super::grow::Grown;
use crate::nav::ground::{Ground, NODES, Relief, TILE};
use crate::nav::{NONE, plane};

/// Squares along the side of a tile, each with the metres by which that grid may miss the real ground.
const GRIDS: [(u8, f32); 4] = [(1, 0.03), (2, 0.04), (4, 0.08), (8, 0.08)];
/// Metres of unevenness that still count as level.
const LEVEL: f32 = 0.01;

pub(super) fn ground(cells: &[Cell], room: &[f32], regions: &[Grown], cell_size: f32) -> Ground {
    let mut surveyor = Surveyor { cells, room, known: vec![NONE; cells.len()], reliefs: Vec::new() };
    let mut ground = Ground::new(cell_size);
    let mut stored = Vec::new();
    for region in regions {
        let (first, width, tiles) = surveyor.tiles_under(region);
        let reliefs = &surveyor.reliefs;
        stored.resize(reliefs.len(), NONE);
        let level = reliefs[tiles[0]].level();
        if let Some(height) = level.filter(|_| tiles.iter().all(|&tile| reliefs[tile].level() == level)) {
            ground.push_level(height);
            continue;
        }
        for &tile in &tiles {
            if stored[tile] == NONE {
                stored[tile] = ground.store(&reliefs[tile]);
            }
        }
        ground.push_tiled(first, width, tiles.iter().map(|&tile| stored[tile]));
    }
    ground.shrink();
    ground
}

struct Surveyor<'a> {
    cells: &'a [Cell],
    room: &'a [f32],
    /// For each cell, the relief that any region may use for it.
    known: Vec<u32>,
    reliefs: Vec<Relief>,
}

impl Surveyor<'_> {
    /// The first tile of a region's box, the box's width, and the relief for each tile in it.
    fn tiles_under(&mut self, region: &Grown) -> (UVec2, u32, Vec<usize>) {
        let size = TILE as f32;
        let (min, max) = plane::extent(&region.corners);
        let [first, last] = [min, max].map(|point| ((point - 0.5) / size).as_uvec2());
        let mut cell = self.walk(region.cells[0], plane::middle(&region.corners).as_ivec2());
        let mut relief = self.relief(cell);
        let (mut tiles, mut part) = (Vec::new(), Vec::new());
        for (x, z) in (first.y..=last.y).flat_map(|z| (first.x..=last.x).map(move |x| (x, z))) {
            let corner = UVec2::new(x, z).as_ivec2() * TILE as i32;
            part.clone_from(&region.corners);
            plane::clip_to_box(&mut part, corner.as_vec2() + 0.25, corner.as_vec2() + size + 0.75);
            if !part.is_empty() {
                cell = self
                    .walk(cell, plane::middle(&part).as_ivec2().clamp(corner, corner + (TILE as i32 - 1)));
                relief = self.relief(cell);
            }
            tiles.push(relief);
        }
        (first, last.x - first.x + 1, tiles)
    }

    /// Steps from cell to cell along a straight line, and so stays on the same floor.
    fn walk(&self, mut cell: u32, to: IVec2) -> u32 {
        let line = (to - self.cells[cell as usize].column()).as_i64vec2();
        loop {
            let here = &self.cells[cell as usize];
            let left = to - here.column();
            let ways = (0..4).filter(|&way| STEPS[way].dot(left) > 0 && here.next[way] != NONE);
            match ways.min_by_key(|&way| line.perp_dot((left - STEPS[way]).as_i64vec2()).abs()) {
                Some(way) => cell = here.next[way],
                None => return cell,
            }
        }
    }

    /// The shape of the floor that a cell lies on, over the cell's tile.
    fn relief(&mut self, seed: u32) -> usize {
        if self.known[seed as usize] != NONE {
            return self.known[seed as usize] as usize;
        }
        let corner = self.cells[seed as usize].column() / TILE as i32 * TILE as i32;
        let mut holders = [[NONE; NODES]; NODES];
        let mut found = Vec::with_capacity(NODES * NODES);
        let start = (self.cells[seed as usize].column() - corner).as_uvec2();
        holders[start.y as usize][start.x as usize] = seed;
        found.push((seed, start));
        let (mut visited, mut overlaps_itself) = (0, false);
        while let Some(&(cell, node)) = found.get(visited) {
            visited += 1;
            for (other, step) in self.cells[cell as usize].next.into_iter().zip(STEPS) {
                let node = node.wrapping_add_signed(step);
                if other == NONE || node.max_element() as usize >= NODES {
                    continue;
                }
                let holder = &mut holders[node.y as usize][node.x as usize];
                if *holder == NONE {
                    *holder = other;
                    found.push((other, node));
                }
                overlaps_itself |= *holder != other;
            }
        }
        // On a tight spiral the nearest turn wins each column, which is right only for this seed.
        if !overlaps_itself {
            for (cell, _) in found.iter().filter(|(_, node)| (node.max_element() as usize) < TILE) {
                self.known[*cell as usize] = self.reliefs.len() as u32;
            }
        }
        let is_trodden = |cell: u32| self.room[cell as usize] > -1.0;
        let any_trodden = found.iter().any(|&(cell, _)| is_trodden(cell));
        let samples = found.iter().filter(|&&(cell, _)| is_trodden(cell) || !any_trodden);
        let samples = samples.map(|&(cell, node)| (node, self.cells[cell as usize].ground));
        self.reliefs.push(fit(&samples.collect::<Vec<_>>()));
        self.reliefs.len() - 1
    }
}

/// The coarsest grid of heights that passes near every sample.
fn fit(samples: &[(UVec2, f32)]) -> Relief {
    let first = samples[0].1;
    if samples.iter().all(|(_, height)| (height - first).abs() < LEVEL) {
        return Relief::new(1, |_| first);
    }
    let slope = Slope::through(samples);
    // Nodes without a sample follow the slope from the nearest one that has, so a ramp stays a plane.
    let mut above_slope = [[f32::NAN; NODES]; NODES];
    let mut spreading: Vec<UVec2> = samples.iter().map(|(node, _)| *node).collect();
    for &(node, height) in samples {
        above_slope[node.y as usize][node.x as usize] = height - slope.at(node);
    }
    let mut visited = 0;
    while let Some(&node) = spreading.get(visited).filter(|_| spreading.len() < NODES * NODES) {
        visited += 1;
        for other in STEPS.map(|step| node.wrapping_add_signed(step)) {
            if (other.max_element() as usize) < NODES
                && above_slope[other.y as usize][other.x as usize].is_nan()
            {
                above_slope[other.y as usize][other.x as usize] =
                    above_slope[node.y as usize][node.x as usize];
                spreading.push(other);
            }
        }
    }
    let height = |node: UVec2| slope.at(node) + above_slope[node.y as usize][node.x as usize];
    let mut best = (f32::MAX, Relief::new(1, height));
    for (squares, tolerance) in GRIDS {
        let relief = Relief::new(squares, height);
        let miss = |&(node, height): &(UVec2, f32)| (relief.at(node.as_vec2() / TILE as f32) - height).abs();
        let worst = samples.iter().map(miss).fold(0.0, f32::max);
        if worst <= tolerance {
            return relief;
        }
        // No grid follows a flight of steps exactly, and a finer one has to earn its memory.
        if worst < 0.8 * best.0 {
            best = (worst, relief);
        }
    }
    best.1
}

/// The plane of least squares.
struct Slope {
    mean: Vec3,
    gradient: Vec2,
}

impl Slope {
    fn through(samples: &[(UVec2, f32)]) -> Self {
        let points = || samples.iter().map(|(node, height)| node.as_vec2().extend(*height));
        let mean = points().sum::<Vec3>() / samples.len() as f32;
        let by_x: Vec3 = points().map(|point| (point - mean) * (point.x - mean.x)).sum();
        let by_z: Vec3 = points().map(|point| (point - mean) * (point.y - mean.y)).sum();
        // The small addition settles samples that lie in one line.
        let spread = glam::Mat2::from_cols(by_x.truncate() + Vec2::X * 0.1, by_z.truncate() + Vec2::Y * 0.1);
        Self { mean, gradient: spread.inverse() * Vec2::new(by_x.z, by_z.z) }
    }

    fn at(&self, node: UVec2) -> f32 {
        self.mean.z + self.gradient.dot(node.as_vec2() - self.mean.truncate())
    }
}
