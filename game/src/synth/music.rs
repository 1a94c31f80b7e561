//! Plays the score. Every track keeps time all along, and the intensity decides which are heard.

use super::score::{Note, Score};
use super::voices::{Bus, Voice, Voices, placement};
use super::{BLOCK, BLOCK_SECONDS, RATE};

const VOICES: usize = 28;

/// Seconds for the intensity to go all the way up, and all the way down. A fight starts at once, but a
/// short lull should not end it.
const RISE: f32 = 1.5;
const FALL: f32 = 8.0;

pub(super) struct Music {
    score: &'static Score,
    voices: Voices,
    /// Frames into the piece.
    position: usize,
    next_note: usize,
    intensity: f32,
}

impl Music {
    pub fn new(score: &'static Score, intensity: f32) -> Self {
        Self { score, voices: Voices::new(VOICES), position: 0, next_note: 0, intensity }
    }

    pub fn mix(&mut self, bus: &mut Bus, intensity: f32, volume: f32) {
        if self.score.instruments.iter().any(|instrument| instrument.sound.ready().is_none()) {
            return;
        }
        self.intensity += (intensity - self.intensity).clamp(-BLOCK_SECONDS / FALL, BLOCK_SECONDS / RISE);
        self.start_notes(0, volume);
        if self.position + BLOCK >= self.score.frames {
            // The piece comes round again within this block.
            let before_the_end = self.score.frames - self.position;
            (self.position, self.next_note) = (0, 0);
            self.start_notes(before_the_end, volume);
            self.position = BLOCK - before_the_end;
        } else {
            self.position += BLOCK;
        }
        self.voices.mix(bus, volume);
    }

    /// Starts the notes of this block, in which `position` comes after `offset` frames.
    fn start_notes(&mut self, offset: usize, volume: f32) {
        let end = self.position + BLOCK - offset;
        while let Some(note) = self.score.notes.get(self.next_note).filter(|note| note.start < end) {
            self.next_note += 1;
            if let Some(voice) = self.voice(note).filter(|_| volume > 0.0) {
                self.voices.start(voice.delayed(offset + note.start - self.position), VOICES);
            }
        }
    }

    fn voice(&self, note: &Note) -> Option<Voice> {
        let (track, instrument) = (&self.score.tracks[note.track], &self.score.instruments[note.instrument]);
        let gain = Some(note.gain * track.level(self.intensity)).filter(|&gain| gain > 0.01)?;
        let gains = placement(gain, track.pan, instrument.sound.recipe.room);
        let voice = Voice::new(instrument.sound.ready()?, note.speed, gains);
        Some(match instrument.release {
            Some(release) => voice.ending(note.frames as f32 / RATE, release),
            None => voice,
        })
    }
}
