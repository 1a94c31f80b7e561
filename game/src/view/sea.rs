//! The sea: one flat sheet, and a texture that tells its shader how far away the land is.

use bevy::prelude::*;
use breakwater_core::geometry::Triangle;
use breakwater_core::level::Level;

use super::batch::Triangles;
use super::scenery::Daylight;

/// Metres from land at which the texture's red is full. scene.wgsl has the same number.
const OFFSHORE: f32 = 12.0;
/// Metres that the texture reaches beyond the level, and that the sheet does.
const MARGIN: f32 = 30.0;
const HORIZON: f32 = 400.0;
const FINEST_TEXEL: f32 = 0.3;
const MOST_TEXELS: f32 = 512.0;

pub struct Sea {
    pub surface: Triangles,
    /// Two bytes to a texel: the distance from land, and sunlight.
    pub shore: Vec<u8>,
    pub shore_size: UVec2,
    /// The texture's corner, and one over its size, in metres.
    pub shore_area: Vec4,
}

pub fn build(level: &Level, daylight: &Daylight) -> Option<Sea> {
    let (height, bounds) = (level.plan().sea?, level.bounds());
    let (corner, extent) = (bounds.min.xz() - MARGIN, bounds.size().xz() + 2.0 * MARGIN);
    let texel = FINEST_TEXEL.max(extent.max_element() / MOST_TEXELS);
    let size = (extent / texel).ceil().as_ivec2();
    let middle_of = |index: usize| {
        corner + (IVec2::new(index as i32 % size.x, index as i32 / size.x).as_vec2() + 0.5) * texel
    };

    let mut nearest_land = vec![Vec2::MAX; size.element_product() as usize];
    let faces = level.pieces().iter().filter(|piece| piece.visible).flat_map(|piece| &piece.triangles);
    for (from, to) in faces.filter_map(|triangle| waterline(triangle, height)) {
        let steps = (from.distance(to) / texel * 2.0).ceil().clamp(1.0, 4.0 * MOST_TEXELS);
        for point in (0..=steps as u32).map(|step| from.lerp(to, step as f32 / steps)) {
            let at = ((point - corner) / texel).floor().as_ivec2();
            if at.cmpge(IVec2::ZERO).all() && at.cmplt(size).all() {
                nearest_land[(at.y * size.x + at.x) as usize] = point;
            }
        }
    }
    spread_nearest(&mut nearest_land, size.x as usize, middle_of);

    let texels = nearest_land.iter().enumerate().flat_map(|(index, land)| {
        let (here, from_land) = (middle_of(index), middle_of(index).distance(*land) / OFFSHORE);
        let sun = f32::from(from_land >= 1.0 || daylight.in_sun(Vec3::new(here.x, height, here.y)));
        [from_land, sun].map(|share| (share * 255.0) as u8)
    });
    let shore = texels.collect();
    let (mut surface, reach) = (Triangles::default(), extent / 2.0 + HORIZON);
    let colour = super::art::linear(level.plan().light.water).extend(1.0);
    let corners = [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)];
    surface.polygon(
        corners.map(|(x, z)| {
            (bounds.centre().with_y(height) + Vec3::new(x * reach.x, 0.0, z * reach.y), colour)
        }),
    );
    let per_metre = 1.0 / (size.as_vec2() * texel);
    let shore_area = Vec4::new(corner.x, corner.y, per_metre.x, per_metre.y);
    Some(Sea { surface, shore, shore_size: size.as_uvec2(), shore_area })
}

/// Where a triangle meets the water.
fn waterline(&[a, b, c]: &Triangle, height: f32) -> Option<(Vec2, Vec2)> {
    let wet_sides = [(a, b), (b, c), (c, a)].into_iter().filter(|(p, q)| (p.y < height) != (q.y < height));
    let mut ends = wet_sides.map(|(p, q)| p.lerp(q, (height - p.y) / (q.y - p.y)).xz());
    ends.next().zip(ends.next())
}

/// Gives every texel the nearest of the points that some hold, in a sweep down and a sweep back.
fn spread_nearest(nearest: &mut [Vec2], width: usize, middle_of: impl Fn(usize) -> Vec2) {
    let (inner, behind) = (width + 1..nearest.len() - width - 1, [1, width - 1, width, width + 1]);
    let down = inner.clone().map(|index| (index, behind.map(|step| index - step)));
    let back = inner.rev().map(|index| (index, behind.map(|step| index + step)));
    for (index, neighbours) in down.chain(back) {
        let here = middle_of(index);
        for neighbour in neighbours {
            if nearest[neighbour].distance_squared(here) < nearest[index].distance_squared(here) {
                nearest[index] = nearest[neighbour];
            }
        }
    }
}
