//! Walkable cells: the floors in each column that have headroom, each joined to the neighbours that are
//! within a step of it. This is what Recast calls the compact heightfield.

use glam::{IVec2, Vec2};

use super::heightfield::{Heightfield, Span};
use super::uneven::UnevenTiles;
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
        self.next.into_iter().fold(true, |all, other| all & (other != NONE))
    }
}

/// Every walkable cell of the level, with its links to its neighbours, and where the ground is not level.
pub(super) fn find(heightfield: &Heightfield, settings: &BakeSettings) -> (Vec<FloorCell>, UnevenTiles) {
    let rise = settings.rise_per_cell();
    let step = settings.step.max(SLOPE_MARGIN * rise) + ROUNDING;
    let steepest = (settings.step + rise).max(DOUBLE_SLOPE_MARGIN * rise) + ROUNDING;
    let height = settings.height - ROUNDING;
    let mut finder = CellFinder {
        cells: Vec::with_capacity(heightfield.width * heightfield.depth),
        step,
        height,
        high_step: lower(steepest / 2.0, height / 4.0),
        stepped: Vec::new(),
        uneven: UnevenTiles::new(heightfield),
    };
    // Where the cells of each column start, in this row and in the one before it.
    let (mut row, mut north) = (vec![0; heightfield.width + 1], vec![0; heightfield.width + 1]);
    for z in 1..heightfield.depth {
        std::mem::swap(&mut row, &mut north);
        finder.add_row(heightfield, z, settings.step + ROUNDING, &mut row);
        finder.join_row(&row, &north);
    }
    let CellFinder { mut cells, mut stepped, uneven, .. } = finder;
    let mut twisted: Vec<usize> = stepped.iter().flat_map(|&cell| twisted_round(&cells, cell)).collect();
    stepped.retain(|&cell| is_double_step(&cells, cell, steepest));
    stepped.append(&mut twisted);
    for cell in stepped {
        for (direction, other) in std::mem::replace(&mut cells[cell].next, [NONE; 4]).into_iter().enumerate()
        {
            if other != NONE {
                cells[other as usize].next[direction ^ 2] = NONE;
            }
        }
    }
    (cells, uneven)
}

/// The cells found so far, row by row.
struct CellFinder {
    cells: Vec<FloorCell>,
    step: f32,
    height: f32,
    /// A double step, or a way round a corner to another floor, must have a step at least this high.
    high_step: f32,
    /// The cells on both sides of each such step.
    stepped: Vec<usize>,
    uneven: UnevenTiles,
}

impl CellFinder {
    /// Adds the cells of a row, and writes where those of each column start. `reach` is how far below the top
    /// of a cell its floor may be.
    #[inline(never)]
    fn add_row(&mut self, heightfield: &Heightfield, z: usize, reach: f32, starts: &mut [u32]) {
        let (cells, height) = (&mut self.cells, self.height);
        starts[0] = cells.len() as u32;
        for (x, (column, end)) in heightfield.row(z).zip(&mut starts[1..]).enumerate() {
            floors(column, reach, height, |top, ground, ceiling| {
                cells.push(FloorCell { x: x as u16, z: z as u16, top, ground, ceiling, next: [NONE; 4] });
            });
            *end = cells.len() as u32;
        }
    }

    /// Links each cell of the last row to those within a step of it to the west and the north.
    #[inline(never)]
    fn join_row(&mut self, row: &[u32], north: &[u32]) {
        let Self { step, height, high_step, .. } = *self;
        let cells = &mut self.cells[..];
        for here in row[0] as usize..cells.len() {
            let (before, [cell, ..]) = cells.split_at_mut(here) else { break };
            let x = usize::from(cell.x);
            for (direction, start, end) in
                [(0, row[x.saturating_sub(1)], row[x]), (1, north[x], north[x + 1])]
            {
                for (index, other) in (start..).zip(&mut before[start as usize..end as usize]) {
                    let climb = (cell.top - other.top).abs();
                    let headroom = lower(cell.ceiling, other.ceiling) - higher(cell.top, other.top);
                    if climb <= step && headroom >= height && other.next[direction] == NONE {
                        (other.next[direction], cell.next[direction + 2]) = (here as u32, index);
                        self.uneven.compare(cell, other);
                        if climb >= high_step {
                            self.stepped.extend([here, index as usize]);
                        }
                        break;
                    }
                }
            }
        }
    }
}

/// Reports the top, ground and ceiling of each gap that is tall enough and has a floor within a step below.
#[inline(always)]
fn floors(column: &[Span], step: f32, height: f32, mut report: impl FnMut(f32, f32, f32)) {
    let (mut top, mut floor, mut ground) = (f32::MIN, f32::MIN, f32::MIN);
    let mut rest = column;
    while let [span, above @ ..] = rest {
        rest = above;
        top = higher(top, span.high);
        // A lookup by facing leaves a span out of a maximum, with no branch to mispredict.
        let facing = span.facing() as usize;
        ground = higher(ground, (span.low + span.high) / 2.0 + [0.0, 0.0, f32::NEG_INFINITY][facing]);
        floor = higher(floor, span.high + [0.0, f32::NEG_INFINITY, f32::NEG_INFINITY][facing]);
        let ceiling = above.first().map_or(f32::MAX, |above| above.low);
        if (ceiling - top >= height) & (top - floor <= step) {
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

/// The cells from which four steps round one corner pass `cell` and end on another floor, as on the axis of a
/// spiral.
fn twisted_round(cells: &[FloorCell], cell: usize) -> impl Iterator<Item = usize> {
    let step = |at: usize, direction: usize| {
        Some(cells[at].next[direction % 4]).filter(|&to| to != NONE).map(|to| to as usize)
    };
    let is_twisted = move |&(start, first): &(usize, usize)| {
        (first..first + 4).try_fold(start, step).is_some_and(|end| end != start)
    };
    // Go back round each corner, to every start that leads past the cell.
    let back = move |&(at, first): &(usize, usize)| Some((step(at, first + 1)?, (first + 3) % 4));
    let starts = (0..4).flat_map(move |first| std::iter::successors(Some((cell, first)), back).take(4));
    starts.filter(is_twisted).map(|(start, _)| start)
}
