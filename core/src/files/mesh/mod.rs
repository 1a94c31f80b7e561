//! Triangles from the files that modelling programs export.

mod gltf;
mod hints;
mod obj;
mod polygon;
mod standing;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::str::FromStr;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::text::decode;
use super::{FileError, Opened, limits};
use crate::geometry::{Bounds, Triangle};

/// The axis that points to the sky in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Up {
    /// As in the game, and in glTF.
    #[default]
    #[serde(alias = "y")]
    Y,
    /// As in Blender and most CAD programs.
    #[serde(alias = "z")]
    Z,
}

impl FromStr for Up {
    type Err = &'static str;

    fn from_str(axis: &str) -> Result<Self, Self::Err> {
        match axis {
            "y" | "Y" => Ok(Up::Y),
            "z" | "Z" => Ok(Up::Z),
            _ => Err("the choices are y and z"),
        }
    }
}

/// How a file's coordinates become metres with Y up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MeshOptions {
    /// Metres in one of the file's units, above 0: 0.01 for centimetres.
    pub scale: f32,
    /// The file's upward axis.
    pub up: Up,
}

impl Default for MeshOptions {
    fn default() -> Self {
        Self { scale: 1.0, up: Up::Y }
    }
}

/// What a mesh file holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// In metres with Y up. There is at least one, and each has an area.
    pub triangles: Vec<Triangle>,
    /// Sentences for the user, if the mesh seems to need other [`MeshOptions`].
    pub hints: Vec<String>,
}

/// Whether the extension, in either case, is one that [`read_mesh`] reads.
pub fn is_mesh(path: &Path) -> bool {
    ["obj", "gltf", "glb"].iter().any(|extension| has_extension(path, extension))
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// Reads the triangles of an `.obj`, `.gltf` or `.glb` file.
pub fn read_mesh(path: &Path, options: &MeshOptions) -> Result<Mesh, FileError> {
    require_mesh(path)?;
    parse_mesh(Opened::from_disk(path, limits::MESH_BYTES)?, options)
}

fn require_mesh(path: &Path) -> Result<(), FileError> {
    let refusal = || FileError::new(path.display(), "a mesh must be an .obj, .gltf or .glb file");
    is_mesh(path).then_some(()).ok_or_else(refusal)
}

pub(crate) fn parse_mesh(opened: Opened, options: &MeshOptions) -> Result<Mesh, FileError> {
    let Opened { name: file, bytes, beside } = opened;
    let fault = |cause: &str| FileError::new(&file, cause);
    require_mesh(file.as_ref())?;
    let triangles = if has_extension(file.as_ref(), "obj") {
        obj::triangles(&file, &decode(bytes.into_owned()).map_err(fault)?)?
    } else {
        gltf::triangles(&file, bytes.into_owned(), &beside)?
    };
    convert(triangles, options).map_err(|cause| fault(&cause))
}

fn convert(mut triangles: Vec<Triangle>, options: &MeshOptions) -> Result<Mesh, String> {
    if !(options.scale > 0.0 && options.scale.is_finite()) {
        return Err(format!("the scale must be a number above 0, not {}", options.scale));
    }
    for corner in triangles.as_flattened_mut() {
        let upright = match options.up {
            Up::Y => *corner,
            Up::Z => Vec3::new(corner.x, corner.z, -corner.y),
        };
        *corner = upright * options.scale;
        if !corner.is_finite() {
            return Err("a position is not a finite number".into());
        }
    }
    triangles.retain(|&[a, b, c]| (b - a).cross(c - a) != Vec3::ZERO);
    let bounds = Bounds::around(triangles.as_flattened().iter().copied())
        .ok_or("the file holds no triangles with an area")?;
    let hints = hints::hints(&triangles, &bounds, options, false);
    match limits::past_reach(&bounds) {
        Some(cause) => Err([cause].into_iter().chain(hints).collect::<Vec<_>>().join("; ")),
        None => Ok(Mesh { triangles, hints }),
    }
}

fn too_many_triangles() -> String {
    format!("the mesh has more triangles than the limit of {}", limits::TRIANGLES)
}
