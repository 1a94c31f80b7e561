//! Item control: which weapon spawn is worth guarding. Everyone's paths lead there, and its guard gets the
//! weapon.

use std::collections::BTreeMap;

use glam::Vec3;
use serde::Deserialize;

use crate::level::{Item, Weapon};
use crate::mind::bot::item_timing::ItemTimers;
use crate::mind::bot::{Situation, Supply};

/// How weapon spawns are scored.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename = "Prizes", deny_unknown_fields)]
pub(super) struct ItemControlRules {
    /// The utility of each weapon's spawn, at no distance.
    worth: BTreeMap<Weapon, f32>,
    /// The share of that which is left when it can carry no more rounds.
    sated: f32,
    /// Metres at which a place is worth half.
    halved: f32,
    /// Metres of walking that are as bad as a second of waiting.
    waiting: f32,
    /// The cost of a metre from the rally point, where a metre from the bot costs 1.
    parting: f32,
    /// The place that it has chosen seems this many times as good.
    loyalty: f32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct WeaponSite {
    pub supply: Supply,
    /// Whether it can expect to pick the weapon up if it goes there now.
    pub is_available: bool,
}

impl ItemControlRules {
    pub fn best(
        &self,
        situation: &Situation,
        timers: &ItemTimers,
        rally: Option<Vec3>,
        current: Option<Vec3>,
    ) -> Option<WeaponSite> {
        let mut best: Option<(f32, WeaponSite)> = None;
        for supply @ &Supply { item, pos, .. } in situation.supplies {
            let Item::Weapon(weapon) = item else { continue };
            let has_room = situation.guns.iter().all(|gun| gun.weapon != weapon || gun.has_room());
            let trouble =
                situation.me.pos.distance(pos).max(timers.wait(supply, situation.now) * self.waiting)
                    + rally.map_or(0.0, |rally| rally.distance(pos) * self.parting);
            let worth = self.worth.get(&weapon).unwrap_or(&0.0)
                * if has_room { 1.0 } else { self.sated }
                * if current == Some(pos) { self.loyalty } else { 1.0 }
                / (1.0 + trouble / self.halved);
            if worth > best.map_or(0.0, |(worth, _)| worth) && situation.has_round_trip(pos) {
                best = Some((
                    worth,
                    WeaponSite {
                        supply: *supply,
                        is_available: has_room && timers.expects(supply, situation),
                    },
                ));
            }
        }
        best.map(|(_, site)| site)
    }
}
