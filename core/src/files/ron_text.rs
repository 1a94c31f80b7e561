//! RON, with the checks and the messages that the parser lacks.

use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::error::quoted;
use super::words::not_finite;
use super::{FileError, limits, nearest_spelling, ron_tokens};

/// Parses RON, in which `Some(..)` may be left out. `file` is the name that errors carry.
///
/// Infinities, NaN and numbers too large for an `f32` are refused wherever they stand, so no type need
/// check for them. A misspelt variant gets the nearest valid spelling, and so does a misspelt field of a
/// type marked `#[serde(deny_unknown_fields)]`.
pub fn parse_ron<T: DeserializeOwned>(file: &str, text: &str) -> Result<T, FileError> {
    screen(text).map_err(|(offset, cause)| FileError::new(file, cause).at_offset(text, offset))?;
    // The parser counts several levels for each bracket; `screen` has already applied the real limit.
    let options = ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME)
        .with_recursion_limit(8 * limits::NESTING);
    options.from_str(text).map_err(|error| {
        let place = error.span.start;
        FileError::new(file, explain(&error.code)).at(place.line, place.col)
    })
}

fn explain(error: &ron::Error) -> String {
    let unknown = |what: &str, found: &str, expected: &[&str]| {
        let advice = match nearest_spelling(found, expected.iter().copied()) {
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None => format!("the choices are {}", expected.join(", ")),
        };
        format!("unknown {what} {}; {advice}", quoted(found))
    };
    match error {
        ron::Error::NoSuchStructField { expected, found, .. } => unknown("field", found, expected),
        ron::Error::NoSuchEnumVariant { expected, found, .. } => unknown("name", found, expected),
        other => {
            let mut message = other.to_string();
            if let Some(initial) = message.get_mut(..1) {
                initial.make_ascii_lowercase();
            }
            message
        }
    }
}

/// Checks the tokens once, for faults that do not depend on the type being read. An error has its byte
/// offset.
fn screen(text: &str) -> Result<(), (usize, String)> {
    let mut open = Vec::new();
    let mut blank = true;
    for (offset, token) in ron_tokens(text) {
        let token =
            token.map_err(|what| (offset, format!("this {what} never ends; is the file cut off?")))?;
        match token {
            "(" | "[" | "{" if open.len() == limits::NESTING => {
                return Err((offset, format!("nesting is deeper than the limit of {}", limits::NESTING)));
            }
            "(" | "[" | "{" => open.push(offset),
            ")" | "]" | "}" => drop(open.pop()),
            "“" | "”" => return Err((offset, "a curly quotation mark; use a straight one (\")".into())),
            _ if token.starts_with(char::is_control) => {
                return Err((offset, format!("a stray control character, {}", quoted(token))));
            }
            _ if is_non_finite(token) => return Err((offset, not_finite(token))),
            _ => {}
        }
        blank = false;
    }
    match open.pop() {
        Some(offset) => Err((offset, "this bracket is never closed; is the file cut off?".into())),
        None if blank => Err((0, "the file is empty".into())),
        None => Ok(()),
    }
}

fn is_non_finite(token: &str) -> bool {
    let bare = token.trim_start_matches(['+', '-']);
    let bare = bare.strip_suffix("f32").or_else(|| bare.strip_suffix("f64")).unwrap_or(bare);
    // Without an exponent, overflowing takes 39 digits.
    let may_overflow = bare.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && (bare.len() >= 39 || bare.contains(['e', 'E']));
    matches!(bare, "inf" | "NaN")
        || may_overflow && bare.replace('_', "").parse::<f32>().is_ok_and(|number| !number.is_finite())
}

#[cfg(test)]
mod tests {
    use serde::Deserialize;

    use super::*;

    #[derive(Debug, Default, Deserialize, PartialEq)]
    #[serde(default, deny_unknown_fields)]
    struct Crate {
        name: String,
        height: f32,
        wood: Option<Wood>,
        holds: Vec<Crate>,
    }

    #[derive(Debug, Deserialize, PartialEq)]
    enum Wood {
        Pine,
        Teak,
    }

    fn fault(text: &str) -> String {
        parse_ron::<Crate>("a.ron", text).unwrap_err().to_string()
    }

    #[test]
    fn a_misspelling_gets_its_line_and_the_nearest_word() {
        assert_eq!(fault("(\n\thieght: 1)"), "a.ron:2:2: unknown field `hieght`; did you mean `height`?");
        assert_eq!(fault("(\n\nwood: teek)"), "a.ron:3:7: unknown name `teek`; did you mean `Teak`?");
        assert_eq!(fault("(wood: Oakum)"), "a.ron:1:8: unknown name `Oakum`; the choices are Pine, Teak");
    }

    #[test]
    fn no_spelling_of_a_non_finite_number_passes() {
        let digits = "9".repeat(39);
        for number in ["NaN", "-inf", "+inff32", "NaNf64", "1e39", "-1_0e3_8", ".4E+39f64", &digits] {
            let expected = format!("a.ron:1:10: `{number}` is not a finite number");
            assert_eq!(fault(&format!("(height: {number})")), expected);
        }
    }

    #[test]
    fn strings_and_comments_may_hold_anything() {
        let text = "// NaN (\n(/* inf /* [ */ \" */ name: r#\"1e99 \" (\"#, holds: [(name: \"\\\" inf (\")], wood: Pine)";
        let parsed: Crate = parse_ron("a.ron", text).unwrap();
        assert_eq!((parsed.name.as_str(), parsed.wood), ("1e99 \" (", Some(Wood::Pine)));
        assert_eq!(parsed.holds[0].name, "\" inf (");
    }

    #[test]
    fn what_a_terminal_or_a_word_processor_left_behind_is_named() {
        assert_eq!(fault("\u{1b}[32m()"), "a.ron:1:1: a stray control character, `\\u{1b}`");
        assert!(fault("(name: “quay”)").starts_with("a.ron:1:8: a curly quotation mark"));
    }

    #[test]
    fn nesting_is_read_up_to_the_limit_and_no_further() {
        let nested = |depth: usize| "(holds: [".repeat(depth) + &"])".repeat(depth);
        assert!(parse_ron::<Crate>("a.ron", &nested(limits::NESTING / 2)).is_ok());
        assert!(fault(&nested(100_000)).contains("deeper than the limit of 32"));
    }

    #[test]
    fn a_file_cut_off_anywhere_says_so() {
        let text = "(name: \"quay\", /* tall */ height: 1.5, holds: [()])";
        for end in 1..text.len() {
            assert!(fault(&text[..end]).ends_with("is the file cut off?"), "{end}");
        }
        assert!(fault("// nothing\n").ends_with("the file is empty"));
    }
}
