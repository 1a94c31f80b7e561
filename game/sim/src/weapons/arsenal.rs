//! The weapons that a character carries: choosing, reloading and the pace of fire.

use breakwater_core::level::Kind;

use crate::{Select, Stage, TICK, Tuning, WeaponId, WeaponSpec};

/// One weapon, carried.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CarriedWeapon {
    pub weapon: WeaponId,
    /// Rounds in the magazine.
    pub loaded: u32,
    /// Spare rounds; `None` if they never run out.
    pub spare: Option<u32>,
}

impl CarriedWeapon {
    pub fn is_spent(&self) -> bool {
        self.loaded == 0 && self.spare == Some(0)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Arsenal {
    /// In the order of the weapon table.
    pub(crate) slots: Vec<CarriedWeapon>,
    held: usize,
    /// Seconds until the next shot.
    cooldown: f32,
    /// Seconds of reloading left.
    reloading: Option<f32>,
}

/// What came of a tick with a weapon in hand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TriggerResult {
    Nothing,
    Fired(WeaponId),
    BeganReload,
    Empty,
}

impl Arsenal {
    /// The weapons that every character of a kind is made with.
    pub(crate) fn of_kind(kind: Kind, tuning: &Tuning) -> Self {
        let mut arsenal = Self::default();
        for weapon in tuning.body(kind).weapons.iter().filter_map(|name| tuning.weapon_named(name)) {
            arsenal.take(weapon, tuning);
        }
        arsenal
    }

    /// Adds those that the level issues to the player and to bots.
    pub(crate) fn take_level_weapons(&mut self, stage: &Stage) {
        for &weapon in &stage.level.plan().weapons {
            self.take(stage.tuning.weapon_id(weapon), &stage.tuning);
        }
    }

    /// The share of top speed that the weapon in hand leaves its bearer.
    pub(crate) fn mobility(&self, firing: bool, tuning: &Tuning) -> f32 {
        self.held().filter(|_| firing).map_or(1.0, |slot| tuning.weapon(slot.weapon).mobility)
    }

    pub fn slots(&self) -> &[CarriedWeapon] {
        &self.slots
    }

    pub fn held_index(&self) -> usize {
        self.held
    }

    pub fn held(&self) -> Option<&CarriedWeapon> {
        self.slots.get(self.held)
    }

    /// Seconds of reloading left, while it lasts.
    pub fn reloading(&self) -> Option<f32> {
        self.reloading
    }

    /// Seconds until the weapon in hand can fire.
    pub fn wait(&self) -> f32 {
        self.reloading.unwrap_or(0.0).max(self.cooldown)
    }

    /// Whether a pull of the trigger next tick would fire.
    pub fn ready(&self) -> bool {
        self.cooldown <= TICK && self.reloading.is_none() && self.held().is_some_and(|slot| slot.loaded > 0)
    }

    /// Takes a weapon, or its rounds if it is already carried. Returns whether there was room.
    pub fn take(&mut self, weapon: WeaponId, tuning: &Tuning) -> bool {
        let spec = tuning.weapon(weapon);
        match self.slots.binary_search_by_key(&weapon, |slot| slot.weapon) {
            Ok(index) => top_up(&mut self.slots[index], spec),
            Err(index) => {
                let spare = spec.ammunition.map(|(found, _)| found);
                self.slots.insert(index, CarriedWeapon { weapon, loaded: spec.magazine, spare });
                self.held += usize::from(index <= self.held && self.slots.len() > 1);
                true
            }
        }
    }

    /// The same, and holds it.
    pub(crate) fn take_in_hand(&mut self, weapon: WeaponId, tuning: &Tuning) {
        self.take(weapon, tuning);
        self.held = self.slots.iter().position(|slot| slot.weapon == weapon).unwrap_or(self.held);
    }

    /// Adds a pickup's rounds to every weapon. Returns whether any had room.
    pub(crate) fn take_ammunition(&mut self, tuning: &Tuning) -> bool {
        self.slots.iter_mut().fold(false, |any, slot| top_up(slot, tuning.weapon(slot.weapon)) | any)
    }

    /// Returns whether another weapon is now in hand. Stepping passes over spent weapons.
    pub(crate) fn select(&mut self, select: Select, switch_time: f32) -> bool {
        let count = self.slots.len();
        let mut others = (1..count).map(|n| (self.held + n) % count).filter(|&i| !self.slots[i].is_spent());
        let chosen = match select {
            Select::Next => others.next(),
            Select::Previous => others.next_back(),
            Select::Slot(index) => (index < count && index != self.held).then_some(index),
        };
        if let Some(index) = chosen {
            (self.held, self.reloading) = (index, None);
            self.cooldown = self.cooldown.max(switch_time);
        }
        chosen.is_some()
    }

