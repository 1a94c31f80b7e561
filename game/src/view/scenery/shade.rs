//! How much of the sun and of the sky reaches a point, from depth maps that are drawn on the CPU.

use std::f32::consts::TAU;

use bevy::prelude::*;
use breakwater_core::geometry::{Bounds, Triangle};
use breakwater_core::level::Level;

use super::site::Site;
use crate::view::art::linear;

/// Directions from which the sky is sampled.
const SKY_MAPS: usize = 5;
/// Degrees above the horizon of those.
const SKY_HEIGHT: f32 = 48.0;
/// The finest texel of the sun's map, in metres, and the most texels along a side.
const SUN_MAP: (f32, f32) = (0.22, 900.0);
const SKY_MAP: (f32, f32) = (0.45, 400.0);
/// The share of the sky's light that reaches even the darkest corner.
const BOUNCE: f32 = 0.55;

pub struct Daylight {
    sun_map: DepthMap,
    sky_maps: Vec<DepthMap>,
    sun: Vec3,
    sky: Vec3,
}

impl Daylight {
    pub(super) fn new(level: &Level, site: &Site) -> Self {
        let (light, triangles) = (&level.plan().light, site.casters(level));
        // Indoor walls are close together, and a low sun would leave all the floor in their shade.
        let toward_sun = if site.is_indoors {
            (light.toward_sun() + Vec3::Y * 1.5).normalize()
        } else {
            light.toward_sun()
        };
        let sky_map = |index: usize| {
            let around = Quat::from_rotation_y(index as f32 * TAU / SKY_MAPS as f32);
            DepthMap::new(
                &triangles,
                around * Quat::from_rotation_x(SKY_HEIGHT.to_radians()) * Vec3::NEG_Z,
                SKY_MAP,
            )
        };
        Self {
            sun_map: DepthMap::new(&triangles, toward_sun, SUN_MAP),
            sky_maps: (0..SKY_MAPS).map(sky_map).collect(),
            sun: linear(light.sun),
            sky: linear(light.sky),
        }
    }

    /// Whether the sun reaches a point of something level.
    pub fn in_sun(&self, point: Vec3) -> bool {
        self.sun_map.reaches(point, Vec3::Y)
    }

    /// The share of the sun that reaches a patch of `radius` round `point`.
    fn sunlit(&self, point: Vec3, normal: Vec3, radius: f32) -> f32 {
        let (u, v) = normal.any_orthonormal_pair();
        let taps =
            [-1.0, 0.0, 1.0].into_iter().flat_map(|x| [-1.0, 0.0, 1.0].map(|y| (u * x + v * y) * radius));
        taps.filter(|&tap| self.sun_map.reaches(point + tap, normal)).count() as f32 / 9.0
    }

    /// The linear light on such a patch.
    pub fn on(&self, point: Vec3, normal: Vec3, radius: f32) -> Vec3 {
        let facing = normal.dot(self.sun_map.toward);
        let sun = if facing > 0.0 { facing * self.sunlit(point, normal, radius) } else { 0.0 };
        let (mut open, mut total) = (0.05, 0.05);
        for map in &self.sky_maps {
            let weight = normal.dot(map.toward).max(0.0);
            total += weight;
            open += if weight > 0.0 && map.reaches(point, normal) { weight } else { 0.0 };
        }
        self.sun * sun + self.sky * (0.88 + 0.12 * normal.y) * BOUNCE.lerp(1.0, open / total)
    }
}

/// The level as seen from far off in one direction.
struct DepthMap {
    toward: Vec3,
    /// From the world to texels across and up, and metres toward the light.
    into_map: bevy::math::Affine3A,
    texel: f32,
    size: UVec2,
    nearest: Vec<f32>,
}

impl DepthMap {
    fn new(triangles: &[Triangle], toward: Vec3, (finest, most_texels): (f32, f32)) -> Self {
        let (across, up) = toward.any_orthonormal_pair();
        let turn = Mat3::from_cols(across, up, toward).transpose();
        let area = Bounds::around(triangles.as_flattened().iter().map(|&corner| turn * corner));
        let area = area.unwrap_or(Bounds::new(Vec3::ZERO, Vec3::ONE));
        let texel = finest.max(area.size().truncate().max_element() / most_texels);
        let scale = Vec3::new(1.0 / texel, 1.0 / texel, 1.0);
        let into_map =
            bevy::math::Affine3A::from_mat3_translation(Mat3::from_diagonal(scale) * turn, -area.min * scale);
        let size = (area.size() * scale).truncate().as_uvec2() + 1;
        let mut map =
            Self { toward, into_map, texel, size, nearest: vec![f32::MIN; size.element_product() as usize] };
        for triangle in triangles {
            map.draw(triangle.map(|corner| into_map.transform_point3(corner)));
        }
        map
    }

    /// Fills the texels whose middles a triangle covers, row by row, if it faces the light.
    fn draw(&mut self, [a, b, c]: Triangle) {
        let normal = (b - a).cross(c - a);
        if normal.z <= 1e-6 {
            return;
        }
        let first_from = |edge: f32, most: u32| ((edge - 0.5).ceil() as u32).min(most);
        for row in
            first_from(a.y.min(b.y).min(c.y), self.size.y)..first_from(a.y.max(b.y).max(c.y), self.size.y)
        {
            let y = row as f32 + 0.5;
            let crossed = [(a, b), (b, c), (c, a)].into_iter().filter(|(p, q)| (p.y <= y) != (q.y <= y));
            let crossings = crossed.map(|(p, q)| p.x + (q.x - p.x) * (y - p.y) / (q.y - p.y));
            let (left, right) =
                crossings.fold((f32::MAX, f32::MIN), |(left, right), x| (left.min(x), right.max(x)));
            for column in first_from(left, self.size.x)..first_from(right, self.size.x) {
                let depth = a.z - (normal.x * (column as f32 + 0.5 - a.x) + normal.y * (y - a.y)) / normal.z;
                let nearest = &mut self.nearest[(row * self.size.x + column) as usize];
                *nearest = nearest.max(depth);
            }
        }
    }

    fn reaches(&self, point: Vec3, normal: Vec3) -> bool {
        // Lifted off its surface by most of a texel, so that a face does not shade itself.
        let at = self.into_map.transform_point3(point + normal * self.texel * 0.9);
        let inside = at.x >= 0.0 && at.y >= 0.0 && at.truncate().as_uvec2().cmplt(self.size).all();
        !inside || self.nearest[(at.y as u32 * self.size.x + at.x as u32) as usize] <= at.z + 0.02
    }
}

#[cfg(test)]
mod tests {
    use breakwater_core::level::Models;

    use super::*;

    #[test]
    fn a_tower_shades_the_ground_away_from_the_sun_and_nowhere_else() {
        let text = "Level(version: 1, light: (sun_heading: 90, sun_height: 45),
            ground: [(outline: [(-9, -9), (9, -9), (9, 9), (-9, 9)])], parts: [(size: (2, 6, 2))])";
        let daylight =
            Daylight::new(&Level::parse("test", text, None, &Models::new()).unwrap(), &Site::default());
        let sunlit = |x| daylight.sunlit(Vec3::X * x, Vec3::Y, 0.3);
        assert_eq!([sunlit(-4.0), sunlit(4.0), sunlit(8.0)], [1.0, 0.0, 1.0]);
    }
}
