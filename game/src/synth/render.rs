//! Turns a recipe into samples.

use std::f32::consts::TAU;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::filter::FilterState;
use super::oscillator::Oscillator;
use super::recipe::{Filter, Part, Recipe, along};
use super::{RATE, amplitude, frames, ratio};

/// Samples between updates of pitch and filters.
const CONTROL: usize = 16;

/// The same recipe always gives the same samples.
pub(super) fn render(recipe: &Recipe) -> Box<[i16]> {
    let mut rng = Pcg32::seed_from_u64(0);
    let mut sum = Vec::new();
    for part in &recipe.parts {
        let (times, apart) = part.repeat;
        for time in 0..times {
            for &(start, semitones) in &part.at {
                let samples = render_part(part, ratio(semitones), &mut rng);
                add(&mut sum, frames(start + time as f32 * apart), &samples);
            }
        }
    }
    if recipe.drive > 0.0 {
        normalise(&mut sum, recipe.drive);
        sum.iter_mut().for_each(|sample| *sample = sample.tanh());
    }
    remove_rumble(&mut sum);
    if let Some(seconds) = recipe.looped {
        sum = fold(&sum, frames(seconds));
    }
    normalise(&mut sum, amplitude(recipe.peak) * f32::from(i16::MAX));
    sum.iter().map(|&sample| sample as i16).collect()
}

fn render_part(part: &Part, transposition: f32, rng: &mut impl Rng) -> Vec<f32> {
    let mut samples = envelope(part.shape);
    let glide = part.glide.unwrap_or(samples.len() as f32 / RATE);
    let mut oscillator = Oscillator::default();
    let mut filters = vec![FilterState::default(); part.filters.len()];
    for (index, levels) in samples.chunks_mut(CONTROL).enumerate() {
        let time = (index * CONTROL) as f32 / RATE;
        let vibrato = ratio(part.vibrato.1 * (TAU * part.vibrato.0 * time).sin());
        let tremolo = 1.0 - part.tremolo.1 * (0.5 - 0.5 * (TAU * part.tremolo.0 * time).cos());
        let step = along(&part.pitch, time / glide) * transposition * vibrato / RATE;
        let mut wave = [0.0; CONTROL];
        wave.fill_with(|| oscillator.next(part.wave, step, levels[0], rng));
        for (state, filter) in filters.iter_mut().zip(&part.filters) {
            state.apply(filter, time / glide, &mut wave);
        }
        levels.iter_mut().zip(wave).for_each(|(level, wave)| *level *= wave * tremolo);
    }
    normalise(&mut samples, part.gain);
    samples
}

/// It starts and ends at exactly zero, whatever the recipe says, so that no part can click.
fn envelope((rise, stay, fall): (f32, f32, f32)) -> Vec<f32> {
    /// An exponential never arrives, so it is followed down to this and lowered by as much.
    const FLOOR: f32 = 0.01;
    let (rise, fall) = (frames(rise.max(0.000_5)), frames(fall.max(0.005)));
    let rising = (0..rise).map(|frame| frame as f32 / rise as f32).map(|x| x * x * (3.0 - 2.0 * x));
    let factor = FLOOR.powf(1.0 / fall as f32);
    let falling = std::iter::successors(Some(1.0), |level| Some(level * factor)).take(fall);
    let falling = falling.map(|level| (level - FLOOR).max(0.0) / (1.0 - FLOOR));
    rising.chain(std::iter::repeat_n(1.0, frames(stay))).chain(falling).collect()
}

fn add(sum: &mut Vec<f32>, start: usize, samples: &[f32]) {
    sum.resize(sum.len().max(start + samples.len()), 0.0);
    sum[start..].iter_mut().zip(samples).for_each(|(sum, sample)| *sum += sample);
}

fn normalise(samples: &mut [f32], peak: f32) {
    let scale = peak / samples.iter().fold(f32::EPSILON, |loudest, sample| loudest.max(sample.abs()));
    samples.iter_mut().for_each(|sample| *sample *= scale);
}

/// What is below hearing only uses up headroom. The filter rings, so the sound gets a short faded tail.
fn remove_rumble(samples: &mut Vec<f32>) {
    let tail = frames(0.02);
    samples.resize(samples.len() + tail, 0.0);
    FilterState::default().apply(&Filter::High(vec![30.0]), 0.0, samples);
    for (from_end, sample) in samples.iter_mut().rev().take(tail).enumerate() {
        *sample *= from_end as f32 / tail as f32;
    }
}

/// Overlays every `length` samples. The end then leads into the start as smoothly as it led on before.
fn fold(samples: &[f32], length: usize) -> Vec<f32> {
    let mut folded = vec![0.0; length];
    samples.chunks(length).for_each(|turn| add(&mut folded, 0, turn));
    folded
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::synth::recipe::Wave;

    fn rising_crossings(samples: &[i16]) -> usize {
        samples.windows(2).filter(|pair| pair[0] < 0 && pair[1] >= 0).count()
    }

    #[test]
    fn a_part_sounds_at_its_pitch_and_transposition() {
        for wave in [Wave::Sine, Wave::Triangle, Wave::Saw, Wave::Square] {
            let part = Part {
                wave,
                pitch: vec![220.0],
                at: vec![(0.0, 12.0)],
                shape: (0.0, 1.2, 0.0),
                ..Part::default()
            };
            let samples = render(&Recipe { parts: vec![part], ..Recipe::default() });
            assert!(rising_crossings(&samples[frames(0.1)..frames(1.1)]).abs_diff(440) <= 1, "{wave:?}");
        }
    }
}
