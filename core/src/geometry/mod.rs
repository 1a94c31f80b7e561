//! Shapes, and the two traits through which the AI meets an engine.

mod bounds;
pub(crate) mod plane;
pub(crate) mod portable;
pub(crate) mod rays;
mod sketch;
mod surroundings;

pub use bounds::Bounds;
pub use sketch::{Ink, Sketch};
pub use surroundings::{Boxes, Surroundings};

/// Three corners, anticlockwise when seen from outside.
pub type Triangle = [glam::Vec3; 3];
