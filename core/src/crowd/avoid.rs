//! From the velocity that a walker wants to one that hits nobody. Each function looks less far
//! ahead than the one before, and has the last word over it.

use glam::Vec2;

use super::body::{Body, Neighbour, Stance};

/// Seconds in which a walker closes, or opens, the room between itself and another.
const REACTION: f32 = 0.18;

/// A search for a way round those who stand within `reach` along `heading`.
#[derive(Clone, Copy)]
pub(super) struct Skirt {
    pub heading: Vec2,
    pub reach: f32,
    pub room: f32,
    pub discs_only: bool,
}

impl Skirt {
    /// The nearest who stands in the way of one who walks along `heading`.
    pub fn blocker<'a>(&self, heading: Vec2, near: &[Neighbour<'a>]) -> Option<Neighbour<'a>> {
        near.iter().copied().find(|other| {
            let along = other.offset.dot(heading);
            along > 0.05
                && along + other.touch * 0.5 < self.reach
                && other.offset.perp_dot(heading).abs() < other.touch + self.room * 0.3
                && other.body.standing()
                && (other.body.stance == Stance::Disc || !self.discs_only)
        })
    }

    /// The nearest clear heading on `side`, 1 or -1. Turning past a whole group at once is what
    /// keeps a walker out of the notch between two barrels.
    pub fn clear(&self, side: f32, me: &Body, near: &[Neighbour]) -> Option<Vec2> {
        let mut clear = self.heading;
        for _ in 0..=near.len() {
            let Some(blocker) = self.blocker(clear, near) else { return Some(clear) };
            let sin = ((blocker.touch + self.room) / (blocker.touch + blocker.gap).max(1e-3)).min(1.0);
            clear = Vec2::new((1.0 - sin * sin).sqrt(), sin * side).rotate(blocker.toward);
            let immovable = blocker.body.stance == Stance::Disc || blocker.body.was_there_first(me);
            if clear.dot(self.heading) < if immovable { -0.5 } else { 0.3 } {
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
            let away = if miss > 0.05 { -right } else { right };
            let share = if other.body.stance == Stance::Walking { 0.9 } else { 1.5 };
            aside += away * share * lacking / (approach / squared).max(0.25);
        }
    }
    let speed = wanted.length();
    (wanted + aside.clamp_length_max(speed)).clamp_length_max(speed)
}

/// Makes way for those who have the right of way. Returns the velocity, and the foremost of those
/// who are pushing `me`.
pub(super) fn give_way<'a>(
    me: &Body,
    wanted: Vec2,
    room: f32,
    near: &[Neighbour<'a>],
) -> (Vec2, Option<&'a Body>) {
    let (mut velocity, mut pusher) = (wanted, None::<&Body>);
    let holds_ground = |other: &Body| me.stance == Stance::Idle && me.was_there_first(other);
    for other in near.iter().rev().filter(|n| n.gap < 0.0 || n.precedes(me) && !holds_ground(n.body)) {
        if other.gap < -0.02 {
            // Summed, since in a heap no velocity leads away from everyone.
            velocity += other.toward * other.gap / REACTION;
            pusher = pusher.or(Some(other.body));
            continue;
        }
        // How fast it draws away: by what it does, or if it wants to come at us, by what it wants.
        let leaving = other.body.wish.dot(other.toward).min(other.body.velocity.dot(other.toward).max(0.0));
        let allowed = match other.body.stance {
            // The player cannot herd enemies by walking at them.
            Stance::Disc => leaving.max(0.0) + other.gap / REACTION,
            Stance::Crossing => (other.gap - room) / REACTION,
            _ if leaving > -0.05 => leaving + other.gap / REACTION,
            _ => leaving + (other.gap - room) / REACTION,
        };
        let content = allowed < 0.0 && other.gap >= 0.0 && me.converges_with(other.body);
        let allowed = if content { 0.0 } else { allowed };
        let excess = velocity.dot(other.toward) - allowed;
        if excess <= 0.0 {
            continue;
        }
        velocity -= other.toward * excess;
        if allowed < 0.0 {
            pusher = pusher.filter(|known| known.rank < other.body.rank).or(Some(other.body));
            // Out of its lane as well, or the pusher would drive us ahead of it for ever.
            let lane = other.body.wish.normalize_or_zero().perp();
            let out = if lane.dot(other.offset) < -0.02 { lane } else { -lane };
            velocity += out * (-allowed).min(excess) * 0.7;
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
pub(super) fn free_share(step: Vec2, near: &[Neighbour]) -> f32 {
    let share = |other: &Neighbour| {
        let (inward, gap) = (step.dot(other.toward), other.gap.max(0.0));
        if inward > gap + 1e-4 { gap / inward } else { 1.0 }
    };
    near.iter().filter(|n| !n.merged()).map(share).fold(1.0, f32::min)
}
