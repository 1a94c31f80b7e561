//! How the `sneak` stand-in gets behind a machine unseen, by context steering round the cones of sight.

use std::f32::consts::TAU;

use breakwater_core::geometry::Surroundings;
use breakwater_core::mind::bot::{Decision, Stride};
use glam::{Quat, Vec3};

use super::Picture;
use crate::Actor;

const DIRECTIONS: usize = 12;
/// Metres ahead at which a step is judged.
const STEP: f32 = 1.5;
/// What a step deep into a cone costs, and what keeping its direction is worth, in steps toward the goal.
const CONE_COST: f32 = 6.0;
const MOMENTUM: f32 = 0.6;
/// The same in metres of the way to a place to fire from.
const SEEN_THERE: f32 = 30.0;
/// The awareness from which a machine is about to raise the alarm, so that it is too late to back away.
const TOO_LATE: f32 = 0.6;
/// A machine's plate does not cover a direction whose cosine with its facing is below this.
const UNGUARDED: f32 = 0.35;
/// Seconds for which it keeps to a machine that it has hit.
const FINISHES_FOR: f32 = 1.0;
/// Seconds in which it has to get a step's length, or else it stands for as long.
const DITHERS_FOR: f32 = 1.5;
/// Seconds with no quarry that renew its patience. With fewer, it could pace at the edge of its view for ever.
const BREAK: f32 = 2.0;

#[derive(Default)]
pub(super) struct Stalking {
    /// When it began to stalk, and when it last had a quarry.
    since: Option<f32>,
    stalked_at: f32,
    /// Where it last made headway, and when.
    headway: (Vec3, f32),
    /// Whether a machine is near enough to hear it run.
    pub is_close: bool,
}

impl Stalking {
    /// Returns whether it is stalking: there are machines about, and none has found it.
    pub fn amend(&mut self, decision: &mut Decision, picture: Picture) -> bool {
        let (me, now, rules) = (picture.me, picture.view.cx.now, &picture.rules().stalking);
        let on_its_floor = picture.watchers().filter(|it| (it.pos.y - me.pos.y).abs() < me.height + 1.0);
        let wounded = on_its_floor.clone().find(|it| it.unhurt_for < FINISHES_FOR);
        let Some(quarry) =
            wounded.or(picture.nearest(on_its_floor)).filter(|_| picture.fighting().next().is_none())
        else {
            self.since =
                self.since.filter(|_| picture.fighting().next().is_none() && now - self.stalked_at < BREAK);
            return false;
        };
        (self.since, self.stalked_at) = (self.since.filter(|_| wounded.is_none()), now);
        if now - *self.since.get_or_insert(now) > rules.patience {
            return false;
        }
        let (distance, tuning) = (picture.distance(quarry), picture.view.cx.tuning);
        let is_open = !quarry.thoughts.on_guard
            || (me.pos - quarry.pos).normalize_or_zero().dot(quarry.facing) < UNGUARDED;
        let is_found = |machine: &Actor| {
            let belief = picture.view.enemies.mind(machine.id).and_then(|mind| mind.belief());
            belief.is_some_and(|it| it.in_sight && it.awareness > TOO_LATE)
        };
        let is_time =
            is_open && distance <= rules.strike_from || wounded.is_some() || is_open && is_found(quarry);
        let has_shot = picture.view.arena.physics.in_sight(me.standing_chest(tuning), quarry.chest());
        // The first gun is the quietest.
        (decision.gun, decision.fire) = (0, is_time && has_shot);
        decision.reload = !decision.fire && distance > rules.strike_from;
        decision.aim = Some(
            quarry.chest() + quarry.velocity * distance / tuning.weapon(me.arsenal.slots()[0].weapon).speed,
        );
        (self.is_close, decision.state) =
            (picture.machines().any(|it| picture.distance(it) < rules.sneak_within), "stalk");
        if me.pos.distance(self.headway.0) > STEP || now - self.headway.1 > 2.0 * DITHERS_FOR {
            self.headway = (me.pos, now);
        }
        let waits = now - self.headway.1 > DITHERS_FOR && exposure(me.pos, picture) == 0.0;
        decision.stride = if decision.fire || waits { Stride::Stand } else { creep(quarry, picture) };
        true
    }
}

fn ways() -> [Vec3; DIRECTIONS] {
    std::array::from_fn(|index| Quat::from_rotation_y(index as f32 * TAU / DIRECTIONS as f32) * Vec3::X)
}

/// The nearest place that has a shot at the quarry and is in nobody's cone.
fn vantage(quarry: &Actor, picture: Picture) -> Option<Vec3> {
    let (mesh, reach) = (&picture.view.arena.mesh, picture.rules().stalking.strike_from - STEP);
    let from = mesh.snap(quarry.pos, STEP)?;
    let places = ways().map(|way| mesh.walk(from, from.pos + way * reach).end.pos);
    let cost = |pos: Vec3| pos.distance(picture.me.pos) + SEEN_THERE * exposure(pos, picture);
    let open = places.into_iter().filter(|pos| pos.distance(from.pos) > reach / 2.0);
    open.map(|pos| (pos, cost(pos))).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(pos, _)| pos)
}

/// By the shortest way to its vantage while that is safe, and otherwise the step that best keeps out of sight.
fn creep(quarry: &Actor, picture: Picture) -> Stride {
    let (place, mesh) = (picture.place, &picture.view.arena.mesh);
    let goal = vantage(quarry, picture).filter(|pos| pos.distance(place.pos) > STEP).unwrap_or(quarry.pos);
    let ends = ways().map(|way| {
        let end = mesh.walk(place, place.pos + way * STEP);
        (way, end.end.pos, end.blocked, exposure(end.end.pos, picture))
    });
    if ends.iter().all(|&(.., exposure)| exposure == 0.0) {
        return Stride::To(goal);
    }
    let heading = picture.me.velocity.normalize_or_zero();
    let score = |pos: Vec3, exposure: f32| -pos.distance(goal) / STEP - CONE_COST * exposure;
    let open = ends.into_iter().filter(|&(_, _, blocked, _)| !blocked);
    let steps = open.map(|(way, pos, _, exposure)| {
        (Stride::Toward(way), score(pos, exposure) + MOMENTUM * way.dot(heading))
    });
    let standing = (Stride::Stand, score(place.pos, exposure(place.pos, picture)));
    steps.chain([standing]).max_by(|a, b| a.1.total_cmp(&b.1)).map_or(Stride::Stand, |(stride, _)| stride)
}

/// 0 outside every cone; inside, more the deeper.
fn exposure(pos: Vec3, picture: Picture) -> f32 {
    let (margin, sight) = (picture.rules().stalking.margin, picture.view.arena.sight());
    let of = |machine: &Actor| {
        let senses = picture.view.enemies.mind(machine.id)?.senses();
        let (toward, distance) = (pos - machine.pos).with_y(0.0).normalize_and_length();
        let width = 2.0 * toward.dot(machine.facing).clamp(-1.0, 1.0).acos().to_degrees();
        let depth = (1.0 - distance / (senses.range * margin)).min(1.0 - width / (senses.field * margin));
        (depth > 0.0 && sight.in_sight(machine.eyes(), pos + Vec3::Y * picture.me.height))
            .then_some(0.5 + depth)
    };
    picture.watchers().filter_map(of).sum()
}
