//! Unpacks buffer views as `EXT_meshopt_compression` and `KHR_meshopt_compression` specify.

mod attributes;
mod filters;
mod indices;
#[cfg(test)]
mod tests;

use crate::files::error::quoted;

/// `count` elements of `stride` bytes each. The caller has found that so many bytes are within the limits.
pub(super) fn decode(
    packed: &[u8],
    count: usize,
    stride: usize,
    mode: &str,
    filter: Option<&str>,
) -> Result<Vec<u8>, String> {
    let narrow = |indices: Vec<u32>| {
        indices.into_iter().flat_map(|index| index.to_le_bytes().into_iter().take(stride)).collect()
    };
    let bytes = match (mode, stride) {
        ("ATTRIBUTES", 4..=256) if stride.is_multiple_of(4) => attributes::decode(packed, count, stride),
        ("TRIANGLES", 2 | 4) if count.is_multiple_of(3) => indices::triangles(packed, count / 3).map(narrow),
        ("INDICES", 2 | 4) => indices::sequence(packed, count).map(narrow),
        _ => {
            return Err(format!(
                "there is no compression {} for {count} elements of {stride} bytes",
                quoted(mode)
            ));
        }
    };
    let mut bytes = bytes.ok_or("its compressed data is cut off or damaged")?;
    filters::apply(filter.unwrap_or("NONE"), &mut bytes, stride)?;
    Ok(bytes)
}

/// Bytes that are read from the front. Each method gives `None` at the end.
struct Stream<'a>(&'a [u8]);

impl<'a> Stream<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn byte(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    /// Takes bytes from the back.
    fn tail(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(self.0.len().checked_sub(count)?..)
    }

    /// An unsigned LEB128 number.
    fn varint(&mut self) -> Option<u32> {
        let mut number = 0;
        for shift in [0, 7, 14, 21, 28] {
            let byte = self.byte()?;
            number |= u32::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }

    /// Bytes that are left over mean that the stream was misread.
    fn finish<T>(self, result: T) -> Option<T> {
        self.0.is_empty().then_some(result)
    }
}

/// Undoes zigzag coding. The result wraps round, so its low bits are right for any width.
fn unzigzag(number: u32) -> u32 {
    (number >> 1) ^ (number & 1).wrapping_neg()
}
