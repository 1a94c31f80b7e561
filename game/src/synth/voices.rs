//! Sounds as they play, and the cap on how many do.

use std::f32::consts::FRAC_PI_4;

use super::{BLOCK, BLOCK_SECONDS};

/// One block of what the voices add up to: left, right, and what goes to the reverberation.
pub(super) type Bus = [[f32; BLOCK]; 3];

/// Positions in a sound count in this fraction of a sample.
const ONE: u64 = 1 << 32;

/// Seconds over which a voice that must make room fades away.
const STOLEN_FADE: f32 = 0.015;

/// The gain into each part of the [`Bus`], at equal power wherever it is panned.
pub(super) fn placement(gain: f32, pan: f32, room: f32) -> [f32; 3] {
    let (right, left) = ((pan + 1.0) * FRAC_PI_4).sin_cos();
    [left * gain, right * gain, room * gain]
}

pub(super) struct Voice {
    samples: &'static [i16],
    position: u64,
    looped: bool,
    pub speed: f32,
    pub gains: [f32; 3],
    /// The gains at the end of the last block, from which this one's are reached gradually.
    last_gains: Option<[f32; 3]>,
    /// Frames of silence before it starts, fewer than a block.
    delay: usize,
    /// Seconds until it starts to fade, and the seconds that fading takes.
    ending: Option<(f32, f32)>,
    fade: f32,
    stolen: bool,
}

impl Voice {
    pub fn new(samples: &'static [i16], speed: f32, gains: [f32; 3]) -> Self {
        let (looped, stolen) = (false, false);
        Self {
            samples,
            position: 0,
            looped,
            speed,
            gains,
            last_gains: None,
            delay: 0,
            ending: None,
            fade: 1.0,
            stolen,
        }
    }

    /// A loop, silent until it is given gains, which starts this far through its turn.
    pub fn looping(samples: &'static [i16], start: usize) -> Self {
        let silent = [0.0; 3];
        Self {
            position: start as u64 * ONE,
            looped: true,
            last_gains: Some(silent),
            ..Self::new(samples, 1.0, silent)
        }
    }

    pub fn delayed(self, delay: usize) -> Self {
        Self { delay, ..self }
    }

    pub fn ending(self, after: f32, fade: f32) -> Self {
        Self { ending: Some((after, fade)), ..self }
    }

    /// Adds a block to the bus, and says whether there is more to come.
    pub fn mix(&mut self, bus: &mut Bus, volume: f32) -> bool {
        if let Some((after, fade)) = &mut self.ending {
            *after -= BLOCK_SECONDS;
            self.fade = self.fade.min(1.0 + *after / *fade).max(0.0);
        }
        let gains = self.gains.map(|gain| gain * volume * self.fade * self.fade / f32::from(i16::MAX));
        let last_gains = self.last_gains.replace(gains).unwrap_or(gains);
        let mut block = [0.0; BLOCK];
        let delay = std::mem::take(&mut self.delay);
        let more = self.read(&mut block[delay..]);
        for ((channel, from), to) in bus.iter_mut().zip(last_gains).zip(gains) {
            let slope = (to - from) / BLOCK as f32;
            for ((sum, sample), frame) in channel.iter_mut().zip(block).zip(0_u16..) {
                *sum += sample * (from + slope * f32::from(frame));
            }
        }
        more && self.fade > 0.0
    }

    /// Fills `block`, reading between samples along straight lines. False once the sound has run out.
    fn read(&mut self, block: &mut [f32]) -> bool {
        let step = (self.speed * ONE as f32) as u64;
        for sample in block {
            let index = (self.position / ONE) as usize;
            let [from, to] = match self.samples.get(index..index + 2) {
                Some(&[from, to]) => [from, to],
                _ if self.looped => {
                    self.position %= self.samples.len() as u64 * ONE;
                    [index, index + 1].map(|index| self.samples[index % self.samples.len()])
                }
                _ => return false,
            };
            let between = (self.position % ONE) as u32 as f32 / ONE as f32;
            *sample = f32::from(from) + (f32::from(to) - f32::from(from)) * between;
            self.position += step;
        }
        true
    }

