//! Height detail: the height of the ground under the regions, which are themselves flat polygons in plan.
//!
//! It does the work of Recast's detail mesh, with no triangles. A flat region holds a plane. Any other
//! refers to square tiles, each a grid of heights that is only as fine as its ground needs, and shared by
//! the regions that lie on it. A tile stores how far each height is above a slope, which takes few bits.

use glam::{IVec2, UVec2, Vec2};

use super::packed::{Bits, Packed, width_of};
use crate::geometry::plane;

/// Cells along the side of a tile, from the middle of one cell to the middle of another.
pub(super) const TILE: usize = 16;
/// Cell middles along the side of a tile.
pub(super) const NODES: usize = TILE + 1;
/// The metres in one unit of a stored height.
const UNIT: f32 = 0.025;

/// The square of a grid that holds a point, given in fractions of the tile, and where in it the point is.
#[inline]
fn locate(point: Vec2, squares: u8) -> (IVec2, Vec2) {
    let squares = f32::from(squares);
    let point = (point * squares).clamp(Vec2::ZERO, Vec2::splat(squares - 1e-4));
    (point.as_ivec2(), point - point.as_ivec2().as_vec2())
}

/// Bilinear interpolation within one square of a grid. `node` gives the values, row by row.
#[inline]
fn interpolate(squares: u8, (square, within): (IVec2, Vec2), node: impl Fn(usize) -> f32) -> f32 {
    let row = usize::from(squares) + 1;
    let first = square.y as usize * row + square.x as usize;
    let along = |a: f32, b: f32| a + (b - a) * within.x;
    let (near, far) = (along(node(first), node(first + 1)), along(node(first + row), node(first + row + 1)));
    near + (far - near) * within.y
}

/// One tile's heights, before they are stored.
pub(super) struct HeightTile {
    /// Squares along a side of the grid.
    squares: u8,
    heights: Vec<f32>,
}

impl HeightTile {
    /// A grid of `squares` a side. `height` gives the ground at a cell of the tile.
    pub fn new(squares: u8, height: impl Fn(UVec2) -> f32) -> Self {
        let (row, stride) = (u32::from(squares) + 1, TILE as u32 / u32::from(squares));
        let mut heights = Vec::with_capacity((row * row) as usize);
        for z in 0..row {
            heights.extend((0..row).map(|x| height(UVec2::new(x, z) * stride)));
        }
        Self { squares, heights }
    }

    /// The height at a point given in fractions of the tile.
    #[inline]
    pub fn at(&self, point: Vec2) -> f32 {
        interpolate(self.squares, locate(point, self.squares), |node| self.heights[node])
    }

    /// The same at a cell of the tile.
    #[inline]
    pub fn at_cell(&self, cell: UVec2) -> f32 {
        let point = cell.as_ivec2() * i32::from(self.squares);
        let square = (point / TILE as i32).min(IVec2::splat(i32::from(self.squares) - 1));
        let within = (point - square * TILE as i32).as_vec2() / TILE as f32;
        interpolate(self.squares, (square, within), |node| self.heights[node])
    }

    /// The nodes of its grid, in fractions of the tile.
    pub fn nodes(&self) -> impl Iterator<Item = Vec2> {
        let steps = || (0..=self.squares).map(|step| f32::from(step) / f32::from(self.squares));
        steps().flat_map(move |z| steps().map(move |x| Vec2::new(x, z)))
    }
}

/// How to read the bits that hold one tile's heights.
#[derive(Clone, Copy, Debug)]
struct TileHeader {
    /// The height of the slope at the tile's first node.
    base: f32,
    /// The units by which the slope rises across one square, along x and z.
    slope: [i8; 2],
    squares: u8,
    /// The bits in each height, and where the first one starts.
    width: u8,
    start: u32,
}

impl TileHeader {
    /// Appends a tile's heights to `bits`.
    fn pack(&HeightTile { squares, ref heights }: &HeightTile, bits: &mut Bits) -> Self {
        let (lowest, _) = plane::min_max(heights.iter().copied());
        let mut units: Vec<i32> =
            heights.iter().map(|height| ((height - lowest) / UNIT + 0.5) as i32).collect();
        let last = usize::from(squares);
        let [near_left, near_right, far_left, far_right] =
            [0, last, last * (last + 1), last * (last + 2)].map(|corner| units[corner] as f32);
        let slope =
            [near_right - near_left + far_right - far_left, far_left - near_left + far_right - near_right]
                .map(|rise| (rise / (2.0 * f32::from(squares))).round() as i8);
        for (z, row) in (0..).zip(units.chunks_mut(last + 1)) {
            for (x, unit) in (0..).zip(row) {
                *unit -= x * i32::from(slope[0]) + z * i32::from(slope[1]);
            }
        }
        let least = units.iter().copied().min().unwrap_or(0);
        let above = units.iter().map(|unit| unit.abs_diff(least));
        let width = width_of(above.clone().max().unwrap_or(0));
        let start = bits.extend(width, above) as u32;
        Self { base: lowest + least as f32 * UNIT, slope, squares, width, start }
    }

