//! What the motor asks of the physics: how far the body gets, and what it stands on.

use breakwater_core::geometry::Surroundings;
use breakwater_core::nav::NavMesh;
use glam::Vec3;
use rapier3d::control::{CharacterCollision, CharacterLength, KinematicCharacterController};
use rapier3d::prelude::{Capsule, ColliderHandle, Pose};

use crate::TICK;
use crate::arena::physics::{LOOSE, Physics, RAILING, SOLID};
use crate::tuning::Walker;

/// The gap that the controller keeps round the capsule, in metres.
pub(super) const SKIN: f32 = 0.01;
/// Metres past a rim at which a body that hangs over it has its footing.
const TOEHOLD: f32 = 0.04;

#[derive(Clone, Copy)]
pub(super) struct GroundHit {
    pub height: f32,
    /// The level direction down it, if it is too steep to stand on.
    pub downhill: Option<Vec3>,
    pub support: Support,
}

/// What holds a body up.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Support {
    Underfoot,
    /// The edge of a ledge or a crack, with nothing under the body's middle.
    Rim,
    Lift,
}

/// The body's shape, and the world that it is tried against.
pub(super) struct Probe<'a> {
    pub physics: &'a Physics,
    pub mesh: &'a NavMesh,
    pub walker: &'a Walker,
    pub platform: Option<f32>,
}

impl Probe<'_> {
    /// A little slimmer than the navmesh's body, so that it fits wherever a path leads.
    fn radius(&self) -> f32 {
        self.walker.radius - self.walker.slack
    }

    /// The heights above the feet of the centres of the capsule's two ends.
    fn ends(&self) -> (f32, f32) {
        (self.walker.step + self.radius(), self.walker.height - self.walker.slack - self.radius())
    }

    /// How far the body at `feet` gets along a level `stride`, sliding along what it meets.
    pub fn stride(&self, feet: Vec3, stride: Vec3, touched: &mut Option<ColliderHandle>) -> Vec3 {
        let mut wall = Vec3::ZERO;
        let moved = self.slide(feet, stride, true, |collision| {
            (*touched, wall) =
                (Some(collision.handle), collision.hit.normal1.with_y(0.0).normalize_or_zero());
        });
        if moved.y.abs() < SKIN / 10.0 {
            return moved.with_y(0.0);
        }
        // The round end would duck under a lintel or ride over a sill, where the feet cannot follow.
        let along = stride - wall * (stride.dot(wall).min(0.0) - SKIN / 10.0);
        self.slide(feet, along, false, |_| {})
    }

    pub fn slide(&self, feet: Vec3, way: Vec3, slide: bool, met: impl FnMut(CharacterCollision)) -> Vec3 {
        let controller = KinematicCharacterController {
            slide,
            offset: CharacterLength::Absolute(SKIN),
            max_slope_climb_angle: 0.0,
            min_slope_slide_angle: 0.0,
            snap_to_ground: None,
            ..KinematicCharacterController::default()
        };
        let (low, high) = self.ends();
        let capsule = Capsule::new_y((high - low) / 2.0, self.radius());
        let centre = Pose::from_translation(feet + Vec3::Y * (low + high) / 2.0);
        let obstacles = self.physics.among(SOLID | RAILING | LOOSE);
        controller.move_shape(TICK, &obstacles, &capsule, &centre, way, met).translation
    }

    pub fn has_headroom(&self, feet: Vec3, rise: f32) -> bool {
        let head = feet + Vec3::Y * self.ends().1;
        rise <= SKIN || self.physics.cast_ball(head, Vec3::Y, rise, self.radius() / 2.0, SOLID).is_none()
    }

    /// Whether a level `stride` would take the body into a barrel.
    pub fn meets_barrel(&self, feet: Vec3, stride: Vec3) -> bool {
        let (direction, length) = stride.normalize_and_length();
        let from = feet + Vec3::Y * self.ends().0;
        self.physics.cast_ball(from, direction, length + 2.0 * SKIN, self.radius(), LOOSE).is_some()
    }

    /// Whether a line at the height of the hips joins two places.
    pub fn is_open_between(&self, feet: Vec3, other: Vec3) -> bool {
        let hips = Vec3::Y * self.ends().0;
        let (direction, distance) = (other - feet).normalize_and_length();
        distance < SKIN || self.physics.cast_ray(feet + hips, direction, distance, SOLID | RAILING).is_none()
    }

    /// The ground within a step above or below `feet`.
    pub fn ground(&self, feet: Vec3) -> Option<GroundHit> {
        let (low, _) = self.ends();
        let (from, step) = (feet + Vec3::Y * low, self.walker.step);
        let below = |from: Vec3, reach: f32| {
            let hit = self.physics.cast_ray(from, Vec3::NEG_Y, reach, SOLID)?;
            let steep = hit.normal.y < (self.walker.slope + 0.2).to_radians().cos();
            let downhill = steep.then(|| hit.normal.with_y(0.0).normalize());
            Some(GroundHit { height: from.y - hit.distance, downhill, support: Support::Underfoot })
        };
        let underfoot = below(from, low + step);
        // With nothing under its middle, the body still bridges any crack that the capsule would stick in,
        // and hangs over a ledge. The ball only finds the rim: its own measures are too rough to stand on.
        let rim_within = |radius: f32| {
            let hit = self
                .physics
                .cast_ball(from, Vec3::NEG_Y, low + step - radius, radius, SOLID)
                .filter(|hit| hit.normal.y > 0.02)?;
            let rim = from - hit.normal.with_y(0.0) * (radius + TOEHOLD);
            // A wall that the ball only grazed has no rim: the ray would start inside it.
            let ground = below(rim, low + step).filter(|_| self.physics.in_sight(from, rim));
            let ground = ground.filter(|rim| rim.downhill.is_none() && rim.height <= feet.y + step)?;
            Some(GroundHit { support: Support::Rim, ..ground })
        };
        // Beside a wall the wider ball finds only that wall.
        let bridged = || [3.0, 0.5].into_iter().find_map(|skins| rim_within(self.radius() + skins * SKIN));
        let lift = self.platform.filter(|height| (height - feet.y).abs() <= step);
        let lift = lift.map(|height| GroundHit { height, downhill: None, support: Support::Lift });
        underfoot.or_else(bridged).into_iter().chain(lift).max_by(|a, b| a.height.total_cmp(&b.height))
    }
}
