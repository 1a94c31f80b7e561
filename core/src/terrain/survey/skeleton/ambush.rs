//! Ambush points: places from which to watch a junction, out of sight of whoever comes toward it.

use std::f32::consts::TAU;

use glam::{Quat, Vec3};

use super::Junction;
use crate::geometry::Surroundings;
use crate::nav::NavMesh;

/// How many directions from the junction are tried.
const SPOKES: u8 = 16;
/// Metres from the junction between which a place will do.
const DISTANCE: (f32, f32) = (2.0, 7.0);
/// Metres above the ground at which cover is tested.
const CHEST: f32 = 1.0;

impl Junction {
    /// A place against a wall, with a straight run to the junction. Of those it gives the one that has cover
    /// closest at hand against someone who comes from `approach`.
    pub fn ambush_point(&self, approach: Vec3, mesh: &NavMesh, world: &dyn Surroundings) -> Option<Vec3> {
        let middle = mesh.snap(self.pos, 1.0)?;
        let spoke = |index: u8| Quat::from_rotation_y(f32::from(index) * TAU / f32::from(SPOKES)) * Vec3::X;
        let walks = (0..SPOKES).map(|index| mesh.walk(middle, middle.pos + spoke(index) * DISTANCE.1));
        let by_walls = walks.filter(|walk| walk.blocked && walk.end.pos.distance(middle.pos) >= DISTANCE.0);
        let with_cover = by_walls.map(|walk| {
            let cover = world.ray(walk.end.pos + Vec3::Y * CHEST, approach + Vec3::Y * CHEST);
            (walk.end.pos, cover.unwrap_or(f32::MAX))
        });
        with_cover.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(pos, _)| pos)
    }
}
