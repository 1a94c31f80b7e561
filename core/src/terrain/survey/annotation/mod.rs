//! Waypoint annotation: view, cover and exposure, read from a fixed number of small depth images.
//!
//! The idea is Darken's ("Level Annotation and Test by Autonomous Exploration"): rendering costs the same
//! for each waypoint, where rays between all pairs do not. We render on the CPU, from voxels. His model of
//! spotting a figure is empirical; ours is a simple formula that is not fitted to people.

mod camera;
mod note;
mod sampling;
mod scene;
#[cfg(test)]
mod tests;

use glam::Vec3;
use serde::Deserialize;

use self::camera::{DepthCamera, heading};
pub use self::note::Note;
use self::scene::VoxelScene;
use super::point_index::PointIndex;
use crate::geometry::{Bounds, Ink, Sketch, Triangle};
use crate::level::Light;
use crate::nav::NavMesh;

/// How many directions each waypoint is judged in.
const SIDES: usize = 6;

/// How waypoints are judged.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct AnnotationSettings {
    /// Metres between waypoints along walls, where cover is; in the open they are twice as far apart.
    pub spacing: f32,
    /// A level that would have more waypoints spreads them wider.
    pub most_waypoints: usize,
    /// Metres that the images reach.
    pub range: f32,
    /// Metres within which something solid counts as cover; under 5.
    pub cover: f32,
    /// Metres from the ground to the upper camera.
    pub eye: f32,
    /// Metres from the ground to the lower camera.
    pub hip: f32,
    /// The colour of the figure that may be spotted.
    pub figure: Ink,
    /// Metres from which a black figure on white is spotted half the time, in clear air.
    pub spotted_from: f32,
}

impl Default for AnnotationSettings {
    fn default() -> Self {
        Self {
            spacing: 2.0,
            most_waypoints: 1500,
            range: 24.0,
            cover: 2.5,
            eye: 1.5,
            hip: 0.7,
            figure: [0.2, 0.21, 0.24],
            spotted_from: 35.0,
        }
    }
}

/// A [`Note`] for each waypoint. Queries take O(log n) and allocate nothing.
#[doc(alias("waypoint annotation", "tactical waypoints"))]
#[derive(Clone, Debug, Default)]
pub struct Annotations {
    notes: Vec<Note>,
    places: PointIndex,
}

impl Annotations {
    /// Waypoints for a level that has not been explored: along the walls of `mesh`, and thinly over open
    /// ground. `ground` gives the place to stand at or near a point, or `None` where nobody goes.
    pub fn waypoints(
        mesh: &NavMesh,
        ground: impl Fn(Vec3) -> Option<Vec3>,
        settings: &AnnotationSettings,
    ) -> Vec<Vec3> {
        sampling::spread(mesh, ground, settings)
    }

    /// Judges each waypoint against the painted `faces` of the level, at the same cost for each.
    pub fn new(
        waypoints: &[Vec3],
        faces: impl Iterator<Item = (Triangle, Ink)>,
        light: &Light,
        settings: &AnnotationSettings,
    ) -> Self {
        let Some(Bounds { min, max }) = Bounds::around(waypoints.iter().copied()) else {
            return Self::default();
        };
        let scene = VoxelScene::new(faces, Bounds::new(min - settings.range, max + settings.range));
        let camera = DepthCamera { scene: &scene, light, settings };
        let notes = waypoints.iter().map(|&pos| Note::take(pos, &camera)).collect();
        Self { notes, places: PointIndex::new(waypoints.iter().copied()) }
    }

    /// The note nearest to `pos` in a straight line, within `reach` metres.
    pub fn at(&self, pos: Vec3, reach: f32) -> Option<&Note> {
        self.places.nearest(pos, reach).map(|index| &self.notes[index])
    }

    /// Draws six spokes at each waypoint: longer with the view, and from yellow to dark blue with cover.
    pub fn sketch(&self, sketch: &mut dyn Sketch) {
        for note in &self.notes {
            for side in 0..SIDES {
                let (spoke, cover) = (heading(side as f32) * (0.25 + note.view[side]), note.cover[side]);
                let ink = [0.95 * (1.0 - cover), 0.8 * (1.0 - cover), 0.7 * cover];
                sketch.line(note.pos, note.pos + Vec3::new(spoke.x, 0.0, spoke.y), ink);
            }
        }
    }
}
