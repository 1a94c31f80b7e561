//! The rules of a match, stepped at a fixed rate with no window.
//!
//! Nothing here knows Bevy: the window and the commands both own a [`Match`], feed it an
//! [`Intent`] each tick and read it afterwards. One seed and one input give one result.

#![allow(missing_docs, reason = "not a public API; what is not obvious is documented")]

mod actor;
mod aim;
mod arsenal;
mod barrels;
mod bots;
mod checkpoint;
mod crossing;
mod damage;
mod data;
mod enemies;
mod event;
mod explore;
mod field;
mod fixtures;
mod intent;
mod modes;
mod motor;
mod movement;
mod physics;
mod pickups;
mod projectiles;
mod revival;
mod setup;
mod squads;
mod stage;
mod step;
mod stuck;
mod survey;
mod tuning;

pub use actor::{Actor, ActorId, Legs, Mark, Team, Thoughts};
pub use arsenal::{Arsenal, Slot};
pub use barrels::Barrel;
pub use bots::{Breeding, Contest, Score};
pub use checkpoint::Checkpoint;
pub use data::Data;
pub use enemies::{Enemies, Insight};
pub use event::{Event, Surface};
pub use explore::Landmark;
pub use field::{Field, Tally};
pub use fixtures::{Gate, Obstacle};
pub use intent::{Intent, Select};
pub use modes::{Errand, Outcome, Status};
pub use motor::Motor;
pub use physics::Physics;
pub use pickups::Pickup;
pub use projectiles::Projectile;
pub use setup::{Difficulty, Pilot, Setup, Side};
pub use squads::{Squads, Unit};
pub use stage::{Stage, built_in_levels, load_level};
pub use step::Match;
pub use tuning::{Body, Delivery, Tuning, WeaponId, WeaponSpec};

/// Ticks in a second.
pub const TICK_RATE: u32 = 30;
/// Seconds in a tick.
pub const TICK: f32 = 1.0 / TICK_RATE as f32;
