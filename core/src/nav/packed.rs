//! Bit packing: whole numbers kept in no more bits than they need. It is for tables that are written once
//! and read often.

use super::bytes;

/// Bytes that are read at once. As many zeros follow the data, so that a read near the end is like any other.
const WINDOW: usize = size_of::<u64>();

/// The bits needed to hold any number up to `most`.
pub(super) fn width_of(most: u32) -> u8 {
    (u32::BITS - most.leading_zeros()) as u8
}

/// A row of bits, which holds numbers of any width from 0 to 32.
#[derive(Clone, Debug, Default)]
pub(super) struct Bits {
    data: Vec<u8>,
    len: usize,
}

impl Bits {
    /// Appends numbers that each fit in `width` bits. Returns the bit at which the first one starts.
    pub fn extend(&mut self, width: u8, numbers: impl ExactSizeIterator<Item = u32>) -> usize {
        let start = self.len;
        self.data.resize((start + numbers.len() * usize::from(width)) / 8 + WINDOW, 0);
        for number in numbers {
            let window = self.window(self.len) | u64::from(number) << (self.len % 8);
            self.data[self.len / 8..][..WINDOW].copy_from_slice(&window.to_le_bytes());
            self.len += usize::from(width);
        }
        start
    }

    /// The number that starts at a bit.
    #[inline]
    pub fn read(&self, start: usize, width: u8) -> u32 {
        (self.window(start) >> (start % 8) & ((1 << width) - 1)) as u32
    }

    #[inline]
    fn window(&self, bit: usize) -> u64 {
        self.data[bit / 8..bit / 8 + WINDOW].try_into().map_or(0, u64::from_le_bytes)
    }

    pub fn shrink(&mut self) {
        self.data.shrink_to_fit();
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.data)
    }
}

/// A table of numbers, each as wide as the largest.
#[derive(Clone, Debug, Default)]
pub(super) struct Packed {
    bits: Bits,
    width: u8,
}

impl Packed {
    pub fn new(numbers: &[u32]) -> Self {
        let (mut bits, width) = (Bits::default(), width_of(numbers.iter().copied().max().unwrap_or(0)));
        bits.extend(width, numbers.iter().copied());
        Self { bits, width }
    }

    #[inline]
    pub fn get(&self, index: usize) -> u32 {
        self.bits.read(index * usize::from(self.width), self.width)
    }

    pub fn bytes(&self) -> usize {
        self.bits.bytes()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_width_are_read_back_from_no_more_room_than_they_need() {
        for width in 0..=32 {
            let most = ((1_u64 << width) - 1) as u32;
            let numbers: Vec<u32> = (0..99_u32).map(|n| most & !n.wrapping_mul(0x9e37_79b9)).collect();
            let packed = Packed::new(&numbers);
            assert!(numbers.iter().enumerate().all(|(index, &number)| packed.get(index) == number));
            assert_eq!(packed.bytes(), 99 * width / 8 + WINDOW);
        }
    }
}
