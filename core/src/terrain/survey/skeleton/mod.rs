//! The medial axis, or skeleton: the middle lines of the walkable space, with its width, curvature and
//! junctions.
//!
//! It follows Perkins et al. (2008, section 4): sample the walls, take the Voronoi diagram, prune it, and
//! map between walls and axis. Their world is 2D polygons. We start from the navmesh, cut it into
//! [`floors`], and join their axes with [`bridges`]. Our rule for [`prune`] differs too.

mod ambush;
mod branch;
mod bridges;
mod floors;
mod network;
mod prune;
#[cfg(test)]
mod tests;
mod voronoi;

use glam::{Vec3, Vec3Swizzles};

use self::floors::Floors;
use self::network::{AxisGraph, AxisPosition};
use self::voronoi::VoronoiDiagram;
use super::point_index::PointIndex;
use crate::geometry::Sketch;
use crate::nav::NavMesh;

/// Metres between samples of the outline.
const SPACING: f32 = 0.5;
/// A longer outline is sampled more thinly, which bounds time and memory.
const MOST_SAMPLES: f32 = 40_000.0;
/// A query may lie this far off the walkable surface, in metres.
const REACH: f32 = 1.5;

/// A place on the skeleton.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spot {
    /// Where it is, on the ground.
    pub pos: Vec3,
    /// A level unit vector along the skeleton.
    pub direction: Vec3,
    /// Metres from wall to wall.
    pub width: f32,
    /// Radians turned for each metre along `direction`; positive to the left.
    pub curvature: f32,
    /// The points of the left and the right wall that belong to it.
    pub walls: [Vec3; 2],
}

impl Spot {
    fn reversed(self) -> Self {
        let [left, right] = self.walls;
        Self { direction: -self.direction, curvature: -self.curvature, walls: [right, left], ..self }
    }
}

/// A place where three or more ways meet.
#[doc(alias = "intersection")]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Junction {
    /// Where it is, on the ground.
    pub pos: Vec3,
    /// How many ways lead from it.
    pub ways: usize,
    /// Metres across.
    pub width: f32,
}

/// The pruned medial axis of a navmesh, built floor by floor and joined at ramps and doors.
///
/// Queries take O(log n) and allocate nothing. It describes the mesh as it was when it was built.
#[doc(alias("medial axis", "Voronoi"))]
#[derive(Clone, Debug)]
pub struct Skeleton {
    floors: Floors,
    diagrams: Vec<VoronoiDiagram>,
    network: AxisGraph,
    junctions: Vec<Junction>,
    junction_places: PointIndex,
}

impl Skeleton {
    /// Finds the skeleton of every floor of `mesh`.
    pub fn new(mesh: &NavMesh) -> Self {
        let floors = Floors::new(mesh);
        let outlines = floors.outlines();
        let length: f32 = outlines.iter().flatten().map(|[a, b]| a.distance(*b)).sum();
        let spacing = SPACING.max(length / MOST_SAMPLES);
        let mut nodes = Vec::new();
        let diagrams: Vec<_> = (outlines.iter().enumerate())
            .map(|(floor, outline)| VoronoiDiagram::new(&floors, floor, outline, spacing, &mut nodes))
            .collect();
        for bridge in bridges::over_seams(&floors).into_iter().chain(bridges::through_doors(&floors, mesh)) {
            bridge.build(&floors, &diagrams, &mut nodes);
        }
        let network = AxisGraph::new(&nodes, &prune::survivors(&nodes), mesh.settings().radius);
        let junctions = network.junctions();
        let junction_places = PointIndex::new(junctions.iter().map(|junction| junction.pos));
        Self { floors, diagrams, network, junctions, junction_places }
    }

    /// The place on the axis that `pos` maps to.
    fn position(&self, pos: Vec3) -> Option<AxisPosition> {
        let (patch, at) = self.floors.locate(pos, REACH)?;
        let inside = self.floors.just_inside(patch, at);
        let node = self.diagrams[self.floors.floor_of[patch]].node_at(inside.xz())?;
        Some(self.network.project(self.network.positions[node]?, pos.xz()))
    }

    /// The place on the skeleton that `pos` belongs to, which is never one behind a wall.
    ///
    /// A point on a wall maps to the skeleton this way, and [`Spot::walls`] maps back.
    pub fn at(&self, pos: Vec3) -> Option<Spot> {
        self.position(pos).map(|position| self.network.spot(position))
    }

    /// The place `metres` further on for someone at `pos` who is going toward `heading`, described as they
    /// will meet it. The way goes straight on at junctions, avoids dead ends, and stops at one if it must.
    pub fn ahead(&self, pos: Vec3, heading: Vec3, metres: f32) -> Option<Spot> {
        let position = self.position(pos)?;
        let forward = self.network.spot(position).direction.dot(heading) >= 0.0;
        let (position, forward) = self.network.travel(position, forward, metres.max(0.0));
        let spot = self.network.spot(position);
        Some(if forward { spot } else { spot.reversed() })
    }

    /// Every junction.
    pub fn junctions(&self) -> &[Junction] {
        &self.junctions
    }

    /// The junction nearest to `pos` in a straight line, within `reach` metres.
    pub fn junction_near(&self, pos: Vec3, reach: f32) -> Option<&Junction> {
        self.junction_places.nearest(pos, reach).map(|index| &self.junctions[index])
    }

    /// Places along every branch, about `spacing` metres apart.
    pub(super) fn spots(&self, spacing: f32) -> impl Iterator<Item = Spot> {
        self.network.branches.iter().flat_map(move |branch| {
            let count = (branch.length / spacing).round().max(1.0);
            (0..count as usize).map(move |i| branch.spot(branch.length * (i as f32 + 0.5) / count))
        })
    }

    /// Draws the axis, its spokes to the walls, and a ring at each junction.
    pub fn sketch(&self, sketch: &mut dyn Sketch) {
        for spot in self.spots(2.0) {
            for wall in spot.walls {
                sketch.line(spot.pos, wall, [0.55, 0.7, 0.85]);
            }
        }
        for pair in self.network.branches.iter().flat_map(|branch| branch.spots.windows(2)) {
            sketch.line(pair[0].pos, pair[1].pos, [0.05, 0.2, 0.9]);
        }
        for junction in &self.junctions {
            sketch.ring(junction.pos, 0.6, [1.0, 0.5, 0.0]);
        }
    }
}
