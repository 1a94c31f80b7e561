//! Steering: one step of one walker among the others.
//!
//! The path gives a preferred velocity, by the seek and arrive behaviours. Local avoidance changes it, the
//! acceleration is limited, and the result slides along the navmesh. The steps are those of Detour's crowd,
//! but ours moves walkers one after another, so each sees where the earlier ones have gone and no overlap
//! has to be undone.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::agent::{Agent, MoveRequest};
use super::avoidance::{Bypass, free_share, give_way, keep_clear, sidestep};
use super::body::{BodyState, CrowdBody, Neighbour, Priority};
use super::crossing::{DirectedLink, Transit};
use super::gate::LinkGate;
use super::making_room::{Push, way_out};
use super::recovery::STEPS_ASIDE_FOR;
use super::stall::Remedy;
use super::ticket::{NO_TURN, TURN_NUDGED};
use super::{CrowdSettings, Progress, level};
use crate::nav::NavMesh;

/// Metres from its goal at which a walker has arrived.
const ARRIVED: f32 = 0.05;
/// Metres that it may then be nudged before it walks back.
const NUDGE: f32 = 0.25;

/// Seconds over which the others come to see a change in what a walker wants.
const WISH_SMOOTHING: f32 = 0.055;
/// Multiplies its acceleration while a walker gives way.
const GIVE_WAY_ACCELERATION: f32 = 3.0;
/// How fast a nudged walker moves aside, as a share of how fast it backs away.
const NUDGED_ASIDE: f32 = 0.5;

/// Seconds ahead that a walker with a velocity and no goal looks for obstacles.
const STEER_HORIZON: f32 = 0.5;
/// Metres from the goal beyond which the end of a route is not the goal, and a new path is awaited.
const STALE_END: f32 = 0.5;
/// Metres outside its waiting distance at which a walker asks for a link, and inside it at which it backs off.
const ASK_MARGIN: f32 = 0.4;
const BACK_OFF_MARGIN: f32 = 0.2;
/// Metres a second at which it backs off from a link.
const BACK_OFF_SPEED: f32 = 2.0;
/// It looks for standing bodies this many metres ahead, plus this many seconds of walking.
const BYPASS_REACH: f32 = 1.5;
const BYPASS_SECONDS: f32 = 0.4;
/// Seconds past its next turn or stop for which it still predicts collisions.
const PAST_TURN: f32 = 0.2;
/// Metres from its line within which a blocker is passed on the default side.
const DEAD_AHEAD: f32 = 0.02;
/// The share of its step below which a stalled walker is caught on a corner, and the radians by which it turns.
const CAUGHT: f32 = 0.05;
const UNHOOK: f32 = 1.2;

/// What every walker's step needs.
pub(super) struct Steering<'a> {
    pub mesh: &'a NavMesh,
    pub settings: &'a CrowdSettings,
    pub gates: &'a mut [LinkGate],
    pub next_turn: &'a mut u32,
    pub time: f32,
    pub dt: f32,
}

/// The velocity that a walker would have if it were alone.
#[derive(Clone, Copy)]
pub(super) struct PreferredVelocity {
    pub velocity: Vec2,
    /// Metres after which it will turn or stop.
    reach: f32,
    pub progress: Progress,
}

impl PreferredVelocity {
    fn rest(progress: Progress) -> Self {
        Self { velocity: Vec2::ZERO, reach: 0.0, progress }
    }
}

