//! Measures how far each cell is from a wall or a ledge.
//!
//! Distances are taken to points on the triangles themselves, not to the cells that hold them, so the
//! outline is much finer than the grid and does not depend on how the level is turned.

use std::collections::VecDeque;

use glam::{Vec2, Vec3Swizzles};

use super::cells::{Cell, STEPS};
use super::solid::{Facing, Solid};
use crate::nav::plane::nearest_on_segment;
use crate::nav::{BakeSettings, NONE};

/// For each cell, the room left beside a body in its middle, in cells: negative where the body does not
/// fit. Far from any wall it is only known to be more than one.
pub(super) fn measure(solid: &Solid, cells: &[Cell], settings: &BakeSettings) -> Vec<f32> {
    let radius = settings.radius / settings.cell;
    let mut room = vec![1.5_f32; cells.len()];
    let mut spreading = VecDeque::new();
    let beside_rim = || cells.iter().enumerate().filter(|(_, cell)| !cell.is_surrounded());
    for (index, cell) in beside_rim().filter(|(_, cell)| cell.next != [NONE; 4]) {
        for way in (0..4).filter(|&way| cell.next[way] == NONE) {
            let rim = wall(solid, cell, way, settings).unwrap_or_else(|| ledge(solid, cell, way, settings));
            room[index] = room[index].min(rim.distance(cell.centre()) - radius);
            spreading.push_back((index, rim));
        }
    }
    while let Some((index, rim)) = spreading.pop_front() {
        let cell = &cells[index];
        for (other, step) in cell.next.into_iter().zip(STEPS).filter(|(other, _)| *other != NONE) {
            let left = rim.distance(cell.centre() + step.as_vec2()) - radius;
            if left < room[other as usize] {
                room[other as usize] = left;
                spreading.push_back((other as usize, rim));
            }
        }
    }
    // However thin the body, the outline has to run between two cells.
    for (index, _) in beside_rim() {
        room[index] = room[index].min(-1e-3);
    }
    room
}

/// The nearest point in the next column that the body would strike.
fn wall(solid: &Solid, cell: &Cell, way: usize, settings: &BakeSettings) -> Option<Vec2> {
    let (knee, head) = (cell.top + settings.step, cell.top + settings.height);
    let [x, z] = (cell.column() + STEPS[way]).to_array().map(|n| n as usize);
    let centre = cell.centre();
    let mut nearest = None;
    for fragment in solid.column(x, z).iter().filter(|f| f.high > knee && f.low < head) {
        for (a, b) in solid.shape(fragment, x, z).between(1, knee, head).edges() {
            let point = nearest_on_segment(centre, a.xz(), b.xz());
            if nearest.is_none_or(|best| centre.distance_squared(point) < centre.distance_squared(best)) {
                nearest = Some(point);
            }
        }
    }
    nearest
}

/// The last point of the cell's own floor, going one way.
fn ledge(solid: &Solid, cell: &Cell, way: usize, settings: &BakeSettings) -> Vec2 {
    let (x, z) = (cell.x.into(), cell.z.into());
    let (centre, outward) = (cell.centre(), STEPS[way].as_vec2());
    let underfoot = cell.top - settings.step - 1e-2..=cell.top;
    let mut last = (f32::MIN, centre);
    for fragment in
        solid.column(x, z).iter().filter(|f| f.facing == Facing::Floor && underfoot.contains(&f.high))
    {
        for corner in solid.shape(fragment, x, z).corners() {
            let reach = (corner.xz() - centre).dot(outward);
            if reach > last.0 {
                last = (reach, corner.xz());
            }
        }
    }
    if last.0 > 0.499 { centre + outward / 2.0 } else { last.1 }
}
