//! What keeps a flat surface from looking bare: mottling, paving, pebbles and grass.

use bevy::prelude::*;
use breakwater_core::level::Paint;

use crate::view::art::Palette;
use crate::view::batch::Triangles;

/// A repeatable number from 0 to 1 for the unit cube that holds `place`.
pub fn random(place: Vec3, salt: u32) -> f32 {
    random_in(place.floor().as_ivec3(), salt)
}

fn random_in(cube: IVec3, salt: u32) -> f32 {
    let cube = cube.as_uvec3();
    let mut hash = cube.x.wrapping_mul(0x8DA6_B343)
        ^ cube.y.wrapping_mul(0xD816_3841)
        ^ cube.z.wrapping_mul(0xCB1A_B31F);
    hash = (hash ^ hash >> 15).wrapping_add(salt.wrapping_mul(0x9E37_79B9)).wrapping_mul(0x2C1B_3C6D);
    (hash ^ hash >> 13).wrapping_mul(0x297A_2D39) as f32 / u32::MAX as f32
}

/// Smooth noise from -1 to 1 over the ground, with features about a unit apart.
fn noise(place: Vec2) -> f32 {
    let floor = place.floor();
    let (cell, blend) = (floor.as_ivec2(), (place - floor).map(|t| t * t * (3.0 - 2.0 * t)));
    let corner = |x, y| random_in((cell + IVec2::new(x, y)).extend(0), 1);
    let row = |y| corner(0, y).lerp(corner(1, y), blend.x);
    row(0).lerp(row(1), blend.y) * 2.0 - 1.0
}

/// A factor on a colour that drifts from place to place.
pub fn mottle(paint: Paint, place: Vec3) -> Vec3 {
    let strength = match paint {
        Paint::Sand => Vec3::new(0.05, 0.075, 0.12),
        Paint::Grass => Vec3::new(0.24, 0.13, 0.06),
        Paint::Leaf => Vec3::new(0.4, 0.22, 0.1),
        Paint::Mud => Vec3::splat(0.16),
        Paint::Concrete | Paint::Rust => Vec3::splat(0.08),
        _ => return Vec3::ONE,
    };
    Vec3::ONE + strength * (noise(place.xz() / 6.0) + 0.6 * noise(place.xz() / Vec2::new(3.5, 1.3)))
}

/// A factor on a colour that picks out slabs, blocks and planks.
pub fn masonry(paint: Paint, middle: Vec3, cell: f32) -> f32 {
    let (block, strength) = match paint {
        Paint::Timber => return 0.86 + 0.2 * random((middle + 0.01) / cell / Vec3::new(7.0, 1.0, 1.0), 2),
        Paint::Stone => (2.0, 0.17),
        Paint::Concrete => (4.0, 0.11),
        _ => return 1.0,
    };
    let grid = (middle + 0.01) / (cell * block);
    let bond = ((grid.z.floor() + grid.y.floor()) / 2.0).fract();
    1.0 + strength * (random(grid + Vec3::X * bond, 2) - 0.5)
}

/// Now and then puts a pebble, a shell or a tuft on the ground at `place`.
pub fn litter(
    chunk: &mut Triangles,
    ground: Paint,
    place: Vec3,
    palette: &Palette,
    light: impl Fn() -> Vec3,
) {
    let roll = |salt| random(place * 5.0, salt);
    let chance = roll(3) / (1.0 + noise(place.xz() / 4.0));
    let (paint, tuft) = match ground {
        Paint::Sand if chance < 0.012 => (Paint::White, false),
        Paint::Sand | Paint::Mud if chance < 0.035 => (Paint::Rock, false),
        Paint::Sand if chance < 0.05 => (Paint::Grass, true),
        Paint::Mud if chance < 0.08 => (Paint::Leaf, true),
        Paint::Grass if chance < 0.025 => (if roll(7) < 0.5 { Paint::White } else { Paint::Yellow }, false),
        Paint::Grass if chance < 0.15 => (Paint::Leaf, true),
        Paint::Leaf if chance < 0.03 => (Paint::White, false),
        Paint::Leaf if chance < 0.15 => (Paint::Grass, true),
        _ => return,
    };
    let colour = palette.colour(paint) * light();
    let centre = place + Vec3::new(roll(4) - 0.5, 0.0, roll(5) - 0.5) * 0.5;
    let size = 0.1 + 0.13 * roll(6).powi(2);
    let spoke = |index: usize| {
        Quat::from_rotation_y(roll(8) * 6.0 + index as f32 * std::f32::consts::FRAC_PI_2) * Vec3::X
    };
    for index in 0..4 {
        let (corners, shades) = if tuft {
            let (root, lean) = (centre + Vec3::X * (index as f32 - 1.5) * 0.07, spoke(index) * 0.2);
            (
                [root - Vec3::X * 0.05, root + Vec3::X * 0.05, root + lean + Vec3::Y * (0.3 + size)],
                [0.7, 0.7, 1.3],
            )
        } else {
            let top = centre + Vec3::Y * size * 0.7;
            (
                [centre + spoke(index) * size, centre + spoke(index + 1) * size, top],
                [0.95 - 0.25 * spoke(index).x; 3],
            )
        };
        chunk.polygon(corners.into_iter().zip(shades.map(|shade| (colour * shade).extend(1.0))));
    }
}
