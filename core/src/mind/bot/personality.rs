//! A bot's personality parameters, and their crossover and mutation for a genetic algorithm.
//!
//! A child is the mean of two parents plus noise, as Hammond (2004), section 4.5.3, reports of Quake III's
//! bot.

use rand::{Rng, RngExt};
use serde::{Deserialize, Serialize};

use crate::level::Weapon;

/// A bot's personality parameters, called likings. Each runs from 0 to 1, and 0.5 is ordinary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Personality {
    /// How much it wants health when it is hurt.
    pub(super) caution: Liking,
    /// How much it wants weapons that it lacks.
    pub(super) greed: Liking,
    /// How much it wants ammunition when it is short.
    pub(super) thrift: Liking,
    /// How much it wants to fight a foe that it knows of.
    pub(super) aggression: Liking,
    /// Where it fights, from the near end of a weapon's best range to the far end.
    pub(super) distance: Liking,
    /// How often it changes direction as it strafes.
    pub(super) agility: Liking,
    /// How long it holds a post.
    pub(super) patience: Liking,
    pistol: Liking,
    machine_gun: Liking,
    rocket_launcher: Liking,
    shotgun: Liking,
    railgun: Liking,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f32", into = "f32")]
pub(super) struct Liking(f32);

impl Default for Liking {
    fn default() -> Self {
        Self(0.5)
    }
}

impl Liking {
    /// A factor from a half to two.
    pub fn weight(self) -> f32 {
        (2.0 * self.0 - 1.0).exp2()
    }

    pub fn between(self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.0
    }
}

impl TryFrom<f32> for Liking {
    type Error = String;

    fn try_from(value: f32) -> Result<Self, String> {
        let valid = (0.0..=1.0).contains(&value).then_some(Self(value));
        valid.ok_or_else(|| format!("a liking must be from 0 to 1, not {value}"))
    }
}

impl From<Liking> for f32 {
    fn from(liking: Liking) -> f32 {
        liking.0
    }
}

impl Personality {
    /// A child: each liking is the mean of the parents', moved at random by up to `mutation`.
    #[must_use]
    #[doc(alias = "crossover", alias = "mutate")]
    pub fn breed(mut self, mut mate: Self, mutation: f32, rng: &mut impl Rng) -> Self {
        for (own, other) in self.likings().into_iter().zip(mate.likings()) {
            let child = own.0.midpoint(other.0) + mutation * rng.random_range(-1.0..=1.0);
            // Whole hundredths keep the written file readable.
            own.0 = (child.clamp(0.0, 1.0) * 100.0).round() / 100.0;
        }
        self
    }

    /// How much it likes a weapon, as a factor.
    pub(super) fn taste(&self, weapon: Weapon) -> f32 {
        let liking = match weapon {
            Weapon::Pistol => self.pistol,
            Weapon::MachineGun => self.machine_gun,
            Weapon::RocketLauncher => self.rocket_launcher,
            Weapon::Shotgun => self.shotgun,
            Weapon::Railgun => self.railgun,
        };
        liking.weight()
    }

    fn likings(&mut self) -> [&mut Liking; 12] {
        [
            &mut self.caution,
            &mut self.greed,
            &mut self.thrift,
            &mut self.aggression,
            &mut self.distance,
            &mut self.agility,
            &mut self.patience,
            &mut self.pistol,
            &mut self.machine_gun,
            &mut self.rocket_launcher,
            &mut self.shotgun,
            &mut self.railgun,
        ]
    }
}
