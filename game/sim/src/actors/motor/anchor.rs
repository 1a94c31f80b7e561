//! Makes the motor agree with the navmesh.
//!
//! The two are built for one body, but one is a capsule among triangles and the other is made from voxels,
//! so near any limit they differ. Three rules settle that, each in the navmesh's favour:
//!
//! - Where the mesh leads on and the capsule is stopped, as on steep stairs, the body goes on. That can take
//!   it into a nook with too narrow a mouth, so it may also squeeze back to mesh that it can see.
//! - The body has an anchor, a place on the mesh that slides along with it. It does not walk out of a
//!   machine's reach of that place, nor onto mesh that machines cannot get to from there.
//! - A fall is never refused. If it ends on a perch with no mesh, the body slips off.

use std::f32::consts::TAU;

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Keys;
use breakwater_core::nav::NavPoint;
use glam::{Vec3, Vec3Swizzles};

use super::Motor;
use super::probe::{GroundHit, Probe, Support};
use crate::TICK;

/// Metres from its anchor that the body may stand, both across and up or down. That is enough to hang over
/// any ledge, and less than a claw reaches.
const LEASH: f32 = 0.98;
/// Metres across within which the body counts as on the mesh. It is slimmer than the mesh's own body.
const ON_MESH: f32 = 0.2;
/// Metres up or down within which it does, since the mesh turns stairs into ramps.
const SAME_FLOOR: f32 = 0.4;
/// Metres ahead that the mesh must be open, for the body to go on against the physics.
const LOOK_AHEAD: f32 = 0.3;
/// To squeeze out of a nook, the body must push toward the mesh within the angle of this cosine.
const SQUEEZE_SQUARELY: f32 = 0.8;

fn is_within(place: NavPoint, feet: Vec3, across: f32, up: f32) -> bool {
    place.pos.xz().distance(feet.xz()) <= across && (place.pos.y - feet.y).abs() <= up
}

impl Probe<'_> {
    /// The nearest place on the mesh within the leash, unless it is behind a wall.
    fn mesh_near(&self, feet: Vec3) -> Option<NavPoint> {
        self.mesh.snap(feet, LEASH).filter(|place| self.is_open_between(feet, place.pos))
    }

    /// A level direction in which there is lower ground to fall to.
    fn way_down(&self, feet: Vec3) -> Option<Vec3> {
        const DIRECTIONS: u8 = 8;
        let angles = (0..DIRECTIONS).map(|index| f32::from(index) * TAU / f32::from(DIRECTIONS));
        angles.map(|angle| Vec3::new(libm::cosf(angle), 0.0, libm::sinf(angle))).find(|&way| {
            let (beside, step) = (feet + way * LEASH, self.walker.step);
            let floor = self.physics.hit(beside + Vec3::Y * step, Vec3::NEG_Y, f32::MAX);
            floor.is_some_and(|floor| floor.distance > 2.0 * step) && self.is_open_between(feet, beside)
        })
    }
}

impl Motor {
    /// Gives a body that has none an anchor, if there is mesh on its own floor. On a perch it starts to slip.
    pub(super) fn find_anchor(&mut self, body: &Probe) {
        let way = self.slipping.take();
        if self.anchor.is_some() || !self.grounded || body.platform.is_some() {
            return;
        }
        match body.mesh_near(self.pos) {
            Some(place) => {
                self.anchor = Some(place).filter(|&place| is_within(place, self.pos, LEASH, SAME_FLOOR))
            }
            None if self.pos == self.footing => {
                let is_open = |way: &Vec3| body.is_open_between(self.pos, self.pos + *way * LEASH);
                self.slipping = way.filter(is_open).or_else(|| body.way_down(self.pos));
            }
            None => {}
        }
    }

