//! The order of a frame.

use bevy::input::InputSystems;
use bevy::prelude::*;

/// The parts of a frame, in order. The first two run before the screen changes, in `PreUpdate`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    /// Devices become controls and actions.
    Read,
    /// Actions change the screen, the settings or the match.
    Act,
    /// The match takes the ticks that are due.
    Step,
    /// The camera moves.
    Look,
    Draw,
    /// What must show on top of the rest.
    DrawOver,
    /// The HUD, the menus and the sound catch up.
    Report,
    /// What the HUD has pinned to the scene takes its place.
    Place,
}

pub(super) fn plugin(app: &mut App) {
    app.configure_sets(PreUpdate, (Phase::Read, Phase::Act).chain().after(InputSystems));
    app.configure_sets(
        Update,
        (Phase::Step, Phase::Look, Phase::Draw, Phase::DrawOver, Phase::Report, Phase::Place).chain(),
    );
}
