//! Local avoidance: from a walker's preferred velocity to one that hits nobody.
//!
//! There are four stages: [`Bypass`], [`sidestep`], [`give_way`] and [`keep_clear`]. Each looks less far
//! ahead than the one before, and may overrule it. The first two are the obstacle avoidance and unaligned
//! collision avoidance of Reynolds' steering behaviours, applied to velocity and not as forces. This is not
//! RVO or ORCA, where two agents share the effort: here one has the right of way, so that a jam in a door
//! clears.

use glam::Vec2;

use super::body::{BodyState, CrowdBody, Neighbour};
use super::ticket::NO_TURN;

/// Seconds in which a walker closes, or opens, the room between itself and another.
const REACTION: f32 = 0.18;
/// Metres within which a body counts as level with the walker, or as dead ahead of it.
const DEAD_ZONE: f32 = 0.05;
/// The share of the wanted room that a standing body must leave, or it blocks the way.
const BLOCKING_ROOM: f32 = 0.3;
/// Cosines of the widest turn round a body that will not move, and round one that may give way.
const WIDEST_TURN_FIXED: f32 = -0.5;
const WIDEST_TURN_YIELDING: f32 = 0.3;
/// The share of the missing room that a walker makes: for another walker, and for a body that will not help.
const SIDESTEP_SHARED: f32 = 0.9;
const SIDESTEP_ALONE: f32 = 1.5;
/// The least seconds over which a sidestep is spread.
const QUICKEST_SIDESTEP: f32 = 0.25;
/// Metres of overlap from which two bodies push each other apart.
const OVERLAP: f32 = 0.02;
/// Metres a second at which a neighbour must approach to count as oncoming.
const ONCOMING_SPEED: f32 = 0.05;
/// Metres from a pusher's line within which a walker leaves it on the default side.
const ON_THE_LINE: f32 = 0.02;
/// How fast a pushed walker moves aside, as a share of how fast it backs away.
const ASIDE_SHARE: f32 = 0.7;
/// Seconds without progress after which one that has the turn wants room on all sides.
const HEMMED_IN: f32 = 0.15;

/// A search for a way round the standing bodies that lie within `reach` metres along `heading`.
#[derive(Clone, Copy)]
pub(super) struct Bypass {
    pub heading: Vec2,
    pub reach: f32,
    pub room: f32,
    pub discs_only: bool,
}

impl Bypass {
    /// The nearest who stands in the way of one who walks along `heading`.
    pub fn blocker<'a>(&self, heading: Vec2, near: &[Neighbour<'a>]) -> Option<Neighbour<'a>> {
        near.iter().copied().find(|other| {
            let along = other.offset.dot(heading);
            along > DEAD_ZONE
                && along + other.touch * 0.5 < self.reach
                && other.offset.perp_dot(heading).abs() < other.touch + self.room * BLOCKING_ROOM
                && other.body.standing()
                && (other.body.state == BodyState::Disc || !self.discs_only)
        })
    }

    /// The nearest clear heading on `side`, 1 or -1. Turning past a whole group at once is what
    /// keeps a walker out of the notch between two barrels.
    pub fn clear(&self, side: f32, me: &CrowdBody, near: &[Neighbour]) -> Option<Vec2> {
        let mut clear = self.heading;
        for _ in 0..=near.len() {
            let Some(blocker) = self.blocker(clear, near) else { return Some(clear) };
            let sin = ((blocker.touch + self.room) / (blocker.touch + blocker.gap).max(1e-3)).min(1.0);
            clear = Vec2::new((1.0 - sin * sin).sqrt(), sin * side).rotate(blocker.toward);
            let immovable = blocker.body.state == BodyState::Disc || blocker.body.was_there_first(me);
            if clear.dot(self.heading) < if immovable { WIDEST_TURN_FIXED } else { WIDEST_TURN_YIELDING } {
                break;
            }
        }
        None
    }
}

