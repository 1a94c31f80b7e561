//! Off-mesh link traversal: a walker's way over a ladder, lift, drop, door, jump pad or teleporter.

use glam::{Vec3, Vec3Swizzles};

use super::gate::{LinkGate, rest_left, seat};
use crate::level::{Link, LinkKind};
use crate::nav::{Crossing, NavMesh, NavPoint};

/// Seconds between two riders who step off a lift.
const OFF_IN_TURN: f32 = 0.4;
/// Seconds before a landing from which others keep off the spot.
const LANDING_NOTICE: f32 = 0.3;
/// Metres from its own edge to the entrance at which a walker waits.
const WAIT_CLEAR: f32 = 1.1;
/// The same at the foot of a lift, as a multiple of [`Link::LIFT_REACH`]: just past the platform's corners.
const WAIT_CLEAR_OF_LIFT: f32 = 1.45;
/// Metres from the entrance, or from the edge of a lift's platform, within which a walker may step on.
const ENTER_WITHIN: f32 = 0.5;
const BOARD_WITHIN: f32 = 0.3;
/// The headway between two who enter a link: this many metres of walking, and at least this many seconds.
const HEADWAY_METRES: f32 = 1.2;
const LEAST_HEADWAY: f32 = 0.45;
/// Seconds between two who board a lift.
const LIFT_HEADWAY: f32 = 0.25;

/// A link, and the direction in which a path takes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct DirectedLink {
    pub index: usize,
    pub link: Link,
    /// From `from` to `to`.
    pub forward: bool,
}

impl DirectedLink {
    pub fn new(mesh: &NavMesh, crossing: Crossing) -> Self {
        Self { index: crossing.link, link: mesh.links()[crossing.link], forward: !crossing.reversed }
    }

    fn at_lift_foot(&self) -> bool {
        self.link.kind == LinkKind::Lift && self.forward
    }

    /// Metres from the entrance at which to wait for one's turn, out of the way of those who arrive.
    pub fn waiting_distance(&self, radius: f32) -> f32 {
        radius + if self.at_lift_foot() { Link::LIFT_REACH * WAIT_CLEAR_OF_LIFT } else { WAIT_CLEAR }
    }

    /// Metres from the entrance within which a walker may step on.
    pub fn entering_distance(&self) -> f32 {
        if self.at_lift_foot() { Link::LIFT_REACH + BOARD_WITHIN } else { ENTER_WITHIN }
    }

    fn point(&self, progress: f32) -> Vec3 {
        self.link.point(if self.forward { progress } else { 1.0 - progress })
    }
}

/// The part of a crossing that a walker is in.
#[derive(Clone, Copy, Debug)]
enum Leg {
    /// Along [`Link::point`], fading out the `offset` at which the walker stepped on.
    Along { progress: f32, offset: Vec3 },
    /// To a seat on the platform, and with it to the other floor.
    Ride { seat: Vec3, delay: f32 },
    /// From the platform to the landing, after `delay` seconds.
    Alight { delay: f32 },
}

/// One walker's progress over a link.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transit {
    pub passage: DirectedLink,
    pub pos: Vec3,
    /// Where the walker will stand afterwards.
    pub exit: NavPoint,
    speed: f32,
    leg: Leg,
}

impl Transit {
    /// Steps onto a link from `pos`.
    pub fn begin(
        passage: DirectedLink,
        pos: Vec3,
        exit: NavPoint,
        speed: f32,
        gate: &mut LinkGate,
        time: f32,
    ) -> Self {
        let DirectedLink { link, forward, .. } = passage;
        let headway = if link.kind == LinkKind::Lift {
            LIFT_HEADWAY
        } else {
            (HEADWAY_METRES / speed).max(LEAST_HEADWAY)
        };
        let aboard = gate.enter(forward, time, headway);
        let leg = match link.kind {
            LinkKind::Lift => {
                Leg::Ride { seat: seat(&link, forward, aboard), delay: aboard as f32 * OFF_IN_TURN }
            }
            _ => Leg::Along { progress: 0.0, offset: pos - passage.point(0.0) },
        };
        Self { passage, pos, exit, speed: speed.max(link.speed), leg }
    }

    /// Moves on, and returns whether the walker now stands at `exit`.
    pub fn advance(&mut self, mesh: &NavMesh, time: f32, dt: f32) -> bool {
        let DirectedLink { link, forward, .. } = self.passage;
        match &mut self.leg {
            Leg::Along { progress, offset } => {
                *progress += dt / link.seconds();
                let t = progress.min(1.0);
                let landing = self.exit.pos - self.passage.point(1.0);
                self.pos = self.passage.point(t) + *offset * (1.0 - t * 2.0).max(0.0) + landing * t;
                t >= 1.0
            }
            &mut Leg::Ride { seat, delay } => {
                let platform = link.platform(time);
                self.pos = self.pos.with_y(platform.y).move_towards(platform + seat, self.speed * dt);
                if rest_left(&link, !forward, time).is_none() {
                    return false;
                }
                if forward {
                    self.leg = Leg::Alight { delay };
                } else {
                    // At the foot the platform lies on the mesh, so all walk off at once.
                    self.exit = mesh.slide(self.exit, self.pos);
                }
                !forward
            }
            Leg::Alight { delay } => {
                *delay -= dt;
                if *delay <= 0.0 {
                    self.pos = self.pos.move_towards(self.exit.pos, self.speed * dt);
                }
                self.pos == self.exit.pos
            }
        }
    }

    /// The spot that others must keep off.
    pub fn claim(&self) -> Vec3 {
        let landing = match self.leg {
            Leg::Along { progress, .. } => {
                progress >= 0.5 && (1.0 - progress) * self.passage.link.seconds() < LANDING_NOTICE
            }
            Leg::Ride { .. } => false,
            Leg::Alight { delay } => {
                delay <= 0.0 && self.pos.xz().distance(self.exit.pos.xz()) < self.speed * LANDING_NOTICE / 2.0
            }
        };
        if landing { self.exit.pos } else { self.pos }
    }
}
