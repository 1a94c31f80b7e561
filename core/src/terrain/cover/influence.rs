//! The influence map and the visibility map of one cover search: a small grid round the asker.

use glam::{Vec2, Vec3, Vec3Swizzles};

use crate::geometry::Sketch;
use crate::nav::NavPoint;

/// Cells along each side.
pub(super) const SIDE: usize = 15;
pub(super) const CELLS: usize = SIDE * SIDE;

/// One of the maps from which a place is chosen.
#[doc(alias("influence map", "visibility map"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Map {
    /// The influence map: danger from the threat, barrels and grenades, blurred.
    Influence,
    /// The visibility map: safety from the threat's sight, which falls with distance behind the obstacle.
    Visibility,
    /// Safety less danger.
    Difference,
}

/// A cell that can be walked to.
#[derive(Clone, Copy, Debug)]
pub(super) struct CoverCell {
    /// Where to stand: as near the centre of the cell as the navmesh allows.
    pub stand: NavPoint,
    /// 0 in the threat's view; otherwise up to 1, right behind the obstacle.
    pub safety: f32,
    /// The cost of the way here: metres walked, where those in view count for more.
    pub cost: f32,
    /// The cell before this one on that way.
    pub previous: Option<usize>,
}

impl CoverCell {
    pub fn is_hidden(&self) -> bool {
        self.safety > 0.0
    }
}

#[derive(Clone, Debug)]
pub(super) struct CoverMaps {
    centre: Vec2,
    /// The side of a cell, in metres.
    pub size: f32,
    pub cells: [Option<CoverCell>; CELLS],
    pub influence: [f32; CELLS],
}

impl CoverMaps {
    pub fn new(centre: Vec3, size: f32) -> Self {
        Self { centre: centre.xz(), size, cells: [None; CELLS], influence: [0.0; CELLS] }
    }

    pub fn middle(&self, index: usize) -> Vec2 {
        let steps = Vec2::new((index % SIDE) as f32, (index / SIDE) as f32);
        self.centre + (steps - (SIDE / 2) as f32) * self.size
    }

    /// The cell at `pos`, or the nearest on the border.
    pub fn index(&self, pos: Vec3) -> usize {
        let steps = ((pos.xz() - self.centre) / self.size + (SIDE / 2) as f32).round();
        (steps.y as usize).min(SIDE - 1) * SIDE + (steps.x as usize).min(SIDE - 1)
    }

    pub fn neighbours(index: usize) -> impl Iterator<Item = usize> {
        let (x, z) = (index % SIDE, index / SIDE);
        let along = [(x > 0).then(|| index - 1), (x + 1 < SIDE).then(|| index + 1)];
        let across = [(z > 0).then(|| index - SIDE), (z + 1 < SIDE).then(|| index + SIDE)];
        along.into_iter().chain(across).flatten()
    }

    /// Marks the cells within `radius` of `pos` as dangerous.
    pub fn stamp(&mut self, pos: Vec3, radius: f32, danger: f32) {
        let (low, high) = (self.index(pos - radius), self.index(pos + radius));
        for z in low / SIDE..=high / SIDE {
            for index in z * SIDE + low % SIDE..=z * SIDE + high % SIDE {
                if self.middle(index).distance_squared(pos.xz()) <= radius * radius {
                    self.influence[index] += danger;
                }
            }
        }
    }

    /// A Gaussian blur with a standard deviation of one cell, so that nearby dangers add up between them.
    pub fn blur(&mut self) {
        const KERNEL: [f32; 5] = [1.0 / 16.0, 4.0 / 16.0, 6.0 / 16.0, 4.0 / 16.0, 1.0 / 16.0];
        // Each pass blurs the rows and writes them as columns, so two passes cover both directions.
        for _ in 0..2 {
            let rows = self.influence;
            for (z, row) in rows.chunks_exact(SIDE).enumerate() {
                let mut padded = [0.0; SIDE + KERNEL.len() - 1];
                padded[2..SIDE + 2].copy_from_slice(row);
                for (x, window) in padded.windows(KERNEL.len()).enumerate() {
                    self.influence[x * SIDE + z] =
                        window.iter().zip(KERNEL).map(|(value, k)| value * k).sum();
                }
            }
        }
    }

    pub fn value(&self, map: Map, index: usize) -> f32 {
        let (safety, danger) =
            (self.cells[index].map_or(0.0, |cell| cell.safety), self.influence[index].min(1.0));
        match map {
            Map::Influence => -danger,
            Map::Visibility => safety,
            Map::Difference => safety - danger,
        }
    }

    /// Green for good and red for bad.
    pub fn sketch(&self, map: Map, sketch: &mut dyn Sketch) {
        for (index, cell) in self.cells.iter().enumerate() {
            let Some(cell) = cell else { continue };
            let (value, middle) = (self.value(map, index), self.middle(index));
            let corners = [Vec2::NEG_ONE, Vec2::new(-1.0, 1.0), Vec2::ONE, Vec2::new(1.0, -1.0)]
                .map(|corner| middle + corner * self.size * 0.45)
                .map(|corner| Vec3::new(corner.x, cell.stand.pos.y + 0.05, corner.y));
            sketch.polygon(&corners, [(-value).max(0.1), value.max(0.1), 0.15]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn danger_spreads_evenly_and_adds_up_between_two_barrels() {
        let blurred = |barrels: &[f32]| {
            let mut grid = CoverMaps::new(Vec3::ZERO, 1.0);
            barrels.iter().for_each(|&x| grid.stamp(Vec3::X * x, 0.4, 1.0));
            grid.blur();
            move |x: f32, z: f32| grid.influence[grid.index(Vec3::new(x, 0.0, z))]
        };
        let (one, two) = (blurred(&[2.0]), blurred(&[2.0, -2.0]));
        assert!(one(2.0, 0.0) > one(1.0, 0.0) && one(1.0, 0.0) > one(0.0, 0.0) && one(0.0, 0.0) > 0.0);
        assert_eq!(one(1.0, 0.0), one(2.0, 1.0));
        assert_eq!(two(0.0, 0.0), 2.0 * one(0.0, 0.0));
    }
}
