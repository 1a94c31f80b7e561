//! Cuts the triangles into the columns of a grid.

use glam::{Vec2, Vec3, Vec3Swizzles};

use crate::geometry::{Bounds, Triangle};
use crate::nav::{BakeError, BakeSettings};

const MOST_COLUMNS: u64 = 16_000_000;
const MOST_FRAGMENTS: u64 = 40_000_000;
/// Empty columns round the level. The fraction keeps walls at round coordinates off the grid's lines.
const MARGIN: f32 = 2.37;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Facing {
    /// Up, and level enough to stand on.
    Floor,
    /// Up, but too steep.
    Bank,
    /// Sideways or down.
    Wall,
}

/// The part of one triangle that lies in one column.
#[derive(Clone, Copy)]
pub(super) struct Fragment {
    pub low: f32,
    pub high: f32,
    pub triangle: u32,
    pub facing: Facing,
}

/// The level, by columns. Across the grid the unit is the cell; heights stay in metres.
pub(super) struct Solid {
    pub origin: Vec2,
    pub width: usize,
    pub depth: usize,
    triangles: Vec<Triangle>,
    starts: Vec<u32>,
    fragments: Vec<Fragment>,
}

impl Solid {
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
        let level_enough = settings.slope.to_radians().cos() - 1e-4;
        let (triangles, facings): (Vec<Triangle>, Vec<Facing>) = triangles
            .iter()
            .filter_map(|&[a, b, c]| {
                let facing = match (b - a).cross(c - a).try_normalize()?.y {
                    up if up >= level_enough => Facing::Floor,
                    up if up > 0.3 => Facing::Bank,
                    _ => Facing::Wall,
                };
                Some(([a, b, c].map(to_grid), facing))
            })
            .unzip();
        let expected = triangles.iter().map(columns_touched).sum::<f64>() as f32;
        within(MOST_FRAGMENTS, expected)?;

        let (width, depth) = (size.x as usize, size.y as usize);
        let (starts, fragments) = (vec![0], Vec::with_capacity(expected as usize));
        let mut solid = Self { origin, width, depth, triangles, starts, fragments };
        solid.fill(&facings);
        Ok(solid)
    }

    /// The fragments in a column, lowest first.
    pub fn column(&self, x: usize, z: usize) -> &[Fragment] {
        let column = z * self.width + x;
        &self.fragments[self.starts[column] as usize..self.starts[column + 1] as usize]
    }

    /// The exact shape of a fragment.
    pub fn shape(&self, fragment: &Fragment, x: usize, z: usize) -> Shard {
        let (x, z) = (x as f32, z as f32);
        Shard::from(self.triangles[fragment.triangle as usize]).between(0, x, x + 1.0).between(2, z, z + 1.0)
    }

    /// Which way a fragment faces, at any length and stretched as the grid is.
    pub fn normal(&self, fragment: &Fragment) -> Vec3 {
        let [a, b, c] = self.triangles[fragment.triangle as usize];
        (b - a).cross(c - a)
    }

    /// Goes row by row, so that sorting into columns stays in the cache.
    fn fill(&mut self, facings: &[Facing]) {
        let rows = |t: &Triangle| (t[0].min(t[1]).min(t[2]).z as usize, t[0].max(t[1]).max(t[2]).z as usize);
        let mut waiting: Vec<_> = self.triangles.iter().map(rows).zip(0_u32..).collect();
        waiting.sort_unstable_by(|a, b| b.cmp(a));
        let mut active = Vec::new();
        let mut columns = vec![Vec::new(); self.width];
        let mut heights = vec![(0.0, 0.0); self.width];
        self.starts.reserve(self.width * self.depth);
        for z in 0..self.depth {
            while let Some(((_, last), triangle)) = waiting.pop_if(|((first, _), _)| *first <= z) {
                active.push((last, triangle));
            }
            active.retain(|&(last, _)| last >= z);
            for &(_, triangle) in &active {
                let facing = facings[triangle as usize];
                let strip =
                    Shard::from(self.triangles[triangle as usize]).between(2, z as f32, z as f32 + 1.0);
                for x in strip.heights(&mut heights) {
                    let (low, high) = heights[x];
                    columns[x].push(Fragment { low, high, triangle, facing });
                }
            }
            for column in &mut columns {
                column.sort_unstable_by(|a, b| a.low.total_cmp(&b.low));
                self.fragments.extend(column.drain(..));
                self.starts.push(self.fragments.len() as u32);
            }
        }
    }
}

fn within(limit: u64, cells: f32) -> Result<(), BakeError> {
    if cells <= limit as f32 { Ok(()) } else { Err(BakeError::TooLarge { cells: cells as u64, limit }) }
}

fn columns_touched(triangle: &Triangle) -> f64 {
    let [a, b, c] = triangle.map(Vec3::xz);
    let extent = a.max(b).max(c) - a.min(b).min(c);
    f64::from((b - a).perp_dot(c - a).abs() / 2.0 + extent.x + extent.y + 1.0)
}

/// A triangle with parts cut away along the axes.
#[derive(Clone, Copy)]
pub(super) struct Shard {
    corners: [Vec3; 10],
    count: usize,
}

impl From<Triangle> for Shard {
    fn from(triangle: Triangle) -> Self {
        let mut corners = [Vec3::ZERO; 10];
        corners[..3].copy_from_slice(&triangle);
        Self { corners, count: 3 }
    }
}

impl Shard {
    pub fn corners(&self) -> &[Vec3] {
        &self.corners[..self.count]
    }

    pub fn edges(&self) -> impl Iterator<Item = (Vec3, Vec3)> {
        crate::nav::plane::ring(self.corners())
    }

    /// The part from `least` to `most` along an axis.
    #[inline]
    pub fn between(&self, axis: usize, least: f32, most: f32) -> Self {
        let mut part = Self { corners: [Vec3::ZERO; 10], count: 0 };
        let mut keep = |corner: Vec3| {
            if let Some(slot) = part.corners.get_mut(part.count) {
                *slot = corner;
                part.count += 1;
            }
        };
        for (a, b) in self.edges() {
            let (from, to) = (a[axis], b[axis]);
            if (least..=most).contains(&from) {
                keep(a);
            }
            for bound in if from < to { [least, most] } else { [most, least] } {
                if from.min(to) < bound && bound < from.max(to) {
                    keep(a + (b - a) * ((bound - from) / (to - from)));
                }
            }
        }
        part
    }

    /// Writes the lowest and highest point in each column along x, and says which columns those are.
    /// The shard is convex, so both lie on its edges.
    fn heights(&self, heights: &mut [(f32, f32)]) -> std::ops::Range<usize> {
        let Some(bounds) = Bounds::around(self.corners().iter().copied()) else { return 0..0 };
        let columns = bounds.min.x as usize..bounds.max.x as usize + 1;
        if bounds.min.y == bounds.max.y || columns.len() == 1 {
            heights[columns.clone()].fill((bounds.min.y, bounds.max.y));
            return columns;
        }
        heights[columns.clone()].fill((f32::MAX, f32::MIN));
        let mut include = |x: usize, y: f32| heights[x] = (heights[x].0.min(y), heights[x].1.max(y));
        for (a, b) in self.edges() {
            include(a.x as usize, a.y);
            let (west, east) = if a.x < b.x { (a, b) } else { (b, a) };
            let gradient = (east.y - west.y) / (east.x - west.x);
            for x in west.x as usize..east.x as usize {
                let y = west.y + ((x + 1) as f32 - west.x) * gradient;
                include(x, y);
                include(x + 1, y);
            }
        }
        columns
    }
}
