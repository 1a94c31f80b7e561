//! Utility-based decision making: how much a bot needs each thing, and which item is worth the walk.
//!
//! Hammond (2004) orders needs by fixed priority in section 4.3, and in 4.5.3 proposes fuzzy needs weighted
//! by a personality, as in Quake III's bot. This is that proposal. Ours also discounts an item by its
//! distance, and favours the item already chosen.

use glam::Vec3;
use serde::Deserialize;

use super::goal::BotGoal;
use super::{Bot, Gun, Personality, Playbook, Situation, Supply};
use crate::level::Item;
use crate::mind::Contact;

/// How items are weighed against one another.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Errands", deny_unknown_fields)]
pub(super) struct ItemUtilityRules {
    /// Metres at which an item is wanted half as much.
    reach: f32,
    /// Metres of walking that a metre of height is taken to cost.
    climb: f32,
    /// The item that it is fetching seems this many times as good, so that it does not dither.
    resolve: f32,
}

/// The utility of meeting each need, from 0 to about 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Needs {
    heal: f32,
    arm: f32,
    restock: f32,
    pub fight: f32,
}

impl Needs {
    /// `foe` is the distance to the opponent in sight, if there is one.
    fn of(
        health: f32,
        guns: &[Gun],
        foe: Option<f32>,
        personality: &Personality,
        playbook: &Playbook,
    ) -> Self {
        let stocks = guns.iter().filter_map(|gun| gun.stock);
        let firepower = guns.iter().filter(|gun| gun.is_found()).count();
        let inputs = [
            ("health", health),
            ("firepower", firepower as f32),
            ("stock", stocks.fold(1.0, f32::min)),
            ("foe", foe.unwrap_or(f32::MAX)),
        ];
        let verdict = playbook.needs.infer(&inputs);
        Self {
            heal: verdict.degree("heal") * personality.caution.weight(),
            arm: verdict.degree("arm") * personality.greed.weight(),
            restock: verdict.degree("restock") * personality.thrift.weight(),
            fight: verdict.degree("fight") * personality.aggression.weight(),
        }
    }

    /// The utility of an item at no distance. It is 0 for one that would be of no use.
    fn desire(&self, item: Item, health: f32, guns: &[Gun], personality: &Personality) -> f32 {
        match item {
            Item::Health if health < 1.0 => self.heal,
            Item::Ammo if guns.iter().any(Gun::has_room) => self.restock,
            Item::Weapon(weapon) => match guns.iter().find(|gun| gun.weapon == weapon) {
                Some(gun) if !gun.is_spent() => self.restock * (1.0 - gun.stock.unwrap_or(1.0)),
                _ => self.arm * personality.taste(weapon),
            },
            _ => 0.0,
        }
    }
}

/// An item that is being fetched.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct ItemGoal {
    pub pos: Vec3,
    /// Its utility.
    pub desire: f32,
    /// The least distance to it so far. A detour round a wall then does not lower its utility.
    distance: f32,
}

impl ItemGoal {
    /// An item that is fetched only because there is nothing better to do.
    pub fn without_utility(pos: Vec3) -> Self {
        Self { pos, desire: 0.0, distance: f32::MAX }
    }
}

impl Bot {
    pub(super) fn needs(
        &self,
        situation: &Situation,
        target: Option<&Contact>,
        playbook: &Playbook,
    ) -> Needs {
        let foe = target.map(|foe| foe.pos.distance(situation.me.pos));
        Needs::of(situation.health, situation.guns, foe, &self.personality, playbook)
    }

    /// The item with the highest utility that `is_handy` allows, if it beats both fighting and the task.
    pub(super) fn best_item(
        &self,
        situation: &Situation,
        needs: &Needs,
        playbook: &Playbook,
        is_handy: impl Fn(&Supply) -> bool,
    ) -> Option<ItemGoal> {
        let (Situation { me, health, guns, task, .. }, rules) = (*situation, &playbook.errands);
        let bar = needs.fight.max(if task.is_some() { playbook.duty } else { playbook.restlessness });
        let mut best: Option<ItemGoal> = None;
        for supply in situation.supplies {
            let current = match self.goal {
                BotGoal::Fetch(want) if want.pos == supply.pos => Some(want),
                _ => None,
            };
            let distance = ((supply.pos - me.pos) * Vec3::new(1.0, rules.climb, 1.0)).length();
            let distance = current.map_or(distance, |want| want.distance.min(distance));
            let desire = needs.desire(supply.item, health, guns, &self.personality)
                * current.map_or(1.0, |_| rules.resolve)
                / (1.0 + distance / rules.reach);
            if desire > best.map_or(bar, |want| want.desire)
                && self.item_timers.expects(supply, situation)
                && is_handy(supply)
                && situation.has_round_trip(supply.pos)
            {
                best = Some(ItemGoal { pos: supply.pos, desire, distance });
            }
        }
        best
    }
}
