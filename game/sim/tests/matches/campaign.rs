//! The built-in missions, played by the bot.

use std::sync::Arc;

use breakwater_core::level::Mode;
use breakwater_sim::{Checkpoint, Data, Intent, Match, Pilot, Setup, Stage, Tension, built_in_levels};
use glam::Vec3;

use super::play;

/// A whole match, in which nobody may be stuck or fall. Returns whether it was won, and its seconds.
fn result(stage: &Arc<Stage>, setup: Setup) -> (bool, f32) {
    let mut game = Match::new(stage.clone(), setup).unwrap();
    play(&mut game, Intent::default(), 900.0);
    let (field, seed) = (&game.field, game.field.setup.seed);
    assert_eq!((field.tally.stuck, field.tally.fell), (0, 0), "{}, seed {seed}", stage.name);
    let outcome = game
        .outcome()
        .unwrap_or_else(|| panic!("{}, seed {seed}: no end to {:?}", stage.name, game.status()));
    (outcome.won, field.time())
}

fn bot(seed: u64) -> Setup {
    Setup { seed, pilot: Pilot::Bot, ..Setup::default() }
}

#[test]
fn the_bot_wins_cove_on_at_least_three_seeds_of_five() {
    let cove = Arc::new(Stage::load("cove").unwrap());
    assert!((1..=5).filter(|&seed| result(&cove, bot(seed)).0).count() >= 3);
}

#[test]
fn an_idle_player_loses_survival() {
    let cove = Arc::new(Stage::load("cove").unwrap());
    for enemies in [Some(4), None] {
        assert!(
            !result(
                &cove,
                Setup { mode: Some(Mode::Survival), pilot: Pilot::Idle, enemies, ..Setup::default() }
            )
            .0
        );
    }
}

fn missions() -> impl Iterator<Item = Arc<Stage>> {
    let names: Vec<String> = Data::default().read("campaign.ron").unwrap();
    assert_eq!(names.len(), 5);
    names.into_iter().map(|name| Arc::new(Stage::load(&name).unwrap()))
}

#[test]
fn the_bot_wins_every_mission_more_often_than_one_who_only_runs_and_fires() {
    for stage in missions() {
        let wins = |pilot| (1..=16).filter(|&seed| result(&stage, Setup { pilot, ..bot(seed) }).0).count();
        let (careful, reckless) = (wins(Pilot::Bot), wins(Pilot::Reckless));
        assert!(careful > reckless, "{}: {careful} and {reckless}", stage.name);
    }
}

#[test]
fn every_medal_is_earned_by_some_bot_and_not_in_every_win() {
    for stage in missions() {
        let runs = (1..=40).flat_map(|seed| {
            [Pilot::Sneak, Pilot::Bot, Pilot::Reckless].map(|pilot| Setup { pilot, ..bot(seed) })
        });
        // For each medal, whether a win has come without it, and with it.
        let mut seen = [[false; 2]; 3];
        for setup in runs {
            let mut game = Match::new(stage.clone(), setup).unwrap();
            play(&mut game, Intent::default(), 900.0);
            for (medal, seen) in
                stage.level.plan().medals.iter().zip(&mut seen).filter(|_| game.ending().is_some())
            {
                seen[usize::from(game.medals().iter().any(|won| won.title == medal.title))] = true;
            }
            if seen == [[true; 2]; 3] {
                break;
            }
        }
        assert_eq!(seen, [[true; 2]; 3], "{}", stage.name);
    }
}

#[test]
fn nobody_notices_a_player_who_stands_at_any_checkpoint() {
    for stage in missions() {
        let plan = stage.level.plan();
        for (objectives, objective) in plan.objectives.iter().enumerate() {
            let pos = objective.checkpoint.unwrap_or(stage.start);
            let saved =
                Checkpoint { revision: plan.revisions.len(), objectives, pos, ..Checkpoint::default() };
            let setup = Setup { checkpoint: (objectives > 0).then_some(saved), ..Setup::default() };
            let mut game = Match::new(stage.clone(), setup).unwrap();
            for _ in 0..60 {
                play(&mut game, Intent::default(), 1.0);
                assert!(Tension::of(&game.field) <= Tension::Hidden, "{}: {}", stage.name, objective.say);
            }
        }
    }
}

#[test]
fn every_checkpoint_of_the_released_missions_goes_on_to_a_win() {
    for (stage, released_objectives) in missions().zip([7, 7, 6, 9, 7]) {
        let mut reached = 0;
        for objectives in 1..released_objectives {
            let saved = Checkpoint {
                objectives,
                defeated_groups: (0..12).collect(),
                broken: vec![0, 1, 2],
                ..Checkpoint::default()
            };
            let setup = Setup { checkpoint: Some(saved), immortal: true, ..bot(1) };
            let now_at = Match::new(stage.clone(), setup.clone()).unwrap().checkpoint().unwrap().objectives;
            assert!(now_at >= std::mem::replace(&mut reached, now_at).max(1), "{} {objectives}", stage.name);
            let (won, seconds) = result(&stage, setup);
            assert!(won && seconds > 3.0, "{} {objectives}", stage.name);
        }
        assert_eq!(reached + 1, stage.level.plan().objectives.len());
    }
}

#[test]
fn the_bot_can_win_a_rescue_on_three_levels() {
    let levels: Vec<_> =
        missions().filter(|stage| stage.level.plan().modes.contains(&Mode::Rescue)).collect();
    assert!(levels.len() >= 3);
    for stage in levels {
        assert!(
            (1..=8).any(|seed| result(&stage, Setup { mode: Some(Mode::Rescue), ..bot(seed) }).0),
            "{}",
            stage.name
        );
    }
}

#[test]
fn the_manuals_worked_example_is_the_file_and_is_sound_and_can_be_won() {
    let docs = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs");
    let [manual, example] = ["levels.md", "examples/islet.ron"].map(|name| format!("{docs}/{name}"));
    assert!(std::fs::read_to_string(manual).unwrap().contains(&std::fs::read_to_string(&example).unwrap()));
    let islet = Arc::new(Stage::load(&example).unwrap());
    assert!(islet.exploration().findings().is_empty());
    assert!(result(&islet, bot(1)).0);
}

#[test]
fn no_land_beyond_a_fence_outweighs_where_the_player_starts() {
    for name in built_in_levels() {
        let stage = Stage::load(name).unwrap();
        assert!(stage.mesh.in_main_part(stage.mesh.snap(stage.start, 1.0).unwrap()), "{name}");
    }
}

#[test]
fn nothing_in_cove_attacks_a_player_who_has_not_fired() {
    let mut game = Match::new(Arc::new(Stage::load("cove").unwrap()), Setup::default()).unwrap();
    for way in [Vec3::NEG_Z, Vec3::new(0.7, 0.0, -0.7), Vec3::new(-0.7, 0.0, -0.7)] {
        play(&mut game, Intent { movement: way, ..Intent::default() }, 15.0);
    }
    assert_eq!((game.field.player().unwrap().unhurt_for, game.checkpoint()), (f32::MAX, None));
}
