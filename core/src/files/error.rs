//! The error that every reader gives: a file, a place in it and a cause.

use std::fmt::{self, Display, Write};

/// What is wrong with a file, and where. It prints as `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileError {
    file: String,
    place: Option<(usize, usize)>,
    cause: String,
}

impl FileError {
    /// A fault of the file as a whole. For a path, pass `path.display()`.
    pub fn new(file: impl Display, cause: impl Display) -> Self {
        Self { file: plain(file), place: None, cause: plain(cause) }
    }

    /// Places the fault. Lines and columns count from 1.
    #[must_use]
    pub fn at(self, line: usize, column: usize) -> Self {
        Self { place: Some((line, column)), ..self }
    }

    /// Places the fault at a byte offset into the file's text.
    #[must_use]
    pub fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let start_of_line = before.rfind('\n').map_or(0, |newline| newline + 1);
        let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        self.at(line, before[start_of_line..].chars().count() + 1)
    }

    /// Places the fault at `word`, which is a slice of `text`.
    pub(crate) fn at_word(self, text: &str, word: &str) -> Self {
        self.at_offset(text, word.as_ptr().addr().saturating_sub(text.as_ptr().addr()))
    }

    /// The line and column, if the fault has a place.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.place
    }

    /// What is wrong, without the file and the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some((line, column)) => write!(f, "{}:{line}:{column}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

impl std::error::Error for FileError {}

/// Escapes control characters and cuts long text short, since messages quote untrusted files to a terminal.
pub(crate) fn plain(text: impl Display) -> String {
    const LONGEST: usize = 1_000;
    let mut plain = String::new();
    for character in text.to_string().chars() {
        if plain.len() >= LONGEST {
            plain.push('…');
            break;
        } else if character.is_control() {
            let _ = write!(plain, "{}", character.escape_default());
        } else {
            plain.push(character);
        }
    }
    plain
}

/// A word from a file in backticks, cut short so that the rest of the message stays in view.
pub(crate) fn quoted(word: &str) -> String {
    match word.char_indices().nth(60) {
        Some((end, _)) => format!("`{}…`", &word[..end]),
        None => format!("`{word}`"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_not_bytes() {
        let text = "one\nçà x";
        let error = FileError::new("a.ron", "bad").at_offset(text, text.len() - 1);
        assert_eq!(error.to_string(), "a.ron:2:4: bad");
    }

    #[test]
    fn a_file_cannot_drive_or_flood_the_terminal() {
        let error = FileError::new("a\n.ron", format!("\u{1b}[2J{}", "x".repeat(100_000))).to_string();
        assert!(error.starts_with("a\\n.ron: \\u{1b}[2J"));
        assert!(error.len() < 1_100);
    }
}
