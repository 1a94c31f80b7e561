//! The AI of Breakwater, with no engine, clock or global randomness.
//!
//! A decision flows down through the tiers, each of which knows only those below it:
//!
//! | tier | module | holds |
//! |---|---|---|
//! | group | [`squad`] | formations, attack turns, the commander, the spread of alarm, the director |
//! | individual | [`mind`] | senses and memory, state machines, fuzzy rules, needs, aim, civilians |
//! | place | [`terrain`] | influence, cover, skeleton, explorer |
//! | route | [`nav`], [`crowd`] | bake, update, search; follow, avoid |
//! | ground | [`geometry`], [`level`], [`files`] | shapes; the level format; reading files |
//!
//! Units are metres, seconds and degrees. Y is up, and a character's position is at its feet.

pub mod crowd;
pub mod files;
pub mod geometry;
pub mod level;
pub mod mind;
pub mod nav;
pub mod squad;
pub mod terrain;

pub use glam;
