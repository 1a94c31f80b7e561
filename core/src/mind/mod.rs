//! What one character senses, remembers and decides.

mod aim;
mod fuzzy;
#[allow(dead_code)]
pub(crate) mod machine;
mod memory;
mod order;
mod senses;

pub use aim::{Ballistics, Skill};
pub use fuzzy::{Rules, Verdict};
pub use memory::{Contact, Memory};
pub use order::{Order, Role};
pub use senses::{Figure, Percept, Senses, Source, Who};
