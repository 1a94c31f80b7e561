//! Player modelling: what the machines have witnessed of how the player fights.
//!
//! It is fed only by their senses. An ambush that nobody heard, and whose wreck nobody found, is not in it.

use breakwater_core::mind::Contact;
use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::TICK;
use crate::modes::CampingRules;

/// It is saved with an expedition, so its fields are a file format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Testimony {
    /// Machines that fell unawares, and were heard to fall or were found.
    pub ambushes: u32,
    /// Plates that were shot off from in front.
    pub plates_broken: u32,
    /// Seconds for which the player was known to be keeping to one place, in a fight.
    pub camped: f32,
}

/// The place that the player has kept to, as far as the machines know.
#[derive(Default)]
pub(super) struct Stakeout {
    /// With the seconds for which they have.
    camp: Option<(Vec3, f32)>,
}

impl Stakeout {
    /// Takes in a tick. `report` is the latest that any machine has sensed.
    pub fn watch(&mut self, report: Option<Contact>, now: f32, rules: &CampingRules) {
        self.camp = report.filter(|report| now - report.time <= rules.stale).map(|report| match self.camp {
            Some((place, seconds)) if place.distance(report.pos) <= rules.within => (place, seconds + TICK),
            _ => (report.pos, 0.0),
        });
    }

    /// Where the player is camping, if they are.
    pub fn camp(&self, rules: &CampingRules) -> Option<Vec3> {
        self.camp.filter(|&(_, seconds)| seconds >= rules.after).map(|(place, _)| place)
    }
}
