//! What every mesh reader gives: faces, their materials, and named places.

use glam::{Affine3A, Vec2, Vec4};

use super::colour::Material;
use super::names::Role;
use crate::geometry::Triangle;

/// A mesh file's content, in the file's own units and axes.
#[derive(Default)]
pub(super) struct Model {
    pub faces: Vec<Face>,
    pub materials: Vec<Material>,
    pub empties: Vec<Empty>,
    pub hints: Vec<String>,
}

pub(super) struct Face {
    pub corners: Triangle,
    pub role: Role,
    pub material: Option<u32>,
    /// Where each corner lies on the material's texture, from its top left.
    pub uv: Option<[Vec2; 3]>,
    pub tints: Option<[Tint; 3]>,
}

/// A vertex colour: linear red, green, blue and alpha, at half the size of floats.
#[derive(Clone, Copy)]
pub(super) struct Tint([u16; 4]);

impl Tint {
    pub fn new(linear: Vec4) -> Self {
        Self((linear * f32::from(u16::MAX) + 0.5).to_array().map(|channel| channel as u16))
    }

    pub fn linear(self) -> Vec4 {
        Vec4::from(self.0.map(f32::from)) / f32::from(u16::MAX)
    }
}

/// A named node with no mesh, camera or light, and nothing beneath it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Empty {
    pub name: String,
    /// In a [`Mesh`](super::Mesh), its front is toward -Z.
    pub placement: Affine3A,
    /// Whether its parent is a mesh or a joint, as with a gun's muzzle.
    pub attached: bool,
}

/// Faces that are treated alike.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Surface {
    pub triangles: Vec<Triangle>,
    /// One entry for each triangle, or none.
    pub colours: Vec<[[u8; 3]; 3]>,
    pub solid: bool,
    pub visible: bool,
    pub double_sided: bool,
}
