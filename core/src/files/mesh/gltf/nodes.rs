//! Walks a glTF scene's tree of nodes, to find each one's place and role.

use glam::{Affine3A, Mat4, Quat, Vec3, Vec4};

use super::document::{Document, Node, item};
use crate::files::mesh::model::Empty;
use crate::files::mesh::names::{self, Role};

pub(super) struct PlacedNode<'a> {
    pub index: usize,
    pub node: &'a Node,
    pub placement: Affine3A,
    pub role: Role,
    /// The role of a named child that has no suffix.
    inherited: Role,
    /// Its place in the list.
    parent: Option<usize>,
}

/// Every node of the scene, parents first. It uses no recursion, so any depth is safe.
pub(super) fn placed_nodes(document: &Document) -> Result<Vec<PlacedNode<'_>>, String> {
    let mut seen = vec![false; document.nodes.len()];
    let mut waiting: Vec<_> = roots(document)?.into_iter().rev().map(|root| (root, None)).collect();
    let mut placed = Vec::<PlacedNode>::new();
    while let Some((index, parent)) = waiting.pop() {
        let node = item(&document.nodes, index, "node")?;
        if std::mem::replace(&mut seen[index], true) {
            return Err(format!("node {index} contains itself or has two parents"));
        }
        let above = parent.map(|parent: usize| &placed[parent]);
        let placement = above.map_or(Affine3A::IDENTITY, |above| above.placement) * local_placement(node);
        let (role, inherited) = roles(node.name(), above);
        waiting.extend(node.children.iter().rev().map(|child| (child.0, Some(placed.len()))));
        placed.push(PlacedNode { index, node, placement, role, inherited, parent });
    }
    Ok(placed)
}

/// A node's own role, and the one that it hands down.
fn roles(name: &str, parent: Option<&PlacedNode>) -> (Role, Role) {
    let (parents, inherited) = parent.map(|parent| (parent.role, parent.inherited)).unwrap_or_default();
    match names::suffix(name) {
        _ if inherited == Role::LeftOut => (inherited, inherited),
        Some(suffix) => (suffix.role, if suffix.inherited { suffix.role } else { inherited }),
        // Optimisers move a node's mesh to a child with no name.
        None if name.is_empty() => (parents, inherited),
        None => (inherited, inherited),
    }
}

/// The named nodes that hold nothing. A child that is left out, such as a figure to show the size, does not count.
pub(super) fn empties(document: &Document, nodes: &[PlacedNode]) -> Vec<Empty> {
    let (mut is_joint, mut is_group) = (vec![false; document.nodes.len()], vec![false; nodes.len()]);
    for joint in
        document.skins.iter().flat_map(|skin| &skin.joints).filter(|joint| joint.0 < document.nodes.len())
    {
        is_joint[joint.0] = true;
    }
    for parent in nodes.iter().filter(|child| child.role != Role::LeftOut).filter_map(|child| child.parent) {
        is_group[parent] = true;
    }
    let is_body = |placed: &PlacedNode| placed.node.mesh.is_some() || is_joint[placed.index];
    let is_empty = |placed: &PlacedNode| {
        let node = placed.node;
        let is_other = is_body(placed) || node.camera.is_some() || node.extensions.light.is_some();
        !is_other && placed.role != Role::LeftOut && !node.name().is_empty()
    };
    let leaves = nodes.iter().zip(is_group).filter(|(placed, is_group)| !is_group && is_empty(placed));
    leaves
        .map(|(placed, _)| Empty {
            name: placed.node.name().to_owned(),
            placement: placed.placement,
            attached: placed.parent.is_some_and(|parent| is_body(&nodes[parent])),
        })
        .collect()
}

/// The top nodes of the chosen scene, or of the first. With no scene, the nodes that have no parent.
fn roots(document: &Document) -> Result<Vec<usize>, String> {
    if !document.scenes.is_empty() {
        return Ok(item(&document.scenes, document.scene.unwrap_or_default().0, "scene")?
            .nodes
            .iter()
            .map(|node| node.0)
            .collect());
    }
    let mut children: Vec<usize> =
        document.nodes.iter().flat_map(|node| &node.children).map(|child| child.0).collect();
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

pub(super) fn compose(scale: Option<Vec3>, rotation: Option<Vec4>, translation: Option<Vec3>) -> Affine3A {
    let rotation = rotation.and_then(Vec4::try_normalize).map_or(Quat::IDENTITY, Quat::from_vec4);
    Affine3A::from_scale_rotation_translation(
        scale.unwrap_or(Vec3::ONE),
        rotation,
        translation.unwrap_or_default(),
    )
}
