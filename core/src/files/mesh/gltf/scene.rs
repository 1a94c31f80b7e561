//! Flattens a glTF scene into faces.

use glam::{Affine3A, Vec3, Vec4};

use super::accessor::{Accessor, AccessorSource};
use super::document::{Instancing, item};
use super::materials::Looks;
use super::nodes::{compose, empties, placed_nodes};
use super::primitive::{Primitive, primitives};
use super::skin::Skins;
use crate::files::limits;
use crate::files::mesh::model::Model;
use crate::files::mesh::names::{Role, misspelt_suffix};
use crate::files::mesh::too_many_triangles;

pub(super) fn flatten(source: AccessorSource, looks: &Looks, model: &mut Model) -> Result<(), String> {
    let document = source.document;
    let meshes =
        document.meshes.iter().map(|mesh| primitives(source, mesh, looks)).collect::<Result<Vec<_>, _>>()?;
    let nodes = placed_nodes(document)?;
    let mut skins = Skins::new(source, &nodes);
    for placed in nodes.iter().filter(|placed| placed.role != Role::LeftOut) {
        let Some(mesh) = placed.node.mesh else { continue };
        let primitives = item(&meshes, mesh.0, "mesh")?;
        if primitives.is_empty() {
            continue;
        }
        let instances = Instances::open(source, placed.node.extensions.instancing.as_deref())?;
        let each = primitives.iter().map(Primitive::triangle_count).fold(0, usize::saturating_add);
        if each.saturating_mul(instances.count.max(1)) > limits::TRIANGLES - model.faces.len() {
            return Err(too_many_triangles());
        }
        let joints = placed.node.skin.map(|skin| skins.joints(skin.0));
        for instance in 0..instances.count.max(1) {
            let placement = placed.placement * instances.placement(instance)?;
            for primitive in primitives {
                primitive.add_to(&mut model.faces, placement, joints, placed.role)?;
            }
        }
    }
    model.empties = empties(document, &nodes);
    model.hints.extend(nodes.iter().find_map(|placed| misspelt_suffix(placed.node.name())));
    Ok(())
}

/// The copies of one node's mesh, which Blender writes as "GPU instances".
struct Instances<'a> {
    /// Zero for an ordinary node.
    count: usize,
    scales: Option<Accessor<'a, 3>>,
    rotations: Option<Accessor<'a, 4>>,
    translations: Option<Accessor<'a, 3>>,
}

impl<'a> Instances<'a> {
    fn open(source: AccessorSource<'a>, instancing: Option<&Instancing>) -> Result<Self, String> {
        let lists = instancing.map(|instancing| instancing.attributes).unwrap_or_default();
        let scales = lists.scale.map(|index| source.accessor(index)).transpose()?;
        let rotations = lists.rotation.map(|index| source.accessor(index)).transpose()?;
        let translations = lists.translation.map(|index| source.accessor(index)).transpose()?;
        let counts = scales.iter().chain(&translations).map(|list| list.count);
        let count = counts.chain(rotations.iter().map(|list| list.count)).min().unwrap_or(0);
        Ok(Self { count, scales, rotations, translations })
    }

    fn placement(&self, instance: usize) -> Result<Affine3A, String> {
        let vector = |list: &Option<Accessor<3>>| {
            list.as_ref().map(|list| list.floats(instance).map(Vec3::from)).transpose()
        };
        let rotation =
            self.rotations.as_ref().map(|list| list.floats(instance).map(Vec4::from)).transpose()?;
        Ok(compose(vector(&self.scales)?, rotation, vector(&self.translations)?))
    }
}
