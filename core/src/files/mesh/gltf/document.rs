//! The part of a glTF file's JSON that gives shape. Materials, cameras and animations are skipped unread,
//! so nothing odd in them can refuse a level.

use std::collections::BTreeMap;

use gltf::json;
use serde::Deserialize;

use crate::files::error::quoted;
use crate::files::{FileError, limits};

pub(super) const WRONG_VERSION: &str = "only glTF 2 can be read";

/// Extensions that are read, or that only change how a surface looks, by the start of their names.
const HARMLESS: [&str; 7] = [
    "EXT_mesh_gpu_instancing",
    "KHR_mesh_quantization",
    "KHR_animation_",
    "KHR_lights_",
    "KHR_materials_",
    "KHR_texture_",
    "EXT_texture_",
];

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Document {
    pub accessors: Vec<json::Accessor>,
    pub buffers: Vec<json::Buffer>,
    pub buffer_views: Vec<json::buffer::View>,
    pub meshes: Vec<json::Mesh>,
    pub nodes: Vec<Node>,
    pub scene: Option<usize>,
    pub scenes: Vec<Scene>,
}

/// What must be known before the rest can be trusted to fit the schema.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Preamble {
    asset: Asset,
    #[serde(default)]
    extensions_required: Vec<String>,
}

#[derive(Deserialize)]
struct Asset {
    version: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Scene {
    pub nodes: Vec<usize>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Node {
    pub children: Vec<usize>,
    pub mesh: Option<usize>,
    pub matrix: Option<Box<[f32; 16]>>,
    pub translation: [f32; 3],
    pub rotation: Option<[f32; 4]>,
    pub scale: Option<[f32; 3]>,
    pub extensions: NodeExtensions,
}

#[derive(Default, Deserialize)]
pub(super) struct NodeExtensions {
    #[serde(rename = "EXT_mesh_gpu_instancing")]
    pub instancing: Option<Box<Instancing>>,
}

/// Accessors that hold a translation, a rotation and a scale for each copy of a node's mesh.
#[derive(Deserialize)]
pub(super) struct Instancing {
    pub attributes: BTreeMap<String, usize>,
}

impl Document {
    pub fn parse(file: &str, text: &str) -> Result<Self, FileError> {
        // Two bytes of JSON can become a hundred in memory, so the file's size is no bound.
        if text.bytes().filter(|byte| b",[{".contains(byte)).count() > limits::GLTF_VALUES {
            let cause = format!("the JSON has more values than the limit of {}", limits::GLTF_VALUES);
            return Err(FileError::new(file, cause));
        }
        let preamble: Preamble = json::deserialize::from_str(text).map_err(|error| placed(file, &error))?;
        if !preamble.asset.version.starts_with('2') {
            return Err(FileError::new(file, WRONG_VERSION));
        }
        let readable = |name: &&String| HARMLESS.iter().any(|start| name.starts_with(start));
        let unreadable = preamble.extensions_required.iter().filter(|name| !readable(name));
        let names: Vec<_> = unreadable.take(8).map(|name| quoted(name)).collect();
        if !names.is_empty() {
            let names = names.join(" and ");
            let cause =
                format!("the file needs the extension {names}, which cannot be read; export without it");
            return Err(FileError::new(file, cause));
        }
        json::deserialize::from_str(text).map_err(|error| placed(file, &error))
    }
}

fn placed(file: &str, error: &json::Error) -> FileError {
    let message = error.to_string();
    let cause = match message.rsplit_once(" at line ") {
        _ if error.is_eof() => "the JSON ends too early; is the file cut off?".into(),
        Some((cause, _)) => format!("this is not valid glTF: {cause}"),
        None => message,
    };
    FileError::new(file, cause).at(error.line().max(1), error.column().max(1))
}

/// The item that the file refers to by `index`.
pub(super) fn item<'a, T>(items: &'a [T], index: usize, what: &str) -> Result<&'a T, String> {
    items.get(index).ok_or_else(|| format!("{what} {index} is used, but there are only {}", items.len()))
}
