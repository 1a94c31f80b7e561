//! The claims of docs/enemies.md. The tests use a few seeds; `table` prints the page's figures from forty.

use std::sync::Arc;

use breakwater_core::geometry::{Bounds, Boxes, Surroundings};
use breakwater_core::level::{Kind, Level, Mode};
use breakwater_sim::{Difficulty, Event, Intent, Match, Pilot, Setup, Stage, Team};
use glam::{Quat, Vec3};

use super::{Bout, at, breed_of, depot, yard};

fn bot(seed: u64) -> Setup {
    Setup { seed, pilot: Pilot::Bot, immortal: true, ..Setup::default() }
}

/// A place on one of the depot's two lanes, which differs by seed.
fn lane(seed: u64, metres: f32) -> Vec3 {
    Quat::from_rotation_y((seed % 2) as f32 * std::f32::consts::PI)
        * at(0.0, -metres - (seed % 5) as f32 * 0.5)
}

#[derive(Debug, Default)]
struct Spots {
    chosen: u32,
    hidden: u32,
    in_blast: u32,
}

/// Judges each hiding place, in the tick that it is chosen, against where the player bot truly is.
fn cover_spots(seeds: u64) -> Spots {
    let (stage, mut spots) = (Arc::new(depot()), Spots::default());
    for seed in 0..seeds {
        let mut bout = Bout::with(stage.clone(), bot(seed));
        let ids = [bout.add(Kind::Stalker, lane(seed, 10.0)), bout.add(Kind::Stalker, lane(seed + 1, 10.0))];
        ids.into_iter().for_each(|id| bout.harden(id));
        let mut known = [None; 2];
        bout.watch(30.0, |bout| {
            let field = &bout.game.field;
            for (id, known) in ids.into_iter().zip(&mut known) {
                let place = bout.mind(id).hiding_place();
                let is_new = std::mem::replace(known, place) != place;
                let Some(pos) = place.filter(|_| is_new) else { continue };
                let seen = [1.2, 1.6]
                    .iter()
                    .any(|&up| field.arena.physics.in_sight(bout.player().eyes(), pos + Vec3::Y * up));
                let blast = field.stage.tuning.rules.barrel.blast.radius;
                spots.chosen += 1;
                spots.hidden += u32::from(!seen);
                spots.in_blast +=
                    u32::from(field.arena.barrels.iter().any(|barrel| barrel.centre.distance(pos) < blast));
            }
        });
    }
    spots
}

/// The damage that a stalker takes from the player bot, and deals to it, in a minute.
fn stalker_damage(seeds: u64, cover: bool) -> [f32; 2] {
    const SECONDS: f32 = 30.0;
    let mut stage = depot();
    breed_of(&mut stage, Kind::Stalker).lurk.take_if(|_| !cover);
    let (stage, mut damage) = (Arc::new(stage), [0.0; 2]);
    for seed in 0..seeds {
        let mut bout = Bout::with(stage.clone(), bot(seed));
        let id = bout.add(Kind::Stalker, lane(seed, 10.0));
        bout.harden(id);
        // A grenade is the answer to cover, and is not what is measured here.
        bout.actor_mut(bout.player().id).pouch = None;
        bout.watch(SECONDS, |bout| {
            damage = [damage[0] + bout.harm_to(id), damage[1] + bout.harm_to(bout.player().id)]
        });
    }
    damage.map(|total| total / seeds as f32 * 60.0 / SECONDS)
}

/// A normal gunner's hits and shots at a player who runs from side to side, turning every two seconds.
fn hits_on_a_strafer(seeds: u64, leads: bool) -> [u32; 2] {
    let mut stage = yard(&[], "");
    let normal = stage.tuning.enemies.rules.difficulties.get_mut(&Difficulty::Normal).unwrap();
    normal.personality.skill.aim *= f32::from(leads);
    let (stage, mut hits, mut shots) = (Arc::new(stage), 0, 0);
    for seed in 0..seeds {
        let mut bout = Bout::new(stage.clone(), seed);
        let id = bout.add(Kind::Gunner, at(0.0, -8.0));
        bout.play(30.0, |bout| {
            hits += u32::from(bout.harm_to(bout.player().id) > 0.0);
            shots += u32::from(bout.fired(id).is_some());
            let way = if (bout.game.field.time() + 1.0) % 4.0 < 2.0 { 1.0 } else { -1.0 };
            Intent { movement: Vec3::X * way, ..Intent::default() }
        });
    }
    [hits, shots]
}

/// How often the player bot destroys three of each kind within four minutes. Damage is the same at every level, so that only
/// the machines' skill differs.
fn wins(seeds: u64, difficulty: Difficulty) -> usize {
    let mut stage = depot();
    stage.tuning.rules.damage_to_player.clear();
    let stage = Arc::new(stage);
    let won = |&seed: &u64| {
        let mut bout = Bout::with(stage.clone(), Setup { difficulty, immortal: false, ..bot(seed) });
        for kind in Kind::ENEMIES.repeat(3) {
            breakwater_sim::spawn_wave_member(&mut bout.game.field, kind);
        }
        let standing = |bout: &Bout| bout.game.field.actors.iter().any(|actor| actor.team == Team::MACHINES);
        while bout.game.outcome().is_none() && standing(&bout) && bout.game.field.time() < 240.0 {
            bout.game.step(Intent::default());
        }
        !standing(&bout)
    };
    (0..seeds).filter(won).count()
}

