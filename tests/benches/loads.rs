//! Loads levels in the whole app, light baking included, with no window. scripts/bench runs it.
//!
//! The argument is how many loads to make, going round the built-in levels. After each, it prints the
//! level and the resident memory in kB.

use breakwater::app;
use breakwater::cli::{Launch, LevelArgs};
use breakwater::shared::{Action, Host, Screen};
use breakwater::sim::{Data, built_in_levels};

use bevy::prelude::*;

fn main() {
    let loads = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(50);
    let home = tempfile::tempdir().expect("a folder for saves");
    let mut app = app::build(Launch::default(), home.path().to_owned(), Host::Test).expect("the app");
    app.finish();
    app.cleanup();
    app.update();
    for level in built_in_levels().into_iter().cycle().take(loads) {
        let mode = LevelArgs::named(level).load(&Data::default()).expect("a built-in level").plan().modes[0];
        app.world_mut().write_message(Action::Start(level, mode));
        app.update();
        load_level(&mut app);
        assert_eq!(**app.world().resource::<State<Screen>>(), Screen::Playing);
        // Bevy frees the last level's meshes over the next frames.
        (0..3).for_each(|_| app.update());
        println!("{level} {}", resident_kilobytes().unwrap_or_default());
    }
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
