//! Turns a glTF primitive into faces.

use glam::{Affine3A, Vec2, Vec3, Vec4};

use super::accessor::{Accessor, AccessorSource};
use super::document::{MeshEntry, PrimitiveEntry};
use super::materials::Looks;
use super::skin::Influences;
use crate::files::mesh::model::{Face, Tint};
use crate::files::mesh::names::Role;

#[derive(Clone, Copy)]
enum Mode {
    Triangles,
    Strip,
    Fan,
}

/// A primitive that is made of triangles. A fault in what only colours it costs the colour, not the shape.
pub(super) struct Primitive<'a> {
    positions: Accessor<'a, 3>,
    indices: Option<Accessor<'a, 1>>,
    mode: Mode,
    material: Option<u32>,
    uv: Option<Accessor<'a, 2>>,
    colours: Option<Colours<'a>>,
    influences: Option<Influences<'a>>,
}

enum Colours<'a> {
    Opaque(Accessor<'a, 3>),
    WithAlpha(Accessor<'a, 4>),
}

pub(super) fn primitives<'a>(
    source: AccessorSource<'a>,
    mesh: &MeshEntry,
    looks: &Looks,
) -> Result<Vec<Primitive<'a>>, String> {
    let opened = mesh.primitives.iter().filter_map(|entry| Primitive::open(source, entry, looks).transpose());
    opened.collect()
}

impl<'a> Primitive<'a> {
    /// `None` if it has no triangles.
    fn open(
        source: AccessorSource<'a>,
        entry: &PrimitiveEntry,
        looks: &Looks,
    ) -> Result<Option<Self>, String> {
        let mode = match entry.mode.map_or(4, |mode| mode.0) {
            // Points and lines.
            0..=3 => return Ok(None),
            4 => Mode::Triangles,
            5 => Mode::Strip,
            6 => Mode::Fan,
            _ => return Err("a primitive's mode is unknown".into()),
        };
        let attributes = &entry.attributes;
        let Some(positions) = attributes.position else { return Ok(None) };
        let material = entry.material.filter(|&index| index >= 0.0 && index < looks.material_count() as f64);
        let sets =
            [attributes.texcoord_0, attributes.texcoord_1, attributes.texcoord_2, attributes.texcoord_3];
        let uv = material.and_then(|index| *sets.get(looks.uv_set(index as usize)?)?);
        let colours = attributes.color_0.and_then(|index| {
            let opaque = source.accessor(index).map(|list| Colours::Opaque(list.normalized()));
            opaque.or_else(|_| source.accessor(index).map(|list| Colours::WithAlpha(list.normalized()))).ok()
        });
        let primitive = Self {
            indices: entry.indices.map(|indices| source.accessor(indices)).transpose()?,
            positions: source.accessor(positions)?,
            mode,
            material: material.map(|index| index as u32),
            uv: uv.and_then(|index| source.accessor(index).ok()),
            colours,
            influences: Influences::open(source, attributes),
        };
        Ok(Some(primitive).filter(|primitive| primitive.triangle_count() > 0))
    }

    pub fn triangle_count(&self) -> usize {
        let corners = self.indices.as_ref().map_or(self.positions.count, |indices| indices.count);
        match self.mode {
            Mode::Triangles => corners / 3,
            Mode::Strip | Mode::Fan => corners.saturating_sub(2),
        }
    }

    /// With `joints`, they alone place the vertices that have weights, and `placement` does not.
    pub fn add_to(
        &self,
        faces: &mut Vec<Face>,
        placement: Affine3A,
        joints: Option<&[Affine3A]>,
        role: Role,
    ) -> Result<(), String> {
        let skin = self.influences.as_ref().zip(joints);
        let place =
            |vertex| skin.map_or(placement, |(influences, joints)| influences.placement(vertex, joints));
        let position =
            |vertex| self.positions.floats(vertex).map(|local| place(vertex).transform_point3(local.into()));
        for triangle in 0..self.triangle_count() {
            let [a, b, c] = self.vertices(triangle)?;
            // A mirror turns anticlockwise into clockwise, which would make every floor a ceiling.
            let [b, c] = if place(a).matrix3.determinant() < 0.0 { [c, b] } else { [b, c] };
            faces.push(Face {
                corners: [position(a)?, position(b)?, position(c)?],
                role,
                material: self.material,
                uv: each([a, b, c], |vertex| self.uv.as_ref()?.floats(vertex).ok().map(Vec2::from)),
                tints: each([a, b, c], |vertex| self.colours.as_ref()?.get(vertex)),
            });
        }
        Ok(())
    }

    fn vertices(&self, n: usize) -> Result<[usize; 3], String> {
        let vertex = |corner: usize| match &self.indices {
            Some(indices) => indices.get(corner).map(|[vertex]| vertex as usize),
            None => Ok(corner),
        };
        let [a, b, c] = match self.mode {
            Mode::Triangles => [3 * n, 3 * n + 1, 3 * n + 2],
            Mode::Strip => [n, n + 1 + n % 2, n + 2 - n % 2],
            Mode::Fan => [0, n + 1, n + 2],
        };
        Ok([vertex(a)?, vertex(b)?, vertex(c)?])
    }
}

impl Colours<'_> {
    fn get(&self, vertex: usize) -> Option<Tint> {
        Some(Tint::new(match self {
            Colours::Opaque(list) => Vec3::from(list.floats(vertex).ok()?).extend(1.0),
            Colours::WithAlpha(list) => Vec4::from(list.floats(vertex).ok()?),
        }))
    }
}

fn each<T>([a, b, c]: [usize; 3], read: impl Fn(usize) -> Option<T>) -> Option<[T; 3]> {
    Some([read(a)?, read(b)?, read(c)?])
}
