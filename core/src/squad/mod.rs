//! Groups that march and fight together.

mod flock;
mod turns;

pub use flock::{Flock, FlockRules, Gull};
pub use turns::{AttackTurns, Claim, TurnRules};

/// The game's own number for a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MemberId(pub u32);
