//! Least-squares planes, and the choice of how fine a grid of heights a tile needs.

use glam::{Mat2, UVec2, Vec2, Vec3};

use super::cells::DIRECTIONS;
use crate::geometry::plane;
use crate::nav::detail::{HeightTile, NODES, TILE};

/// Metres by which a coarse grid may miss the real ground.
pub(super) const TOLERANCE: f32 = 0.04;
/// A miss of more metres than this is a cliff within the tile, which takes a height for every cell.
const CLIFF_ERROR: f32 = 0.4;
/// Metres of unevenness that still count as flat.
const FLAT: f32 = 0.01;
/// A grid of 8 squares a side is used only if its error is under this share of that of a grid of 4.
const FINE_ERROR_SHARE: f32 = 0.8;

/// The coarsest grid of heights that passes near every sample.
pub(super) fn fit(samples: &[(UVec2, f32)]) -> HeightTile {
    let first = samples[0].1;
    if samples.iter().all(|(_, height)| (height - first).abs() < FLAT) {
        return HeightTile::new(1, |_| first);
    }
    let slope = FittedPlane::through(samples.iter().map(|(node, height)| node.as_vec2().extend(*height)));
    if samples.iter().all(|(node, height)| (height - slope.at(node.as_vec2())).abs() < FLAT) {
        return HeightTile::new(1, |node| slope.at(node.as_vec2()));
    }
    // Nodes without a sample follow the slope from the nearest one that has, so a ramp stays a plane.
    let mut above_slope = [[f32::NAN; NODES]; NODES];
    let mut spreading: Vec<UVec2> = samples.iter().map(|(node, _)| *node).collect();
    for &(node, height) in samples {
        above_slope[node.y as usize][node.x as usize] = height - slope.at(node.as_vec2());
    }
    let mut visited = 0;
    while let Some(&node) = spreading.get(visited).filter(|_| spreading.len() < NODES * NODES) {
        visited += 1;
        for other in DIRECTIONS.map(|step| node.wrapping_add_signed(step)) {
            if (other.max_element() as usize) < NODES
                && above_slope[other.y as usize][other.x as usize].is_nan()
            {
                above_slope[other.y as usize][other.x as usize] =
                    above_slope[node.y as usize][node.x as usize];
                spreading.push(other);
            }
        }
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
