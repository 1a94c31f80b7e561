//! The samples are the lists below as packed by meshoptimizer 1.3, whose format this is.

use proptest::prelude::*;
use proptest::sample::select;

use super::decode;
use crate::files::properties::{damaged, seeded};

const ATTRIBUTES: [&[u8]; 2] = [
    include_bytes!("../../tests/samples/attributes_v0.meshopt"),
    include_bytes!("../../tests/samples/attributes_v1.meshopt"),
];
const TRIANGLES: &[u8] = include_bytes!("../../tests/samples/triangles.meshopt");
const INDICES: &[u8] = include_bytes!("../../tests/samples/indices.meshopt");

fn words(bytes: &[u8]) -> Vec<u32> {
    bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect()
}

#[test]
fn attributes_of_either_version_are_unpacked() {
    // Two blocks, and a column to suit each kind of difference.
    let element = |i: u32| {
        let noise = if (20..256).contains(&i) { 0 } else { (i * i * i * 7) & 255 };
        [
            i >> 2 | if i.is_multiple_of(37) { 0x5000 } else { 0 } | ((i * 3) & 255) << 16,
            (i * 100) | (60_000 - i * 70) << 16,
            ((i >> 1) % 4 * 5) << 6 | 0x3f00_0000,
            noise | (i * i % 7) << 8,
        ]
    };
    let expected: Vec<_> = (0..280).flat_map(element).collect();
    for packed in ATTRIBUTES {
        assert_eq!(words(&decode(packed, 280, 16, "ATTRIBUTES", None).unwrap()), expected);
    }
}

#[test]
fn triangles_keep_their_corners_and_their_winding() {
    let mut expected = vec![0, 1, 2, 2, 1, 3, 4, 5, 6, 6, 7, 2, 8, 9, 10];
    expected.extend((0..14).filter(|a| a % 5 != 4).flat_map(|a| [a, a + 5, a + 1, a + 1, a + 5, a + 6]));
    expected.extend([0, 1, 2, 3, 4, 5, 900, 70_000, 901, 901, 70_000, 902, 902, 70_000, 901]);
    let unpacked = words(&decode(TRIANGLES, expected.len(), 4, "TRIANGLES", None).unwrap());
    assert_eq!(unpacked.len(), expected.len());
    for (own, &[a, b, c]) in unpacked.as_chunks().0.iter().zip(expected.as_chunks().0) {
        assert!([[a, b, c], [b, c, a], [c, a, b]].contains(own), "{own:?} for {a} {b} {c}");
    }
}

#[test]
fn indices_are_unpacked_at_either_width() {
    let expected = [0, 1, 2, 500, 3, 501, 499, 60_000, 4_u16];
    assert_eq!(words(&decode(INDICES, 9, 4, "INDICES", None).unwrap()), expected.map(u32::from));
    assert_eq!(
        decode(INDICES, 9, 2, "INDICES", None).unwrap(),
        expected.map(u16::to_le_bytes).as_flattened()
    );
}

#[test]
fn each_filter_gives_back_what_was_packed() {
    let (direction, colour) = ([0.6, -0.48, -0.64], [0.2, 0.6, 1.0, 0.4]);
    let cases: [(&str, &[u8], &[f32]); 6] = [
        ("OCTAHEDRAL", &[92, 173, 127, 127], &direction),
        ("OCTAHEDRAL", &[196, 5, 203, 250, 255, 7, 255, 127], &direction),
        ("QUATERNION", &[100, 3, 33, 1, 156, 252, 254, 7], &[0.1, -0.3, 0.9, 0.3]),
        ("EXPONENTIAL", &[24, 0, 0, 252, 124, 193, 255, 252], &[1.5, -1000.25]),
        ("COLOR", &[153, 154, 0, 179], &colour),
        ("COLOR", &[102, 2, 103, 254, 0, 0, 204, 2], &colour),
    ];
    for (filter, packed, expected) in cases {
        let mut bytes = packed.to_vec();
        super::filters::apply(filter, &mut bytes, packed.len()).unwrap();
        let component = |index: usize| match (filter, bytes.len()) {
            ("EXPONENTIAL", _) => f32::from_bits(words(&bytes)[index]),
            ("COLOR", 4) => f32::from(bytes[index]) / 255.0,
            ("COLOR", _) => f32::from(u16::from_le_bytes(bytes.as_chunks().0[index])) / 65_535.0,
            (_, 4) => f32::from(bytes[index].cast_signed()) / 127.0,
            _ => f32::from(i16::from_le_bytes(bytes.as_chunks().0[index])) / 32_767.0,
        };
        for (index, expected) in expected.iter().enumerate() {
            assert!(
                (component(index) - expected).abs() < 0.015,
                "{filter}: {} for {expected}",
                component(index)
            );
        }
    }
}

#[test]
fn a_stream_that_is_too_short_or_too_long_is_refused() {
    for count in [8, 10] {
        assert!(decode(INDICES, count, 4, "INDICES", None).unwrap_err().contains("cut off or damaged"));
    }
    assert!(decode(INDICES, 9, 3, "INDICES", None).unwrap_err().contains("no compression `INDICES`"));
    assert!(
        decode(ATTRIBUTES[0], 280, 16, "ATTRIBUTES", Some("QUATERNION")).unwrap_err().contains("no filter")
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_hostile_stream_fills_its_view_or_is_refused(
        (packed, count, stride, mode) in select(vec![
            (ATTRIBUTES[0], 280, 16, "ATTRIBUTES"),
            (ATTRIBUTES[1], 280, 16, "ATTRIBUTES"),
            (TRIANGLES, 102, 2, "TRIANGLES"),
            (INDICES, 9, 4, "INDICES"),
        ])
        .prop_flat_map(|(packed, count, stride, mode)| {
            let (count, stride) = (prop_oneof![3 => Just(count), 1 => 0..600_usize], prop_oneof![3 => Just(stride), 1 => 0..260_usize]);
            (damaged(packed.to_vec()), count, stride, Just(mode))
        }),
    ) {
        if let Ok(bytes) = decode(&packed, count, stride, mode, None) {
            prop_assert_eq!(bytes.len(), count * stride);
        }
    }

    #[test]
    fn a_filter_takes_hostile_bytes_of_any_size_that_it_is_for(
        filter in select(vec!["OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", "COLOR"]),
        stride in select(vec![4, 8]),
        mut bytes in prop::array::uniform16(prop_oneof![any::<u8>(), select(vec![0, 1, 127, 128, 255])]),
    ) {
        prop_assert_eq!(super::filters::apply(filter, &mut bytes, stride).is_err(), (filter, stride) == ("QUATERNION", 4));
    }
}
