//! A bot's weapon selection, by utility: damage, times how well the range suits, times the bot's liking.

use glam::Vec3;
use serde::Deserialize;

use super::{Bot, Gun, Playbook, Situation};
use crate::mind::fire_safety::Shot;

/// How a gun is chosen. Metres.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Arms", deny_unknown_fields)]
pub(super) struct GunChoiceRules {
    /// The distance at which it expects a foe, when it has no terrain analysis.
    pub usual_range: f32,
    /// How far beyond a rocket's splash the nearest foe must be, since that foe may be running in.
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
    let shot = Shot { ballistics: gun.ballistics, muzzle: situation.me.chest(), point };
    shot.is_safe(situation.friends.iter().copied(), situation.barrels.iter().copied(), situation.world)
}
