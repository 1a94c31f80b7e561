//! Keeps checkpoints and scores, and brings up the results when a match is over.

use bevy::prelude::*;
use breakwater_core::level::Mode;
use serde::Deserialize;

use super::Session;
use crate::shared::{Phase, Saves, Screen};
use crate::sim::{Event, Field, Pilot, built_in_levels};
use crate::store::{Best, Progress, Saved};

/// Seconds for which the end of a match plays on.
const AFTERMATH: f32 = 1.6;

pub fn plugin(app: &mut App) {
    app.init_resource::<Results>();
    app.add_systems(
        Update,
        (keep_checkpoint, conclude).chain().in_set(Phase::Report).run_if(in_state(Screen::Playing)),
    );
}

/// The missions, in order.
#[derive(Resource, Deserialize)]
#[serde(transparent)]
pub struct Campaign(Vec<String>);

impl Campaign {
    pub fn missions(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter_map(|name| built_in_levels().into_iter().find(|level| level == name))
    }

    pub fn after(&self, level: &str) -> Option<&'static str> {
        self.missions().skip_while(|&name| name != level).nth(1)
    }

    /// The first mission that has not been won. Those after it are locked.
    pub fn frontier(&self, progress: &Progress) -> Option<&'static str> {
        self.missions().find(|name| progress.stars(name).is_none())
    }
}

/// How the last match went.
#[derive(Resource, Default)]
pub struct Results {
    pub seconds: f32,
    /// For a mission won: one for winning, one for never dying, and one for beating its par.
    pub stars: Option<u8>,
    pub is_best: bool,
    /// Seconds since it ended.
    over_for: Option<f32>,
}

/// Whether the match belongs in the player's record.
fn counts(field: &Field) -> bool {
    let setup = &field.setup;
    setup.pilot == Pilot::Human
        && !setup.immortal
        && setup.enemies.is_none()
        && built_in_levels().contains(&&*field.stage.name)
}

fn keep_checkpoint(session: Res<Session>, mut saves: ResMut<Saves>) {
    let field = session.field();
    let due = session.events().contains(&Event::ObjectiveDone) && session.game().outcome().is_none();
    if let Some(state) = session.game().checkpoint().filter(|_| due && counts(field)) {
        saves.progress.checkpoint = Some(Saved {
            level: field.stage.name.clone(),
            difficulty: field.setup.difficulty,
            state: state.clone(),
        });
        saves.save();
    }
}

fn conclude(
    session: Res<Session>,
    mut results: ResMut<Results>,
    mut saves: ResMut<Saves>,
    mut next: ResMut<NextState<Screen>>,
) {
    let Some(outcome) = session.game().outcome() else {
        results.over_for = None;
        return;
    };
    if let Some(over_for) = &mut results.over_for {
        *over_for += session.elapsed();
        if *over_for >= AFTERMATH {
            next.set(Screen::Results);
        }
        return;
    }
    let field = session.field();
    let (level, seconds) = (&field.stage.name, field.mission_time());
    let in_time = field.stage.level.plan().par.is_none_or(|par| seconds <= par);
    let stars = (outcome.won && field.mode == Mode::Mission)
        .then(|| 1 + u8::from(field.tally.deaths == 0) + u8::from(in_time));
    let progress = &mut saves.progress;
    let is_best = counts(field)
        && match (stars, session.game().status().score) {
            (Some(stars), _) => progress.record_win(level, field.setup.difficulty, Best { stars, seconds }),
            (None, Some(score)) if field.mode == Mode::Survival => progress.record_survival(level, score),
            _ => false,
        };
    if let Some(saved) = progress
        .checkpoint
        .as_mut()
        .filter(|saved| saved.level == *level && field.mode == Mode::Mission && counts(field))
    {
        saved.state.deaths = field.tally.deaths;
    }
    saves.save();
    *results = Results { seconds, stars, is_best, over_for: Some(0.0) };
}
