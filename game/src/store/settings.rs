//! The contents of `settings.ron`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::format::Kept;
use crate::sim::Difficulty;

/// How the player likes the game. A field that a file lacks takes its default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// The volume of everything, 0 to 1.
    pub master_volume: f32,
    /// The volume of all but the music, 0 to 1.
    pub effects_volume: f32,
    /// The volume of the music, 0 to 1.
    pub music_volume: f32,
    /// `None` leaves it to the platform.
    pub quality: Option<Quality>,
    /// `None` leaves it to the platform.
    pub frame_cap: Option<FrameCap>,
    /// Scales the thumbsticks, within [`Self::STICK_SIZES`].
    pub stick_size: f32,
    /// Puts the aiming stick on the left.
    pub left_handed: bool,
    /// Draws the aim toward a nearby enemy.
    pub aim_assist: bool,
    /// Fires at the obvious target, once it is in the fight.
    pub auto_fire: bool,
    /// Lets a phone give a brief pulse for a hit.
    pub vibration: bool,
    /// How much the screen shakes, 0 to 1.
    pub shake: f32,
    /// Scales all text, within [`Self::TEXT_SIZES`].
    pub text_size: f32,
    /// On a desktop.
    pub full_screen: bool,
    /// Writes over each machine what it is doing.
    pub show_thoughts: bool,
    /// Shows frame time and other figures.
    pub show_overlay: bool,
    /// For the next mission begun.
    pub difficulty: Difficulty,
    /// From an action's name to a key's, for those that the player has changed.
    pub bindings: BTreeMap<String, String>,
}

/// A graphics preset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Quality {
    /// For a cheap phone.
    Low,
    /// For a good phone.
    Medium,
    /// For a desktop.
    High,
}

/// The most frames drawn in a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FrameCap {
    /// Thirty.
    Fps30,
    /// Sixty.
    Fps60,
    /// As many as the display takes.
    Unlimited,
}

impl Settings {
    /// The range of [`stick_size`](Self::stick_size).
    pub const STICK_SIZES: RangeInclusive<f32> = 0.6..=1.6;
    /// The range of [`text_size`](Self::text_size).
    pub const TEXT_SIZES: RangeInclusive<f32> = 0.8..=1.5;
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            master_volume: 1.0,
            effects_volume: 1.0,
            music_volume: 0.8,
            quality: None,
            frame_cap: None,
            stick_size: 1.0,
            left_handed: false,
            aim_assist: true,
            auto_fire: false,
            vibration: true,
            shake: 0.7,
            text_size: 1.0,
            full_screen: false,
            show_thoughts: false,
            show_overlay: false,
            difficulty: Difficulty::default(),
            bindings: BTreeMap::new(),
        }
    }
}

impl Kept for Settings {
    const NAME: &str = "settings";
    // People edit their settings, and no value within range does harm.
    const SEALED: bool = false;

    fn clamped(mut self) -> Self {
        for (value, range) in [
            (&mut self.master_volume, 0.0..=1.0),
            (&mut self.effects_volume, 0.0..=1.0),
            (&mut self.music_volume, 0.0..=1.0),
            (&mut self.shake, 0.0..=1.0),
            (&mut self.stick_size, Self::STICK_SIZES),
            (&mut self.text_size, Self::TEXT_SIZES),
        ] {
            *value = value.clamp(*range.start(), *range.end());
        }
        self
    }
}
