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
    /// The same for a gamepad's buttons.
    pub pad_bindings: BTreeMap<String, String>,
    /// Moves with a gamepad's right stick, and aims with its left.
    pub swap_sticks: bool,
    /// A tag such as `pt-BR`. `None` follows the system.
    pub language: Option<String>,
    /// The share of real time at which a match runs, within [`Self::SPEEDS`].
    pub game_speed: f32,
    /// Above 1 a stick does more for the same push, and below 1 less. Within [`Self::SENSITIVITIES`].
    pub sensitivity: f32,
    /// The share of a stick's travel that does nothing, within [`Self::DEAD_ZONES`]. `None` leaves it to the tuning.
    pub dead_zone: Option<f32>,
    /// Scales the dash and throw buttons, within [`Self::BUTTON_SIZES`].
    pub button_size: f32,
    /// Where the player has put them, in shares of the room from the aiming thumb's corner: inward and upward.
    pub button_places: BTreeMap<String, (f32, f32)>,
    pub less_flashing: bool,
    pub less_motion: bool,
    /// Shows where sounds come from.
    pub sound_signs: bool,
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
    pub const SPEEDS: RangeInclusive<f32> = 0.5..=1.0;
    pub const SENSITIVITIES: RangeInclusive<f32> = 0.5..=2.0;
    pub const DEAD_ZONES: RangeInclusive<f32> = 0.04..=0.5;
    /// The least is still a full-sized target.
    pub const BUTTON_SIZES: RangeInclusive<f32> = 0.9..=1.6;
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
            pad_bindings: BTreeMap::new(),
            swap_sticks: false,
            language: None,
            game_speed: 1.0,
            sensitivity: 1.0,
            dead_zone: None,
            button_size: 1.0,
            button_places: BTreeMap::new(),
            less_flashing: false,
            less_motion: false,
            sound_signs: false,
        }
    }
}

impl Kept for Settings {
    const NAME: &str = "settings";
    // People edit their settings, and no value within range does harm.
    const SEALED: bool = false;

    fn clamped(mut self) -> Self {
        let always = [
            (&mut self.master_volume, 0.0..=1.0),
            (&mut self.effects_volume, 0.0..=1.0),
            (&mut self.music_volume, 0.0..=1.0),
            (&mut self.shake, 0.0..=1.0),
            (&mut self.stick_size, Self::STICK_SIZES),
            (&mut self.text_size, Self::TEXT_SIZES),
            (&mut self.game_speed, Self::SPEEDS),
            (&mut self.sensitivity, Self::SENSITIVITIES),
            (&mut self.button_size, Self::BUTTON_SIZES),
        ];
        let dead_zone = self.dead_zone.as_mut().map(|share| (share, Self::DEAD_ZONES));
        let places = self.button_places.values_mut().flat_map(|(x, y)| [(x, 0.0..=1.0), (y, 0.0..=1.0)]);
        for (value, range) in always.into_iter().chain(dead_zone).chain(places) {
            *value = value.clamp(*range.start(), *range.end());
        }
        self
    }
}
