//! Turns up the floors that a mesh has wound downward (flipped normals).
//!
//! A modelling program draws both sides of a face, so its author may never have seen the fault. The navmesh
//! takes only faces that look up.

mod probe;
mod shells;

use std::collections::BTreeSet;

use glam::Vec3;

use crate::geometry::rays::Rays;
use crate::geometry::{Bounds, Triangle};
use crate::level::{Piece, Stops};
use probe::{PatchKind, Probe};
use shells::{Patch, Shells, sum};

/// The cosine of the steepest slope that may be a floor: 50 degrees.
const LEVEL: f32 = 0.64;
/// A level has next to no floor if it has less than this share of what faces down.
const NEXT_TO_NONE: f32 = 0.25;
/// Square metres under which a floor is not worth a word.
const WORTH_A_HINT: f32 = 2.0;
/// Square metres under which a patch by itself is not counted as floor: turned up, it would get no navmesh.
const SPECK: f32 = 4.0;
const CURE: &str =
    "in Blender, Face Orientation shows such faces in red, and Mesh > Normals > Flip mends them";

fn faces_up(area: Vec3) -> bool {
    area.y > LEVEL * area.length()
}

fn faces_down(area: Vec3) -> bool {
    faces_up(-area)
}

/// Corrects the pieces of a `mesh`, among the level's `others`. Gives the square metres of floor that still face down.
pub(super) fn correct(
    mesh: &mut [Piece],
    others: &[Piece],
    markers: &[Vec3],
    hints: &mut Vec<String>,
) -> f32 {
    let mut verdict = judge(mesh, others, markers, true);
    if verdict.is_mirrored {
        hints.push("the mesh is inside out, as after a mirrored export; every face was turned over".into());
        for piece in mesh.iter_mut() {
            (0..piece.triangles.len()).for_each(|face| reverse(piece, face));
        }
        verdict = judge(mesh, others, markers, false);
    }
    let mut reversed = verdict.reversed.iter();
    for piece in mesh.iter_mut().filter(|piece| piece.stops != Stops::Nothing) {
        for (face, _) in (0..piece.triangles.len()).zip(&mut reversed).filter(|(_, reversed)| **reversed) {
            reverse(piece, face);
        }
        // Where the floor was wrong, the walls cannot be trusted either.
        piece.double_sided |= verdict.had_no_floor;
    }
    let Verdict { turned, left, .. } = verdict;
    if turned >= WORTH_A_HINT {
        let reason =
            if verdict.had_no_floor { "the level has next to no other" } else { "it is double-sided" };
        hints.push(format!("{turned:.0} m² of floor faces down, and was turned up since {reason}; {CURE}"));
    }
    if left >= WORTH_A_HINT {
        hints.push(format!("{left:.0} m² of what may be floor faces down, and gets no navmesh; {CURE}"));
    }
    left
}

fn reverse(piece: &mut Piece, face: usize) {
    piece.triangles[face].swap(1, 2);
    if let Some(colours) = piece.colours.get_mut(face) {
        colours.swap(1, 2);
    }
}

#[derive(Default)]
struct Verdict {
    /// If so, nothing else was judged.
    is_mirrored: bool,
    had_no_floor: bool,
    /// For each solid face of the mesh.
    reversed: Vec<bool>,
    /// Square metres of floor.
    turned: f32,
    left: f32,
}

fn judge(mesh: &[Piece], others: &[Piece], markers: &[Vec3], may_be_mirrored: bool) -> Verdict {
    let is_solid = |piece: &&Piece| piece.stops != Stops::Nothing;
    let sides = |piece: &Piece| std::iter::repeat_n(piece.double_sided, piece.triangles.len());
    let double_sided: Vec<bool> = mesh.iter().filter(is_solid).flat_map(sides).collect();
    let triangles: Vec<Triangle> =
        mesh.iter().chain(others).filter(is_solid).flat_map(|piece| &piece.triangles).copied().collect();
    let areas: Vec<Vec3> = triangles.iter().map(|&[a, b, c]| (b - a).cross(c - a) / 2.0).collect();
    let own = &triangles[..double_sided.len()];
    let bounds = Bounds::around(own.as_flattened().iter().copied());
    let Some(bounds) = bounds.filter(|_| areas[..own.len()].iter().any(|&area| faces_down(area))) else {
        return Verdict::default();
    };
    let shells = Shells::new(own, &areas);
    let probe = Probe { triangles: &triangles, areas, rays: Rays::new(&triangles), bounds };
    if may_be_mirrored && probe.is_mirrored(&shells) {
        return Verdict { is_mirrored: true, ..Verdict::default() };
    }
    Floors::find(&probe, &shells, markers).verdict(&double_sided)
}

