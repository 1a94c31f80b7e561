//! Bakes materials, vertex colours and textures into a colour for each corner of each face.
//!
//! Colours are multiplied and averaged in linear light, and become sRGB last.

mod image;
mod texture;

use std::borrow::Cow;
use std::collections::BTreeMap;

use glam::{Vec3, Vec4};

use super::model::{Face, Model};
use crate::files::{Source, file_name, limits};
use image::Image;
pub(super) use texture::{Texture, Wrap};

/// A blended face that is on average less opaque than this is not drawn.
pub(super) const FAINT: f32 = 0.3;

#[derive(Clone, Default)]
pub(super) struct Material {
    /// Linear, or `None` if the material states no colour.
    pub colour: Option<Vec3>,
    pub texture: Option<Texture>,
    /// Whether the texture, if it can be read, stands in place of `colour` and is not multiplied by it.
    pub texture_replaces: bool,
    /// A second texture that gives the alpha, in its alpha channel or else as grey.
    pub mask: Option<Texture>,
    /// From 0 for opaque to 1.
    pub transparency: f32,
    /// The least alpha at which a face is drawn. At 0, alpha counts for nothing.
    pub cutoff: f32,
    pub double_sided: bool,
}

/// How one face looks.
#[derive(Clone, Copy)]
pub(super) struct Shade {
    /// sRGB, or `None` if nothing gives it a colour.
    pub colours: Option<[[u8; 3]; 3]>,
    /// Whether it is too transparent to draw.
    pub clear: bool,
}

/// The images that a file's textures refer to by number.
pub(super) trait Images {
    /// What a hint calls it.
    fn name(&self, image: usize) -> String;

    /// Its encoded bytes, or why there are none.
    fn bytes(&self, image: usize) -> Result<Cow<'_, [u8]>, String>;
}

/// The shade of each face. An image that cannot be read adds a hint, and is otherwise passed over.
pub(super) fn shades(model: &mut Model, images: &dyn Images) -> Vec<Shade> {
    let (mut texels, hints) = texels(model, images);
    even_out_quads(&model.faces, &mut texels);
    model.hints.extend(hints);
    let plain = Material::default();
    let shade = |(face, texel): (&Face, Texel)| {
        shade(face, face.material.map_or(&plain, |index| &model.materials[index as usize]), texel)
    };
    model.faces.iter().zip(texels).map(shade).collect()
}

/// The mean of a material's textures over one face.
#[derive(Clone, Copy, Default)]
struct Texel {
    colour: Option<Vec3>,
    alpha: Option<f32>,
}

/// Gives both halves of a quad one mean, or its diagonal would show. Exporters write them one after the other.
fn even_out_quads(faces: &[Face], texels: &mut [Texel]) {
    let mut index = 0;
    while let Some([first, second]) = faces.get(index..index + 2) {
        let normals = [first, second].map(|Face { corners: [a, b, c], .. }| (b - a).cross(c - a));
        let corners = |face: &Face| face.uv.into_iter().flatten().zip(face.corners);
        let is_quad = first.material == second.material
            && corners(first).filter(|corner| corners(second).any(|other| other == *corner)).count() == 2
            && normals[0].normalize().dot(normals[1].normalize()) > 0.999;
        if let Some((a, b)) = texels[index].colour.zip(texels[index + 1].colour).filter(|_| is_quad) {
            let mean = a.lerp(b, normals[1].length() / (normals[0].length() + normals[1].length()));
            (texels[index].colour, texels[index + 1].colour) = (Some(mean), Some(mean));
        }
        index += 1 + usize::from(is_quad);
    }
}

fn shade(face: &Face, material: &Material, texel: Texel) -> Shade {
    let own = material.colour.filter(|_| !(material.texture_replaces && texel.colour.is_some()));
    let base = own.unwrap_or(Vec3::ONE) * texel.colour.unwrap_or(Vec3::ONE);
    let tints = face.tints.map(|tints| tints.map(|tint| tint.linear()));
    let colours = match tints {
        Some(tints) => Some(tints.map(|tint| to_srgb(base * tint.truncate()))),
        None => own.or(texel.colour).map(|_| [to_srgb(base); 3]),
    };
    let tint_alpha = tints.map_or(1.0, |tints| tints.iter().sum::<Vec4>().w / 3.0);
    let alpha = (1.0 - material.transparency) * texel.alpha.unwrap_or(1.0) * tint_alpha;
    Shade { colours, clear: alpha < material.cutoff.min(0.999) && material.cutoff > 0.0 }
}

