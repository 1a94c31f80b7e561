//! An OBJ file's materials (MTL). Nothing in them can refuse a mesh: what is not understood is passed over.

use std::borrow::Cow;
use std::collections::BTreeMap;

use glam::{Affine2, Vec2, Vec3};

use crate::files::error::quoted;
use crate::files::mesh::colour::{FAINT, Images, Material, Texture, Wrap, texture_file, to_linear};
use crate::files::{FileError, Source, file_name, limits, words};

/// Bytes in the name of a material file's folder, which is copied for each of its textures.
const LONGEST_FOLDER: usize = 128;

/// The materials that an OBJ file uses, and the names of their images.
pub(super) struct Library<'a> {
    source: &'a Source<'a>,
    /// The number of each material that is used, by name.
    numbers: &'a BTreeMap<&'a str, u32>,
    pub materials: Vec<Material>,
    images: Vec<String>,
    image_numbers: BTreeMap<String, usize>,
    /// How many more files may be tried.
    tries: usize,
    /// How many have been read.
    bytes: usize,
}

impl<'a> Library<'a> {
    pub fn new(source: &'a Source<'a>, numbers: &'a BTreeMap<&'a str, u32>) -> Self {
        let (materials, tries) = (vec![Material::default(); numbers.len()], limits::MATERIAL_FILES);
        Self {
            source,
            numbers,
            materials,
            images: Vec::new(),
            image_numbers: BTreeMap::new(),
            tries,
            bytes: 0,
        }
    }

    /// Reads the files that the `mtllib` statements of the file `obj` name. Gives a hint if one cannot be read.
    pub fn load(&mut self, obj: &str, statements: &[&str]) -> Option<String> {
        let mut hint = None;
        for statement in statements {
            // It is one name with spaces in it, or several names.
            let Err(error) = self.open(statement.trim_matches('"')) else { continue };
            let names =
                words::without_comment(statement).split_ascii_whitespace().filter(|name| name != statement);
            let opened = names.take(limits::MATERIAL_FILES).filter(|name| self.open(name).is_ok()).count();
            // A pair of files that is renamed still holds the old name.
            let twin = file_name(obj).rsplit_once('.').map(|(stem, _)| format!("{stem}.mtl"));
            if opened == 0 && twin.is_none_or(|twin| self.open(&twin).is_err()) {
                hint.get_or_insert(format!(
                    "the materials in {} give no colours: {}",
                    quoted(statement),
                    error.cause()
                ));
            }
        }
        hint
    }

    fn open(&mut self, name: &str) -> Result<(), FileError> {
        if self.tries == 0 || self.bytes > limits::TEXT_BYTES {
            let (count, megabytes) = (limits::MATERIAL_FILES, limits::TEXT_BYTES >> 20);
            let cause = format!("the material files are past the limit of {count} files or {megabytes} MB");
            return Err(FileError::new(name, cause));
        }
        self.tries -= 1;
        let open = |name| self.source.open_in_any_case(name, limits::TEXT_BYTES);
        let (file, folder) = match open(name) {
            Ok(file) => (file, &name[..name.len() - file_name(name).len()]),
            Err(error) => (open(file_name(name)).map_err(|_| error)?, ""),
        };
        self.bytes += file.bytes.len();
        self.read(
            &file.into_text()?,
            Some(folder).filter(|folder| folder.len() <= LONGEST_FOLDER).unwrap_or_default(),
        );
        Ok(())
    }

