//! Notes where the ground is not level, so that the height detail can skip all the rest.

use glam::UVec2;

use super::cells::FloorCell;
use super::heightfield::Heightfield;
use crate::nav::detail::TILE;

/// Metres by which two neighbouring cells of a level floor may differ, through rounding.
const LEVEL: f32 = 1e-5;

/// The tiles in which some floor rises or falls. In all the others, one cell gives the height of its whole
/// floor, so nothing needs to be fitted.
pub(super) struct UnevenTiles {
    width: usize,
    is_uneven: Vec<bool>,
}

impl UnevenTiles {
    /// None so far.
    pub fn new(heightfield: &Heightfield) -> Self {
        let (width, depth) = (heightfield.width / TILE + 1, heightfield.depth / TILE + 1);
        Self { width, is_uneven: vec![false; width * depth] }
    }

    /// Notes any rise between a cell and its neighbour to the west or the north.
    #[inline]
    pub fn compare(&mut self, cell: &FloorCell, before: &FloorCell) {
        if (cell.ground - before.ground).abs() > LEVEL {
            // The cells on a tile's first row and column also belong to the tiles before it.
            let (x, z) = (usize::from(before.x), usize::from(before.z));
            let (last_x, last_z) =
                (usize::from(cell.x).saturating_sub(1), usize::from(cell.z).saturating_sub(1));
            self.is_uneven[z / TILE * self.width + x / TILE] = true;
            self.is_uneven[last_z / TILE * self.width + last_x / TILE] = true;
        }
    }

    pub fn holds(&self, tile: UVec2) -> bool {
        self.is_uneven.get(tile.y as usize * self.width + tile.x as usize) == Some(&true)
    }
}
