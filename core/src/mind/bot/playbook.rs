//! The tuning that every bot shares.

use serde::Deserialize;

use super::item_timing::ItemTimingRules;
use super::tactics::TacticsRules;
use super::utility::ItemUtilityRules;
use super::weapon_selection::GunChoiceRules;
use crate::mind::{Rules, Senses, Skill};

/// The tuning of every bot's decisions. Metres and seconds.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[doc(alias = "BotTuning")]
pub struct Playbook {
    /// From `health`, `firepower`, `stock` and `foe` to `heal`, `arm`, `restock` and `fight`.
    pub(super) needs: Rules,
    /// The utility of the mode's task, from 0 to 1. An item or a fight must have more to come first.
    pub(super) duty: f32,
    /// The utility of looking for a fight.
    pub(super) restlessness: f32,
    pub(super) errands: ItemUtilityRules,
    pub(super) items: ItemTimingRules,
    pub(super) arms: GunChoiceRules,
    /// Multiplies the distance to its current target, so that under 1 it does not switch targets too
    /// readily.
    pub(super) fixation: f32,
    /// For how long it keeps facing where a foe was last seen or heard.
    pub(super) wariness: f32,
    pub(super) footwork: SteeringWeights,
    pub(super) tactics: TacticsRules,
}

impl Default for Playbook {
    /// A starting point that needs no files. The game reads its own, which is tuned for its levels.
    fn default() -> Self {
        ron::from_str(include_str!("default_playbook.ron")).expect("the built-in playbook is valid")
    }
}

/// The weight of each interest and each danger in context steering.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Footwork", deny_unknown_fields)]
pub(super) struct SteeringWeights {
    pub strafe: f32,
    pub range: f32,
    pub room: f32,
    pub crowding: f32,
    pub hazard: f32,
    pub barrel: f32,
    pub leash: f32,
    /// Metres within which a foe crowds it.
    pub elbow_room: f32,
    /// Mean seconds between changes of direction, for the least and the most agile.
    pub weave: (f32, f32),
}

/// A bot's senses, skill and reaction time, which are what difficulty levels change.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[doc(alias = "Difficulty")]
pub struct Talent {
    pub(super) senses: Senses,
    pub(super) skill: Skill,
    /// Seconds from noticing a foe or a shot to acting on it.
    pub reaction: f32,
}

impl Default for Talent {
    /// Ordinary senses, and middling skill.
    fn default() -> Self {
        let crate::mind::Personality { skill, reaction } = Default::default();
        Self { senses: Senses::default(), skill, reaction }
    }
}
