//! Guesses at a mesh's unit and upward axis. They are only ever advice: the mesh is read as asked.

use glam::Vec3;

use super::{MeshOptions, Up};
use crate::geometry::{Bounds, Triangle};

/// A mesh whose faces are on average wider than about this many units is coarse.
const COARSE_FACE: f32 = 8.0;

pub(super) fn hints(triangles: &[Triangle], bounds: &Bounds, options: &MeshOptions) -> Vec<String> {
    let mut hints = Vec::new();
    let on_its_side = lies_on_its_side(triangles, bounds);
    let extent = bounds.size().max_element();
    if let Some((unit, metres)) = likely_unit(extent, triangles.len()) {
        let scale = options.scale / metres;
        hints.push(format!("at {extent:.0} m across, the mesh seems to be in {unit}: try --scale {scale}"));
    }
    if on_its_side {
        hints.push(match options.up {
            Up::Y => "the mesh seems to have Z up: try --up z".into(),
            Up::Z => "the mesh seems to have Y up: try --up y".into(),
        });
    }
    hints
}

/// The unit, and how many make a metre, if the mesh is too large to be in metres.
fn likely_unit(extent: f32, triangles: usize) -> Option<(&'static str, f32)> {
    // A real landscape of this size has detail; a room in centimetres has faces many "metres" wide.
    let coarse = extent / (triangles as f32).sqrt() > COARSE_FACE;
    match extent {
        ..500.0 => None,
        ..2_000.0 if !coarse => None,
        ..50_000.0 => Some(("centimetres", 100.0)),
        ..2_000_000.0 => Some(("millimetres", 1_000.0)),
        _ => None,
    }
}

/// A level is mostly floor: most of its area faces along the upward axis, and it is either thinnest that
/// way or open at the top.
fn lies_on_its_side(triangles: &[Triangle], bounds: &Bounds) -> bool {
    let (mut either_way, mut net) = (Vec3::ZERO, Vec3::ZERO);
    for &[a, b, c] in triangles {
        let area = (b - a).cross(c - a);
        either_way += area.abs();
        net += area;
    }
    let size = bounds.size();
    let flat = size.z < size.y.min(size.x) && either_way.z > either_way.y;
    let open = net.z.abs() > 0.1 * either_way.z && net.y.abs() < 0.01 * net.z.abs() && size.z < 2.0 * size.y;
    flat || open
}
