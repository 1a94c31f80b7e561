//! The audio thread's side of the sound. It never waits for a lock, and allocates only when it is made.

use std::sync::{Arc, Mutex};

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::bank::{self, Sound};
use super::handle::{Controls, Mailbox, Request};
use super::limiter::Limiter;
use super::music::Music;
use super::reverb::Reverb;
use super::voices::{Bus, Voice, Voices, placement};
use super::{BLOCK, BLOCK_SECONDS, ratio};

/// Effects that may sound at once.
const VOICES: usize = 20;

/// Seconds in which a loop gets most of the way to a new gain, pan or pitch.
const GLIDE: f32 = 0.15;

/// Endless samples at [`SAMPLE_RATE`](super::SAMPLE_RATE), left and right in turn, always within ±1.
pub struct Mixer {
    mailbox: Arc<Mutex<Mailbox>>,
    controls: Controls,
    effects: Voices,
    loops: Vec<Loop>,
    music: Music,
    reverb: Reverb,
    limiter: Limiter,
    rng: Pcg32,
    output: [[f32; 2]; BLOCK],
    /// Samples of `output` already given out.
    given: usize,
}

impl Mixer {
    pub(super) fn new(mailbox: Arc<Mutex<Mailbox>>, controls: Controls) -> Self {
        let bank = bank::shipped();
        Self {
            mailbox,
            controls,
            effects: Voices::new(VOICES),
            loops: bank
                .effects
                .values()
                .filter(|sound| sound.recipe.looped.is_some())
                .map(Loop::new)
                .collect(),
            music: Music::new(&bank.score, controls.intensity),
            reverb: Reverb::new(),
            limiter: Limiter::new(),
            rng: Pcg32::seed_from_u64(0),
            output: [[0.0; 2]; BLOCK],
            given: 2 * BLOCK,
        }
    }

    fn collect_requests(&mut self) {
        // If the game is writing just now, the next block will do.
        let Ok(mut mailbox) = self.mailbox.try_lock() else { return };
        self.controls = mailbox.controls;
        for Request { sound, gain, pan, pitch } in mailbox.shots.drain(..) {
            let Some(samples) = sound.ready() else { continue };
            let speed = pitch * ratio(sound.recipe.vary * self.rng.random_range(-1.0..1.0));
            let voice = Voice::new(samples, speed, placement(gain, pan, sound.recipe.room));
            self.effects.start(voice, sound.recipe.voices);
        }
        for playing in &mut self.loops {
            let asked = mailbox.loops.iter().find(|asked| std::ptr::eq(asked.sound, playing.wanted.sound));
            playing.wanted = *asked.unwrap_or(&playing.wanted);
        }
    }

    fn mix(&mut self) {
        self.collect_requests();
        let Controls { volumes, intensity, paused } = self.controls;
        if paused && self.limiter.is_shut() {
            self.output = [[0.0; 2]; BLOCK];
            return;
        }
        // Squared, a slider's travel is roughly even to the ear.
        let [effects, music] =
            [volumes.effects, volumes.music].map(|volume| (volume * volumes.master).powi(2));
        let mut bus = [[0.0; BLOCK]; 3];
        self.effects.mix(&mut bus, effects);
        self.loops.iter_mut().for_each(|playing| playing.mix(&mut bus, effects));
        self.music.mix(&mut bus, intensity, music);
        self.reverb.mix(&mut bus);
        self.limiter.exchange([bus[0], bus[1]], if paused { 0.0 } else { 1.0 }, &mut self.output);
    }
}

impl Iterator for Mixer {
    type Item = f32;

    #[inline]
    fn next(&mut self) -> Option<f32> {
        if self.given == 2 * BLOCK {
            self.mix();
            self.given = 0;
        }
        self.given += 1;
        Some(self.output.as_flattened()[self.given - 1])
    }
}

struct Loop {
    wanted: Request,
    current: Request,
    /// A wide loop uses both, one for each ear.
    voices: Option<[Voice; 2]>,
}

impl Loop {
    fn new(sound: &'static Sound) -> Self {
        let silent = Request { sound, gain: 0.0, pan: 0.0, pitch: 1.0 };
        Self { wanted: silent, current: silent, voices: None }
    }

    fn mix(&mut self, bus: &mut Bus, volume: f32) {
        const INAUDIBLE: f32 = 1e-4;
        let Self { wanted, current, voices } = self;
        let is_heard = wanted.gain.max(current.gain) > INAUDIBLE;
        let Some(samples) = wanted.sound.ready().filter(|_| is_heard) else { return };
        let glide = |from: f32, to: f32| from + (to - from) * BLOCK_SECONDS / GLIDE;
        current.gain = glide(current.gain, wanted.gain);
        current.pan = glide(current.pan, wanted.pan);
        current.pitch = glide(current.pitch, wanted.pitch);

        let recipe = &wanted.sound.recipe;
        let spread: &[f32] = if recipe.wide { &[-0.8, 0.8] } else { &[0.0] };
        let voices =
            voices.get_or_insert_with(|| [0, samples.len() / 2].map(|start| Voice::looping(samples, start)));
        for (voice, side) in voices.iter_mut().zip(spread) {
            voice.gains = placement(current.gain, (current.pan + side).clamp(-1.0, 1.0), recipe.room);
            voice.speed = current.pitch;
            voice.mix(bus, volume);
        }
    }
}
