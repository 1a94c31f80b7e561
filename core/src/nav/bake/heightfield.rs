//! The solid heightfield: the level's triangles as spans in the columns of a voxel grid.
//!
//! Recast rounds its spans to whole voxels and merges those that overlap. Ours keep exact heights and their
//! own triangle, so that later stages can measure to the real surface.

use std::cmp::Ordering;

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::rasterise::{ClippedTriangle, Rasteriser};
use crate::geometry::{Bounds, Triangle, portable};
use crate::nav::{BakeError, BakeSettings};

/// Limits on a bake's time and memory.
const MOST_COLUMNS: u64 = 16_000_000;
const MOST_SPANS: u64 = 40_000_000;
/// Empty columns round the level. The fraction keeps walls at round coordinates off the grid's lines.
const MARGIN: f32 = 2.37;
/// A face whose unit normal has no more Y than this is a wall: about 73 degrees or steeper.
const LEAST_UP: f32 = 0.3;

/// Which way a span's triangle faces.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Facing {
    /// Up, and level enough to stand on.
    Floor,
    /// Up, but too steep.
    Steep,
    /// Sideways or down.
    Wall,
}

/// The part of one triangle that lies in one column, as a range of heights.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub low: f32,
    pub high: f32,
    pub triangle: u32,
    pub facing: Facing,
}

/// The spans of every column. X and Z are in cells from `origin`; heights stay in metres.
pub(super) struct Heightfield {
    pub origin: Vec2,
    pub width: usize,
    pub depth: usize,
    triangles: Vec<Triangle>,
    /// Where each column's spans start in `spans`, row by row.
    starts: Vec<u32>,
    spans: Vec<Span>,
}

impl Heightfield {
    pub fn new(triangles: &[Triangle], settings: &BakeSettings) -> Result<Self, BakeError> {
        if let Some(index) = triangles.iter().position(|t| !t.iter().all(|corner| corner.is_finite())) {
            return Err(BakeError::NotFinite(index));
        }
        let bounds = Bounds::around(triangles.iter().flatten().copied()).ok_or(BakeError::NoGround)?;
        let origin = bounds.min.xz() - MARGIN * settings.cell;
        let size = ((bounds.max.xz() - origin) / settings.cell + MARGIN).ceil();
        within(u64::from(u16::MAX), size.max_element())?;
        within(MOST_COLUMNS, size.x * size.y)?;

        let to_grid = |p: Vec3| ((p - Vec3::new(origin.x, 0.0, origin.y)) / settings.cell).with_y(p.y);
        let level_enough = portable::direction(settings.slope.to_radians()).x - 1e-4;
        let (triangles, facings): (Vec<Triangle>, Vec<Facing>) = triangles
            .iter()
            .filter_map(|&[a, b, c]| {
                let facing = match (b - a).cross(c - a).try_normalize()?.y {
                    up if up >= level_enough => Facing::Floor,
                    up if up > LEAST_UP => Facing::Steep,
                    _ => Facing::Wall,
                };
                Some(([a, b, c].map(to_grid), facing))
            })
            .unzip();
        let expected = triangles.iter().map(columns_touched).sum::<f64>() as f32;
        within(MOST_SPANS, expected)?;

        let (width, depth) = (size.x as usize, size.y as usize);
        let (starts, spans) = (vec![0], Vec::with_capacity(expected as usize));
        let mut heightfield = Self { origin, width, depth, triangles, starts, spans };
        heightfield.rasterise(&facings);
        Ok(heightfield)
    }

    /// The spans in a column, lowest first.
    pub fn column(&self, x: usize, z: usize) -> &[Span] {
        let column = z * self.width + x;
        &self.spans[self.starts[column] as usize..self.starts[column + 1] as usize]
    }

    /// The span's triangle, clipped to its column.
    pub fn shape(&self, span: &Span, x: usize, z: usize) -> ClippedTriangle {
        let (x, z) = (x as f32, z as f32);
        ClippedTriangle::from(self.triangles[span.triangle as usize])
            .between::<0>(x, x + 1.0)
            .between::<2>(z, z + 1.0)
    }

    /// The normal of a span's triangle, in grid space and not normalised.
    pub fn normal(&self, span: &Span) -> Vec3 {
        let [a, b, c] = self.triangles[span.triangle as usize];
        (b - a).cross(c - a)
    }

    /// Rasterises every triangle. It goes row by row, so that sorting into columns stays in the cache.
    fn rasterise(&mut self, facings: &[Facing]) {
        let first_row = |t: &Triangle| t[0].z.min(t[1].z).min(t[2].z) as u32;
        let mut waiting: Vec<_> = self.triangles.iter().map(first_row).zip(0_u32..).collect();
        waiting.sort_unstable_by(|a, b| b.cmp(a));
        let (mut active, mut row) = (Vec::new(), Vec::new());
        let mut heights = vec![(0.0, 0.0); self.width];
        let mut counts = vec![0; self.width];
        self.starts.reserve(self.width * self.depth);
        for z in 0..self.depth as u32 {
            while let Some((_, triangle)) = waiting.pop_if(|(first, _)| *first <= z) {
                active.push((Rasteriser::new(self.triangles[triangle as usize]), triangle));
            }
            active.retain_mut(|(rasteriser, triangle)| {
                let (triangle, facing) = (*triangle, facings[*triangle as usize]);
                let columns = rasteriser.cut(z as f32 + 1.0, &mut heights);
                counts[columns.clone()].iter_mut().for_each(|count| *count += 1);
                let spans =
                    heights[columns.clone()].iter().map(|&(low, high)| Span { low, high, triangle, facing });
                row.extend(columns.zip(spans));
                rasteriser.reaches(z as f32 + 1.0)
            });
            self.sort_row(&row, &mut counts);
            row.clear();
        }
    }

    /// Appends a row's spans, by column (a counting sort) and then by height. Leaves `counts` at zero.
    fn sort_row(&mut self, row: &[(usize, Span)], counts: &mut [u32]) {
        let (first, mut end) = (self.starts.len() - 1, self.spans.len() as u32);
        self.starts.extend(counts.iter().map(|count| {
            end += count;
            end
        }));
        self.spans.extend(row.iter().map(|(_, span)| *span));
        let starts = &self.starts[first..];
        for &(x, span) in row {
            counts[x] -= 1;
            self.spans[(starts[x] + counts[x]) as usize] = span;
        }
        for ends in starts.windows(2).filter(|ends| ends[1] - ends[0] > 1) {
            let column = &mut self.spans[ends[0] as usize..ends[1] as usize];
            column.sort_unstable_by(|a, b| a.low.partial_cmp(&b.low).unwrap_or(Ordering::Equal));
        }
    }
}

/// Refuses a bake that needs more than `limit` cells.
fn within(limit: u64, cells: f32) -> Result<(), BakeError> {
    if cells <= limit as f32 { Ok(()) } else { Err(BakeError::TooLarge { cells: cells as u64, limit }) }
}

/// An estimate of how many spans a triangle makes.
fn columns_touched(triangle: &Triangle) -> f64 {
    let [a, b, c] = triangle.map(Vec3::xz);
    let extent = a.max(b).max(c) - a.min(b).min(c);
    f64::from((b - a).perp_dot(c - a).abs() / 2.0 + extent.x + extent.y + 1.0)
}
