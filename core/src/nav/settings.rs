//! What a bake is asked for, and why it may be refused.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::geometry::portable;

/// The size of the body (agent) that a mesh is baked for, and the size of a voxel.
#[doc(alias("agent radius", "voxel size"))]
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct BakeSettings {
    /// Metres kept from walls and ledges, 0 to 10.
    pub radius: f32,
    /// Metres of headroom, 0.1 to 50.
    pub height: f32,
    /// The highest step in metres, from 0 to less than `height`.
    pub step: f32,
    /// The steepest ground in degrees, 0 to 85.
    pub slope: f32,
    /// The side of a cell in metres, 0.02 to 5. Half the radius is a good choice.
    pub cell: f32,
    /// The highest ledge to jump down in metres, up to 100; 0 for none.
    pub drop: f32,
    /// The widest gap in level ground to jump across in metres, up to 10; 0 for none.
    pub gap: f32,
    /// The narrowest plank or wall top to walk along in metres, if that is less than twice `radius`.
    pub plank: Option<f32>,
}

impl Default for BakeSettings {
    fn default() -> Self {
        Self { radius: 0.4, height: 1.8, step: 0.6, slope: 45.0, cell: 0.2, drop: 3.0, gap: 0.0, plank: None }
    }
}

impl BakeSettings {
    pub(super) fn validate(&self) -> Result<(), BakeError> {
        let ranges = [
            ("radius", self.radius, 0.0, 10.0),
            ("height", self.height, 0.1, 50.0),
            ("step", self.step, 0.0, self.height - 0.01),
            ("slope", self.slope, 0.0, 85.0),
            ("cell", self.cell, 0.02, 5.0),
            ("drop", self.drop, 0.0, 100.0),
            ("gap", self.gap, 0.0, 10.0),
            ("plank", self.plank.unwrap_or(0.0), 0.0, 20.0),
        ];
        match ranges.into_iter().find(|(_, value, least, most)| !(least..=most).contains(&value)) {
            Some((name, value, least, most)) => Err(BakeError::Setting { name, value, least, most }),
            None => Ok(()),
        }
    }

    /// The widest gap that a running body crosses, if the far side is `rise` metres higher. It may fall
    /// until that side is a step above it, and it strides over what is narrower than itself.
    pub(super) fn widest_gap(&self, rise: f32) -> f32 {
        if !(-self.drop.max(self.step)..=self.step).contains(&rise) {
            return 0.0;
        }
        let leap = self.gap * ((self.step - rise) / self.step.max(self.cell)).sqrt();
        leap.max(self.gap.min(2.0 * self.radius))
    }

    /// How much the steepest ground rises across one cell.
    pub(super) fn rise_per_cell(&self) -> f32 {
        self.cell * portable::tan(self.slope.to_radians())
    }
}

/// Why there is no mesh.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum BakeError {
    /// A setting is out of its range.
    #[error("{name} is {value}, but must be from {least} to {most}")]
    Setting {
        /// The field of [`BakeSettings`].
        name: &'static str,
        /// What it holds.
        value: f32,
        /// The least allowed.
        least: f32,
        /// The most allowed.
        most: f32,
    },
    /// The triangle with this index has a corner that is not finite.
    #[error("triangle {0} has a corner that is not a finite number")]
    NotFinite(usize),
    /// The bake would take too much time and memory.
    #[error("the level needs {cells} cells, and the limit is {limit}: use a larger cell or a smaller scale")]
    TooLarge {
        /// About how many it needs.
        cells: u64,
        /// How many it may have.
        limit: u64,
    },
    /// The body fits nowhere.
    #[error("there is no ground that faces up and is level, wide and clear enough to stand on")]
    NoGround,
}
