//! Off-mesh link traversal: a walker's way over a ladder, lift, drop, door, jump pad or teleporter.

use glam::{Vec3, Vec3Swizzles};

use super::Progress;
use super::agent::Agent;
use super::blockage::ring;
use super::body::{BodyState, CrowdBody};
use super::gate::{LinkGate, rest_left, seat};
use super::spatial_hash::FLOOR_GAP;
use super::steering::Steering;
use crate::level::{Link, LinkKind};
use crate::nav::{Crossing, NavMesh, NavPoint};

/// Seconds between two riders who step off a lift.
const OFF_IN_TURN: f32 = 0.4;
/// Seconds before a landing from which others keep off the spot.
const LANDING_NOTICE: f32 = 0.6;
/// The share of a flight by which a walker is in line with its landing place.
const LINED_UP: f32 = 0.7;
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
/// Metres a second above which a move on a link is a teleport, and counts as no velocity.
const TELEPORT_SPEED: f32 = 40.0;
/// Metres from a landing place that is taken at which a free one is looked for, and in how many directions.
const LANDING_RINGS: [f32; 4] = [0.4, 0.9, 1.4, 2.0];
const LANDING_WAYS: usize = 10;
/// Seconds for which a walker is held up in a door before it turns back, and the most that it waits on a ladder
/// or a lift, where it cannot.
const LONGEST_HOLD: f32 = 2.5;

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
    /// Back out of a door that is blocked.
    Back,
}

/// One walker's progress over a link.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transit {
    pub passage: DirectedLink,
    pub pos: Vec3,
    /// Where the walker will stand afterwards.
    pub exit: NavPoint,
    /// Where it stood before.
    entrance: NavPoint,
    /// Seconds for which a body has barred its way.
    held: f32,
    speed: f32,
    leg: Leg,
}

impl Transit {
    /// Steps onto a link from `entrance`.
    pub fn begin(
        passage: DirectedLink,
        entrance: NavPoint,
        exit: NavPoint,
        speed: f32,
        gate: &mut LinkGate,
        time: f32,
    ) -> Self {
        let (DirectedLink { link, forward, .. }, pos) = (passage, entrance.pos);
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
        Self { passage, pos, exit, entrance, held: 0.0, speed: speed.max(link.speed), leg }
    }

    /// Moves on, and returns whether the walker now stands at `exit`.
    fn advance(&mut self, mesh: &NavMesh, time: f32, dt: f32) -> bool {
        let DirectedLink { link, forward, .. } = self.passage;
        match &mut self.leg {
            Leg::Along { progress, offset } => {
                *progress += dt / link.seconds();
                let t = progress.min(1.0);
                let landing = self.exit.pos - self.passage.point(1.0);
                let lined_up = if link.kind == LinkKind::Drop { (t / LINED_UP).min(1.0) } else { t };
                self.pos = self.passage.point(t) + *offset * (1.0 - t * 2.0).max(0.0) + landing * lined_up;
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
            Leg::Back => {
                self.pos = self.pos.move_towards(self.exit.pos, self.speed * dt);
                self.pos == self.exit.pos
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
        if self.is_landing() && !self.can_stop() { self.exit.pos } else { self.pos }
    }

    fn is_landing(&self) -> bool {
        let link = &self.passage.link;
        match self.leg {
            Leg::Along { progress, .. } => {
                progress >= if link.kind == LinkKind::Drop { 0.25 } else { 0.5 }
                    && (1.0 - progress) * link.seconds() < LANDING_NOTICE
            }
            Leg::Ride { .. } | Leg::Back => false,
            Leg::Alight { delay } => delay <= 0.0,
        }
    }

    /// Whether it has its feet on something, and so can wait for a body in its way.
    fn can_stop(&self) -> bool {
        matches!(self.passage.link.kind, LinkKind::Door(_) | LinkKind::Ladder | LinkKind::Lift)
    }

    fn is_door(&self) -> bool {
        matches!(self.passage.link.kind, LinkKind::Door(_))
    }
}

impl Steering<'_> {
    /// Moves a walker that is on a link. It is number `me` of the `bodies`.
    pub fn cross(&mut self, agent: &mut Agent, before: Transit, (me, bodies): (usize, &[CrowdBody])) {
        let radius = agent.squeezed;
        let overlapped = |pos: Vec3| {
            bodies.iter().enumerate().filter(move |&(index, body)| {
                body.at.distance_squared(pos.xz()) < (body.radius + radius).powi(2)
                    && (body.height - pos.y).abs() < FLOOR_GAP
                    && index != me
            })
        };
        let mut transit = before;
        // It lands beside a body that will not make room, or has not done so in time.
        let is_taken =
            |pos| overlapped(pos).any(|(_, body)| before.is_landing() || body.state == BodyState::Disc);
        if !transit.is_door() && is_taken(transit.exit.pos) {
            let spots =
                LANDING_RINGS.into_iter().flat_map(|reach| ring(before.exit.pos, reach, LANDING_WAYS));
            let mut places = spots.map(|spot| self.mesh.slide(before.exit, spot));
            transit.exit = places.find(|place| overlapped(place.pos).next().is_none()).unwrap_or(before.exit);
        }
        let mut landed = transit.advance(self.mesh, self.time, self.dt);
        let step = transit.pos - before.pos;
        let middle = |body: &CrowdBody| Vec3::new(body.at.x, body.height, body.at.y);
        let is_ahead = |(_, body): &(usize, &CrowdBody)| step.dot(middle(body) - before.pos) > 0.0;
        let may_wait = transit.is_door() || transit.can_stop() && transit.held < LONGEST_HOLD;
        if let Some((index, body)) = may_wait.then(|| overlapped(transit.pos).find(is_ahead)).flatten() {
            if transit.passage.link.kind == LinkKind::Lift {
                // The platform does not wait, so a rider slides round the body.
                let toward = (middle(body) - before.pos).with_y(0.0).normalize_or_zero();
                transit.pos -= toward * step.dot(toward).max(0.0);
                landed &= matches!(transit.leg, Leg::Ride { .. });
            } else {
                (transit, landed) = (Transit { exit: transit.exit, ..before }, false);
            }
            // A seat that is taken is no reason to hurry.
            transit.held += if matches!(transit.leg, Leg::Ride { .. }) { 0.0 } else { self.dt };
            agent.presses = Some((index, step.xz().normalize_or_zero()));
            if transit.is_door() && transit.held > LONGEST_HOLD && !matches!(transit.leg, Leg::Back) {
                (transit.leg, transit.exit) = (Leg::Back, transit.entrance);
            }
        } else if transit.is_door() {
            transit.held = 0.0;
        }
        self.gates[transit.passage.index].occupy(self.time);
        let velocity = (transit.pos - before.pos) / self.dt;
        agent.velocity = if velocity.length() > TELEPORT_SPEED { Vec3::ZERO } else { velocity };
        (agent.place, agent.crossing) = (transit.exit, (!landed).then_some(transit));
        agent.progress = Progress::Crossing;
        if landed {
            agent.velocity = agent.velocity.with_y(0.0).clamp_length_max(agent.top_speed);
            if matches!(transit.leg, Leg::Back) {
                agent.route.clear();
                agent.needs_search = true;
                self.give_up(agent);
            }
        }
    }
}
