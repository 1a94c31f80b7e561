//! Low-pass, high-pass and band-pass filtering.

use std::f32::consts::{FRAC_1_SQRT_2, PI};

use super::RATE;
use super::recipe::{Filter, along};

/// A two-pole state-variable filter with trapezoidal integrators, which stays stable while it is swept.
#[derive(Clone, Default)]
pub(super) struct FilterState {
    band: f32,
    low: f32,
}

impl FilterState {
    /// Filters samples in place, at the frequency that the filter's curve has at `progress`.
    pub fn apply(&mut self, filter: &Filter, progress: f32, samples: &mut [f32]) {
        let (curve, q) = match filter {
            Filter::Low(curve) | Filter::High(curve) => (curve, FRAC_1_SQRT_2),
            Filter::Band(curve, q) => (curve, *q),
        };
        let gain = (PI * (along(curve, progress) / RATE).min(0.45)).tan();
        let damping = 1.0 / q;
        let scale = 1.0 / (1.0 + gain * (gain + damping));
        for sample in samples {
            let band = scale * (self.band + gain * (*sample - self.low));
            let low = self.low + gain * band;
            (self.band, self.low) = (2.0 * band - self.band, 2.0 * low - self.low);
            *sample = match filter {
                Filter::Low(_) => low,
                Filter::High(_) => *sample - damping * band - low,
                Filter::Band(..) => damping * band,
            };
        }
    }
}
