//! The bytes of a glTF file's buffers: its binary chunk, embedded text, or files beside it.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use gltf::json::Buffer;

use crate::files::{Source, limits};

/// `room` is how many bytes the files beside it may hold in all.
pub(super) fn load(
    buffers: &[Buffer],
    folder: &Source,
    mut chunk: Option<Vec<u8>>,
    mut room: usize,
) -> Result<Vec<Vec<u8>>, String> {
    if buffers.len() > limits::GLTF_BUFFERS {
        return Err(format!("the file has more buffers than the limit of {}", limits::GLTF_BUFFERS));
    }
    let mut load_one = |buffer: &Buffer| {
        let bytes = match buffer.uri.as_deref() {
            None => chunk.take().ok_or("it has no data; is the file cut off?")?,
            Some(uri) if uri.starts_with("data:") => {
                embedded(uri).ok_or("its embedded data is not base64")?
            }
            Some(uri) => beside(folder, &unescape(uri), &mut room)?,
        };
        match (bytes.len() as u64, buffer.byte_length.0) {
            (held, stated) if held < stated => Err(format!("it is cut off, at {held} of {stated} bytes")),
            _ => Ok(bytes),
        }
    };
    let numbered = buffers.iter().enumerate();
    numbered
        .map(|(index, buffer)| load_one(buffer).map_err(|cause| format!("buffer {index}: {cause}")))
        .collect()
}

fn embedded(uri: &str) -> Option<Vec<u8>> {
    let (_, data) = uri.split_once(";base64,")?;
    STANDARD_NO_PAD.decode(data.trim_end_matches('=')).ok()
}

fn beside(folder: &Source, name: &str, room: &mut usize) -> Result<Vec<u8>, String> {
    let bytes = folder.open(name, limits::MESH_BYTES).map_err(|error| error.to_string())?.bytes.into_owned();
    let past_limit =
        || format!("the mesh and its buffers are past the limit of {} MB", limits::MESH_BYTES >> 20);
    *room = room.checked_sub(bytes.len()).ok_or_else(past_limit)?;
    Ok(bytes)
}

/// Turns `%20` and its kind back into characters. Some exporters do not escape, so a lone `%` stays.
fn unescape(uri: &str) -> String {
    let mut parts = uri.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        let escaped = part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(escaped.unwrap_or(b'%'));
        bytes.extend(&part.as_bytes()[if escaped.is_some() { 2 } else { 0 }..]);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
