//! How a sound is described: a sum of parts, each a wave through filters and an envelope.

use serde::Deserialize;

#[derive(Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Recipe {
    /// Level of the loudest sample, in decibels below full scale.
    pub peak: f32,
    /// Saturation of the whole, which adds weight: 0 is clean and 4 is harsh.
    pub drive: f32,
    /// How much goes to the reverberation, 0 to 1.
    pub room: f32,
    /// Semitones by which each playing may stray either way, so that repeats do not sound mechanical.
    pub vary: f32,
    /// How many may sound at once.
    pub voices: usize,
    /// Makes it a loop of this many seconds. Whatever runs past the end is folded on to the start.
    pub looped: Option<f32>,
    /// For a loop: the ears hear places half a turn apart, so that it surrounds the listener.
    pub wide: bool,
    pub parts: Vec<Part>,
}

impl Default for Recipe {
    fn default() -> Self {
        Self {
            peak: -9.0,
            drive: 0.0,
            room: 0.1,
            vary: 0.0,
            voices: 4,
            looped: None,
            wide: false,
            parts: Vec::new(),
        }
    }
}

#[derive(Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Part {
    pub wave: Wave,
    /// Hertz: points on a curve, evenly spaced over `glide`.
    pub pitch: Vec<f32>,
    /// Applied in turn.
    pub filters: Vec<Filter>,
    /// Seconds that the curves of pitch and filters take; by default, the whole part.
    pub glide: Option<f32>,
    /// Seconds to rise, to stay, and to die away.
    pub shape: (f32, f32, f32),
    /// Its loudest sample, relative to the other parts.
    pub gain: f32,
    /// Wobble of the pitch: hertz, and semitones either way.
    pub vibrato: (f32, f32),
    /// Wobble of the level: hertz, and depth from 0 to 1.
    pub tremolo: (f32, f32),
    /// Each time that it sounds: seconds from the start, and semitones up.
    pub at: Vec<(f32, f32)>,
    /// Sounds all of `at` this many times, this many seconds apart.
    pub repeat: (usize, f32),
}

impl Default for Part {
    fn default() -> Self {
        Self {
            wave: Wave::Sine,
            pitch: vec![440.0],
            filters: Vec::new(),
            glide: None,
            shape: (0.002, 0.0, 0.2),
            gain: 1.0,
            vibrato: (0.0, 0.0),
            tremolo: (0.0, 0.0),
            at: vec![(0.0, 0.0)],
            repeat: (1, 0.0),
        }
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) enum Wave {
    Sine,
    Triangle,
    Saw,
    Square,
    /// White; it has no pitch.
    Noise,
    /// Random ticks, as many a second as the pitch says: gravel, sparks, debris.
    Crackle,
    /// A sine bent by another at a multiple of its pitch, to a depth that fades with the level. Whole
    /// multiples sound like wood or wire, others like metal.
    Bell(f32, f32),
}

/// Each has a curve of hertz, like a part's pitch.
#[derive(Debug, Deserialize)]
pub(super) enum Filter {
    Low(Vec<f32>),
    High(Vec<f32>),
    /// With its sharpness, Q: 1 is broad, 20 rings.
    Band(Vec<f32>, f32),
}

/// The value at `progress`, from 0 to 1, along a curve of hertz. Equal times cover equal musical intervals.
pub(super) fn along(curve: &[f32], progress: f32) -> f32 {
    let place = progress.min(1.0) * curve.len().saturating_sub(1) as f32;
    match curve[place as usize..] {
        [from, to, ..] => from * (to / from).powf(place.fract()),
        [last] => last,
        [] => 0.0,
    }
}
