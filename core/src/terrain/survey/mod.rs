//! Terrain analysis that is done beforehand, once for a level.
//!
//! - An [`Exploration`] is an automated level test: it moves as the player would, and finds faults.
//! - [`Annotations`] say how good each waypoint is for hiding and for sniping.
//! - The [`Skeleton`], or medial axis, gives the width, curvature and junctions of the walkable space.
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
