//! Navmesh generation by voxelisation, from a triangle soup.
//!
//! The stages follow Recast's: [`heightfield`], walkable [`cells`], erosion by [`clearance`], [`contour`]
//! tracing, [`simplify`], [`triangulate`], merging into convex polygons ([`grow`]), and detail [`heights`].
//! Then [`drops`] adds off-mesh connections. Unlike Recast we have no watershed partition: each contour is
//! triangulated whole, with its holes, also where one floor lies over another.
//!
//! Through these stages x and z are measured in cells, and heights in metres.

mod cells;
mod clearance;
mod clip;
mod contour;
mod coverage;
mod drops;
mod fit;
mod grow;
mod heightfield;
mod heights;
mod islands;
mod leaps;
mod necks;
mod patch;
mod rasterise;
mod simplify;
mod stepping_stones;
mod triangulate;
mod uneven;

use self::cells::FloorCell;
use self::clearance::NearestBoundaries;
use self::grow::GrownRegion;
use self::heightfield::Heightfield;
use self::uneven::UnevenTiles;
use super::{BakeError, BakeSettings, NavMesh};
use crate::geometry::Triangle;
use crate::level::Link;

/// The level as voxels: the input of every stage from contour tracing on.
struct VoxelLevel {
    heightfield: Heightfield,
    cells: Vec<FloorCell>,
    /// For each cell, the free space beside a body at its centre, in cells; negative if the body does not
    /// fit.
    clearance: Vec<f32>,
    nearest: NearestBoundaries,
    uneven: UnevenTiles,
    /// The side of a cell, in metres.
    cell: f32,
}

impl VoxelLevel {
    fn new(triangles: &[Triangle], settings: &BakeSettings) -> Result<Self, BakeError> {
        settings.validate()?;
        let heightfield = Heightfield::new(triangles, settings)?;
        let (mut cells, uneven) = cells::find(&heightfield, settings);
        let (clearance, nearest) = clearance::measure(&heightfield, &mut cells, settings);
        Ok(Self { heightfield, cells, clearance, nearest, uneven, cell: settings.cell })
    }

    fn regions(&self) -> Vec<GrownRegion> {
        grow::regions(contour::trace(&self.cells, &self.clearance))
    }
}

impl NavMesh {
    /// Generates the navmesh: finds where a body can stand among `triangles`, and joins those places by
    /// `links` and by drops from ledges.
    ///
    /// A door's link must bridge something solid, so its closed leaf belongs among the triangles. What can
    /// be destroyed does not: add it with [`NavMesh::add_obstacle`].
    #[doc(alias("build", "generate", "voxelise", "Recast"))]
    pub fn bake(triangles: &[Triangle], links: &[Link], settings: &BakeSettings) -> Result<Self, BakeError> {
        let voxels = VoxelLevel::new(triangles, settings)?;
        let regions = voxels.filter_islands(voxels.regions(), links, settings);
        if regions.is_empty() {
            return Err(BakeError::NoGround);
        }
        let heightfield = &voxels.heightfield;
        let ground = heights::ground(&voxels, &regions);
        let sides =
            |region: GrownRegion| region.corners.into_iter().map(|c| c * settings.cell).zip(region.across);
        let mut mesh = Self::assemble(*settings, heightfield.origin, regions.into_iter().map(sides), ground);
        let can_jump = settings.drop > settings.step || settings.gap > 0.0;
        let drops = if can_jump { drops::find(&mesh, heightfield) } else { Vec::new() };
        mesh.set_links([links, &drops].concat());
        Ok(mesh)
    }
}
