//! The player's body on Rapier's character controller.
//!
//! The capsule floats a step above the feet, and a ray finds the ground. So the controller only ever
//! slides along walls, which spares its autostep, its jitter on flat ground and its loose slope limit.

use breakwater_core::geometry::Surroundings;
use glam::Vec3;
use rapier3d::control::{CharacterCollision, CharacterLength, KinematicCharacterController};
use rapier3d::prelude::{Capsule, ColliderHandle, Pose};

use super::crossing::LinkRide;
use crate::TICK;
use crate::arena::physics::{LOOSE, Physics, RAILING, SOLID};
use crate::tuning::Walker;

/// The gap that the controller keeps round the capsule, in metres.
const SKIN: f32 = 0.01;
/// Metres a second.
const FASTEST_FALL: f32 = 30.0;
/// Metres past a rim at which a body that hangs over it has its footing.
const TOEHOLD: f32 = 0.04;

/// A walking body. It is plain data, so it can be copied and tried out.
#[derive(Clone, Copy, Debug)]
pub struct Motor {
    /// The feet.
    pub pos: Vec3,
    /// Eased toward what is wished; its Y is the speed of a fall.
    pub velocity: Vec3,
    /// Whether something holds it up.
    pub grounded: bool,
    /// Where it last stood on ground that was not too steep.
    pub footing: Vec3,
    /// The last thing that it walked into this tick.
    pub(crate) touched: Option<ColliderHandle>,
    pub(crate) crossing: Option<LinkRide>,
}

#[derive(Clone, Copy)]
struct GroundHit {
    height: f32,
    /// The level direction down it, if it is too steep to stand on.
    downhill: Option<Vec3>,
}

impl Motor {
    pub fn new(pos: Vec3) -> Self {
        Self { pos, velocity: Vec3::ZERO, grounded: true, footing: pos, touched: None, crossing: None }
    }

    /// Moves for a tick toward the level velocity `wish`. `platform` is the height of a lift below.
    pub fn step(&mut self, wish: Vec3, platform: Option<f32>, physics: &Physics, walker: &Walker) {
        let level = self.velocity.with_y(0.0).move_towards(wish.with_y(0.0), walker.acceleration * TICK);
        self.velocity = level.with_y(self.velocity.y);
        self.touched = None;
        let body = Probe { physics, walker, platform };
        let ground = self.walk(level * TICK, &body);
        self.settle(ground, &body);
    }

    /// Whether it is on a ladder, in a jump or in a teleporter.
    pub fn is_crossing(&self) -> bool {
        self.crossing.is_some()
    }

    /// Takes a level stride, and returns the ground within a step of where it ends.
    fn walk(&mut self, mut stride: Vec3, body: &Probe) -> Option<GroundHit> {
        for _ in 0..2 {
            let there = self.pos + body.stride(self.pos, stride, &mut self.touched);
            let ground = body.ground(there);
            let rise = ground.map_or(0.0, |ground| ground.height - self.pos.y);
            // A steep face can be scrambled up as far as a step, as the navmesh assumes.
            let too_high = self.pos.y + rise > self.footing.y + body.walker.step;
            match ground.and_then(|ground| ground.downhill) {
                Some(downhill) if rise > 0.0 && too_high => {
                    stride -= downhill * (stride.dot(downhill) - SKIN / 10.0)
                }
                _ if !body.has_headroom(there, rise) => break,
                _ => {
                    self.pos = there;
                    return ground;
                }
            }
        }
        body.ground(self.pos)
    }

    /// Stands on the ground, slides down it or falls.
    fn settle(&mut self, ground: Option<GroundHit>, body: &Probe) {
        let fall = (self.velocity.y - body.walker.gravity * TICK).max(-FASTEST_FALL);
        let Some(ground) = ground.filter(|ground| self.grounded || ground.height >= self.pos.y + fall * TICK)
        else {
            let moved = body.slide(self.pos, Vec3::Y * fall * TICK, true, |_| {});
            self.pos += moved;
            self.velocity.y = moved.y.min(0.0) / TICK;
            self.grounded = false;
            return;
        };
        (self.pos.y, self.velocity.y, self.grounded) = (ground.height, 0.0, true);
        match ground.downhill {
            None => self.footing = self.pos,
            Some(downhill) if self.pos.y < self.footing.y - body.walker.step => {
                let climb = self.velocity.dot(downhill).min(0.0);
                self.velocity -= downhill * climb;
                self.pos += body.stride(self.pos, downhill * body.walker.slide_speed * TICK, &mut None);
            }
            Some(_) => {}
        }
    }
}

