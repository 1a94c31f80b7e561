//! The part of a glTF file's JSON that gives shape. Whatever is not named here is skipped unread, `extras`
//! included, so nothing odd in it can refuse a level.

use gltf::json;
use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::files::error::quoted;
use crate::files::{FileError, limits};

pub(super) const WRONG_VERSION: &str = "only glTF 2 can be read";

/// Extensions that are read, or that only change how a surface looks, by the start of their names.
const HARMLESS: [&str; 10] = [
    "EXT_meshopt_compression",
    "KHR_meshopt_compression",
    "KHR_node_",
    "EXT_mesh_gpu_instancing",
    "KHR_mesh_quantization",
    "KHR_animation_",
    "KHR_lights_",
    "KHR_materials_",
    "KHR_texture_",
    "EXT_texture_",
];

/// A count, an index or a code. JSON has one kind of number, so it may be written as `1.0` or `1e0`.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(try_from = "f64")]
pub(super) struct Whole(pub usize);

impl TryFrom<f64> for Whole {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        if number >= 0.0 && number.fract() == 0.0 {
            Ok(Self(number as usize))
        } else {
            Err(format!("a whole number from 0 up is needed, not {number}"))
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Document {
    pub accessors: Vec<AccessorEntry>,
    pub buffers: Vec<Buffer>,
    pub buffer_views: Vec<View>,
    pub meshes: Vec<MeshEntry>,
    pub nodes: Vec<Node>,
    pub scene: Option<Whole>,
    pub scenes: Vec<Scene>,
    pub skins: Vec<SkinEntry>,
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

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct AccessorEntry {
    pub buffer_view: Option<Whole>,
    #[serde(default)]
    pub byte_offset: Whole,
    pub component_type: Whole,
    pub count: Whole,
    #[serde(rename = "type")]
    pub shape: String,
    #[serde(default)]
    pub normalized: bool,
    pub sparse: Option<Box<Sparse>>,
}

#[derive(Deserialize)]
pub(super) struct Sparse {
    pub count: Whole,
    pub indices: SparseList,
    pub values: SparseList,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct SparseList {
    pub buffer_view: Whole,
    #[serde(default)]
    pub byte_offset: Whole,
    /// Only the indices have one.
    #[serde(default)]
    pub component_type: Whole,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Buffer {
    pub byte_length: Whole,
    pub uri: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct View {
    pub buffer: Whole,
    #[serde(default)]
    pub byte_offset: Whole,
    pub byte_length: Whole,
    pub byte_stride: Option<Whole>,
    extensions: Option<Box<ViewExtensions>>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct ViewExtensions {
    #[serde(rename = "EXT_meshopt_compression")]
    older: Option<Compression>,
    #[serde(rename = "KHR_meshopt_compression")]
    newer: Option<Compression>,
}

impl View {
    pub fn compression(&self) -> Option<&Compression> {
        self.extensions.as_ref().and_then(|both| both.newer.as_ref().or(both.older.as_ref()))
    }
}

/// Where a view's compressed bytes are, and how they were packed.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Compression {
    pub buffer: Whole,
    #[serde(default)]
    pub byte_offset: Whole,
    pub byte_length: Whole,
    pub byte_stride: Whole,
    pub count: Whole,
    pub mode: String,
    pub filter: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct MeshEntry {
    pub primitives: Vec<PrimitiveEntry>,
}

#[derive(Deserialize)]
pub(super) struct PrimitiveEntry {
    pub attributes: Attributes,
    pub indices: Option<Whole>,
    /// Some exporters write -1 for none.
    pub material: Option<f64>,
    pub mode: Option<Whole>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "SCREAMING_SNAKE_CASE")]
pub(super) struct Attributes {
    pub position: Option<Whole>,
    pub color_0: Option<Whole>,
    pub texcoord_0: Option<Whole>,
    pub texcoord_1: Option<Whole>,
    pub texcoord_2: Option<Whole>,
    pub texcoord_3: Option<Whole>,
    pub joints_0: Option<Whole>,
    pub weights_0: Option<Whole>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Scene {
    pub nodes: Vec<Whole>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct SkinEntry {
    pub joints: Vec<Whole>,
    pub inverse_bind_matrices: Option<Whole>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Node {
    name: json::Value,
    pub children: Vec<Whole>,
    pub mesh: Option<Whole>,
    pub skin: Option<Whole>,
    pub camera: Option<IgnoredAny>,
    pub matrix: Option<Box<[f32; 16]>>,
    pub translation: [f32; 3],
    pub rotation: Option<[f32; 4]>,
    pub scale: Option<[f32; 3]>,
    pub extensions: NodeExtensions,
}

impl Node {
    pub fn name(&self) -> &str {
        self.name.as_str().unwrap_or_default()
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct NodeExtensions {
    #[serde(rename = "EXT_mesh_gpu_instancing")]
    pub instancing: Option<Box<Instancing>>,
    #[serde(rename = "KHR_lights_punctual")]
    pub light: Option<IgnoredAny>,
}

#[derive(Deserialize)]
pub(super) struct Instancing {
    pub attributes: InstanceAttributes,
}

/// Accessors that hold a translation, a rotation and a scale for each copy of a node's mesh.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, rename_all = "UPPERCASE")]
pub(super) struct InstanceAttributes {
    pub translation: Option<Whole>,
    pub rotation: Option<Whole>,
    pub scale: Option<Whole>,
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

pub(super) fn placed(file: &str, error: &json::Error) -> FileError {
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
