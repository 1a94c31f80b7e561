//! Loads levels in the whole app, light baking included, with no window. scripts/bench runs it.
//!
//! The argument is how many loads to make, going round the built-in levels, or with `stages` the first three stages of
//! one expedition after another. After each, it prints the level and the resident memory in kB.

use breakwater::app;
use breakwater::cli::{Launch, LevelArgs};
use breakwater::shared::{Action, Host, Saves, Screen, Venture};
use breakwater::sim::{Code, Data, Difficulty, Run, built_in_levels};

use bevy::prelude::*;

fn main() {
    let loads = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(50);
    let home = tempfile::tempdir().expect("a folder for saves");
    let mut app = app::build(Launch::default(), home.path().to_owned(), Host::Test).expect("the app");
    app.finish();
    app.cleanup();
    app.update();
    let ask =
        if std::env::args().any(|argument| argument == "stages") { ask_for_a_stage } else { ask_for_a_level };
    for number in 0..loads {
        let level = ask(number, app.world_mut());
        app.update();
        load_level(&mut app);
        assert_eq!(**app.world().resource::<State<Screen>>(), Screen::Playing);
        // Bevy frees the last level's meshes over the next frames.
        (0..3).for_each(|_| app.update());
        println!("{level} {}", resident_kilobytes().unwrap_or_default());
    }
}

/// Returns its name.
fn ask_for_a_level(number: u32, world: &mut World) -> String {
    let levels = built_in_levels();
    let level = levels[number as usize % levels.len()];
    let mode = LevelArgs::named(level).load(&Data::default()).expect("a built-in level").plan().modes[0];
    world.write_message(Action::Start(level, mode));
    level.to_owned()
}

fn ask_for_a_stage(number: u32, world: &mut World) -> String {
    let (seed, cleared) = (1 + number / 3, number % 3);
    let run = Run { cleared, ..Run::new(Code::new(seed.into()), Difficulty::Normal) };
    world.resource_mut::<Saves>().progress.expeditions.run = Some(run);
    world.write_message(Action::Expedition(Venture::Resume));
    format!("seed-{seed}-stage-{}", cleared + 1)
}

/// The frame behind the loading screen, kept apart so that a profiler can count it.
#[inline(never)]
fn load_level(app: &mut App) {
    app.update();
    std::hint::black_box(app);
}

/// On Linux.
fn resident_kilobytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?.split_whitespace().next()?.parse().ok()
}
