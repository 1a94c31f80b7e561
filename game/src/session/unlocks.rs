//! The weapons and throws that stars and medals earn, and the player's choice among them.

use bevy::prelude::*;
use breakwater_core::level::{Item, Throwable, Weapon};
use serde::Deserialize;

use crate::shared::{Action, Gear, Phase, Saves};
use crate::sim::Loadout;
use crate::store::Progress;

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, choose.in_set(Phase::Act));
}

/// `unlocks.ron`.
#[derive(Resource, Deserialize)]
#[serde(transparent)]
pub struct Unlocks(Vec<Unlock>);

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Unlock {
    pub awards: usize,
    pub item: Item,
}

impl Unlocks {
    /// Those that come with more awards than `had`, the nearest first.
    pub fn beyond(&self, had: usize) -> impl Iterator<Item = Unlock> {
        let mut later: Vec<_> = self.0.iter().copied().filter(|unlock| unlock.awards > had).collect();
        later.sort_by_key(|unlock| unlock.awards);
        later.into_iter()
    }

    fn earned(&self, progress: &Progress) -> impl Iterator<Item = Item> {
        let awards = progress.awards();
        self.0.iter().filter(move |unlock| unlock.awards <= awards).map(|unlock| unlock.item)
    }

    fn weapons(&self, progress: &Progress) -> Vec<Weapon> {
        self.earned(progress)
            .filter_map(|item| if let Item::Weapon(it) = item { Some(it) } else { None })
            .collect()
    }

    fn throws(&self, progress: &Progress) -> Vec<Throwable> {
        self.earned(progress)
            .filter_map(|item| if let Item::Throw(it) = item { Some(it) } else { None })
            .collect()
    }

    /// The player's choice, less whatever they have not earned.
    pub fn loadout(&self, progress: &Progress) -> Loadout {
        Loadout {
            weapon: progress.loadout.weapon.filter(|weapon| self.weapons(progress).contains(weapon)),
            throw: progress.loadout.throw.filter(|throw| self.throws(progress).contains(throw)),
        }
    }
}

/// The choice `step` places on, in a ring of `choices` and `None`.
fn stepped<T: Copy + PartialEq>(choices: &[T], present: Option<T>, step: i8) -> Option<T> {
    let index = choices.iter().position(|&choice| Some(choice) == present).unwrap_or(choices.len());
    choices.get((index as isize + isize::from(step)).rem_euclid(choices.len() as isize + 1) as usize).copied()
}

fn choose(mut actions: MessageReader<Action>, unlocks: Res<Unlocks>, mut saves: ResMut<Saves>) {
    for &action in actions.read() {
        let Action::Equip(gear, step) = action else { continue };
        let (progress, mut loadout) = (&saves.progress, unlocks.loadout(&saves.progress));
        match gear {
            Gear::Weapon => loadout.weapon = stepped(&unlocks.weapons(progress), loadout.weapon, step),
            Gear::Throw => loadout.throw = stepped(&unlocks.throws(progress), loadout.throw, step),
        }
        saves.progress.loadout = loadout;
        saves.save();
    }
}
