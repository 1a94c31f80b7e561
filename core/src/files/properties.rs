//! Seeded property tests of the text readers, and the damage that every reader's tests share.
//!
//! `PROPTEST_CASES` and `PROPTEST_RNG_SEED` turn them into a fuzzer.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::{parse_ron, queries, text::decode};

pub(crate) fn seeded() -> ProptestConfig {
    let mut config = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    config
}

#[derive(Clone, Debug)]
enum Damage {
    CutOff,
    Overwrite(u8),
    Remove(usize),
    Repeat(usize),
    Insert(&'static str),
    /// Replaces the next number. The syntax survives, so this reaches furthest into a reader.
    Renumber(&'static str),
}

const NUMBERS: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "5",
    "-1",
    "255",
    "5121",
    "65536",
    "99999",
    "4294967295",
    "18446744073709551615",
    "0.001",
    "1e-40",
    "1e9",
    "-3e38",
    "1e39",
    "NaN",
    "inf",
];
const SYNTAX: &[&str] = &[
    "(", ")", "[", "]", "{", "\"", "'", "\\", "/*", "//", "r#\"", "#", ",", "\n", "\r", "-", "é", "\u{feff}",
];

/// A sound file with a few faults put into it.
pub(crate) fn damaged(sound: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let damage = prop_oneof![
        1 => Just(Damage::CutOff),
        2 => any::<u8>().prop_map(Damage::Overwrite),
        1 => (1..40_usize).prop_map(Damage::Remove),
        1 => (1..40_usize).prop_map(Damage::Repeat),
        2 => select(SYNTAX).prop_map(Damage::Insert),
        12 => select(NUMBERS).prop_map(Damage::Renumber),
    ];
    prop::collection::vec((any::<Index>(), damage), 1..4).prop_map(move |faults| {
        let mut bytes = sound.clone();
        for (place, damage) in faults {
            let at = place.index(bytes.len() + 1);
            bytes = apply(&bytes[..at], &damage, &bytes[at..]);
        }
        bytes
    })
}

fn apply(before: &[u8], damage: &Damage, after: &[u8]) -> Vec<u8> {
    let split = |length: usize| after.split_at(length.min(after.len()));
    match *damage {
        Damage::CutOff => before.to_vec(),
        Damage::Overwrite(byte) => [before, &[byte], split(1).1].concat(),
        Damage::Remove(length) => [before, split(length).1].concat(),
        Damage::Repeat(length) => [before, split(length).0, after].concat(),
        Damage::Insert(text) => [before, text.as_bytes(), after].concat(),
        Damage::Renumber(number) => {
            let (gap, rest) = split(after.iter().take_while(|byte| !byte.is_ascii_digit()).count());
            let old = rest.iter().take_while(|byte| byte.is_ascii_digit() || **byte == b'.').count();
            [before, gap, number.as_bytes(), &rest[old..]].concat()
        }
    }
}

const RON: &str = "// sizes\n{\"a\": ('x', [1.5, 2e3, -4]), /* b */ r#\"b\"#: ('\\'', [0.25, 7])}";

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_bytes_are_clean_text_or_refused(bytes in prop::collection::vec(any::<u8>(), 0..40)) {
        if let Ok(text) = decode(bytes) {
            prop_assert_eq!(text.find(['\0', '\r', '\u{feff}']), None);
        }
    }

    #[test]
    fn damaged_ron_gives_finite_numbers_or_a_place(bytes in damaged(RON.into())) {
        let Ok(text) = decode(bytes) else { return Ok(()) };
        match parse_ron::<BTreeMap<String, (char, Vec<f32>)>>("a.ron", &text) {
            Ok(map) => prop_assert!(map.values().flat_map(|(_, list)| list).all(|number| number.is_finite())),
            Err(error) => prop_assert!(error.place().is_some()),
        }
    }

    #[test]
    fn damaged_queries_are_finite_or_refused(bytes in damaged(b"# a\n1 2 3 4.5 5 6 7\n1,2,3,4,5,6\n".into())) {
        if let Ok(Ok(queries)) = decode(bytes).map(|text| queries::parse("a", &text)) {
            prop_assert!(queries.as_flattened().iter().all(|end| end.is_finite()));
        }
    }
}
