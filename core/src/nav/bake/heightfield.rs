//! The solid heightfield: the level's triangles as spans in the columns of a voxel grid.
//!
//! Recast rounds its spans to whole voxels and merges those that overlap. Ours keep exact heights and their
//! own triangle, so that later stages can measure to the real surface.

use glam::{Vec2, Vec3, Vec3A, Vec3Swizzles};

use super::clip::{ClippedTriangle, Section, upright_section};
use super::rasterise::Rasteriser;
use crate::geometry::plane::{lower, nearest_on_segment, ring};
use crate::geometry::{Bounds, Triangle, portable};
use crate::nav::{BakeError, BakeSettings, NONE};

/// Limits on a bake's time and memory.
const MOST_COLUMNS: u64 = 16_000_000;
const MOST_SPANS: u64 = 40_000_000;
/// Empty columns round the level. The fraction keeps walls at round coordinates off the grid's lines.
const MARGIN: f32 = 2.37;
/// A face whose unit normal has no more Y than this is a wall: about 73 degrees or steeper.
const LEAST_UP: f32 = 0.3;
/// The most spans that a column keeps in order as they come.
const DEEP: u32 = 256;
/// Layers of equal height into which the strips of a row are sorted.
const LAYERS: usize = 128;

/// Which way a span's triangle faces.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Facing {
    /// Up, and level enough to stand on.
    Floor = 0,
    /// Up, but too steep.
    Steep = 1,
    /// Sideways or down.
    Wall = 2,
}

/// The part of one triangle that lies in one column, as a range of heights.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub low: f32,
    pub high: f32,
    /// The index of the triangle, above two bits for its [`Facing`].
    source: u32,
}

impl Span {
    fn triangle(&self) -> usize {
        self.source as usize >> 2
    }

    #[inline]
    pub fn facing(&self) -> Facing {
        match self.source & 3 {
            0 => Facing::Floor,
            1 => Facing::Steep,
            _ => Facing::Wall,
        }
    }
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
        let bounds = bounds(triangles)?;
        let origin = bounds.min.xz() - MARGIN * settings.cell;
        let size = ((bounds.max.xz() - origin) / settings.cell + MARGIN).ceil();
        within(u64::from(u16::MAX), size.max_element())?;
        within(MOST_COLUMNS, size.x * size.y)?;

        let (shift, scale) =
            (Vec3A::new(origin.x, 0.0, origin.y), Vec3A::new(settings.cell, 1.0, settings.cell));
        let to_grid = |corner: Vec3A| Vec3::from((corner - shift) / scale);
        let level_enough = portable::direction(settings.slope.to_radians()).x - 1e-4;
        let (mut in_grid, mut facings) =
            (Vec::with_capacity(triangles.len()), Vec::with_capacity(triangles.len()));
        let mut expected = 0.0;
        for &[a, b, c] in triangles {
            let Some(normal) = (b - a).cross(c - a).try_normalize() else { continue };
            facings.push(match normal.y {
                up if up >= level_enough => Facing::Floor,
                up if up > LEAST_UP => Facing::Steep,
                _ => Facing::Wall,
            });
            let triangle = [to_grid(a.into()), to_grid(b.into()), to_grid(c.into())];
            expected += columns_touched(&triangle);
            in_grid.push(triangle);
        }
        within(MOST_SPANS, expected as f32)?;

