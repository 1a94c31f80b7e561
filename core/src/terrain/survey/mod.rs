//! What can be known of a level beforehand.
//!
//! - An [`Exploration`] moves through it as the player would, and finds its faults.
//! - [`Annotations`] say how good each waypoint is for hiding and for sniping.
//! - The [`Skeleton`] gives the width, bends and junctions of the walkable space.
//! - The [`StrategyMap`] says where to stand to watch those junctions.

mod annotation;
mod explorer;
mod point_index;
mod skeleton;
mod strategy;
mod surface;
mod union_find;

pub use annotation::{AnnotationSettings, Annotations, Note};
pub use explorer::{
    Disagreement, Exploration, Fault, Finding, Gait, Itinerary, Mover, Outcome, Reach, Target,
};
pub use skeleton::{Junction, Skeleton, Spot};
pub use strategy::{Post, StrategyMap, StrategySettings};
