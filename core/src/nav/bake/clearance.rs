//! A distance field: how far each cell is from a wall or a ledge. It erodes the walkable area by the body's
//! radius.
//!
//! Recast counts the distance in whole cells. We spread the nearest point of a real triangle from cell to
//! cell (a vector distance transform), so the contour is much finer than the grid and does not depend on
//! how the level is turned.

use std::collections::VecDeque;

use glam::{Vec2, Vec3Swizzles};

use super::cells::{DIRECTIONS, FloorCell};
use super::heightfield::{Facing, Heightfield, Span};
use super::necks;
use crate::geometry::plane::{nearest_on_segment, ring};
use crate::nav::{BakeSettings, NONE};

/// The clearance, in cells, of a cell with no wall near. Only cells next to the contour need an exact
/// value.
const FAR_FROM_WALLS: f32 = 1.5;
/// Floor that reaches this far from a cell's centre, in cells, reaches its side.
const AT_CELL_SIDE: f32 = 0.499;

/// For each cell, the free space beside a body at its centre, in cells: negative where the body does not
/// fit, and at most [`FAR_FROM_WALLS`].
pub(super) fn measure(
    heightfield: &Heightfield,
    cells: &mut Vec<FloorCell>,
    settings: &BakeSettings,
) -> Vec<f32> {
    let radius = settings.radius / settings.cell;
    let mut clearance = vec![FAR_FROM_WALLS; cells.len()];
    let mut nearest = NearestBoundaries { points: Vec::new(), numbers: vec![0; cells.len()] };
    let mut spreading = VecDeque::new();
    let outermost: Vec<usize> = (0..cells.len()).filter(|&index| !cells[index].is_surrounded()).collect();
    for &index in &outermost {
        let cell = &mut cells[index];
        for direction in 0..4 {
            if cell.next[direction] == NONE && cell.next != [NONE; 4] {
                let boundary = wall(heightfield, cell, direction, settings)
                    .unwrap_or_else(|| ledge(heightfield, cell, direction, settings));
                nearest.points.push(boundary);
                let number = nearest.points.len() as u32;
                if boundary.offer_to(cell, &mut clearance[index], radius) {
                    nearest.numbers[index] = number;
                }
                spreading.push_back((index, number));
            }
        }
    }
    while let Some((index, number)) = spreading.pop_front() {
        let boundary = nearest.points[number as usize - 1];
        for other in cells[index].next.into_iter().filter(|&other| other != NONE).map(|other| other as usize)
        {
            if boundary.offer_to(&mut cells[other], &mut clearance[other], radius) {
                nearest.numbers[other] = number;
                spreading.push_back((other, number));
            }
        }
    }
    // Cells at an edge never count as walkable, even for a radius of 0: the contour must run between two
    // cells.
    for index in outermost {
        clearance[index] = clearance[index].min(-1e-3);
    }
    necks::open(cells, &nearest, &mut clearance, settings);
    clearance
}

/// For each cell near a wall or a ledge, the nearest point of it.
pub(super) struct NearestBoundaries {
    points: Vec<BoundaryPoint>,
    /// Each cell's place in `points`, counted from 1; 0 if none is near.
    numbers: Vec<u32>,
}

impl NearestBoundaries {
    pub fn of(&self, cell: usize) -> Option<BoundaryPoint> {
        self.points.get((self.numbers[cell] as usize).wrapping_sub(1)).copied()
    }
}

/// A point on a wall or a ledge.
#[derive(Clone, Copy)]
pub(super) struct BoundaryPoint {
    pub point: Vec2,
    /// Whether there is only air beyond it, which a body may hang over.
    pub is_open: bool,
    /// Whether the wall faces away from the cell that found it.
    is_back: bool,
}

impl BoundaryPoint {
    /// Lowers the cell's clearance if this point is its nearest so far, and returns whether it did.
    fn offer_to(self, cell: &mut FloorCell, clearance: &mut f32, radius: f32) -> bool {
        let left = self.point.distance(cell.centre()) - radius;
        let is_nearer = left < *clearance;
        if is_nearer {
            (*clearance, cell.is_behind_wall) = (left, self.is_back);
        }
        is_nearer
    }
}

/// The nearest point in the next column that the body would strike.
fn wall(
    heightfield: &Heightfield,
    cell: &FloorCell,
    direction: usize,
    settings: &BakeSettings,
) -> Option<BoundaryPoint> {
    let (knee, head) = (cell.top + settings.step, cell.top + settings.height);
    let [x, z] = (cell.column() + DIRECTIONS[direction]).to_array().map(|n| n as usize);
    let centre = cell.centre();
    let mut nearest = (f32::MAX, None);
    for span in heightfield.column(x, z).iter().filter(|f| f.high > knee && f.low < head) {
        for (a, b) in ring(heightfield.shape(span, x, z).between::<1>(knee, head).corners()) {
            let point = nearest_on_segment(centre, a.xz(), b.xz());
            if centre.distance_squared(point) < nearest.0 {
                nearest = (centre.distance_squared(point), Some((point, span)));
            }
        }
    }
    nearest.1.map(|(point, span)| BoundaryPoint {
        point,
        is_open: false,
        is_back: heightfield.normal(span).xz().dot(centre - point) < 0.0,
    })
}

/// The farthest point of the cell's own floor in one direction.
fn ledge(
    heightfield: &Heightfield,
    cell: &FloorCell,
    direction: usize,
    settings: &BakeSettings,
) -> BoundaryPoint {
    let (x, z) = (cell.x.into(), cell.z.into());
    let (centre, outward) = (cell.centre(), DIRECTIONS[direction].as_vec2());
    let underfoot = cell.top - settings.step - 1e-2..=cell.top;
    let mut last = (f32::MIN, centre);
    for span in
        heightfield.column(x, z).iter().filter(|f| f.facing == Facing::Floor && underfoot.contains(&f.high))
    {
        for corner in heightfield.shape(span, x, z).corners() {
            let reach = (corner.xz() - centre).dot(outward);
            if reach > last.0 {
                last = (reach, corner.xz());
            }
        }
    }
    let [x, z] = (cell.column() + DIRECTIONS[direction]).to_array().map(|n| n as usize);
    let is_clear =
        |span: &Span| span.high < cell.top + settings.step || span.low > cell.top + settings.height;
    BoundaryPoint {
        is_open: settings.plank.is_some() && heightfield.column(x, z).iter().all(is_clear),
        point: if last.0 > AT_CELL_SIDE { centre + outward / 2.0 } else { last.1 },
        is_back: false,
    }
}
