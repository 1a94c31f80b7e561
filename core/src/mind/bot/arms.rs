//! Which gun to hold, and whether it is safe to fire.

use glam::{Vec3, Vec3Swizzles};

use super::{Gun, Personality, Situation};
use crate::level::Zone;

/// Metres beyond its splash that a rocket must have free, since a foe may be running in.
const ROCKET_ROOM: f32 = 2.5;
/// The gun in hand seems this much better, since a change takes time.
const HABIT: f32 = 1.25;

/// The index of the best gun for a target `distance` away, with the nearest foe at `nearest`.
pub(super) fn choose(
    guns: &[Gun],
    held: usize,
    distance: f32,
    nearest: f32,
    personality: &Personality,
) -> usize {
    let worth = |index: usize| {
        let gun = &guns[index];
        let splash = gun.ballistics.splash;
        if gun.is_spent() || splash > 0.0 && nearest < splash + ROCKET_ROOM {
            return 0.0;
        }
        let readiness = if gun.loaded > 0.0 { 1.0 } else { 0.5 };
        let habit = if index == held { HABIT } else { 1.0 };
        gun.power * fit(gun, distance) * personality.taste(gun.weapon) * readiness * habit
    };
    (0..guns.len()).max_by(|&a, &b| worth(a).total_cmp(&worth(b))).unwrap_or(held)
}

/// How well a gun suits a distance, up to 1. Out of range, the longer gun still comes first.
fn fit(gun: &Gun, distance: f32) -> f32 {
    let (near, far) = gun.preferred;
    if distance < near {
        0.5 + 0.5 * distance / near
    } else if distance <= far {
        1.0
    } else {
        ((gun.range - distance) / (gun.range - far)).max(0.001 * gun.range)
    }
}

/// Whether a shot at `point` would spare the shooter and its friends, barrels considered.
pub(super) fn is_safe(gun: &Gun, point: Vec3, situation: &Situation) -> bool {
    let muzzle = situation.me.chest();
    !situation.barrels.iter().any(|barrel| would_backfire(barrel, muzzle, point, gun.ballistics.splash))
        && gun.ballistics.is_safe(muzzle, point, situation.friends.iter().copied(), situation.world)
}

/// Whether a shot could set off a barrel whose blast reaches the shooter.
fn would_backfire(barrel: &Zone, muzzle: Vec3, point: Vec3, splash: f32) -> bool {
    /// A barrel's radius, and a little for a weapon's spread.
    const GRAZE: f32 = 0.9;
    let (offset, line) = ((barrel.at - muzzle).xz(), (point - muzzle).xz().normalize_or_zero());
    let in_line = offset.dot(line) > 0.0 && offset.perp_dot(line).abs() < GRAZE;
    barrel.at.distance(muzzle) < barrel.radius + 0.5 && (in_line || barrel.at.distance(point) < splash)
}