impl Steering<'_> {
    /// Moves a walker that is on the mesh.
    pub fn walk(&mut self, agent: &mut Agent, me: &CrowdBody, near: &[Neighbour]) {
        let nudge = std::mem::take(&mut agent.nudge);
        if agent.holds_ground() {
            return self.brake(agent, near);
        }
        let rests = self.rests(agent);
        let preferred = match agent.request {
            MoveRequest::Stand => PreferredVelocity::rest(Progress::Idle),
            _ if agent.turns.stands_back() => PreferredVelocity::rest(Progress::Waiting),
            _ if rests => PreferredVelocity::rest(Progress::Unreachable),
            MoveRequest::Steer(velocity) => PreferredVelocity {
                velocity,
                reach: velocity.length() * STEER_HORIZON,
                progress: Progress::Moving,
            },
            MoveRequest::GoTo(goal) => self.follow(agent, me, goal, near),
        };
        agent.progress = preferred.progress;
        if agent.crossing.is_some() {
            return;
        }
        let steered = self.steer(agent, me, preferred, near);
        // A dash above the top speed gets more acceleration too, by the square of the ratio.
        let limit = agent.top_speed.max(preferred.velocity.length());
        let boost = (limit.max(me.velocity.length()) / agent.top_speed).powi(2);
        let change = self.settings.acceleration * boost * self.dt;
        let eased = me.velocity.move_towards(steered, change);
        let (yielded, pusher) = give_way(me, eased, self.settings.elbow_room, near);
        let pusher_in_jam = pusher.filter(|pusher| pusher.body.priority.turn != NO_TURN);
        let yielded = if nudge != Vec2::ZERO {
            self.nudged(agent, me, yielded, nudge, near)
        } else if let Some(pusher) = pusher_in_jam {
            let push = Push { away: -pusher.toward, along: pusher.body.wish.normalize_or_zero() };
            way_out(self.mesh, (agent.place, me), yielded, push, near)
        } else {
            yielded
        };
        let wish = if yielded == eased { steered } else { yielded.clamp_length_max(limit) };
        let velocity =
            me.velocity.move_towards(yielded.clamp_length_max(limit), change * GIVE_WAY_ACCELERATION);
        agent.wish = agent.wish.lerp(wish, (self.dt / WISH_SMOOTHING).min(1.0));

        // Priority inheritance: a pushed walker takes its pusher's priority, so a whole queue backs out of a
        // passage.
        agent.borrowed = match pusher.map(|pusher| pusher.body.priority) {
            _ if nudge != Vec2::ZERO => Priority { turn: TURN_NUDGED, rank: 0.0 },
            _ if pusher.is_some_and(|pusher| pusher.body.state == BodyState::Disc) => Priority::OUT_OF_DISC,
            // One that has only borrowed a turn, perhaps from this walker, cannot lend it back.
            Some(priority) if priority.turn == NO_TURN || priority < me.priority => priority.passed_on(),
            _ => Priority::LAST,
        };
        if pusher.is_some() && agent.asked_aside > 0.0 {
            agent.asked_aside = STEPS_ASIDE_FOR;
        }
        let trend = match (agent.request, preferred.progress) {
            (MoveRequest::GoTo(_), Progress::Moving | Progress::Waiting) => {
                agent.route.trend(agent.place.pos)
            }
            _ => preferred.velocity.normalize_or_zero(),
        };
        agent.heading =
            if pusher.is_none_or(|pusher| pusher.body.goes_with(trend)) { trend } else { Vec2::ZERO };

        let before = agent.place.pos;
        self.displace(agent, keep_clear(velocity * self.dt, near), near);
        agent.velocity = (agent.place.pos - before) / self.dt;
        self.recover(agent, (me, trend), preferred, near);
        if nudge != Vec2::ZERO {
            // Or two would push one barrel from both sides for ever.
            agent.presses = None;
        }
    }

    /// Brings a walker that holds its ground to a halt.
    fn brake(&self, agent: &mut Agent, near: &[Neighbour]) {
        let velocity = agent.velocity.xz();
        let boost = (velocity.length() / agent.top_speed).max(1.0).powi(2);
        let velocity = velocity.move_towards(Vec2::ZERO, self.settings.acceleration * boost * self.dt);
        let before = agent.place.pos;
        if !agent.in_hole {
            self.displace(agent, keep_clear(velocity * self.dt, near), near);
        }
        agent.velocity = (agent.place.pos - before) / self.dt;
        (agent.progress, agent.borrowed, agent.wish) = (Progress::Idle, Priority::LAST, Vec2::ZERO);
        agent.forget_stall();
    }

    /// `velocity`, changed to back away from a nudge and out of its line.
    fn nudged(&self, agent: &Agent, me: &CrowdBody, velocity: Vec2, nudge: Vec2, near: &[Neighbour]) -> Vec2 {
        let (away, speed) = nudge.normalize_and_length();
        let lacking = (speed - velocity.dot(away)).max(0.0);
        let aside = away.perp() * NUDGED_ASIDE.copysign(away.perp().dot(me.wish));
        way_out(
            self.mesh,
            (agent.place, me),
            velocity + (away + aside) * lacking,
            Push { away, along: away },
            near,
        )
    }

    /// Seeks the route's aim point, and brakes to arrive at its end.
    fn follow(
        &mut self,
        agent: &mut Agent,
        me: &CrowdBody,
        goal: Vec3,
        near: &[Neighbour],
    ) -> PreferredVelocity {
        let Some(next) = agent.route.next() else { return PreferredVelocity::rest(Progress::Planning) };
        let remaining = agent.route.remaining(agent.place.pos);
        let at_end = agent.route.on_last_leg() && remaining < if agent.at_rest() { NUDGE } else { ARRIVED };
        if at_end
            && agent.routed_to.is_none_or(|routed| routed.distance(goal) > STALE_END)
            && agent.route.complete
        {
            return PreferredVelocity::rest(Progress::Planning);
        }
        if at_end || goal_is_taken(agent, me, near) {
            agent.settled_at = Some(goal);
            return PreferredVelocity::rest(if agent.route.complete {
                Progress::Arrived
            } else {
                Progress::Unreachable
            });
        }
        let offset = agent.route.aim().xz() - me.at;
        let reach = offset.length();
        let braking = (remaining * self.settings.acceleration).sqrt();
        let speed = agent.speed().min(braking).min(reach / self.dt);
        let preferred = PreferredVelocity {
            velocity: offset.normalize_or_zero() * speed,
            reach,
            progress: Progress::Moving,
        };
        next.link.map_or(preferred, |crossing| {
            self.approach(agent, DirectedLink::new(self.mesh, crossing), preferred)
        })
    }

    /// Near an off-mesh link: waits for its turn, clear of the entrance, and then steps on.
    fn approach(
        &mut self,
        agent: &mut Agent,
        passage: DirectedLink,
        preferred: PreferredVelocity,
    ) -> PreferredVelocity {
        let wait_at = passage.waiting_distance(agent.radius);
        if preferred.reach > wait_at + ASK_MARGIN {
            return preferred;
        }
        let gate = &mut self.gates[passage.index];
        if !gate.open(&passage.link, passage.forward, self.time) {
            let back = -preferred.velocity.normalize_or(Vec2::X) * agent.top_speed.min(BACK_OFF_SPEED);
            let velocity = if preferred.reach < wait_at - BACK_OFF_MARGIN { back } else { Vec2::ZERO };
            return PreferredVelocity { velocity, reach: 0.0, progress: Progress::Waiting };
        }
        if preferred.reach > passage.entering_distance() {
            return preferred;
        }
        if !gate.spaced(self.time) {
            return PreferredVelocity::rest(Progress::Waiting);
        }
        let Some(exit) = agent.route.advance() else { return preferred };
        agent.crossing =
            Some(Transit::begin(passage, agent.place, exit.place, agent.top_speed, gate, self.time));
        // A search begun on this side would lead back here.
        agent.needs_search |= agent.searching.take().is_some();
        agent.place = exit.place;
        agent.forget_stall();
        PreferredVelocity::rest(Progress::Crossing)
    }

    /// Turns the preferred velocity to miss standing bodies, and then moving ones.
    fn steer(
        &self,
        agent: &mut Agent,
        me: &CrowdBody,
        preferred: PreferredVelocity,
        near: &[Neighbour],
    ) -> Vec2 {
        let speed = preferred.velocity.length();
        if speed < 1e-3 || near.is_empty() {
            agent.passing_side = 0.0;
            return preferred.velocity;
        }
        let (heading, room) = (preferred.velocity / speed, self.settings.elbow_room);
        let reach = preferred.reach.min(BYPASS_REACH + speed * BYPASS_SECONDS);
        // If there is no way round everyone, go round only the discs: walkers will give way, and barrels
        // will not.
        let bypasses = [false, true].map(|discs_only| Bypass { heading, reach, room, discs_only });
        let way = bypasses.into_iter().find_map(|bypass| self.way_round(agent, me, bypass, near));
        let (heading, side) = way.unwrap_or((heading, agent.passing_side));
        (agent.passing_side, agent.sees_way_round) = (side, way.is_some());
        // In a jam there is no room to swerve, and those whose turn comes later make way.
        if agent.turns.ticket.turn != NO_TURN {
            return heading * speed;
        }
        sidestep(
            heading * speed,
            self.settings.foresight.min(preferred.reach / speed + PAST_TURN),
            room,
            near,
        )
    }

    /// A clear heading on the mesh, and the side that it passes on. It keeps to a side once chosen.
    fn way_round(
        &self,
        agent: &Agent,
        me: &CrowdBody,
        bypass: Bypass,
        near: &[Neighbour],
    ) -> Option<(Vec2, f32)> {
        let Some(first) = bypass.blocker(bypass.heading, near) else { return Some((bypass.heading, 0.0)) };
        let nearer_side = if bypass.heading.perp_dot(first.offset) > DEAD_AHEAD { -1.0 } else { 1.0 };
        let side = if agent.passing_side == 0.0 { nearer_side } else { agent.passing_side };
        let ahead = (first.touch + first.gap).min(bypass.reach);
        [side, -side].into_iter().find_map(|side| {
            let clear = bypass.clear(side, me, near)?;
            let walk = self.mesh.walk(agent.place, agent.place.pos + level(clear * ahead));
            (!walk.blocked).then_some((clear, side))
        })
    }

    /// Takes a step along the mesh. A wall may turn it toward someone, and then it is cut short.
    fn displace(&self, agent: &mut Agent, step: Vec2, near: &[Neighbour]) {
        if step.length_squared() < 1e-8 {
            return;
        }
        let from = agent.place;
        let mut to = self.mesh.slide(from, from.pos + level(step));
        // A path may graze a corner that a short step catches on.
        if agent.stall.remedy != Remedy::None && to.pos.distance(from.pos) < step.length() * CAUGHT {
            let turn =
                Vec2::from_angle(UNHOOK * if agent.stall.remedy == Remedy::Insist { 1.0 } else { -1.0 });
            to = self.mesh.slide(from, from.pos + level(turn.rotate(step)));
        }
        let taken = (to.pos - from.pos).xz();
        agent.place = match free_share(taken, near.iter()) {
            1.0 => to,
            share => self.mesh.walk(from, from.pos + level(taken * share)).end,
        };
    }
}