    /// Takes `stride` over the mesh, if the physics stopped it where the mesh goes on. Returns the ground.
    pub(super) fn follow_mesh(&mut self, before: &Motor, stride: Vec3, body: &Probe) -> Option<GroundHit> {
        let (heading, length) = stride.normalize_and_length();
        let is_stopped = length > TICK / 10.0 && (self.pos - before.pos).dot(heading) < length / 2.0;
        let is_on_mesh =
            |anchor: &NavPoint| is_within(*anchor, before.pos, ON_MESH, body.walker.step + SAME_FLOOR);
        let anchor = self.anchor.filter(|anchor| is_stopped && is_on_mesh(anchor))?;
        let ahead = body.mesh.slide(anchor, anchor.pos + heading * LOOK_AHEAD);
        if (ahead.pos - anchor.pos).dot(heading) < 0.75 * LOOK_AHEAD || body.meets_barrel(before.pos, stride)
        {
            return None;
        }
        let place = body.mesh.slide(anchor, anchor.pos + stride).pos;
        let height = body.ground(place).map_or(place.y, |ground| ground.height);
        self.pos = before.pos.move_towards(place.with_y(before.pos.y), length).with_y(height);
        self.grounded = true;
        Some(GroundHit { height, downhill: None, support: Support::Underfoot })
    }

    /// Takes `stride` back toward the mesh, if the physics holds the body fast beside it. Returns the ground.
    pub(super) fn squeeze_out(&mut self, before: &Motor, stride: Vec3, body: &Probe) -> Option<GroundHit> {
        let (from, (heading, length)) = (before.pos, stride.normalize_and_length());
        let is_held = before.grounded && length > TICK / 10.0 && self.pos.distance(from) < length / 10.0;
        let anchor = self.anchor.filter(|&anchor| is_held && !is_within(anchor, from, ON_MESH, LEASH))?;
        let place = body.mesh.slide(anchor, from + heading * LEASH).pos;
        let (way, distance) = (place - from).with_y(0.0).normalize_and_length();
        let (stride, knee) = (way * length.min(distance), Vec3::Y * body.walker.step);
        let is_clear = way.dot(heading) > SQUEEZE_SQUARELY
            && (place.y - from.y).abs() <= SAME_FLOOR
            && body.physics.in_sight(from + knee, place + knee)
            && body.is_open_between(from, place)
            && !body.meets_barrel(from, stride);
        is_clear.then(|| {
            self.pos = from + stride;
            GroundHit { height: from.y, downhill: None, support: Support::Underfoot }
        })
    }

    /// Brings the anchor along after a move from `before`. If the move must be undone, the error is the level
    /// direction that is barred.
    pub(super) fn move_anchor(
        &mut self,
        before: &Motor,
        ground: Option<GroundHit>,
        body: &Probe,
    ) -> Result<(), Vec3> {
        let (Some(anchor), mesh, step) = (self.anchor, body.mesh, body.walker.step) else { return Ok(()) };
        let held = mesh.slide(anchor, self.pos);
        self.anchor = Some(held);
        // A body in the air is judged by where it is about to land.
        let Some(ground) = ground else { return Ok(()) };
        let feet = if self.grounded { self.pos } else { self.pos.with_y(ground.height) };
        if is_within(held, feet, ON_MESH, step + SAME_FLOOR) {
            return Ok(());
        }
        let is_leashed = is_within(held, feet, LEASH, LEASH);
        let is_falling = !before.grounded || !self.grounded || ground.downhill.is_some();
        if feet.y < held.pos.y - step && (is_falling || !is_leashed) || ground.support == Support::Lift {
            self.anchor = self.anchor.filter(|_| !self.grounded);
            return Ok(());
        }
        let leads_to = |place| mesh.reachable(held, place, Keys::ALL);
        let (outward, distance) = (feet - held.pos).with_y(0.0).normalize_and_length();
        // Not from `held`, by which any step along the mesh's edge would seem to be a step toward it.
        let distance_before = || before.pos.xz().distance(mesh.slide(anchor, before.pos).pos.xz());
        match body.mesh_near(feet) {
            Some(place)
                if is_within(place, feet, distance, SAME_FLOOR)
                    && place.pos.y >= held.pos.y - step
                    && !leads_to(place) =>
            {
                return Err(outward);
            }
            Some(place) if is_within(place, feet, ON_MESH, SAME_FLOOR) => self.anchor = Some(place),
            _ if is_leashed => {}
            Some(place) if leads_to(place) => self.anchor = Some(place),
            // Going down a steep face is the start of a fall.
            _ if ground.downhill.is_some() && feet.y < before.pos.y => {}
            // An obstacle that has come may have moved the anchor away. The body is free to go back to it.
            _ if before.grounded && distance < distance_before() => {}
            _ => return Err(outward),
        }
        Ok(())
    }
}
