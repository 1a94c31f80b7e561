//! Turns a plan's scenery into triangles.

mod channel;
mod ground;
mod part;
mod run;

use glam::Vec3;

pub(super) use channel::buoys;
pub(super) use ground::{crosses_itself, fence, overlaps};

use crate::geometry::Triangle;

/// Hash noise: a repeatable number from -1 to 1 for a place, so that a level looks the same on every load.
fn noise(place: Vec3, salt: usize) -> f32 {
    let words = place.to_array().map(f32::to_bits);
    let hash = words.into_iter().chain([salt as u32]).fold(0x9E37_79B9_u32, |hash, word| {
        let mixed = (hash ^ word).wrapping_mul(0x85EB_CA6B);
        (mixed ^ mixed >> 15).wrapping_mul(0xC2B2_AE35).rotate_left(16)
    });
    hash as f32 / u32::MAX as f32 * 2.0 - 1.0
}

/// The wall between two rings of equal length, each anticlockwise from above.
fn band(lower: &[Vec3], upper: &[Vec3]) -> Vec<Triangle> {
    let quad = |i: usize| {
        let next = (i + 1) % lower.len();
        [[lower[i], lower[next], upper[next]], [lower[i], upper[next], upper[i]]]
    };
    (0..lower.len()).flat_map(quad).filter(has_area).collect()
}

/// The closed solid through convex rings, lowest first.
fn loft(rings: &[&[Vec3]]) -> Vec<Triangle> {
    let (bottom, top) = (rings[0], rings[rings.len() - 1]);
    let caps = (1..top.len() - 1)
        .flat_map(|i| [[top[0], top[i], top[i + 1]], [bottom[0], bottom[i + 1], bottom[i]]]);
    rings.windows(2).flat_map(|pair| band(pair[0], pair[1])).chain(caps.filter(has_area)).collect()
}

fn has_area([a, b, c]: &Triangle) -> bool {
    (b - a).cross(c - a).length_squared() > 1e-14
}