/// Whether the walker is as near its goal as those already there allow.
fn goal_is_taken(agent: &Agent, me: &CrowdBody, near: &[Neighbour]) -> bool {
    /// Metres of gap that count as touching. It is wider once at rest, so that a nudge does not restart it.
    const TOUCH_AT_REST: f32 = 0.7;
    const TOUCH: f32 = 0.25;
    /// Seconds without progress before it settles: above this many metres a second, and below.
    const BRISK_SPEED: f32 = 1.0;
    const PATIENCE_BRISK: f32 = 0.65;
    const PATIENCE: f32 = 0.3;
    /// Metres from its goal.
    const ALL_BUT_THERE: f32 = 0.38;
    let contact = if agent.at_rest() { TOUCH_AT_REST } else { TOUCH };
    // One that is still making its way round the others may yet find a nearer place.
    let patience = if me.velocity.length() > BRISK_SPEED { PATIENCE_BRISK } else { PATIENCE };
    let held_up = agent.settled_at.is_some() || agent.stall.waited > patience;
    // The last step is not worth a struggle with somebody who is pressed against a wall, or at its own goal.
    let is_all_but_there =
        me.remaining < ALL_BUT_THERE && (agent.at_rest() || agent.stall.waited > PATIENCE_BRISK);
    if is_all_but_there && near.iter().any(|n| n.gap < TOUCH && n.offset.dot(me.goal - me.at) > 0.0) {
        return true;
    }
    near.iter()
        .filter(|n| n.gap < contact && n.body.was_there_first(me))
        .any(|other| held_up || other.body.at.distance(me.goal) < other.touch)
}
