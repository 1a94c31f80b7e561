//! The digits by which one player gives another the same stages.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::generator::VERSION;
use crate::{Phrase, phrase};

/// The generator's version, then this many digits of seed, then a check digit. Later versions must keep to it.
const SEED_DIGITS: u32 = 7;
const SEEDS: u32 = 10_u32.pow(SEED_DIGITS);
/// It shares no factor with [`SEEDS`], so no two days have one seed.
const DAY_STRIDE: u64 = 6_180_339;

/// Names the stages of an expedition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Code {
    version: u32,
    seed: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodeError {
    /// It is too short or too long, or has something besides digits, spaces and hyphens.
    Malformed,
    Mistyped,
    /// With the version that it is for.
    OtherVersion(u32),
}

impl Code {
    /// How many digits one of this version has.
    pub const DIGITS: usize = (VERSION.ilog10() + 1 + SEED_DIGITS + 1) as usize;

    /// Any number will do: only its last digits are kept.
    pub fn new(seed: u64) -> Self {
        Self { version: VERSION, seed: (seed % u64::from(SEEDS)) as u32 }
    }

    /// Everybody's expedition on a day, which is counted from 1 January 1970.
    pub fn of_day(day: u32) -> Self {
        Self::new(u64::from(day) * DAY_STRIDE)
    }

    pub fn seed(self) -> u64 {
        self.seed.into()
    }

    /// Whether this game makes the stages that it names.
    pub fn is_current(self) -> bool {
        self.version == VERSION
    }

    /// Digits in threes, as a code is shown.
    pub fn grouped(digits: &str) -> String {
        let letters: Vec<char> = digits.chars().collect();
        Vec::from_iter(letters.chunks(3).map(String::from_iter)).join("-")
    }
}

/// Luhn's check digit, which catches any one wrong digit and nearly any two that are swapped.
fn check_digit(digits: &str) -> u32 {
    let values = digits.chars().rev().filter_map(|digit| digit.to_digit(10));
    let weighted = values.zip([2, 1].into_iter().cycle()).map(|(value, weight)| value * weight);
    (10 - weighted.map(|product| product / 10 + product % 10).sum::<u32>() % 10) % 10
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let digits = format!("{}{:02$}", self.version, self.seed, SEED_DIGITS as usize);
        f.write_str(&Self::grouped(&format!("{digits}{}", check_digit(&digits))))
    }
}

impl FromStr for Code {
    type Err = CodeError;

    fn from_str(text: &str) -> Result<Self, CodeError> {
        let digits: String =
            text.chars().filter(|&letter| letter != '-' && !letter.is_whitespace()).collect();
        let number: u64 =
            digits.parse().ok().filter(|_| !digits.starts_with('+')).ok_or(CodeError::Malformed)?;
        if digits.len() < SEED_DIGITS as usize + 2 {
            return Err(CodeError::Malformed);
        }
        let version = u32::try_from(number / 10 / u64::from(SEEDS)).map_err(|_| CodeError::Malformed)?;
        if version == 0 || u64::from(check_digit(&digits[..digits.len() - 1])) != number % 10 {
            return Err(CodeError::Mistyped);
        }
        if version == VERSION { Ok(Self::new(number / 10)) } else { Err(CodeError::OtherVersion(version)) }
    }
}

impl CodeError {
    pub fn phrase(self) -> Phrase {
        match self {
            CodeError::Malformed => phrase!("code-malformed", count = Code::DIGITS),
            CodeError::Mistyped => phrase!("code-mistyped"),
            CodeError::OtherVersion(version) if version > VERSION => phrase!("code-newer"),
            CodeError::OtherVersion(_) => phrase!("code-older"),
        }
    }
}

impl fmt::Display for CodeError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.phrase().fmt(f)
    }
}

impl std::error::Error for CodeError {}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_code_is_read_back_however_it_is_spaced() {
        for code in [0, 42, 9_999_999, u64::MAX].map(Code::new) {
            let shown = code.to_string();
            for typed in [shown.clone(), shown.replace('-', ""), format!(" {} ", shown.replace('-', " "))] {
                assert_eq!(typed.parse(), Ok(code));
            }
        }
    }

    #[test]
    fn any_one_wrong_digit_is_caught() {
        let digits = Code::new(4_718_205).to_string().replace('-', "");
        for (place, wrong) in (0..digits.len()).flat_map(|place| ('0'..='9').map(move |digit| (place, digit)))
        {
            let typed = format!("{}{wrong}{}", &digits[..place], &digits[place + 1..]);
            assert!(typed == digits || typed.parse::<Code>() == Err(CodeError::Mistyped), "{typed}");
        }
    }

    #[test]
    fn a_code_of_another_version_is_refused_as_that() {
        for version in [VERSION + 1, 37] {
            let typed = Code { version, seed: 5 }.to_string();
            assert_eq!(typed.parse::<Code>(), Err(CodeError::OtherVersion(version)));
        }
    }

    #[test]
    fn other_text_is_malformed() {
        for typed in
            ["", "123", "12345678x", "+12345678", "１２３４５６７８９", "9999999999999999999", "1e10"]
        {
            assert_eq!(typed.parse::<Code>(), Err(CodeError::Malformed), "{typed}");
        }
    }

    #[test]
    fn no_day_of_a_century_repeats_a_code() {
        assert_eq!(BTreeSet::from_iter((20_000..56_525).map(|day| Code::of_day(day).seed())).len(), 36_525);
    }
}
