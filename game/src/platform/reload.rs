//! A level file that is being played is read again whenever it is saved.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use bevy::prelude::*;
use bevy::time::common_conditions::on_real_timer;

use super::Pace;
use crate::session::Session;
use crate::shared::{Phase, Saves};
use crate::sim::{Checkpoint, Setup};

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, reload.in_set(Phase::Act).run_if(on_real_timer(Duration::from_millis(400))));
}

fn reload(
    mut last_saved: Local<Option<(String, SystemTime)>>,
    mut session: ResMut<Session>,
    mut saves: ResMut<Saves>,
    mut pace: ResMut<Pace>,
) {
    if !session.watches_a_file() {
        *last_saved = None;
        return;
    }
    // An editor may take the file away for a moment as it saves.
    let Ok(saved) = std::fs::metadata(&session.source().level).and_then(|file| file.modified()) else {
        return;
    };
    let name = &session.source().level;
    let last = last_saved.replace((name.clone(), saved));
    if last.is_none_or(|(same, before)| same != *name || before == saved) {
        return;
    }
    let field = session.field();
    // The designer goes on from where they stood.
    let checkpoint = field.player().map(|player| Checkpoint { pos: player.pos, ..default() });
    let setup = Setup { checkpoint, ..field.setup.clone() };
    let stage = session.source().stage(&field.stage.data).map_err(|error| error.to_string());
    match stage.and_then(|stage| Session::new(Arc::new(stage), setup, session.source().clone())) {
        Ok(reloaded) => (*session, saves.notices) = (reloaded, Vec::new()),
        Err(cause) => saves.tell(cause),
    }
    pace.wake();
}
