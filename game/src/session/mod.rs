//! The match that is on show, and the way from screen to screen.

mod controls;
mod expedition;
mod flow;
mod own_levels;
mod results;
mod unlocks;

use std::sync::Arc;

use bevy::prelude::*;
use breakwater_core::level::{Ending, Level, Mode};

use crate::cli::LevelArgs;
use crate::shared::{Phase, Saves, Screen};
use crate::sim::{
    Actor, Data, Event, Field, Intent, Match, Pilot, Setup, Stage, Status, TICK, built_in_levels,
};
pub use controls::Controls;
pub use expedition::ExpeditionDesk;
pub use flow::Pending;
pub use own_levels::{OwnLevels, Picked};
pub use results::{Campaign, Results};
pub use unlocks::Unlocks;

/// After a stall the game catches up by at most this many seconds, and slows down instead.
const LONGEST_FRAME: f32 = 0.25;

/// The level behind the title screen.
const BACKDROP: &str = "cove";

pub fn plugin(app: &mut App) {
    app.init_resource::<Controls>().add_plugins((
        flow::plugin,
        expedition::plugin,
        own_levels::plugin,
        results::plugin,
        unlocks::plugin,
    ));
    app.add_systems(Update, advance.in_set(Phase::Step));
}

/// A match, stepped in time with the frames.
#[derive(Resource)]
pub struct Session {
    game: Match,
    source: LevelArgs,
    backdrop: bool,
    /// Its number, if it is a stage of an expedition.
    expedition_stage: Option<u32>,
    /// Seconds that have passed and are not yet a whole tick; negative while the match is held.
    unspent: f32,
    elapsed: f32,
    events: Vec<Event>,
    /// As of the last tick.
    status: Status,
    frames: u32,
}

impl Session {
    pub fn new(stage: Arc<Stage>, setup: Setup, source: LevelArgs) -> Result<Self, String> {
        let game = Match::new(stage, setup)?;
        Ok(Self {
            status: game.status(),
            game,
            source,
            backdrop: false,
            expedition_stage: None,
            unspent: 0.0,
            elapsed: 0.0,
            events: Vec::new(),
            frames: 0,
        })
    }

    /// The fight that goes on behind the title screen.
    pub fn backdrop(data: &Data) -> Result<Self, String> {
        let source = LevelArgs::named(BACKDROP);
        let stage = Arc::new(source.stage(data).map_err(|error| error.to_string())?);
        let setup = Setup {
            mode: Some(Mode::Survival),
            pilot: Pilot::Bot,
            immortal: true,
            enemies: Some(4),
            ..default()
        };
        Ok(Self { backdrop: true, ..Self::new(stage, setup, source)? })
    }

    /// Stands in while the first backdrop loads, and is never seen.
    pub fn blank(data: &Data) -> Result<Self, String> {
        const PATCH: &str =
            "Level(version: 1, ground: [(outline: [(-3, -3), (3, -3), (3, 3), (-3, 3)])], start: (0, 0, 0))";
        let stage = data
            .read("models/props.ron")
            .and_then(|props| Level::parse("blank", PATCH, None, &props))
            .and_then(|level| Stage::new("blank", level, data.clone()));
        let stage = Arc::new(stage.map_err(|error| error.to_string())?);
        let setup = Setup { mode: Some(Mode::Survival), pilot: Pilot::Idle, enemies: Some(0), ..default() };
        Ok(Self { backdrop: true, ..Self::new(stage, setup, LevelArgs::named(BACKDROP))? })
    }

    /// A new match on the same stage.
    pub fn again(&self, setup: Setup) -> Result<Self, String> {
        Self::new(self.field().stage.clone(), setup, self.source.clone())
    }

    /// Where its level came from.
    pub fn source(&self) -> &LevelArgs {
        &self.source
    }

    /// Whether the level came from a file, which may change.
    pub fn watches_a_file(&self) -> bool {
        self.expedition_stage.is_none()
            && self.source.picked.is_none()
            && !built_in_levels().contains(&&*self.source.level)
    }

    pub fn expedition_stage(&self) -> Option<u32> {
        self.expedition_stage
    }

    pub fn game(&self) -> &Match {
        &self.game
    }

    pub fn field(&self) -> &Field {
        &self.game.field
    }

    pub fn status(&self) -> &Status {
        &self.status
    }

    pub fn is_backdrop(&self) -> bool {
        self.backdrop
    }

    /// Whether this is the match's first frame.
    pub fn is_new(&self) -> bool {
        self.frames <= 1
    }

    /// What happened in this frame's ticks.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// Game seconds that this frame stands for.
    pub fn elapsed(&self) -> f32 {
        self.elapsed
    }

    /// How far the frame is from the last tick but one to the last, from 0 to 1.
    pub fn between_ticks(&self) -> f32 {
        (self.unspent / TICK).clamp(0.0, 1.0)
    }

    /// Game seconds, running smoothly between ticks.
    pub fn time(&self) -> f32 {
        self.field().time() + self.between_ticks() * TICK
    }

    /// Once a mission is won: its ending, and the seconds since that began.
    pub fn ending(&self) -> Option<(&Ending, f32)> {
        Some((self.game.ending()?, self.game.over_for() + self.between_ticks() * TICK))
    }

    /// Where to draw a character.
    pub fn place(&self, actor: &Actor) -> Vec3 {
        actor.previous.lerp(actor.pos, self.between_ticks())
    }

    /// Keeps the match still for a moment, so that the player can find their thumbs.
    pub fn hold(&mut self, seconds: f32) {
        self.unspent = -seconds;
    }

    /// Runs ahead unseen until `seconds` into the match, or until it ends.
    pub fn skip_to(&mut self, seconds: f32) {
        let goes_on = |game: &Match| {
            game.outcome().is_none() || game.ending().is_some_and(|it| game.over_for() < it.seconds)
        };
        while self.field().time() + TICK / 2.0 < seconds && goes_on(&self.game) {
            self.game.step(Intent::default());
        }
        self.status = self.game.status();
    }
}

fn advance(
    (time, screen, saves): (Res<Time<Real>>, Res<State<Screen>>, Res<Saves>),
    mut controls: ResMut<Controls>,
    mut session: ResMut<Session>,
) {
    let session = &mut *session;
    let backdrop_runs = **screen == Screen::Title && !saves.settings.less_motion;
    let running = if session.backdrop { backdrop_runs } else { screen.runs_the_match() };
    let speed = if **screen == Screen::Playing { saves.settings.game_speed } else { 1.0 };
    // The first frame after a load or a pause is as long as the wait was.
    let resumed = session.frames < 2 || screen.is_changed();
    let passed = if running && !resumed { time.delta_secs().min(LONGEST_FRAME) * speed } else { 0.0 };
    session.frames = session.frames.saturating_add(1);
    session.events.clear();
    session.unspent += passed;
    session.elapsed = if session.unspent < 0.0 { 0.0 } else { passed };
    while session.unspent >= TICK {
        session.unspent -= TICK;
        session.game.step(controls.take());
        session.events.extend(&session.game.field.events);
        if session.unspent < TICK {
            session.status = session.game.status();
        }
    }
}
