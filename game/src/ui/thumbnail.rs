//! Small pictures of models and levels, drawn on the CPU.

use bevy::asset::RenderAssetUsages;
use bevy::math::Affine3A;
use bevy::prelude::*;
use breakwater_core::geometry::{Bounds, Triangle};
use breakwater_core::level::{Level, Paint};
use wgpu::{Extent3d, TextureDimension, TextureFormat};

use crate::view::{Model, Palette, linear, linear_of_bytes};

const WEAPON: UVec2 = UVec2::new(144, 64);
pub const POSTCARD: UVec2 = UVec2::new(320, 320);
/// Metres of a level across its postcard.
const POSTCARD_METRES: f32 = 46.0;

/// An image from the linear colour and alpha of each pixel, which are asked for row by row.
pub fn picture(size: UVec2, mut colour: impl FnMut(UVec2) -> Vec4) -> Image {
    let mut bytes = Vec::with_capacity(4 * size.element_product() as usize);
    // Encoding sRGB is dear, and most pixels are like the one before.
    let mut last = (Vec4::ZERO, [0; 4]);
    for y in 0..size.y {
        for x in 0..size.x {
            let linear = colour(UVec2::new(x, y));
            if linear != last.0 {
                last = (linear, Srgba::from(LinearRgba::from_vec4(linear)).to_u8_array());
            }
            bytes.extend_from_slice(&last.1);
        }
    }
    Image::new(
        Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 },
        TextureDimension::D2,
        bytes,
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::default(),
    )
}

/// A weapon from the side, in white.
pub fn of_weapon(model: &Model) -> Image {
    let side_on = Affine3A::from_rotation_y(-std::f32::consts::FRAC_PI_2);
    let corner = |&index: &u32| side_on.transform_point3(model.corners[index as usize]);
    let bounds =
        Bounds::around(model.indices.iter().map(corner)).unwrap_or(Bounds::new(Vec3::ZERO, Vec3::ONE));
    let zoom = (WEAPON.as_vec2() / bounds.size().truncate()).min_element() * 0.92;
    let faces = model.indices.chunks_exact(3).map(|face| {
        let shade = 0.55 + 0.45 * model.colours[face[0] as usize].0.max_element().sqrt();
        (std::array::from_fn(|i| (corner(&face[i]) - bounds.centre()) * zoom), Vec3::splat(shade))
    });
    draw(WEAPON, Vec3::ONE.extend(0.0), faces)
}

/// A level from above and to the south, about its `postcard` point. A course without one is shown whole.
pub fn of_level(level: &Level, palette: &Palette) -> Image {
    let plan = level.plan();
    let centre = plan.postcard.unwrap_or(level.bounds().centre());
    let is_map = plan.postcard.is_none() && level.course().is_some();
    let metres = if is_map { 2.0 * level.bounds().size().max_element() } else { POSTCARD_METRES };
    of_place(level, palette, centre, metres, if is_map { 1.3 } else { 0.75 })
}

/// The same for a level that may have no `postcard`, and may be of any size.
pub fn of_own_level(level: &Level, palette: &Palette) -> Image {
    if level.plan().postcard.is_some() || level.course().is_some() {
        return of_level(level, palette);
    }
    let played = Bounds::around(level.triangles().into_flattened()).unwrap_or(level.bounds());
    let metres = ((1.6 * played.size().xz().max_element()).max(3.0 * played.size().y))
        .clamp(1.0, 3.0 * POSTCARD_METRES);
    of_place(
        level,
        palette,
        played.centre().with_y(level.plan().start.unwrap_or(played.centre()).y),
        metres,
        0.75,
    )
}

