//! Walkable cells: the floors in each column that have headroom, each joined to the neighbours that are
//! within a step of it. This is what Recast calls the compact heightfield.

use glam::{IVec2, Vec2};

use super::heightfield::{Facing, Heightfield, Span};
use crate::geometry::plane::{higher, lower};
use crate::nav::{BakeSettings, NONE};

/// The offsets to the four neighbours: east, south, west and north. `direction ^ 2` is the opposite one.
pub(super) const DIRECTIONS: [IVec2; 4] = [IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y];

/// Metres allowed for rounding, so that a step or a ceiling of exactly the limit passes.
const ROUNDING: f32 = 1e-3;
/// The steepest slope may rise this many times its exact rise across one cell, to allow for rounding.
const SLOPE_MARGIN: f32 = 1.05;
/// The same across two cells.
const DOUBLE_SLOPE_MARGIN: f32 = 2.1;

/// One floor in one column.
pub(super) struct FloorCell {
    pub x: u16,
    pub z: u16,
    /// The highest point, which a body must step onto.
    pub top: f32,
    /// The height in the middle, where feet are drawn.
    pub ground: f32,
    ceiling: f32,
    /// The neighbour toward each of [`DIRECTIONS`], or `NONE`.
    pub next: [u32; 4],
    /// Whether the nearest wall, if one is near, faces away from the cell: a sign of being inside a solid.
    pub is_behind_wall: bool,
}

impl FloorCell {
    pub fn column(&self) -> IVec2 {
        IVec2::new(self.x.into(), self.z.into())
    }

    pub fn centre(&self) -> Vec2 {
        self.column().as_vec2() + 0.5
    }

    /// A cell of the same height for the next column, where there is none. `index` is this one's.
    pub fn stand_in_toward(&self, direction: usize, index: usize) -> Self {
        let (column, mut next) = (self.column() + DIRECTIONS[direction], [NONE; 4]);
        next[direction ^ 2] = index as u32;
        Self { x: column.x as u16, z: column.y as u16, next, ..*self }
    }

    pub fn is_surrounded(&self) -> bool {
        !self.next.contains(&NONE)
    }
}

/// Every walkable cell of the level, with its links to its neighbours.
pub(super) fn find(heightfield: &Heightfield, settings: &BakeSettings) -> Vec<FloorCell> {
    let rise = settings.rise_per_cell();
    let step = settings.step.max(SLOPE_MARGIN * rise) + ROUNDING;
    let steepest = (settings.step + rise).max(DOUBLE_SLOPE_MARGIN * rise) + ROUNDING;
    let height = settings.height - ROUNDING;
    let mut cells: Vec<FloorCell> = Vec::with_capacity(heightfield.width * heightfield.depth);
    // The cells of the latest column at each x: this row's to the west, the last row's from here on.
    let mut latest = vec![(0, 0); heightfield.width];
    let (mut stacked, mut stepped) = (Vec::new(), Vec::new());
    for z in 1..heightfield.depth {
        for x in 1..heightfield.width {
            let first = cells.len();
            floors(heightfield.column(x, z), settings.step + ROUNDING, height, |top, ground, ceiling| {
                let (here, mut next) = (cells.len(), [NONE; 4]);
                for (direction, (start, end)) in [(2, latest[x - 1]), (3, latest[x])] {
                    for (index, other) in (start..).zip(&mut cells[start..end]) {
                        let climb = (top - other.top).abs();
                        let headroom = lower(ceiling, other.ceiling) - higher(top, other.top);
                        if climb <= step && headroom >= height && other.next[direction - 2] == NONE {
                            (next[direction], other.next[direction - 2]) = (index as u32, here as u32);
                            if climb > steepest / 2.0 {
                                stepped.extend([here, index]);
                            }
                            break;
                        }
                    }
                }
                cells.push(FloorCell {
                    x: x as u16,
                    z: z as u16,
                    top,
                    ground,
                    ceiling,
                    next,
                    is_behind_wall: false,
                });
            });
            latest[x] = (first, cells.len());
            if cells.len() > first + 1 {
                stacked.extend(first..cells.len());
            }
        }
    }
    stepped.retain(|&cell| is_double_step(&cells, cell, steepest));
    stacked.retain(|&cell| is_twisted(&cells, cell));
    for cell in stepped.into_iter().chain(stacked) {
        for (direction, other) in std::mem::replace(&mut cells[cell].next, [NONE; 4]).into_iter().enumerate()
        {
            if other != NONE {
                cells[other as usize].next[direction ^ 2] = NONE;
            }
        }
    }
    cells
}

/// Reports the top, ground and ceiling of each gap that is tall enough and has a floor within a step below.
#[inline]
fn floors(column: &[Span], step: f32, height: f32, mut report: impl FnMut(f32, f32, f32)) {
    let (mut top, mut floor, mut ground) = (f32::MIN, f32::MIN, f32::MIN);
    for (index, span) in column.iter().enumerate() {
        top = higher(top, span.high);
        if span.facing == Facing::Floor {
            floor = higher(floor, span.high);
        }
        if span.facing != Facing::Wall {
            ground = higher(ground, (span.low + span.high) / 2.0);
        }
        let ceiling = column.get(index + 1).map_or(f32::MAX, |above| above.low);
        if ceiling - top >= height && top - floor <= step {
            report(top, ground, ceiling);
        }
    }
}

/// Whether the ground rises by more than `steepest` across this cell and its two opposite neighbours. Two
/// steps with no room for a foot between them count as one wall.
fn is_double_step(cells: &[FloorCell], cell: usize, steepest: f32) -> bool {
    let top = |direction: usize| cells.get(cells[cell].next[direction] as usize).map(|other| other.top);
    (0..2).any(|direction| {
        top(direction).zip(top(direction + 2)).is_some_and(|(a, b)| (a - b).abs() > steepest)
    })
}

/// Whether four steps round one of the cell's corners end on another floor, as on the axis of a spiral.
fn is_twisted(cells: &[FloorCell], cell: usize) -> bool {
    (0..4).any(|first| {
        let round = (first..first + 4)
            .try_fold(cell, |at, direction| Some(cells.get(at)?.next[direction % 4] as usize));
        round.is_some_and(|end| end != cell && end != NONE as usize)
    })
}
