//! How a push on a stick becomes movement, aim and fire.

use bevy::prelude::*;
use serde::Deserialize;

use crate::store::Settings;

/// tuning/controls.ron, which gives the units.
#[derive(Resource, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Feel {
    pub dead_zone: f32,
    fire_threshold: f32,
    pub stick_radius: f32,
    pub(super) menu_threshold: f32,
    /// The player's own dead zone, and their sensitivity.
    #[serde(skip)]
    chosen: Option<(Option<f32>, f32)>,
}

impl Feel {
    pub(super) fn follow(&mut self, settings: &Settings) {
        self.chosen = Some((settings.dead_zone, settings.sensitivity));
    }

    /// A stick's push as it counts. The dead zone is round, and the rest is rescaled so that speed starts from
    /// nothing at its edge. A low sensitivity bends the response and does not scale it, so full speed stays in reach.
    pub(super) fn response(&self, stick: Vec2) -> Vec2 {
        let (dead_zone, sensitivity) = self.chosen.unwrap_or((None, 1.0));
        let (direction, length) = stick.normalize_and_length();
        let share = beyond(length, dead_zone.unwrap_or(self.dead_zone));
        direction
            * if sensitivity < 1.0 { share.powf(1.0 / sensitivity) } else { (share * sensitivity).min(1.0) }
    }

    pub(super) fn is_pushed(&self, stick: Vec2) -> bool {
        self.response(stick) != Vec2::ZERO
    }

    pub(super) fn fires(&self, stick: Vec2) -> bool {
        self.is_pushed(stick) && self.response(stick).length() >= beyond(self.fire_threshold, self.dead_zone)
    }
}

fn beyond(length: f32, dead_zone: f32) -> f32 {
    ((length - dead_zone) / (1.0 - dead_zone)).clamp(0.0, 1.0)
}