/// One face's use of one image.
struct Lookup<'a> {
    face: usize,
    texture: &'a Texture,
    is_mask: bool,
}

/// Only one image is in memory at a time.
fn texels(model: &Model, images: &dyn Images) -> (Vec<Texel>, Vec<String>) {
    let uses = lookups(model);
    let samples = limits::TEXTURE_SAMPLES / uses.iter().map(|(_, list)| list.len()).sum::<usize>().max(1);
    let (mut texels, mut unread) = (vec![Texel::default(); model.faces.len()], Vec::new());
    let mut room = Room {
        files: limits::TEXTURES,
        bytes: limits::ALL_TEXTURE_BYTES,
        pixels: limits::ALL_TEXTURE_PIXELS,
    };
    for (number, lookups) in uses {
        let image = match room.read(images, number) {
            Ok(image) => image,
            Err(cause) => {
                unread.push((number, cause));
                continue;
            }
        };
        for Lookup { face, texture, is_mask } in lookups {
            let Some(uv) = model.faces[face].uv else { continue };
            let (mean, texel) = (texture.mean(&image, uv, samples), &mut texels[face]);
            if is_mask {
                texel.alpha = Some(if image.has_alpha() { mean.w } else { mean.y });
            } else {
                *texel = Texel { colour: Some(mean.truncate()), alpha: texel.alpha.or(Some(mean.w)) };
            }
        }
    }
    let hint = unread.first().map(|(number, cause)| {
        let others = match unread.len() - 1 {
            0 => String::new(),
            more => format!(" (and {more} more)"),
        };
        format!("the texture {}{others} gives no colours: {cause}", images.name(*number))
    });
    (texels, hint.into_iter().collect())
}

/// Each image with its uses. Those that cover most come first, so that a limit costs only details.
fn lookups(model: &Model) -> Vec<(usize, Vec<Lookup<'_>>)> {
    let mut uses = BTreeMap::<usize, (f32, Vec<Lookup>)>::new();
    for (index, face) in model.faces.iter().enumerate().filter(|(_, face)| face.uv.is_some()) {
        let Some(material) = face.material.map(|index| &model.materials[index as usize]) else { continue };
        let [a, b, c] = face.corners;
        for (texture, is_mask) in [(&material.texture, false), (&material.mask, true)] {
            let Some(texture) = texture else { continue };
            let (area, list) = uses.entry(texture.image).or_default();
            *area += (b - a).cross(c - a).length();
            list.push(Lookup { face: index, texture, is_mask });
        }
    }
    let mut uses: Vec<_> = uses.into_iter().collect();
    uses.sort_by(|(_, (a, _)), (_, (b, _))| b.total_cmp(a));
    uses.into_iter().map(|(image, (_, list))| (image, list)).collect()
}

/// What is left of the limits on all of a mesh's textures together.
struct Room {
    files: usize,
    bytes: usize,
    pixels: usize,
}

impl Room {
    fn read(&mut self, images: &dyn Images, number: usize) -> Result<Image, String> {
        if self.files == 0 || self.bytes == 0 {
            let (count, megabytes) = (limits::TEXTURES, limits::ALL_TEXTURE_BYTES >> 20);
            return Err(format!("the textures are past the limit of {count} files or {megabytes} MB"));
        }
        self.files -= 1;
        let bytes = images.bytes(number)?;
        self.bytes = self.bytes.saturating_sub(bytes.len());
        Image::decode(&bytes, &mut self.pixels)
    }
}

/// Reads a texture's file. Exporters often write a path on the artist's machine, so a file of that name
/// is also looked for beside the mesh, and in `textures`.
pub(super) fn texture_file<'a>(source: &Source<'a>, name: &str) -> Result<Cow<'a, [u8]>, String> {
    let open = |name: &str| source.open_in_any_case(name, limits::TEXTURE_BYTES);
    let elsewhere = || open(file_name(name)).or_else(|_| open(&format!("textures/{}", file_name(name))));
    let opened = open(name).or_else(|error| elsewhere().map_err(|_| error.cause().to_owned()))?;
    Ok(opened.bytes)
}

pub(super) fn to_linear(srgb: f32) -> f32 {
    if srgb <= 0.04045 { srgb / 12.92 } else { libm::powf((srgb + 0.055) / 1.055, 2.4) }
}

fn to_srgb(linear: Vec3) -> [u8; 3] {
    linear.to_array().map(|linear| {
        let srgb = if linear <= 0.003_130_8 {
            linear * 12.92
        } else {
            1.055 * libm::powf(linear, 1.0 / 2.4) - 0.055
        };
        (srgb * 255.0 + 0.5) as u8
    })
}
