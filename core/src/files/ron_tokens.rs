//! Cuts RON into tokens, for work on its text that does not depend on a type.

/// Each string, word and mark with its byte offset, leaving out spaces and comments. A string or a comment
/// that never ends comes last, as an error that says which of the two it is.
pub(crate) fn ron_tokens(text: &str) -> impl Iterator<Item = (usize, Result<&str, &'static str>)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            rest = Some(rest.trim_start()).filter(|rest| !rest.is_empty())?;
            let offset = text.len() - rest.len();
            let token = token_length(rest).map(|length| &rest[..length]);
            rest = token.map_or("", |token| &rest[token.len()..]);
            if !token.is_ok_and(|token| token.starts_with("//") || token.starts_with("/*")) {
                return Some((offset, token));
            }
        }
    })
}

/// The bytes in the comment, string, word or single character that `rest` starts with.
fn token_length(rest: &str) -> Result<usize, &'static str> {
    let in_word = |byte: u8| byte.is_ascii_alphanumeric() || b"_.+-".contains(&byte);
    match rest.as_bytes() {
        [b'/', b'/', ..] => Ok(rest.find('\n').unwrap_or(rest.len())),
        [b'/', b'*', ..] => block_comment_length(rest.as_bytes()).ok_or("comment"),
        [b'"', ..] => quoted_length(rest.as_bytes()).ok_or("string"),
        [b'\'', b'\\', ..] | [b'\'', _, b'\'', ..] => Ok(quoted_length(rest.as_bytes()).unwrap_or(1)),
        [b'r', b'#' | b'"', ..] => raw_string_length(rest).ok_or("string"),
        [first, ..] if in_word(*first) => Ok(rest.bytes().take_while(|&byte| in_word(byte)).count()),
        _ => Ok(rest.ceil_char_boundary(1)),
    }
}

fn quoted_length(rest: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *rest.get(at)? != rest[0] {
        at += if rest[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn raw_string_length(rest: &str) -> Option<usize> {
    let hashes = rest[1..].bytes().take_while(|&byte| byte == b'#').count();
    let Some(body) = rest[1 + hashes..].strip_prefix('"') else {
        // A raw identifier, such as `r#type`.
        return Some(1 + hashes);
    };
    let end = format!("\"{}", &rest[1..=hashes]);
    Some(2 + hashes + body.find(&end)? + end.len())
}

fn block_comment_length(rest: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        match rest.get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}
