//! How the player bot gets across each kind of link, with nothing but the stick.

use breakwater_core::level::{Link, LinkKind};
use glam::{Vec3, Vec3Swizzles};

use crate::Motor;

/// Seconds beyond a link's own after which it is given up.
const GRACE: f32 = 3.0;
/// Seconds beyond a drop's own after which a body that is still on the ledge runs at it.
const TEETERING: f32 = 0.5;
/// Seconds for which a lift must still be resting for it to step on.
const BOARDING: f32 = 0.8;
/// Metres of height within which a lift is at a landing.
const LEVEL: f32 = 0.2;
/// Metres from the exit of a door or a leap at which it has been crossed.
const ARRIVED: f32 = 0.4;

/// A link that is being crossed.
#[derive(Clone, Copy, Debug)]
pub(super) struct LinkAttempt {
    link: Link,
    reversed: bool,
    /// Where the path goes on, on the mesh.
    exit: Vec3,
    deadline: f32,
    /// Whether the link has taken hold of the body.
    carried: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Push {
    Go(Vec3),
    /// The lift is not here.
    Wait,
    Done,
}

impl LinkAttempt {
    pub fn new(link: Link, reversed: bool, exit: Vec3, now: f32) -> Self {
        Self { link, reversed, exit, deadline: now + link.seconds() + GRACE, carried: false }
    }

    /// Metres from its entrance at which the link takes over from the path.
    pub fn approach(&self) -> f32 {
        match self.link.kind {
            LinkKind::Lift if !self.reversed => 2.0 * Link::LIFT_REACH,
            LinkKind::Door(_) | LinkKind::Drop | LinkKind::Lift => 0.5,
            _ => 1.9,
        }
    }

    /// The link's exit, if feet at `pos` have got there.
    pub fn exit_near(&self, pos: Vec3) -> Option<Vec3> {
        (self.exit.distance(pos) < ARRIVED).then_some(self.exit)
    }

    /// `reach` is how near a body must be to the end of a ladder.
    pub fn push(&mut self, motor: &Motor, now: f32, reach: f32) -> Push {
        let Link { kind, from, to, .. } = self.link;
        let (entrance, far_end) = if self.reversed { (to, from) } else { (from, to) };
        let toward = |place: Vec3| Push::Go(((place - motor.pos).with_y(0.0) / 0.6).clamp_length_max(1.0));
        let is_at = |place: Vec3, metres: f32| place.xz().distance(motor.pos.xz()) < metres;
        let is_level = (motor.pos.y - self.exit.y).abs() < 0.5;
        match kind {
            _ if motor.is_crossing() => {
                self.carried = true;
                Push::Go(Vec3::ZERO)
            }
            _ if now > self.deadline => Push::Done,
            LinkKind::Lift => self.ride(motor.pos, entrance.y, now),
            LinkKind::Door(_) if is_at(self.exit, ARRIVED) => Push::Done,
            // Over a gap it is level with the far side from the start.
            LinkKind::Drop
                if is_level && motor.grounded && (from.y - to.y > 1.0 || is_at(self.exit, ARRIVED)) =>
            {
                Push::Done
            }
            // Easing toward a landing that is right below can leave it standing on the rim.
            LinkKind::Drop if motor.grounded && !is_level && now > self.deadline - GRACE + TEETERING => {
                Push::Go((to - from).with_y(0.0).normalize_or_zero())
            }
            LinkKind::Door(_) | LinkKind::Drop => toward(self.exit),
            _ if self.carried => Push::Done,
            LinkKind::Ladder if is_at(entrance, reach * 0.8) => {
                Push::Go((far_end - entrance).with_y(0.0).normalize_or_zero())
            }
            _ => toward(entrance),
        }
    }

    fn ride(&mut self, pos: Vec3, landing: f32, now: f32) -> Push {
        let rests_here = |time| (self.link.platform(time).y - landing).abs() < LEVEL;
        let toward = |place: Vec3| {
            let offset = (place - pos).with_y(0.0);
            if offset.length() < 0.3 { Vec3::ZERO } else { offset.clamp_length_max(1.0) }
        };
        if !self.carried {
            self.carried = rests_here(now) && rests_here(now + BOARDING);
            self.deadline = now + self.link.wait + self.link.seconds() + GRACE;
        }
        let has_arrived = (pos.y - self.exit.y).abs() < LEVEL + 0.2;
        match (self.carried, has_arrived) {
            (false, _) => Push::Wait,
            (true, false) => Push::Go(toward(self.link.from)),
            (true, true) if toward(self.exit) == Vec3::ZERO => Push::Done,
            (true, true) => Push::Go(toward(self.exit)),
        }
    }
}
