//! One step of one walker among the others.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::agent::{Agent, Errand};
use super::avoid::{Skirt, free_share, give_way, keep_clear, sidestep};
use super::body::{Body, Neighbour, Stance, UNYIELDING};
use super::crossing::{Passage, Transit};
use super::gate::Gate;
use super::stall::Remedy;
use super::{CrowdSettings, Progress, level};
use crate::nav::NavMesh;

/// Metres from its goal at which a walker has arrived.
const ARRIVED: f32 = 0.05;
/// Metres that it may then be nudged before it walks back.
const NUDGE: f32 = 0.25;

/// Seconds over which the others come to see a change in what a walker wants.
const MIND_CHANGE: f32 = 0.055;
/// How many times harder a walker accelerates to make way than to get on.
const ALACRITY: f32 = 3.0;
/// Rank lost with each body through which the right of way is passed on.
const HANDED_DOWN: f32 = 0.05;

/// What every walker's step needs.
pub(super) struct Stride<'a> {
    pub mesh: &'a NavMesh,
    pub settings: &'a CrowdSettings,
    pub gates: &'a mut [Gate],
    pub time: f32,
    pub dt: f32,
}

/// Where a walker would go if it were alone.
#[derive(Clone, Copy)]
struct Urge {
    velocity: Vec2,
    /// Metres after which it will turn or stop.
    reach: f32,
    progress: Progress,
}

impl Urge {
    fn rest(progress: Progress) -> Self {
        Self { velocity: Vec2::ZERO, reach: 0.0, progress }
    }
}

