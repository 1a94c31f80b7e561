//! Finds where an entry stands in a level's text, for faults that only show after parsing.

use crate::files::{FileError, ron_tokens};

/// A level's file.
#[derive(Clone, Debug, Default)]
pub(super) struct LevelSource {
    pub file: String,
    pub text: String,
}

impl LevelSource {
    pub fn error(&self, field: &str, index: Option<usize>, cause: &str) -> FileError {
        let offset = locate(&self.text, field, index).unwrap_or(0);
        FileError::new(&self.file, format!("in `{field}`: {cause}")).at_offset(&self.text, offset)
    }
}

/// The byte offset of entry `index` of the top-level list `field`, or of the field itself.
fn locate(text: &str, field: &str, index: Option<usize>) -> Option<usize> {
    let mut tokens = with_depths(text).skip_while(|&(_, token, depth)| depth != 1 || token != field);
    let (field_at, ..) = tokens.next()?;
    let list = tokens.take_while(|&(_, token, depth)| depth > 1 || token != ",");
    let mut entry_is_next = true;
    let mut entries =
        list.filter(|&(_, token, depth)| depth == 2 && std::mem::replace(&mut entry_is_next, token == ","));
    Some(index.and_then(|index| entries.nth(index)).map_or(field_at, |(at, ..)| at))
}

/// Each token, with its offset and the number of brackets that are open before it.
fn with_depths(text: &str) -> impl Iterator<Item = (usize, &str, usize)> {
    ron_tokens(text).scan(0_usize, |depth, (at, token)| {
        let (token, before) = (token.ok()?, *depth);
        match token {
            "(" | "[" | "{" => *depth += 1,
            ")" | "]" | "}" => *depth = depth.saturating_sub(1),
            _ => {}
        }
        Some((at, token, before))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_are_found_past_comments_strings_and_nested_fields() {
        let text = "Level(\n title: \"parts: [\\\"\", // parts: (\n x: (parts: 1), /* é ] */\n parts: [\n  (at: (1, 2)),\n  (at: (3, 4)),\n ],\n)";
        assert_eq!(locate(text, "parts", None), text.find("parts: [\n"));
        assert_eq!(locate(text, "parts", Some(0)), text.find("(at: (1"));
        assert_eq!(locate(text, "parts", Some(1)), text.find("(at: (3"));
        assert_eq!(locate(text, "props", None), None);
    }
}
