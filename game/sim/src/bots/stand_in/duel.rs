//! How a stand-in fights a boss: it gives it something false to attack, gets behind it, and fires only at its open back.

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Throwable;
use breakwater_core::mind::bot::{Decision, Stride};
use breakwater_core::mind::{Boss, BossState};
use glam::{Quat, Vec3};

use super::Picture;
use crate::Actor;

/// Radians round the boss at which it aims each step of a circle.
const ARC: f32 = 0.7;
/// Metres between two bodies that are pressed together.
const TOUCHING: f32 = 0.1;

/// What it does besides its decision.
#[derive(Default)]
pub(super) struct Feint {
    pub sneaks: bool,
    pub dash: Option<Vec3>,
    pub throw_at: Option<Vec3>,
}

/// `None` if no boss is in the picture, or something else is more pressing.
pub(super) fn amend(decision: &mut Decision, throws: bool, picture: Picture) -> Option<Feint> {
    let (me, view, rules) = (picture.me, picture.view, &picture.rules().duel);
    let (id, mind) = view.bosses.awake()?;
    let boss =
        view.actors.by_id(id).filter(|boss| picture.distance(boss) < picture.rules().stalking.cones_from)?;
    let has_shot = view.cx.tuning.enemies.armour.is_weak_to(boss, boss.pos - me.pos)
        && picture.distance(boss) < rules.fire_from
        && view.arena.physics.in_sight(me.standing_chest(view.cx.tuning), boss.chest());
    let dash = mind
        .charges()
        .then(|| out_of_the_way(boss, mind, picture))
        .flatten()
        .filter(|_| mind.state() == BossState::Attack);
    // Paths know nothing of the boss, so the way to an item may lead through it.
    let is_fetching =
        decision.state == "fetch" && picture.distance(boss) > boss.radius + me.radius + TOUCHING;
    if !has_shot && (is_fetching || picture.fighting().next().is_some()) {
        return dash.map(|dash| Feint { dash: Some(dash), ..Feint::default() });
    }
    (decision.aim, decision.fire) = (Some(boss.chest()), has_shot);
    (decision.state, decision.gun) = ("duel", strongest(me, picture));
    decision.stride = if has_shot { Stride::Stand } else { circle(boss, picture) };
    let carries = |kind| throws && me.pouch.is_some_and(|pouch| pouch.is_ready() && pouch.kind == kind);
    let toward = (boss.pos - me.pos).with_y(0.0).normalize_or(me.facing);
    if !mind.charges() {
        // A back that stays shut opens only after a burst, so it must show itself to draw one.
        if mind.state() == BossState::Prowl && !mind.is_open() {
            decision.stride = Stride::To(boss.pos + boss.facing * rules.circle_at);
        }
        let is_seen = mind.belief().is_some_and(|belief| belief.in_sight);
        let throw_at = (is_seen && carries(Throwable::Smoke)).then(|| me.pos.midpoint(boss.pos));
        let dash = (is_seen && boss.thoughts.wind_up > picture.rules().dash_at)
            .then(|| round(boss, me) * toward.cross(Vec3::Y));
        return Some(Feint { sneaks: false, dash, throw_at });
    }
    let needs_a_noise = mind.state() == BossState::Prowl;
    let throw_at =
        (needs_a_noise && carries(Throwable::Noisemaker)).then(|| boss.pos + toward * rules.circle_at);
    decision.fire |= needs_a_noise && throw_at.is_none();
    if let Some(way) = out_of_the_way(boss, mind, picture) {
        decision.stride = Stride::Toward(way);
    }
    Some(Feint { sneaks: true, dash, throw_at })
}

/// The gun that does the most harm in a second, of those that it can fire at close range.
fn strongest(me: &Actor, picture: Picture) -> usize {
    let usable = me.arsenal.slots().iter().enumerate().filter(|(_, slot)| !slot.is_spent());
    let specs = usable.map(|(index, slot)| (index, picture.view.cx.tuning.weapon(slot.weapon)));
    let powers = specs
        .filter(|(_, spec)| spec.splash.is_none())
        .map(|(index, spec)| (index, spec.damage * spec.pellets as f32 * spec.rate));
    powers.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}

/// 1 or -1: the shorter way round to the boss's back.
fn round(boss: &Actor, me: &Actor) -> f32 {
    boss.facing.cross(me.pos - boss.pos).y.signum()
}

/// A step round the boss, toward its back.
fn circle(boss: &Actor, picture: Picture) -> Stride {
    let (me, radius) = (picture.me, picture.rules().duel.circle_at);
    let outward = (me.pos - boss.pos).with_y(0.0).normalize_or(boss.facing);
    let is_behind = outward.angle_between(-boss.facing) < ARC;
    let way = if is_behind { -boss.facing } else { Quat::from_rotation_y(ARC * round(boss, me)) * outward };
    Stride::To(boss.pos + way * radius)
}

/// The direction in which to leave the line of a charge, if it is in that line.
fn out_of_the_way(boss: &Actor, mind: &Boss, picture: Picture) -> Option<Vec3> {
    let (me, berth) = (picture.me, picture.rules().duel.berth);
    let aim = mind.aim().filter(|_| mind.state() != BossState::Vent)?;
    let (line, length) =
        (aim - boss.pos).with_y(0.0).try_normalize().map(|line| (line, aim.distance(boss.pos)))?;
    let (across, offset) = (line.cross(Vec3::Y), me.pos - boss.pos);
    if offset.dot(across).abs() > berth || !(0.0..length + berth).contains(&offset.dot(line)) {
        return None;
    }
    let across = across * offset.dot(across).signum();
    let is_free =
        |way: &Vec3| !picture.view.arena.mesh.walk(picture.place, picture.place.pos + *way * berth).blocked;
    [across, -across].into_iter().find(is_free)
}
