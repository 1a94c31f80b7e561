//! Picks waypoints from the navmesh, where running the explorer would take too long.

use std::collections::BTreeSet;
use std::f32::consts::FRAC_PI_2;

use glam::{IVec2, Vec3};

use super::super::surface::{self, SurfacePatch};
use super::AnnotationSettings;
use crate::geometry::portable;
use crate::nav::NavMesh;

pub(super) fn spread(
    mesh: &NavMesh,
    ground: impl Fn(Vec3) -> Option<Vec3>,
    settings: &AnnotationSettings,
) -> Vec<Vec3> {
    let mut used = surface::patches(mesh);
    used.retain(|patch| ground(patch.centre.pos).is_some());
    let most = settings.most_waypoints.max(1);
    let area: f32 = used.iter().map(|patch| patch.area).sum();
    let mut spacing = settings.spacing.max((area / most as f32).sqrt() / 2.0).max(0.5);
    loop {
        let points = sample(mesh, &used, spacing);
        if points.len() <= most.max(8) {
            return points.into_iter().filter_map(&ground).collect();
        }
        spacing *= (points.len() as f32 / most as f32).sqrt().max(1.1);
    }
}

fn sample(mesh: &NavMesh, patches: &[SurfacePatch], spacing: f32) -> Vec<Vec3> {
    let (mut points, mut taken) = (Vec::new(), BTreeSet::new());
    let mut offer = |pos: Vec3, facing: Option<i32>| {
        if taken.insert(((pos / spacing).round().as_ivec3().to_array(), facing)) {
            points.push(pos);
        }
    };
    for patch in patches {
        for [a, b] in patch.walls() {
            // Walls that face different ways do not crowd each other out, so each face of a crate gets one.
            let quarter = (portable::angle(b - a) / FRAC_PI_2).round().rem_euclid(4.0) as i32;
            let count = (a.distance(b) / spacing).ceil();
            for i in 0..count as usize {
                offer(patch.ground(mesh, a.lerp(b, (i as f32 + 0.5) / count)), Some(quarter));
            }
        }
        let ((min, max), pitch) = (patch.extent(), spacing * 2.0);
        let (first, last) = ((min / pitch).ceil().as_ivec2(), (max / pitch).floor().as_ivec2());
        let grid = (first.x..=last.x).flat_map(|x| (first.y..=last.y).map(move |z| IVec2::new(x, z)));
        for at in grid.map(|cell| cell.as_vec2() * pitch).filter(|&at| patch.holds(at, 0.0)) {
            offer(patch.ground(mesh, at), None);
        }
    }
    points
}
