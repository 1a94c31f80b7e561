//! Removes the islands (connected components) that nobody could stand on: tiny ones, and the floor inside
//! solid things.

use glam::Vec3Swizzles;

use super::VoxelLevel;
use super::cells::FloorCell;
use super::grow::GrownRegion;
use crate::geometry::plane;
use crate::level::Link;
use crate::nav::links::LINK_REACH;
use crate::nav::{BakeSettings, NONE};

/// Square metres under which an island, such as the top of a post, is removed.
const LEAST_ISLAND: f32 = 1.0;

/// Whether an island stays, or why not.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Kept,
    Speck,
    Buried,
}

impl VoxelLevel {
    /// The regions that stay, renumbered so that each island's numbers are consecutive.
    pub(super) fn filter_islands(
        &self,
        regions: Vec<GrownRegion>,
        links: &[Link],
        settings: &BakeSettings,
    ) -> Vec<GrownRegion> {
        let islands = islands(&regions);
        let area =
            |island: &Vec<usize>| island.iter().map(|&r| plane::area(&regions[r].corners)).sum::<f32>();
        // The largest always stays: it may be a room whose walls were modelled facing out.
        let largest = islands.iter().map(area).fold(0.0, f32::max);
        let fate = |island: &Vec<usize>| {
            let members = || island.iter().map(|&region| &regions[region]);
            let is_speck = area(island) * self.cell * self.cell < LEAST_ISLAND;
            if area(island) == largest || members().any(|region| self.serves_link(region, links)) {
                Fate::Kept
            } else if self.is_buried(members()) {
                Fate::Buried
            } else if is_speck {
                Fate::Speck
            } else {
                Fate::Kept
            }
        };
        let mut fates: Vec<Fate> = islands.iter().map(fate).collect();
        if settings.gap > 0.0 {
            self.keep_stepping_stones(&regions, &islands, &mut fates, settings);
        }
        let staying = islands.iter().zip(fates).filter(|(_, fate)| *fate == Fate::Kept);
        let mut numbers = vec![NONE; regions.len()];
        for (number, &region) in (0..).zip(staying.flat_map(|(island, _)| island)) {
            numbers[region] = number;
        }
        let mut kept: Vec<_> =
            regions.into_iter().zip(&numbers).filter(|(_, number)| **number != NONE).collect();
        kept.sort_by_key(|(_, number)| **number);
        for across in kept.iter_mut().flat_map(|(region, _)| &mut region.across) {
            *across = numbers.get(*across as usize).copied().unwrap_or(NONE);
        }
        kept.into_iter().map(|(region, _)| region).collect()
    }

    /// One cell of each island that lies inside something solid.
    pub(super) fn buried_cells(&self, regions: &[GrownRegion]) -> Vec<u32> {
        let is_buried = |island: &Vec<usize>| self.is_buried(island.iter().map(|&region| &regions[region]));
        islands(regions).into_iter().filter(is_buried).map(|island| regions[island[0]].cells[0]).collect()
    }

    /// Whether an island is inside a solid: at three quarters of its corners the face above is a back face,
    /// and at a quarter the nearest wall is. Other walls may belong to solids that overlap this one.
    fn is_buried<'r>(&self, island: impl Iterator<Item = &'r GrownRegion>) -> bool {
        let is_under_back = |cell: &FloorCell| {
            let column = self.heightfield.column(cell.x.into(), cell.z.into());
            let above = &column[column.partition_point(|span| span.low <= cell.top)..];
            let mut lowest = above.iter().take_while(|span| span.low <= above[0].high + 1e-3);
            !above.is_empty() && lowest.all(|span| self.heightfield.normal(span).y >= 0.0)
        };
        let (mut corners, mut roofed, mut walled) = (0, 0, 0);
        for cell in island.flat_map(|region| &region.cells).map(|&cell| cell as usize) {
            corners += 1;
            roofed += usize::from(is_under_back(&self.cells[cell]));
            walled += usize::from(self.nearest.of(cell).is_some_and(|wall| wall.is_back));
        }
        4 * roofed >= 3 * corners && 4 * walled >= corners
    }

    /// Whether a link ends at the region, which is then kept however small it is.
    fn serves_link(&self, region: &GrownRegion, links: &[Link]) -> bool {
        let centre = self.heightfield.origin + plane::middle(&region.corners) * self.cell;
        let ground = self.cells[region.cells[0] as usize].ground;
        let mut ends = links.iter().flat_map(|link| [link.from, link.to]);
        ends.any(|end| end.xz().distance(centre).max((end.y - ground).abs()) < LINK_REACH / 2.0)
    }
}

fn islands(regions: &[GrownRegion]) -> Vec<Vec<usize>> {
    let mut seen = vec![false; regions.len()];
    let mut is_new = |region: usize| seen.get_mut(region).is_some_and(|seen| !std::mem::replace(seen, true));
    let mut islands = Vec::new();
    for first in 0..regions.len() {
        if is_new(first) {
            let (mut island, mut visited) = (vec![first], 0);
            while let Some(&region) = island.get(visited) {
                visited += 1;
                island.extend(
                    regions[region].across.iter().map(|&other| other as usize).filter(|&r| is_new(r)),
                );
            }
            islands.push(island);
        }
    }
    islands
}
