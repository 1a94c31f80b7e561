//! Measures how far each cell is from a wall or a ledge.
//!
//! Distances are taken to points on the triangles themselves, not to the cells that hold them, so the
//! outline is much finer than the grid and does not depend on how the level is turned.

use std::collections::VecDeque;

use glam::{Vec2, Vec3Swizzles};

use super::cells::{Cell, STEPS};
use super::solid::{Facing, Solid};
use crate::nav::plane::{nearest_on_segment, ring};
use crate::nav::{BakeSettings, NONE};

/// For each cell, the room left beside a body in its middle, in cells: negative where the body does not
/// fit. Far from any wall it is only known to be more than one.
pub(super) fn measure(solid: &Solid, cells: &mut [Cell], settings: &BakeSettings) -> Vec<f32> {
    let radius = settings.radius / settings.cell;
    let mut room = vec![1.5_f32; cells.len()];
    let mut spreading = VecDeque::new();
    let outermost: Vec<usize> = (0..cells.len()).filter(|&index| !cells[index].is_surrounded()).collect();
    for &index in &outermost {
        let cell = &mut cells[index];
        for way in 0..4 {
            if cell.next[way] == NONE && cell.next != [NONE; 4] {
                let rim =
                    wall(solid, cell, way, settings).unwrap_or_else(|| ledge(solid, cell, way, settings));
                rim.approach(cell, &mut room[index], radius);
                spreading.push_back((index, rim));
            }
        }
    }
    while let Some((index, rim)) = spreading.pop_front() {
        for other in cells[index].next.into_iter().filter(|&other| other != NONE).map(|other| other as usize)
        {
            if rim.approach(&mut cells[other], &mut room[other], radius) {
                spreading.push_back((other, rim));
            }
        }
    }
    // However thin the body, the outline has to run between two cells.
    for index in outermost {
        room[index] = room[index].min(-1e-3);
    }
    room
}

/// A point on a wall or a ledge.
#[derive(Clone, Copy)]
struct Rim {
    point: Vec2,
    is_back: bool,
}

impl Rim {
    /// Becomes a cell's nearest point if it is, and says so.
    fn approach(self, cell: &mut Cell, room: &mut f32, radius: f32) -> bool {
        let left = self.point.distance(cell.centre()) - radius;
        let is_nearer = left < *room;
        if is_nearer {
            (*room, cell.is_behind_wall) = (left, self.is_back);
        }
        is_nearer
    }
}

/// The nearest point in the next column that the body would strike.
fn wall(solid: &Solid, cell: &Cell, way: usize, settings: &BakeSettings) -> Option<Rim> {
    let (knee, head) = (cell.top + settings.step, cell.top + settings.height);
    let [x, z] = (cell.column() + STEPS[way]).to_array().map(|n| n as usize);
    let centre = cell.centre();
    let mut nearest = (f32::MAX, None);
    for fragment in solid.column(x, z).iter().filter(|f| f.high > knee && f.low < head) {
        for (a, b) in ring(solid.shape(fragment, x, z).between::<1>(knee, head).corners()) {
            let point = nearest_on_segment(centre, a.xz(), b.xz());
            if centre.distance_squared(point) < nearest.0 {
                nearest = (centre.distance_squared(point), Some((point, fragment)));
            }
        }
    }
    nearest.1.map(|(point, fragment)| Rim {
        point,
        is_back: solid.normal(fragment).xz().dot(centre - point) < 0.0,
    })
}

/// The last point of the cell's own floor, going one way.
fn ledge(solid: &Solid, cell: &Cell, way: usize, settings: &BakeSettings) -> Rim {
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
    Rim { point: if last.0 > 0.499 { centre + outward / 2.0 } else { last.1 }, is_back: false }
}
