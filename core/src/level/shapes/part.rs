//! Triangles for a level's `parts`: boxes, roofs, cylinders, balls and rocks.

use std::f32::consts::{PI, TAU};

use glam::{Affine3A, Vec3};

use super::{loft, noise};
use crate::geometry::{Triangle, portable};
use crate::level::scenery::{Part, PartShape};

impl Part {
    /// Its surface, closed and facing outward.
    pub fn triangles(&self) -> Vec<Triangle> {
        let rotation = portable::rotation(self.turn, self.tilt, self.roll);
        let place = Affine3A::from_scale_rotation_translation(self.size, rotation, self.at);
        self.unit_triangles().into_iter().map(|t| t.map(|p| place.transform_point3(p))).collect()
    }

    /// The shape at one metre a side, standing on the origin.
    fn unit_triangles(&self) -> Vec<Triangle> {
        match self.shape {
            PartShape::Box => loft(&[&rectangle(1.0, 1.0, 0.0), &rectangle(self.taper, self.taper, 1.0)]),
            PartShape::Roof => loft(&[&rectangle(1.0, 1.0, 0.0), &rectangle(0.0, self.taper, 1.0)]),
            PartShape::Cylinder => {
                loft(&[&circle(self.sides, 1.0, 0.0), &circle(self.sides, self.taper, 1.0)])
            }
            PartShape::Ball => {
                let rings = [0.12, 0.38, 0.62, 0.88].map(|along: f32| {
                    let (width, height) = portable::sin_cos(along * PI);
                    circle(self.sides, width / 0.93, 0.5 - height / 1.86)
                });
                loft(&rings.each_ref().map(Vec::as_slice))
            }
            PartShape::Rock => hull(&rock_points(self.at + self.size)),
        }
    }
}

fn rectangle(width: f32, depth: f32, y: f32) -> [Vec3; 4] {
    [(0.5, 0.5), (0.5, -0.5), (-0.5, -0.5), (-0.5, 0.5)].map(|(x, z)| Vec3::new(x * width, y, z * depth))
}

fn circle(sides: u8, width: f32, y: f32) -> Vec<Vec3> {
    let corner = |i: u8| on_circle((f32::from(i) + 0.5) / f32::from(sides), width, y);
    (0..sides).map(corner).collect()
}

fn on_circle(turns: f32, width: f32, y: f32) -> Vec3 {
    let (sin, cos) = portable::sin_cos(turns * TAU);
    Vec3::new(sin * width / 2.0, y, cos * width / 2.0)
}

/// Steep at the foot, so that nobody walks up it, and sunk a little, so that it sits on a slope.
fn rock_points(seed: Vec3) -> Vec<Vec3> {
    let rings = [(7, 1.02, -0.15), (6, 0.95, 0.58), (4, 0.52, 0.94)];
    let mut points = Vec::new();
    for (count, width, y) in rings {
        for i in 0..count {
            let jitter = |n: usize| noise(seed, points.len() * 3 + n);
            let turns = (i as f32 + 0.3 * jitter(0)) / count as f32 + y;
            points.push(on_circle(turns, width + 0.08 * jitter(1), y + 0.08 * jitter(2)));
        }
    }
    points
}

/// The convex hull of a few points of which no four share a plane, by trying every triple.
fn hull(points: &[Vec3]) -> Vec<Triangle> {
    const FLAT: f32 = 1e-7;
    let mut faces = Vec::new();
    for (i, &a) in points.iter().enumerate() {
        for (j, &b) in points.iter().enumerate().skip(i + 1) {
            for &c in &points[j + 1..] {
                let normal = (b - a).cross(c - a);
                let mut sides = points.iter().map(|&p| normal.dot(p - a));
                if sides.clone().all(|side| side <= FLAT) {
                    faces.push([a, b, c]);
                } else if sides.all(|side| side >= -FLAT) {
                    faces.push([a, c, b]);
                }
            }
        }
    }
    faces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shape_is_closed_and_faces_outward() {
        for shape in [PartShape::Box, PartShape::Cylinder, PartShape::Ball, PartShape::Roof, PartShape::Rock]
        {
            let triangles = Part { shape, taper: 0.6, ..Part::default() }.triangles();
            let normals = triangles.iter().map(|[a, b, c]| (b - a).cross(c - a));
            assert!(normals.clone().sum::<Vec3>().length() < 1e-4, "{shape:?} has a hole");
            for (normal, [a, ..]) in normals.zip(&triangles) {
                assert!(normal.dot(a - Vec3::Y * 0.4) > 0.0, "{shape:?} has a face turned in");
            }
        }
    }
}
