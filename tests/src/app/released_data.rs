//! A `--data` folder made from version 1's files, which every later version must load and obey.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;
use breakwater::app;
use breakwater::cli::{Launch, LevelArgs};
use breakwater::shared::Host;
use breakwater::sim::{Data, Intent, Match, Pilot, Setup, TICK_RATE, built_in_levels};
use breakwater_core::level::Mode;

use super::Rig;
use crate::files_under;

fn released() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures/v1/data")
}

/// Starts the game with `text` in place of one of its files. Fails with what the player would be told.
fn start_with(file: &Path, text: &str) -> Result<(), String> {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join(file.strip_prefix(released()).unwrap());
    fs::create_dir_all(copy.parent().unwrap()).unwrap();
    fs::write(copy, text).unwrap();
    let launch = Launch { data: Data { overrides: Some(folder.path().into()) }, ..default() };
    app::build(launch, folder.path().join("home"), Host::Test).map(drop)
}

#[test]
fn each_file_loads_beside_todays_others_and_is_still_read() {
    let files = files_under(&released());
    assert!(files.len() > 30);
    for file in files {
        assert_eq!(start_with(&file, &fs::read_to_string(&file).unwrap()), Ok(()));
        let name = file.file_name().unwrap().to_str().unwrap();
        assert!(start_with(&file, "!").is_err_and(|error| error.contains(name)), "{name} is ignored");
    }
}

#[test]
fn the_whole_folder_plays_every_level_in_every_mode() {
    let data = Data { overrides: Some(released()) };
    for name in built_in_levels() {
        let stage = Arc::new(LevelArgs::named(name).stage(&data).unwrap());
        for &mode in Mode::ALL.iter().filter(|&&mode| stage.level.plan().supports(mode).is_ok()) {
            let setup = Setup { mode: Some(mode), pilot: Pilot::Bot, ..default() };
            let mut game = Match::new(stage.clone(), setup).unwrap();
            (0..5 * TICK_RATE).for_each(|_| game.step(Intent::default()));
            assert!(game.field.actors.iter().all(|actor| actor.pos.is_finite()), "{name} {mode:?}");
        }
    }
}

#[test]
fn the_whole_folder_draws_the_fight_behind_the_title() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::start(Launch { data: Data { overrides: Some(released()) }, ..default() }, home.path());
    rig.frames(600);
    assert!(rig.session().field().tally.teams[0].kills > 0);
}
