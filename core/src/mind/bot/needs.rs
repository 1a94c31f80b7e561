//! How much a bot wants each thing, and which item is worth the walk.

use glam::Vec3;

use super::{Gun, Personality, Playbook, Situation, Supply};
use crate::level::Item;

/// A metre of height is taken to cost this many of walking.
const CLIMB: f32 = 3.0;
/// The item that a bot is already fetching seems this much better, so that it does not dither.
const RESOLVE: f32 = 1.25;

/// Desires, from 0 to about 1, that can be compared with one another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Needs {
    heal: f32,
    arm: f32,
    restock: f32,
    pub fight: f32,
}

impl Needs {
    /// `foe` is the distance to the opponent in sight, if there is one.
    pub fn of(
        health: f32,
        guns: &[Gun],
        foe: Option<f32>,
        personality: &Personality,
        playbook: &Playbook,
    ) -> Self {
        let stocks = guns.iter().filter_map(|gun| gun.stock);
        let firepower = guns.iter().filter(|gun| gun.stock.is_some() && !gun.is_spent()).count();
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

    /// The desire for an item that lay at one's feet. It is 0 for one that would be of no use.
    fn desire(&self, item: Item, health: f32, guns: &[Gun], personality: &Personality) -> f32 {
        let has_room = |gun: &Gun| gun.stock.is_some_and(|stock| stock < 1.0);
        match item {
            Item::Health if health < 1.0 => self.heal,
            Item::Ammo if guns.iter().any(has_room) => self.restock,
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
pub(super) struct Want {
    pub pos: Vec3,
    pub desire: f32,
    /// The least that it has seemed so far: a way round a wall must not make it seem less worth while.
    distance: f32,
}

/// The items that a bot has seen to be gone, and until when it believes so.
#[derive(Clone, Debug, Default)]
pub(super) struct Shopping {
    gone: [(Vec3, f32); 12],
}

impl Shopping {
    fn believes_in(&self, supply: &Supply, now: f32) -> bool {
        !self.gone.iter().any(|&(pos, until)| pos == supply.pos && now < until)
    }

    /// Takes note of the empty places in sight.
    pub fn look(&mut self, situation: &Situation, playbook: &Playbook) {
        let Situation { me, now, world, .. } = *situation;
        for supply in situation.supplies.iter().filter(|supply| !supply.there) {
            if me.pos.distance(supply.pos) < playbook.item_sight
                && self.believes_in(supply, now)
                && world.in_sight(me.eyes(), supply.pos + Vec3::Y * 0.5)
                && let Some(oldest) = self.gone.iter_mut().min_by(|a, b| a.1.total_cmp(&b.1))
            {
                *oldest = (supply.pos, now + playbook.item_absence);
            }
        }
    }

    /// The most desired item that beats `bar`, and from which there is a way back.
    pub fn best(
        &self,
        situation: &Situation,
        needs: &Needs,
        (personality, playbook): (&Personality, &Playbook),
        current: Option<Want>,
        bar: f32,
    ) -> Option<Want> {
        let Situation { me, place, mesh, keys, health, guns, .. } = *situation;
        let mut best: Option<Want> = None;
        for supply in situation.supplies {
            let current = current.filter(|want| want.pos == supply.pos);
            let distance = ((supply.pos - me.pos) * Vec3::new(1.0, CLIMB, 1.0)).length();
            let distance = current.map_or(distance, |want| want.distance.min(distance));
            let desire = needs.desire(supply.item, health, guns, personality)
                * current.map_or(1.0, |_| RESOLVE)
                / (1.0 + distance / playbook.errand_reach);
            let round_trip = |there| mesh.reachable(place, there, keys) && mesh.reachable(there, place, keys);
            if desire > best.map_or(bar, |want| want.desire)
                && self.believes_in(supply, situation.now)
                && mesh.snap(supply.pos, 0.8).is_some_and(round_trip)
            {
                best = Some(Want { pos: supply.pos, desire, distance });
            }
        }
        best
    }
}
