//! Debug drawing of meshes and paths.

use glam::Vec3;

use super::{NavMesh, NavPoint, Path, RegionId};
use crate::geometry::{Ink, Sketch};

const OUTLINE: Ink = [0.05, 0.1, 0.2];
const PORTAL: Ink = [0.95, 0.95, 0.7];
const LINK: Ink = [0.85, 0.2, 0.85];
const PATH: Ink = [0.95, 0.25, 0.1];
/// Metres between the points at which a line is laid on the ground.
const STRIDE: f32 = 0.5;
/// Metres by which a drawn path may be above or below the ground.
const DRAPE_ERROR: f32 = 0.1;

impl NavMesh {
    /// Draws the regions, blue in the main part and grey elsewhere, and the outline.
    pub fn sketch(&self, sketch: &mut dyn Sketch) {
        let mut regions: Vec<RegionId> = self.regions().collect();
        // Lowest first, for a renderer that only paints one thing over another.
        regions.sort_by(|&a, &b| self.centre(a).pos.y.total_cmp(&self.centre(b).pos.y));
        for region in regions {
            let shade = (region.index() * 5 % 8) as f32 / 40.0;
            let ink = if self.in_main_part(self.centre(region)) { [0.2, 0.55, 0.75] } else { [0.5; 3] };
            let corners: Vec<Vec3> = self.sides(region).map(|(corner, ..)| corner).collect();
            sketch.polygon(&corners, ink.map(|channel| channel + shade));
            for (a, b, _) in self.sides(region).filter(|(.., across)| across.is_none()) {
                sketch.line(a, b, OUTLINE);
            }
        }
    }

    /// Draws the portals, and the links that can be used.
    pub fn sketch_portals(&self, sketch: &mut dyn Sketch) {
        for region in self.regions() {
            for (a, b, _) in self.sides(region).filter(|(.., across)| *across > Some(region)) {
                sketch.line(a, b, PORTAL);
            }
        }
        for (_, from, to) in self.crossings() {
            sketch.line(from.pos, to.pos, LINK);
            sketch.ring(to.pos, 0.15, LINK);
        }
    }
}

impl Path {
    /// The waypoints, with more points between them wherever the ground rises or dips from the straight line.
    pub fn draped(&self, mesh: &NavMesh) -> Vec<Vec3> {
        let mut points: Vec<Vec3> = self.waypoints().iter().take(1).map(|start| start.place.pos).collect();
        for leg in self.waypoints().windows(2) {
            if leg[0].link.is_none() {
                drape(mesh, leg[0].place, leg[1].place.pos, &mut points);
            }
            points.push(leg[1].place.pos);
        }
        points
    }

    /// Draws it on the ground.
    pub fn sketch(&self, mesh: &NavMesh, sketch: &mut dyn Sketch) {
        for line in self.draped(mesh).windows(2) {
            sketch.line(line[0], line[1], PATH);
        }
    }
}

fn drape(mesh: &NavMesh, from: NavPoint, to: Vec3, points: &mut Vec<Vec3>) {
    let strides = (from.pos.distance(to) / STRIDE).ceil();
    let (mut here, mut last) = (from, (from.pos.y, 0.0));
    for stride in (1..strides as u32).map(|stride| stride as f32) {
        here = mesh.slide(here, from.pos.lerp(to, stride / strides));
        let straight = last.0 + (to.y - last.0) * (stride - last.1) / (strides - last.1);
        if (here.pos.y - straight).abs() > DRAPE_ERROR {
            points.push(here.pos);
            last = (here.pos.y, stride);
        }
    }
}
