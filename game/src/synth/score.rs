//! The music as it is written, and as a list of notes in time. `sound/music/score.ron` explains the notation.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::bank::Sound;
use super::{frames, ratio};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Written {
    /// Seconds in a bar.
    bar: f32,
    /// One for each bar of the piece, as its notes from the bottom up.
    chords: Vec<String>,
    /// Named lists of bars.
    phrases: BTreeMap<String, Vec<String>>,
    tracks: Vec<Track>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Track {
    instrument: String,
    /// Phrases, played in turn and again until the piece ends.
    plays: Vec<String>,
    /// Octaves above what is written.
    #[serde(default)]
    octave: f32,
    /// Its gain at evenly spaced intensities, from 0 to 1.
    levels: Vec<f32>,
    /// From -1, left, to 1.
    #[serde(default)]
    pub pan: f32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Instrument {
    /// The note that the recipe sounds; a drum has none. Other notes play it faster or slower.
    #[serde(default)]
    note: Option<String>,
    /// Seconds to fade once a note is over. With none, it rings on.
    #[serde(default)]
    pub release: Option<f32>,
    pub sound: Sound,
}

pub(super) struct Score {
    pub frames: usize,
    pub instruments: Vec<Instrument>,
    pub tracks: Vec<Track>,
    /// In order of their start.
    pub notes: Vec<Note>,
}

pub(super) struct Note {
    pub start: usize,
    pub frames: usize,
    pub track: usize,
    pub instrument: usize,
    /// How fast the instrument's sound is played.
    pub speed: f32,
    pub gain: f32,
}

impl Track {
    pub fn level(&self, intensity: f32) -> f32 {
        let place = intensity * self.levels.len().saturating_sub(1) as f32;
        match self.levels[place as usize..] {
            [from, to, ..] => from + (to - from) * place.fract(),
            [last] => last,
            [] => 0.0,
        }
    }
}

impl Score {
    pub fn new(written: Written, instruments: BTreeMap<String, Instrument>) -> Result<Self, String> {
        let mut notes = Vec::new();
        for (index, track) in written.tracks.iter().enumerate() {
            let found = instruments.iter().enumerate().find(|(_, (name, _))| **name == track.instrument);
            let (instrument, (_, played)) =
                found.ok_or_else(|| format!("no instrument `{}`", track.instrument))?;
            let own = played.note.as_deref().map_or(Ok(0.0), semitones)?;
            for step in written.steps(track)? {
                let (word, gain) = step.word.strip_suffix('\'').map_or((step.word, 1.0), |word| (word, 0.5));
                for name in word.split('+') {
                    let speed = ratio(pitch(name, step.chord, own)? - own + 12.0 * track.octave);
                    notes.push(Note {
                        start: step.start,
                        frames: step.frames,
                        track: index,
                        instrument,
                        speed,
                        gain,
                    });
                }
            }
        }
        notes.sort_by_key(|note| note.start);
        let frames = frames(written.bar) * written.chords.len();
        Ok(Self { frames, instruments: instruments.into_values().collect(), tracks: written.tracks, notes })
    }
}

/// A word of a bar that sounds, with the dashes that hold it.
struct Step<'a> {
    word: &'a str,
    chord: &'a str,
    start: usize,
    frames: usize,
}

impl Written {
    fn steps(&self, track: &Track) -> Result<Vec<Step<'_>>, String> {
        let phrase = |name| self.phrases.get(name).ok_or_else(|| format!("no phrase `{name}`"));
        let phrases = track.plays.iter().map(phrase).collect::<Result<Vec<_>, _>>()?;
        let bars = phrases.into_iter().flatten().cycle();
        let bar_frames = frames(self.bar);
        let mut steps = Vec::new();
        for (number, (chord, bar)) in self.chords.iter().zip(bars).enumerate() {
            let count = bar.split_whitespace().count();
            if !bar_frames.is_multiple_of(count) {
                return Err(format!("the {count} steps of `{bar}` do not divide the bar"));
            }
            let frames = bar_frames / count;
            for (index, word) in bar.split_whitespace().enumerate() {
                match (word, steps.last_mut()) {
                    (".", _) | ("-", None) => {}
                    ("-", Some(Step { frames: held, .. })) => *held += frames,
                    _ => {
                        steps.push(Step { word, chord, start: number * bar_frames + index * frames, frames })
                    }
                }
            }
        }
        Ok(steps)
    }
}

/// The semitones of `x`, the instrument's own note; of a number, which counts up the chord and on into the
/// next octave; or of a note's name.
fn pitch(word: &str, chord: &str, own: f32) -> Result<f32, String> {
    let chord: Vec<_> = chord.split_whitespace().collect();
    match word.parse::<usize>() {
        Ok(number @ 1..) if !chord.is_empty() => {
            let (octave, note) = ((number - 1) / chord.len(), (number - 1) % chord.len());
            Ok(semitones(chord[note])? + 12.0 * octave as f32)
        }
        _ if word == "x" => Ok(own),
        _ => semitones(word),
    }
}

/// Semitones above C0 of a name such as `D4`, `Bb3` or `C#5`.
fn semitones(name: &str) -> Result<f32, String> {
    let read = || {
        let (letter, rest) = name.split_at_checked(1)?;
        let (accidental, octave) = match rest.split_at_checked(1)? {
            ("#", octave) => (1.0, octave),
            ("b", octave) => (-1.0, octave),
            _ => (0.0, rest),
        };
        Some("C D EF G A B".find(letter)? as f32 + accidental + 12.0 * f32::from(octave.parse::<u8>().ok()?))
    };
    read().ok_or_else(|| format!("`{name}` is not a note"))
}

#[cfg(test)]
mod tests {
    use breakwater_core::files::parse_ron;

    use super::*;

    fn score(bar: &str) -> Result<Score, String> {
        let written = format!(
            r#"(bar: 1, chords: ["A3 C4 E4"], phrases: {{"p": ["{bar}"]}},
                tracks: [(instrument: "harp", plays: ["p"], levels: [1])])"#
        );
        let instruments = r#"{"harp": (note: "A3", sound: ())}"#;
        Score::new(parse_ron("score", &written).unwrap(), parse_ron("instruments", instruments).unwrap())
    }

    #[test]
    fn a_bar_becomes_notes_with_their_times_pitches_and_gains() {
        let notes = score("A4 - . 1+4' G#2 x").unwrap().notes;
        let notes: Vec<_> =
            notes.iter().map(|note| (note.start, note.frames, note.speed, note.gain)).collect();
        let expected = [
            (0, 16_000, 2.0, 1.0),
            (24_000, 8_000, 1.0, 0.5),
            (24_000, 8_000, 2.0, 0.5),
            (32_000, 8_000, ratio(-13.0), 1.0),
            (40_000, 8_000, 1.0, 1.0),
        ];
        assert_eq!(notes, expected);
    }

    #[test]
    fn a_wrong_note_or_a_miscounted_bar_is_named() {
        assert_eq!(score("H4").err().unwrap(), "`H4` is not a note");
        assert!(score("x x x x x x x x x x x").err().unwrap().starts_with("the 11 steps"));
    }
}
