//! From the velocity that a walker wants to one that hits nobody. Each function looks less far
//! ahead than the one before, and has the last word over it.

use glam::Vec2;

use super::CrowdSettings;
use super::body::{Body, Neighbour, Stance};

/// Seconds in which a walker closes, or opens, the room between itself and another.
const REACTION: f32 = 0.15;
/// Rank lost with each body through which the right of way is passed on.
const HANDED_DOWN: f32 = 0.05;

/// The nearest heading on `side` (1 or -1) that clears all who stand within `reach` of the way.
/// `None` if they close that side off. Turning past a whole group at once is what keeps a walker
/// out of the notch between two barrels.
pub(super) fn skirt(heading: Vec2, reach: f32, side: f32, room: f32, near: &[Neighbour]) -> Option<Vec2> {
    let mut clear = heading;
    for _ in 0..=near.len() {
        let Some(blocker) = near.iter().find(|n| stands_in_the_way(n, clear, reach, room)) else {
            return Some(clear);
        };
        let sin = ((blocker.touch + room) / (blocker.touch + blocker.gap).max(1e-3)).min(1.0);
        clear = Vec2::new((1.0 - sin * sin).sqrt(), sin * side).rotate(blocker.toward);
        if clear.dot(heading) < -0.5 {
            break;
        }
    }
    None
}

pub(super) fn stands_in_the_way(other: &Neighbour, heading: Vec2, reach: f32, room: f32) -> bool {
    let along = other.offset.dot(heading);
    other.body.standing()
        && along > 0.05
        && along + other.touch * 0.5 < reach
        && other.offset.perp_dot(heading).abs() < other.touch + room * 0.3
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

/// Makes way for those who outrank `me`. Returns the velocity and the rank that `me` now has:
/// one who is pushed borrows the pusher's right of way, so a whole file backs out of a passage.
pub(super) fn give_way(me: &Body, wanted: Vec2, settings: &CrowdSettings, near: &[Neighbour]) -> (Vec2, f32) {
    let (mut velocity, mut borrowed) = (wanted, f32::INFINITY);
    for other in near.iter().rev().filter(|n| n.body.rank < me.rank || n.gap < 0.0) {
        let coming = other.body.wish.dot(other.toward);
        let pressing = coming < -0.05 || other.body.stance == Stance::Crossing;
        // The player cannot herd enemies by walking at them.
        let (coming, room) = match other.body.stance {
            Stance::Disc => (coming.max(0.0), 0.0),
            _ if pressing => (coming, settings.elbow_room),
            _ => (coming, 0.0),
        };
        let allowed = coming + (other.gap - room) / REACTION;
        let excess = velocity.dot(other.toward) - allowed;
        if excess <= 0.0 {
            continue;
        }
        velocity -= other.toward * excess;
        if allowed < 0.0 {
            borrowed = borrowed.min(other.body.rank + HANDED_DOWN);
            // Out of its lane as well, or the pusher would drive us ahead of it for ever.
            let lane = other.body.wish.normalize_or_zero().perp();
            let out = if lane.dot(other.offset) < -0.02 { lane } else { -lane };
            velocity += out * (-allowed).min(excess) * 0.7;
        }
    }
    (velocity, borrowed)
}

/// Trims a step so that it enters nobody. Walkers move one after another, so this is exact.
pub(super) fn keep_clear(step: Vec2, near: &[Neighbour]) -> Vec2 {
    let (mut step, length) = (step, step.length());
    for other in near.iter().filter(|n| n.gap < length) {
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
    near.iter().map(share).fold(1.0, f32::min)
}
