//! Conservative scanline rasterisation: a triangle gives a range of heights to every column that it
//! touches.

use std::ops::Range;

use glam::{Vec3A, Vec3Swizzles, Vec4, Vec4Swizzles};

use crate::geometry::Triangle;

/// A strip that rises by no more metres than this has the same heights in every column.
const LEVEL: f32 = 1e-4;

/// Cuts a triangle into one strip for each row, from north to south.
pub(super) struct Rasteriser {
    /// From north to south.
    corners: [Vec3A; 3],
    /// The strip's corners, in order: where the long edge enters and leaves the row, and where the short
    /// ones leave and enter it.
    strip: [Vec3A; 4],
    /// Whether the middle corner lies in the row, and so is a fifth corner of the strip.
    has_knee: bool,
    /// The lowest and highest point of the strip.
    heights: (f32, f32),
    columns: Range<usize>,
}

impl Rasteriser {
    pub fn new(triangle: &Triangle) -> Self {
        let [a, b, c] = [Vec3A::from(triangle[0]), triangle[1].into(), triangle[2].into()];
        let in_order = |a: Vec3A, b: Vec3A| {
            let stays = a.zzz().cmple(b.zzz());
            (Vec3A::select(stays, a, b), Vec3A::select(stays, b, a))
        };
        let (a, b) = in_order(a, b);
        let (b, south) = in_order(b, c);
        let (north, middle) = in_order(a, b);
        let corners = [north, middle, south];
        Self { corners, strip: [north; 4], has_knee: false, heights: (0.0, 0.0), columns: 0..0 }
    }

    pub fn reaches(&self, z: f32) -> bool {
        self.corners[2].z >= z
    }

    /// The lowest height in the strip.
    pub fn lowest(&self) -> f32 {
        self.heights.0
    }

    /// Cuts off what is left north of `z` as the next strip, and says which columns that touches.
    #[inline]
    pub fn cut(&mut self, z: f32) -> Range<usize> {
        let [north, middle, south] = self.corners;
        // Small triangles make these choices hard to predict, so they are made without branches.
        let line = Vec3A::splat(z);
        let on = |a: Vec3A, b: Vec3A| {
            Vec3A::select(b.zzz().cmple(line), b, a + (b - a) * ((line - a.zzz()) / (b - a).zzz()))
        };
        let is_past_middle = middle.zzz().cmplt(line);
        let (from, to) =
            (Vec3A::select(is_past_middle, middle, north), Vec3A::select(is_past_middle, south, middle));
        let [_, long, short, _] = self.strip;
        self.strip = [long, on(north, south), on(from, to), short];
        let has_knee = is_past_middle & middle.zzz().cmpge(line - 1.0);
        self.has_knee = has_knee.any();
        let knee = Vec3A::select(has_knee, middle, short);
        let (min, max) =
            self.strip.iter().fold((knee, knee), |(min, max), &point| (min.min(point), max.max(point)));
        self.heights = (min.y, max.y);
        self.columns = min.x as i32 as usize..max.x as i32 as usize + 1;
        self.columns.clone()
    }

    /// Gives `span` each of `slots` under the strip, with the lowest and the highest point in that column.
    #[inline(always)]
    pub fn fill<T>(&self, slots: &mut [T], mut span: impl FnMut(&mut T, f32, f32)) {
        let (slots, (low, high)) = (&mut slots[self.columns.clone()], self.heights);
        if high - low <= LEVEL || slots.len() == 1 {
            return slots.iter_mut().for_each(|slot| span(slot, low, high));
        }
        // The strip is convex, so within a column both extremes lie on its edges.
        let [.., leaves, enters] = self.strip;
        let edges = Edges::round(self.strip);
        let knee = self.has_knee.then(|| Edges::round([leaves, self.corners[1], enters, enters]));
        let mut west = Vec4::splat(self.columns.start as i32 as f32);
        for slot in slots {
            let (mut lows, mut highs) = edges.within(west, west + 1.0);
            if let Some((knee_lows, knee_highs)) = knee.as_ref().map(|knee| knee.within(west, west + 1.0)) {
                (lows, highs) = (lows.min(knee_lows), highs.max(knee_highs));
            }
            span(slot, lows.min_element(), highs.max_element());
            west += 1.0;
        }
    }
}

/// Four edges seen from the south, one in each lane of a SIMD vector.
pub(super) struct Edges {
    /// The x and the height of each one's western end.
    west: (Vec4, Vec4),
    east: (Vec4, Vec4),
    /// 0 for one that is upright.
    gradient: Vec4,
}

impl Edges {
    #[inline(always)]
    fn round([a, b, c, d]: [Vec3A; 4]) -> Self {
        Self::joining(Vec4::new(a.x, b.x, c.x, d.x), Vec4::new(a.y, b.y, c.y, d.y))
    }

    /// From each of four points to the next.
    #[inline(always)]
    pub fn joining(x: Vec4, y: Vec4) -> Self {
        let (next_x, next_y, runs_east) = (x.yzwx(), y.yzwx(), x.cmplt(x.yzwx()));
        Self {
            west: (x.min(next_x), Vec4::select(runs_east, y, next_y)),
            east: (x.max(next_x), Vec4::select(runs_east, next_y, y)),
            gradient: Vec4::select(x.cmpeq(next_x), Vec4::ZERO, (next_y - y) / (next_x - x)),
        }
    }

    /// The lowest and highest point of each between two values of x.
    #[inline(always)]
    pub fn within(&self, least: Vec4, most: Vec4) -> (Vec4, Vec4) {
        let (from, to) = (self.west.0.max(least), self.east.0.min(most));
        let first = self.west.1 + (from - self.west.0) * self.gradient;
        let last = self.east.1 - (self.east.0 - to) * self.gradient;
        let is_there = from.cmple(to);
        (
            Vec4::select(is_there, first.min(last), Vec4::MAX),
            Vec4::select(is_there, first.max(last), Vec4::MIN),
        )
    }
}
