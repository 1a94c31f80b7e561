//! When and where a stand-in throws what it carries.

use breakwater_core::level::Throwable;
use glam::Vec3;

use super::Picture;
use crate::Actor;

/// Metres beyond a machine at which a noisemaker turns its back to the player.
const BEYOND: f32 = 4.0;

/// `exposed` is whether it wants cover and has found none.
pub(super) fn in_a_fight(exposed: bool, picture: Picture) -> Option<Vec3> {
    let (me, tuning) = (picture.me, picture.view.cx.tuning);
    let kind = me.pouch.filter(|pouch| pouch.is_ready())?.kind;
    let toward = (picture.nearest(picture.fighting())?.pos - me.pos).with_y(0.0).normalize_or(me.facing);
    let distance = tuning.player.throws.of(kind).unaimed;
    match kind {
        Throwable::Grenade => grenade_target(picture),
        Throwable::Noisemaker => {
            let is_hidden = me.thoughts.crouching && picture.view.enemies.watching(me.id) == 0;
            is_hidden.then(|| me.pos + (toward + toward.cross(Vec3::Y)).normalize() * distance)
        }
        _ => exposed.then(|| me.pos + toward * distance),
    }
}

/// A machine that has ducked, or that stands with two others.
fn grenade_target(picture: Picture) -> Option<Vec3> {
    let habits = &picture.rules().throws;
    let is_worth_it = |machine: &&Actor| {
        let company =
            picture.machines().filter(|other| other.pos.distance(machine.pos) < habits.cluster).count();
        (habits.range.0..=habits.range.1).contains(&picture.distance(machine))
            && (machine.thoughts.crouching || company > 2)
    };
    let target = picture.nearest(picture.fighting().filter(is_worth_it))?.pos;
    // It must not hit a wall at hand, or land among those whom the player leads.
    let endangers =
        |other: &Actor| other.team == picture.me.team && other.pos.distance(target) < habits.range.0;
    let is_clear = picture
        .view
        .arena
        .physics
        .hit(picture.me.eyes(), (target - picture.me.pos).normalize(), habits.cluster)
        .is_none();
    (is_clear && !picture.view.actors.iter().any(endangers)).then_some(target)
}

/// A noisemaker beyond a calm machine that faces the player.
pub(super) fn distraction(picture: Picture) -> Option<Vec3> {
    let me = picture.me;
    me.pouch.filter(|pouch| pouch.is_ready() && pouch.kind == Throwable::Noisemaker)?;
    let machine = picture.nearest(picture.machines())?;
    let (toward, distance) = (machine.pos - me.pos).with_y(0.0).normalize_and_length();
    let in_range = distance + BEYOND <= picture.view.cx.tuning.player.throws.range.1;
    let is_clear = picture.view.arena.physics.hit(me.eyes(), toward, distance).is_none();
    (in_range && is_clear && machine.facing.dot(toward) < 0.0).then(|| machine.pos + toward * BEYOND)
}
