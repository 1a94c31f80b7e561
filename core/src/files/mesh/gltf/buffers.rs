//! The bytes of a glTF file's buffers: its binary chunk, embedded text, or files beside it, unpacked
//! where they are compressed.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::document::{Buffer, Compression, Document, item};
use super::meshopt;
use crate::files::{Source, limits};

pub(super) struct Buffers {
    /// One that nothing reads, such as the fallback for compressed views, is left empty.
    buffers: Vec<Vec<u8>>,
    /// The compressed views, by index.
    unpacked: BTreeMap<usize, Vec<u8>>,
}

impl Buffers {
    /// `room` is how many bytes the files beside it and the unpacked views may hold in all.
    pub fn load(
        document: &Document,
        folder: &Source,
        mut chunk: Option<Vec<u8>>,
        mut room: usize,
    ) -> Result<Self, String> {
        if document.buffers.len() > limits::GLTF_BUFFERS {
            return Err(format!("the file has more buffers than the limit of {}", limits::GLTF_BUFFERS));
        }
        let mut buffers = vec![None; document.buffers.len()];
        for view in &document.buffer_views {
            let index = view.compression().map_or(view.buffer, |packed| packed.buffer).0;
            if let Some(slot @ None) = buffers.get_mut(index) {
                let bytes = read(&document.buffers[index], folder, &mut chunk, &mut room);
                *slot = Some(bytes.map_err(|cause| format!("buffer {index}: {cause}"))?);
            }
        }
        let buffers: Vec<_> = buffers.into_iter().map(Option::unwrap_or_default).collect();
        let mut unpacked = BTreeMap::new();
        for (index, view) in document.buffer_views.iter().enumerate() {
            let Some(packed) = view.compression() else { continue };
            let bytes = unpack(packed, &buffers, &mut room);
            unpacked.insert(index, bytes.map_err(|cause| format!("buffer view {index}: {cause}"))?);
        }
        Ok(Self { buffers, unpacked })
    }

    pub fn view(&self, document: &Document, index: usize) -> Result<&[u8], String> {
        let view = item(&document.buffer_views, index, "buffer view")?;
        match self.unpacked.get(&index) {
            Some(bytes) => Ok(bytes),
            None => {
                slice(item(&self.buffers, view.buffer.0, "buffer")?, view.byte_offset.0, view.byte_length.0)
            }
        }
    }
}

pub(super) fn slice(bytes: &[u8], offset: usize, length: usize) -> Result<&[u8], String> {
    let within = bytes.get(offset..).and_then(|rest| rest.get(..length));
    within.ok_or_else(|| "it reaches past the end of its buffer".into())
}

fn read(
    buffer: &Buffer,
    folder: &Source,
    chunk: &mut Option<Vec<u8>>,
    room: &mut usize,
) -> Result<Vec<u8>, String> {
    let bytes = match buffer.uri.as_deref() {
        None => chunk.take().ok_or("it has no data; is the file cut off?")?,
        Some(uri) if uri.starts_with("data:") => embedded(uri)?,
        Some(uri) => {
            let file = folder.open(&unescape(uri), limits::MESH_BYTES).map_err(|error| error.to_string())?;
            reserve(file.bytes.len(), room)?;
            file.bytes.into_owned()
        }
    };
    match (bytes.len(), buffer.byte_length.0) {
        (held, stated) if held < stated => Err(format!("it is cut off, at {held} of {stated} bytes")),
        _ => Ok(bytes),
    }
}

fn unpack(packed: &Compression, buffers: &[Vec<u8>], room: &mut usize) -> Result<Vec<u8>, String> {
    let bytes = slice(item(buffers, packed.buffer.0, "buffer")?, packed.byte_offset.0, packed.byte_length.0)?;
    let (count, stride) = (packed.count.0, packed.byte_stride.0);
    reserve(count.saturating_mul(stride), room)?;
    meshopt::decode(bytes, count, stride, &packed.mode, packed.filter.as_deref())
}

fn reserve(bytes: usize, room: &mut usize) -> Result<(), String> {
    let past_limit =
        || format!("the mesh and its buffers are past the limit of {} MB", limits::MESH_BYTES >> 20);
    *room = room.checked_sub(bytes).ok_or_else(past_limit)?;
    Ok(())
}

/// The bytes of a `data:` URI.
pub(super) fn embedded(uri: &str) -> Result<Vec<u8>, &'static str> {
    let data = uri.split_once(";base64,").map(|(_, data)| data.trim_end_matches('='));
    data.and_then(|data| STANDARD_NO_PAD.decode(data).ok()).ok_or("its embedded data is not base64")
}

/// Turns `%20` and its kind back into characters. Some exporters do not escape, so a lone `%` stays.
pub(super) fn unescape(uri: &str) -> String {
    let mut parts = uri.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        let escaped = part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(escaped.unwrap_or(b'%'));
        bytes.extend(&part.as_bytes()[if escaped.is_some() { 2 } else { 0 }..]);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
