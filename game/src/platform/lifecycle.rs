//! Leaving the game and coming back to it.

use bevy::input::gamepad::GamepadConnectionEvent;
use bevy::prelude::*;
use bevy::window::{AppLifecycle, WindowFocused};

use super::{Foreground, Graphics, Pace};
use crate::session::Session;
use crate::shared::{Flags, Host, Phase, Request, Saves, Screen};

/// Seconds for which the match stands still after the player comes back.
const BREATHER: f32 = 1.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Presence>();
    let attended = |flags: Res<Flags>| flags.is_attended();
    app.add_systems(PreUpdate, (leave_and_return, pause_for_trouble).after(Phase::Act).run_if(attended));
    app.add_systems(Update, hold_the_screen.in_set(Phase::Report));
}

/// Whether the player has the game in front of them.
#[derive(Resource, Default)]
pub struct Presence {
    /// By winit's word, and by the platform's own.
    suspended: bool,
    hidden: bool,
    /// It has been hidden since the last update. Even if it is back, that counts as away for one.
    blinked: bool,
    unfocused: bool,
    /// Whether it was their leaving that paused the match.
    paused_by_leaving: bool,
    picture_failed: bool,
}

impl Presence {
    pub fn is_here(&self) -> bool {
        !self.is_asleep() && !self.unfocused && !self.blinked
    }

    /// Whether the game is off the screen altogether.
    pub fn is_asleep(&self) -> bool {
        self.suspended || self.hidden
    }

    /// Pauses the match, since the player cannot see it for a moment.
    pub fn note_lost_picture(&mut self) {
        self.picture_failed = true;
    }
}

/// A phone grants one last update on suspending, so all of this happens within it.
fn leave_and_return(
    (mut lifecycle, mut focus): (MessageReader<AppLifecycle>, MessageReader<WindowFocused>),
    (screen, mut next): (Res<State<Screen>>, ResMut<NextState<Screen>>),
    (foreground, host): (Res<Foreground>, Res<Host>),
    (mut presence, mut pace): (ResMut<Presence>, ResMut<Pace>),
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
    (presence.hidden, presence.blinked) = foreground.look();
    if was_here && !presence.is_here() {
        saves.save();
        pace.wake();
        if **screen == Screen::Playing {
            next.set(Screen::Paused);
        }
        // A page must be touched before it may have the whole screen again, so there the pause stays.
        presence.paused_by_leaving = **screen == Screen::Playing && !host.is_browser();
    } else if !was_here && presence.is_here() {
        pace.wake();
        if presence.paused_by_leaving && **screen == Screen::Paused {
            next.set(Screen::Playing);
            session.hold(BREATHER);
        }
    }
}

fn pause_for_trouble(
    mut pads: MessageReader<GamepadConnectionEvent>,
    mut presence: ResMut<Presence>,
    (screen, mut next): (Res<State<Screen>>, ResMut<NextState<Screen>>),
) {
    let unplugged = pads.read().filter(|change| change.disconnected()).count() > 0;
    if (std::mem::take(&mut presence.picture_failed) || unplugged) && **screen == Screen::Playing {
        next.set(Screen::Paused);
    }
}

/// A gamepad does not keep a phone awake, so play must. A menu lets it sleep.
fn hold_the_screen(
    (screen, graphics): (Res<State<Screen>>, Res<Graphics>),
    mut asked: Local<Option<(bool, Option<f32>)>>,
    mut requests: MessageWriter<Request>,
) {
    let wanted @ (is_playing, frame_time) = (**screen == Screen::Playing, graphics.frame_time());
    if asked.replace(wanted) != Some(wanted) {
        requests.write(Request::KeepScreenOn(is_playing));
        requests.write_batch(
            frame_time.filter(|_| is_playing).map(|time| Request::FrameRate((1.0 / time).round())),
        );
    }
}
