//! Exposure: the term that an aware bot adds to context steering, for which foes could shoot at it after a
//! step.

use glam::Vec3;
use serde::Deserialize;

use super::threats::Threats;
use crate::mind::bot::Situation;
use crate::mind::{Contact, Memory};

/// Weights on the same scale as the other steering weights, and seconds.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Footing", deny_unknown_fields)]
pub(in crate::mind::bot) struct ExposureWeights {
    /// Multiplies the pull toward a foe who is too far away. At 0 it lets the foe come.
    pub advance: f32,
    /// The reward for a line of fire to its target while its gun is ready, and the penalty while it is not.
    line: f32,
    /// The penalty for each other foe with a line of fire to it.
    crossfire: f32,
    /// A gun that can fire within this time is ready.
    ready: f32,
    /// A belief older than this does not count.
    fresh: f32,
}

impl ExposureWeights {
    /// The score for standing at `feet` while it fights the foe at `target`.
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
