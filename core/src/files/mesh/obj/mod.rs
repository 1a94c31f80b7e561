//! Wavefront OBJ: positions, faces, and what gives them colour.

mod mtl;
mod statements;

use std::collections::BTreeMap;
use std::ops::Range;

use glam::{Vec2, Vec3};

use super::colour::{self, Shade, to_linear};
use super::model::{Face, Model, Tint};
use super::names::{self, Role};
use super::polygon::{PolygonKind, triangulate};
use super::too_many_triangles;
use crate::files::error::quoted;
use crate::files::{FileError, Source, limits, words};
use mtl::Library;
use statements::{Statement, statements};

/// Cutting up a face that crosses itself takes the square of its corners. A few are harmless; this bounds
/// the sum of those squares.
const MOST_TANGLE: usize = 4_000_000;

/// The word at fault, and why.
type ObjFault<'a> = (&'a str, String);

pub(super) fn read(file: &str, text: &str, source: &Source) -> Result<(Model, Vec<Shade>), FileError> {
    let mut obj = Obj::default();
    let faces = obj.read(text).and_then(|()| obj.triangulate());
    let faces = faces.map_err(|(word, cause)| FileError::new(file, cause).at_word(text, word))?;

    let mut library = Library::new(source, &obj.materials);
    let unread = if obj.materials.is_empty() { None } else { library.load(file, &obj.libraries) };
    let (materials, hints) =
        (std::mem::take(&mut library.materials), obj.misspelt.into_iter().chain(unread).collect());
    let mut model = Model { faces, materials, hints, empties: Vec::new() };
    let shades = colour::shades(&mut model, &library);
    Ok((model, shades))
}

/// The whole file is checked before any polygon is cut up, so that a refusal is quick.
#[derive(Default)]
struct Obj<'a> {
    positions: Vec<Vec3>,
    /// The sRGB colour of each position, as far as the last that has one.
    colours: Vec<Option<Vec3>>,
    uv: Vec<Vec2>,
    /// Indices into `positions` and `uv`.
    corners: Vec<(usize, Option<u32>)>,
    polygons: Vec<Polygon<'a>>,
    /// A face may come before its vertices, so the highest index is checked at the end.
    highest: Option<(usize, &'a str)>,
    /// What each `mtllib` names.
    libraries: Vec<&'a str>,
    /// A number for each name after `usemtl`.
    materials: BTreeMap<&'a str, u32>,
    material: Option<u32>,
    object: Option<Role>,
    group: Option<Role>,
    /// A hint about the first name that nearly has a suffix.
    misspelt: Option<String>,
}

struct Polygon<'a> {
    keyword: &'a str,
    corners: Range<usize>,
    material: Option<u32>,
    role: Role,
}

