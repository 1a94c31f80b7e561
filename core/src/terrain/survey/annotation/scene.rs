//! The level as a voxel heightfield of coloured spans, so that rendering it costs the same however many
//! triangles it has.

use glam::{IVec2, Vec2, Vec3, Vec3Swizzles};

use crate::geometry::{Bounds, Ink, Triangle, plane};

/// The side of a column, in metres.
const CELL: f32 = 0.5;
/// A larger scene gets wider columns, which bounds memory.
const MOST_CELLS_ACROSS: f32 = 600.0;
/// Spans closer than this, in metres, become one.
const MERGE_GAP: f32 = 0.1;
const END: u32 = u32::MAX;

/// Something solid between two heights.
#[derive(Clone, Copy, Debug)]
pub(super) struct PaintedSpan {
    pub low: f32,
    pub high: f32,
    pub ink: Vec3,
    /// The next span in the same column, or `END`.
    next: u32,
}

pub(super) struct VoxelScene {
    corner: Vec2,
    cell: f32,
    size: IVec2,
    /// The first span of each column, or `END`.
    first: Vec<u32>,
    spans: Vec<PaintedSpan>,
}

impl VoxelScene {
    /// Rasterises the parts of `faces` that lie over `area`.
    pub fn new(faces: impl Iterator<Item = (Triangle, Ink)>, area: Bounds) -> Self {
        let cell = CELL.max(area.size().xz().max_element() / MOST_CELLS_ACROSS);
        // On a grid through the origin, so that what is seen from one place does not depend on `area`.
        let corner = (area.min.xz() / cell).floor() * cell;
        let size = ((area.max.xz() - corner) / cell).as_ivec2() + 1;
        let first = vec![END; size.element_product() as usize];
        let mut scene = Self { corner, cell, size, first, spans: Vec::new() };
        for (triangle, ink) in faces {
            scene.paint(triangle, Vec3::from_array(ink));
        }
        scene
    }

    fn paint(&mut self, triangle: Triangle, ink: Vec3) {
        let in_cells = triangle.map(|p| ((p.xz() - self.corner) / self.cell).extend(p.y));
        let whole = ClippedFace::of(&in_cells);
        for row in whole.cells(1, self.size.y) {
            let strip = whole.within(1, row);
            let heights = strip.extent(2);
            for column in strip.cells(0, self.size.x) {
                let flat = heights.1 - heights.0 < MERGE_GAP;
                let (low, high) = if flat { heights } else { strip.within(0, column).extent(2) };
                if low <= high {
                    self.add(
                        (row * self.size.x + column) as usize,
                        PaintedSpan { low, high, ink, next: END },
                    );
                }
            }
        }
    }

    fn add(&mut self, cell: usize, new: PaintedSpan) {
        let mut at = self.first[cell];
        while let Some(span) = self.spans.get_mut(at as usize) {
            if new.low <= span.high + MERGE_GAP && new.high >= span.low - MERGE_GAP {
                // Whatever stands highest, a wall on the ground or turf on a rock, is what is seen.
                if new.high > span.high {
                    span.ink = new.ink;
                }
                (span.low, span.high) = (span.low.min(new.low), span.high.max(new.high));
                return;
            }
            at = span.next;
        }
        self.spans.push(PaintedSpan { next: self.first[cell], ..new });
        self.first[cell] = self.spans.len() as u32 - 1;
    }

    /// Steps through the grid along a horizontal line (a DDA traversal). Calls `visit` with each span and
    /// the distances at which the line enters and leaves its column, until it returns false. The first
    /// column is skipped, since it may hold a wall behind the viewer.
    pub fn march(
        &self,
        from: Vec2,
        heading: Vec2,
        range: f32,
        mut visit: impl FnMut(&PaintedSpan, f32, f32) -> bool,
    ) {
        let start = (from - self.corner) / self.cell;
        let (mut cell, step) = (start.floor().as_ivec2(), heading.signum().as_ivec2());
        let stride = self.cell / heading.abs().max(Vec2::splat(1e-6));
        let mut exit = ((cell + step.max(IVec2::ZERO)).as_vec2() - start).abs() * stride;
        loop {
            let enter = exit.min_element();
            if exit.x < exit.y {
                (cell.x, exit.x) = (cell.x + step.x, exit.x + stride.x);
            } else {
                (cell.y, exit.y) = (cell.y + step.y, exit.y + stride.y);
            }
            if enter > range || cell.x as u32 >= self.size.x as u32 || cell.y as u32 >= self.size.y as u32 {
                return;
            }
            let mut at = self.first[(cell.y * self.size.x + cell.x) as usize];
            while let Some(span) = self.spans.get(at as usize) {
                if !visit(span, enter, exit.min_element()) {
                    return;
                }
                at = span.next;
            }
        }
    }
}

/// What is left of a triangle after up to four cuts. X and Y count cells, and Z is the height.
#[derive(Clone, Copy)]
struct ClippedFace {
    corners: [Vec3; 8],
    count: usize,
}

impl ClippedFace {
    fn of(corners: &[Vec3]) -> Self {
        let mut outline = Self { corners: [Vec3::ZERO; 8], count: 0 };
        corners.iter().for_each(|&corner| outline.push(corner));
        outline
    }

    fn push(&mut self, corner: Vec3) {
        if let Some(slot) = self.corners.get_mut(self.count) {
            *slot = corner;
            self.count += 1;
        }
    }

    fn extent(&self, axis: usize) -> (f32, f32) {
        let values = self.corners[..self.count].iter().map(|corner| corner[axis]);
        plane::min_max(values)
    }

    fn cells(&self, axis: usize, count: i32) -> std::ops::RangeInclusive<i32> {
        let (low, high) = self.extent(axis);
        (low.floor() as i32).max(0)..=(high.floor() as i32).min(count - 1)
    }

    fn within(&self, axis: usize, cell: i32) -> Self {
        self.cut(|p| p[axis] - cell as f32).cut(|p| (cell + 1) as f32 - p[axis])
    }

    /// The part where `inside` is not negative.
    fn cut(&self, inside: impl Fn(Vec3) -> f32) -> Self {
        let (corners, mut kept) = (&self.corners[..self.count], Self::of(&[]));
        let Some(&(mut a)) = corners.last() else { return kept };
        for &b in corners {
            let (from, to) = (inside(a), inside(b));
            if (from < 0.0) != (to < 0.0) {
                kept.push(a.lerp(b, from / (from - to)));
            }
            if to >= 0.0 {
                kept.push(b);
            }
            a = b;
        }
        kept
    }
}
