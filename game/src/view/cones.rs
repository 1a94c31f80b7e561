//! The cones of sight of machines that are not fighting, cut short by whatever they cannot see past.

use std::collections::BTreeMap;

use bevy::prelude::*;
use breakwater_core::geometry::Surroundings;
use breakwater_core::mind::Senses;

use super::Easel;
use super::batch::{Glows, veil};
use super::minds::{FADE, minds};
use crate::sim::{Actor, ActorId, Field};

/// A deeper shade of the colour of thought, which still shows on sand when it is thin.
const SIGHT: Vec3 = Vec3::new(0.85, 0.33, 0.0);
const SLICES: usize = 14;
/// Rays are dear, so a cone is cast again only after this many ticks, or a turn of this many radians.
const LASTS: u32 = 5;
const TURN: f32 = 0.1;

/// A cone of sight, as the machine's eyes last found it.
#[derive(Default)]
pub struct Cone {
    /// For each edge of a slice, the place on the ground below what stopped it.
    stops: [Option<Vec3>; SLICES + 1],
    /// When, which way and how far it was cast.
    tick: u32,
    facing: Vec3,
    range: f32,
    /// From its feet to the end of each edge of a slice.
    pub rim: [Vec3; SLICES + 1],
    strength: f32,
}

impl Cone {
    /// Between casts, the edges that were stopped stay where they were, and the others go with the machine.
    pub fn follow(&mut self, machine: &Actor, feet: Vec3, senses: Senses, field: &Field) {
        let slice = Quat::from_rotation_y(senses.field.to_radians() / SLICES as f32);
        let mut way = Quat::from_rotation_y(-0.5 * senses.field.to_radians()) * machine.facing;
        let ways: [Vec3; SLICES + 1] = std::array::from_fn(|_| {
            let next = slice * way;
            std::mem::replace(&mut way, next)
        });
        // The id spreads the machines of a squad over the ticks.
        let period = |tick: u32| (tick + machine.id.0) / LASTS;
        let has_changed = self.range != senses.range || self.facing.distance(machine.facing) > TURN;
        if has_changed || period(self.tick) != period(field.tick) {
            let (eyes, sight) = (machine.eyes(), field.arena.sight());
            (self.tick, self.facing, self.range) = (field.tick, machine.facing, senses.range);
            self.stops =
                ways.map(|way| Some(machine.pos + way * sight.ray(eyes, eyes + way * senses.range)?));
        }
        self.rim = std::array::from_fn(|edge| {
            self.stops[edge].map_or(ways[edge] * senses.range, |stop| (stop - feet).with_y(0.0))
        });
    }

    fn paint(&self, feet: Vec3, alpha: f32, glows: &mut Glows) {
        let fill = |metres: f32| veil(SIGHT, alpha * (0.46 - 0.18 * metres / self.range));
        let rim = self.rim.map(|edge| (glows.afloat(feet + edge), fill(edge.length())));
        let apex = (glows.afloat(feet), fill(0.0));
        glows.polygon([apex].into_iter().chain(rim));
        // The far edge says exactly how near one may come.
        let edge = veil(SIGHT * 0.5, alpha * 0.7);
        for (slice, stops) in self.rim.windows(2).zip(self.stops.windows(2)) {
            if stops == [None, None] {
                glows.stripe((feet + slice[0], 0.12, edge), (feet + slice[1], 0.12, edge));
            }
        }
    }
}

/// One that has had a shock sees as far as in a fight, and its cone would flood the picture.
fn is_calm(machine: &Actor, senses: Senses, field: &Field) -> bool {
    let enemies = &field.stage.tuning.enemies;
    let keenest = enemies.breeds.get(&machine.kind).map(|breed| breed.senses.range);
    let is_keen = enemies.rules.habits.calm_sight < 1.0 && Some(senses.range) == keenest;
    !(machine.thoughts.aware || is_keen)
}

pub(super) fn draw(mut cones: Local<BTreeMap<ActorId, Cone>>, mut calm: Local<Vec<Vec3>>, mut easel: Easel) {
    let Easel { session, eye, glows, .. } = &mut easel;
    let (field, step) = (session.field(), if session.is_new() { 1.0 } else { FADE * session.elapsed() });
    cones.retain(|&id, _| !session.is_new() && field.actors.by_id(id).is_some());
    let in_view = || {
        let all = minds(field).map(|(machine, mind)| (machine, mind.senses()));
        all.filter(|(machine, senses)| eye.shows_actor(machine, senses.range / 2.0, field))
    };
    calm.clear();
    calm.extend(in_view().filter(|&(it, senses)| is_calm(it, senses, field)).map(|(it, _)| it.pos));
    for (machine, senses) in in_view() {
        let (cone, feet) = (cones.entry(machine.id).or_default(), session.place(machine));
        if is_calm(machine, senses, field) {
            cone.strength = (cone.strength + step).min(1.0);
            cone.follow(machine, feet, senses, field);
        } else {
            cone.strength = (cone.strength - step).max(0.0);
        }
        if cone.strength > 0.0 {
            // The cones of a squad overlap, and must not add up to a wall of colour.
            let company = calm.iter().filter(|other| other.distance(machine.pos) < cone.range / 2.0).count();
            cone.paint(feet, cone.strength / (company.max(1) as f32).powf(0.7), glows);
        }
    }
}