impl<'a> Obj<'a> {
    fn read(&mut self, text: &'a str) -> Result<(), ObjFault<'a>> {
        for statement in statements(text) {
            let (keyword, words) = (statement.keyword, statement.words());
            match keyword {
                "v" | "V" => self.vertex(keyword, words)?,
                "f" | "F" | "fo" => self.face(keyword, words)?,
                "vt" | "VT" => {
                    let mut numbers = words.map(|word| words::number(word).unwrap_or(0.0));
                    self.uv.push(Vec2::new(numbers.next().unwrap_or(0.0), numbers.next().unwrap_or(0.0)));
                }
                "o" => (self.object, self.group) = (self.role(&statement), None),
                "g" => self.group = self.role(&statement),
                "usemtl" => self.use_material(statement.name()),
                "mtllib" => self.use_library(statement.name()),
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

    /// A face may be in several groups, and any of their names may give its role.
    fn role(&mut self, statement: &Statement) -> Option<Role> {
        if self.misspelt.is_none() {
            self.misspelt = names::misspelt_suffix(statement.name());
        }
        statement.words().find_map(names::group_role)
    }

    fn use_material(&mut self, name: &'a str) {
        if self.materials.len() < limits::MATERIALS {
            let next = self.materials.len() as u32;
            self.materials.entry(name).or_insert(next);
        }
        self.material = self.materials.get(name).copied();
    }

    fn use_library(&mut self, name: &'a str) {
        if self.libraries.len() <= limits::MATERIAL_FILES && !self.libraries.contains(&name) {
            self.libraries.push(name);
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
        let position = Vec3::new(coordinate()?, coordinate()?, coordinate()?);
        let mut channel = || words::number(words.next()?).ok();
        if let (Some(red), Some(green), Some(blue)) = (channel(), channel(), channel()) {
            self.colours.resize(self.positions.len(), None);
            self.colours.push(Some(Vec3::new(red, green, blue)));
        }
        self.positions.push(position);
        Ok(())
    }

    fn face(&mut self, keyword: &'a str, words: impl Iterator<Item = &'a str>) -> Result<(), ObjFault<'a>> {
        let role = if self.object == Some(Role::LeftOut) { self.object } else { self.group.or(self.object) };
        if role == Some(Role::LeftOut) {
            return Ok(());
        }
        let first = self.corners.len();
        for word in words.take(limits::CORNERS + 1) {
            let index = self.index(word)?;
            if self.highest.is_none_or(|(highest, _)| index > highest) {
                self.highest = Some((index, word));
            }
            self.corners.push((index, self.uv_index(word)));
        }
        let corners = first..self.corners.len();
        if corners.len() < 3 {
            return Err(too_few(keyword, "a face needs three corners"));
        } else if corners.len() > limits::CORNERS {
            return Err((keyword, format!("a face has more corners than the limit of {}", limits::CORNERS)));
        }
        self.polygons.push(Polygon {
            keyword,
            corners,
            material: self.material,
            role: role.unwrap_or_default(),
        });
        if self.corners.len() - 2 * self.polygons.len() > limits::TRIANGLES {
            return Err((keyword, too_many_triangles()));
        }
        Ok(())
    }

    /// A bad one only costs the face its texture.
    fn uv_index(&self, word: &str) -> Option<u32> {
        match word.split('/').nth(1)?.parse::<i32>().ok()? {
            number @ 1.. => Some(number.unsigned_abs() - 1),
            0 => None,
            back => (self.uv.len() as u32).checked_add_signed(back),
        }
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

    fn triangulate(&self) -> Result<Vec<Face>, ObjFault<'a>> {
        let mut faces = Vec::with_capacity(self.corners.len() - 2 * self.polygons.len());
        let (mut outline, mut triangles, mut tangle) = (Vec::new(), Vec::new(), 0);
        let tints = self.tints();
        for &Polygon { keyword, ref corners, material, role } in &self.polygons {
            let corners = &self.corners[corners.clone()];
            outline.clear();
            outline.extend(corners.iter().map(|&(index, _)| self.positions[index]));
            if triangulate(&outline, &mut triangles) == PolygonKind::SelfCrossing {
                tangle += outline.len().pow(2);
            }
            if tangle > MOST_TANGLE {
                return Err((keyword, "too many large faces cross themselves; export as triangles".into()));
            }
            faces.extend(triangles.drain(..).map(|triangle| Face {
                corners: triangle.map(|corner| outline[corner]),
                role,
                material,
                uv: all(triangle.map(|corner| self.uv.get(corners[corner].1? as usize).copied())),
                tints: all(triangle.map(|corner| *tints.get(corners[corner].0)?)),
            }));
        }
        Ok(faces)
    }

    /// Colours run to 1, or in some files to 255. Those that are all black were never set.
    fn tints(&self) -> Vec<Option<Tint>> {
        let brightest = self.colours.iter().flatten().map(|colour| colour.max_element()).fold(0.0, f32::max);
        let full = if brightest > 2.0 { 255.0 } else { 1.0 };
        let tint = |colour: Vec3| Tint::new((colour / full).map(to_linear).extend(1.0));
        self.colours.iter().map(|colour| colour.filter(|_| brightest > 0.0).map(tint)).collect()
    }
}

fn all<T>([a, b, c]: [Option<T>; 3]) -> Option<[T; 3]> {
    Some([a?, b?, c?])
}

fn too_few<'a>(keyword: &'a str, need: &str) -> ObjFault<'a> {
    (keyword, format!("{need}; is the file cut off?"))
}
