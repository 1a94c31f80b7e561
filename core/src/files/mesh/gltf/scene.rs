//! Flattens a glTF scene's tree of nodes into triangles.

use glam::{Affine3A, DVec3, DVec4, Mat4, Quat, Vec3, Vec4};
use gltf::json;
use gltf::json::mesh::{Mode, Semantic};
use gltf::json::validation::Checked::Valid;

use super::accessor::{Accessor, AccessorSource};
use super::document::{Document, Instancing, Node, item};
use crate::files::limits;
use crate::files::mesh::too_many_triangles;
use crate::geometry::Triangle;

pub(super) fn triangles(document: &Document, buffers: &[Vec<u8>]) -> Result<Vec<Triangle>, String> {
    let source = AccessorSource { document, buffers };
    let meshes = document.meshes.iter().map(|mesh| surfaces(source, mesh)).collect::<Result<Vec<_>, _>>()?;
    let mut triangles = Vec::new();
    for (node, placement) in placed_nodes(document)? {
        let Some(mesh) = node.mesh else { continue };
        let surfaces = item(&meshes, mesh, "mesh")?;
        if surfaces.is_empty() {
            continue;
        }
        let instances = Instances::open(source, node.extensions.instancing.as_deref())?;
        let each = surfaces.iter().map(TrianglePrimitive::triangle_count).fold(0, usize::saturating_add);
        if each.saturating_mul(instances.count.max(1)) > limits::TRIANGLES - triangles.len() {
            return Err(too_many_triangles());
        }
        for instance in 0..instances.count.max(1) {
            let placement = placement * instances.placement(instance)?;
            for surface in surfaces {
                surface.add_to(&mut triangles, placement)?;
            }
        }
    }
    Ok(triangles)
}

/// Every node of the scene, with its place in the world. It uses no recursion, so any depth is safe.
fn placed_nodes(document: &Document) -> Result<Vec<(&Node, Affine3A)>, String> {
    let mut seen = vec![false; document.nodes.len()];
    let mut waiting: Vec<_> =
        roots(document)?.into_iter().rev().map(|root| (root, Affine3A::IDENTITY)).collect();
    let mut placed = Vec::new();
    while let Some((index, parent)) = waiting.pop() {
        let node = item(&document.nodes, index, "node")?;
        if std::mem::replace(&mut seen[index], true) {
            return Err(format!("node {index} contains itself or has two parents"));
        }
        let placement = parent * local_placement(node);
        waiting.extend(node.children.iter().rev().map(|&child| (child, placement)));
        placed.push((node, placement));
    }
    Ok(placed)
}

/// The top nodes of the chosen scene, or of the first. With no scene, the nodes that have no parent.
fn roots(document: &Document) -> Result<Vec<usize>, String> {
    if !document.scenes.is_empty() {
        return Ok(item(&document.scenes, document.scene.unwrap_or(0), "scene")?.nodes.clone());
    }
    let mut children: Vec<usize> = document.nodes.iter().flat_map(|node| &node.children).copied().collect();
    children.sort_unstable();
    Ok((0..document.nodes.len()).filter(|node| children.binary_search(node).is_err()).collect())
}

fn local_placement(node: &Node) -> Affine3A {
    match &node.matrix {
        Some(matrix) => Affine3A::from_mat4(Mat4::from_cols_array(matrix)),
        None => {
            compose(node.scale.map(Vec3::from), node.rotation.map(Vec4::from), Some(node.translation.into()))
        }
    }
}

fn compose(scale: Option<Vec3>, rotation: Option<Vec4>, translation: Option<Vec3>) -> Affine3A {
    let rotation = rotation.and_then(Vec4::try_normalize).map_or(Quat::IDENTITY, Quat::from_vec4);
    Affine3A::from_scale_rotation_translation(
        scale.unwrap_or(Vec3::ONE),
        rotation,
        translation.unwrap_or_default(),
    )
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
        let index = |name: &str| instancing?.attributes.get(name).copied();
        let scales = index("SCALE").map(|index| source.accessor(index)).transpose()?;
        let rotations = index("ROTATION").map(|index| source.accessor(index)).transpose()?;
        let translations = index("TRANSLATION").map(|index| source.accessor(index)).transpose()?;
        let counts = scales.iter().chain(&translations).map(|list| list.count);
        let count = counts.chain(rotations.iter().map(|list| list.count)).min().unwrap_or(0);
        Ok(Self { count, scales, rotations, translations })
    }

    fn placement(&self, instance: usize) -> Result<Affine3A, String> {
        let vector = |list: &Option<Accessor<3>>| list.as_ref().map(|list| point(list, instance)).transpose();
        let rotation = self.rotations.as_ref().map(|list| list.get(instance)).transpose()?;
        let rotation = rotation.map(|numbers| DVec4::from(numbers).as_vec4());
        Ok(compose(vector(&self.scales)?, rotation, vector(&self.translations)?))
    }
}

fn point(list: &Accessor<3>, index: usize) -> Result<Vec3, String> {
    Ok(DVec3::from(list.get(index)?).as_vec3())
}

/// A primitive that is made of triangles.
struct TrianglePrimitive<'a> {
    positions: Accessor<'a, 3>,
    indices: Option<Accessor<'a, 1>>,
    mode: Mode,
}

fn surfaces<'a>(source: AccessorSource<'a>, mesh: &json::Mesh) -> Result<Vec<TrianglePrimitive<'a>>, String> {
    let mut surfaces = Vec::new();
    for primitive in &mesh.primitives {
        let Valid(mode) = primitive.mode else { return Err("a primitive's mode is unknown".into()) };
        let Some(positions) = primitive.attributes.get(&Valid(Semantic::Positions)) else { continue };
        let indices = primitive.indices.map(|indices| source.accessor(indices.value())).transpose()?;
        let surface = TrianglePrimitive { positions: source.accessor(positions.value())?, indices, mode };
        if surface.triangle_count() > 0 {
            surfaces.push(surface);
        }
    }
    Ok(surfaces)
}

impl TrianglePrimitive<'_> {
    fn triangle_count(&self) -> usize {
        let corners = self.indices.as_ref().map_or(self.positions.count, |indices| indices.count);
        match self.mode {
            Mode::Triangles => corners / 3,
            Mode::TriangleStrip | Mode::TriangleFan => corners.saturating_sub(2),
            Mode::Points | Mode::Lines | Mode::LineLoop | Mode::LineStrip => 0,
        }
    }

    fn add_to(&self, triangles: &mut Vec<Triangle>, placement: Affine3A) -> Result<(), String> {
        // A mirror turns anticlockwise into clockwise, which would make every floor a ceiling.
        let mirrored = placement.matrix3.determinant() < 0.0;
        let corner = |corner: usize| {
            let vertex = match &self.indices {
                Some(indices) => indices.get(corner)?[0] as usize,
                None => corner,
            };
            point(&self.positions, vertex).map(|local| placement.transform_point3(local))
        };
        for n in 0..self.triangle_count() {
            let [a, b, c] = match self.mode {
                Mode::TriangleStrip => [n, n + 1 + n % 2, n + 2 - n % 2],
                Mode::TriangleFan => [0, n + 1, n + 2],
                _ => [3 * n, 3 * n + 1, 3 * n + 2],
            };
            let [a, b, c] = [corner(a)?, corner(b)?, corner(c)?];
            triangles.push(if mirrored { [a, c, b] } else { [a, b, c] });
        }
        Ok(())
    }
}
