//! Height detail: the height of the ground under the regions, which are themselves flat polygons in plan.
//!
//! It does the work of Recast's detail mesh, with no triangles. A flat region holds a plane. Any other
//! refers to square tiles, each a grid of 8-bit heights that is only as fine as its ground needs, and
//! shared by the regions that lie on it.

use glam::{UVec2, Vec2};

use super::bytes;
use crate::geometry::plane;

/// Cells along the side of a tile, from the middle of one cell to the middle of another.
pub(super) const TILE: usize = 16;
/// Cell middles along the side of a tile.
pub(super) const NODES: usize = TILE + 1;

/// How to read the bytes that hold one tile's heights.
#[derive(Clone, Copy, Debug)]
struct TileHeader {
    lowest: f32,
    metres_per_unit: f32,
    start: u32,
    /// Squares along a side of the grid.
    squares: u8,
}

impl TileHeader {
    /// The height at a point given in fractions of the tile, by bilinear interpolation.
    fn at(&self, heights: &[u8], point: Vec2) -> f32 {
        let squares = f32::from(self.squares);
        let point = (point * squares).clamp(Vec2::ZERO, Vec2::splat(squares - 1e-4));
        let (square, row) = (point.as_ivec2(), usize::from(self.squares) + 1);
        let within = point - square.as_vec2();
        let near = self.start as usize + square.y as usize * row + square.x as usize;
        let along = |first: usize| {
            let (a, b) = (f32::from(heights[first]), f32::from(heights[first + 1]));
            a + (b - a) * within.x
        };
        let (near, far) = (along(near), along(near + row));
        self.lowest + (near + (far - near) * within.y) * self.metres_per_unit
    }
}

/// One tile's heights, before they are stored.
pub(super) struct HeightTile {
    header: TileHeader,
    heights: Vec<u8>,
}

impl HeightTile {
    /// A grid of `squares` a side. `height` gives the ground at a cell of the tile.
    pub fn new(squares: u8, height: impl Fn(UVec2) -> f32) -> Self {
        let steps = || (0..=TILE as u32).step_by(TILE / usize::from(squares));
        let samples = || steps().flat_map(|z| steps().map(move |x| UVec2::new(x, z))).map(&height);
        let (lowest, highest) = plane::min_max(samples());
        let metres_per_unit = (highest - lowest) / 255.0;
        let heights = samples().map(|y| ((y - lowest) / metres_per_unit + 0.5) as u8).collect();
        Self { header: TileHeader { lowest, metres_per_unit, start: 0, squares }, heights }
    }

    pub fn at(&self, point: Vec2) -> f32 {
        self.header.at(&self.heights, point)
    }

    /// The nodes of its grid, in fractions of the tile.
    pub fn nodes(&self) -> impl Iterator<Item = Vec2> {
        let steps = || (0..=self.header.squares).map(|step| f32::from(step) / f32::from(self.header.squares));
        steps().flat_map(move |z| steps().map(move |x| Vec2::new(x, z)))
    }
}

/// Where one baked region's heights come from.
#[derive(Clone, Copy, Debug)]
enum RegionHeights {
    /// The height at the origin, and the rise per metre.
    Plane(f32, Vec2),
    /// A box of tiles, listed row by row from `start` in [`HeightDetail::tiles`].
    Tiled { start: u32, first: [u16; 2], last: [u16; 2] },
}

/// The heights of every baked region.
#[derive(Clone, Debug)]
pub(super) struct HeightDetail {
    tiles_per_metre: f32,
    /// One for each baked region.
    floors: Vec<RegionHeights>,
    /// Indices into `headers`.
    tiles: Vec<u32>,
    headers: Vec<TileHeader>,
    heights: Vec<u8>,
}

impl HeightDetail {
    pub fn new(cell: f32) -> Self {
        let tiles_per_metre = 1.0 / (cell * TILE as f32);
        Self {
            tiles_per_metre,
            floors: Vec::new(),
            tiles: Vec::new(),
            headers: Vec::new(),
            heights: Vec::new(),
        }
    }

    /// Keeps a tile, and returns its index.
    pub fn store(&mut self, height_tile: &HeightTile) -> u32 {
        self.headers.push(TileHeader { start: self.heights.len() as u32, ..height_tile.header });
        self.heights.extend(&height_tile.heights);
        self.headers.len() as u32 - 1
    }

    pub fn push_plane(&mut self, height: f32, gradient: Vec2) {
        self.floors.push(RegionHeights::Plane(height, gradient));
    }

    pub fn push_tiled(&mut self, first: UVec2, width: u32, headers: impl ExactSizeIterator<Item = u32>) {
        let last = first + UVec2::new(width, headers.len() as u32 / width) - 1;
        let [first, last] = [first, last].map(|tile| tile.as_u16vec2().to_array());
        self.floors.push(RegionHeights::Tiled { start: self.tiles.len() as u32, first, last });
        self.tiles.extend(headers);
    }

    pub fn shrink(&mut self) {
        self.floors.shrink_to_fit();
        self.tiles.shrink_to_fit();
        self.headers.shrink_to_fit();
        self.heights.shrink_to_fit();
    }

    #[inline]
    pub fn height(&self, baked: u32, point: Vec2) -> f32 {
        match self.floors[baked as usize] {
            RegionHeights::Plane(height, gradient) => height + gradient.dot(point),
            RegionHeights::Tiled { start, first, last } => {
                let [first, last] = [first, last].map(|[x, z]| UVec2::new(x.into(), z.into()));
                let point = point * self.tiles_per_metre - 0.5 / TILE as f32;
                let tile = point.as_uvec2().clamp(first, last);
                let index = start + (tile.y - first.y) * (last.x - first.x + 1) + tile.x - first.x;
                self.headers[self.tiles[index as usize] as usize].at(&self.heights, point - tile.as_vec2())
            }
        }
    }

    /// Heights that a baked region does not go below or above.
    pub fn height_range(&self, baked: u32, corners: &[Vec2]) -> (f32, f32) {
        match self.floors[baked as usize] {
            RegionHeights::Plane(..) => {
                let heights = corners.iter().map(|&corner| self.height(baked, corner));
                plane::min_max(heights)
            }
            RegionHeights::Tiled { start, first, last } => {
                let count = usize::from(last[0] - first[0] + 1) * usize::from(last[1] - first[1] + 1);
                let headers = self.tiles[start as usize..][..count].iter().map(|&p| self.headers[p as usize]);
                headers.fold((f32::MAX, f32::MIN), |(low, high), header| {
                    (low.min(header.lowest), high.max(header.lowest + 255.0 * header.metres_per_unit))
                })
            }
        }
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.floors) + bytes(&self.tiles) + bytes(&self.headers) + bytes(&self.heights)
    }
}