/// Bends `wanted` aside from moving bodies that it would meet within `seconds`.
pub(super) fn sidestep(wanted: Vec2, seconds: f32, room: f32, near: &[Neighbour]) -> Vec2 {
    let mut aside = Vec2::ZERO;
    for other in near.iter().filter(|n| !n.body.standing()) {
        let closing = wanted - other.body.velocity;
        let (approach, squared) = (other.offset.dot(closing), closing.length_squared());
        if approach <= 0.0 || approach > seconds * squared {
            continue;
        }
        let right = closing.perp() / squared.sqrt();
        let miss = other.offset.dot(right);
        let lacking = other.touch + room - miss.abs();
        if lacking > 0.0 {
            // Dead ahead both keep to their right, as on a road.
            let away = if miss > DEAD_ZONE { -right } else { right };
            let share = if other.body.state == BodyState::Walking { SIDESTEP_SHARED } else { SIDESTEP_ALONE };
            aside += away * share * lacking / (approach / squared).max(QUICKEST_SIDESTEP);
        }
    }
    let speed = wanted.length();
    (wanted + aside.clamp_length_max(speed)).clamp_length_max(speed)
}

/// Backs away from neighbours that have the right of way. Returns the new velocity, and the first in
/// priority of those that are pushing `me`.
pub(super) fn give_way<'a>(
    me: &CrowdBody,
    wanted: Vec2,
    room: f32,
    near: &[Neighbour<'a>],
) -> (Vec2, Option<Neighbour<'a>>) {
    let (mut velocity, mut pusher) = (wanted, None::<Neighbour>);
    let holds_ground = |other: &CrowdBody| me.state == BodyState::Idle && me.was_there_first(other);
    for other in near.iter().rev().filter(|n| n.gap < 0.0 || n.precedes(me) && !holds_ground(n.body)) {
        if other.gap < -OVERLAP {
            // Separation. The pushes are summed, since in a heap no one velocity leads away from everyone.
            velocity += other.toward * other.gap / REACTION;
            pusher = pusher.or(Some(*other));
            continue;
        }
        // How fast it moves away from us. If it wants to come toward us, that wish counts even while it
        // stands.
        let leaving = other.body.wish.dot(other.toward).min(other.body.velocity.dot(other.toward).max(0.0));
        let allowed = match other.body.state {
            // The player cannot herd enemies by walking at them.
            BodyState::Disc => leaving.max(0.0) + other.gap.max(0.0) / REACTION,
            BodyState::Crossing => (other.gap - room) / REACTION,
            // A wall may be turning it toward us, whatever way it wants to go.
            _ if other.body.priority.turn != NO_TURN && other.body.waited > HEMMED_IN => {
                leaving.min(0.0) + (other.gap - room) / REACTION
            }
            _ if leaving > -ONCOMING_SPEED => leaving + other.gap / REACTION,
            _ => leaving + (other.gap - room) / REACTION,
        };
        let content = allowed < 0.0
            && other.gap >= 0.0
            && other.body.priority.turn == NO_TURN
            && me.converges_with(other.body);
        let allowed = if content { 0.0 } else { allowed };
        let excess = velocity.dot(other.toward) - allowed;
        if excess <= 0.0 {
            continue;
        }
        velocity -= other.toward * excess;
        if allowed < 0.0 {
            pusher = pusher.filter(|known| known.body.priority < other.body.priority).or(Some(*other));
            // Step out of the pusher's line as well, or it would drive us ahead of it for ever.
            let lane = other.body.wish.normalize_or_zero().perp();
            let out = if lane.dot(other.offset) < -ON_THE_LINE { lane } else { -lane };
            velocity += out * (-allowed).min(excess) * ASIDE_SHARE;
        }
    }
    (velocity, pusher)
}

/// Trims a step so that it enters nobody. Walkers move one after another, so this is exact.
pub(super) fn keep_clear(step: Vec2, near: &[Neighbour]) -> Vec2 {
    let (mut step, length) = (step, step.length());
    for other in near.iter().filter(|n| n.gap < length && !n.merged()) {
        step -= other.toward * (step.dot(other.toward) - other.gap.max(0.0)).max(0.0);
    }
    step
}

/// The share of a step, from 0 to 1, that can be taken before it touches someone.
pub(super) fn free_share<'a>(step: Vec2, near: impl Iterator<Item = &'a Neighbour<'a>>) -> f32 {
    let share = |other: &Neighbour| {
        let (inward, gap) = (step.dot(other.toward), other.gap.max(0.0));
        if inward > gap + 1e-4 { gap / inward } else { 1.0 }
    };
    near.filter(|n| !n.merged()).map(share).fold(1.0, f32::min)
}
