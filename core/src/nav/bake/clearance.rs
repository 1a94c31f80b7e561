//! A distance field: how far each cell is from a wall or a ledge. It erodes the walkable area by the body's
//! radius.
//!
//! Recast counts the distance in whole cells. We spread the nearest point of a real triangle from cell to
//! cell (a vector distance transform), so the contour is much finer than the grid and does not depend on
//! how the level is turned.

use std::collections::VecDeque;

use glam::{Vec2, Vec3Swizzles, Vec4};

use super::cells::{DIRECTIONS, FloorCell};
use super::heightfield::{Facing, Heightfield, Span};
use super::necks;
use crate::nav::{BakeSettings, NONE};

/// The clearance, in cells, of a cell with no wall near. Only cells next to the contour need an exact
/// value.
const FAR_FROM_WALLS: f32 = 1.5;
/// A point replaces another only if its squared distance, in cells, is less by more than rounding.
const LEAST_GAIN: f32 = 1e-4;
/// Points that are spread together: few enough that the cells round them stay in the cache.
const BATCH: usize = 512;
/// Floor that reaches this far from a cell's centre, in cells, reaches its side.
const AT_CELL_SIDE: f32 = 0.499;

/// For each cell, the free space beside a body at its centre, in cells: negative where the body does not
/// fit, and at most [`FAR_FROM_WALLS`]. With it come the points that it was measured to.
pub(super) fn measure(
    heightfield: &Heightfield,
    cells: &mut Vec<FloorCell>,
    settings: &BakeSettings,
) -> (Vec<f32>, NearestBoundaries) {
    let radius = settings.radius / settings.cell;
    // Until the spreading is done, this holds squared distances.
    let far = (radius + FAR_FROM_WALLS).powi(2);
    let mut clearance = vec![far; cells.len()];
    let mut nearest = NearestBoundaries { points: Vec::new(), numbers: vec![0; cells.len()] };
    let mut spreading = VecDeque::new();
    let mut outermost = Vec::new();
    for (index, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.is_surrounded()) {
        outermost.push(index);
        if spreading.len() >= BATCH {
            nearest.spread(cells, &mut clearance, &mut spreading);
        }
        for direction in 0..4 {
            if cell.next[direction] == NONE && cell.next != [NONE; 4] {
                let boundary = wall(heightfield, cell, direction, settings)
                    .unwrap_or_else(|| ledge(heightfield, cell, direction, settings));
                nearest.points.push(boundary);
                let (number, distance) =
                    (nearest.points.len() as u32, boundary.point.distance_squared(cell.centre()));
                if distance < clearance[index] {
                    (clearance[index], nearest.numbers[index]) = (distance, number);
                }
                spreading.push_back((index as u32, number));
            }
        }
    }
    nearest.spread(cells, &mut clearance, &mut spreading);
    for value in &mut clearance {
        *value = if *value < far { value.sqrt() - radius } else { FAR_FROM_WALLS };
    }
    // Cells at an edge never count as walkable, even for a radius of 0: the contour must run between two
    // cells.
    for index in outermost {
        clearance[index] = clearance[index].min(-1e-3);
    }
    necks::open(cells, &nearest, &mut clearance, settings);
    (clearance, nearest)
}

/// For each cell near a wall or a ledge, the nearest point of it.
pub(super) struct NearestBoundaries {
    points: Vec<BoundaryPoint>,
    /// Each cell's place in `points`, counted from 1; 0 if none is near.
    numbers: Vec<u32>,
}

impl NearestBoundaries {
    /// Hands points on from cell to cell, for as long as each is the nearest so far. `spreading` holds cells,
    /// each with the number of a point, and `squared` each cell's squared distance to its own.
    fn spread(&mut self, cells: &[FloorCell], squared: &mut [f32], spreading: &mut VecDeque<(u32, u32)>) {
        while let Some((index, number)) = spreading.pop_front() {
            // Try the point on all four neighbours at once.
            let cell = &cells[index as usize];
            let offset = cell.centre() - self.points[number as usize - 1].point;
            let (x, z) =
                (offset.x + Vec4::new(1.0, 0.0, -1.0, 0.0), offset.y + Vec4::new(0.0, 1.0, 0.0, -1.0));
            let distances = x * x + z * z;
            let known = |direction: usize| squared.get(cell.next[direction] as usize).copied().unwrap_or(0.0);
            let mut nearer =
                (distances + LEAST_GAIN).cmplt(Vec4::new(known(0), known(1), known(2), known(3))).bitmask();
            while nearer != 0 {
                let direction = nearer.trailing_zeros() as usize % 4;
                let other = cell.next[direction];
                (squared[other as usize], self.numbers[other as usize]) =
                    (distances.to_array()[direction], number);
                spreading.push_back((other, number));
                nearer &= nearer - 1;
            }
        }
    }

    pub fn of(&self, cell: usize) -> Option<BoundaryPoint> {
        self.points.get((*self.numbers.get(cell)? as usize).wrapping_sub(1)).copied()
    }
}

/// A point on a wall or a ledge.
#[derive(Clone, Copy)]
pub(super) struct BoundaryPoint {
    pub point: Vec2,
    /// Whether there is only air beyond it, which a body may hang over.
    pub is_open: bool,
    /// Whether the wall faces away from the cell that found it: a sign of being inside a solid.
    pub is_back: bool,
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
        if let Some(point) = heightfield.nearest_on(span, x, z, [knee, head], centre)
            && centre.distance_squared(point) < nearest.0
        {
            nearest = (centre.distance_squared(point), Some((point, span)));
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
        heightfield.column(x, z).iter().filter(|f| f.facing() == Facing::Floor && underfoot.contains(&f.high))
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
