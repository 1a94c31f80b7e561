//! Steering: one step of one walker among the others.
//!
//! The path gives a preferred velocity, by the seek and arrive behaviours. Local avoidance changes it, the
//! acceleration is limited, and the result slides along the navmesh. The steps are those of Detour's crowd,
//! but ours moves walkers one after another, so each sees where the earlier ones have gone and no overlap
//! has to be undone.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::agent::{Agent, MoveRequest};
use super::avoidance::{Bypass, free_share, give_way, keep_clear, sidestep};
use super::body::{BodyState, CrowdBody, Neighbour, RANK_UNYIELDING};
use super::crossing::{DirectedLink, Transit};
use super::gate::LinkGate;
use super::stall::Remedy;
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
/// Added to a rank each time that a pushed walker inherits it, so that the pusher still comes first.
const RANK_PASSED_ON: f32 = 0.05;

/// Metres a second above which a move on a link is a teleport, and counts as no velocity.
const TELEPORT_SPEED: f32 = 40.0;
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
/// The most metres between two walkers in one queue.
const QUEUE_GAP: f32 = 0.4;

/// What every walker's step needs.
pub(super) struct Steering<'a> {
    pub mesh: &'a NavMesh,
    pub settings: &'a CrowdSettings,
    pub gates: &'a mut [LinkGate],
    pub time: f32,
    pub dt: f32,
}

/// The velocity that a walker would have if it were alone.
#[derive(Clone, Copy)]
struct PreferredVelocity {
    velocity: Vec2,
    /// Metres after which it will turn or stop.
    reach: f32,
    progress: Progress,
}

impl PreferredVelocity {
    fn rest(progress: Progress) -> Self {
        Self { velocity: Vec2::ZERO, reach: 0.0, progress }
    }
}

impl Steering<'_> {
    /// Moves a walker that is on a link.
    pub fn cross(&mut self, agent: &mut Agent, mut crossing: Transit) {
        let before = crossing.pos;
        let landed = crossing.advance(self.mesh, self.time, self.dt);
        self.gates[crossing.passage.index].occupy(self.time);
        let velocity = (crossing.pos - before) / self.dt;
        agent.velocity = if velocity.length() > TELEPORT_SPEED { Vec3::ZERO } else { velocity };
        (agent.place, agent.crossing) = (crossing.exit, (!landed).then_some(crossing));
        agent.progress = Progress::Crossing;
        if landed {
            agent.velocity = agent.velocity.with_y(0.0).clamp_length_max(agent.top_speed);
        }
    }

    /// Moves a walker that is on the mesh.
    pub fn walk(&mut self, agent: &mut Agent, me: &CrowdBody, near: &[Neighbour]) {
        let preferred = match agent.request {
            MoveRequest::Stand => PreferredVelocity::rest(Progress::Idle),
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
        let near = if agent.stall.remedy == Remedy::Shove { &[] } else { near };
        let steered = self.steer(agent, me, preferred, near);
        // A dash above the top speed gets more acceleration too, by the square of the ratio.
        let limit = agent.top_speed.max(preferred.velocity.length());
        let boost = (limit.max(me.velocity.length()) / agent.top_speed).powi(2);
        let change = self.settings.acceleration * boost * self.dt;
        let eased = me.velocity.move_towards(steered, change);
        let (yielded, pusher) = give_way(me, eased, self.settings.elbow_room, near);
        let wish = if yielded == eased { steered } else { yielded.clamp_length_max(limit) };
        let velocity =
            me.velocity.move_towards(yielded.clamp_length_max(limit), change * GIVE_WAY_ACCELERATION);
        agent.wish = agent.wish.lerp(wish, (self.dt / WISH_SMOOTHING).min(1.0));

        // Priority inheritance: a pushed walker takes its pusher's rank, so a whole queue backs out of a
        // passage.
        agent.borrowed_rank = pusher.map_or(f32::INFINITY, |pusher| pusher.rank + RANK_PASSED_ON);
        let trend = match (agent.request, preferred.progress) {
            (MoveRequest::GoTo(_), Progress::Moving | Progress::Waiting) => {
                agent.route.trend(agent.place.pos)
            }
            _ => preferred.velocity.normalize_or_zero(),
        };
        agent.heading = if pusher.is_none_or(|pusher| pusher.goes_with(trend)) { trend } else { Vec2::ZERO };

        let before = agent.place.pos;
        self.displace(agent, keep_clear(velocity * self.dt, near), near);
        agent.velocity = (agent.place.pos - before) / self.dt;
        self.watch_for_stall(agent, me, preferred, near);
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
            Some(Transit::begin(passage, agent.place.pos, exit.place, agent.top_speed, gate, self.time));
        // A search begun on this side would lead back here.
        agent.needs_search |= agent.searching.take().is_some();
        (agent.place, agent.stall) = (exit.place, Default::default());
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
        agent.passing_side = side;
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
        let to = self.mesh.slide(from, from.pos + level(step));
        let taken = (to.pos - from.pos).xz();
        agent.place = match free_share(taken, near) {
            1.0 => to,
            share => self.mesh.walk(from, from.pos + level(taken * share)).end,
        };
    }

    fn watch_for_stall(
        &self,
        agent: &mut Agent,
        me: &CrowdBody,
        preferred: PreferredVelocity,
        near: &[Neighbour],
    ) {
        let wanted = if preferred.progress == Progress::Moving { preferred.velocity } else { Vec2::ZERO };
        // Only one who has the right of way counts as ahead, so no two can wait for each other.
        let ahead = |n: &&Neighbour| {
            let leads =
                n.body.state == BodyState::Walking && n.precedes(me) && n.body.heading.dot(wanted) > 0.0;
            n.gap < QUEUE_GAP && n.offset.dot(wanted) > 0.0 && (leads || n.body.state == BodyState::Crossing)
        };
        let queue = near.iter().filter(ahead).map(|n| n.body.stalled).reduce(f32::min);
        let before = agent.stall.remedy;
        let opposed = agent.heading == Vec2::ZERO && agent.borrowed_rank > RANK_UNYIELDING / 2.0;
        let wants_to_move = wanted != Vec2::ZERO;
        agent.stall.watch_jam(agent.velocity * self.dt, wants_to_move, opposed, self.dt);
        agent.stall.watch(wanted, agent.velocity.xz() * self.dt, queue, self.dt, self.settings);
        agent.needs_search |= agent.stall.remedy > before && matches!(agent.request, MoveRequest::GoTo(_));
        if agent.progress == Progress::Moving && agent.stall.queuing() {
            agent.progress = Progress::Waiting;
        }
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
    let contact = if agent.at_rest() { TOUCH_AT_REST } else { TOUCH };
    // One that is still making its way round the others may yet find a nearer place.
    let patience = if me.velocity.length() > BRISK_SPEED { PATIENCE_BRISK } else { PATIENCE };
    let held_up = agent.settled_at.is_some() || agent.stall.waited > patience;
    near.iter()
        .filter(|n| n.gap < contact && n.body.was_there_first(me))
        .any(|other| held_up || other.body.at.distance(me.goal) < other.touch)
}
