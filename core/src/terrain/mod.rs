//! Terrain analysis: what a place is good for.
//!
//! - [`cover`] is the cover search, which runs on demand over small influence maps.
//! - [`survey`] is worked out beforehand: waypoint annotation, the medial axis, places to watch from, and
//!   automated level testing.

pub mod cover;
pub mod survey;
