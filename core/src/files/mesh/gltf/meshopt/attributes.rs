//! Mode 0: each element is stored as its difference from the one before, byte by byte, in blocks.

use super::{Stream, unzigzag};

/// Differences that share a width in bits.
const GROUP: usize = 16;
const LARGEST_BLOCK: usize = 256;

pub(super) fn decode(packed: &[u8], count: usize, stride: usize) -> Option<Vec<u8>> {
    let mut stream = Stream(packed);
    // Version 1 adds two bits of control for each byte of a block, and a mode for each four bytes (a channel).
    let (channels, least_tail) = match stream.byte()? {
        0xa0 => (0, 32),
        0xa1 => (stride / 4, 24),
        _ => return None,
    };
    let mut tail = Stream(stream.tail(least_tail.max(stride + channels))?);
    let modes = tail.tail(channels)?;
    let mut previous: Vec<u32> =
        tail.tail(stride)?.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect();

    let block = ((8_192 / stride) & !(GROUP - 1)).min(LARGEST_BLOCK);
    let (mut bytes, mut deltas) = (Vec::new(), vec![[0; LARGEST_BLOCK]; stride]);
    for first in (0..count).step_by(block) {
        let elements = block.min(count - first);
        let controls = stream.take(channels)?;
        for (byte, row) in deltas.iter_mut().enumerate() {
            read_row(&mut stream, controls.get(byte / 4).map(|&bits| two_bits(bits, byte)), elements, row)?;
        }
        for element in 0..elements {
            for (channel, (word, rows)) in previous.iter_mut().zip(deltas.as_chunks::<4>().0).enumerate() {
                let delta = rows.each_ref().map(|row| row[element]);
                *word = add(*word, u32::from_le_bytes(delta), modes.get(channel).copied().unwrap_or(0))?;
                bytes.extend(word.to_le_bytes());
            }
        }
    }
    stream.finish(bytes)
}

fn two_bits(byte: u8, index: usize) -> usize {
    usize::from(byte >> (index % 4 * 2) & 3)
}

/// Reads one byte of the difference of each element in a block.
fn read_row(
    stream: &mut Stream,
    control: Option<usize>,
    elements: usize,
    row: &mut [u8; LARGEST_BLOCK],
) -> Option<()> {
    row.fill(0);
    let widths = match control {
        None => [0, 2, 4, 8],
        Some(0) => [0, 1, 2, 4],
        Some(1) => [1, 2, 4, 8],
        Some(2) => return Some(()),
        Some(_) => return stream.take(elements).map(|literal| row[..elements].copy_from_slice(literal)),
    };
    let groups = elements.div_ceil(GROUP);
    let header = stream.take(groups.div_ceil(4))?;
    for (index, group) in row.chunks_exact_mut(GROUP).take(groups).enumerate() {
        match widths[two_bits(header[index / 4], index)] {
            0 => {}
            8 => group.copy_from_slice(stream.take(GROUP)?),
            width => read_group(stream, width, group)?,
        }
    }
    Some(())
}

/// A value with every bit set stands for a whole byte, which follows the group.
fn read_group(stream: &mut Stream, width: usize, group: &mut [u8]) -> Option<()> {
    let (bits, sentinel) = (stream.take(GROUP * width / 8)?, (1 << width) - 1);
    for (index, delta) in group.iter_mut().enumerate() {
        let bit = index * width;
        let shift = if width == 1 { bit % 8 } else { 8 - width - bit % 8 };
        let value = bits[bit / 8] >> shift & sentinel;
        *delta = if value == sentinel { stream.byte()? } else { value };
    }
    Some(())
}

/// Applies the difference of one channel: as four bytes, as two halves, or as a rotated exclusive or.
fn add(word: u32, delta: u32, mode: u8) -> Option<u32> {
    let lane = |shift: u32, mask: u32| {
        ((word >> shift).wrapping_add(unzigzag(delta >> shift & mask)) & mask) << shift
    };
    match mode {
        0 => Some(lane(0, 0xff) | lane(8, 0xff) | lane(16, 0xff) | lane(24, 0xff)),
        1 => Some(lane(0, 0xffff) | lane(16, 0xffff)),
        _ if mode & 0xf == 2 => Some(word ^ delta.rotate_right(u32::from(mode >> 4))),
        _ => None,
    }
}
