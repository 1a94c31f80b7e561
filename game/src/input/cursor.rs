//! The mouse's cursor in play: a crosshair that cannot leave the window, where a click would pause the game.

use bevy::prelude::*;
use bevy::window::{CursorGrabMode, CursorIcon, CursorOptions, PrimaryWindow, SystemCursorIcon};

use super::Device;
use crate::session::Session;
use crate::shared::{Flags, Screen};
use crate::sim::Pilot;

/// Logical pixels inside the window at which an escaped cursor is put back.
const INSIDE: f32 = 8.0;

pub fn plugin(app: &mut App) {
    // In a browser the page sets the cursor: winit panics if it is changed while the page is being hidden or shown.
    if !cfg!(target_family = "wasm") {
        app.add_systems(Update, (shape.run_if(state_changed::<Screen>), confine));
    }
}

fn shape(mut commands: Commands, window: Single<Entity, With<PrimaryWindow>>, screen: Res<State<Screen>>) {
    let icon =
        if **screen == Screen::Playing { SystemCursorIcon::Crosshair } else { SystemCursorIcon::Default };
    commands.entity(*window).insert(CursorIcon::from(icon));
}

fn confine(
    window: Single<(&mut Window, &mut CursorOptions), With<PrimaryWindow>>,
    (screen, device, flags, session): (Res<State<Screen>>, Res<Device>, Res<Flags>, Res<Session>),
    mut last_seen: Local<Option<Vec2>>,
) {
    let (mut window, mut options) = window.into_inner();
    let aims = **screen == Screen::Playing
        && *device == Device::Keyboard
        && flags.is_attended()
        && session.field().setup.pilot == Pilot::Human;
    let wanted = if aims { CursorGrabMode::Confined } else { CursorGrabMode::None };
    let (was, is) = (std::mem::replace(&mut *last_seen, window.cursor_position()), window.cursor_position());
    // A window that is not yet on the screen cannot hold the cursor, so it asks again as the cursor comes in.
    if options.grab_mode != wanted || aims && was.is_none() && is.is_some() {
        options.grab_mode = wanted;
    }
    // macOS cannot confine a cursor.
    if let Some(was) = was.filter(|_| cfg!(target_os = "macos") && aims && is.is_none()) {
        let inside = was.min(window.size() - INSIDE).max(Vec2::splat(INSIDE));
        window.set_cursor_position(Some(inside));
    }
}