        let (width, depth) = (size.x as usize, size.y as usize);
        let (starts, spans) = (vec![0], Vec::with_capacity(expected as usize));
        let mut heightfield = Self { origin, width, depth, triangles: in_grid, starts, spans };
        heightfield.rasterise(&facings, bounds);
        heightfield.spans.shrink_to_fit();
        Ok(heightfield)
    }

    /// The spans in a column, lowest first.
    #[inline]
    pub fn column(&self, x: usize, z: usize) -> &[Span] {
        let column = z * self.width + x;
        &self.spans[self.starts[column] as usize..self.starts[column + 1] as usize]
    }

    /// The spans in each column of a row.
    #[inline]
    pub fn row(&self, z: usize) -> impl Iterator<Item = &[Span]> {
        let starts = self.starts[z * self.width..][..=self.width].windows(2);
        starts.map(|ends| &self.spans[ends[0] as usize..ends[1] as usize])
    }

    /// The span's triangle, clipped to its column.
    pub fn shape(&self, span: &Span, x: usize, z: usize) -> ClippedTriangle {
        let (x, z) = (x as f32, z as f32);
        ClippedTriangle::from(self.triangles[span.triangle()])
            .between::<0>(x, x + 1.0)
            .between::<2>(z, z + 1.0)
    }

    /// The point in plan that is nearest to `point`, of the part of a span that lies between two heights.
    pub fn nearest_on(
        &self,
        span: &Span,
        x: usize,
        z: usize,
        heights: [f32; 2],
        point: Vec2,
    ) -> Option<Vec2> {
        match upright_section(&self.triangles[span.triangle()], Vec2::new(x as f32, z as f32), heights) {
            Section::Line(a, b) => Some(nearest_on_segment(point, a, b)),
            Section::Empty => None,
            Section::NotUpright => {
                let part = self.shape(span, x, z).between::<1>(heights[0], heights[1]);
                let on_sides = ring(part.corners()).map(|(a, b)| nearest_on_segment(point, a.xz(), b.xz()));
                on_sides
                    .reduce(|a, b| if b.distance_squared(point) < a.distance_squared(point) { b } else { a })
            }
        }
    }

    /// The normal of a span's triangle, in grid space and not normalised.
    pub fn normal(&self, span: &Span) -> Vec3 {
        let [a, b, c] = self.triangles[span.triangle()];
        (b - a).cross(c - a)
    }

    /// Rasterises every triangle. It goes row by row, so that sorting into columns stays in the cache.
    fn rasterise(&mut self, facings: &[Facing], bounds: Bounds) {
        // For each row, a linked list of the triangles that begin there.
        let (mut first_in_row, mut next_in_row) = (vec![NONE; self.depth], vec![NONE; self.triangles.len()]);
        for (index, [a, b, c]) in self.triangles.iter().enumerate().rev() {
            let row = (lower(a.z, lower(b.z, c.z)) as usize).min(self.depth - 1);
            next_in_row[index] = std::mem::replace(&mut first_in_row[row], index as u32);
        }
        let mut active: Vec<(Rasteriser, u32)> = Vec::new();
        // How many more spans each column of the row has than the one before it.
        let mut changes = vec![0; self.width + 1];
        let mut columns = vec![(0, 0); self.width];
        // Spans that come lowest first need no sorting. So the strips of a row are put in layers by height
        // (a bucket sort), each a linked list of indices into `active`.
        let (mut first_in_layer, mut next_in_layer) = ([NONE; LAYERS], Vec::new());
        let layers_per_metre = LAYERS as f32 / bounds.size().y.max(1.0);
        self.starts.reserve(self.width * self.depth);
        for (z, mut triangle) in (1..).zip(first_in_row) {
            while let Some(corners) = self.triangles.get(triangle as usize) {
                active.push((Rasteriser::new(corners), triangle));
                triangle = next_in_row[triangle as usize];
            }
            next_in_layer.clear();
            next_in_layer.extend((0..).zip(&mut active).map(|(strip, (rasteriser, _))| {
                let touched = rasteriser.cut(z as f32);
                changes[touched.start] += 1;
                changes[touched.end] -= 1;
                let layer = ((rasteriser.lowest() - bounds.min.y) * layers_per_metre) as u8;
                std::mem::replace(&mut first_in_layer[usize::from(layer).min(LAYERS - 1)], strip)
            }));
            let deepest = self.add_row(&mut changes, &mut columns);
            let spans = &mut self.spans[..];
            for strip in &mut first_in_layer {
                while let Some(&(ref rasteriser, triangle)) = active.get(*strip as usize) {
                    let source = triangle << 2 | facings[triangle as usize] as u32;
                    rasteriser.fill(&mut columns, |column, low, high| {
                        insert(spans, column, Span { low, high, source })
                    });
                    *strip = next_in_layer[*strip as usize];
                }
            }
            for strip in (0..active.len()).rev() {
                if !active[strip].0.reaches(z as f32) {
                    active.swap_remove(strip);
                }
            }
            if deepest > DEEP {
                for &(start, end) in columns.iter().filter(|(start, end)| end - start > DEEP) {
                    spans[start as usize..end as usize].sort_unstable_by(|a, b| a.low.total_cmp(&b.low));
                }
            }
        }
    }

    /// Makes room for the spans of a row, and sets `columns` to the empty range at which each one starts.
    /// Leaves `changes` at zero, and returns the most spans that a column has.
    fn add_row(&mut self, changes: &mut [i32], columns: &mut [(u32, u32)]) -> u32 {
        let (mut count, mut deepest, mut end) = (0, 0, self.spans.len() as u32);
        self.starts.extend(changes.iter().zip(columns).map(|(change, column)| {
            *column = (end, end);
            count += change;
            deepest = count.max(deepest);
            end += count as u32;
            end
        }));
        changes.fill(0);
        self.spans.resize(end as usize, Span { low: 0.0, high: 0.0, source: 0 });
        deepest as u32
    }
}

