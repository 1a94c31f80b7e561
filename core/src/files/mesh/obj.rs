//! Wavefront OBJ. Only positions and faces matter, so a material file is never opened.

use std::ops::Range;

use glam::Vec3;

use super::polygon::{PolygonKind, triangulate};
use super::too_many_triangles;
use crate::files::error::quoted;
use crate::files::{FileError, limits, words};
use crate::geometry::Triangle;

/// Cutting up a face that crosses itself takes the square of its corners. A few are harmless; this bounds
/// the sum of those squares.
const MOST_TANGLE: usize = 4_000_000;

/// The word at fault, and why.
type ObjFault<'a> = (&'a str, String);

pub(super) fn triangles(file: &str, text: &str) -> Result<Vec<Triangle>, FileError> {
    let mut obj = Obj::default();
    let triangles = obj.read(text).and_then(|()| obj.triangulate());
    triangles.map_err(|(word, cause)| FileError::new(file, cause).at_word(text, word))
}

/// The whole file is checked before any polygon is cut up, so that a refusal is quick.
#[derive(Default)]
struct Obj<'a> {
    positions: Vec<Vec3>,
    /// Indices into `positions`.
    corners: Vec<usize>,
    /// Each face's keyword, and its range of `corners`.
    faces: Vec<(&'a str, Range<usize>)>,
    /// A face may come before its vertices, so the highest index is checked at the end.
    highest: Option<(usize, &'a str)>,
}

impl<'a> Obj<'a> {
    fn read(&mut self, text: &'a str) -> Result<(), ObjFault<'a>> {
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let (statement, after) = next_statement(rest);
            rest = after.trim_start();
            let mut words = statement.split_ascii_whitespace().map(|word| word.trim_end_matches('\\'));
            let Some(keyword) = words.next() else { continue };
            let words = words.filter(|word| !word.is_empty());
            match keyword {
                "v" | "V" => self.vertex(keyword, words)?,
                "f" | "F" | "fo" => self.face(keyword, words)?,
                // Exporters invent statements of their own, but none that looks like damaged data.
                _ if keyword == "curv2" || keyword.bytes().all(|b| b.is_ascii_alphabetic() || b == b'_') => {}
                _ => return Err((keyword, format!("{} is not an OBJ statement", quoted(keyword)))),
            }
        }
        match self.highest {
            Some((index, word)) if index >= self.positions.len() => Err(self.no_such_vertex(word)),
            _ => Ok(()),
        }
    }

    /// A weight or a colour may follow the position.
    fn vertex(
        &mut self,
        keyword: &'a str,
        mut words: impl Iterator<Item = &'a str>,
    ) -> Result<(), ObjFault<'a>> {
        let mut coordinate = || {
            let word = words.next().ok_or_else(|| too_few(keyword, "a vertex needs three numbers"))?;
            words::number(word).map_err(|cause| (word, cause))
        };
        self.positions.push(Vec3::new(coordinate()?, coordinate()?, coordinate()?));
        Ok(())
    }

    fn face(&mut self, keyword: &'a str, words: impl Iterator<Item = &'a str>) -> Result<(), ObjFault<'a>> {
        let first = self.corners.len();
        for word in words.take(limits::CORNERS + 1) {
            let index = self.index(word)?;
            if self.highest.is_none_or(|(highest, _)| index > highest) {
                self.highest = Some((index, word));
            }
            self.corners.push(index);
        }
        let face = first..self.corners.len();
        if face.len() < 3 {
            return Err(too_few(keyword, "a face needs three corners"));
        } else if face.len() > limits::CORNERS {
            return Err((keyword, format!("a face has more corners than the limit of {}", limits::CORNERS)));
        }
        self.faces.push((keyword, face));
        if self.corners.len() - 2 * self.faces.len() > limits::TRIANGLES {
            return Err((keyword, too_many_triangles()));
        }
        Ok(())
    }

    /// A corner is `v`, `v/vt`, `v//vn` or `v/vt/vn`. `v` counts from 1, or back from the latest vertex.
    fn index(&self, word: &'a str) -> Result<usize, ObjFault<'a>> {
        let vertex = &word[..word.bytes().position(|byte| byte == b'/').unwrap_or(word.len())];
        match vertex.parse::<isize>() {
            Ok(0) => Err((word, "vertices are numbered from 1, not 0".into())),
            Ok(number @ 1..) => Ok(number.unsigned_abs() - 1),
            Ok(back) => {
                self.positions.len().checked_add_signed(back).ok_or_else(|| self.no_such_vertex(word))
            }
            Err(_) => Err((word, format!("{} is not the number of a vertex", quoted(word)))),
        }
    }

    fn no_such_vertex(&self, word: &'a str) -> ObjFault<'a> {
        (word, format!("a face uses vertex {}, but there are only {}", quoted(word), self.positions.len()))
    }

    fn triangulate(&self) -> Result<Vec<Triangle>, ObjFault<'a>> {
        let mut triangles = Vec::with_capacity(self.corners.len() - 2 * self.faces.len());
        let (mut outline, mut tangle) = (Vec::new(), 0);
        for (keyword, face) in &self.faces {
            outline.clear();
            outline.extend(self.corners[face.clone()].iter().map(|&index| self.positions[index]));
            if triangulate(&outline, &mut triangles) == PolygonKind::SelfCrossing {
                tangle += outline.len().pow(2);
            }
            if tangle > MOST_TANGLE {
                return Err((keyword, "too many large faces cross themselves; export as triangles".into()));
            }
        }
        Ok(triangles)
    }
}

fn too_few<'a>(keyword: &'a str, need: &str) -> ObjFault<'a> {
    (keyword, format!("{need}; is the file cut off?"))
}

/// Splits off one statement, without its comment. A backslash carries a vertex or a face on to the next
/// line; after anything else it is more likely the end of a Windows path.
fn next_statement(text: &str) -> (&str, &str) {
    let may_continue = matches!(text.as_bytes(), [b'v' | b'f' | b'l', ..]);
    let mut start = 0;
    loop {
        let end = text[start..].find('\n').map_or(text.len(), |newline| start + newline);
        let line = words::without_comment(&text[start..end]);
        let has_more = end < text.len() && start + line.len() == end;
        if !(may_continue && has_more && line.trim_ascii_end().ends_with('\\')) {
            return (&text[..start + line.len()], &text[end..]);
        }
        start = end + 1;
    }
}
