//! Each boss is beaten by what it cannot sense, and not by firing at it.

use breakwater_core::mind::BossState;
use breakwater_sim::{Actor, Event, Intent, Match, Pilot, Setup};
use glam::Vec3;

use super::{firing_at, mission_of, play};

/// The boss stands 10 m north of the player and faces `facing`. It has made its entrance.
fn met(kind: &str, facing: u32, others: &str) -> Match {
    let mut game = mission_of(&format!(
        r#"throw: noisemaker, weapons: [machine_gun], enemies: [(name: "boss", kinds: [{kind}], at: (0, 0, -10), facing: {facing}), {others}],
        objectives: [(say: "", goal: defeat("boss"))]"#
    ));
    game.step(Intent::default());
    assert!(game.field.events.iter().any(|event| matches!(event, Event::Entrance { .. })));
    play(&mut game, Intent::default(), 3.0);
    game
}

fn boss(game: &Match) -> &Actor {
    &game.field.actors[1]
}

fn state(game: &Match) -> BossState {
    game.field.bosses.awake().unwrap().1.state()
}

fn keep_firing(game: &mut Match, seconds: u32) {
    for _ in 0..seconds * 30 {
        game.step(firing_at(boss(game).pos, game));
    }
}

#[test]
fn the_dredger_does_not_see_one_who_sneaks_before_it_and_runs_down_one_who_runs() {
    let mut game = met("dredger", 180, "");
    play(&mut game, Intent { movement: Vec3::NEG_Z * 0.5, ..Intent::default() }, 2.0);
    assert_eq!(state(&game), BossState::Prowl);
    play(&mut game, Intent { movement: Vec3::Z, ..Intent::default() }, 0.6);
    play(&mut game, Intent::default(), 4.0);
    assert!(game.field.player().unwrap().unhurt_for < 4.0);
}

#[test]
fn a_noisemaker_turns_the_dredgers_open_back_to_the_player_for_one_phase_at_most() {
    let mut game = met("dredger", 180, "");
    play(&mut game, Intent { movement: Vec3::NEG_Z * 0.5, ..Intent::default() }, 2.0);
    game.step(Intent { throw_at: Some(Vec3::new(3.0, 0.0, -17.0)), ..Intent::default() });
    play(&mut game, Intent::default(), 5.0);
    assert_eq!(state(&game), BossState::Vent);
    keep_firing(&mut game, 3);
    let share = boss(&game).health / boss(&game).full_health;
    assert!((0.66..0.9).contains(&share), "{share}");
}

#[test]
fn the_dredger_runs_down_a_machine_that_it_hears_firing() {
    let mut game = met("dredger", 180, "(kinds: [gunner], at: (9, 0, -4), facing: 110)");
    play(&mut game, Intent::default(), 15.0);
    assert_eq!(game.field.actors.len(), 2);
}

#[test]
fn the_warden_hears_nothing_and_sees_what_is_in_its_light() {
    let mut game = met("warden", 0, "");
    let away = firing_at(Vec3::Z, &game);
    play(&mut game, away, 0.5);
    assert!(game.field.bosses.awake().unwrap().1.belief().is_none());
    let mut game = met("warden", 180, "");
    play(&mut game, Intent::default(), 5.0);
    assert!(game.field.player().unwrap().unhurt_for < 5.0);
}

#[test]
fn a_minute_of_fire_from_the_open_does_not_end_a_phase_but_the_bot_wins() {
    for kind in ["dredger", "warden"] {
        let mut game = met(kind, 180, "");
        keep_firing(&mut game, 60);
        assert_eq!(game.field.bosses.awake().unwrap().1.phase().0, 1, "{kind}");
        let mut game =
            Match::new(game.field.stage, Setup { pilot: Pilot::Bot, immortal: true, ..Setup::default() })
                .unwrap();
        play(&mut game, Intent::default(), 180.0);
        assert!(game.outcome().is_some(), "{kind}");
    }
}
