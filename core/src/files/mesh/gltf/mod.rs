//! glTF 2.0, as text or binary.
//!
//! The `gltf` crate supplies the container and the JSON parser. Its schema refuses valid files and its readers
//! panic on bad ones, so the rest is read here, with every index checked.

mod accessor;
mod buffers;
mod document;
mod materials;
mod meshopt;
mod nodes;
mod primitive;
mod scene;
mod skin;

use gltf::Glb;

use super::colour::{self, Shade};
use super::model::Model;
use crate::files::text::decode;
use crate::files::{FileError, Source, limits};
use accessor::AccessorSource;
use buffers::Buffers;
use document::Document;
use materials::{GltfImages, Looks};

pub(super) fn read(file: &str, bytes: Vec<u8>, folder: &Source) -> Result<(Model, Vec<Shade>), FileError> {
    let fault = |cause: &str| FileError::new(file, cause);
    let room = limits::MESH_BYTES - bytes.len();
    // The content decides, since people rename one kind to the other.
    let (json, chunk) =
        if bytes.starts_with(b"glTF") { unpack(&bytes).map_err(fault)? } else { (bytes, None) };
    let text = decode(json).map_err(fault)?;
    let document = Document::parse(file, &text)?;
    let buffers = Buffers::load(&document, folder, chunk, room).map_err(|cause| fault(&cause))?;
    let source = AccessorSource { document: &document, buffers: &buffers };

    let mut model = Model::default();
    let looks = Looks::parse(file, &text).unwrap_or_else(|error| {
        model.hints.push(format!("the materials give no colours: {error}"));
        Looks::default()
    });
    model.materials = looks.materials();
    scene::flatten(source, &looks, &mut model).map_err(|cause| fault(&cause))?;
    let shades = colour::shades(&mut model, &GltfImages { looks: &looks, source, folder });
    Ok((model, shades))
}

/// The JSON and the binary chunk of a `.glb`.
fn unpack(bytes: &[u8]) -> Result<(Vec<u8>, Option<Vec<u8>>), &'static str> {
    const HEADER: usize = 12;
    const DAMAGED: &str = "the file is cut off or damaged: its parts are not the lengths that it states";
    // `Glb` subtracts the header from this length unchecked.
    let stated = bytes.get(8..).and_then(<[u8]>::first_chunk).map(|length| u32::from_le_bytes(*length));
    if stated.is_none_or(|length| (length as usize) < HEADER) {
        return Err(DAMAGED);
    }
    match Glb::from_slice(bytes) {
        Ok(glb) => Ok((glb.json.into_owned(), glb.bin.map(Into::into))),
        Err(gltf::Error::Binary(gltf::binary::Error::Version(_))) => Err(document::WRONG_VERSION),
        Err(_) => Err(DAMAGED),
    }
}
