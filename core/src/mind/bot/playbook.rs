//! The numbers that every bot shares.

use serde::Deserialize;

use super::item_timing::ItemTimingRules;
use super::tactics::TacticsRules;
use super::utility::ItemUtilityRules;
use super::weapon_selection::GunChoiceRules;
use crate::mind::{Rules, Senses, Skill};

/// How bots weigh things. Metres and seconds.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Playbook {
    /// From `health`, `firepower`, `stock` and `foe` to `heal`, `arm`, `restock` and `fight`.
    pub(super) needs: Rules,
    /// The desire that a task has to be outbid by, from 0 to 1.
    pub(super) duty: f32,
    /// The same for looking for a fight.
    pub(super) restlessness: f32,
    pub(super) errands: ItemUtilityRules,
    pub(super) items: ItemTimingRules,
    pub(super) arms: GunChoiceRules,
    /// The foe that it is fighting seems only this share as far off as it is.
    pub(super) fixation: f32,
    /// For how long it keeps facing where a foe was last seen or heard.
    pub(super) wariness: f32,
    pub(super) footwork: SteeringWeights,
    pub(super) tactics: TacticsRules,
}

/// What each thing counts for when a step is chosen in a fight.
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

/// A bot's eyes and hands. No brain or personality changes them.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Talent {
    pub(super) senses: Senses,
    pub(super) skill: Skill,
    /// Seconds from noticing a foe or a shot to acting on it.
    pub(super) reaction: f32,
}
