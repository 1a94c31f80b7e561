//! The filters that turn unpacked attributes back into directions, rotations, floats and colours.

use std::f32::consts::FRAC_1_SQRT_2;

use glam::{IVec4, Vec3, Vec4};

use crate::files::error::quoted;

pub(super) fn apply(filter: &str, bytes: &mut [u8], stride: usize) -> Result<(), String> {
    match (filter, stride) {
        ("NONE", _) => {}
        ("OCTAHEDRAL", 4 | 8) => each(bytes, stride, octahedral),
        ("QUATERNION", 8) => each(bytes, stride, quaternion),
        ("COLOR", 4 | 8) => each(bytes, stride, colour),
        ("EXPONENTIAL", _) if stride.is_multiple_of(4) => {
            for word in bytes.as_chunks_mut().0 {
                let bits = i32::from_le_bytes(*word);
                *word = libm::ldexpf((bits << 8 >> 8) as f32, bits >> 24).to_le_bytes();
            }
        }
        _ => return Err(format!("there is no filter {} for elements of {stride} bytes", quoted(filter))),
    }
    Ok(())
}

/// Filters elements of four signed components. The filter is also given the largest such component.
fn each(bytes: &mut [u8], stride: usize, filter: fn(IVec4, i32) -> Vec4) {
    let width = stride / 4;
    for element in bytes.chunks_exact_mut(stride) {
        let input = std::array::from_fn(|index| match width {
            1 => element[index].cast_signed().into(),
            _ => i16::from_le_bytes([element[2 * index], element[2 * index + 1]]).into(),
        });
        let output = filter(IVec4::from(input), (1 << (8 * width - 1)) - 1).to_array();
        for (component, value) in element.chunks_exact_mut(width).zip(output) {
            component.copy_from_slice(&(value.round() as i32).to_le_bytes()[..width]);
        }
    }
}

fn octahedral(input: IVec4, largest: i32) -> Vec4 {
    let [x, y, one, extra] = input.as_vec4().to_array();
    let (x, y) = (x / one, y / one);
    let z = 1.0 - x.abs() - y.abs();
    let unfold = |side: f32| side - z.min(0.0).copysign(side);
    (Vec3::new(unfold(x), unfold(y), z).normalize_or_zero() * largest as f32).extend(extra)
}

/// The largest component is left out, and the low two bits of the last say which it is.
fn quaternion(input: IVec4, largest: i32) -> Vec4 {
    let others = input.truncate().as_vec3() / (input.w | 3) as f32 * FRAC_1_SQRT_2;
    let mut components = [(1.0 - others.length_squared()).max(0.0).sqrt(), others.x, others.y, others.z];
    components.rotate_right(input.w as usize & 3);
    Vec4::from(components) * largest as f32
}

/// From YCoCg. The highest bit that is set in the alpha gives the precision of all four.
fn colour(input: IVec4, largest: i32) -> Vec4 {
    let full = 2 * largest + 1;
    let (luma, orange, green, marked_alpha) = (input.x & full, input.y, input.z, input.w & full);
    let one = (2 << marked_alpha.max(1).ilog2()) - 1;
    let alpha = marked_alpha & (one >> 1);
    let rgba = IVec4::new(luma + orange - green, luma + green, luma - orange - green, alpha << 1 | alpha & 1);
    rgba.as_vec4() * (full as f32 / one as f32)
}
