//! The built-in missions, played by the bot.

use std::sync::Arc;

use breakwater_core::level::Mode;
use breakwater_sim::{Data, Intent, Match, Pilot, Setup, Stage, built_in_levels};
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

#[test]
fn the_bot_wins_every_mission_and_takes_at_least_fifteen_minutes_over_them() {
    let missions: Vec<String> = Data::default().read("campaign.ron").unwrap();
    assert_eq!(missions.len(), 5);
    let seconds = missions.iter().map(|name| {
        let stage = Arc::new(Stage::load(name).unwrap());
        let win = (1..=5).map(|seed| result(&stage, bot(seed))).find(|&(won, _)| won);
        win.unwrap_or_else(|| panic!("{name} was lost on every seed")).1
    });
    let total: f32 = seconds.sum();
    assert!(total >= 15.0 * 60.0, "{total} s");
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
fn nothing_attacks_a_player_who_follows_the_first_hint_or_who_stands_at_a_checkpoint_of_cove() {
    let cove = Arc::new(Stage::load("cove").unwrap());
    let mut game = Match::new(cove.clone(), Setup::default()).unwrap();
    play(&mut game, Intent { movement: Vec3::NEG_Z, ..Intent::default() }, 3.5);
    play(&mut game, Intent::default(), 10.0);
    assert_eq!(game.field.player().unwrap().unhurt_for, f32::MAX);

    // The scout has been left alive, and would be beside the checkpoint.
    play(&mut game, Intent { movement: Vec3::NEG_Z, ..Intent::default() }, 0.6);
    let mut again =
        Match::new(cove, Setup { checkpoint: game.checkpoint().cloned(), ..Setup::default() }).unwrap();
    play(&mut again, Intent::default(), 10.0);
    assert_eq!(
        (again.checkpoint().unwrap().objectives, again.field.player().unwrap().unhurt_for),
        (1, f32::MAX)
    );
}
