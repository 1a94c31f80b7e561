//! What an aware bot adds to the worth of a step in a fight: who could shoot at it there.

use glam::Vec3;
use serde::Deserialize;

use super::threats::Threats;
use crate::mind::bot::Situation;
use crate::mind::{Contact, Memory};

/// Weights like those of the plain footwork, and seconds.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Footing", deny_unknown_fields)]
pub(in crate::mind::bot) struct ExposureWeights {
    /// How keen it is to close on a foe, as a share of a plain bot's keenness.
    pub advance: f32,
    /// For a line of fire to its own foe while its gun is ready, and against one while it is not.
    line: f32,
    /// Against being open to each other foe.
    crossfire: f32,
    /// A gun that can fire within this time is ready.
    ready: f32,
    /// Older news of a foe does not count.
    fresh: f32,
}

impl ExposureWeights {
    /// The worth of standing at `feet` while it fights the foe at `target`.
    pub fn score(&self, feet: Vec3, target: Vec3, memory: &Memory, situation: &Situation) -> f32 {
        let Situation { now, guns, held, .. } = *situation;
        let is_ready = guns.get(held).is_some_and(|gun| gun.wait < self.ready);
        let (own, others) = (|foe: &&Contact| foe.pos == target, |foe: &&Contact| foe.pos != target);
        let known = || memory.contacts().filter(|foe| now - foe.time < self.fresh);
        let line = Threats::new(known().filter(own), situation).count_seeing(feet) as f32;
        let crossfire = Threats::new(known().filter(others), situation).count_seeing(feet) as f32;
        self.line * if is_ready { line } else { -line } - self.crossfire * crossfire
    }
}