    /// Advances a tick. With `endless`, spare rounds are not used up.
    pub(crate) fn step(&mut self, fire: bool, reload: bool, endless: bool, tuning: &Tuning) -> TriggerResult {
        // What is left of the tick carries over, so that a rate need not divide the tick rate.
        self.cooldown = self.cooldown.max(0.0) - TICK;
        let Some(slot) = self.slots.get_mut(self.held) else { return TriggerResult::Nothing };
        let spec = tuning.weapon(slot.weapon);
        let available = slot.spare.filter(|_| !endless).unwrap_or(u32::MAX);
        let wanted = spec.magazine.saturating_sub(slot.loaded).min(available);
        if let Some(left) = self.reloading {
            self.reloading = Some(left - TICK).filter(|&left| left > 0.0);
            if self.reloading.is_none() {
                slot.loaded += wanted;
                slot.spare = slot.spare.map(|spare| if endless { spare } else { spare - wanted });
            }
            return TriggerResult::Nothing;
        }
        if wanted > 0 && reload {
            self.reloading = Some(spec.reload);
            return TriggerResult::BeganReload;
        }
        if !fire || self.cooldown > 0.0 {
            self.cooldown = self.cooldown.max(0.0);
            return TriggerResult::Nothing;
        }
        self.cooldown += 1.0 / spec.rate;
        if slot.loaded == 0 {
            return TriggerResult::Empty;
        }
        slot.loaded -= 1;
        TriggerResult::Fired(slot.weapon)
    }
}

fn top_up(slot: &mut CarriedWeapon, spec: &WeaponSpec) -> bool {
    let before = slot.spare;
    slot.spare =
        before.zip(spec.ammunition).map(|(spare, (found, most))| spare.saturating_add(found).min(most));
    slot.spare != before
}

#[cfg(test)]
mod tests {
    use breakwater_core::level::Weapon;

    use super::*;
    use crate::{Data, TICK_RATE};

    fn carrying(weapons: &[Weapon]) -> (Arsenal, Tuning) {
        let (mut arsenal, tuning) = (Arsenal::default(), Tuning::load(&Data::default()).unwrap());
        for &weapon in weapons {
            arsenal.take(tuning.weapon_id(weapon), &tuning);
        }
        (arsenal, tuning)
    }

    fn shots_in(seconds: u32, arsenal: &mut Arsenal, tuning: &Tuning) -> u32 {
        let fired = |_: &u32| {
            let is_empty = arsenal.held().unwrap().loaded == 0;
            matches!(arsenal.step(true, is_empty, false, tuning), TriggerResult::Fired(_))
        };
        (0..seconds * TICK_RATE).filter(fired).count() as u32
    }

    #[test]
    fn a_held_trigger_fires_at_the_rate_in_the_table() {
        let (mut arsenal, tuning) = carrying(&[Weapon::MachineGun]);
        let rate = tuning.weapon(arsenal.slots[0].weapon).rate;
        assert!((shots_in(2, &mut arsenal, &tuning) as f32 - 2.0 * rate).abs() <= 1.0);
    }

    #[test]
    fn every_round_carried_is_fired_and_no_more() {
        let (mut arsenal, tuning) = carrying(&[Weapon::RocketLauncher]);
        let carried = arsenal.slots[0].loaded + arsenal.slots[0].spare.unwrap();
        assert_eq!(shots_in(120, &mut arsenal, &tuning), carried);
        assert!(arsenal.slots[0].is_spent());
    }

    #[test]
    fn stepping_passes_over_a_spent_weapon() {
        let (mut arsenal, _) = carrying(&[Weapon::Pistol, Weapon::MachineGun, Weapon::RocketLauncher]);
        (arsenal.slots[1].loaded, arsenal.slots[1].spare) = (0, Some(0));
        assert!(arsenal.select(Select::Next, 0.2));
        assert_eq!(arsenal.held_index(), 2);
    }

    #[test]
    fn taking_a_weapon_leaves_the_same_one_in_hand() {
        let (arsenal, tuning) = carrying(&[Weapon::RocketLauncher, Weapon::Pistol]);
        assert_eq!(arsenal.held().unwrap().weapon, tuning.weapon_id(Weapon::RocketLauncher));
    }
}