/// Grey boxes on a grid, as a level looks while it is being made.
pub fn of_blockout() -> Image {
    let lines = (-9..=9)
        .map(|line| line as f32)
        .flat_map(|at| [[at, -9.0, at + 0.06, 9.0, 0.0], [-9.0, at, 9.0, at + 0.06, 0.0]]);
    let blocks = [
        [-2.0, -3.0, 2.0, -2.0, 2.4],
        [-2.0, -2.0, -1.0, 1.0, 1.6],
        [1.0, 0.0, 2.0, 1.0, 1.0],
        [-1.0, 2.0, 1.0, 3.0, 0.5],
    ];
    let view = view_of(Vec3::Y * 0.5, 12.0, 0.75);
    let boxes = lines.chain(blocks).flat_map(|[x0, z0, x1, z1, top]| {
        Bounds::new(Vec3::new(x0, 0.0, z0), Vec3::new(x1, top, z1)).triangles()
    });
    let faces = boxes.map(|face @ [a, b, c]| {
        let light = 0.45 + (b - a).cross(c - a).normalize_or_zero().dot(Vec3::new(-0.15, 0.45, 0.1));
        let colour = if a.y + b.y + c.y > 0.0 { Vec3::splat(light) } else { Vec3::new(0.2, 0.45, 0.75) };
        (face.map(|corner| view.transform_point3(corner)), colour)
    });
    draw(POSTCARD, Vec4::new(0.03, 0.17, 0.42, 1.0), faces)
}

/// From the level to a postcard's pixels. `pitch` is in radians.
fn view_of(centre: Vec3, metres: f32, pitch: f32) -> Affine3A {
    Affine3A::from_scale(Vec3::splat(POSTCARD.x as f32 / metres))
        * Affine3A::from_quat(Quat::from_rotation_x(pitch) * Quat::from_rotation_y(-0.35))
        * Affine3A::from_translation(-centre)
}

fn of_place(level: &Level, palette: &Palette, centre: Vec3, metres: f32, pitch: f32) -> Image {
    let (plan, light, view) = (level.plan(), &level.plan().light, view_of(centre, metres, pitch));
    let lit = |[a, b, c]: Triangle| {
        let normal = (b - a).cross(c - a).normalize_or_zero();
        linear(light.sky) * (0.75 + 0.25 * normal.y)
            + linear(light.sun) * normal.dot(light.toward_sun()).max(0.0)
    };
    let land = level.pieces().iter().filter(|piece| piece.visible).flat_map(|piece| {
        let (colour, shines) =
            (palette.colour(piece.paint), matches!(piece.paint, Paint::Lamp | Paint::Accent));
        piece.triangles.iter().enumerate().map(move |(index, &face)| match piece.colours.get(index) {
            Some(colours) => (face, linear_of_bytes(colours[0]) * lit(face)),
            None => (face, if shines { colour } else { colour * lit(face) }),
        })
    });
    let sea = plan.sea.map(|height| {
        [(0.0, 9.0), (9.0, -9.0), (-9.0, -9.0)]
            .map(|(x, z)| centre.with_y(height) + Vec3::new(x, 0.0, z) * metres)
    });
    let sea = sea.map(|face| (face, linear(light.water) * Vec3::new(0.5, 0.7, 0.85) * lit(face)));
    let faces =
        land.chain(sea).map(|(face, colour)| (face.map(|corner| view.transform_point3(corner)), colour));
    draw(POSTCARD, linear(light.haze).extend(1.0), faces)
}

/// Draws faces given in pixels from the middle, with Y up and Z toward the viewer.
pub fn draw(size: UVec2, background: Vec4, faces: impl Iterator<Item = (Triangle, Vec3)>) -> Image {
    let mut nearest = vec![(f32::MIN, background); size.element_product() as usize];
    for (face, colour) in faces {
        let [a, b, c] = face.map(|corner| corner + (size.as_vec2() / 2.0).extend(0.0));
        let area = (b - a).xy().perp_dot((c - a).xy());
        if area <= 0.0 {
            continue;
        }
        let (low, high) = (a.min(b).min(c).xy().as_uvec2(), a.max(b).max(c).xy().ceil().as_uvec2().min(size));
        for (x, y) in (low.y..high.y).flat_map(|y| (low.x..high.x).map(move |x| (x, y))) {
            let point = UVec2::new(x, y).as_vec2() + 0.5;
            let weights =
                Vec3::from([(b, c), (c, a), (a, b)].map(|(p, q)| (q - p).xy().perp_dot(point - p.xy())))
                    / area;
            let (depth, pixel) =
                (weights.dot(Vec3::new(a.z, b.z, c.z)), &mut nearest[(y * size.x + x) as usize]);
            if weights.min_element() >= 0.0 && depth > pixel.0 {
                *pixel = (depth, colour.extend(1.0));
            }
        }
    }
    picture(size, |pixel| nearest[((size.y - 1 - pixel.y) * size.x + pixel.x) as usize].1)
}
