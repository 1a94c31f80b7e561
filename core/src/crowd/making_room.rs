//! Where a pushed walker goes when it cannot back straight away, because a wall or a body is there.

use glam::{Vec2, Vec3Swizzles};

use super::avoidance::free_share;
use super::body::{BodyState, CrowdBody, Neighbour};
use super::level;
use crate::nav::{NavMesh, NavPoint};

/// Metres over which a way is tried.
const FEELER: f32 = 0.35;
/// The share of that which must be free for the first choice to be kept.
const FREE_ENOUGH: f32 = 0.6;
/// The ways that are tried besides, as turns from straight away: 0, 45, 80 and 110 degrees to each side.
const TURNS: [(f32, f32); 7] = [
    (1.0, 0.0),
    (0.707, 0.707),
    (0.707, -0.707),
    (0.174, 0.985),
    (0.174, -0.985),
    (-0.342, 0.94),
    (-0.342, -0.94),
];
/// The worth of a metre along the pusher's way, and of one along the walker's own last wish. A metre away
/// from the pusher is worth 1.
const WITH_PUSHER: f32 = 0.7;
const AS_BEFORE: f32 = 0.3;
/// The least worth, for each metre of the feeler, of a way that is taken.
const WORTHWHILE: f32 = 0.1;

/// A push on a walker.
#[derive(Clone, Copy)]
pub(super) struct Push {
    /// The direction away from the pusher.
    pub away: Vec2,
    /// The direction in which the pusher wants to go.
    pub along: Vec2,
}

/// `velocity`, or if that leads into something that will not give way, the best way out at the same speed.
pub(super) fn way_out(
    mesh: &NavMesh,
    (place, me): (NavPoint, &CrowdBody),
    velocity: Vec2,
    push: Push,
    near: &[Neighbour],
) -> Vec2 {
    let (first_choice, speed) = velocity.normalize_and_length();
    let try_way = |way: Vec2| {
        let step = (mesh.slide(place, place.pos + level(way * FEELER)).pos - place.pos).xz();
        let firm = near.iter().filter(|n| n.body.state == BodyState::Disc || n.body.priority < me.priority);
        step * free_share(step, firm) / FEELER
    };
    if speed == 0.0 || try_way(first_choice).dot(first_choice) > FREE_ENOUGH {
        return velocity;
    }
    let wanted = push.away + push.along * WITH_PUSHER + me.wish.normalize_or_zero() * AS_BEFORE;
    let mut ways = TURNS.map(|turn| Vec2::from(turn).rotate(push.away));
    ways.sort_unstable_by(|a, b| b.dot(wanted).total_cmp(&a.dot(wanted)));
    let (mut best, mut worth) = (None, WORTHWHILE);
    // A way is seldom worth more than if it were free, so the poorer ones need not be tried.
    for way in ways {
        if way.dot(wanted) <= worth {
            break;
        }
        let step = try_way(way);
        if step.dot(wanted) > worth {
            (best, worth) = (Some(step), step.dot(wanted));
        }
    }
    best.map_or(velocity, |way| way.normalize() * speed)
}
