//! Rings that show how far the player's noise carries. A wall dents the ring as much as it muffles the noise.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::batch::{Glows, veil};
use super::colours::OWN;
use super::{Coat, Easel, is_played};
use crate::sim::{Actor, Event, Field, carry, footfall, gunfire};

const SPOKES: usize = 28;
/// Seconds in which a ring spreads and fades, and the least between two from the player.
const LIFE: f32 = 0.7;
const GAP: f32 = 0.45;
/// Metres beyond its reach within which somebody must be who could be alerted, or it is only clutter.
const RELEVANT: f32 = 9.0;
const WIDTH: f32 = 0.3;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Coat::Ground).run_if(is_played));
}

struct Ring {
    centre: Vec3,
    /// How far it carries in the open, and along each spoke.
    open: f32,
    reach: [f32; SPOKES],
    age: f32,
}

fn spoke(index: usize) -> Vec3 {
    Quat::from_rotation_y(index as f32 * TAU / SPOKES as f32) * Vec3::X
}

/// Without this, the step at the end of a wall looks like a stray line.
fn smoothed(reach: [f32; SPOKES]) -> [f32; SPOKES] {
    std::array::from_fn(|at| {
        (reach[(at + SPOKES - 1) % SPOKES] + 2.0 * reach[at] + reach[(at + 1) % SPOKES]) / 4.0
    })
}

/// Where a noise of the player's is made, and how far it carries in the open.
fn noise_of(event: &Event, field: &Field) -> Option<(Vec3, f32)> {
    let (player, tuning) = (field.player()?, &field.stage.tuning);
    let (pos, reach) = match *event {
        Event::Beep { pos, .. } => return Some((pos, tuning.player.throws.noisemaker.reach)),
        Event::Step { who, pos } if who == player.id => (pos, footfall(pos, &field.stage)),
        _ => gunfire(event, &field.actors, &field.setup, tuning)
            .filter(|it| it.0 == player.id)
            .map(|it| (it.1, it.2))?,
    };
    let could_hear = |other: &Actor| {
        other.kind.is_machine() && !other.is_turncoat() && other.pos.distance(pos) < reach + RELEVANT
    };
    let matters =
        reach > 0.0 && field.enemies.watching(player.id) == 0 && field.actors.iter().any(could_hear);
    matters.then_some((pos, reach))
}

fn draw(mut rings: Local<Vec<Ring>>, mut easel: Easel) {
    let Easel { session, glows, .. } = &mut easel;
    let field = session.field();
    rings.retain_mut(|ring| {
        ring.age += session.elapsed();
        ring.age < LIFE && !session.is_new()
    });
    for (centre, open) in session.events().iter().filter_map(|event| noise_of(event, field)) {
        let repeats = |ring: &Ring| ring.age < GAP && ring.centre.distance(centre) < 3.0 && ring.open >= open;
        if !rings.iter().any(repeats) {
            let along = |index| {
                carry(centre, centre + spoke(index) * open, open, &field.arena.physics, &field.stage.tuning)
            };
            rings.push(Ring {
                centre,
                open,
                reach: smoothed(smoothed(std::array::from_fn(along))),
                age: 0.0,
            });
        }
    }
    for ring in rings.iter() {
        let spent = ring.age / LIFE;
        let (spread, colour) = (1.0 - (1.0 - spent).powi(4), veil(OWN, 0.75 * (1.0 - spent * spent)));
        let at = |index: usize, inset: f32| {
            ring.centre + Glows::LIFT + spoke(index) * (ring.reach[index % SPOKES] * spread - inset).max(0.0)
        };
        for index in 0..SPOKES {
            glows.polygon([
                (at(index, WIDTH), Vec4::ZERO),
                (at(index, 0.0), colour),
                (at(index + 1, 0.0), colour),
                (at(index + 1, WIDTH), Vec4::ZERO),
            ]);
        }
    }
}
