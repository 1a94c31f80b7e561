//! Conservative scanline rasterisation: a triangle gives a range of heights to every column that it
//! touches.

use std::ops::Range;

use glam::{Vec3, Vec3A};

use crate::geometry::{Triangle, plane};

/// Cuts a triangle into one strip for each row, from north to south.
pub(super) struct Rasteriser {
    /// From north to south.
    corners: [Vec3A; 3],
    /// Where the last cut met the long edge, and one of the two short ones.
    cut: [Vec3A; 2],
}

impl Rasteriser {
    pub fn new(triangle: Triangle) -> Self {
        let mut corners = triangle.map(Vec3A::from);
        corners.sort_by(|a, b| a.z.total_cmp(&b.z));
        Self { corners, cut: [corners[0]; 2] }
    }

    pub fn reaches(&self, z: f32) -> bool {
        self.corners[2].z >= z
    }

    /// Cuts off what is left north of `z`. Writes its lowest and highest point in each column, and says
    /// which columns those are.
    #[inline]
    pub fn cut(&mut self, z: f32, heights: &mut [(f32, f32)]) -> Range<usize> {
        let [north, middle, south] = self.corners;
        let on = |a: Vec3A, b: Vec3A| if b.z <= z { b } else { a + (b - a) * ((z - a.z) / (b.z - a.z)) };
        let [long, short] = self.cut;
        self.cut = [on(north, south), if middle.z >= z { on(north, middle) } else { on(middle, south) }];
        let knee = if (z - 1.0..z).contains(&middle.z) { middle } else { short };
        let strip = [long, self.cut[0], self.cut[1], knee, short];

        let column = |point: Vec3A| point.x as i32 as usize;
        let (min, max) =
            strip.iter().fold((long, long), |(min, max), &point| (min.min(point), max.max(point)));
        let columns = column(min)..column(max) + 1;
        if min.y == max.y || columns.len() == 1 {
            heights[columns.clone()].fill((min.y, max.y));
            return columns;
        }
        // The strip is convex, so within a column both extremes lie on its edges.
        heights[columns.clone()].fill((f32::MAX, f32::MIN));
        let mut include = |x: usize, y: f32| {
            let (low, high) = heights[x];
            heights[x] = (plane::lower(y, low), plane::higher(y, high));
        };
        for (a, b) in plane::ring(&strip) {
            include(column(a), a.y);
            let (west, east) = if a.x < b.x { (a, b) } else { (b, a) };
            let gradient = (east.y - west.y) / (east.x - west.x);
            for x in column(west)..column(east) {
                let y = west.y + ((x + 1) as i32 as f32 - west.x) * gradient;
                include(x, y);
                include(x + 1, y);
            }
        }
        columns
    }
}

/// A triangle clipped by axis-aligned planes: a convex polygon.
#[derive(Clone, Copy)]
pub(super) struct ClippedTriangle {
    corners: [Vec3; 10],
    count: usize,
}

impl From<Triangle> for ClippedTriangle {
    fn from(triangle: Triangle) -> Self {
        let mut corners = [Vec3::ZERO; 10];
        corners[..3].copy_from_slice(&triangle);
        Self { corners, count: 3 }
    }
}

impl ClippedTriangle {
    pub fn corners(&self) -> &[Vec3] {
        &self.corners[..self.count]
    }

    /// The part from `least` to `most` along an axis.
    #[inline]
    pub fn between<const AXIS: usize>(&self, least: f32, most: f32) -> Self {
        let mut part = Self { corners: [Vec3::ZERO; 10], count: 0 };
        let mut keep = |corner: Vec3| {
            if let Some(slot) = part.corners.get_mut(part.count) {
                *slot = corner;
                part.count += 1;
            }
        };
        for (a, b) in plane::ring(self.corners()) {
            let (from, to) = (a[AXIS], b[AXIS]);
            if (least..=most).contains(&from) {
                keep(a);
            }
            for bound in if from < to { [least, most] } else { [most, least] } {
                if (from - bound) * (to - bound) < 0.0 {
                    keep(a + (b - a) * ((bound - from) / (to - from)));
                }
            }
        }
        part
    }
}
