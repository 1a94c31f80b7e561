//! Which gun to hold, and whether it is safe to fire.

use glam::{Vec3, Vec3Swizzles};
use serde::Deserialize;

use super::{Bot, Gun, Playbook, Situation};
use crate::level::Zone;

/// How a gun is chosen. Metres.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Arms", deny_unknown_fields)]
pub(super) struct GunChoiceRules {
    /// Where it expects a foe, knowing nothing of the ground.
    pub usual_range: f32,
    /// What a rocket must have free beyond its splash, since a foe may be running in.
    rocket_room: f32,
    /// The gun in hand seems this many times as good, since a change takes time.
    habit: f32,
}

impl Bot {
    /// The index of the best gun for a target `distance` away, with the nearest foe at `nearest`.
    pub(super) fn choose_gun(
        &self,
        situation: &Situation,
        distance: f32,
        nearest: f32,
        playbook: &Playbook,
    ) -> usize {
        let (Situation { guns, held, .. }, rules) = (*situation, &playbook.arms);
        let opening = self.worth_of_opening(situation.now, &playbook.tactics);
        let worth = |index: usize| {
            let gun = &guns[index];
            let splash = gun.ballistics.splash;
            if gun.is_spent() || splash > 0.0 && nearest < splash + rules.rocket_room {
                return 0.0;
            }
            let readiness = if gun.loaded > 0.0 { 1.0 } else { 0.5 };
            let habit = if index == held { rules.habit } else { 1.0 };
            (gun.power + opening * gun.punch)
                * fit(gun, distance)
                * self.personality.taste(gun.weapon)
                * readiness
                * habit
        };
        (0..guns.len()).max_by(|&a, &b| worth(a).total_cmp(&worth(b))).unwrap_or(held)
    }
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
