//! Whole matches with no window.

mod annotation;
mod bots;
mod campaign;
mod compatibility;
mod enemies;
mod faults;
mod player_bot;
mod rules;
mod saves;
mod soak;
mod sound;
mod squads;

use std::sync::Arc;

use breakwater::sim::{Data, Intent, Match, Stage, TICK_RATE};
use breakwater_core::level::Level;

/// A stage from the fields of a level file, without its `version`.
pub fn stage_of(fields: &str) -> Arc<Stage> {
    let (data, text) = (Data::default(), format!("Level(version: 1, {fields})"));
    let level = Level::parse("test.ron", &text, None, &data.read("models/props.ron").unwrap()).unwrap();
    Arc::new(Stage::new("test.ron", level, data).unwrap())
}

/// Steps for `seconds` with the same controls, or until the match ends.
pub fn play(game: &mut Match, controls: Intent, seconds: f32) {
    for _ in 0..(seconds * TICK_RATE as f32).round() as u32 {
        if game.outcome().is_none() {
            game.step(controls);
        }
    }
}
