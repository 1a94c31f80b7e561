//! How a [`Motor`] uses ladders, jump pads, teleporters and lifts, and vaults where the navmesh jumps.

use breakwater_core::level::{Keys, Link, LinkKind};
use breakwater_core::nav::NavMesh;
use glam::{Vec3, Vec3Swizzles};

use crate::{Motor, Physics, TICK};

/// A body must push this squarely at a ladder to climb it, as the cosine of the angle.
const SQUARELY: f32 = 0.5;
/// Metres beyond a lift's platform that still count as on it, to bridge the gap to its landing.
const LIFT_SILL: f32 = 0.3;
/// To vault, a body must be within this many metres of where the navmesh jumps from,
const VAULT_REACH: f32 = 0.4;
/// pushing that way within the angle of this cosine,
const VAULT_SQUARELY: f32 = 0.9;
/// and at this many metres a second, which is faster than sneaking: one who creeps up to cover stays behind it.
const VAULT_SPEED: f32 = 3.5;

/// A body on its way along a link.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LinkRide {
    pub link: Link,
    backward: bool,
    progress: f32,
}

impl LinkRide {
    /// The crossing that a body begins by standing at `pos` and wishing to go along `wish`.
    pub fn begin(links: &[Link], pos: Vec3, wish: Vec3, reach: f32) -> Option<Self> {
        let at = |end: Vec3| pos.xz().distance(end.xz()) <= reach && (pos.y - end.y).abs() <= reach;
        links.iter().find_map(|&link| {
            let push = wish.xz().normalize_or_zero().dot((link.to - link.from).xz().normalize_or_zero());
            let backward = match link.kind {
                LinkKind::JumpPad | LinkKind::Teleporter if at(link.from) => false,
                LinkKind::Ladder if at(link.from) && push > SQUARELY => false,
                LinkKind::Ladder if at(link.to) && push < -SQUARELY => true,
                _ => return None,
            };
            Some(Self { link, backward, progress: 0.0 })
        })
    }

    /// The navmesh's jump that a body has run at in its last step, from `before`, and been stopped. A lip of rock
    /// can be a step high by the mesh's measure and a little more by the capsule's.
    pub fn vault(motor: &Motor, before: Vec3, mesh: &NavMesh, physics: &Physics) -> Option<Self> {
        let (heading, speed) = motor.velocity.xz().normalize_and_length();
        let is_stopped = (motor.pos - before).xz().dot(heading) < speed * TICK / 3.0;
        let is_at_barrel = motor.touched.is_some_and(|collider| physics.is_loose(collider));
        let anchor =
            motor.anchor.filter(|_| motor.grounded && speed > VAULT_SPEED && is_stopped && !is_at_barrel)?;
        let is_ahead = |link: &&Link| {
            link.kind == LinkKind::Drop
                && link.from.distance(anchor.pos) < VAULT_REACH
                && (link.to - link.from).xz().normalize_or_zero().dot(heading) > VAULT_SQUARELY
        };
        // An obstacle may cover either end, and nobody is helped into a trap.
        let is_open = |link: &&Link| {
            !mesh.walk(anchor, link.from).blocked
                && mesh.snap(link.to, 0.1).is_some_and(|landing| mesh.reachable(landing, anchor, Keys::ALL))
        };
        let &link = mesh.links().iter().filter(is_ahead).find(is_open)?;
        Some(Self { link, backward: false, progress: 0.0 })
    }
}

impl Motor {
    /// Carries the body a tick along its link, if it is on one. Returns whether it was.
    pub(crate) fn cross(&mut self) -> bool {
        let Some(mut crossing) = self.crossing else { return false };
        crossing.progress += TICK / crossing.link.seconds();
        let along = if crossing.backward { 1.0 - crossing.progress } else { crossing.progress };
        *self = Motor::new(crossing.link.point(along));
        self.crossing = (crossing.progress < 1.0).then_some(crossing);
        true
    }
}

/// The height of the platform of the lift in whose shaft `pos` lies.
pub(crate) fn platform_under(links: &[Link], pos: Vec3, time: f32) -> Option<f32> {
    let in_shaft = |link: &&Link| (pos - link.from).xz().abs().max_element() <= Link::LIFT_REACH + LIFT_SILL;
    links.iter().filter(|link| link.kind == LinkKind::Lift).find(in_shaft).map(|lift| lift.platform(time).y)
}
