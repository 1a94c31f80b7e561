//! Breakwater: the game.

#![allow(missing_docs, reason = "not a public API; what is not obvious is documented")]

pub mod cli;
pub mod sim;
pub mod store;
pub mod synth;
