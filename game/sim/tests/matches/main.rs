//! Whole matches with no window.

mod annotation;
mod bots;
mod campaign;
mod enemies;
mod faults;
mod player_bot;
mod rules;
mod soak;
mod squads;
mod stand_ins;

use std::sync::Arc;

use breakwater_sim::{Intent, Match, Parts, Stage, TICK_RATE};

/// A stage from the fields of a level file, without its `version`.
fn stage_of(fields: &str) -> Arc<Stage> {
    Arc::new(Stage::from_ron("test.ron", &format!("Level(version: 1, {fields})")).unwrap())
}

/// Steps for `seconds` with the same controls, or until the match ends.
fn play(game: &mut Match, controls: Intent, seconds: f32) {
    for _ in 0..(seconds * TICK_RATE as f32).round() as u32 {
        if game.outcome().is_none() {
            game.step(controls);
        }
    }
}

/// Harms the actor at `index`, with nobody to blame.
fn hurt(game: &mut Match, index: usize, damage: f32) {
    let Parts { actors, cx, .. } = &mut game.field.parts();
    actors.hurt(index, damage, None, glam::Vec3::X, cx);
}
