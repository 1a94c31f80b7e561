//! Keeps narrow passages open: doors that only just fit the body, and planks.
//!
//! Erosion leaves such a neck thinner than a cell, so whether it survives depends on how it lies on the
//! grid. Here its width is measured between the real walls, at the medial axis, and a strip is cleared along
//! that axis.

use std::collections::BTreeSet;

use glam::Vec2;

use super::cells::FloorCell;
use super::clearance::NearestBoundaries;
use crate::nav::{BakeSettings, NONE};

/// Half the width of the strip, in cells: the least whose cells share sides at any angle.
const HALF_STRIP: f32 = 0.72;
/// The axis wavers by about this many cells, as a wall is known only at some points. Cells that much outside the
/// strip are still needed to keep it whole.
const WAVER: f32 = 0.2;
/// Two boundaries face each other if the cosine of the angle between them, seen from the axis, is under this.
/// Otherwise they are only the two sides of a corner.
const FACING: f32 = -0.8;
/// Cells allowed for rounding, so that a passage of exactly the body's width is open.
const ROUNDING: f32 = 0.02;

/// A short stretch of the medial axis.
#[derive(Clone, Copy)]
struct Axis {
    through: Vec2,
    /// The unit vector from one boundary to the other.
    across: Vec2,
    is_neck: bool,
}

impl Axis {
    fn clearance(&self, cell: &FloorCell) -> f32 {
        HALF_STRIP - (cell.centre() - self.through).dot(self.across).abs()
    }
}

/// Raises the `clearance` along each neck that is wide enough and that leads from open ground.
pub(super) fn open(
    cells: &mut Vec<FloorCell>,
    nearest: &NearestBoundaries,
    clearance: &mut Vec<f32>,
    settings: &BakeSettings,
) {
    for (cell, axis) in strips(cells, nearest, clearance, settings) {
        clearance[cell] = clearance[cell].max(axis.clearance(&cells[cell])).max(ROUNDING);
        for direction in 0..4 {
            // The contour runs between the strip and the cells beside it, so there must be some.
            if cells[cell].next[direction] == NONE {
                cells[cell].next[direction] = cells.len() as u32;
                cells.push(cells[cell].stand_in_toward(direction, cell));
                clearance.push(f32::MIN);
            }
            let other = cells[cell].next[direction] as usize;
            clearance[other] = clearance[other].max(axis.clearance(&cells[other]).min(-ROUNDING));
        }
    }
}

/// The cells of every such neck, each found by flood fill from a place where its two sides face each other.
fn strips(
    cells: &[FloorCell],
    nearest: &NearestBoundaries,
    clearance: &[f32],
    settings: &BakeSettings,
) -> Vec<(usize, Axis)> {
    let axis_at = |cell: usize| axis_at(cell, cells, nearest, settings);
    let (mut strips, mut seen) = (Vec::new(), BTreeSet::new());
    for seed in
        (0..cells.len()).filter(|&cell| clearance[cell] < HALF_STRIP / 2.0 && cells[cell].is_surrounded())
    {
        let Some(axis) = axis_at(seed).filter(|axis| axis.is_neck && seen.insert(seed)) else { continue };
        let first = strips.len();
        let (mut visited, mut meets_ground) = (first, false);
        strips.push((seed, axis));
        while let Some(&(cell, _)) = strips.get(visited) {
            visited += 1;
            for other in
                cells[cell].next.into_iter().filter(|&other| other != NONE).map(|other| other as usize)
            {
                meets_ground |= clearance[other] >= 0.0;
                if clearance[other] < HALF_STRIP && !seen.contains(&other) {
                    strips.extend(axis_at(other).filter(|_| seen.insert(other)).map(|axis| (other, axis)));
                }
            }
        }
        if !meets_ground {
            strips.truncate(first);
        }
    }
    strips
}

/// The axis, if it passes near this cell between boundaries that are far enough apart.
fn axis_at(
    cell: usize,
    cells: &[FloorCell],
    nearest: &NearestBoundaries,
    settings: &BakeSettings,
) -> Option<Axis> {
    let (own, body) = (nearest.of(cell)?, 2.0 * settings.radius);
    let beyond = |other: u32| {
        let far = nearest.of(other as usize)?;
        let least =
            settings.plank.filter(|_| own.is_open && far.is_open).map_or(body, |plank| plank.min(body));
        let chord = far.point - own.point;
        if chord.length_squared() < (least / settings.cell - ROUNDING).max(1.0).powi(2) {
            return None;
        }
        let between = cells[cell].centre().midpoint(cells[other as usize].centre());
        let [a, b] = [own, far].map(|boundary| (boundary.point - between).normalize_or_zero());
        let through = own.point.midpoint(far.point);
        Some(Axis { through, across: chord.normalize(), is_neck: a.dot(b) < FACING })
    };
    let axes = cells[cell].next.into_iter().filter(|&other| other != NONE).filter_map(beyond);
    axes.filter(|axis| axis.clearance(&cells[cell]) >= -WAVER).max_by_key(|axis| axis.is_neck)
}
