//! The survival mode.

use std::sync::Arc;

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Kind, Mode};
use breakwater_core::mind::Contact;
use breakwater_sim::{Event, Intent, Match, Pilot, Setup, Stage, Team};

use super::super::{play, stage_of};
use super::{Bout, at, depot, yard};

fn survival(stage: &Arc<Stage>, setup: Setup) -> Match {
    Match::new(stage.clone(), Setup { mode: Some(Mode::Survival), ..setup }).unwrap()
}

#[test]
fn an_idle_player_loses() {
    let stage = Arc::new(Stage::load("cove").unwrap());
    for seed in 0..3 {
        let mut game = survival(&stage, Setup { seed, pilot: Pilot::Idle, ..Setup::default() });
        play(&mut game, Intent::default(), 90.0);
        assert!(game.outcome().is_some_and(|outcome| !outcome.won), "seed {seed}");
    }
}

#[test]
fn waves_come_from_the_players_side_of_a_wall_and_find_one_who_has_slipped_away() {
    let spawns = "spawns: [(0, 0, -20), (18, 0, -15)]";
    let stage = Arc::new(yard(&[[0.0, -6.0, 49.0, 1.0], [-14.0, 12.0, 1.0, 14.0]], spawns));
    let setup = Setup { mode: Some(Mode::Survival), enemies: Some(3), ..Setup::default() };
    let mut bout = Bout { game: Match::new(stage, setup).unwrap() };
    assert!(bout.game.field.actors.iter().all(|actor| actor.pos.z > -6.0));
    bout.spirit_away(at(-21.0, 14.0));
    play(&mut bout.game, Intent::default(), 240.0);
    assert!(bout.game.outcome().is_some());
}

#[test]
fn a_missions_locked_door_and_the_wall_that_it_asks_to_destroy_do_not_keep_waves_out() {
    let door =
        "links: [door(at: (0, 0, -6), width: 3, key: red)], pickups: [(item: key(red), at: (9, 0, 9))],
        objectives: [(say: \"Go\", goal: reach((at: (0, 0, -12), radius: 1)))]";
    let wall = "breakables: [(name: \"gate\", at: (0, 0, -6), size: (3, 3, 1), health: 50)],
        objectives: [(say: \"Go\", goal: destroy(\"gate\"))]";
    for barrier in [door, wall] {
        let stage = stage_of(&format!(
            "ground: [(outline: [(-14, -22), (14, -22), (14, 12), (-14, 12)])], start: (0, 0, 8), {barrier},
            parts: [(at: (-8, 0, -6), size: (13, 4, 1)), (at: (8, 0, -6), size: (13, 4, 1))]"
        ));
        let mut game = survival(&stage, Setup { enemies: Some(0), immortal: true, ..Setup::default() });
        let outside = game.field.arena.mesh.snap(at(0.0, -18.0), 1.0).unwrap();
        let inside = game.field.arena.mesh.snap(stage.start, 1.0).unwrap();
        assert!(game.field.arena.mesh.reachable(outside, inside, game.field.actors.keys()), "{barrier}");
        let id = game.field.spawn(Kind::Rusher, Team::MACHINES, outside.pos).unwrap().id;
        let player = game.field.player().unwrap().id.into();
        game.field.enemies.mind_mut(id).unwrap().tell(&Contact::reported(player, stage.start, 0.0));
        play(&mut game, Intent::default(), 20.0);
        assert!(game.field.actors.by_id(id).unwrap().pos.z > 0.0, "{barrier}");
    }
}

#[test]
fn a_given_number_is_kept_alive_with_all_kinds_in_turn_and_one_seed_gives_one_result() {
    let stage = Arc::new(depot());
    let run = |seed| {
        let mut game = survival(
            &stage,
            Setup { seed, enemies: Some(10), immortal: true, pilot: Pilot::Bot, ..Setup::default() },
        );
        let kinds: Vec<Kind> = game.field.actors[1..].iter().map(|actor| actor.kind).collect();
        assert_eq!(kinds, Kind::ENEMIES.repeat(2)[..10]);
        for index in 1..4 {
            crate::hurt(&mut game, index, 1e3);
        }
        play(&mut game, Intent::default(), 0.2);
        assert_eq!(game.field.actors.iter().filter(|actor| actor.team == Team::MACHINES).count(), 10);
        play(&mut game, Intent::default(), 15.0);
        game.state_hash()
    };
    assert!(run(1) == run(1) && run(1) != run(2));
}

#[test]
fn waves_arrive_out_of_sight_grow_and_are_scored() {
    let mut game = survival(&Arc::new(depot()), Setup { immortal: true, ..Setup::default() });
    let (mut kinds, mut tasks) = (std::collections::BTreeSet::new(), Vec::new());
    for _ in 0..30 * 240 {
        // A machine is destroyed as soon as it has found the player.
        if let Some(index) = game.field.actors.iter().position(|actor| actor.thoughts.wind_up > 0.0) {
            kinds.insert(game.field.actors[index].kind);
            crate::hurt(&mut game, index, 1e3);
        }
        game.step(Intent::default());
        let player = game.field.player().unwrap();
        for event in &game.field.events {
            if let Event::Spawned { pos, .. } = *event {
                let seen = game.field.arena.physics.in_sight(player.eyes(), pos + glam::Vec3::Y * 1.6);
                assert!(!seen && pos.distance(player.pos) >= 17.0, "{pos}");
            }
        }
        tasks.push(game.status().task.to_string());
    }
    tasks.dedup();
    assert_eq!(tasks[..3], ["Wave 1", "Catch your breath", "Wave 2"]);
    assert_eq!(kinds.len(), Kind::ENEMIES.len());
}

#[test]
fn the_first_squad_finds_a_player_who_waits_without_keeping_them_long() {
    for level in ["cove", "harbour", "wreck", "fort", "lighthouse"] {
        let stage = Arc::new(Stage::load(level).unwrap());
        for seed in 0..12 {
            let mut game = survival(&stage, Setup { seed, pilot: Pilot::Idle, ..Setup::default() });
            while !game.field.actors.iter().any(|actor| actor.thoughts.aware) {
                assert!(game.field.time() < 25.0, "{level}, seed {seed}");
                game.step(Intent::default());
            }
        }
    }
}

#[test]
fn a_player_who_has_walked_off_is_shown_the_way_to_the_machines_and_seldom_wanders() {
    let (stage, mut ticks) = (Arc::new(Stage::load("harbour").unwrap()), [0; 2]);
    for seed in 0..4 {
        let mut game =
            survival(&stage, Setup { seed, pilot: Pilot::Bot, immortal: true, ..Setup::default() });
        for _ in 0..30 * 150 {
            game.step(Intent::default());
            ticks[usize::from(game.field.actors.iter().any(|actor| actor.thoughts.aware))] += 1;
        }
    }
    assert!(ticks[1] > ticks[0], "ticks of calm and of fighting: {ticks:?}");
}
