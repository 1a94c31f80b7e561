//! Speeds at which all arrive together.

use glam::Vec3;

use super::formation::Formation;
use crate::crowd::straight;
use crate::mind::{Order, Role};
use crate::nav::NavMesh;

/// Seconds in which a member who is in step means to reach its target.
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
        // One who must go round something does not know how far it has, and holds nobody up.
        let known = seconds < 0.05 || straight(mesh, member.state.place, slot.at.pos).is_some();
        if known && together {
            longest = longest.max(seconds);
        }
        member.order = walk_order(slot.at.pos, if known { seconds } else { f32::INFINITY });
    }
    for member in &mut formation.members {
        member.order.pace = pace(member.order.pace, longest);
    }
}
