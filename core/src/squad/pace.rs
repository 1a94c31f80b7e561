//! Speed regulation: speeds at which all members arrive together.
//!
//! It follows Klein (2014), chapter 8, with his limits of 0.1 and 1. Ours compares times and not distances,
//! so members may have different top speeds.

use glam::Vec3;

use super::formation::Formation;
use crate::crowd::straight;
use crate::mind::{Order, Role};
use crate::nav::NavMesh;

/// Seconds ahead of its slot that a member aims, so one who keeps up needs this long to reach its target.
pub(super) const HORIZON: f32 = 0.6;
/// The least share of its top speed that a member is given.
pub(super) const SLOWEST: f32 = 0.1;

/// The share of top speed for one who needs `seconds` at top speed, and is `allowed` longer.
pub(super) fn pace(seconds: f32, allowed: f32) -> f32 {
    (seconds / allowed).clamp(SLOWEST, 1.0)
}

pub(super) fn walk_order(place: Vec3, pace: f32) -> Order {
    Order { role: Role::March, place: Some(place), pace, ..Order::default() }
}

/// Sends everyone to its slot, to arrive `together` or else each as soon as it comfortably can.
pub(super) fn converge(mesh: &NavMesh, formation: &mut Formation, together: bool) {
    let mut longest = HORIZON / 2.0;
    for (member, slot) in formation.members.iter_mut().zip(&formation.slots) {
        let seconds = member.state.feet.distance(slot.at.pos) / member.state.top_speed;
        // Without a straight way the true distance is unknown, so that member runs and the rest do not
        // wait.
        let known = seconds < 0.05 || straight(mesh, member.state.place, slot.at.pos).is_some();
        if known && together {
            longest = longest.max(seconds);
        }
        // The pace holds seconds for now. The loop below turns it into a share of top speed.
        member.order = walk_order(slot.at.pos, if known { seconds } else { f32::INFINITY });
    }
    for member in &mut formation.members {
        member.order.pace = pace(member.order.pace, longest);
    }
}
