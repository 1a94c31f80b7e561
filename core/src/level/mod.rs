//! The level format, its validation, and the shapes that it describes.
//!
//! A [`Plan`] is a level file as written. A [`Level`] is a plan that has been checked and built.

mod build;
mod entities;
mod gather;
#[cfg(test)]
mod hostile;
mod imported;
mod kind;
mod link;
mod locate;
mod obstruction;
mod picked;
mod plan;
mod scenery;
mod shapes;
mod story;
mod track;
mod validate;

pub use build::{Door, Level, Models, Piece, Stops};
pub use entities::{
    Breakable, Goal, Group, Hint, Item, Load, Objective, Passage, Pickup, Post, Throwable, Weapon, Zone,
};
pub use kind::Kind;
pub use link::{Key, Keys, Link, LinkKind};
pub use plan::{Light, Mode, Plan};
pub use scenery::{Paint, Part};
pub use story::{Ending, Feat, Medal, Mover, RadioLine};
pub use track::{Course, Station};
