//! Prints a line for every built-in level, mode and seed. A change that should not alter the game
//! leaves the output as it was:
//!
//! ```sh
//! cargo run --release -p breakwater-sim --example state_hashes > before.txt
//! ```

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use breakwater_core::level::Mode;
use breakwater_sim::{Intent, Match, Pilot, Setup, Stage, TICK_RATE, built_in_levels};

const SEEDS: u64 = 3;
/// Game seconds after which a match is cut short.
const LONGEST: u32 = 240;

fn main() -> Result<(), Box<dyn Error>> {
    for name in built_in_levels() {
        let stage = Arc::new(Stage::load(name)?);
        for &mode in Mode::ALL.iter().filter(|&&mode| stage.level.plan().supports(mode).is_ok()) {
            for seed in 0..SEEDS {
                // A mortal player tries dying and losing, and an immortal one gets to a mission's end.
                let immortal = seed == 0;
                let setup = Setup { mode: Some(mode), seed, immortal, pilot: Pilot::Bot, ..Setup::default() };
                let mut game = Match::new(stage.clone(), Setup { spectate: seed != 1, ..setup })?;
                let shown = play(&mut game);
                let (ticks, state) = (game.field.tick, game.state_hash());
                println!(
                    "{name} {} {seed}: {ticks} ticks, state {state:016x}, shown {shown:016x}",
                    mode.name()
                );
            }
        }
    }
    Ok(())
}

/// Plays to the end. Returns a digest of what the state hash leaves out: events, states and the HUD's text.
fn play(game: &mut Match) -> u64 {
    let mut shown = DefaultHasher::new();
    while game.outcome().is_none() && game.field.tick < LONGEST * TICK_RATE {
        game.step(Intent::default());
        format!("{:?}", game.field.events).hash(&mut shown);
        if game.field.tick.is_multiple_of(TICK_RATE) {
            game.field.actors.iter().for_each(|actor| format!("{:?}", actor.thoughts).hash(&mut shown));
            format!("{:?} {:?}", game.status(), game.errand()).hash(&mut shown);
        }
    }
    shown.finish()
}
