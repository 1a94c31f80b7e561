//! What the game needs of the machine that it runs on: lifecycle, frame pacing and quality.

#[cfg(desktop)]
mod benchmark;
mod failure;
mod foreground;
mod graphics;
mod lifecycle;
mod pace;
mod reload;
mod run_log;
mod safe_area;
mod shot;
mod stats;
mod vibration;

use bevy::prelude::*;

pub use failure::Failure;
pub use foreground::Foreground;
pub use graphics::{Graphics, Presets};
pub use lifecycle::Presence;
pub use pace::Pace;
pub use run_log::{RunLog, report_panics};
pub use safe_area::{Insets, SafeArea};
pub use shot::Capture;
pub use stats::Stats;

pub fn plugin(app: &mut App) {
    app.add_plugins((
        safe_area::plugin,
        graphics::plugin,
        pace::plugin,
        foreground::plugin,
        lifecycle::plugin,
    ));
    app.add_plugins((
        failure::plugin,
        run_log::plugin,
        vibration::plugin,
        stats::plugin,
        shot::plugin,
        reload::plugin,
    ));
    #[cfg(desktop)]
    app.add_plugins(benchmark::plugin);
}
