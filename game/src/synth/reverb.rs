//! The space that every sound shares: eight echoes that feed each other (a feedback delay network).

use super::voices::Bus;
use super::{BLOCK, RATE};

/// Frames of each echo. They are primes, so that echoes seldom coincide, and longer than a block, so that
/// a whole block can be read before any of it is written.
const DELAYS: [usize; 8] = [887, 1_171, 1_499, 1_877, 2_311, 2_741, 3_253, 3_821];

/// Seconds to die away by 60 dB.
const DECAY: f32 = 1.7;

const WET: f32 = 0.22;

/// Far below hearing. It keeps a dying echo from the tiny numbers on which some processors crawl.
const BIAS: f32 = 1e-12;

pub(super) struct Reverb {
    lines: [Line; 8],
}

struct Line {
    samples: Vec<f32>,
    position: usize,
    feedback: f32,
}

impl Reverb {
    pub fn new() -> Self {
        let line = |frames: usize| {
            // Mixing eight lines into each multiplies the power by eight.
            let feedback = 0.001_f32.powf(frames as f32 / RATE / DECAY) / 8.0_f32.sqrt();
            Line { samples: vec![0.0; frames], position: 0, feedback }
        };
        Self { lines: DELAYS.map(line) }
    }

    /// Adds to left and right the echoes of the bus's third part.
    pub fn mix(&mut self, [left, right, send]: &mut Bus) {
        let mut echoes = self.lines.each_ref().map(Line::read);
        for (index, echo) in echoes.iter().enumerate() {
            let side = if index % 2 == 0 { &mut *left } else { &mut *right };
            let gain = if index % 4 < 2 { WET } else { -WET };
            side.iter_mut().zip(echo).for_each(|(sum, echo)| *sum += gain * echo);
        }
        scatter(&mut echoes);
        for (line, echo) in self.lines.iter_mut().zip(&echoes) {
            line.write(&std::array::from_fn(|frame| echo[frame] * line.feedback + send[frame] + BIAS));
        }
    }
}

/// Spreads every echo over all the lines, by sums and differences (a Hadamard matrix).
fn scatter(echoes: &mut [[f32; BLOCK]; 8]) {
    for span in [1, 2, 4] {
        for group in echoes.chunks_exact_mut(2 * span) {
            let (first, second) = group.split_at_mut(span);
            for (a, b) in first.as_flattened_mut().iter_mut().zip(second.as_flattened_mut()) {
                (*a, *b) = (*a + *b, *a - *b);
            }
        }
    }
}

impl Line {
    /// The oldest block. Neighbours are averaged, so that high notes die first, as they do in air.
    fn read(&self) -> [f32; BLOCK] {
        let mut oldest = [0.0; BLOCK + 2];
        let to_end = oldest.len().min(self.samples.len() - self.position);
        let (first, second) = oldest.split_at_mut(to_end);
        first.copy_from_slice(&self.samples[self.position..][..to_end]);
        second.copy_from_slice(&self.samples[..second.len()]);
        std::array::from_fn(|frame| 0.25 * (oldest[frame] + oldest[frame + 2]) + 0.5 * oldest[frame + 1])
    }

    fn write(&mut self, block: &[f32; BLOCK]) {
        let (first, second) = block.split_at(BLOCK.min(self.samples.len() - self.position));
        self.samples[self.position..][..first.len()].copy_from_slice(first);
        self.samples[..second.len()].copy_from_slice(second);
        self.position = (self.position + BLOCK) % self.samples.len();
    }
}
