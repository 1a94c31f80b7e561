//! The parts of a level file that describe what it is built of.

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use crate::files::Up;

/// A colour of the palette.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names are the colours")]
pub enum Paint {
    Sand,
    Mud,
    Grass,
    Leaf,
    #[default]
    Rock,
    DarkRock,
    Stone,
    Concrete,
    Timber,
    DarkTimber,
    Metal,
    DarkMetal,
    Rust,
    White,
    Red,
    Orange,
    Yellow,
    Blue,
    Teal,
    Navy,
    Skin,
    /// Shines by itself.
    Lamp,
    /// Shines by itself, in the colour of whoever wears it.
    Accent,
}

/// One convex shape, in a level or in a model.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Part {
    pub(super) shape: PartShape,
    /// The middle of its base, about which it is rotated.
    pub(super) at: Vec3,
    pub(super) size: Vec3,
    /// Degrees about Y.
    pub(super) turn: f32,
    /// Degrees about X.
    pub(super) tilt: f32,
    /// Degrees about Z.
    pub(super) roll: f32,
    /// The size of the top, as a share of the base's.
    pub(super) taper: f32,
    pub(super) sides: u8,
    /// Its colour.
    pub paint: Paint,
    pub(super) solid: bool,
}

impl Default for Part {
    fn default() -> Self {
        Self {
            shape: PartShape::Box,
            at: Vec3::ZERO,
            size: Vec3::ONE,
            turn: 0.0,
            tilt: 0.0,
            roll: 0.0,
            taper: 1.0,
            sides: 8,
            paint: Paint::Rock,
            solid: true,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename = "Shape", rename_all = "snake_case")]
pub(super) enum PartShape {
    Box,
    Cylinder,
    Ball,
    /// A box whose top is a ridge along Z.
    Roof,
    Rock,
}

/// A level piece of land with a sloping edge: a beach, a plateau, a quay.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename = "Ground", default, deny_unknown_fields)]
pub(super) struct GroundEntry {
    pub outline: Vec<Vec2>,
    pub height: f32,
    /// How far the edge falls.
    pub depth: f32,
    /// How far out the edge reaches as it falls.
    pub skirt: f32,
    /// How far the outline may wander; above 0 its corners are rounded too.
    pub rough: f32,
    /// How many layers of broken rock the edge is made of; 0 for a plain slope.
    pub strata: u8,
    pub paint: Paint,
    pub side: Option<Paint>,
    pub solid: bool,
}

impl Default for GroundEntry {
    fn default() -> Self {
        Self {
            outline: Vec::new(),
            height: 0.0,
            depth: 2.0,
            skirt: 0.0,
            rough: 0.0,
            strata: 0,
            paint: Paint::Sand,
            side: None,
            solid: true,
        }
    }
}

/// Something that stretches from one point to another.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename = "Run", deny_unknown_fields)]
pub(super) struct RunEntry {
    pub shape: RunShape,
    pub from: Vec3,
    pub to: Vec3,
    #[serde(default = "one")]
    pub width: f32,
    #[serde(default = "one")]
    pub height: f32,
    #[serde(default)]
    pub paint: Paint,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum RunShape {
    Ramp,
    Stairs,
    /// Planks on posts that reach `height` down.
    Deck,
    Wall,
    Battlement,
    Rail,
    /// A bar that stops nothing.
    Beam,
    Rocks,
}

/// A model, placed.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Prop {
    pub model: String,
    pub at: Vec3,
    #[serde(default)]
    pub turn: f32,
    #[serde(default = "one")]
    pub scale: f32,
    /// Replaces the colour of the model's first part, wherever it is used.
    #[serde(default)]
    pub paint: Option<Paint>,
}

/// An OBJ or glTF file beside the level file.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MeshFile {
    pub file: String,
    #[serde(default = "one")]
    pub scale: f32,
    #[serde(default)]
    pub up: Up,
    /// Takes the place of the file's own colours.
    #[serde(default)]
    pub paint: Option<Paint>,
}

fn one() -> f32 {
    1.0
}
