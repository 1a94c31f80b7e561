//! Breakwater: the game. docs/architecture.md is the map.
//!
//! This library exists for the desktop binary, the other platforms' entry points and the tests. The API that
//! is kept stable is `breakwater-core`'s.

#![allow(missing_docs, reason = "not a public API; what is not obvious is documented")]

pub mod app;
pub mod audio;
pub mod cli;
#[cfg(desktop)]
mod desktop;
pub mod input;
mod loading;
pub mod platform;
mod render;
pub mod session;
pub mod shared;
pub mod store;
pub mod synth;
pub mod ui;
pub mod view;

pub use breakwater_sim as sim;
#[cfg(desktop)]
pub use desktop::main;