/// A bare mesh: nine rooms joined by doors, with a stair to a gallery in the middle one.
fn rooms() -> Stage {
    let block =
        |x: [f32; 2], top, z: [f32; 2]| Bounds::new(Vec3::new(x[0], -1.0, z[0]), Vec3::new(x[1], top, z[1]));
    let mut blocks = vec![block([-22.0, 22.0], 0.0, [-22.0, 22.0]), block([3.0, 7.0], 2.0, [-7.0, -3.0])];
    blocks.extend((1..5).map(|step| block([3.0 - step as f32, 3.0], 2.0 - 0.4 * step as f32, [-7.0, -4.5])));
    for line in [-21.5_f32, -7.5, 7.5, 21.5] {
        let spans: &[_] = if line.abs() > 20.0 {
            &[[-22.0, 22.0]]
        } else {
            &[[-22.0, -16.0], [-14.0, -3.5], [-1.5, 14.0], [16.0, 22.0]]
        };
        let across = [line - 0.5, line + 0.5];
        blocks.extend(spans.iter().flat_map(|&span| [block(span, 4.0, across), block(across, 4.0, span)]));
    }
    Stage::new("rooms", Level::bare("rooms", Boxes(blocks).triangles()).unwrap(), Default::default()).unwrap()
}

/// The attacks of each kind, and the counts of `stuck` and `fell`, with ten machines against the player bot.
fn fights_on(stage: Stage, seeds: u64) -> ([u32; Kind::ENEMIES.len()], [u32; 2]) {
    let (stage, mut attacks, mut faults) = (Arc::new(stage), [0; _], [0; 2]);
    for seed in 0..seeds {
        let mut game =
            Match::new(stage.clone(), Setup { mode: Some(Mode::Survival), enemies: Some(10), ..bot(seed) })
                .unwrap();
        while game.field.time() < 60.0 {
            game.step(Intent::default());
            for event in &game.field.events {
                let Event::Shot { by, .. } = *event else { continue };
                let kind = game
                    .field
                    .actors
                    .by_id(by)
                    .and_then(|actor| Kind::ENEMIES.iter().position(|&kind| kind == actor.kind));
                kind.into_iter().for_each(|kind| attacks[kind] += 1);
            }
        }
        faults = [faults[0] + game.field.tally.stuck, faults[1] + game.field.tally.fell];
    }
    (attacks, faults)
}

#[test]
fn chosen_cover_is_out_of_sight_and_clear_of_barrels() {
    let spots = cover_spots(10);
    assert!(
        spots.chosen >= 30 && spots.hidden * 100 >= spots.chosen * 95 && spots.in_blast == 0,
        "{spots:?}"
    );
}

#[test]
fn cover_at_least_halves_the_damage_that_a_stalker_takes() {
    let (with, without) = (stalker_damage(200, true), stalker_damage(200, false));
    assert!(with[0] * 2.0 <= without[0] && with[1] > 20.0, "{with:?} and {without:?}");
}

#[test]
fn leading_at_least_doubles_the_hits_on_a_strafing_player() {
    let (with, without) = (hits_on_a_strafer(3, true), hits_on_a_strafer(3, false));
    assert!(with[0] >= 10 && with[0] >= 2 * without[0], "{with:?} and {without:?}");
}

#[test]
fn the_player_bot_wins_less_often_at_each_harder_level() {
    let wins = [Difficulty::Easy, Difficulty::Normal, Difficulty::Hard].map(|level| wins(120, level));
    assert!(wins[0] > wins[1] && wins[1] > wins[2], "{wins:?}");
}

#[test]
fn every_kind_fights_on_a_bare_mesh_and_none_is_stuck() {
    let (attacks, faults) = fights_on(rooms(), 8);
    assert!(!attacks.contains(&0) && faults == [0, 0], "{attacks:?} {faults:?}");
}

/// `MESH` may name a mesh file for one more row.
#[test]
#[ignore = "prints the table of docs/enemies.md"]
fn table() {
    const SEEDS: u64 = 40;
    println!("cover: {:?}", cover_spots(SEEDS));
    for on in [true, false] {
        println!("stalker, cover {on}: damage a minute [taken, dealt] {:.0?}", stalker_damage(SEEDS, on));
        println!("gunner, leading {on}: [hits, shots] {:?}", hits_on_a_strafer(SEEDS, on));
    }
    for level in [Difficulty::Easy, Difficulty::Normal, Difficulty::Hard] {
        println!("{level:?}: the bot wins {} of {SEEDS}", wins(SEEDS, level));
    }
    for stage in [rooms()].into_iter().chain(std::env::var("MESH").map(|file| Stage::load(&file).unwrap())) {
        let name = stage.name.clone();
        println!("{name}: (attacks by kind, [stuck, fell]) {:?}", fights_on(stage, SEEDS));
    }
}
