//! How a wave's machines come onto the field: out of the player's sight, and toward the last report.

use std::f32::consts::TAU;

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Kind;
use breakwater_core::squad::Pattern;
use glam::{Quat, Vec3};
use rand::RngExt;

use crate::squads::Muster;
use crate::{Actor, ActorId, Actors, Arena, Context, Enemies, Field, Parts, Stage, Team};

/// The places round the player that are tried if no spawn point is right.
const IMPROVISED: usize = 32;
/// What counts against a place, in metres of walk beyond the farthest that is wanted.
const UNPLANNED: f32 = 10.0;
const IN_VIEW: f32 = 50.0;
const ON_SCREEN: f32 = 100.0;
const CUT_OFF: f32 = 1e4;
/// Among how many places round a spawn point arrivals are spread.
const SPREAD: usize = 8;
/// Metres between one that arrives and anyone else.
const ELBOWS: f32 = 0.9;
/// The share of a character's height at which it sees, and is first seen.
const HEAD: f32 = 0.9;
/// Metres within which a point round the player finds the ground.
const SNAP: f32 = 4.0;

/// Adds a machine where the player cannot see it, if the level has such a place, and sends it to
/// where the player was last reported.
pub fn spawn_wave_member(field: &mut Field, kind: Kind) -> Option<ActorId> {
    let Parts { actors, arena, enemies, cx, .. } = &mut field.parts();
    let pos = *room_near(unseen_place(actors, arena, cx)?, 1, actors, arena, cx).first()?;
    let (report, now) = (last_report(enemies, cx.stage), cx.now);
    let actor = field.spawn(kind, Team::MACHINES, pos)?;
    actor.facing = (report - pos).with_y(0.0).normalize_or(actor.facing);
    let id = actor.id;
    field.enemies.send_to(id, report, &field.actors, now);
    Some(id)
}

/// The same for a squad, which has just landed and has to find its way there.
pub(super) fn spawn_wave_squad(field: &mut Field, kinds: &[Kind], pattern: Pattern) -> Option<()> {
    let Parts { actors, arena, enemies, cx, .. } = &mut field.parts();
    let centre = unseen_place(actors, arena, cx)?;
    let places = room_near(centre, kinds.len(), actors, arena, cx);
    let muster = Muster::on_route(pattern, centre, vec![last_report(enemies, cx.stage)]);
    field.spawn_squad(kinds.iter().copied().zip(places), Muster { has_landed: true, ..muster });
    Some(())
}

/// Keeps a wave's machine on the trail: it is told the last report, and once it has given up it is
/// sent to a place that lies the farther from there, the older the report is.
pub(super) fn keep_hunting(
    hunter: &Actor,
    enemies: &mut Enemies,
    actors: &Actors,
    arena: &Arena,
    cx: &mut Context,
) {
    let report = enemies.report();
    let (Some(mind), Some(agent)) = (enemies.mind_mut(hunter.id), hunter.agent()) else { return };
    if let Some(report) = report.filter(|_| !mind.is_fighting()) {
        mind.tell(&report);
    }
    if mind.mark().is_some() || mind.belief().is_some() {
        return;
    }
    let age = cx.now - report.map_or(0.0, |report| report.time);
    let way = Quat::from_rotation_y(cx.rng.random_range(0.0..TAU)) * Vec3::X;
    let widest = (age * cx.tuning.survival.sweep_speed).min(cx.stage.level.bounds().size().length());
    let reach = widest * cx.rng.random::<f32>();
    let place = arena.mesh.snap(last_report(enemies, cx.stage) + way * reach, SNAP);
    if let Some(place) =
        place.filter(|&place| arena.mesh.reachable(actors.crowd.place(agent), place, actors.keys()))
    {
        enemies.send_to(hunter.id, place.pos, actors, cx.now);
    }
}

/// Until a machine has seen the player, that is where the player landed.
fn last_report(enemies: &Enemies, stage: &Stage) -> Vec3 {
    enemies.report().map_or(stage.start, |report| report.pos)
}

/// Places round `centre` for `count` machines, where nobody stands. Those that the player cannot see come
/// first.
fn room_near(centre: Vec3, count: usize, actors: &Actors, arena: &Arena, cx: &Context) -> Vec<Vec3> {
    let mut places: Vec<Vec3> = Vec::with_capacity(count);
    for must_be_unseen in [true, false] {
        for number in 0..SPREAD * count + 2 * actors.len() {
            if places.len() == count {
                return places;
            }
            let pos = arena.place_beside(centre, number);
            let mut taken = actors.iter().map(|actor| actor.pos).chain(places.iter().copied());
            let is_vacant = taken.all(|other| other.distance_squared(pos) > ELBOWS * ELBOWS);
            places
                .extend((is_vacant && (!must_be_unseen || is_unseen(pos, actors, arena, cx))).then_some(pos));
        }
    }
    places.resize(count, centre);
    places
}

fn is_unseen(pos: Vec3, actors: &Actors, arena: &Arena, cx: &Context) -> bool {
    actors.player().is_none_or(|player| {
        let head = Vec3::Y * cx.tuning.body(player.kind).height * HEAD;
        let (distance, (_, solid_fog)) = (pos.distance(player.pos), cx.stage.level.plan().light.fog);
        distance >= cx.tuning.enemies.rules.arrival.0
            && (distance >= solid_fog || !arena.physics.in_sight(player.pos + head, pos + head))
    })
}

/// The level's own spawn points are tried first, and then places round the player.
fn unseen_place(actors: &Actors, arena: &Arena, cx: &mut Context) -> Option<Vec3> {
    let feet = actors.player()?.pos;
    let (off_screen, farthest) = cx.stage.tuning.enemies.rules.arrival;
    let (goal, spawns) = (arena.mesh.snap(feet, SNAP), cx.stage.spawns.len());
    let (first, mut best) = (cx.rng.random_range(0..spawns), (f32::MAX, None));
    for attempt in 0..spawns + IMPROVISED {
        let (pos, mut flaw) = if attempt < spawns {
            let number = cx.rng.random_range(0..SPREAD);
            (arena.place_beside(cx.stage.spawns[(first + attempt) % spawns], number), 0.0)
        } else {
            let way = Quat::from_rotation_y(cx.rng.random_range(0.0..TAU)) * Vec3::X;
            (feet + way * cx.rng.random::<f32>().mul_add(farthest - off_screen, off_screen), UNPLANNED)
        };
        let Some(place) = arena.mesh.snap(pos, SNAP) else { continue };
        let leads = |from, to| arena.mesh.reachable(from, to, actors.keys());
        if !goal.is_some_and(|goal| leads(place, goal) && (attempt < spawns || leads(goal, place))) {
            // The player may be on a perch, and a spawn point is then still better than none.
            flaw += if attempt < spawns { CUT_OFF } else { continue };
        }
        let distance = place.pos.distance(feet);
        flaw += (off_screen - distance).max(0.0) * ON_SCREEN + (distance - farthest).max(0.0);
        if flaw < best.0 && !is_unseen(place.pos, actors, arena, cx) {
            flaw += IN_VIEW;
        }
        if flaw < best.0 {
            best = (flaw, Some(place.pos));
        }
        if best.0 <= if attempt < spawns - 1 { 0.0 } else { UNPLANNED } {
            break;
        }
    }
    best.1
}
