//! `--player bot`: it gets where the mode wants it with a person's controls.

use std::sync::Arc;

use breakwater_core::level::Mode;
use breakwater_sim::{Event, Intent, Match, Pilot, Setup, Stage};

use super::{play, stage_of};

/// With no fence, so that a careless step is a fall.
const YARD: &str = "ground: [(outline: [(-14, -19), (14, -19), (14, 12), (-14, 12)])],";
/// A block 4 m high, too high to jump from, whose south face is at z = -5.
const TOWER: &str = "parts: [(at: (0, 0, -12), size: (28, 4, 14))],";
/// A wall across the yard at z = -6, with a gap 3 m wide in the middle.
const GATEWAY: &str = "parts: [(at: (-8, 0, -6), size: (13, 4, 1)), (at: (8, 0, -6), size: (13, 4, 1))],";

fn bot() -> Setup {
    Setup { pilot: Pilot::Bot, ..Setup::default() }
}

/// A mission in the yard, from (6, 0, 8) through each of the places.
fn errand(fields: &str, places: &[&str]) -> Match {
    let goals: Vec<_> =
        places.iter().map(|at| format!("(say: \"Go\", goal: reach((at: {at}, radius: 1)))")).collect();
    let level = format!("{YARD} {fields} start: (6, 0, 8), objectives: [{}]", goals.join(","));
    Match::new(stage_of(&level), bot()).unwrap()
}

#[track_caller]
fn assert_wins(mut game: Match, seconds: f32) -> Match {
    play(&mut game, Intent::default(), seconds);
    let (tally, player) = (&game.field.tally, game.field.player().unwrap());
    assert!(game.outcome().is_some_and(|outcome| outcome.won), "at {}: {:?}", player.pos, game.status());
    assert_eq!((tally.stuck, tally.fell), (0, 0));
    game
}

#[test]
fn it_goes_up_and_down_a_ladder_and_a_lift() {
    for link in ["ladder(from: (0, 0, -4.3)", "lift(from: (0, 0, -3.8)"] {
        let fields = format!("{TOWER} links: [{link}, to: (0, 4, -5.8))],");
        assert_wins(errand(&fields, &["(-9, 4, -14)", "(-9, 0, 3)"]), 40.0);
    }
}

#[test]
fn it_goes_up_by_a_jump_pad_and_comes_back_by_a_teleporter() {
    let links =
        "links: [jump_pad(from: (0, 0, -1), to: (0, 4, -8)), teleporter(from: (9, 4, -15), to: (9, 0, 0))],";
    assert_wins(errand(&format!("{TOWER} {links}"), &["(-9, 4, -14)", "(-9, 0, 3)"]), 25.0);
}

#[test]
fn it_jumps_down_a_low_ledge() {
    let fields = "parts: [(at: (0, 0, -12), size: (28, 2.5, 14))], links: [teleporter(from: (0, 0, 0), to: (0, 2.5, -9))],";
    assert_wins(errand(fields, &["(-9, 2.5, -14)", "(-9, 0, 3)"]), 15.0);
}

#[test]
fn it_walks_round_barrels_and_a_teleporter_that_it_does_not_want() {
    let fields = "barrels: [(6, 0, 4), (5.2, 0, 4)], links: [teleporter(from: (6, 0, -3), to: (6, 0, 10))],";
    assert_wins(errand(fields, &["(6, 0, -12)"]), 6.0);
}

#[test]
fn it_pushes_a_barrel_that_it_cannot_get_round() {
    let fields = "parts: [(at: (-7.3, 0, -6), size: (13.4, 4, 1)), (at: (7.3, 0, -6), size: (13.4, 4, 1))], barrels: [(0, 0, -6)],";
    assert_wins(errand(fields, &["(6, 0, -12)"]), 12.0);
}

#[test]
fn it_fetches_the_key_to_a_door_in_its_way() {
    let fields =
        "links: [door(at: (0, 0, -6), width: 3, key: red)], pickups: [(item: key(red), at: (-11, 0, 9))],";
    assert_wins(errand(&format!("{GATEWAY} {fields}"), &["(8, 0, -14)"]), 15.0);
}

#[test]
fn it_shoots_the_wall_that_bars_its_way_and_no_other_and_is_not_hurt_by_its_rockets() {
    let fields = "weapons: [rocket_launcher], breakables: [
        (at: (9, 0, 6), size: (2, 3, 1), health: 50), (at: (0, 0, -6), size: (3.2, 3, 1), health: 400)],";
    let game = assert_wins(errand(&format!("{GATEWAY} {fields}"), &["(8, 0, -14)"]), 20.0);
    assert_eq!(game.field.arena.breakables.len(), 1);
    assert_eq!(game.field.player().unwrap().unhurt_for, f32::MAX);
}

#[test]
fn it_finds_another_angle_on_a_target_when_a_barrel_is_beside_its_line() {
    let level = format!(
        "{YARD} start: (0, 0, 2), barrels: [(0.7, 0, -1)], objectives: [(say: \"Go\", goal: destroy(\"it\"))],
        breakables: [(name: \"it\", at: (0, 0, -6), size: (1.5, 3, 1.5), health: 100)]"
    );
    let game = assert_wins(Match::new(stage_of(&level), bot()).unwrap(), 15.0);
    assert_eq!(game.field.player().unwrap().health, 100.0);
}

#[test]
fn it_leads_the_civilians_of_the_wreck_to_safety() {
    let setup = Setup { mode: Some(Mode::Rescue), immortal: true, ..bot() };
    let game = assert_wins(Match::new(Arc::new(Stage::load("wreck").unwrap()), setup).unwrap(), 400.0);
    assert!(game.field.tally.rescued > 0);
}

#[test]
fn it_fetches_health_only_when_it_is_hurt() {
    for (health, fetches) in [(25.0, true), (100.0, false)] {
        let mut game = errand("pickups: [(item: health, at: (-6, 0, 8))],", &["(6, 0, -14)"]);
        game.field.actors[0].health = health;
        assert_eq!(!assert_wins(game, 15.0).field.pickups[0].is_there(), fetches);
    }
}

#[test]
fn it_fights_on_a_narrow_unfenced_causeway_without_falling() {
    let cross = "parts: [(size: (40, 1, 3)), (size: (3, 1, 40), turn: 20)]";
    let setup = Setup { mode: Some(Mode::Survival), enemies: Some(6), immortal: true, ..bot() };
    let mut game = Match::new(stage_of(cross), setup).unwrap();
    let mut shots = 0;
    while game.field.time() < 60.0 {
        game.step(Intent::default());
        let player = game.field.player().unwrap().id;
        shots += game
            .field
            .events
            .iter()
            .filter(|event| matches!(event, Event::Shot { by, .. } if *by == player))
            .count();
    }
    assert!(shots > 50 && game.field.tally.teams[0].kills > 5, "{shots} shots, {:?}", game.field.tally.teams);
    assert_eq!((game.field.tally.stuck, game.field.tally.fell), (0, 0));
}
