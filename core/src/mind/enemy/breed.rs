//! Enemy archetypes: the data that makes one kind of enemy, and the skill of one individual.
//!
//! A new kind of enemy is a new [`Breed`], and needs no code here.

use serde::Deserialize;

use super::tactics::TACTICS;
use crate::mind::{Rules, Senses, Skill};

/// An enemy archetype: how one kind of enemy senses, moves and fights.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[doc(alias = "Archetype", alias = "EnemyKind", alias = "EnemyType")]
pub struct Breed {
    /// Its eyes and ears.
    #[serde(default)]
    pub senses: Senses,
    /// Metres a second, on patrol.
    pub walk: f32,
    /// Metres a second, in a lunge or a dodge.
    #[serde(default)]
    pub dash: f32,
    /// How it attacks with its first weapon, or with none.
    pub attack: Attack,
    /// A second, heavier weapon.
    #[serde(default)]
    pub launcher: Option<Launcher>,
    /// Rules from `health` (0 to 1) and `distance` to a factor on its accuracy.
    #[serde(default)]
    pub accuracy: Option<Rules>,
    /// What to do about a target that has taken cover: rules from `hidden` (seconds), `distance`, `health`
    /// and `company` (friends near by) to `press`, `flank`, `suppress` and `grenade`. With none it presses.
    #[serde(default)]
    pub tactics: Option<Rules>,
    /// How many grenades it carries.
    #[serde(default)]
    pub grenades: u8,
    /// Multiplies its attack skill where moving is concerned: from 0.3 it strafes, and from 0.6 it circles.
    #[serde(default)]
    pub footwork: f32,
    /// If it dodges: the seconds between two dodges, at middling attack skill.
    #[serde(default)]
    pub dodge: Option<f32>,
    /// If it fights from cover: the seconds for which it stays hidden each time.
    #[serde(default)]
    pub lurk: Option<f32>,
    /// If it leaves the open when it is hit or must reload: the least seconds for which it stays down.
    #[serde(default)]
    pub duck: Option<f32>,
    /// Whether it lies in wait at a junction when it has no patrol and no squad. The game finds the place.
    #[serde(default)]
    pub ambusher: bool,
    /// Seconds without sensing its target before it starts to search.
    pub patience: f32,
}

impl Default for Breed {
    /// A plain gunman, who fights in the open and fires short bursts. Change its fields to make another kind.
    fn default() -> Self {
        Self {
            senses: Senses::default(),
            walk: 1.4,
            dash: 0.0,
            attack: Attack { reach: None, wind_up: 0.5, burst: 3, interval: 0.2, rest: 1.5 },
            launcher: None,
            accuracy: None,
            tactics: None,
            grenades: 0,
            footwork: 0.0,
            dodge: None,
            lurk: None,
            duck: None,
            ambusher: false,
            patience: 5.0,
        }
    }
}

impl Breed {
    /// Says which number is out of range, or which name in its rules means nothing to an enemy.
    pub fn check(&self) -> Result<(), String> {
        let Senses { range, centre, field, notice, hearing, forget, .. } = self.senses;
        let dashes = self.attack.reach.is_some() || self.dodge.is_some();
        positive(&[
            ("range", range),
            ("centre", centre),
            ("notice", notice),
            ("hearing", hearing),
            ("forget", forget),
        ])?;
        positive(&[("field - centre", field - centre), ("walk", self.walk), ("patience", self.patience)])?;
        positive(dashes.then_some(("dash", self.dash)).as_slice())?;
        self.attack.check()?;
        if let Some(launcher) = &self.launcher {
            launcher.attack.check()?;
            launcher.choice.check(&["distance", "ammunition", "tiredness"], Some(&["pistol", "launcher"]))?;
        }
        if let Some(rules) = &self.accuracy {
            rules.check(&["health", "distance"], None)?;
        }
        let tactics = TACTICS.map(|(name, _)| name);
        self.tactics
            .iter()
            .try_for_each(|rules| rules.check(&["hidden", "distance", "health", "company"], Some(&tactics)))
    }
}

impl Attack {
    fn check(&self) -> Result<(), String> {
        positive(&[("wind_up", self.wind_up), ("burst", self.burst.into())])?;
        positive(&[("interval", self.interval), ("rest", self.rest)])
    }
}

fn positive(numbers: &[(&str, f32)]) -> Result<(), String> {
    let bad = numbers.iter().find(|(_, number)| !(number.is_finite() && *number > 0.0));
    bad.map_or(Ok(()), |(name, number)| Err(format!("`{name}` must be above 0, and is {number}")))
}

/// One way of attacking.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Attack {
    /// For a lunge in place of a shot: how near the blow lands, in metres.
    #[serde(default)]
    pub reach: Option<f32>,
    /// Seconds for which the attack is telegraphed.
    pub wind_up: f32,
    /// Shots in one attack.
    pub burst: u8,
    /// The least seconds between those shots; for a lunge, how long it lasts.
    pub interval: f32,
    /// The cooldown: seconds between attacks, at middling attack skill.
    pub rest: f32,
}

/// A second weapon, and when to use it.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Launcher {
    /// How it attacks with it.
    pub attack: Attack,
    /// Rules from `distance`, `ammunition` (rounds left) and `tiredness` (0 to 1) to `launcher` and `pistol`.
    pub choice: Rules,
    /// Hysteresis: by how much the other weapon's degree must be higher before it changes over, from 0 to
    /// 1.
    pub margin: f32,
    /// The least seconds between two changes of weapon.
    pub hold: f32,
    /// The tiredness that each shot adds.
    pub strain: f32,
    /// The tiredness that each second takes away.
    pub recovery: f32,
}

/// The skill and reaction time of one enemy, which are what difficulty levels change. Senses are no part of
/// it.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[doc(alias = "Difficulty")]
pub struct Personality {
    /// How well it fights.
    pub skill: Skill,
    /// Seconds between a surprise and the change of state that it causes.
    pub reaction: f32,
}

impl Default for Personality {
    /// Middling skill.
    fn default() -> Self {
        Self { skill: Skill { accuracy: 0.7, aim: 0.5, attack: 0.5 }, reaction: 0.35 }
    }
}

impl Personality {
    /// Multiplies a wait: 1 at middling attack skill, and less for the more skilled.
    pub(super) fn delay(&self) -> f32 {
        1.5 - self.skill.attack
    }
}
