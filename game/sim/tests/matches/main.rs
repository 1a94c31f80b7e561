//! Whole matches with no window.

mod agreement;
mod annotation;
mod blender;
mod bosses;
mod bots;
mod campaign;
mod crowds;
mod enemies;
mod expeditions;
mod faults;
mod missions;
mod play_area;
mod player_bot;
mod rules;
mod soak;
mod squads;
mod stand_ins;

use std::sync::Arc;

use breakwater_sim::{Intent, Match, Parts, Setup, Stage, TICK_RATE};
use glam::Vec3;

/// A stage from the fields of a level file, without its `version`.
fn stage_of(fields: &str) -> Arc<Stage> {
    Arc::new(Stage::from_ron("test.ron", &format!("Level(version: 1, {fields})")).unwrap())
}

/// A mission on open ground 80 m square, with the player in the middle and at the test's controls.
fn mission_of(fields: &str) -> Match {
    let ground = "ground: [(outline: [(-40, -40), (40, -40), (40, 40), (-40, 40)])], start: (0, 0, 0)";
    Match::new(stage_of(&format!("{ground}, {fields}")), Setup { immortal: true, ..Setup::default() })
        .unwrap()
}

/// The controls of one who stands and fires at a place.
fn firing_at(place: Vec3, game: &Match) -> Intent {
    Intent {
        fire: true,
        face: Some((place - game.field.player().unwrap().pos).normalize()),
        ..Intent::default()
    }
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
    actors.hurt(index, damage, None, Vec3::X, cx);
}
