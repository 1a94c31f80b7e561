//! The machines' minds, drawn on the ground: the ghost, flanks and covering fire.

use std::collections::BTreeMap;

use bevy::prelude::*;
use breakwater_core::level::{Kind, Paint};
use breakwater_core::mind::Mind;

use super::batch::{Glows, veil};
use super::colours::{DANGER, INK, THOUGHT};
use super::figures::{Pose, limbs, standing};
use super::{Coat, Easel, cones, is_played};
use crate::sim::{Actor, ActorId, Field};

/// The share of the way to the camera at which a flank is drawn a second time, faintly, over any scenery.
const OVER_SCENERY: f32 = 0.35;
/// How fast a cone or the ghost fades in and out, per second.
pub(super) const FADE: f32 = 6.0;
/// Metres that the player must be from the ghost for it to show.
const GHOST_APART: f32 = 1.3;
/// The ghost has the player's own colours, washed toward this one.
const GHOST_WASH: Vec3 = Vec3::new(0.05, 0.4, 1.2);
/// Metres a second at which a flank's way is drawn out, and at which its arrows creep along.
const UNROLLS_AT: f32 = 30.0;
const CREEPS_AT: f32 = 3.0;
/// Metres between two of those arrows.
const ARROW_GAP: f32 = 1.15;
/// Half the width of a lane of covering fire, in metres for each metre of its length.
const LANE: f32 = 0.09;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (cones::draw, covering_fire, flanks, ghost).chain().in_set(Coat::Ground).run_if(is_played),
    );
}

pub(super) fn minds(field: &Field) -> impl Iterator<Item = (&Actor, &Mind)> {
    field.actors.iter().filter_map(|actor| Some((actor, field.enemies.mind(actor.id)?)))
}

/// A lane from each machine that gives covering fire, to the place that it pins down.
fn covering_fire(mut easel: Easel) {
    let Easel { session, glows, .. } = &mut easel;
    for (machine, mind) in minds(session.field()).filter(|(machine, _)| machine.thoughts.state == "suppress")
    {
        let Some(target) = mind.belief() else { continue };
        let (feet, width) = (session.place(machine), 2.0 * LANE * machine.pos.distance(target.pos));
        glows.stripe((feet, 0.2, veil(DANGER, 0.7)), (target.pos, width, veil(DANGER, 0.24)));
    }
}

/// A trail of arrows along the way that each flanker has yet to go.
fn flanks(mut ages: Local<BTreeMap<ActorId, f32>>, mut way: Local<Vec<Vec3>>, mut easel: Easel) {
    let Easel { session, eye, art, glows, .. } = &mut easel;
    let field = session.field();
    ages.retain(|&id, _| field.enemies.mind(id).is_some_and(|mind| !mind.flank_route().is_empty()));
    for (machine, mind) in minds(field).filter(|(_, mind)| !mind.flank_route().is_empty()) {
        let age = ages.entry(machine.id).or_default();
        *age += session.elapsed();
        round_off(session.place(machine), mind.flank_route(), &mut way);
        // In the flanker's own colour, or the arrows are taken for directions to the player.
        let colour = art.figure(machine.kind).map_or(THOUGHT, |figure| figure.accent);
        let length: f32 = way.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
        // Arrows are spaced from the far end, so that they do not slide with the machine.
        let mut next = (length + session.time() * CREEPS_AT) % ARROW_GAP;
        let mut passed = 0.0;
        for leg in way.windows(2) {
            let (direction, metres) = (leg[1] - leg[0]).normalize_and_length();
            while next < (passed + metres).min(*age * UNROLLS_AT) {
                arrow(
                    glows,
                    leg[0] + direction * (next - passed),
                    direction,
                    colour,
                    eye.transform.translation,
                );
                next += ARROW_GAP;
            }
            passed += metres;
        }
        if let Some(&end) = way.last().filter(|_| *age * UNROLLS_AT > length) {
            glows.ring(end, 0.72, 0.3, 1.0, veil(INK, 0.6));
            glows.ring(end, 0.66, 0.18, 1.0, veil(colour, 1.0));
        }
    }
}

/// Fills `way` with the line from `start` through `route`, with its corners cut (Chaikin's method).
fn round_off(start: Vec3, route: &[Vec3], way: &mut Vec<Vec3>) {
    way.clear();
    way.push(start);
    for (from, &to) in [start].iter().chain(route).zip(route) {
        way.extend([from.lerp(to, 0.25), from.lerp(to, 0.75)]);
    }
    way.extend(route.last());
}

fn arrow(glows: &mut Glows, middle: Vec3, direction: Vec3, colour: Vec3, camera: Vec3) {
    let (middle, side) = (glows.afloat(middle), direction.cross(Vec3::Y));
    let corners =
        [direction, -direction * 0.7 + side * 0.85, -direction * 0.3, -direction * 0.7 - side * 0.85];
    for (size, paint, nearer) in [
        (0.62, veil(INK, 0.6), 0.0),
        (0.46, veil(colour, 1.0), 0.0),
        (0.46, veil(colour, 0.55), OVER_SCENERY),
    ] {
        glows.polygon(corners.map(|corner| ((middle + corner * size).lerp(camera, nearer), paint)));
    }
}

/// The player's figure, where the machines believe the player to be.
fn ghost(mut shown: Local<(Vec3, Vec3, f32)>, mut easel: Easel) {
    let Easel { session, art, glows, .. } = &mut easel;
    let (field, (pos, facing, strength)) = (session.field(), &mut *shown);
    let Some(player) = field.player().filter(|player| player.alive()) else { return };
    let ghost = field
        .enemies
        .ghost(player.id)
        .or(field.bosses.ghost(player.id))
        .filter(|ghost| ghost.pos.distance(player.pos) > GHOST_APART);
    let step = if session.is_new() { 1.0 } else { FADE * session.elapsed() };
    if let Some(ghost) = ghost {
        // A noise is placed a little differently each time, and the ghost must not twitch.
        *pos = pos.lerp(ghost.pos, if *strength == 0.0 { 1.0 } else { step.min(1.0) });
        *facing = ghost.facing.normalize_or(facing.normalize_or(Vec3::Z));
    }
    *strength = (*strength + if ghost.is_some() { step } else { -step }).clamp(0.0, 1.0);
    let Some(figure) = art.figure(Kind::Player).filter(|_| *strength > 0.0) else { return };
    glows.disc(*pos, 1.0, veil(INK, 0.5 * *strength), veil(INK, 0.5 * *strength));
    glows.ring(*pos, 1.0, 0.13, 1.0, veil(THOUGHT, *strength));
    let shade = |colour: Vec3, paint| {
        let own = if paint == Paint::Accent { figure.accent } else { colour };
        veil(own.lerp(GHOST_WASH, 0.5), 0.75 * *strength)
    };
    let weapon =
        player.arsenal.held().and_then(|slot| art.weapon(&field.stage.tuning.weapon(slot.weapon).name));
    limbs(figure, weapon, &Pose::default(), standing(*pos, *facing), |model, place| {
        glows.model(model, place, shade)
    });
}
