//! What the game asks of the machine that it runs on. Each platform's entry point does those that it can, in `Last`.

use bevy::prelude::*;

#[derive(Message, Clone, Debug, PartialEq)]
pub enum Request {
    KeepScreenOn(bool),
    /// The frames a second that are to come, so that a display can take a rate that they divide.
    FrameRate(f32),
    Vibrate(Pulse),
    /// To the clipboard.
    Copy(String),
    /// The game cannot go on, and cannot draw: the platform must say this in its place.
    Alert(String),
    /// Let the player choose files, and send them as `Picked`.
    PickFiles,
    /// Back at the title: let the launcher have the screen.
    StepAside,
}

/// A brief vibration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pulse {
    Light,
    Heavy,
}
