//! Keeps the mix below full scale by turning it down in good time, which does not distort as clipping does.

use super::{BLOCK, BLOCK_SECONDS};

/// One decibel of headroom, for the peaks that a converter finds between samples.
const CEILING: f32 = 0.89;

/// Seconds for the gain to come back from nothing to full.
const RECOVERY: f32 = 0.6;

pub(super) type Stereo = [[f32; BLOCK]; 2];

pub(super) struct Limiter {
    /// The block held back, so that a peak is seen before it is due.
    held: Stereo,
    /// The most gain that the held block can take.
    allowed: f32,
    gain: f32,
}

impl Limiter {
    pub fn new() -> Self {
        Self { held: [[0.0; BLOCK]; 2], allowed: 1.0, gain: 1.0 }
    }

    /// Takes a block, and gives the one before it at no more than `volume`, with left and right in turn.
    pub fn exchange(&mut self, next: Stereo, volume: f32, output: &mut [[f32; 2]; BLOCK]) {
        let peak = next.as_flattened().iter().fold(CEILING, |peak, sample| peak.max(sample.abs()));
        let next_allowed = CEILING / peak;
        // Both ends of the ramp suit the held block, so all of it does.
        let gain = (self.gain + BLOCK_SECONDS / RECOVERY).min(self.allowed).min(next_allowed).min(volume);
        let slope = (gain - self.gain) / BLOCK as f32;
        for (frame, output) in output.iter_mut().enumerate() {
            let gain = self.gain + slope * frame as f32;
            *output = [self.held[0][frame] * gain, self.held[1][frame] * gain];
        }
        *self = Self { held: next, allowed: next_allowed, gain };
    }

    /// Whether the output has been turned all the way down.
    pub fn is_shut(&self) -> bool {
        self.gain == 0.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tone_far_too_loud_is_turned_down_and_keeps_its_shape() {
        let mut limiter = Limiter::new();
        let mut heard = Vec::new();
        for block in 0..40 {
            let tone = std::array::from_fn(|frame| 5.0 * ((block * BLOCK + frame) as f32 * 0.05).sin());
            let mut output = [[0.0; 2]; BLOCK];
            limiter.exchange([tone; 2], 1.0, &mut output);
            heard.extend(output.map(|[left, _]| left));
        }
        let peak = heard.iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
        assert!((CEILING - 0.01..CEILING + 0.001).contains(&peak));
        // A clipped tone has corners; a whole one bends no faster than its pitch makes it.
        let bends = heard[2 * BLOCK..].windows(3).map(|three| (three[0] - 2.0 * three[1] + three[2]).abs());
        assert!(bends.fold(0.0, f32::max) < 1.1 * 0.05 * 0.05);
    }
}
