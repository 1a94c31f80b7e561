//! Places a skinned mesh by its joints at rest (linear blend skinning). Where a skin is faulty, the mesh
//! keeps its bind pose.

use std::collections::BTreeMap;

use glam::{Affine3A, Mat4};

use super::accessor::{Accessor, AccessorSource};
use super::document::Attributes;
use super::nodes::PlacedNode;

pub(super) struct Skins<'a> {
    source: AccessorSource<'a>,
    /// By the index of each node in the scene. It is empty if there are no skins.
    placements: BTreeMap<usize, Affine3A>,
    /// Many nodes may share a skin of many joints.
    known: BTreeMap<usize, Vec<Affine3A>>,
}

impl<'a> Skins<'a> {
    pub fn new(source: AccessorSource<'a>, nodes: &[PlacedNode]) -> Self {
        let needed = if source.document.skins.is_empty() { &[] } else { nodes };
        let placements = needed.iter().map(|placed| (placed.index, placed.placement)).collect();
        Self { source, placements, known: BTreeMap::new() }
    }

    /// What each joint of a skin does to a vertex.
    pub fn joints(&mut self, skin: usize) -> &[Affine3A] {
        let Self { source, placements, known } = self;
        let joints = || {
            let skin = source.document.skins.get(skin)?;
            let inverses =
                skin.inverse_bind_matrices.map(|index| source.accessor::<16>(index)).transpose().ok()?;
            let inverse = |joint: usize| match &inverses {
                Some(list) => {
                    list.floats(joint).ok().map(|matrix| Affine3A::from_mat4(Mat4::from_cols_array(&matrix)))
                }
                None => Some(Affine3A::IDENTITY),
            };
            let joints = skin.joints.iter().enumerate();
            joints
                .map(|(joint, node)| Some(*placements.get(&node.0)? * inverse(joint)?))
                .collect::<Option<Vec<_>>>()
        };
        known.entry(skin).or_insert_with(|| joints().unwrap_or_default())
    }
}

/// The four joints that move each vertex most, and their weights.
pub(super) struct Influences<'a> {
    joints: Accessor<'a, 4>,
    weights: Accessor<'a, 4>,
}

impl<'a> Influences<'a> {
    pub fn open(source: AccessorSource<'a>, attributes: &Attributes) -> Option<Self> {
        let joints = source.accessor(attributes.joints_0?).ok()?;
        Some(Self { joints, weights: source.accessor(attributes.weights_0?).ok()? })
    }

    pub fn placement(&self, vertex: usize, joints: &[Affine3A]) -> Affine3A {
        let numbers = self.joints.get(vertex).unwrap_or_default();
        let (mut sum, mut total) = (Mat4::ZERO, 0.0);
        for (number, weight) in numbers.into_iter().zip(self.weights.floats(vertex).unwrap_or_default()) {
            if let Some(&joint) = joints.get(number as usize).filter(|_| weight > 0.0) {
                sum += Mat4::from(joint) * weight;
                total += weight;
            }
        }
        if total > 0.0 { Affine3A::from_mat4(sum / total) } else { Affine3A::IDENTITY }
    }
}