/// The body's shape, and the world that it is tried against.
struct Probe<'a> {
    physics: &'a Physics,
    walker: &'a Walker,
    platform: Option<f32>,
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
    fn stride(&self, feet: Vec3, stride: Vec3, touched: &mut Option<ColliderHandle>) -> Vec3 {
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

    fn slide(&self, feet: Vec3, way: Vec3, slide: bool, met: impl FnMut(CharacterCollision)) -> Vec3 {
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

    fn has_headroom(&self, feet: Vec3, rise: f32) -> bool {
        let head = feet + Vec3::Y * self.ends().1;
        rise <= SKIN || self.physics.cast_ball(head, Vec3::Y, rise, self.radius() / 2.0, SOLID).is_none()
    }

    /// The ground within a step above or below `feet`.
    fn ground(&self, feet: Vec3) -> Option<GroundHit> {
        let (low, _) = self.ends();
        let (from, step) = (feet + Vec3::Y * low, self.walker.step);
        let below = |from: Vec3, reach: f32| {
            let hit = self.physics.cast_ray(from, Vec3::NEG_Y, reach, SOLID)?;
            let steep = hit.normal.y < (self.walker.slope + 1.0).to_radians().cos();
            let downhill = steep.then(|| hit.normal.with_y(0.0).normalize());
            Some(GroundHit { height: from.y - hit.distance, downhill })
        };
        let underfoot = below(from, low + step);
        // With nothing under its middle, the body still bridges any crack that the capsule would stick in,
        // and hangs over a ledge. The ball only finds the rim: its own measures are too rough to stand on.
        let bridged = || {
            let radius = self.radius() + SKIN / 2.0;
            let hit = self.physics.cast_ball(from, Vec3::NEG_Y, low + step - radius, radius, SOLID)?;
            let rim = from - hit.normal.with_y(0.0) * (radius + TOEHOLD);
            // A wall that the ball only grazed has no rim: the ray would start inside it.
            let ground = below(rim, low + step).filter(|_| self.physics.in_sight(from, rim));
            ground.filter(|rim| rim.downhill.is_none() && rim.height <= feet.y + step)
        };
        let lift = self.platform.filter(|height| (height - feet.y).abs() <= step);
        let lift = lift.map(|height| GroundHit { height, downhill: None });
        underfoot.or_else(bridged).into_iter().chain(lift).max_by(|a, b| a.height.total_cmp(&b.height))
    }
}

#[cfg(test)]
mod tests {
    use breakwater_core::level::{Level, Models};

    use super::*;
    use crate::{Data, Tuning};

    /// Where a body ends after two seconds of walking east over a floor and `scenery`.
    fn walk_east(scenery: &str) -> Motor {
        let text = format!(
            "Level(version: 1, ground: [(outline: [(-3, -9), (9, -9), (9, 9), (-3, 9)])], {scenery})"
        );
        let level = Level::parse("test", &text, None, &Models::new()).unwrap();
        let walker = Tuning::load(&Data::default()).unwrap().rules.walker;
        let physics = Physics::new(&Physics::colliders(&level), walker.gravity);
        let mut motor = Motor::new(Vec3::ZERO);
        for _ in 0..60 {
            motor.step(Vec3::X * 3.0, None, &physics, &walker);
        }
        motor
    }

    #[test]
    fn it_climbs_a_low_step_and_not_a_high_one() {
        let block = |height| walk_east(&format!("parts: [(at: (6, 0, 0), size: (8, {height}, 8))]")).pos;
        assert!(block(0.55).x > 5.0 && (block(0.55).y - 0.55).abs() < 0.01);
        assert!(block(0.7).x < 2.0 && block(0.7).y < 0.01);
    }

    #[test]
    fn it_climbs_forty_degrees_and_not_fifty_five() {
        let ramp = |rise| {
            walk_east(&format!("runs: [(shape: ramp, from: (1, 0, 0), to: (8, {rise}, 0), width: 8)]")).pos
        };
        assert!(ramp(5.9).y > 3.5);
        assert!(ramp(10.0).y < 0.7);
    }

    #[test]
    fn it_slides_along_a_slanted_wall() {
        let motor =
            walk_east("runs: [(shape: wall, from: (0, 0, -2), to: (8, 0, 6), width: 0.3, height: 2)]");
        assert!(motor.pos.x > 3.0 && motor.pos.z > 1.5, "{motor:?}");
    }

    #[test]
    fn it_stops_at_a_low_ceiling() {
        assert!(walk_east("parts: [(at: (6, 1.5, 0), size: (8, 1, 8))]").pos.x < 2.0);
    }
}
