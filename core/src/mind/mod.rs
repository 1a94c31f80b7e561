//! What one character senses, remembers and decides.
//!
//! A [`Mind`] drives an enemy with a hierarchical finite state machine, and a [`Boss`] with a flat one. A
//! [`bot::Bot`] plays the player's game, and chooses its goals by utility. All use the same perception
//! ([`Senses`], [`Memory`]), fuzzy logic ([`Rules`]), aim and fire safety ([`Ballistics`]).
//!
//! `examples/sentry.rs` builds a [`Mind`] and runs it.

mod aim;
mod boss;
pub mod bot;
mod civilian;
mod enemy;
mod fire_safety;
mod fuzzy;
pub(crate) mod machine;
mod memory;
mod order;
mod perception;
mod senses;
mod strafe;

pub use aim::{Ballistics, Skill};
pub use boss::{Boss, BossRules, BossState};
pub use civilian::{Civilian, CivilianRules, CivilianState};
pub use enemy::{
    Action, Arm, Attack, Bark, Breed, Habits, Intent, Launcher, Lob, Mark, Mind, Movement, Personality,
    Situation,
};
pub use fuzzy::{Rules, Verdict};
pub use memory::{Contact, Memory};
pub use order::{Order, Role};
pub use senses::{Figure, Percept, Senses, Source, Who};
