//! Least-squares planes, and the choice of how fine a grid of heights a tile needs.

use std::array::from_fn;

use glam::{Mat2, UVec2, Vec2, Vec3};

use crate::geometry::plane;
use crate::nav::detail::{HeightTile, NODES, TILE};

/// Metres by which a coarse grid may miss the real ground.
pub(super) const TOLERANCE: f32 = 0.04;
/// A miss of more metres than this is a cliff within the tile, which takes a height for every cell.
const CLIFF_ERROR: f32 = 0.4;
/// Metres of unevenness that still count as flat.
pub(super) const FLAT: f32 = 0.01;
/// A grid of 8 squares a side is used only if its error is under this share of that of a grid of 4.
const FINE_ERROR_SHARE: f32 = 0.8;

/// The coarsest grid of heights that passes near every sample.
pub(super) fn fit(samples: &[(UVec2, f32)]) -> HeightTile {
    let slope = FittedPlane::through(samples.iter().map(|(node, height)| node.as_vec2().extend(*height)));
    if samples.iter().all(|(node, height)| (height - slope.at(node.as_vec2())).abs() < FLAT) {
        return HeightTile::new(1, |node| slope.at(node.as_vec2()));
    }
    // Nodes without a sample follow the slope from the nearest one that has, so a ramp stays a plane.
    let mut above_slope = [[f32::NAN; NODES]; NODES];
    for &(node, height) in samples {
        above_slope[node.y as usize][node.x as usize] = height - slope.at(node.as_vec2());
    }
    if samples.len() < NODES * NODES {
        fill_from_nearest(&mut above_slope);
    }
    let height = |node: UVec2| slope.at(node.as_vec2()) + above_slope[node.y as usize][node.x as usize];
    let misses =
        |height_tile: &HeightTile, &(node, height): &(UVec2, f32)| (height_tile.at_cell(node) - height).abs();
    let is_close =
        |height_tile: &HeightTile| samples.iter().all(|sample| misses(height_tile, sample) <= TOLERANCE);
    if let Some(coarse) = [1, 2].into_iter().map(|squares| HeightTile::new(squares, height)).find(is_close) {
        return coarse;
    }
    let judged = |squares| {
        let height_tile = HeightTile::new(squares, height);
        (samples.iter().map(|sample| misses(&height_tile, sample)).fold(0.0, plane::higher), height_tile)
    };
    let (missed, middling) = judged(4);
    if missed <= 2.0 * TOLERANCE {
        return middling;
    }
    // No grid follows stairs exactly, so a finer one is used only if it is clearly better.
    match judged(8) {
        (worst, _) if worst > CLIFF_ERROR => HeightTile::new(TILE as u8, height),
        (worst, fine) if worst < FINE_ERROR_SHARE * missed => fine,
        _ => middling,
    }
}

/// Replaces each NaN by the value that is fewest steps away, in two sweeps (a distance transform).
fn fill_from_nearest(grid: &mut [[f32; NODES]; NODES]) {
    const FAR: u32 = 1 << 24;
    const STEP: u32 = 1 << 16;
    // For each node, the steps to the nearest value, above the index of that value.
    let mut nearest: [[u32; NODES]; NODES] =
        from_fn(|z| from_fn(|x| if grid[z][x].is_nan() { FAR } else { (z * NODES + x) as u32 }));
    let sweep = |before: [u32; NODES], row: &mut [u32; NODES]| {
        *row = from_fn(|x| row[x].min(before[x] + STEP));
        (1..NODES).for_each(|x| row[x] = row[x].min(row[x - 1] + STEP));
        (1..NODES).rev().for_each(|x| row[x - 1] = row[x - 1].min(row[x] + STEP));
        *row
    };
    nearest.iter_mut().fold([FAR; NODES], sweep);
    nearest.iter_mut().rev().fold([FAR; NODES], |before, row| {
        *row = from_fn(|x| row[x].min(before[x] + STEP));
        *row
    });
    let values = grid.as_flattened_mut();
    for (node, nearest) in nearest.as_flattened().iter().enumerate() {
        values[node] = values[(nearest % STEP) as usize];
    }
}

/// The plane of least squares.
pub(super) struct FittedPlane {
    mean: Vec3,
    pub gradient: Vec2,
}

impl FittedPlane {
    /// Fits points given as (x, z, height).
    pub fn through(points: impl ExactSizeIterator<Item = Vec3> + Clone) -> Self {
        // Sums are taken from the first point, so that level ground comes out exactly level.
        let first = points.clone().next().unwrap_or_default();
        let mean =
            first + points.clone().map(|point| point - first).sum::<Vec3>() / points.len().max(1) as f32;
        let moments =
            |(by_x, by_z): (Vec3, Vec3), point: Vec3| (by_x + point * point.x, by_z + point * point.y);
        let (by_x, by_z) = points.map(|point| point - mean).fold((Vec3::ZERO, Vec3::ZERO), moments);
        // The damping keeps the matrix invertible when the points lie in one line.
        let damping = Mat2::IDENTITY * (0.1 + 1e-5 * (by_x.x + by_z.y));
        let spread = Mat2::from_cols(by_x.truncate(), by_z.truncate()) + damping;
        Self { mean, gradient: spread.inverse() * Vec2::new(by_x.z, by_z.z) }
    }

    pub fn at(&self, point: Vec2) -> f32 {
        self.mean.z + self.gradient.dot(point - self.mean.truncate())
    }
}
