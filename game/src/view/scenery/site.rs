//! How a level lies round the part that is played: whether that is indoors, and what is only backdrop.

use std::collections::BTreeMap;

use bevy::prelude::*;
use breakwater_core::geometry::{Bounds, Surroundings, Triangle};
use breakwater_core::level::{Keys, Level};

use crate::sim::Field;
use crate::view::cutaway::CEILINGS;

/// Metres beyond the played ground that the camera can see.
const VIEW: f32 = 60.0;
/// Metres overhead within which something is a ceiling, and not the sky.
const HIGHEST_CEILING: f32 = 25.0;
/// Where walls loom into the picture, from the feet: high up, and a little way toward the camera or to a side.
const LOOMING: [Vec3; 3] = [Vec3::new(0.0, 7.0, 7.0), Vec3::new(-7.0, 7.0, 2.0), Vec3::new(7.0, 7.0, 2.0)];
/// Metres above a floor from which a face is over everyone's head.
const HEADROOM: f32 = 2.2;
/// The side of the squares in which the lowest floor is noted, in metres.
const SQUARE: f32 = 4.0;

#[derive(Default)]
pub struct Site {
    /// Whether most of the played ground has a ceiling, or lies between walls that would fill the picture.
    pub is_indoors: bool,
    /// All that is worth drawing, if the level is far larger.
    in_view: Option<Bounds>,
    /// Indoors, the lowest played ground in or beside each square.
    floors: BTreeMap<[i32; 2], f32>,
}

fn square(point: Vec3) -> IVec2 {
    (point.xz() / SQUARE).floor().as_ivec2()
}

impl Site {
    pub fn survey(field: &Field) -> Self {
        let (stage, mesh) = (&field.stage, &field.stage.mesh);
        let Some(start) = mesh.snap(stage.start, 1.0) else { return default() };
        let (mut all, mut covered, mut sunken, mut played) = (0.0, 0.0, 0.0, Vec::new());
        for region in mesh.regions().filter(|&region| mesh.reachable(start, mesh.centre(region), Keys::ALL)) {
            let (feet, area) = (mesh.centre(region).pos, mesh.area(region));
            let blocked =
                |from, to| if field.arena.physics.in_sight(feet + from, feet + to) { 0.0 } else { area };
            all += area;
            covered += blocked(Vec3::Y * mesh.settings().height * 0.9, Vec3::Y * HIGHEST_CEILING);
            sunken +=
                LOOMING.map(|to| blocked(Vec3::Y * CEILINGS.1 * 1.5, to)).into_iter().fold(0.0, f32::max);
            played.extend(Bounds::around(mesh.sides(region).map(|(corner, ..)| corner)));
        }
        let is_indoors = covered > all / 2.0 || sunken > all / 2.0;
        let around = |points: &mut dyn Iterator<Item = Vec3>| Bounds::around(points);
        let in_view = around(&mut played.iter().flat_map(|bounds| [bounds.min - VIEW, bounds.max + VIEW]));
        let drawn = around(
            &mut stage.level.pieces().iter().flat_map(|piece| piece.triangles.as_flattened()).copied(),
        );
        let extent = |bounds: Option<Bounds>| bounds.map_or(0.0, |bounds| bounds.size().max_element());
        let mut site = Self {
            is_indoors,
            in_view: in_view.filter(|_| extent(drawn) > 1.5 * extent(in_view)),
            floors: default(),
        };
        for bounds in played.iter().filter(|_| is_indoors) {
            let (first, last) = (square(bounds.min) - 1, square(bounds.max) + 1);
            for at in (first.x..=last.x).flat_map(|x| (first.y..=last.y).map(move |z| [x, z])) {
                let floor = site.floors.entry(at).or_insert(f32::MAX);
                *floor = floor.min(bounds.min.y);
            }
        }
        site
    }

    /// Calls `visit` with the part of a face that is in view, as triangles.
    pub fn in_view(&self, face: Triangle, mut visit: impl FnMut(Triangle)) {
        let Some(Bounds { min, max }) = self.in_view else { return visit(face) };
        let part = (0..3).fold(face.to_vec(), |part, axis| {
            clipped(&clipped(&part, |corner| corner[axis] - min[axis]), |corner| max[axis] - corner[axis])
        });
        (2..part.len()).for_each(|last| visit([part[0], part[last - 1], part[last]]));
    }

    /// The faces that cast shadows. Indoors, the roof is cut away and so lets the daylight in.
    pub fn casters(&self, level: &Level) -> Vec<Triangle> {
        let mut casters = Vec::new();
        for piece in level.pieces().iter().filter(|piece| piece.visible) {
            for &face in &piece.triangles {
                self.in_view(face, |[a, b, c]| {
                    let floor = || self.floors.get(&square((a + b + c) / 3.0).to_array());
                    if !self.is_indoors
                        || floor().is_some_and(|floor| a.y.min(b.y).min(c.y) < floor + HEADROOM)
                    {
                        casters.push([a, b, c]);
                        casters.extend(piece.double_sided.then_some([a, c, b]));
                    }
                });
            }
        }
        casters
    }
}

/// The part of a convex polygon where `height` is not negative.
pub fn clipped(polygon: &[Vec3], height: impl Fn(Vec3) -> f32) -> Vec<Vec3> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (index, &from) in polygon.iter().enumerate() {
        let to = *polygon.get(index + 1).unwrap_or(&polygon[0]);
        let (before, after) = (height(from), height(to));
        if before >= 0.0 {
            kept.push(from);
        }
        if before * after < 0.0 {
            kept.push(from.lerp(to, before / (before - after)));
        }
    }
    kept
}
