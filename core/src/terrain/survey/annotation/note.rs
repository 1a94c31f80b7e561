//! One waypoint's annotation, and the scores for hiding and sniping that come from it.

use std::f32::consts::TAU;

use glam::{FloatExt, Vec3, Vec3Swizzles};

use super::SIDES;
use super::camera::{DepthCamera, DepthImage, heading};
use crate::geometry::portable;

/// The annotation of one waypoint, in six directions. Every measure runs from 0 to 1, and blends the two
/// directions nearest to the place asked about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Note {
    /// The waypoint, on the ground.
    pub pos: Vec3,
    pub(super) view: [f32; SIDES],
    pub(super) cover: [f32; SIDES],
    /// The metres from which a figure here is spotted half the time, in clear air.
    spotted_from: [f32; SIDES],
    fog: (f32, f32),
}

impl Note {
    /// Renders the waypoint's images, and measures them.
    pub(super) fn take(pos: Vec3, camera: &DepthCamera) -> Self {
        let (settings, fog) = (camera.settings, camera.light.fog);
        let images: [_; SIDES] = std::array::from_fn(|side| camera.render(pos, side));
        let farthest = settings.range.min(fog.1);
        let view = images.each_ref().map(|[eye, _]| eye.mean(|depth| depth.min(farthest)) / settings.range);
        let shielded = |image: &DepthImage| image.mean(|depth| f32::from(depth < settings.cover));
        let cover = images.each_ref().map(|[eye, hip]| (shielded(eye) + shielded(hip)) / 2.0);
        let figure = Vec3::from_array(settings.figure) * camera.lighting(pos + Vec3::Y * settings.hip);
        let spotted_from = std::array::from_fn(|side| {
            let behind = (side + SIDES / 2) % SIDES;
            // The distance at which a thing is seen grows with its contrast and with the root of its area.
            settings.spotted_from
                * contrast(figure, pos, behind, &images[behind], camera)
                * (1.0 - cover[side]).sqrt()
        });
        Self { pos, view, cover, spotted_from, fog }
    }

    fn facing(&self, sides: &[f32; SIDES], place: Vec3) -> f32 {
        let side = portable::angle((place - self.pos).xz()).rem_euclid(TAU) / TAU * SIDES as f32;
        sides[side as usize % SIDES].lerp(sides[(side as usize + 1) % SIDES], side.fract())
    }

    /// How far one sees toward `place`, as a share of the range. High ground scores most.
    pub fn view(&self, place: Vec3) -> f32 {
        self.facing(&self.view, place)
    }

    /// How much of a standing figure is shielded from `place`: about half behind a low wall.
    pub fn cover(&self, place: Vec3) -> f32 {
        self.facing(&self.cover, place)
    }

    /// The chance that a glance from `place` spots a figure here, given cover, light, fog and backdrop.
    pub fn exposure(&self, place: Vec3) -> f32 {
        let distance = self.pos.distance(place).max(0.1);
        let signal = self.facing(&self.spotted_from, place) * clarity(self.fog, distance) / distance;
        signal * signal / (1.0 + signal * signal)
    }

    /// How good a place this is to hide from `threat`: unseen from there, and with cover on other sides in
    /// case the threat moves.
    pub fn hiding(&self, threat: Vec3) -> f32 {
        let walled_in = self.cover.iter().sum::<f32>() / SIDES as f32;
        (1.0 - self.exposure(threat)) * (1.0 + self.cover(threat) + walled_in) / 3.0
    }

    /// How good a place this is to shoot at `target`: a long view that way, some cover and little exposure.
    pub fn sniping(&self, target: Vec3) -> f32 {
        /// With less view than this, the cover is in the way.
        const BOXED_IN: f32 = 0.3;
        let view = self.view(target);
        (view / BOXED_IN).min(1.0) * (view + self.cover(target) + 2.0 * (1.0 - self.exposure(target))) / 4.0
    }
}

/// The share of a colour that is left after `distance` metres of fog.
fn clarity((begins, ends): (f32, f32), distance: f32) -> f32 {
    ((ends - distance) / (ends - begins).max(1e-3)).clamp(0.0, 1.0)
}

/// How much a figure differs from what lies on one side of it: 1 for black on white.
fn contrast(figure: Vec3, feet: Vec3, side: usize, images: &[DepthImage; 2], camera: &DepthCamera) -> f32 {
    /// The backdrop's light is taken this far in front of it, in metres, clear of its own column.
    const STANDOFF: f32 = 0.5;

    let pixels = || images.iter().flat_map(DepthImage::pixels);
    let nearest = pixels().map(|(depth, _)| depth).fold(camera.settings.range, f32::min);
    let offset = heading(side as f32) * (nearest - STANDOFF).max(0.0);
    let light = camera.lighting(feet + Vec3::new(offset.x, camera.settings.hip, offset.y));
    let (sum, count) = pixels().fold((0.0, 0.0), |(sum, count), (depth, paint)| {
        let colour = camera.light.haze.lerp(paint * light, clarity(camera.light.fog, depth));
        (sum + colour.distance(figure), count + 1.0)
    });
    sum / count / Vec3::ONE.length()
}
