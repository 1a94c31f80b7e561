//! What is chosen before a match begins.

use breakwater_core::level::{Mode, Throwable, Weapon};
use breakwater_core::mind::bot::Personality;
use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::{Checkpoint, Effects, Testimony};

/// All that decides a match, besides the level and the player's input.
#[derive(Clone, Debug, Default)]
pub struct Setup {
    /// `None` for the level's first.
    pub mode: Option<Mode>,
    pub seed: u64,
    pub pilot: Pilot,
    pub difficulty: Difficulty,
    /// The player takes no damage and never runs out of ammunition.
    pub immortal: bool,
    /// Survival: how many to keep alive. March: the squad's size.
    pub enemies: Option<usize>,
    /// Team and race: the two sides; empty for the usual ones.
    pub teams: Vec<Side>,
    /// Whether the sides exchange their starting places.
    pub swap: bool,
    /// Team and race: whether the player stays out.
    pub spectate: bool,
    /// March: the formation.
    pub pattern: Option<String>,
    /// March: where it starts.
    pub from: Option<Vec3>,
    /// March: where it ends.
    pub to: Option<Vec3>,
    /// Mission: where to take it up again.
    pub checkpoint: Option<Checkpoint>,
    /// Mission: what the player has chosen to bring.
    pub loadout: Loadout,
    /// Expedition: what the player's perks do.
    pub perks: Effects,
    /// Expedition: the share that is added to the damage that machines do to the player.
    pub extra_damage: f32,
    /// Expedition: the player's share of full health, and what the machines have witnessed, so far in this stage.
    pub health: Option<f32>,
    pub testimony: Testimony,
}

/// A weapon besides the level's own, and a throw in place of the level's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Loadout {
    pub weapon: Option<Weapon>,
    pub throw: Option<Throwable>,
}

/// Who plays the player.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Pilot {
    /// Whoever is at the controls.
    #[default]
    Human,
    /// The computer, through the same intents. It uses cover, dashes and throws.
    Bot,
    /// A bot that runs at the objective, firing.
    Reckless,
    /// A bot that stays unseen and ambushes.
    Sneak,
    /// A bot that reacts slowly, only taps to fire, and never dashes.
    Novice,
    /// Nobody.
    Idle,
}

impl Pilot {
    pub fn is_bot(self) -> bool {
        !matches!(self, Pilot::Human | Pilot::Idle)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Difficulty {
    Easy,
    #[default]
    Normal,
    Hard,
}

/// One team of bots.
#[derive(Clone, Debug, PartialEq)]
pub struct Side {
    /// The brain that they share, and perhaps a personality: `aware`, or `plain@sniper`.
    pub brain: String,
    pub size: usize,
    /// One that they all have, in place of any that `brain` names.
    pub personality: Option<Personality>,
}

impl Side {
    pub fn new(brain: &str, size: usize) -> Self {
        Self { brain: brain.to_owned(), size, personality: None }
    }

    /// The two that were asked for, or the `usual` ones if none was.
    pub fn pair(asked: &[Side], usual: [Side; 2]) -> Result<[Side; 2], String> {
        match asked {
            [] => Ok(usual),
            [first, second] => Ok([first.clone(), second.clone()]),
            _ => Err(format!("`--teams` needs two sides, as in aware:5,plain:5, not {}", asked.len())),
        }
    }
}
