//! Finds the floors in every column that have headroom, and joins those that are a step apart.

use glam::{IVec2, Vec2};

use super::solid::{Facing, Fragment, Solid};
use crate::nav::{BakeSettings, NONE};

/// East, south, west and north: each a quarter turn to the left of the last, in the plan's axes.
pub(super) const STEPS: [IVec2; 4] = [IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y];

/// One floor in one column.
pub(super) struct Cell {
    pub x: u16,
    pub z: u16,
    /// The highest point, which a body must step onto.
    pub top: f32,
    /// The height in the middle, where feet are drawn.
    pub ground: f32,
    /// The neighbour toward each of [`STEPS`], or `NONE`.
    pub next: [u32; 4],
    /// Whether the nearest wall, if one is near, shows its back.
    pub is_behind_wall: bool,
}

impl Cell {
    pub fn column(&self) -> IVec2 {
        IVec2::new(self.x.into(), self.z.into())
    }

    pub fn centre(&self) -> Vec2 {
        self.column().as_vec2() + 0.5
    }

    pub fn is_surrounded(&self) -> bool {
        !self.next.contains(&NONE)
    }
}

/// Every floor of the level.
pub(super) fn find(solid: &Solid, settings: &BakeSettings) -> Vec<Cell> {
    let step = settings.step.max(settings.rise_per_cell() * 1.05) + 1e-3;
    let height = settings.height - 1e-3;
    let mut cells: Vec<Cell> = Vec::with_capacity(solid.width * solid.depth);
    let mut ceilings = Vec::with_capacity(cells.capacity());
    // The cells of the latest column at each x: this row's to the west, the last row's from here on.
    let mut latest = vec![0..0; solid.width];
    let mut stacked = Vec::new();
    for z in 1..solid.depth {
        for x in 1..solid.width {
            let first = cells.len();
            floors(solid.column(x, z), settings.step + 1e-3, height, |top, ground, ceiling| {
                cells.push(Cell {
                    x: x as u16,
                    z: z as u16,
                    top,
                    ground,
                    next: [NONE; 4],
                    is_behind_wall: false,
                });
                ceilings.push(ceiling);
            });
            for here in first..cells.len() {
                for (way, others) in [(2, latest[x - 1].clone()), (3, latest[x].clone())] {
                    let joins = |&other: &usize| {
                        let (a, b) = (cells[here].top, cells[other].top);
                        (a - b).abs() <= step
                            && ceilings[here].min(ceilings[other]) - a.max(b) >= height
                            && cells[other].next[way - 2] == NONE
                    };
                    if let Some(other) = others.into_iter().find(joins) {
                        cells[here].next[way] = other as u32;
                        cells[other].next[way - 2] = here as u32;
                    }
                }
            }
            latest[x] = first..cells.len();
            if latest[x].len() > 1 {
                stacked.extend(first..cells.len());
            }
        }
    }
    let steepest = (settings.step + settings.rise_per_cell()).max(2.1 * settings.rise_per_cell()) + 1e-3;
    let mut unfit: Vec<usize> = (0..cells.len()).filter(|&c| is_scramble(&cells, c, steepest)).collect();
    unfit.extend(stacked.into_iter().filter(|&c| is_twisted(&cells, c)));
    for cell in unfit {
        for (way, other) in std::mem::replace(&mut cells[cell].next, [NONE; 4]).into_iter().enumerate() {
            if other != NONE {
                cells[other as usize].next[way ^ 2] = NONE;
            }
        }
    }
    cells
}

/// Reports the top, ground and ceiling of each gap that is tall enough and has a floor within a step below.
fn floors(column: &[Fragment], step: f32, height: f32, mut report: impl FnMut(f32, f32, f32)) {
    let (mut top, mut floor, mut ground) = (f32::MIN, f32::MIN, f32::MIN);
    for (index, fragment) in column.iter().enumerate() {
        top = top.max(fragment.high);
        if fragment.facing == Facing::Floor {
            floor = floor.max(fragment.high);
        }
        if fragment.facing != Facing::Wall {
            ground = ground.max((fragment.low + fragment.high) / 2.0);
        }
        let ceiling = column.get(index + 1).map_or(f32::MAX, |above| above.low);
        if top - floor <= step && ceiling - top >= height {
            report(top, ground, ceiling);
        }
    }
}

/// Two steps with no room for a foot between them are one wall.
fn is_scramble(cells: &[Cell], cell: usize, steepest: f32) -> bool {
    let top = |way: usize| cells.get(cells[cell].next[way] as usize).map(|other| other.top);
    (0..2).any(|way| top(way).zip(top(way + 2)).is_some_and(|(a, b)| (a - b).abs() > steepest))
}

/// Whether four steps round one of the cell's corners end on another floor, as on the axis of a spiral.
fn is_twisted(cells: &[Cell], cell: usize) -> bool {
    (0..4).any(|first| {
        let round = (first..first + 4).try_fold(cell, |at, way| Some(cells.get(at)?.next[way % 4] as usize));
        round.is_some_and(|end| end != cell && end != NONE as usize)
    })
}