/// Adds a span to a column, which is a range of `spans` with room after it. It keeps the lowest first, until
/// the column is too deep for an insertion sort.
#[inline(always)]
fn insert(spans: &mut [Span], (start, end): &mut (u32, u32), span: Span) {
    *end += 1;
    let column = &mut spans[*start as usize..*end as usize];
    let mut slot = column.len() - 1;
    if slot < DEEP as usize {
        while slot > 0 && column[slot - 1].low > span.low {
            column[slot] = column[slot - 1];
            slot -= 1;
        }
    }
    column[slot] = span;
}

/// The box round the triangles, which must be finite.
fn bounds(triangles: &[Triangle]) -> Result<Bounds, BakeError> {
    let (mut min, mut max) = (Vec3A::MAX, Vec3A::MIN);
    for (index, &[a, b, c]) in triangles.iter().enumerate() {
        let [a, b, c] = [Vec3A::from(a), b.into(), c.into()];
        if !(a.is_finite_mask() & b.is_finite_mask() & c.is_finite_mask()).all() {
            return Err(BakeError::NotFinite(index));
        }
        (min, max) = (min.min(a).min(b.min(c)), max.max(a).max(b.max(c)));
    }
    if triangles.is_empty() { Err(BakeError::NoGround) } else { Ok(Bounds::new(min.into(), max.into())) }
}

/// Refuses a bake that needs more than `limit` cells.
fn within(limit: u64, cells: f32) -> Result<(), BakeError> {
    if cells <= limit as f32 { Ok(()) } else { Err(BakeError::TooLarge { cells: cells as u64, limit }) }
}

/// An estimate of how many spans a triangle makes.
fn columns_touched(triangle: &Triangle) -> f64 {
    let [a, b, c] = [triangle[0].xz(), triangle[1].xz(), triangle[2].xz()];
    let extent = a.max(b).max(c) - a.min(b).min(c);
    f64::from((b - a).perp_dot(c - a).abs() / 2.0 + extent.x + extent.y + 1.0)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg32;

    use super::*;
    use crate::geometry::plane::min_max;

    /// Every span of a heap of triangles, half of them upright, with its column.
    fn check_spans(mut check: impl FnMut(&Heightfield, &Span, usize, usize)) {
        let mut rng = Pcg32::seed_from_u64(0);
        let mut corner = || Vec3::from_array([(); 3].map(|()| rng.random_range(0.0..3.0)));
        let heap: Vec<Triangle> = (0..600)
            .map(|index| {
                let [a, b, c] = [corner(), corner(), corner()];
                [a, b, if index % 2 == 0 { c } else { a.with_y(c.y) }]
            })
            .collect();
        let heightfield = Heightfield::new(&heap, &BakeSettings::default()).unwrap();
        assert!(heightfield.spans.len() > 10_000);
        for z in 0..heightfield.depth {
            for (x, column) in heightfield.row(z).enumerate() {
                assert!(column.is_sorted_by_key(|span| span.low));
                column.iter().for_each(|span| check(&heightfield, span, x, z));
            }
        }
    }

    #[test]
    fn a_span_has_the_heights_of_its_triangle_clipped_to_its_column() {
        check_spans(|heightfield, span, x, z| {
            let (low, high) = min_max(heightfield.shape(span, x, z).corners().iter().map(|corner| corner.y));
            assert!(
                (low - span.low).abs() < 2e-3 && (high - span.high).abs() < 2e-3,
                "{low} to {high} at {x}, {z}"
            );
        });
    }

    #[test]
    fn the_nearest_point_of_an_upright_span_is_the_one_that_clipping_gives() {
        check_spans(|heightfield, span, x, z| {
            let point = Vec2::new(x as f32 - 0.5, z as f32 + 0.5);
            let part = heightfield.shape(span, x, z).between::<1>(1.0, 2.0);
            let on_sides = ring(part.corners()).map(|(a, b)| nearest_on_segment(point, a.xz(), b.xz()));
            let clipped = on_sides.map(|nearest| nearest.distance(point)).reduce(f32::min);
            let found =
                heightfield.nearest_on(span, x, z, [1.0, 2.0], point).map(|nearest| nearest.distance(point));
            assert!((found.unwrap_or(-1.0) - clipped.unwrap_or(-1.0)).abs() < 0.01, "{found:?}, {clipped:?}");
        });
    }
}
