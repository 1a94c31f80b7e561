//! Polygon clipping for obstacles: subtracts a convex hole from a convex region, one half-plane at a time,
//! and finds the portals between the pieces that are left.

use glam::Vec2;

use super::{NONE, ObstacleId};
use crate::geometry::plane;

/// Metres within which a corner counts as lying on a cut, so that no cut leaves a splinter.
const ON_CUT: f32 = 2e-3;

/// The line that a side lies on. Only sides on the same line can share a portal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum SideLine {
    /// The baked outline.
    Outline,
    /// The portal between two baked regions, the lower number first.
    Portal(u32, u32),
    /// One face of an obstacle, in one baked region.
    Cut { baked: u32, obstacle: ObstacleId, face: u32 },
}

/// A convex polygon: each corner with the line of the side that starts there.
pub(super) type CarvedPiece = Vec<(Vec2, SideLine)>;

/// The points where `normal · point <= offset`.
#[derive(Clone, Copy, Debug)]
pub(super) struct HalfPlane {
    pub normal: Vec2,
    pub offset: f32,
}

/// What is left of a piece round the hole that `faces` enclose; `None` if the hole misses it.
pub(super) fn subtract(
    piece: &CarvedPiece,
    faces: &[HalfPlane],
    line: impl Fn(u32) -> SideLine,
) -> Option<Vec<CarvedPiece>> {
    let reaches_in = |piece: &CarvedPiece, face: &HalfPlane| {
        piece.iter().any(|(corner, _)| signed_distance(face, *corner) < 0.0)
    };
    if !faces.iter().all(|face| reaches_in(piece, face)) {
        return None;
    }
    let (mut left, mut inside) = (Vec::new(), piece.clone());
    for (index, face) in (0..).zip(faces) {
        if !reaches_in(&inside, face) {
            return None;
        }
        if inside.iter().any(|(corner, _)| signed_distance(face, *corner) > 0.0) {
            left.push(clip(&inside, &HalfPlane { normal: -face.normal, offset: -face.offset }, line(index)));
            inside = clip(&inside, face, line(index));
        }
    }
    Some(left)
}

/// Metres by which a point is outside the half-plane; 0 within [`ON_CUT`] of its edge.
fn signed_distance(face: &HalfPlane, point: Vec2) -> f32 {
    let signed_distance = face.normal.dot(point) - face.offset;
    if signed_distance.abs() < ON_CUT { 0.0 } else { signed_distance }
}

/// The part of a piece inside a half-plane (Sutherland-Hodgman clipping). The new side lies on `cut`.
fn clip(piece: &CarvedPiece, face: &HalfPlane, cut: SideLine) -> CarvedPiece {
    let mut clip = Vec::with_capacity(piece.len() + 1);
    for ((a, line), (b, _)) in plane::ring(piece) {
        let (from, to) = (signed_distance(face, a), signed_distance(face, b));
        if from <= 0.0 {
            clip.push((a, if from == 0.0 && to > 0.0 { cut } else { line }));
        }
        if from * to < 0.0 {
            clip.push((a + (b - a) * (from / (from - to)), if from < 0.0 { cut } else { line }));
        }
    }
    clip
}

/// A side of a piece that may be a portal.
#[derive(Clone, Copy)]
pub(super) struct PortalCandidate {
    pub line: SideLine,
    pub region: u32,
    pub ends: [Vec2; 2],
}

/// Splits a side into portals and walls, given the other sides on its line. Calls `stretch` with the start
/// of each part and the region beyond it, or `NONE`.
pub(super) fn divide([a, b]: [Vec2; 2], on_line: &[PortalCandidate], mut stretch: impl FnMut(Vec2, u32)) {
    let (along, length) = (b - a).normalize_and_length();
    let mut facing: Vec<(f32, f32, &PortalCandidate)> = on_line
        .iter()
        .map(|other| {
            ((other.ends[1] - a).dot(along).max(0.0), (other.ends[0] - a).dot(along).min(length), other)
        })
        .filter(|(start, end, _)| end - start > ON_CUT / 2.0)
        .collect();
    facing.sort_by(|one, other| one.0.total_cmp(&other.0));
    let (mut reached, mut corner) = (0.0, a);
    for &(start, end, other) in &facing {
        if start > reached + ON_CUT / 2.0 {
            stretch(corner, NONE);
            corner = other.ends[1];
        }
        stretch(corner, other.region);
        (reached, corner) = (end, other.ends[0]);
    }
    if facing.is_empty() || length > reached + ON_CUT / 2.0 {
        stretch(corner, NONE);
    }
}