impl Stride<'_> {
    /// Moves a walker that is on a link.
    pub fn cross(&mut self, agent: &mut Agent, mut crossing: Transit) {
        let before = crossing.pos;
        let landed = crossing.advance(self.mesh, self.time, self.dt);
        self.gates[crossing.passage.index].occupy(self.time);
        let velocity = (crossing.pos - before) / self.dt;
        // A teleporter's jump is no speed.
        agent.velocity = if velocity.length() > 40.0 { Vec3::ZERO } else { velocity };
        (agent.place, agent.crossing) = (crossing.exit, (!landed).then_some(crossing));
        agent.progress = Progress::Crossing;
        if landed {
            agent.velocity = agent.velocity.with_y(0.0).clamp_length_max(agent.top_speed);
        }
    }

    /// Moves a walker that is on the mesh.
    pub fn walk(&mut self, agent: &mut Agent, me: &Body, near: &[Neighbour]) {
        let urge = match agent.errand {
            Errand::Stand => Urge::rest(Progress::Idle),
            Errand::Steer(velocity) => {
                Urge { velocity, reach: velocity.length() * 0.5, progress: Progress::Moving }
            }
            Errand::GoTo(goal) => self.follow(agent, me, goal, near),
        };
        agent.progress = urge.progress;
        if agent.crossing.is_some() {
            return;
        }
        let near = if agent.stall.remedy == Remedy::Shove { &[] } else { near };
        let steered = self.steer(agent, me, urge, near);
        // A dash beyond the top speed is as much quicker off the mark.
        let limit = agent.top_speed.max(urge.velocity.length());
        let haste = (limit.max(me.velocity.length()) / agent.top_speed).powi(2);
        let change = self.settings.acceleration * haste * self.dt;
        let eased = me.velocity.move_towards(steered, change);
        let (yielded, pusher) = give_way(me, eased, self.settings.elbow_room, near);
        let wish = if yielded == eased { steered } else { yielded.clamp_length_max(limit) };
        let velocity = me.velocity.move_towards(yielded.clamp_length_max(limit), change * ALACRITY);
        agent.wish = agent.wish.lerp(wish, (self.dt / MIND_CHANGE).min(1.0));

        // One who is pushed borrows the pusher's right of way, so a whole file backs out of a passage.
        agent.borrowed_rank = pusher.map_or(f32::INFINITY, |pusher| pusher.rank + HANDED_DOWN);
        let trend = match (agent.errand, urge.progress) {
            (Errand::GoTo(_), Progress::Moving | Progress::Waiting) => agent.route.trend(agent.place.pos),
            _ => urge.velocity.normalize_or_zero(),
        };
        agent.heading = if pusher.is_none_or(|pusher| pusher.goes_with(trend)) { trend } else { Vec2::ZERO };

        let before = agent.place.pos;
        self.displace(agent, keep_clear(velocity * self.dt, near), near);
        agent.velocity = (agent.place.pos - before) / self.dt;
        self.watch_for_stall(agent, me, urge, near);
    }

    fn follow(&mut self, agent: &mut Agent, me: &Body, goal: Vec3, near: &[Neighbour]) -> Urge {
        let Some(next) = agent.route.next() else { return Urge::rest(Progress::Planning) };
        let remaining = agent.route.remaining(agent.place.pos);
        let at_end = agent.route.on_last_leg() && remaining < if agent.at_rest() { NUDGE } else { ARRIVED };
        if at_end && agent.routed_to.is_none_or(|routed| routed.distance(goal) > 0.5) && agent.route.complete
        {
            return Urge::rest(Progress::Planning);
        }
        if at_end || goal_is_taken(agent, me, near) {
            agent.settled_at = Some(goal);
            return Urge::rest(if agent.route.complete { Progress::Arrived } else { Progress::Unreachable });
        }
        let offset = agent.route.aim().xz() - me.at;
        let reach = offset.length();
        let braking = (remaining * self.settings.acceleration).sqrt();
        let speed = agent.speed().min(braking).min(reach / self.dt);
        let urge = Urge { velocity: offset.normalize_or_zero() * speed, reach, progress: Progress::Moving };
        next.link.map_or(urge, |crossing| self.approach(agent, Passage::new(self.mesh, crossing), urge))
    }

    /// Near a link: waits for its turn out of the way, then steps on.
    fn approach(&mut self, agent: &mut Agent, passage: Passage, urge: Urge) -> Urge {
        let wait_at = passage.waiting_distance(agent.radius);
        if urge.reach > wait_at + 0.4 {
            return urge;
        }
        let gate = &mut self.gates[passage.index];
        if !gate.open(&passage.link, passage.forward, self.time) {
            let back = -urge.velocity.normalize_or(Vec2::X) * agent.top_speed.min(2.0);
            let velocity = if urge.reach < wait_at - 0.2 { back } else { Vec2::ZERO };
            return Urge { velocity, reach: 0.0, progress: Progress::Waiting };
        }
        if urge.reach > passage.entering_distance() {
            return urge;
        }
        if !gate.spaced(self.time) {
            return Urge::rest(Progress::Waiting);
        }
        let Some(exit) = agent.route.advance() else { return urge };
        agent.crossing =
            Some(Transit::begin(passage, agent.place.pos, exit.place, agent.top_speed, gate, self.time));
        // A search begun on this side would lead back here.
        agent.needs_search |= agent.searching.take().is_some();
        (agent.place, agent.stall) = (exit.place, Default::default());
        Urge::rest(Progress::Crossing)
    }

    /// Bends the urge round those who stand and those who move.
    fn steer(&self, agent: &mut Agent, me: &Body, urge: Urge, near: &[Neighbour]) -> Vec2 {
        let speed = urge.velocity.length();
        if speed < 1e-3 || near.is_empty() {
            agent.passing_side = 0.0;
            return urge.velocity;
        }
        let (heading, room) = (urge.velocity / speed, self.settings.elbow_room);
        let reach = urge.reach.min(1.5 + speed * 0.4);
        // A wall of those who will give way is not worth a long way round. A wall of barrels is.
        let skirts = [false, true].map(|discs_only| Skirt { heading, reach, room, discs_only });
        let way = skirts.into_iter().find_map(|skirt| self.way_round(agent, me, skirt, near));
        let (heading, side) = way.unwrap_or((heading, agent.passing_side));
        agent.passing_side = side;
        sidestep(heading * speed, self.settings.foresight.min(urge.reach / speed + 0.2), room, near)
    }

    /// A clear heading on the mesh, and the side that it passes on. It keeps to a side once chosen.
    fn way_round(&self, agent: &Agent, me: &Body, skirt: Skirt, near: &[Neighbour]) -> Option<(Vec2, f32)> {
        let Some(first) = skirt.blocker(skirt.heading, near) else { return Some((skirt.heading, 0.0)) };
        let nearer_side = if skirt.heading.perp_dot(first.offset) > 0.02 { -1.0 } else { 1.0 };
        let side = if agent.passing_side == 0.0 { nearer_side } else { agent.passing_side };
        let ahead = (first.touch + first.gap).min(skirt.reach);
        [side, -side].into_iter().find_map(|side| {
            let clear = skirt.clear(side, me, near)?;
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

    fn watch_for_stall(&self, agent: &mut Agent, me: &Body, urge: Urge, near: &[Neighbour]) {
        let wanted = if urge.progress == Progress::Moving { urge.velocity } else { Vec2::ZERO };
        // Only one who has the right of way counts as ahead, so no two can wait for each other.
        let ahead = |n: &&Neighbour| {
            let leads =
                n.body.stance == Stance::Walking && n.precedes(me) && n.body.heading.dot(wanted) > 0.0;
            n.gap < 0.4 && n.offset.dot(wanted) > 0.0 && (leads || n.body.stance == Stance::Crossing)
        };
        let queue = near.iter().filter(ahead).map(|n| n.body.stalled).reduce(f32::min);
        let before = agent.stall.remedy;
        let opposed = agent.heading == Vec2::ZERO && agent.borrowed_rank > UNYIELDING / 2.0;
        let wants_to_move = wanted != Vec2::ZERO;
        agent.stall.watch_jam(agent.velocity * self.dt, wants_to_move, opposed, self.dt);
        agent.stall.watch(wanted, agent.velocity.xz() * self.dt, queue, self.dt, self.settings);
        agent.needs_search |= agent.stall.remedy > before && matches!(agent.errand, Errand::GoTo(_));
        if agent.progress == Progress::Moving && agent.stall.queuing() {
            agent.progress = Progress::Waiting;
        }
    }
}

/// Whether the walker is as near its goal as those already there allow.
fn goal_is_taken(agent: &Agent, me: &Body, near: &[Neighbour]) -> bool {
    let contact = if agent.at_rest() { 0.7 } else { 0.25 };
    // One that is still making its way round the others may yet find a nearer place.
    let patience = if me.velocity.length() > 1.0 { 0.65 } else { 0.3 };
    let held_up = agent.settled_at.is_some() || agent.stall.waited > patience;
    near.iter()
        .filter(|n| n.gap < contact && n.body.was_there_first(me))
        .any(|other| held_up || other.body.at.distance(me.goal) < other.touch)
}