    fn is_same_sound(&self, other: &Voice) -> bool {
        std::ptr::eq(self.samples, other.samples)
    }

    /// How much it would be missed: sounds die away, so by its gain and by how much of it is left.
    fn worth(&self) -> f32 {
        let left = 1.0 - (self.position / ONE) as f32 / self.samples.len() as f32;
        self.gains[0].hypot(self.gains[1]) * self.fade * left * left
    }
}

/// A capped set of voices, in memory that is allocated once.
pub(super) struct Voices {
    voices: Vec<Voice>,
    cap: usize,
}

impl Voices {
    /// Room beyond the cap for stolen voices to fade in.
    const FADING: usize = 8;

    pub fn new(cap: usize) -> Self {
        Self { voices: Vec::with_capacity(cap + Self::FADING), cap }
    }

    /// Starts a voice. Past the cap, or past `most_alike` of the same sound, whichever would be missed
    /// least gives way, and that may be the new one.
    pub fn start(&mut self, new: Voice, most_alike: usize) {
        if self.voices.len() == self.cap + Self::FADING {
            return;
        }
        let live = self.voices.iter().filter(|voice| !voice.stolen);
        let too_many_alike = live.clone().filter(|voice| voice.is_same_sound(&new)).count() >= most_alike;
        if too_many_alike || live.count() >= self.cap {
            let may_give_way =
                |voice: &&mut Voice| !voice.stolen && (!too_many_alike || voice.is_same_sound(&new));
            match self.voices.iter_mut().filter(may_give_way).min_by(|a, b| a.worth().total_cmp(&b.worth())) {
                Some(least) if least.worth() < new.worth() => {
                    (least.stolen, least.ending) = (true, Some((0.0, STOLEN_FADE)));
                }
                _ => return,
            }
        }
        self.voices.push(new);
    }

    pub fn mix(&mut self, bus: &mut Bus, volume: f32) {
        self.voices.retain_mut(|voice| voice.mix(bus, volume));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// It rises gently to full scale and stays there, so any step in the output is the mixer's doing.
    fn plateau() -> &'static [i16] {
        (0..48_000).map(|frame: i32| (frame * 32).min(i16::MAX.into()) as i16).collect::<Vec<_>>().leak()
    }

    fn left(voices: &mut Voices, blocks: usize, volume: f32) -> Vec<f32> {
        let block = |_| {
            let mut bus = [[0.0; BLOCK]; 3];
            voices.mix(&mut bus, volume);
            bus[0]
        };
        (0..blocks).flat_map(block).collect()
    }

    #[test]
    fn stealing_a_voice_or_changing_the_volume_makes_no_click() {
        let mut voices = Voices::new(1);
        let mut heard = Vec::new();
        for volume in [1.0, 1.0, 0.0, 1.0] {
            voices.start(Voice::new(plateau(), 1.0, [1.0; 3]), 1);
            heard.extend(left(&mut voices, 10, volume));
            assert_eq!(voices.voices.len(), 1);
        }
        assert!(heard.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.005));
        assert!((heard[heard.len() - 1] - 1.0).abs() < 1e-3);
    }

    #[test]
    fn past_the_cap_the_loudest_are_kept() {
        let mut voices = Voices::new(2);
        for gain in [0.2, 0.4, 0.1, 0.3] {
            voices.start(Voice::new(plateau(), 1.0, [gain; 3]), 2);
        }
        assert!((left(&mut voices, 10, 1.0).pop().unwrap() - 0.7).abs() < 1e-3);
    }

    #[test]
    fn one_sound_cannot_take_every_voice() {
        let (mut voices, gunfire) = (Voices::new(4), plateau());
        voices.start(Voice::new(plateau(), 1.0, [0.01; 3]), 2);
        for _ in 0..20 {
            voices.start(Voice::new(gunfire, 1.0, [0.1; 3]), 2);
            left(&mut voices, 1, 1.0);
        }
        assert!((left(&mut voices, 10, 1.0).pop().unwrap() - 0.21).abs() < 1e-3);
    }
}
