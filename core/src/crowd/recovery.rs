//! What a walker does when it gets nowhere.
//!
//! Among other walkers it takes its turn. At a body that cannot give way it asks for another route; with
//! none it presses on the body; and if that does not move, it gives up for a while.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::Progress;
use super::agent::{Agent, MoveRequest};
use super::blockage::Blockage;
use super::body::{BodyState, CrowdBody, Neighbour};
use super::steering::{PreferredVelocity, Steering};

/// Seconds for which one that was asked aside goes on giving way, after it was last pushed.
pub(super) const STEPS_ASIDE_FOR: f32 = 2.0;
/// The most metres between two walkers in one queue.
const QUEUE_GAP: f32 = 0.4;
/// The most metres to a body that blocks the way, and to one that is pressed on.
const BLOCKING_GAP: f32 = 0.6;
const PRESSING_GAP: f32 = 0.15;
/// Seconds without progress after which a walker that sees no way past a body asks for another route.
const REPORT_AFTER: f32 = 0.25;
/// Seconds on one spot after which a queue that ends in somebody standing is taken to lead nowhere.
const LONGEST_QUEUE: f32 = 5.0;
/// Seconds for which it rests after giving up, before it tries again.
const REST_FOR: f32 = 3.0;
/// Metres that its goal must move for it to try again at once.
const NEW_GOAL: f32 = 2.0;

impl Steering<'_> {
    /// Notes how a walker's step went, and chooses the remedy for a stall.
    pub fn recover(
        &mut self,
        agent: &mut Agent,
        (me, trend): (&CrowdBody, Vec2),
        preferred: PreferredVelocity,
        near: &[Neighbour],
    ) {
        let wanted = if preferred.progress == Progress::Moving { preferred.velocity } else { Vec2::ZERO };
        self.watch_for_stall(agent, me, wanted, near);
        let is_trying = wanted != Vec2::ZERO || agent.turns.stands_back();
        agent.stall.held_up.watch(agent.velocity * self.dt, is_trying, self.dt);
        let trend = if wanted == Vec2::ZERO { wanted } else { trend };
        agent.turns.update((me, trend), near, &agent.stall, self.next_turn, self.settings, self.dt);
        if agent.stall.waited == 0.0 && agent.stall.seconds == 0.0 && agent.blockage == Blockage::None {
            return;
        }
        self.meet_blockage(agent, wanted.normalize_or_zero(), near);
        let stands_in_way = |n: &Neighbour| {
            n.gap < QUEUE_GAP && n.offset.dot(wanted) > 0.0 && n.body.state != BodyState::Walking
        };
        let is_hopeless = agent.stall.is_hopeless(self.settings) && !agent.stall.outranked;
        if (is_hopeless || agent.stall.held_up.seconds > LONGEST_QUEUE)
            && (agent.stall.is_blocked
                || near.iter().filter(|n| n.body.state != BodyState::Crossing).any(stands_in_way))
        {
            self.give_up(agent);
        }
    }

    /// Has a walker stand for a while, with its goal out of reach.
    pub fn give_up(&self, agent: &mut Agent) {
        agent.gave_up = Some((goal_of(agent), self.time + REST_FOR));
        agent.forget_stall();
    }

    /// Whether a walker has given up, and is not yet ready to try again.
    pub fn rests(&self, agent: &mut Agent) -> bool {
        let Some((goal, until)) = agent.gave_up else { return false };
        if self.time >= until || goal.distance(goal_of(agent)) > NEW_GOAL {
            agent.gave_up = None;
        }
        agent.gave_up.is_some()
    }

    fn watch_for_stall(&self, agent: &mut Agent, me: &CrowdBody, wanted: Vec2, near: &[Neighbour]) {
        let (mut queue, mut outranked) = (None::<f32>, false);
        for other in near.iter().filter(|n| n.gap < QUEUE_GAP && n.body.state != BodyState::Disc) {
            // Only one who has the right of way counts as ahead, so no two can wait for each other.
            let leads = || {
                other.body.state == BodyState::Walking
                    && other.precedes(me)
                    && other.body.heading.dot(wanted) > 0.0
            };
            if other.offset.dot(wanted) > 0.0 && (other.body.state == BodyState::Crossing || leads()) {
                queue = Some(queue.map_or(other.body.stalled, |known| known.min(other.body.stalled)));
            }
            outranked |= other.body.priority.turn < agent.turns.ticket.turn;
        }
        let before = agent.stall.remedy;
        (agent.stall.outranked, agent.stall.is_blocked) = (outranked, agent.blockage != Blockage::None);
        agent.stall.watch_jam(
            agent.velocity * self.dt,
            wanted != Vec2::ZERO,
            agent.heading == Vec2::ZERO,
            self.dt,
        );
        agent.stall.watch(wanted, agent.velocity.xz() * self.dt, queue, self.dt, self.settings);
        agent.needs_search |= agent.stall.remedy > before && matches!(agent.request, MoveRequest::GoTo(_));
        if agent.progress == Progress::Moving && agent.stall.queuing() {
            agent.progress = Progress::Waiting;
        }
    }

    /// Reports a body that bars the `way` and cannot give way, or presses on it.
    fn meet_blockage(&self, agent: &mut Agent, way: Vec2, near: &[Neighbour]) {
        let bars = |n: &&Neighbour| {
            n.body.state == BodyState::Disc
                && n.gap < BLOCKING_GAP
                && n.offset.dot(way) > 0.0
                && n.offset.perp_dot(way).abs() < n.touch
        };
        let Some(blocker) = near.iter().find(bars).filter(|_| matches!(agent.request, MoveRequest::GoTo(_)))
        else {
            agent.blockage = Blockage::None;
            return;
        };
        let (stall, settings) = (&agent.stall, self.settings);
        if agent.blockage == Blockage::NoWayRound || stall.seconds > settings.shove_after {
            agent.blockage = Blockage::NoWayRound;
            let direction = (blocker.toward + way).normalize_or(way);
            agent.presses = (blocker.gap < PRESSING_GAP).then_some((blocker.index, direction));
        } else {
            let is_barred = !agent.sees_way_round && stall.waited > REPORT_AFTER
                || stall.seconds > settings.squeeze_after;
            let pos = Vec3::new(blocker.body.at.x, blocker.body.height, blocker.body.at.y);
            agent.blockage =
                if is_barred && blocker.body.standing() { Blockage::Reported(pos) } else { Blockage::None };
        }
    }
}

/// Where a walker is going; or if it has no goal, where a second at its velocity would take it.
fn goal_of(agent: &Agent) -> Vec3 {
    match agent.request {
        MoveRequest::GoTo(goal) => goal,
        MoveRequest::Steer(velocity) => agent.place.pos + super::level(velocity),
        MoveRequest::Stand => agent.place.pos,
    }
}
