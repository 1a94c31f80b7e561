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
/// What a step deep into a cone costs, in steps toward the goal.
const CONE_COST: f32 = 4.0;

#[derive(Default)]
pub(super) struct Stalking {
    /// When it began to stalk, or last fired.
    since: Option<f32>,
    /// Whether a machine is near enough to hear it run.
    pub is_close: bool,
}

impl Stalking {
    /// Returns whether it is stalking: there are machines about, and none has found it.
    pub fn amend(&mut self, decision: &mut Decision, picture: Picture) -> bool {
        let (me, now, rules) = (picture.me, picture.view.cx.now, &picture.rules().stalking);
        let quarry = picture.nearest(picture.machines()).filter(|_| picture.fighting().next().is_none());
        let Some(quarry) = quarry.filter(|it| (it.pos.y - me.pos.y).abs() < me.height + 1.0) else {
            self.since = None;
            return false;
        };
        if now - *self.since.get_or_insert(now) > rules.patience {
            return false;
        }
        let distance = picture.distance(quarry);
        let is_open = !quarry.thoughts.on_guard || (quarry.pos - me.pos).dot(quarry.facing) > 0.0;
        let is_alarmed = picture.machines().any(|machine| machine.unhurt_for < 2.0);
        let is_seen = picture.view.enemies.watching(me.id) > 0;
        decision.fire &= is_open && distance <= rules.strike_from || is_alarmed || is_seen;
        (self.is_close, decision.state) = (distance < rules.sneak_within, "stalk");
        decision.stride = if decision.fire { Stride::Stand } else { creep(quarry, picture) };
        true
    }
}

/// Straight for the quarry while that is safe, and otherwise the step that best keeps out of sight.
fn creep(quarry: &Actor, picture: Picture) -> Stride {
    let (place, mesh) = (picture.place, &picture.view.arena.mesh);
    let behind = quarry.pos - quarry.facing * picture.rules().stalking.strike_from / 2.0;
    let ends: [_; DIRECTIONS] = std::array::from_fn(|index| {
        let way = Quat::from_rotation_y(index as f32 * TAU / DIRECTIONS as f32) * Vec3::X;
        let end = mesh.walk(place, place.pos + way * STEP);
        (way, end.end.pos, end.blocked, exposure(end.end.pos, picture))
    });
    if ends.iter().all(|&(.., exposure)| exposure == 0.0) {
        return Stride::To(quarry.pos);
    }
    let score = |pos: Vec3, exposure: f32| -pos.distance(behind) / STEP - CONE_COST * exposure;
    let open = ends.into_iter().filter(|&(_, _, blocked, _)| !blocked);
    let steps = open.map(|(way, pos, _, exposure)| (Stride::Toward(way), score(pos, exposure)));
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
    picture.machines().filter_map(of).sum()
}
