//! Ending the game with a sentence.

use std::sync::{Arc, OnceLock};

use bevy::prelude::*;

use crate::shared::{Host, Request, Words};
use crate::sim::phrase;

pub fn plugin(app: &mut App) {
    app.init_resource::<Failure>().add_systems(First, give_up);
}

/// Why the game cannot go on. It outlives the app, so that the command can report it.
#[derive(Resource, Clone, Default)]
pub struct Failure(Arc<OnceLock<String>>);

impl Failure {
    /// Only the first cause is kept.
    pub fn report(&self, cause: String) {
        let _ = self.0.set(cause);
    }

    pub fn cause(&self) -> Option<&str> {
        self.0.get().map(String::as_str)
    }
}

/// Where there is no terminal the app stays, or its message would vanish with it.
fn give_up(
    (failure, host, words): (Res<Failure>, Res<Host>, Res<Words>),
    mut is_told: Local<bool>,
    (mut exit, mut requests): (MessageWriter<AppExit>, MessageWriter<Request>),
) {
    let Some(cause) = failure.cause().filter(|_| !*is_told) else { return };
    *is_told = true;
    if *host == Host::Desktop {
        exit.write(AppExit::error());
    } else {
        let sentence = phrase!("crash-cannot-run", cause = cause.to_owned());
        eprintln!("{sentence}");
        requests.write(Request::Alert(words.say(&sentence)));
    }
}