    /// The units by which a node is above the slope.
    #[inline]
    fn above_slope(&self, bits: &Bits, node: usize) -> f32 {
        bits.read(self.start as usize + node * usize::from(self.width), self.width) as i32 as f32
    }

    /// The height that is some units above the slope, at a point given in squares.
    #[inline]
    fn height(&self, point: Vec2, above_slope: f32) -> f32 {
        self.base + (Vec2::from(self.slope.map(f32::from)).dot(point) + above_slope) * UNIT
    }

    /// The height at a point given in fractions of the tile.
    #[inline]
    fn at(&self, bits: &Bits, point: Vec2) -> f32 {
        if self.width == 0 && self.slope == [0, 0] {
            return self.base;
        }
        let (square, within) = locate(point, self.squares);
        let above_slope = interpolate(self.squares, (square, within), |node| self.above_slope(bits, node));
        self.height(square.as_vec2() + within, above_slope)
    }

    /// The height of every node.
    fn heights(self, bits: &Bits) -> impl Iterator<Item = f32> {
        let row = usize::from(self.squares) + 1;
        let height =
            move |x, z| self.height(Vec2::new(x as f32, z as f32), self.above_slope(bits, z * row + x));
        (0..row).flat_map(move |z| (0..row).map(move |x| height(x, z)))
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

/// Collects the heights of one baked region after another.
#[derive(Default)]
pub(super) struct HeightWriter {
    floors: Vec<RegionHeights>,
    tiles: Vec<u32>,
    headers: Vec<TileHeader>,
    heights: Bits,
}

impl HeightWriter {
    /// Keeps a tile, and returns its index.
    pub fn store(&mut self, height_tile: &HeightTile) -> u32 {
        self.headers.push(TileHeader::pack(height_tile, &mut self.heights));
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

    /// `cell` is the side of a cell, in metres.
    pub fn finish(mut self, cell: f32) -> HeightDetail {
        self.heights.shrink();
        HeightDetail {
            tiles_per_metre: 1.0 / (cell * TILE as f32),
            floors: self.floors.into(),
            tiles: Packed::new(&self.tiles),
            headers: self.headers.into(),
            heights: self.heights,
        }
    }
}

/// The heights of every baked region.
#[derive(Clone, Debug)]
pub(super) struct HeightDetail {
    tiles_per_metre: f32,
    /// One for each baked region.
    floors: Box<[RegionHeights]>,
    /// Indices into `headers`.
    tiles: Packed,
    headers: Box<[TileHeader]>,
    heights: Bits,
}

impl HeightDetail {
    #[inline]
    pub fn height(&self, baked: u32, point: Vec2) -> f32 {
        match self.floors[baked as usize] {
            RegionHeights::Plane(height, gradient) => height + gradient.dot(point),
            RegionHeights::Tiled { start, first, last } => self.tiled_height(start, [first, last], point),
        }
    }

    fn tiled_height(&self, start: u32, corners: [[u16; 2]; 2], point: Vec2) -> f32 {
        let [first, last] = corners.map(|[x, z]| IVec2::new(x.into(), z.into()));
        let point = point * self.tiles_per_metre - 0.5 / TILE as f32;
        let tile = point.as_ivec2().clamp(first, last);
        let index = (tile.y - first.y) * (last.x - first.x + 1) + tile.x - first.x;
        self.header(start as usize + index as usize).at(&self.heights, point - tile.as_vec2())
    }

    fn header(&self, tile: usize) -> &TileHeader {
        &self.headers[self.tiles.get(tile) as usize]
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
                let tiles = start as usize..start as usize + count;
                plane::min_max(tiles.flat_map(|tile| self.header(tile).heights(&self.heights)))
            }
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.floors) + self.tiles.bytes() + size_of_val(&*self.headers) + self.heights.bytes()
    }
}
