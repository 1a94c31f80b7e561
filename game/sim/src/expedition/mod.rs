//! Expeditions: runs of generated stages with one life, perks between them, and machines that learn.
//!
//! docs/expeditions.md has the rules. [`Run`] is all that has to be kept between two starts of the game.

mod code;
mod rules;
mod run;

pub use code::{Code, CodeError};
pub use rules::{ExpeditionRules, Lesson};
pub use run::{Leg, Run};
