//! The colours that mean something, in linear light. Each means one thing.

use bevy::prelude::*;

/// Harm on its way to the player, and nothing else.
pub const DANGER: Vec3 = Vec3::new(1.0, 0.05, 0.03);
/// What the machines see, believe and plan.
pub const THOUGHT: Vec3 = Vec3::new(1.0, 0.62, 0.02);
/// What the player aims at, and the noise that they make.
pub const OWN: Vec3 = Vec3::new(0.0, 0.25, 0.8);
/// Where to go.
pub const GOAL: Vec3 = Vec3::new(0.0, 0.75, 0.55);
/// Behind and round a sign, so that it shows on any ground.
pub const INK: Vec3 = Vec3::new(0.005, 0.015, 0.035);
