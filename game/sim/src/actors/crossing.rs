//! How a [`Motor`] uses ladders, jump pads, teleporters and lifts.

use breakwater_core::level::{Link, LinkKind};
use glam::{Vec3, Vec3Swizzles};

use crate::{Motor, TICK};

/// A body must push this squarely at a ladder to climb it, as the cosine of the angle.
const SQUARELY: f32 = 0.5;
/// Metres beyond a lift's platform that still count as on it, to bridge the gap to its landing.
const LIFT_SILL: f32 = 0.3;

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
