//! Finds where an entry stands in a level's text, for faults that only show after parsing.

/// The line and column of entry `index` of the top-level list `field`, or of the field itself.
pub(super) fn locate(text: &str, field: &str, index: Option<usize>) -> Option<(usize, usize)> {
    let mut code = code(text).skip_while(|&(at, _, depth)| depth != 1 || !names_field(text, at, field));
    let (field_at, ..) = code.next()?;
    let list = code.take_while(|&(_, letter, depth)| depth > 1 || letter != ',');
    let mut entry_is_next = true;
    let mut entries =
        list.filter(|&(_, letter, depth)| depth == 2 && std::mem::replace(&mut entry_is_next, letter == ','));
    let at = index.and_then(|index| entries.nth(index)).map_or(field_at, |(at, ..)| at);
    let before = &text[..at];
    Some((before.matches('\n').count() + 1, before.chars().rev().take_while(|&c| c != '\n').count() + 1))
}

fn names_field(text: &str, at: usize, field: &str) -> bool {
    !text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_')
        && text[at..].strip_prefix(field).is_some_and(|rest| rest.trim_start().starts_with(':'))
}

/// Each letter that is not space, comment or the inside of a string, with its offset and the
/// number of brackets that are open before it.
fn code(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let (mut letters, mut depth) = (text.char_indices(), 0_usize);
    std::iter::from_fn(move || {
        loop {
            let (at, letter) = letters.next()?;
            let before = depth;
            match letter {
                '/' if text[at..].starts_with("//") => _ = letters.find(|&(_, c)| c == '\n'),
                '/' => _ = letters.find(|&(end, c)| c == '/' && end > at + 2 && text[..end].ends_with('*')),
                _ if letter.is_whitespace() => {}
                _ => {
                    match letter {
                        '(' | '[' | '{' => depth += 1,
                        ')' | ']' | '}' => depth = depth.saturating_sub(1),
                        '"' => skip_string(&mut letters),
                        _ => {}
                    }
                    return Some((at, letter, before));
                }
            }
        }
    })
}

fn skip_string(letters: &mut std::str::CharIndices) {
    while let Some((_, '\\')) = letters.find(|&(_, c)| c == '"' || c == '\\') {
        letters.next();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_are_found_past_comments_strings_and_nested_fields() {
        let text = "Level(\n title: \"parts: [\\\"\", // parts: (\n x: (parts: 1), /* é ] */\n parts: [\n  (at: (1, 2)),\n  (at: (3, 4)),\n ],\n)";
        assert_eq!(locate(text, "parts", None), Some((4, 2)));
        assert_eq!(locate(text, "parts", Some(0)), Some((5, 3)));
        assert_eq!(locate(text, "parts", Some(1)), Some((6, 3)));
        assert_eq!(locate(text, "props", None), None);
    }
}
