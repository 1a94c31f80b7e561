//! Builds small glTF files for tests.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::geometry::Triangle;

/// Lists of floats, each with its own accessor, view and buffer.
#[derive(Default)]
pub(crate) struct Gltf {
    accessors: Vec<String>,
    views: Vec<String>,
    buffers: Vec<String>,
}

impl Gltf {
    /// Gives the index of the view.
    pub fn view(&mut self, bytes: &[u8]) -> usize {
        let (index, length) = (self.views.len(), bytes.len());
        self.buffers.push(format!(r#"{{"byteLength": {length}, "uri": "{}"}}"#, data_uri(bytes)));
        self.views.push(format!(r#"{{"buffer": {index}, "byteLength": {length}}}"#));
        index
    }

    /// Gives the index of the accessor.
    pub fn list(&mut self, shape: &str, numbers: &[f32]) -> usize {
        let view = self.view(&numbers.iter().flat_map(|number| number.to_le_bytes()).collect::<Vec<_>>());
        let count = numbers.len() / shape.strip_prefix("VEC").map_or(16, |size| size.parse().unwrap());
        self.accessors.push(format!(
            r#"{{"bufferView": {view}, "componentType": 5126, "count": {count}, "type": "{shape}"}}"#
        ));
        self.accessors.len() - 1
    }

    pub fn positions(&mut self, triangles: &[Triangle]) -> usize {
        self.list(
            "VEC3",
            &triangles.as_flattened().iter().flat_map(|corner| corner.to_array()).collect::<Vec<_>>(),
        )
    }

    /// A square metre of floor.
    pub fn square(&mut self) -> usize {
        self.list("VEC3", &[0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 1].map(|n: u8| f32::from(n)))
    }

    /// The file, with the other fields of its top object.
    pub fn text(&self, fields: &str) -> String {
        let [accessors, views, buffers] =
            [&self.accessors, &self.views, &self.buffers].map(|list| list.join(", "));
        format!(
            r#"{{"asset": {{"version": "2.0"}}, {fields}, "accessors": [{accessors}], "bufferViews": [{views}], "buffers": [{buffers}]}}"#
        )
    }
}

pub(super) fn data_uri(bytes: &[u8]) -> String {
    format!("data:;base64,{}", STANDARD.encode(bytes))
}
