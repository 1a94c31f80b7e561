//! Comments and numbers in the line-based formats: OBJ and query lists.

use super::error::quoted;

pub(super) fn without_comment(line: &str) -> &str {
    &line[..line.bytes().position(|byte| byte == b'#').unwrap_or(line.len())]
}

/// A finite number, or why `word` is not one.
pub(super) fn number(word: &str) -> Result<f32, String> {
    match word.parse::<f32>() {
        Ok(number) if number.is_finite() => Ok(number),
        Ok(_) => Err(not_finite(word)),
        Err(_) if word.replace(',', ".").parse::<f32>().is_ok() => {
            Err(format!("{} is not a number; write decimals with a point", quoted(word)))
        }
        Err(_) => Err(format!("{} is not a number", quoted(word))),
    }
}

pub(super) fn not_finite(word: &str) -> String {
    format!("{} is not a finite number", quoted(word))
}
