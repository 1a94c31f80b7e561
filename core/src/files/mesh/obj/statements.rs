//! Splits OBJ text into statements, joining lines that end in a backslash.

use crate::files::words;

/// Statements that are common enough to follow a Windows path.
const KEYWORDS: [&str; 14] =
    ["v", "vt", "vn", "vp", "f", "fo", "l", "p", "o", "g", "s", "usemtl", "usemap", "mtllib"];

pub(super) struct Statement<'a> {
    pub keyword: &'a str,
    /// What follows the keyword, without a comment.
    arguments: &'a str,
    /// The same with it.
    whole: &'a str,
}

impl<'a> Statement<'a> {
    pub fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let words = self.arguments.split_ascii_whitespace().map(|word| word.trim_end_matches('\\'));
        words.filter(|word| !word.is_empty())
    }

    /// All that follows the keyword. A name may hold spaces, and `#` as in `Material #25`.
    pub fn name(&self) -> &'a str {
        let is_padding = |letter: char| letter.is_whitespace() || letter == '\\';
        let comment = self.whole.find("# ").filter(|&at| self.whole[..at].ends_with([' ', '\t']));
        self.whole[..comment.unwrap_or(self.whole.len())].trim_matches(is_padding)
    }
}

pub(super) fn statements(mut text: &str) -> impl Iterator<Item = Statement<'_>> {
    std::iter::from_fn(move || {
        loop {
            text = text.trim_start();
            if text.is_empty() {
                return None;
            }
            let (bare, end) = extent(text);
            let word = first_word(&text[..bare]);
            let (arguments, whole) = (&text[word.len()..bare], &text[word.len()..end]);
            text = &text[end..];
            let keyword = word.trim_end_matches('\\');
            if !keyword.is_empty() {
                return Some(Statement { keyword, arguments, whole });
            }
        }
    })
}

fn first_word(text: &str) -> &str {
    &text[..text.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(text.len())]
}

/// Where the first statement's comment begins, and where it ends. A backslash before what is plainly another
/// statement is the end of a Windows path, and joins nothing.
fn extent(text: &str) -> (usize, usize) {
    let mut start = 0;
    loop {
        let end = text[start..].find('\n').map_or(text.len(), |newline| start + newline);
        let line = words::without_comment(&text[start..end]);
        let is_open = end < text.len() && start + line.len() == end && line.trim_ascii_end().ends_with('\\');
        let starts_another = || {
            let next = first_word(text[end + 1..].trim_start_matches([' ', '\t']));
            next.starts_with('#') || KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(next))
        };
        if !is_open || starts_another() {
            return (start + line.len(), end);
        }
        start = end + 1;
    }
}
