//! A platform's own word that the game has left the screen.
//!
//! winit's is not enough. It stops redrawing as Android pauses or a browser hides the page, and Bevy then
//! stops updating, perhaps before it has saved and fallen silent.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use bevy::prelude::*;

pub fn plugin(app: &mut App) {
    app.init_resource::<Foreground>().add_systems(Last, acknowledge);
}

/// Clones share one state, and any thread may use them.
#[derive(Resource, Clone, Default)]
pub struct Foreground(Arc<(Mutex<Whereabouts>, Condvar)>);

#[derive(Default)]
struct Whereabouts {
    is_away: bool,
    /// How often the game has left; how many of those an update has seen, and has been through with.
    departures: u32,
    seen: u32,
    dealt_with: u32,
}

impl Foreground {
    pub fn leave(&self) {
        let mut state = self.state();
        (state.is_away, state.departures) = (true, state.departures + 1);
    }

    pub fn come_back(&self) {
        self.state().is_away = false;
    }

    /// Blocks until an update has paused, saved and fallen silent. Says whether one did so in time.
    pub fn wait_for_the_game(&self, at_most: Duration) -> bool {
        let waited = self.0.1.wait_timeout_while(self.state(), at_most, |it| it.dealt_with != it.departures);
        !waited.unwrap_or_else(PoisonError::into_inner).1.timed_out()
    }

    /// Whether the game is away, and whether it has left since the last look.
    pub(super) fn look(&self) -> (bool, bool) {
        let state = &mut *self.state();
        (state.is_away, std::mem::replace(&mut state.seen, state.departures) != state.departures)
    }

    fn state(&self) -> MutexGuard<'_, Whereabouts> {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn acknowledge(foreground: Res<Foreground>) {
    let state = &mut *foreground.state();
    if std::mem::replace(&mut state.dealt_with, state.seen) != state.seen {
        foreground.0.1.notify_all();
    }
}
