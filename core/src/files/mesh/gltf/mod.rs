//! glTF 2.0, as text or binary.
//!
//! The `gltf` crate supplies the container and the schema. Its readers trust the file and panic on a bad
//! one, so the data is read here, with every index checked.

mod accessor;
mod buffers;
mod document;
mod scene;

use gltf::Glb;

use crate::files::text::decode;
use crate::files::{FileError, Source};
use crate::geometry::Triangle;
use document::Document;

pub(super) fn triangles(file: &str, bytes: Vec<u8>, folder: &Source) -> Result<Vec<Triangle>, FileError> {
    let fault = |cause: &str| FileError::new(file, cause);
    let room = crate::files::limits::MESH_BYTES - bytes.len();
    // The content decides, since people rename one kind to the other.
    let (json, chunk) =
        if bytes.starts_with(b"glTF") { unpack(&bytes).map_err(fault)? } else { (bytes, None) };
    let document = Document::parse(file, &decode(json).map_err(fault)?)?;
    let buffers = buffers::load(&document.buffers, folder, chunk, room).map_err(|cause| fault(&cause))?;
    scene::triangles(&document, &buffers).map_err(|cause| fault(&cause))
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
