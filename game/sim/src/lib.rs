//! The rules of a match, stepped at a fixed rate with no engine and no window.
//!
//! The window and the commands both own a [`Match`], feed it an [`Intent`] each tick and read it
//! afterwards. One seed and one input give one result. Start reading at [`Match::step`].
//!
//! A match's state is a [`Field`], which is a set of parts. Each part keeps its own state, and the
//! parameters of its methods show what else it may touch.
//!
//! | part | holds |
//! |---|---|
//! | [`Arena`] | colliders, the navmesh, doors, breakables, barrels, and what has been thrown |
//! | [`Actors`] | characters: their legs, health and weapons |
//! | [`Projectiles`], [`Pickups`], [`Tally`], [`Radio`] | what flies, what lies about, the score, and what is said |
//! | [`Squads`], [`Enemies`], [`Bosses`], [`Bots`] | the bridges to the minds in `breakwater-core` |

#![allow(missing_docs, reason = "not a public API; what is not obvious is documented")]

mod actors;
mod aftermath;
mod arena;
mod bosses;
mod bots;
mod checkpoint;
mod context;
mod data;
mod enemies;
mod event;
mod expedition;
mod field;
mod generator;
mod intent;
mod modes;
mod perks;
mod pickups;
mod player;
mod radio;
mod setup;
mod squads;
mod stage;
mod step;
mod tally;
mod tension;
mod tuning;
mod weapons;
mod words;

pub use actors::{Actor, ActorId, Actors, AlertLevel, Blow, Culprit, Legs, Motor, Shell, Team, Thoughts};
pub use arena::{Arena, Barrel, Cloud, Destructible, FallingLoad, Physics, Sight, SlidingDoor};
pub use bosses::Bosses;
pub use bots::{Bots, Breeding, Contest, Score};
pub use checkpoint::Checkpoint;
pub use context::Context;
pub use data::Data;
pub use enemies::{Enemies, Ghost, Insight, Testimony, Wreck, carry, footfall, gunfire};
pub use event::{Event, Surface};
pub use expedition::{Code, CodeError, ExpeditionRules, Leg, Lesson, Run};
pub use field::{Field, Parts};
pub use generator::{Generated, STAGES_A_ROUND, StageOrder};
pub use intent::{Intent, Select};
pub use modes::{Board, Deeds, Errand, Outcome, Status, spawn_wave_member};
pub use perks::{Effect, Effects, Family, Perk};
pub use pickups::{Pickup, Pickups};
pub use player::{Moves, PlayerRules, Pouch, obvious_target, throw_arc, throw_target};
pub use radio::Radio;
pub use setup::{Difficulty, Loadout, Pilot, Setup, Side};
pub use squads::Squads;
pub use stage::{Placement, Stage, built_in_levels, load_level, load_picked_level, settle_start};
pub use step::Match;
pub use tally::Tally;
pub use tension::Tension;
pub use tuning::{BodySpec, Delivery, Tuning, WeaponId, WeaponSpec};
pub use weapons::{Arsenal, CarriedWeapon, Projectile, Projectiles, aim_point};
pub use words::{Language, Lexicon, Phrase};

/// Ticks in a second.
pub const TICK_RATE: u32 = 30;
/// Seconds in a tick.
pub const TICK: f32 = 1.0 / TICK_RATE as f32;
