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

/// One character's request for a place.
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
    /// Round where to look.
    pub near: Vec3,
    /// A place that has been used, and is not wanted again.
    pub avoid: Option<Vec3>,
}

/// How a [`Question`] stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    /// Waiting, or being worked on.
    Pending,
    /// No reachable place will do.
    Nothing,
    /// The best place, which is the asker's alone until it asks again or releases it.
    Found(Spot),
}

/// A chosen place, and the least exposed way there.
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
    /// Whether it is about to, as a thrown grenade is and a barrel is not.
    pub lit: bool,
}

/// How places are judged. A cell of the difference map is worth from -1 to 1; weights are on that scale.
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
    /// How many hidden metres are as bad as one walked in view.
    pub exposure: f32,
    /// What each hidden metre of the way there takes from a place.
    pub travel: f32,
    /// What the level's annotation adds to a place, at best.
    pub annotation: f32,
    /// The least distance between two claimed places, in metres.
    pub spacing: f32,
    /// The least distance from a place that is to be avoided, in metres.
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
