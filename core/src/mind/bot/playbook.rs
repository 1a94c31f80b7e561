//! The numbers that every bot shares.

use serde::Deserialize;

use super::watch::Watch;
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
    /// The distance at which an item is wanted half as much.
    pub(super) errand_reach: f32,
    /// The distance at which it can tell that an item is gone.
    pub(super) item_sight: f32,
    /// For how long it then takes the item to be gone.
    pub(super) item_absence: f32,
    /// For how long it keeps facing where a foe was last seen or heard.
    pub(super) wariness: f32,
    pub(super) footwork: Footwork,
    pub(super) watch: Watch,
}

/// What each thing counts for when a step is chosen in a fight.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Footwork {
    pub strafe: f32,
    pub range: f32,
    pub room: f32,
    pub crowding: f32,
    pub hazard: f32,
    pub barrel: f32,
    pub leash: f32,
    /// Metres within which a foe crowds it.
    pub elbow_room: f32,
}

/// A bot's eyes and hands. No brain or personality changes them.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Talent {
    pub(super) senses: Senses,
    pub(super) skill: Skill,
    /// Seconds from noticing a foe or a shot to acting on it.
    pub(super) reaction: f32,
    /// How quickly it notices a figure that stands still, as a share of one that moves.
    pub(super) stillness: f32,
    /// Seconds more for swinging a quarter turn onto a foe, and again for meeting one at a run.
    pub(super) hesitation: f32,
    /// The accuracy that is lost by each of those.
    pub(super) fluster: f32,
    /// Seconds in which that loss halves.
    pub(super) settle: f32,
}
