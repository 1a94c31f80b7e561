//! Aim assist: the height is aimed for those who only give a direction, and near misses may be bent in.

use breakwater_core::geometry::Surroundings;
use glam::{Vec3, Vec3Swizzles};

use crate::{Actor, Arena, Tuning, WeaponSpec};

/// The point at which `actor`'s next shot would go.
pub fn aim_point(
    actor: &Actor,
    weapon: &WeaponSpec,
    actors: &[Actor],
    arena: &Arena,
    tuning: &Tuning,
) -> Vec3 {
    if let Some(point) = actor.intent.aim_at {
        return point;
    }
    let (muzzle, help) = (actor.standing_chest(tuning), &tuning.rules.aim);
    let direction =
        actor.intent.face.and_then(|face| face.with_y(0.0).try_normalize()).unwrap_or(actor.facing);
    let cone = if actor.intent.assist { help.assist_cone } else { help.height_cone };
    let characters = actors.iter().filter(|other| other.opposes(actor.team));
    let characters = characters.map(|other| (other.chest(), other.velocity, other.radius));
    let barrel = &tuning.rules.barrel;
    let barrels =
        arena.barrels.iter().map(|b| (b.pos + Vec3::Y * barrel.height * 0.7, Vec3::ZERO, barrel.radius));

    let mut best = None;
    let mut least_miss = cone;
    for (point, velocity, radius) in characters.chain(barrels) {
        let distance = muzzle.xz().distance(point.xz());
        if distance > weapon.range {
            continue;
        }
        // Of two that are both in line, the nearer wins.
        let edge = radius.atan2(distance).to_degrees();
        let miss = (degrees_between(direction, point - muzzle) - edge).max(distance / weapon.range);
        if miss < least_miss && arena.sight_on_screen().in_sight(muzzle, point) {
            (best, least_miss) = (Some((point, velocity, distance)), miss);
        }
    }
    match best {
        Some((point, velocity, distance)) if actor.intent.assist => {
            point + velocity.with_y(0.0) * distance / weapon.speed
        }
        Some((point, _, distance)) => (muzzle + direction * distance).with_y(point.y),
        None => muzzle + direction * weapon.range,
    }
}

/// The angle between two directions, seen from above.
pub(super) fn degrees_between(a: Vec3, b: Vec3) -> f32 {
    a.xz().perp_dot(b.xz()).atan2(a.xz().dot(b.xz())).abs().to_degrees()
}
