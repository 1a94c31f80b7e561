//! From triangles to a mesh: columns, cells, clearance, outline, walls, regions, heights and drops.

mod cells;
mod clearance;
mod drops;
mod grow;
mod heights;
mod outline;
mod solid;
mod tiling;
mod walls;

use glam::{Vec2, Vec3Swizzles};

use self::cells::Cell;
use self::grow::Grown;
use self::solid::Solid;
use super::links::LINK_REACH;
use super::{BakeError, BakeSettings, NONE, NavMesh, plane};
use crate::geometry::Triangle;
use crate::level::Link;

/// Square metres under which an island, such as the top of a post, is left out.
const LEAST_ISLAND: f32 = 1.0;

impl NavMesh {
    /// Finds where a body can stand among `triangles`, and joins those places by `links` and by drops.
    ///
    /// A door's link must bridge something solid, so its closed leaf belongs among the triangles.
    /// What can be destroyed does not: add it with [`NavMesh::add_obstacle`].
    pub fn bake(triangles: &[Triangle], links: &[Link], settings: &BakeSettings) -> Result<Self, BakeError> {
        settings.validate()?;
        let solid = Solid::new(triangles, settings)?;
        let cells = cells::find(&solid, settings);
        let room = clearance::measure(&solid, &cells, settings);
        let regions = grow::regions(outline::trace(&cells, &room));
        let is_linked = |region: &Grown| is_near_link(region, &cells, solid.origin, links, settings.cell);
        let regions = without_specks(regions, LEAST_ISLAND / settings.cell.powi(2), is_linked);
        if regions.is_empty() {
            return Err(BakeError::NoGround);
        }
        let ground = heights::ground(&cells, &room, &regions, settings.cell);
        let sides = |region: Grown| region.corners.into_iter().map(|c| c * settings.cell).zip(region.across);
        let mut mesh = Self::assemble(*settings, solid.origin, regions.into_iter().map(sides), ground);
        let drops = if settings.drop > settings.step { drops::find(&mesh, &solid) } else { Vec::new() };
        mesh.set_links([links, &drops].concat());
        Ok(mesh)
    }
}

fn is_near_link(region: &Grown, cells: &[Cell], origin: Vec2, links: &[Link], cell: f32) -> bool {
    let centre = origin + plane::middle(&region.corners) * cell;
    let ground = cells[region.cell as usize].ground;
    let mut ends = links.iter().flat_map(|link| [link.from, link.to]);
    ends.any(|end| end.xz().distance(centre).max((end.y - ground).abs()) < LINK_REACH)
}

/// Leaves out the islands that are smaller than `least` and serve no link, and numbers the rest anew.
fn without_specks(regions: Vec<Grown>, least: f32, is_linked: impl Fn(&Grown) -> bool) -> Vec<Grown> {
    let mut seen = vec![false; regions.len()];
    let mut numbers = vec![NONE; regions.len()];
    let mut kept = 0;
    for first in 0..regions.len() {
        if std::mem::replace(&mut seen[first], true) {
            continue;
        }
        let (mut island, mut visited) = (vec![first], 0);
        while let Some(&region) = island.get(visited) {
            visited += 1;
            let neighbours = regions[region].across.iter().filter(|&&other| other != NONE);
            island.extend(
                neighbours
                    .map(|&other| other as usize)
                    .filter(|&other| !std::mem::replace(&mut seen[other], true)),
            );
        }
        let area: f32 = island.iter().map(|&region| plane::area(&regions[region].corners)).sum();
        if area >= least || island.iter().any(|&region| is_linked(&regions[region])) {
            for region in island {
                numbers[region] = kept;
                kept += 1;
            }
        }
    }
    let mut regions: Vec<_> =
        regions.into_iter().zip(numbers.iter().copied()).filter(|(_, n)| *n != NONE).collect();
    regions.sort_by_key(|(_, number)| *number);
    for across in
        regions.iter_mut().flat_map(|(region, _)| &mut region.across).filter(|across| **across != NONE)
    {
        *across = numbers[*across as usize];
    }
    regions.into_iter().map(|(region, _)| region).collect()
}
