//! What the game needs of the machine that it runs on: lifecycle, frame pacing and quality.

mod benchmark;
mod graphics;
mod lifecycle;
mod pace;
mod reload;
mod safe_area;
mod shot;
mod stats;

use std::sync::{Arc, Mutex};

use bevy::prelude::*;

pub use benchmark::StockLook;
pub use graphics::{Graphics, Presets};
pub use lifecycle::Presence;
pub use pace::Pace;
pub use safe_area::SafeArea;
pub use stats::Stats;

pub fn plugin(app: &mut App) {
    app.init_resource::<Failure>();
    app.add_plugins((safe_area::plugin, graphics::plugin, pace::plugin, lifecycle::plugin));
    app.add_plugins((stats::plugin, shot::plugin, benchmark::plugin, reload::plugin));
}

/// Why the game ended with an error. It outlives the app, so that the command can report it.
#[derive(Resource, Clone, Default)]
pub struct Failure(Arc<Mutex<Option<String>>>);

impl Failure {
    fn exit(&self, cause: String) -> AppExit {
        if let Ok(mut slot) = self.0.lock() {
            *slot = Some(cause);
        }
        AppExit::error()
    }

    pub fn take(&self) -> Option<String> {
        self.0.lock().ok()?.take()
    }
}
