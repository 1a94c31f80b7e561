//! What a place is good for.

pub mod cover;
pub mod survey;
