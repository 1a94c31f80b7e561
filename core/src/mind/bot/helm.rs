//! A fuzzy controller that steers a skiff, from raycast feelers on the navmesh.
//!
//! It follows the racing agents of Perkins et al., sections 5 and 6.1: defuzzification by the height
//! method, and for an aware skiff the curvature of the skeleton ahead. The inputs and the rules are our
//! own.

use glam::{Quat, Vec3, Vec3Swizzles};
use serde::Deserialize;

use crate::mind::{Figure, Rules};
use crate::nav::{NavMesh, NavPoint};
use crate::terrain::survey::Skeleton;

/// A fuzzy steering controller for skiffs. Angles are in degrees, and positive to the left.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[doc(alias = "VehicleSteering", alias = "FuzzyController")]
pub struct Helm {
    /// Rules whose output is the turn, in degrees.
    rudder: Rules,
    /// Rules whose output is a share of full throttle.
    throttle: Rules,
    /// Degrees from the bow at which it looks for open water, and for how many metres.
    lookout: (f32, f32),
    /// The same for the banks beside it.
    feelers: (f32, f32),
    /// Metres ahead, and to either side, within which another skiff is in the way.
    berth: (f32, f32),
    /// Metres ahead at which the skeleton's curvature is read.
    foresight: Vec<f32>,
}

/// The input of a [`Helm`]: what is round one skiff.
#[derive(Clone, Copy)]
pub struct Waters<'a> {
    /// The skiff.
    pub me: Figure,
    /// Where it is on the mesh.
    pub place: NavPoint,
    /// The way that the race runs here, as a level unit vector.
    pub course: Vec3,
    /// Every skiff; it may be among them.
    pub skiffs: &'a [Figure],
    /// The channel.
    pub mesh: &'a NavMesh,
    /// With it, the helm is aware of the bends ahead. Without, the rules about them never fire.
    pub skeleton: Option<&'a Skeleton>,
}

impl Default for Helm {
    /// Follows the course and keeps off the banks, with no files. It ignores other skiffs and bends.
    fn default() -> Self {
        ron::from_str(include_str!("default_helm.ron")).expect("the built-in helm is valid")
    }
}

impl Helm {
    /// The level direction to make for; its length is the throttle, up to 1.
    pub fn steer(&self, waters: &Waters) -> Vec3 {
        let Waters { me, place, mesh, course, .. } = *waters;
        let turned = |degrees: f32| Quat::from_rotation_y(degrees.to_radians()) * me.facing;
        let free = |degrees: f32, metres: f32| {
            mesh.walk(place, place.pos + turned(degrees) * metres).end.pos.xz().distance(place.pos.xz())
        };
        let [port, ahead, starboard] =
            [1.0, 0.0, -1.0].map(|side| free(side * self.lookout.0, self.lookout.1));
        let [left, right] = [1.0, -1.0].map(|side| free(side * self.feelers.0, self.feelers.1));
        let bend = self.bend(waters);
        let senses = [
            ("left", left),
            ("right", right),
            ("ahead", ahead),
            ("opening", (port - starboard) / (port + starboard).max(f32::EPSILON)),
            ("course", course.xz().angle_to(me.facing.xz()).to_degrees()),
            ("rival", self.rival(waters)),
            ("bend", bend.unwrap_or_default()),
        ];
        let senses = &senses[..senses.len() - usize::from(bend.is_none())];
        let rudder = self.rudder.infer(senses).height().unwrap_or(0.0);
        turned(rudder) * self.throttle.infer(senses).height().unwrap_or(1.0).clamp(0.0, 1.0)
    }

    /// The mean curvature ahead, in degrees for each metre.
    fn bend(&self, Waters { place, course, skeleton, .. }: &Waters) -> Option<f32> {
        let skeleton = (*skeleton)?;
        let spots = self.foresight.iter().filter_map(|&metres| skeleton.ahead(place.pos, *course, metres));
        Some(spots.map(|spot| spot.curvature).sum::<f32>().to_degrees() / self.foresight.len().max(1) as f32)
    }

    /// How much the worst placed other skiff blocks the way: up to 1 on the left, and down to -1 on the
    /// right.
    fn rival(&self, Waters { me, skiffs, .. }: &Waters) -> f32 {
        let threats = skiffs.iter().filter(|other| other.who != me.who).map(|other| {
            let offset = other.pos - me.pos;
            let (ahead, aside) =
                (offset.dot(me.facing) / self.berth.0, offset.dot(Vec3::Y.cross(me.facing)) / self.berth.1);
            let is_in_the_way = (0.0..1.0).contains(&ahead) && aside.abs() < 1.0;
            if is_in_the_way { (1.0 - ahead).min(1.0 - aside.abs()).copysign(aside) } else { 0.0 }
        });
        threats.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
    }
}
