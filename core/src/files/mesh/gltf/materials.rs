//! The part of a glTF file's JSON that gives colour. It is parsed apart from the shape, so that a fault in it
//! cannot refuse a level.

use std::borrow::Cow;

use glam::{Affine2, Vec2, Vec3};
use gltf::json;
use serde::Deserialize;

use super::accessor::AccessorSource;
use super::buffers::{embedded, unescape};
use super::document::{Whole, item, placed};
use crate::files::error::quoted;
use crate::files::mesh::colour::{FAINT, Images, Material, Texture, Wrap, texture_file};
use crate::files::{FileError, Source};
use crate::geometry::portable;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Looks {
    materials: Vec<MaterialEntry>,
    textures: Vec<TextureEntry>,
    samplers: Vec<Sampler>,
    images: Vec<ImageEntry>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct MaterialEntry {
    pbr_metallic_roughness: Option<Box<BaseColour>>,
    extensions: MaterialExtensions,
    alpha_mode: Option<String>,
    alpha_cutoff: Option<f32>,
    double_sided: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct MaterialExtensions {
    #[serde(rename = "KHR_materials_pbrSpecularGlossiness")]
    specular_glossiness: Option<Box<BaseColour>>,
}

/// Unlit materials keep their colour here too.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct BaseColour {
    #[serde(alias = "diffuseFactor")]
    base_color_factor: Vec<f32>,
    #[serde(alias = "diffuseTexture")]
    base_color_texture: Option<TextureUse>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct TextureUse {
    /// Some exporters write -1 for none.
    index: Option<f64>,
    tex_coord: Whole,
    extensions: TextureUseExtensions,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct TextureUseExtensions {
    #[serde(rename = "KHR_texture_transform")]
    transform: UvTransform,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct UvTransform {
    offset: Vec2,
    /// Radians anticlockwise, as the image is seen.
    rotation: f32,
    scale: Option<Vec2>,
    tex_coord: Option<Whole>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct TextureEntry {
    source: Option<f64>,
    sampler: Option<f64>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Sampler {
    wrap_s: Whole,
    wrap_t: Whole,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct ImageEntry {
    uri: Option<String>,
    buffer_view: Option<Whole>,
}

/// The image of a texture that has one only by an extension, such as WebP or KTX.
const OTHER_FORMAT: usize = usize::MAX;

impl Looks {
    pub fn parse(file: &str, text: &str) -> Result<Self, FileError> {
        json::deserialize::from_str(text).map_err(|error| placed(file, &error))
    }

    pub fn material_count(&self) -> usize {
        self.materials.len()
    }

    /// Which of a primitive's sets of texture coordinates the material reads, if any.
    pub fn uv_set(&self, material: usize) -> Option<usize> {
        let texture = self.materials.get(material)?.base()?.base_color_texture.as_ref()?;
        Some(texture.extensions.transform.tex_coord.unwrap_or(texture.tex_coord).0)
    }

    pub fn materials(&self) -> Vec<Material> {
        self.materials.iter().map(|entry| self.material(entry)).collect()
    }

    fn material(&self, entry: &MaterialEntry) -> Material {
        let factor = entry.base().map_or(&[][..], |base| &base.base_color_factor);
        let texture = entry.base().and_then(|base| self.texture(base.base_color_texture.as_ref()?));
        let colour = factor.first_chunk().map_or(Vec3::ONE, |rgb| Vec3::from(*rgb));
        Material {
            // White was never meant to be seen where there is a texture, even one that is missing.
            colour: Some(colour).filter(|&colour| texture.is_none() || colour != Vec3::ONE),
            texture,
            transparency: factor.get(3).map_or(0.0, |alpha| 1.0 - alpha),
            cutoff: match entry.alpha_mode.as_deref() {
                Some("MASK") => entry.alpha_cutoff.unwrap_or(0.5),
                Some("BLEND") => FAINT,
                _ => 0.0,
            },
            double_sided: entry.double_sided,
            ..Material::default()
        }
    }

    fn texture(&self, used: &TextureUse) -> Option<Texture> {
        let index =
            |number: Option<f64>| number.filter(|&number| number >= 0.0).map(|number| number as usize);
        let entry = self.textures.get(index(used.index)?)?;
        let sampler = index(entry.sampler).and_then(|sampler| self.samplers.get(sampler));
        let wrap = sampler.map(|sampler| {
            [sampler.wrap_s, sampler.wrap_t].map(|code| match code.0 {
                33071 => Wrap::Clamp,
                33648 => Wrap::Mirror,
                _ => Wrap::Repeat,
            })
        });
        let UvTransform { offset, rotation, scale, .. } = used.extensions.transform;
        // `v` runs down the image, so the angle is negated.
        let (across, scale) = (portable::direction(-rotation), scale.unwrap_or(Vec2::ONE));
        let transform = Affine2::from_cols(across * scale.x, across.perp() * scale.y, offset);
        Some(Texture {
            image: index(entry.source).unwrap_or(OTHER_FORMAT),
            wrap: wrap.unwrap_or_default(),
            transform,
        })
    }
}

impl MaterialEntry {
    fn base(&self) -> Option<&BaseColour> {
        self.extensions.specular_glossiness.as_deref().or(self.pbr_metallic_roughness.as_deref())
    }
}

pub(super) struct GltfImages<'a> {
    pub looks: &'a Looks,
    pub source: AccessorSource<'a>,
    pub folder: &'a Source<'a>,
}

impl Images for GltfImages<'_> {
    fn name(&self, image: usize) -> String {
        match self.looks.images.get(image).and_then(|entry| entry.uri.as_deref()) {
            Some(uri) if !uri.starts_with("data:") => quoted(uri),
            _ if image == OTHER_FORMAT => "of a material".into(),
            _ => format!("in image {image}"),
        }
    }

    fn bytes(&self, image: usize) -> Result<Cow<'_, [u8]>, String> {
        if image == OTHER_FORMAT {
            return Err("only PNG and JPEG can be read".into());
        }
        let entry = item(&self.looks.images, image, "image")?;
        match (entry.buffer_view, entry.uri.as_deref()) {
            (Some(view), _) => self.source.buffers.view(self.source.document, view.0).map(Cow::from),
            (None, Some(uri)) if uri.starts_with("data:") => Ok(embedded(uri)?.into()),
            (None, Some(uri)) => texture_file(self.folder, &unescape(uri)),
            (None, None) => Err("it has no data".into()),
        }
    }
}
