//! All of the game's sound, made from the recipes in `assets/data/sound`, and mixed with no engine.
//!
//! The game holds a [`Synth`] and tells it what to play. The audio device pulls samples from a [`Mixer`].

mod bank;
mod filter;
mod handle;
mod limiter;
mod mixer;
mod music;
mod oscillator;
mod recipe;
mod render;
mod reverb;
mod score;
mod voices;

pub use handle::{Synth, Volumes, hear};
pub use mixer::Mixer;

/// Frames in a second. Most phones run at this rate, so nothing is resampled.
pub const SAMPLE_RATE: u32 = 48_000;

const RATE: f32 = SAMPLE_RATE as f32;

/// Frames mixed at a time. Every change of level is spread over at least one block, so none clicks.
const BLOCK: usize = 256;

const BLOCK_SECONDS: f32 = BLOCK as f32 / RATE;

/// The names that [`Synth::play`] and [`Synth::set_loop`] take, in alphabetical order.
pub fn names() -> impl Iterator<Item = &'static str> {
    bank::shipped().effects.keys().map(String::as_str)
}

/// Renders one more sound, for a platform with no thread to do it on. Says whether there was one.
pub fn render_next() -> bool {
    bank::shipped().sounds().find(|sound| sound.ready().is_none()).map(|sound| sound.render()).is_some()
}

/// One sound alone, in mono, before panning and reverberation. A loop gives one turn.
pub fn samples(name: &str) -> Option<Vec<f32>> {
    let samples = bank::shipped().effects.get(name)?.render();
    Some(samples.iter().map(|&sample| f32::from(sample) / f32::from(i16::MAX)).collect())
}

/// Whether the sound is one for [`Synth::set_loop`].
pub fn is_loop(name: &str) -> bool {
    bank::shipped().effects.get(name).is_some_and(|sound| sound.recipe.looped.is_some())
}

/// Seconds before the music comes round again.
pub fn music_seconds() -> f32 {
    bank::shipped().score.frames as f32 / RATE
}

fn frames(seconds: f32) -> usize {
    (seconds * RATE).round() as usize
}

fn ratio(semitones: f32) -> f32 {
    (semitones / 12.0).exp2()
}

fn amplitude(decibels: f32) -> f32 {
    10.0_f32.powf(decibels / 20.0)
}
