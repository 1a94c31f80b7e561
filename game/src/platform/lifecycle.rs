//! Leaving the game and coming back to it.

use bevy::input::gamepad::GamepadConnectionEvent;
use bevy::prelude::*;
use bevy::window::{AppLifecycle, WindowFocused};

use crate::session::Session;
use crate::shared::{Flags, Phase, Saves, Screen};

/// Seconds for which the match stands still after the player comes back.
const BREATHER: f32 = 1.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Presence>();
    let attended = |flags: Res<Flags>| flags.is_attended();
    app.add_systems(PreUpdate, (leave_and_return, gamepad_unplugged).after(Phase::Act).run_if(attended));
}

/// Whether the player has the game in front of them.
#[derive(Resource, Default)]
pub struct Presence {
    suspended: bool,
    unfocused: bool,
    /// Whether it was their leaving that paused the match.
    interrupted: bool,
}

impl Presence {
    pub fn is_here(&self) -> bool {
        !self.suspended && !self.unfocused
    }
}

/// A phone grants one last update on suspending, so all of this happens within it.
fn leave_and_return(
    (mut lifecycle, mut focus): (MessageReader<AppLifecycle>, MessageReader<WindowFocused>),
    (screen, mut next): (Res<State<Screen>>, ResMut<NextState<Screen>>),
    mut presence: ResMut<Presence>,
    mut session: ResMut<Session>,
    mut saves: ResMut<Saves>,
) {
    let was_here = presence.is_here();
    if let Some(state) = lifecycle.read().last() {
        presence.suspended = matches!(state, AppLifecycle::WillSuspend | AppLifecycle::Suspended);
    }
    if let Some(change) = focus.read().last() {
        presence.unfocused = !change.focused;
    }
    if was_here && !presence.is_here() {
        saves.save();
        presence.interrupted = **screen == Screen::Playing;
        if presence.interrupted {
            next.set(Screen::Paused);
        }
    } else if !was_here && presence.is_here() && presence.interrupted && **screen == Screen::Paused {
        next.set(Screen::Playing);
        session.hold(BREATHER);
    }
}

fn gamepad_unplugged(
    mut changes: MessageReader<GamepadConnectionEvent>,
    screen: Res<State<Screen>>,
    mut next: ResMut<NextState<Screen>>,
) {
    if changes.read().filter(|change| change.disconnected()).count() > 0 && **screen == Screen::Playing {
        next.set(Screen::Paused);
    }
}
