//! When a stand-in dashes: late in a wind-up that would hurt, and out from under a grenade.

use breakwater_core::mind::bot::{Decision, Stride};
use glam::{Quat, Vec3};

use super::Picture;
use crate::{Actor, Delivery, Team};

/// An attack is meant for the player if the cosine between it and the way to them is above this.
const AIMED: f32 = 0.9;
/// Seconds of fuse from which a grenade cannot be outrun on foot.
const SHORT_FUSE: f32 = 0.9;

/// The direction in which to dash now, if any.
pub(super) fn choose(decision: &Decision, picture: Picture) -> Option<Vec3> {
    let (me, tuning) = (picture.me, picture.view.cx.tuning);
    if me.moves.dash_readiness(&tuning.player) < 1.0 {
        return None;
    }
    let is_about_to_hit = |machine: &&Actor| {
        machine.thoughts.wind_up >= picture.rules().dash_at
            && (me.pos - machine.pos).normalize_or_zero().dot(machine.facing) > AIMED
    };
    let ways = if let Some((pos, _)) = grenade_underfoot(picture).filter(|&(_, fuse)| fuse < SHORT_FUSE) {
        let away = (me.pos - pos).with_y(0.0).normalize_or(me.facing);
        [away, Quat::from_rotation_y(1.0) * away]
    } else {
        // Only a bot that is moving already: one in cover is better off staying there.
        let attacker =
            picture.fighting().find(is_about_to_hit).filter(|_| decision.stride != Stride::Stand)?;
        let across = attacker.facing.cross(Vec3::Y);
        let across = across * across.dot(me.velocity).signum();
        [across, -across]
    };
    let length = tuning.player.dash.speed * tuning.player.dash.lasts + me.radius;
    ways.into_iter()
        .find(|&way| !picture.view.arena.mesh.walk(picture.place, picture.place.pos + way * length).blocked)
}

/// Where a machine's grenade that would reach the player lands, and the seconds left on its fuse.
pub(super) fn grenade_underfoot(picture: Picture) -> Option<(Vec3, f32)> {
    picture.view.projectiles.iter().filter(|shot| shot.by.team == Team::MACHINES).find_map(|shot| {
        let spec = picture.view.cx.tuning.weapon(shot.weapon);
        let splash = spec.splash.filter(|_| matches!(spec.delivery, Delivery::Lob { .. }))?;
        (shot.target.distance(picture.me.pos) < splash.radius).then_some((shot.target, shot.life))
    })
}
