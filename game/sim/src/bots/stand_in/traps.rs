//! When a stand-in shoots a barrel or a winch in place of a machine.

use breakwater_core::level::Zone;
use breakwater_core::mind::bot::{Decision, Stride};
use glam::Vec3;

use super::Picture;
use crate::Actor;
use crate::arena::physics::{LOOSE, SOLID};

/// The share of a barrel's blast radius within which a machine is badly hurt.
const DEADLY: f32 = 0.7;

/// Fires at a trap that has two machines in it, or a boss, and nobody else. Returns whether it does.
pub(super) fn spring(decision: &mut Decision, picture: Picture) -> bool {
    let (me, view) = (picture.me, picture.view);
    let (radius, plan) = (view.cx.tuning.rules.barrel.blast.radius, view.cx.stage.level.plan());
    let barrels = view
        .arena
        .barrels
        .iter()
        .map(|barrel| (barrel.pos, barrel.collider, Zone::new(barrel.pos, radius * DEADLY)));
    let winches = view.arena.breakables.iter().filter_map(|winch| {
        let entry = &plan.breakables[winch.index];
        Some((entry.at, winch.collider, entry.holds?.over))
    });
    let muzzle = me.standing_chest(view.cx.tuning);
    let mut traps =
        barrels.chain(winches).filter(|(pos, ..)| pos.distance(me.pos) <= picture.rules().picture);
    let sprung = traps.find(|&(pos, collider, zone)| {
        let caught = view.actors.iter().filter(|actor| actor.kind.is_machine() && zone.contains(actor.pos));
        let worth: usize = caught.map(|actor| if actor.shell.is_some() { 2 } else { 1 }).sum();
        let mut friends = view.actors.iter().filter(|actor| actor.team == me.team);
        let direction = (pos - muzzle).with_y(0.0).normalize_or(Vec3::X);
        worth >= 2
            && !view.actors.iter().any(|actor| shields(actor, muzzle, pos))
            && friends.all(|friend| friend.pos.distance(zone.at) > radius + 1.0)
            && view
                .arena
                .physics
                .cast_ray(muzzle, direction, picture.rules().picture, SOLID | LOOSE)
                .is_some_and(|hit| hit.collider == collider)
    });
    if let Some((pos, ..)) = sprung {
        (decision.aim, decision.fire, decision.stride) = (Some(pos), true, Stride::Stand);
        decision.gun = me.arsenal.held_index();
    }
    sprung.is_some()
}

/// Whether `actor` is a boss in the line of fire. No shot gets through one, and it may stand there for ever.
fn shields(actor: &Actor, muzzle: Vec3, trap: Vec3) -> bool {
    let ((direction, distance), offset) =
        ((trap - muzzle).with_y(0.0).normalize_and_length(), (actor.pos - muzzle).with_y(0.0));
    let along = offset.dot(direction);
    actor.shell.is_some()
        && (0.0..distance).contains(&along)
        && offset.distance(direction * along) < actor.radius
}
