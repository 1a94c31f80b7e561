//! Perks: what the player of an expedition has gained, mostly against the machines' senses and squads.
//!
//! A perk is a list of [`Effect`]s in `assets/data/expedition/perks.ron`. Those that only change a rule are asked for
//! where that rule is. Those that act on the field are run by `triggers`.

mod misdirection;
mod triggers;
mod turncoat;

use breakwater_core::level::Weapon;
use serde::Deserialize;

pub(crate) use triggers::Triggers;

use crate::tuning::{Splash, check_ranges};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Perk {
    /// Saves know it by this.
    pub name: String,
    pub title: String,
    pub say: String,
    pub family: Family,
    pub effects: Vec<Effect>,
}

/// What a perk works on. No two that are offered together share one, while there is a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Family {
    Hearing,
    Sight,
    Squads,
    Wrecks,
    Gear,
}

/// Each is explained, with its units, in `perks.ron`.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Effect {
    QuietShots(f32),
    QuietSteps,
    ShotsHeardWhereTheyLand,
    CleanKills,
    Camouflage { after: f32, seen_within: f32 },
    WalkingGhost { speed: f32, lasts: f32 },
    ColdTrail { after: f32 },
    ShortCircuit { stun: f32, cooldown: f32 },
    SmokeDash { cooldown: f32 },
    Jammer,
    Headhunter { within: f32, stun: f32 },
    Terror { within: f32 },
    DroppedGrenades,
    Turncoat { health: f32, follows_within: f32 },
    SirenWrecks { apart: f32 },
    MinedWrecks { trigger: f32, blast: Splash },
    Repairs(f32),
    ShoulderCharge { reach: f32, stun: f32 },
    QuickRecharge(f32),
    ExtraHealth(f32),
    Carry(Weapon),
}

impl Effect {
    pub(crate) fn check(self) -> Result<(), String> {
        let numbers: &[f32] = match self {
            Effect::QuietShots(a)
            | Effect::Repairs(a)
            | Effect::QuickRecharge(a)
            | Effect::ExtraHealth(a)
            | Effect::ColdTrail { after: a }
            | Effect::SmokeDash { cooldown: a }
            | Effect::Terror { within: a }
            | Effect::SirenWrecks { apart: a } => &[a],
            Effect::Camouflage { after: a, seen_within: b }
            | Effect::WalkingGhost { speed: a, lasts: b }
            | Effect::ShortCircuit { stun: a, cooldown: b }
            | Effect::Headhunter { within: a, stun: b }
            | Effect::Turncoat { health: a, follows_within: b }
            | Effect::ShoulderCharge { reach: a, stun: b } => &[a, b],
            Effect::MinedWrecks { trigger, blast } => &[trigger, blast.radius, blast.damage],
            _ => &[],
        };
        check_ranges(numbers.iter().map(|&number| ("effects", number, 0.01..=1000.0)))
    }
}

/// The effects of all of the player's perks.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Effects(Vec<Effect>);

impl FromIterator<Effect> for Effects {
    fn from_iter<T: IntoIterator<Item = Effect>>(effects: T) -> Self {
        Self(Vec::from_iter(effects))
    }
}

impl Effects {
    pub fn iter(&self) -> impl Iterator<Item = Effect> {
        self.0.iter().copied()
    }

    pub fn has(&self, effect: Effect) -> bool {
        self.0.contains(&effect)
    }

    /// The share of its usual reach that the noise of the player's shot has.
    pub fn shot_noise(&self) -> f32 {
        self.iter().map(|effect| if let Effect::QuietShots(share) = effect { share } else { 1.0 }).product()
    }

    /// Times as fast as usual that a throw comes back.
    pub(crate) fn recharge(&self) -> f32 {
        self.iter()
            .map(|effect| if let Effect::QuickRecharge(times) = effect { times } else { 1.0 })
            .product()
    }

    /// Metres from the player within which a turned machine keeps.
    pub(crate) fn turncoat_leash(&self) -> Option<f32> {
        self.iter().find_map(|effect| match effect {
            Effect::Turncoat { follows_within, .. } => Some(follows_within),
            _ => None,
        })
    }
}
