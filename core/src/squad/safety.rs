//! Slot safety: the slot under fire falls back, and the flanks press in.
//!
//! The method and the default factors are the safety estimation of Leszczynski (2013), section 4.5.3. Ours
//! clamps each value, and lets it return to 1 with time.

use serde::Deserialize;

/// How a hit changes the safety of a formation's slots, each of which starts at 1.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SafetyRules {
    /// What safety is multiplied by at the slot that was hit, one slot away, and two or more away.
    pub factors: [f32; 3],
    /// The least safety, above 0.
    pub lowest: f32,
    /// The most safety.
    pub highest: f32,
    /// Seconds in which a value gets half way back to 1.
    pub half_life: f32,
    /// Metres that a slot moves toward the target when its safety doubles, or back when it halves.
    pub press: f32,
}

impl Default for SafetyRules {
    fn default() -> Self {
        Self { factors: [0.6, 1.1, 2.0], lowest: 0.3, highest: 2.5, half_life: 3.0, press: 2.2 }
    }
}

impl SafetyRules {
    /// The safety of a slot after a hit that was `slots_away` from it.
    pub(super) fn after_hit(&self, safety: f32, slots_away: f32) -> f32 {
        let [here, next, far] = self.factors;
        let factor =
            here + (next - here) * slots_away.min(1.0) + (far - next) * (slots_away - 1.0).clamp(0.0, 1.0);
        (safety * factor).max(self.lowest).min(self.highest)
    }

    /// The safety after `dt` seconds of exponential decay toward 1.
    pub(super) fn relaxed(&self, safety: f32, dt: f32) -> f32 {
        1.0 + (safety - 1.0) * (-dt / self.half_life).exp2()
    }

    /// Metres that a slot with this safety moves toward the target; negative if it falls back.
    pub(super) fn advance(&self, safety: f32) -> f32 {
        safety.log2() * self.press
    }
}
