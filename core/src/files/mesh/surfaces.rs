//! Sorts a model's faces into the few surfaces that a level is made of.

use std::collections::BTreeMap;

use super::colour::Shade;
use super::model::{Model, Surface};
use super::names::Role;

const WHITE: [[u8; 3]; 3] = [[u8::MAX; 3]; 3];

/// `shades` has an entry for each face. Solid surfaces come first.
pub(super) fn surfaces(model: &Model, shades: &[Shade]) -> Vec<Surface> {
    let has_own_ground = model.faces.iter().any(|face| matches!(face.role, Role::Ordinary | Role::Unseen));
    let faces = || {
        let all = model.faces.iter().zip(shades);
        all.filter(|(face, _)| !(face.role == Role::Navmesh && has_own_ground))
    };
    let is_seen = |role: Role, shade: &Shade| role != Role::Unseen && !shade.clear;
    // A file of collision meshes alone, or one whose exporter got opacity backward, must still show.
    let shows_all = !faces().any(|(face, shade)| is_seen(face.role, shade));
    // White is what a material has when nobody gave it a colour.
    let has_colours = faces().any(|(_, shade)| shade.colours.is_some_and(|colours| colours != WHITE));

    let mut surfaces = BTreeMap::new();
    for (face, shade) in faces() {
        let (solid, visible) = (face.role != Role::Decoration, shows_all || is_seen(face.role, shade));
        let double_sided = face.material.is_some_and(|index| model.materials[index as usize].double_sided);
        let colours = shade.colours.filter(|_| has_colours && visible);
        if solid || visible {
            let surface =
                surfaces.entry((!solid, !visible, double_sided, colours.is_none())).or_insert(Surface {
                    triangles: Vec::new(),
                    colours: Vec::new(),
                    solid,
                    visible,
                    double_sided,
                });
            surface.triangles.push(face.corners);
            surface.colours.extend(colours);
        }
    }
    surfaces.into_values().collect()
}
