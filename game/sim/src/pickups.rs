//! Health, ammunition, weapons, throws and keys that lie about, and the loot that machines drop.

use std::ops::Deref;

use breakwater_core::level::{Item, Kind, Mode, Throwable};
use glam::Vec3;
use rand::RngExt;

use crate::actors::Death;
use crate::{Actors, Context, Event, Select, TICK, Tuning};

/// Something that lies about to be collected.
#[derive(Clone, Copy, Debug)]
pub struct Pickup {
    pub item: Item,
    pub pos: Vec3,
    /// Seconds until it is back after being taken; infinite if it never is.
    pub away_for: f32,
    /// Seconds until something that a machine dropped is gone.
    pub lasts: Option<f32>,
    /// A throw that was just put down in exchange is not taken again until the player has stepped away.
    underfoot: bool,
}

impl Pickup {
    pub(crate) fn new(item: Item, pos: Vec3) -> Self {
        Self { item, pos, away_for: 0.0, lasts: None, underfoot: false }
    }

    pub fn is_there(&self) -> bool {
        self.away_for <= 0.0
    }
}

/// The stage's own come first, in its order.
pub struct Pickups(Vec<Pickup>);

impl Deref for Pickups {
    type Target = [Pickup];

    fn deref(&self) -> &[Pickup] {
        &self.0
    }
}

impl Pickups {
    pub(crate) fn new(pickups: Vec<Pickup>) -> Self {
        Self(pickups)
    }

    /// Takes one away for the rest of the match, if there is one at `index`.
    pub(crate) fn use_up(&mut self, index: usize) {
        if let Some(pickup) = self.0.get_mut(index) {
            pickup.away_for = f32::INFINITY;
        }
    }

    /// Puts down the throw `given` where one of the kind `taken` lies.
    pub(crate) fn exchange_throw(&mut self, given: Throwable, taken: Throwable) {
        if let Some(pickup) = self.0.iter_mut().find(|pickup| pickup.item == Item::Throw(taken)) {
            pickup.item = Item::Throw(given);
        }
    }

    /// Brings back those that are due, and hands each to whoever stands on it and has a use for it.
    pub(crate) fn update(&mut self, actors: &mut Actors, cx: &mut Context) {
        for pickup in &mut self.0 {
            pickup.away_for -= TICK;
            pickup.lasts = pickup.lasts.map(|seconds| seconds - TICK);
        }
        self.0.retain(|pickup| pickup.lasts.is_none_or(|seconds| seconds > 0.0 && pickup.is_there()));

        let rules = &cx.tuning.rules.pickups;
        let respawn = if cx.mode == Mode::Mission { f32::INFINITY } else { rules.respawn };
        for index in 0..actors.len() {
            let actor = &actors[index];
            if !actor.alive() || !actor.is_contestant() {
                continue;
            }
            let (who, feet) = (actor.id, actor.pos);
            for pickup in self.0.iter_mut().filter(|pickup| pickup.is_there()) {
                let within_reach = feet.distance(pickup.pos) <= rules.reach;
                if let (Item::Throw(offered), Some(pouch)) = (pickup.item, &mut actors[index].pouch) {
                    let arrived = !std::mem::replace(&mut pickup.underfoot, within_reach) && within_reach;
                    if arrived && offered != pouch.kind {
                        cx.events.push(Event::PickedUp { who, item: pickup.item, pos: pickup.pos });
                        // The charges stay as they are, or stepping on and off would refill them.
                        pickup.item = Item::Throw(std::mem::replace(&mut pouch.kind, offered));
                    }
                } else if within_reach && give(pickup.item, index, actors, cx.tuning) {
                    pickup.away_for = respawn;
                    cx.events.push(Event::PickedUp { who, item: pickup.item, pos: pickup.pos });
                }
            }
        }
    }

    /// Now and then a machine leaves behind what the player is shorter of.
    pub(crate) fn drop_loot(&mut self, death: &Death, cx: &mut Context) {
        let rules = &cx.tuning.rules.pickups;
        if Kind::ENEMIES.contains(&death.kind) && cx.rng.random::<f32>() < rules.drop_chance {
            let item = if death.player_was_wounded { Item::Health } else { Item::Ammo };
            self.0.push(Pickup { lasts: Some(rules.drop_lasts), ..Pickup::new(item, death.pos) });
        }
    }
}

/// Returns whether actor `index` had a use for the item.
fn give(item: Item, index: usize, actors: &mut Actors, tuning: &Tuning) -> bool {
    let actor = &mut actors[index];
    match item {
        Item::Health => {
            let before = actor.health;
            actor.health = (before + tuning.rules.pickups.health).min(actor.full_health);
            actor.health > before
        }
        Item::Ammo => actor.arsenal.take_ammunition(tuning),
        Item::Weapon(weapon) => {
            let (id, carried) = (tuning.weapon_id(weapon), actor.arsenal.slots().len());
            let taken = actor.arsenal.take(id, tuning);
            // A new weapon comes to hand, unless a sudden change would blow its finder up.
            let slot = actor.arsenal.slots().iter().position(|slot| slot.weapon == id);
            let safe = !actor.intent.fire || tuning.weapon(id).splash.is_none();
            if let Some(slot) = slot.filter(|_| safe && actor.arsenal.slots().len() > carried) {
                actor.arsenal.select(Select::Slot(slot), tuning.rules.switch_time);
            }
            taken
        }
        Item::Key(key) => {
            actors.set_keys(actors.keys().with(key));
            true
        }
        Item::Part => actor.kind == Kind::Player,
        _ => false,
    }
}
