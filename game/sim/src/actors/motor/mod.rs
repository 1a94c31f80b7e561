//! The player's body on Rapier's character controller.
//!
//! The capsule floats a step above the feet, and a ray finds the ground. So the controller only ever
//! slides along walls, which spares its autostep, its jitter on flat ground and its loose slope limit.
//! Where the physics and the navmesh differ, the navmesh decides: see [`anchor`].

mod anchor;
mod probe;

use breakwater_core::nav::{NavMesh, NavPoint};
use glam::Vec3;
use rapier3d::prelude::ColliderHandle;

use self::probe::{GroundHit, Probe, SKIN};
use super::crossing::LinkRide;
use crate::TICK;
use crate::arena::physics::Physics;
use crate::tuning::Walker;

/// Metres a second.
const FASTEST_FALL: f32 = 30.0;
/// A body that two sides of a crack have held for this many ticks climbs out, to its last footing.
const WEDGED_TICKS: u8 = 3;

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
    /// The place on the navmesh that it keeps near; `None` until it has found one.
    pub(crate) anchor: Option<NavPoint>,
    /// The level direction in which it is slipping off something too narrow to stand on.
    pub(crate) slipping: Option<Vec3>,
    wedged_ticks: u8,
    /// The last thing that it walked into this tick.
    pub(crate) touched: Option<ColliderHandle>,
    pub(crate) crossing: Option<LinkRide>,
}

impl Motor {
    pub fn new(pos: Vec3) -> Self {
        Self {
            pos,
            velocity: Vec3::ZERO,
            grounded: true,
            footing: pos,
            anchor: None,
            slipping: None,
            wedged_ticks: 0,
            touched: None,
            crossing: None,
        }
    }

    /// Moves for a tick toward the level velocity `wish`. `platform` is the height of a lift below.
    pub fn step(
        &mut self,
        wish: Vec3,
        platform: Option<f32>,
        physics: &Physics,
        mesh: &NavMesh,
        walker: &Walker,
    ) {
        let body = Probe { physics, mesh, walker, platform };
        // Half of the push is kept, which steers a slip and cannot stop it.
        let wish = self
            .slipping
            .map_or(wish, |way| way * walker.slide_speed + wish.clamp_length_max(walker.slide_speed) / 2.0);
        let level = self.velocity.with_y(0.0).move_towards(wish.with_y(0.0), walker.acceleration * TICK);
        self.velocity = level.with_y(self.velocity.y);
        self.touched = None;
        if self.anchor.is_none() {
            self.find_anchor(&body);
        }
        self.advance(level * TICK, &body);
        self.find_anchor(&body);
    }

    /// Takes as much of a level stride as the physics and the anchor allow, and settles.
    fn advance(&mut self, mut stride: Vec3, body: &Probe) {
        let (before, mut barred) = (*self, Vec3::ZERO);
        for _ in 0..2 {
            let ground = self.walk(stride, body);
            let ground = self
                .follow_mesh(&before, stride, body)
                .or_else(|| self.squeeze_out(&before, stride, body))
                .or(ground);
            self.settle(ground, body);
            let Err(outward) = self.move_anchor(&before, ground, body) else { return };
            // As at a wall, it slides along the limit if it can.
            (*self, barred) = (before, outward);
            stride -= outward * (stride.dot(outward) + SKIN);
        }
        self.velocity = Vec3::Y * self.velocity.y;
        if !self.grounded {
            // It glances off the ground that it may not land on.
            self.pos += body.stride(self.pos, -barred * body.walker.slide_speed * TICK, &mut None);
            self.settle(None, body);
        }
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
            return self.fall(fall, body);
        };
        self.wedged_ticks = 0;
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

    fn fall(&mut self, speed: f32, body: &Probe) {
        let mut is_pinched = false;
        let moved =
            body.slide(self.pos, Vec3::Y * speed * TICK, true, |met| is_pinched |= met.hit.normal1.y < 0.9);
        self.pos += moved;
        (self.velocity.y, self.grounded) = (moved.y.min(0.0) / TICK, false);
        let is_wedged = is_pinched && moved.y > -SKIN / 10.0;
        self.wedged_ticks = if is_wedged { self.wedged_ticks.saturating_add(1) } else { 0 };
        if self.wedged_ticks >= WEDGED_TICKS {
            *self = Self { anchor: self.anchor, ..Self::new(self.footing) };
        }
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
        let tuning = Tuning::load(&Data::default()).unwrap();
        let mesh = NavMesh::bake(&level.triangles(), &[], &tuning.bake_settings()).unwrap();
        let walker = tuning.rules.walker;
        let physics = Physics::new(&Physics::colliders(&level), walker.gravity);
        let mut motor = Motor::new(Vec3::ZERO);
        for _ in 0..60 {
            motor.step(Vec3::X * 3.0, None, &physics, &mesh, &walker);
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
