//! Keeps checkpoints and scores, and brings up the results when a match is over.

use bevy::prelude::*;
use breakwater_core::level::Mode;
use serde::Deserialize;

use super::Session;
use crate::shared::{Phase, Saves, Screen};
use crate::sim::{Board, Event, Field, Match, Pilot, built_in_levels};
use crate::store::{Best, Progress, Saved, Standing};

/// Seconds for which a match with no ending plays on.
const AFTERMATH: f32 = 1.6;

pub fn plugin(app: &mut App) {
    app.init_resource::<Results>();
    let is_running = |screen: Res<State<Screen>>| screen.runs_the_match();
    app.add_systems(
        Update,
        (keep_checkpoint, record, move_on).chain().in_set(Phase::Report).run_if(is_running),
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
    /// The player's stars and medals before it.
    pub awards_before: usize,
    is_recorded: bool,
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

fn record(session: Res<Session>, mut results: ResMut<Results>, mut saves: ResMut<Saves>) {
    let (game, field) = (session.game(), session.field());
    let was_recorded = std::mem::replace(&mut results.is_recorded, game.outcome().is_some());
    let Some(outcome) = game.outcome().filter(|_| !was_recorded) else { return };
    let seconds = field.mission_time() - game.over_for();
    let in_time = field.stage.level.plan().par.is_none_or(|par| seconds <= par);
    let stars = (outcome.won && field.mode == Mode::Mission)
        .then(|| 1 + u8::from(field.tally.deaths == 0) + u8::from(in_time));
    let awards_before = saves.progress.awards();
    let is_best =
        counts(field) && enter(game, stars.map(|stars| Best { stars, seconds }), &mut saves.progress);
    saves.save();
    *results = Results { seconds, stars, is_best, awards_before, is_recorded: true };
}

/// Puts a match that is over into the player's record. True if it is their best.
fn enter(game: &Match, win: Option<Best>, progress: &mut Progress) -> bool {
    let (field, level, status) = (&game.field, &game.field.stage.name, game.status());
    let score = status.score.unwrap_or(0);
    match (field.mode, win) {
        (Mode::Mission, Some(win)) => {
            let medals = game.medals().into_iter().map(|medal| medal.title.clone());
            progress.levels.entry(level.clone()).or_default().medals.extend(medals);
            progress.record_win(level, field.setup.difficulty, win)
        }
        (Mode::Mission, None) => {
            let saved = progress.checkpoint.iter_mut().filter(|saved| saved.level == *level);
            saved.for_each(|saved| saved.state.deaths = field.tally.deaths);
            false
        }
        (Mode::Survival, _) => progress.record_survival(level, score),
        _ if field.player().is_none() || !field.setup.teams.is_empty() => false,
        (mode, _) => {
            let won = game.outcome().is_some_and(|outcome| outcome.won).into();
            let seconds = if let Board::Race { seconds, has_finished: true, .. } = status.board {
                Some(seconds)
            } else {
                None
            };
            progress.record_match(level, mode, Standing { played: 1, won, score, seconds })
        }
    }
}

fn move_on(session: Res<Session>, screen: Res<State<Screen>>, mut next: ResMut<NextState<Screen>>) {
    let game = session.game();
    if game.over_for() >= game.ending().map_or(AFTERMATH, |ending| ending.seconds) {
        next.set(Screen::Results);
    } else if game.ending().is_some() && **screen == Screen::Playing {
        next.set(Screen::Ending);
    }
}
