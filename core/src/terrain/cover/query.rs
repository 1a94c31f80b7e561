//! The cover query, its answer, and the settings by which spots are scored.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::nav::NavPoint;

/// What a place is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Purpose {
    /// To be out of the threat's sight.
    Hide,
    /// To fire at the threat from between these two distances, with cover at hand.
    Shoot(f32, f32),
    /// To get near a given place, by a way that the threat cannot see.
    Flank,
}

/// A cover query: one character's request for a place.
#[doc(alias = "cover query")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Question {
    /// What the place is for.
    pub purpose: Purpose,
    /// Where the asker stands.
    pub from: NavPoint,
    /// The asker's height, in metres.
    pub height: f32,
    /// Where it believes the threat's eyes to be.
    pub threat: Vec3,
    /// The place to search around. Nearer spots score higher.
    pub near: Vec3,
    /// A spot that was used before. None within [`CoverSettings::novelty`] of it is chosen.
    pub avoid: Option<Vec3>,
}

/// The state or the result of a [`Question`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    /// Waiting, or being worked on.
    Pending,
    /// No reachable place will do.
    Nothing,
    /// The best spot. It stays reserved for the asker until [`Cover::release`](super::Cover::release);
    /// asking again does not free it.
    Found(Spot),
}

/// A chosen cover spot, and the least exposed way there.
#[doc(alias("cover point", "cover spot"))]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub(super) route: [Vec3; Spot::LEGS],
    pub(super) legs: usize,
}

impl Spot {
    pub(super) const LEGS: usize = 8;

    /// Where to stand.
    pub fn pos(&self) -> Vec3 {
        self.route[self.legs - 1]
    }

    /// The points to pass through, of which the last is the place itself.
    pub fn route(&self) -> &[Vec3] {
        &self.route[..self.legs]
    }
}

/// Something that may blow up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Danger {
    /// Its centre.
    pub pos: Vec3,
    /// The reach of its blast, in metres.
    pub radius: f32,
    /// Whether it is about to explode: true for a thrown grenade, false for a barrel.
    pub lit: bool,
}

/// How spots are scored. A cell of the difference map is worth from -1 to 1; weights are on that scale.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CoverSettings {
    /// The side of a cell, in metres. Cells grow when the place asked for is far off.
    pub cell: f32,
    /// Metres behind an obstacle at which its safety has halved.
    pub shadow: f32,
    /// Within this many metres the threat is itself a danger.
    pub threat_radius: f32,
    /// The cost of walking a metre in the threat's view, where a hidden metre costs 1.
    pub exposure: f32,
    /// The score that a spot loses for each unit of that cost on the way to it.
    pub travel: f32,
    /// The most score that the level's annotation adds to a spot.
    pub annotation: f32,
    /// The least distance between two claimed places, in metres.
    pub spacing: f32,
    /// The least distance from [`Question::avoid`], in metres.
    pub novelty: f32,
    /// Cover must hold if the threat steps this many metres to either side.
    pub sidestep: f32,
}

impl Default for CoverSettings {
    fn default() -> Self {
        Self {
            cell: 1.4,
            shadow: 3.0,
            threat_radius: 4.0,
            exposure: 4.0,
            travel: 0.012,
            annotation: 0.25,
            spacing: 1.5,
            novelty: 2.5,
            sidestep: 1.0,
        }
    }
}
