//! The types that several folders of the windowed game share. It uses none of those folders.

mod action;
mod host;
mod job;
mod phase;
mod request;
mod saves;
mod screen;
mod words;

use bevy::prelude::*;

pub use action::{Action, Command, Gear, Setting, Venture};
pub use host::{Flags, Host};
pub use job::Job;
pub use phase::Phase;
pub use request::{Pulse, Request};
pub use saves::Saves;
pub use screen::{Screen, Tab};
pub use words::Words;

/// The two colours that the thumbsticks have in common with the HUD and the menus.
pub const INK: Color = Color::srgb(0.05, 0.11, 0.18);
pub const ACCENT: Color = Color::srgb(1.0, 0.52, 0.16);

pub fn plugin(app: &mut App) {
    app.add_message::<Action>().add_message::<Request>().add_plugins((
        phase::plugin,
        saves::plugin,
        words::plugin,
    ));
}
