//! Triangles from the files that modelling programs export.

mod colour;
mod gltf;
mod hints;
mod model;
mod names;
mod obj;
mod polygon;
mod standing;
mod surfaces;
#[cfg(test)]
pub(crate) mod tests;

use std::path::Path;
use std::str::FromStr;

use glam::{Affine3A, Mat3, Vec3};
use serde::{Deserialize, Serialize};

use super::error::plain;
use super::text::decode;
use super::{FileError, Opened, limits};
use crate::geometry::{Bounds, Triangle};
use colour::Shade;
use model::Model;
pub(crate) use model::{Empty, Surface};
pub(crate) use names::unnumbered;

pub(crate) const ONLY_DECORATION: &str = "every face is named as decoration, so there is nothing to stand on";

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
    /// The solid faces, in metres with Y up. There is at least one, and each has an area.
    pub triangles: Vec<Triangle>,
    /// Sentences for the user about what seems amiss, such as a texture that is missing.
    pub hints: Vec<String>,
    /// The same faces with their colours, and those that are only decoration.
    pub(crate) surfaces: Vec<Surface>,
    pub(crate) empties: Vec<Empty>,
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
    let mesh = parse_mesh(Opened::from_disk(path, limits::MESH_BYTES)?, options)?;
    if mesh.triangles.is_empty() { Err(FileError::new(path.display(), ONLY_DECORATION)) } else { Ok(mesh) }
}

fn require_mesh(path: &Path) -> Result<(), FileError> {
    let refusal = || FileError::new(path.display(), "a mesh must be an .obj, .gltf or .glb file");
    is_mesh(path).then_some(()).ok_or_else(refusal)
}

/// Unlike [`read_mesh`], it takes a mesh that is all decoration.
pub(crate) fn parse_mesh(opened: Opened, options: &MeshOptions) -> Result<Mesh, FileError> {
    let Opened { name: file, bytes, beside } = opened;
    let fault = |cause: &str| FileError::new(&file, cause);
    require_mesh(file.as_ref())?;
    let is_obj = has_extension(file.as_ref(), "obj");
    let (model, shades) = if is_obj {
        obj::read(&file, &decode(bytes.into_owned()).map_err(fault)?, &beside)?
    } else {
        gltf::read(&file, bytes.into_owned(), &beside)?
    };
    convert(model, shades, options, !is_obj).map_err(|cause| fault(&cause))
}

fn convert(
    mut model: Model,
    mut shades: Vec<Shade>,
    options: &MeshOptions,
    is_y_up: bool,
) -> Result<Mesh, String> {
    to_metres(&mut model, options)?;
    let has_area = |&[a, b, c]: &Triangle| (b - a).cross(c - a) != Vec3::ZERO;
    let mut faces = model.faces.iter();
    shades.retain(|_| faces.next().is_some_and(|face| has_area(&face.corners)));
    model.faces.retain(|face| has_area(&face.corners));

    let surfaces = surfaces::surfaces(&model, &shades);
    if surfaces.is_empty() {
        return Err("the file holds no triangles with an area".into());
    }
    let solid = surfaces.iter().filter(|surface| surface.solid);
    let triangles: Vec<Triangle> = solid.flat_map(|surface| &surface.triangles).copied().collect();
    let mut hints = check_size(&triangles, options, is_y_up)?;
    // Decoration may be a backdrop, far wider than the level.
    let mut corners = surfaces.iter().flat_map(|surface| surface.triangles.as_flattened());
    if let Some(&far) = corners.find(|corner| corner.abs().max_element() > limits::DISTANCE) {
        return Err(limits::past_reach(&Bounds::new(far, far)).unwrap_or_default());
    }
    hints.extend(model.hints.iter().map(plain));
    Ok(Mesh { triangles, hints, surfaces, empties: model.empties })
}

fn to_metres(model: &mut Model, options: &MeshOptions) -> Result<(), String> {
    if !(options.scale > 0.0 && options.scale.is_finite()) {
        return Err(format!("the scale must be a number above 0, not {}", options.scale));
    }
    let upright = |point: Vec3| match options.up {
        Up::Y => point,
        Up::Z => Vec3::new(point.x, point.z, -point.y),
    };
    for corner in model.faces.iter_mut().flat_map(|face| &mut face.corners) {
        *corner = upright(*corner) * options.scale;
        if !corner.is_finite() {
            return Err("a position is not a finite number".into());
        }
    }
    // An empty's own axes are turned as well, so that one that is not rotated still faces north.
    let turn = Affine3A::from_mat3(Mat3::from_cols(upright(Vec3::X), upright(Vec3::Y), upright(Vec3::Z)));
    for empty in &mut model.empties {
        empty.placement = turn * empty.placement * turn.inverse();
        empty.placement.translation *= options.scale;
    }
    Ok(())
}

/// Refuses solid faces that are past the limits, and otherwise gives hints about their unit and axis.
fn check_size(triangles: &[Triangle], options: &MeshOptions, is_y_up: bool) -> Result<Vec<String>, String> {
    let Some(bounds) = Bounds::around(triangles.as_flattened().iter().copied()) else {
        return Ok(Vec::new());
    };
    let hints = hints::hints(triangles, &bounds, options, is_y_up);
    match limits::past_reach(&bounds) {
        Some(cause) => Err([cause].into_iter().chain(hints).collect::<Vec<_>>().join("; ")),
        None => Ok(hints),
    }
}

fn too_many_triangles() -> String {
    format!("the mesh has more triangles than the limit of {}", limits::TRIANGLES)
}