/// The patches on which there is room to stand.
struct Floors<'a> {
    shells: &'a Shells,
    patches: Vec<(&'a Patch, PatchKind)>,
    /// For each shell, whether it is so much floor that its walls must be the wrong way round too.
    is_backward: Vec<bool>,
    /// Whether the level has next to no floor but these.
    are_all: bool,
}

impl<'a> Floors<'a> {
    fn find(probe: &Probe, shells: &'a Shells, markers: &[Vec3]) -> Self {
        let marked: BTreeSet<_> = markers.iter().filter_map(|&marker| probe.stood_on(marker)).collect();
        let is_marked = |patch: &Patch| patch.faces.iter().any(|face| marked.contains(face));
        let kind = |patch: &'a Patch| (patch, probe.kind(patch, shells, is_marked(patch)));
        let judged = shells.patches.iter().take_while(|_| !probe.rays.is_spent()).map(kind);
        let mut patches: Vec<_> = judged.filter(|(_, kind)| *kind != PatchKind::Underside).collect();

        let mut floor_of_shell = vec![0.0; shells.shells.len()];
        for (patch, _) in patches.iter().filter(|(_, kind)| *kind == PatchKind::Floor) {
            floor_of_shell[patch.shell] += patch.area;
        }
        // A small part of a shell that is wound like the rest, such as an overhang, is meant to face down.
        for (patch, kind) in &mut patches {
            let is_small_part = floor_of_shell[patch.shell] < 0.1 * shells.shells[patch.shell].level_area;
            if is_small_part && !patch.continues_floor && !is_marked(patch) {
                *kind = PatchKind::Ceiling;
            }
        }
        // A room has about as much roof as floor.
        let shares = shells.shells.iter().zip(&floor_of_shell);
        let is_backward: Vec<_> = shares.map(|(shell, &floor)| floor > 0.4 * shell.level_area).collect();
        let stays = |face: usize| shells.shell_of.get(face).is_none_or(|&shell| !is_backward[shell as usize]);
        let upward = (0..probe.areas.len()).filter(|&face| faces_up(probe.areas[face]) && stays(face));
        let downward =
            sum(patches.iter().filter(|(_, kind)| *kind == PatchKind::Floor).map(|(patch, _)| patch.area));
        let are_all = downward >= WORTH_A_HINT && probe.standing_area(upward) < NEXT_TO_NONE * downward;
        Self { shells, patches, is_backward, are_all }
    }

    fn verdict(&self, double_sided: &[bool]) -> Verdict {
        let mut verdict = Verdict { reversed: vec![false; double_sided.len()], ..Verdict::default() };
        let mut whole = vec![false; self.shells.shells.len()];
        for &(patch, kind) in &self.patches {
            let is_floor = kind == PatchKind::Floor;
            let shows_above =
                2 * patch.faces.iter().filter(|&&face| double_sided[face]).count() > patch.faces.len();
            let is_turned = shows_above || is_floor && self.are_all;
            if is_turned {
                patch.faces.iter().for_each(|&face| verdict.reversed[face] = true);
                whole[patch.shell] |= self.is_backward[patch.shell];
                verdict.had_no_floor |= !shows_above;
            }
            if is_floor && (patch.area >= SPECK || patch.continues_floor) {
                *(if is_turned { &mut verdict.turned } else { &mut verdict.left }) += patch.area;
            }
        }
        for (face, &shell) in self.shells.shell_of.iter().enumerate() {
            let is_inside_out = self.shells.shells[shell as usize].is_inside_out();
            verdict.reversed[face] |= whole[shell as usize] || is_inside_out && double_sided[face];
        }
        verdict
    }
}
