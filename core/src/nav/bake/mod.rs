//! From triangles to a mesh: columns, cells, clearance, outline, walls, regions, heights and drops.

mod cells;
mod clearance;
mod coverage;
mod drops;
mod fit;
mod grow;
mod heights;
mod islands;
mod outline;
mod shards;
mod solid;
mod tiling;
mod walls;

use self::cells::Cell;
use self::grow::Grown;
use self::solid::Solid;
use super::{BakeError, BakeSettings, NavMesh};
use crate::geometry::Triangle;
use crate::level::Link;

/// The level as cells.
struct Survey {
    solid: Solid,
    cells: Vec<Cell>,
    /// For each cell, the room left beside a body in its middle: negative where it does not fit.
    room: Vec<f32>,
    /// Metres.
    cell: f32,
}

impl Survey {
    fn new(triangles: &[Triangle], settings: &BakeSettings) -> Result<Self, BakeError> {
        settings.validate()?;
        let solid = Solid::new(triangles, settings)?;
        let mut cells = cells::find(&solid, settings);
        let room = clearance::measure(&solid, &mut cells, settings);
        Ok(Self { solid, cells, room, cell: settings.cell })
    }

    fn regions(&self) -> Vec<Grown> {
        grow::regions(outline::trace(&self.cells, &self.room))
    }
}

impl NavMesh {
    /// Finds where a body can stand among `triangles`, and joins those places by `links` and by drops.
    ///
    /// A door's link must bridge something solid, so its closed leaf belongs among the triangles.
    /// What can be destroyed does not: add it with [`NavMesh::add_obstacle`].
    pub fn bake(triangles: &[Triangle], links: &[Link], settings: &BakeSettings) -> Result<Self, BakeError> {
        let survey = Survey::new(triangles, settings)?;
        let regions = survey.sift(survey.regions(), links);
        if regions.is_empty() {
            return Err(BakeError::NoGround);
        }
        let Survey { solid, cells, room, .. } = &survey;
        let ground = heights::ground(cells, room, &regions, settings.cell);
        let sides = |region: Grown| region.corners.into_iter().map(|c| c * settings.cell).zip(region.across);
        let mut mesh = Self::assemble(*settings, solid.origin, regions.into_iter().map(sides), ground);
        let drops = if settings.drop > settings.step { drops::find(&mesh, solid) } else { Vec::new() };
        mesh.set_links([links, &drops].concat());
        Ok(mesh)
    }
}
