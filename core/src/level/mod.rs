//! The level format, its validation, and the shapes that it describes.

mod kind;
mod link;

pub use kind::Kind;
pub use link::{Key, Keys, Link, LinkKind};
