//! The machines' minds, drawn on the ground: cones of sight, the ghost, flanks and covering fire.

use std::collections::BTreeMap;

use bevy::prelude::*;
use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Kind, Paint};
use breakwater_core::mind::{Mind, Senses};

use super::batch::{Glows, veil};
use super::colours::{DANGER, INK, THOUGHT};
use super::figures::{Pose, limbs, standing};
use super::{Coat, Easel, is_played};
use crate::sim::{Actor, ActorId, Field};

/// A deeper shade of [`THOUGHT`], which still shows on sand when it is thin.
const SIGHT: Vec3 = Vec3::new(0.85, 0.33, 0.0);
/// The share of the way to the camera at which a flank is drawn a second time, faintly, over any scenery.
const OVER_SCENERY: f32 = 0.35;
/// The slices of a cone.
const SLICES: usize = 14;
/// How fast a cone or the ghost fades in and out, per second.
const FADE: f32 = 6.0;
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
        (cones, covering_fire, flanks, ghost).chain().in_set(Coat::Ground).run_if(is_played),
    );
}

fn minds(field: &Field) -> impl Iterator<Item = (&Actor, &Mind)> {
    field.actors.iter().filter_map(|actor| Some((actor, field.enemies.mind(actor.id)?)))
}

/// A cone of sight, as the machine's eyes last found it.
#[derive(Default)]
pub struct Cone {
    /// From its feet to the end of each edge of a slice.
    pub rim: [Vec3; SLICES + 1],
    range: f32,
    /// The tick that it was cast in.
    tick: u32,
    strength: f32,
}

impl Cone {
    pub fn cast(&mut self, machine: &Actor, senses: Senses, field: &Field) {
        let (eyes, sight) = (machine.eyes(), field.arena.sight());
        (self.tick, self.range) = (field.tick, senses.range);
        self.rim = std::array::from_fn(|edge| {
            let way = Quat::from_rotation_y((edge as f32 / SLICES as f32 - 0.5) * senses.field.to_radians())
                * machine.facing;
            way * sight.ray(eyes, eyes + way * senses.range).unwrap_or(senses.range)
        });
    }
}

fn cones(mut cones: Local<BTreeMap<ActorId, Cone>>, mut easel: Easel) {
    let Easel { session, eye, glows, .. } = &mut easel;
    let (field, step) = (session.field(), if session.is_new() { 1.0 } else { FADE * session.elapsed() });
    cones.retain(|&id, _| !session.is_new() && field.actors.by_id(id).is_some());
    let in_view = || minds(field).filter(|(machine, mind)| eye.sees(machine.pos, mind.senses().range / 2.0));
    // One that has had a shock sees as far as in a fight, and its cone would flood the picture.
    let is_calm = |machine: &Actor| {
        let keenest = field.stage.tuning.enemies.breeds.get(&machine.kind).map(|breed| breed.senses.range);
        let dulls = field.stage.tuning.enemies.rules.habits.calm_sight < 1.0;
        let is_keen = dulls && field.enemies.mind(machine.id).map(|mind| mind.senses().range) == keenest;
        !(machine.thoughts.aware || is_keen)
    };
    for (machine, mind) in in_view() {
        let cone = cones.entry(machine.id).or_default();
        cone.strength = (cone.strength + if is_calm(machine) { step } else { -step }).clamp(0.0, 1.0);
        if cone.strength == 0.0 {
            continue;
        }
        if is_calm(machine) && (cone.tick != field.tick || cone.range == 0.0) {
            cone.cast(machine, mind.senses(), field);
        }
        // The cones of a squad overlap, and must not add up to a wall of colour.
        let company = in_view()
            .filter(|(other, _)| is_calm(other) && other.pos.distance(machine.pos) < cone.range / 2.0);
        let alpha = cone.strength / (company.count().max(1) as f32).powf(0.7);
        let feet = session.place(machine);
        let fill = |metres: f32| veil(SIGHT, alpha * (0.46 - 0.18 * metres / cone.range));
        let rim = cone.rim.map(|edge| (glows.afloat(feet + edge), fill(edge.length())));
        let apex = (glows.afloat(feet), fill(0.0));
        glows.polygon([apex].into_iter().chain(rim));
        // The far edge says exactly how near one may come.
        let edge = veil(SIGHT * 0.5, alpha * 0.7);
        for slice in
            cone.rim.windows(2).filter(|slice| slice.iter().all(|end| end.length() > cone.range * 0.99))
        {
            glows.stripe((feet + slice[0], 0.12, edge), (feet + slice[1], 0.12, edge));
        }
    }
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
