//! Triangulates a face of a mesh: as a fan where that works, and otherwise by ear clipping.

use glam::{DVec2, DVec3, Vec3};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PolygonKind {
    Simple,
    /// It crosses itself, so its triangles are only a best effort.
    SelfCrossing,
}

/// Adds the triangles that cover a roughly flat polygon, convex or not, facing the way that it does. They
/// are indices into `corners`.
pub(super) fn triangulate(corners: &[Vec3], triangles: &mut Vec<[usize; 3]>) -> PolygonKind {
    if corners.len() == 3 {
        triangles.push([0, 1, 2]);
        return PolygonKind::Simple;
    }
    let local = |corner: usize| (corners[corner] - corners[0]).as_dvec3();
    let fan = 1..corners.len() - 1;
    let area = |corner: usize| local(corner).cross(local(corner + 1));
    let whole: DVec3 = fan.clone().map(area).sum();
    let Some(normal) = whole.try_normalize() else { return PolygonKind::Simple };
    if fan.clone().all(|corner| area(corner).dot(normal) >= 0.0) {
        // The first corner sees all the others, as it does in any convex polygon.
        triangles.extend(fan.map(|corner| [0, corner, corner + 1]));
        return PolygonKind::Simple;
    }

    let (across, along) = normal.any_orthonormal_pair();
    let flatten = |corner| DVec2::new(local(corner).dot(across), local(corner).dot(along)).to_array();
    let flat: Vec<f64> = (0..corners.len()).flat_map(flatten).collect();
    let mut covered = 0.0;
    for ear in earcutr::earcut(&flat, &[], 2).unwrap_or_default().chunks_exact(3) {
        let [a, b, c] = [corners[ear[0]], corners[ear[1]], corners[ear[2]]];
        let area = (b - a).as_dvec3().cross((c - a).as_dvec3()).dot(normal);
        triangles.push(if area >= 0.0 { [ear[0], ear[1], ear[2]] } else { [ear[0], ear[2], ear[1]] });
        covered += area.abs();
    }
    if (covered / whole.length() - 1.0).abs() < 1e-4 {
        PolygonKind::Simple
    } else {
        PolygonKind::SelfCrossing
    }
}
