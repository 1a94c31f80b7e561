//! The waves that a sound starts from.

use std::f32::consts::TAU;

use rand::{Rng, RngExt};

use super::recipe::Wave;

/// Phases are in turns, from 0 to 1.
#[derive(Default)]
pub(super) struct Oscillator {
    phase: f32,
    /// Of the sine that bends a bell.
    bend_phase: f32,
}

impl Oscillator {
    /// The next sample. `step` is the turns in one sample, and `level` is the envelope.
    pub fn next(&mut self, wave: Wave, step: f32, level: f32, rng: &mut impl Rng) -> f32 {
        let phase = self.phase;
        self.phase = wrap(phase + step);
        match wave {
            Wave::Sine => (TAU * phase).sin(),
            Wave::Triangle => 1.0 - 4.0 * (wrap(phase + 0.25) - 0.5).abs(),
            Wave::Saw => saw(phase, step),
            Wave::Square => saw(phase, step) - saw(wrap(phase + 0.5), step),
            Wave::Noise => noise(rng),
            Wave::Crackle if rng.random::<f32>() < step => noise(rng),
            Wave::Crackle => 0.0,
            Wave::Bell(multiple, depth) => {
                self.bend_phase = wrap(self.bend_phase + step * multiple);
                (TAU * phase + depth * level * (TAU * self.bend_phase).sin()).sin()
            }
        }
    }
}

fn wrap(phase: f32) -> f32 {
    phase - phase as u32 as f32
}

fn noise(rng: &mut impl Rng) -> f32 {
    2.0 * rng.random::<f32>() - 1.0
}

/// The jump is rounded over one sample on each side (a polynomial band-limited step). A sharp one would
/// fold overtones back down as whistles.
fn saw(phase: f32, step: f32) -> f32 {
    let rounding = if phase < step {
        (1.0 - phase / step).powi(2)
    } else if phase > 1.0 - step {
        -(1.0 - (1.0 - phase) / step).powi(2)
    } else {
        0.0
    };
    2.0 * phase - 1.0 + rounding
}
