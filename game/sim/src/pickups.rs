use breakwater_core::level::{Item, Kind, Mode};
use glam::Vec3;
use rand::RngExt;

use super::{Event, Field, Select, TICK};

/// Something that lies about to be collected.
#[derive(Clone, Copy, Debug)]
pub struct Pickup {
    pub item: Item,
    pub pos: Vec3,
    /// Seconds until it is back after being taken; infinite if it never is.
    pub away_for: f32,
    /// Seconds until something that a machine dropped is gone.
    pub lasts: Option<f32>,
}

impl Pickup {
    pub(crate) fn new(item: Item, pos: Vec3) -> Self {
        Self { item, pos, away_for: 0.0, lasts: None }
    }

    pub fn is_there(&self) -> bool {
        self.away_for <= 0.0
    }
}

impl Field {
    pub(crate) fn update_pickups(&mut self) {
        for pickup in &mut self.pickups {
            pickup.away_for -= TICK;
            pickup.lasts = pickup.lasts.map(|seconds| seconds - TICK);
        }
        self.pickups.retain(|pickup| pickup.lasts.is_none_or(|seconds| seconds > 0.0 && pickup.is_there()));

        let rules = &self.stage.tuning.rules.pickups;
        let (reach, respawn) =
            (rules.reach, if self.mode == Mode::Mission { f32::INFINITY } else { rules.respawn });
        for index in 0..self.actors.len() {
            let actor = &self.actors[index];
            if !actor.alive() || !matches!(actor.kind, Kind::Player | Kind::Bot) {
                continue;
            }
            let (who, feet) = (actor.id, actor.pos);
            for number in 0..self.pickups.len() {
                let Pickup { item, pos, .. } = self.pickups[number];
                if self.pickups[number].is_there() && feet.distance(pos) <= reach && self.give(index, item) {
                    self.pickups[number].away_for = respawn;
                    self.events.push(Event::PickedUp { who, item, pos });
                }
            }
        }
    }

    /// Returns whether actor `index` had a use for the item.
    fn give(&mut self, index: usize, item: Item) -> bool {
        let (actor, tuning) = (&mut self.actors[index], &self.stage.tuning);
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
                self.set_keys(self.keys.with(key));
                true
            }
            _ => false,
        }
    }

    /// Now and then a machine leaves behind what the player is shorter of.
    pub(crate) fn drop_loot(&mut self, pos: Vec3) {
        let rules = &self.stage.tuning.rules.pickups;
        if self.rng.random::<f32>() < rules.drop_chance {
            let wounded =
                self.player().is_some_and(|player| player.health + rules.health <= player.full_health);
            let item = if wounded { Item::Health } else { Item::Ammo };
            self.pickups.push(Pickup { lasts: Some(rules.drop_lasts), ..Pickup::new(item, pos) });
        }
    }
}