    /// `folder` is the file's own, from the mesh's.
    fn read(&mut self, text: &str, folder: &str) {
        // The format names no colour space. Blender writes linear values; most others write what is seen.
        let from_blender = text.lines().next().is_some_and(|line| line.starts_with("# Blender"));
        let (mut current, mut has_dissolve) = (None, false);
        for line in text.lines().map(str::trim) {
            let (keyword, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
            let (keyword, rest) = (keyword.to_ascii_lowercase(), rest.trim());
            if keyword == "newmtl" {
                let number =
                    self.numbers.get(rest).or(self.numbers.get(words::without_comment(rest).trim_end()));
                (current, has_dissolve) = (number.map(|&number| number as usize), false);
            }
            let Some(index) = current else { continue };
            let texture =
                matches!(&*keyword, "map_kd" | "map_d").then(|| self.texture(rest, folder)).flatten();
            let material = &mut self.materials[index];
            let numbers = || {
                rest.split_ascii_whitespace().map_while(|word| words::number(&word.replace(',', ".")).ok())
            };
            match &*keyword {
                "newmtl" => {
                    *material = Material { cutoff: FAINT, texture_replaces: true, ..Material::default() }
                }
                "kd" => {
                    let Some(colour) = colour(numbers()) else { continue };
                    // Beside a texture, exporters write black or grey without meaning to darken it.
                    material.texture_replaces = from_blender || colour.max_element() == colour.min_element();
                    material.colour = Some(if from_blender { colour } else { colour.map(to_linear) });
                }
                "d" => {
                    material.transparency = numbers().next().map_or(0.0, |opacity| 1.0 - opacity);
                    has_dissolve = true;
                }
                // Exporters disagree on which way `Tr` runs, so `d` is trusted first.
                "tr" if !has_dissolve => material.transparency = numbers().next().unwrap_or(0.0),
                "map_kd" => material.texture = texture,
                "map_d" => material.mask = texture,
                _ => {}
            }
        }
    }

    /// Reads options, such as `-s 2 2 1`, and then a file name, which may hold spaces.
    fn texture(&mut self, mut rest: &str, folder: &str) -> Option<Texture> {
        let (mut scale, mut offset, mut wrap) = (Vec2::ONE, Vec2::ZERO, Wrap::Repeat);
        while rest.starts_with('-') {
            let option = take_word(&mut rest)?;
            let mut values = vec![take_word(&mut rest)?];
            while values.len() < 3
                && rest.split_once([' ', '\t']).is_some_and(|(word, _)| words::number(word).is_ok())
            {
                values.extend(take_word(&mut rest));
            }
            let value = |index: usize, usual| {
                values.get(index).and_then(|word| words::number(word).ok()).unwrap_or(usual)
            };
            match option {
                "-s" => scale = Vec2::new(value(0, 1.0), value(1, 1.0)),
                "-o" => offset = Vec2::new(value(0, 0.0), value(1, 0.0)),
                "-clamp" if values[0] == "on" => wrap = Wrap::Clamp,
                _ => {}
            }
        }
        let name = Some(rest.trim_matches('"')).filter(|name| !name.is_empty())?;
        let image = *self.image_numbers.entry(format!("{folder}{name}")).or_insert_with_key(|path| {
            self.images.push(path.clone());
            self.images.len() - 1
        });
        // In OBJ, `v` runs up from the bottom of the image.
        let (scale, offset) = (scale.with_y(-scale.y), offset.with_y(1.0 - offset.y));
        let transform = Affine2::from_translation(offset) * Affine2::from_scale(scale);
        Some(Texture { image, wrap: [wrap; 2], transform })
    }
}

impl Images for Library<'_> {
    fn name(&self, image: usize) -> String {
        quoted(&self.images[image])
    }

    fn bytes(&self, image: usize) -> Result<Cow<'_, [u8]>, String> {
        texture_file(self.source, &self.images[image])
    }
}

/// Takes a word that is not the last.
fn take_word<'a>(text: &mut &'a str) -> Option<&'a str> {
    let (word, rest) = text.split_once([' ', '\t'])?;
    *text = rest.trim_start();
    Some(word)
}

/// One number is a grey. A colour far above 1 is out of 255.
fn colour(mut numbers: impl Iterator<Item = f32>) -> Option<Vec3> {
    let red = numbers.next()?;
    let colour = Vec3::new(red, numbers.next().unwrap_or(red), numbers.next().unwrap_or(red));
    Some(if colour.max_element() > 2.0 { colour / 255.0 } else { colour })
}
