//! Reads a list of path queries, for `breakwater nav --queries`.

use std::path::Path;

use glam::Vec3;

use super::{FileError, limits, read_text, words};

/// Reads pairs of start and goal.
///
/// A query is a line that starts with six numbers, apart by spaces, tabs, commas or semicolons. The rest
/// of the line is ignored, and `#` starts a comment.
pub fn read_queries(path: &Path) -> Result<Vec<[Vec3; 2]>, FileError> {
    parse(&path.display().to_string(), &read_text(path)?)
}

pub(super) fn parse(file: &str, text: &str) -> Result<Vec<[Vec3; 2]>, FileError> {
    let fault = |word: &str, cause: String| FileError::new(file, cause).at_word(text, word);
    let mut queries = Vec::new();
    for line in text.lines() {
        let fields = fields(words::without_comment(line));
        if fields.is_empty() {
            continue;
        }
        let mut numbers = [0.0; 6];
        for (number, field) in numbers.iter_mut().zip(&fields) {
            *number = words::number(field).map_err(|cause| fault(field, cause))?;
            if number.abs() > limits::DISTANCE {
                let cause = format!("{number} m is past the limit of {} m from the origin", limits::DISTANCE);
                return Err(fault(field, cause));
            }
        }
        if fields.len() < numbers.len() {
            let cause = format!("a query needs six numbers, start then goal, and this has {}", fields.len());
            return Err(fault(line, cause));
        }
        if queries.len() == limits::QUERIES {
            return Err(fault(line, format!("more queries than the limit of {}", limits::QUERIES)));
        }
        queries.push([Vec3::from_slice(&numbers[..3]), Vec3::from_slice(&numbers[3..])]);
    }
    if queries.is_empty() {
        return Err(FileError::new(file, "the file holds no queries"));
    }
    Ok(queries)
}

/// The first six fields of a line.
fn fields(line: &str) -> Vec<&str> {
    let split = |separator: fn(char) -> bool| -> Vec<&str> {
        let fields = line.split(separator).map(|field| field.trim_matches([',', '"']));
        fields.filter(|field| !field.is_empty()).take(6).collect()
    };
    // Where there are six without splitting at commas, a comma within one is a decimal comma: splitting
    // there would silently read other numbers.
    let fields = split(|character| character.is_whitespace() || character == ';');
    if fields.len() == 6 || !fields.first().is_some_and(|first| first.contains(',')) {
        return fields;
    }
    let mut by_comma = split(|character| character.is_whitespace() || matches!(character, ';' | ','));
    // An empty cell must not let its neighbours move up.
    by_comma.truncate(line.split(',').position(|cell| cell.trim().is_empty()).unwrap_or(6));
    by_comma
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separators_comments_and_further_columns_change_nothing() {
        let lines = [
            "1 2.5 3 -4 5 6",
            "\t1\t2.5\t3\t-4\t5\t6\t58.5",
            "1,2.5,3,-4,5,6",
            "1, 2.5, 3, -4, 5, 6 far",
            "1;2.5;3;-4;5;6#x",
        ];
        let queries = parse("q", &format!("# start, goal\n\n{}", lines.join("\n"))).unwrap();
        assert_eq!(queries, [[Vec3::new(1.0, 2.5, 3.0), Vec3::new(-4.0, 5.0, 6.0)]; 5]);
    }

    #[test]
    fn a_bad_line_is_placed_and_explained() {
        for (line, expected) in [
            ("1 2 3 4 5", "q:2:1: a query needs six numbers, start then goal, and this has 5"),
            ("1,2,,4,5,6,7", "q:2:1: a query needs six numbers, start then goal, and this has 2"),
            ("1 2 nan 4 5 6", "q:2:5: `nan` is not a finite number"),
            ("1,5 2 3 4 5 6", "q:2:1: `1,5` is not a number; write decimals with a point"),
            ("1 2 3 4 5 1e6", "q:2:11: 1000000 m is past the limit of 100000 m from the origin"),
        ] {
            assert_eq!(parse("q", &format!("0 0 0 1 1 1\n{line}")).unwrap_err().to_string(), expected);
        }
    }
}
