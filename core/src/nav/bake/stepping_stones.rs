//! Keeps the tiny islands that a body can jump onto from other ground.

use std::collections::BTreeMap;

use glam::Vec2;

use super::VoxelLevel;
use super::grow::GrownRegion;
use super::islands::Fate;
use crate::geometry::plane;
use crate::nav::{BakeSettings, NONE};

impl VoxelLevel {
    /// Turns each speck that is within a leap of a kept island into a kept island, and so on from there.
    pub(super) fn keep_stepping_stones(
        &self,
        regions: &[GrownRegion],
        islands: &[Vec<usize>],
        fates: &mut [Fate],
        settings: &BakeSettings,
    ) {
        let ground = |cell: u32| self.cells[cell as usize].ground;
        let reach = (2.0 * settings.radius + settings.gap) / self.cell;
        let square = |point: Vec2| (point / reach).as_ivec2();
        let mut specks = BTreeMap::<[i32; 2], Vec<(usize, Vec2, f32)>>::new();
        for (index, island) in islands.iter().enumerate().filter(|(index, _)| fates[*index] == Fate::Speck) {
            for region in island.iter().map(|&region| &regions[region]) {
                for (&corner, &cell) in region.corners.iter().zip(&region.cells) {
                    specks.entry(square(corner).into()).or_default().push((index, corner, ground(cell)));
                }
            }
        }
        let mut pending: Vec<usize> =
            (0..islands.len()).filter(|&index| fates[index] == Fate::Kept).collect();
        while let Some(index) = pending.pop() {
            for region in islands[index].iter().map(|&region| &regions[region]) {
                let sides = plane::ring(&region.corners).zip(plane::ring(&region.cells)).zip(&region.across);
                for (((a, b), cells), _) in sides.filter(|(_, across)| **across == NONE) {
                    let (first, last) = (square(a.min(b) - reach), square(a.max(b) + reach));
                    let near = (first.x..=last.x).flat_map(|x| specks.range([x, first.y]..=[x, last.y]));
                    for &(speck, corner, height) in near.flat_map(|(_, corners)| corners) {
                        let from = plane::nearest_on_segment(corner, a, b);
                        let feet =
                            ground(if from.distance(a) < from.distance(b) { cells.0 } else { cells.1 });
                        let gap = from.distance(corner) * self.cell - 2.0 * settings.radius;
                        let widest = settings.widest_gap(height - feet);
                        if fates[speck] == Fate::Speck
                            && widest > gap.max(0.0)
                            && self.heightfield.is_open_between([from, corner], feet, settings)
                        {
                            fates[speck] = Fate::Kept;
                            pending.push(speck);
                        }
                    }
                }
            }
        }
    }
}
