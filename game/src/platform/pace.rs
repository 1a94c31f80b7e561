//! When the next frame is drawn: at the frame cap in play, and only on input in a menu.

use std::time::Duration;

use bevy::input::gamepad::GamepadEvent;
use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy::winit::{UpdateMode, WinitSettings};

use super::{Graphics, Presence};
use crate::session::Session;
use crate::shared::{Flags, Host, Phase, Screen};

/// Frames that it takes for a change to be laid out and shown.
const FRAMES_TO_SETTLE: u32 = 6;
/// Seconds without input after which the scene behind the title stands still.
const TITLE_SECONDS: f32 = 45.0;
const TITLE_FRAME: f32 = 1.0 / 30.0;
/// Files, and gamepads other than Android's, cannot wake the event loop, so they are looked at this often, in seconds.
const GAMEPAD_POLL: f32 = 0.08;
const DESKTOP_POLL: f32 = 2.0;
const FILE_POLL: f32 = 0.5;
const NEVER: f32 = 3600.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<WinitSettings>();
    app.insert_resource(Pace { frames_left: FRAMES_TO_SETTLE, last_input: 0.0 });
    app.add_systems(PreUpdate, wake_on_input.in_set(Phase::Read)).add_systems(Last, set_pace);
}

#[derive(Resource)]
pub struct Pace {
    frames_left: u32,
    last_input: f32,
}

impl Pace {
    /// Keeps frames coming until whatever just changed is on the screen.
    pub fn wake(&mut self) {
        self.frames_left = FRAMES_TO_SETTLE;
    }

    pub fn is_awake(&self) -> bool {
        self.frames_left > 0
    }
}

fn wake_on_input(
    mut window: MessageReader<WindowEvent>,
    mut pads: MessageReader<GamepadEvent>,
    time: Res<Time<Real>>,
    mut pace: ResMut<Pace>,
) {
    let in_window = window.read().filter(|event| !matches!(event, WindowEvent::MouseMotion(_))).count();
    if in_window + pads.read().count() > 0 {
        pace.last_input = time.elapsed_secs();
        pace.wake();
    }
}

fn set_pace(
    (screen, session, presence): (Res<State<Screen>>, Res<Session>, Res<Presence>),
    (graphics, flags, host): (Res<Graphics>, Res<Flags>, Res<Host>),
    pads: Query<(), With<Gamepad>>,
    time: Res<Time<Real>>,
    mut pace: ResMut<Pace>,
    mut settings: ResMut<WinitSettings>,
) {
    let title_is_live = **screen == Screen::Title
        && presence.is_here()
        && time.elapsed_secs() - pace.last_input < TITLE_SECONDS;
    let unpaced = !flags.is_attended();
    let is_asleep = presence.is_asleep();
    pace.frames_left = pace.frames_left.saturating_sub(1);
    if matches!(**screen, Screen::Playing | Screen::Ending | Screen::Loading)
        || title_is_live
        || unpaced
        || screen.is_changed()
    {
        pace.wake();
    }
    // Not `WinitSettings::mobile()`: under that, each touch adds a frame.
    let every = |seconds| UpdateMode::Reactive {
        wait: Duration::from_secs_f32(seconds),
        react_to_device_events: false,
        react_to_user_events: false,
        react_to_window_events: false,
    };
    let mode = if unpaced {
        UpdateMode::Continuous
    } else if is_asleep {
        UpdateMode::reactive_low_power(Duration::from_secs_f32(NEVER))
    } else if **screen == Screen::Playing {
        graphics.frame_time().map_or(UpdateMode::Continuous, every)
    } else if pace.is_awake() {
        every(TITLE_FRAME)
    } else {
        let poll = match *host {
            Host::Phone => NEVER,
            _ if !pads.is_empty() => GAMEPAD_POLL,
            _ if session.watches_a_file() => FILE_POLL,
            Host::Desktop | Host::DesktopBrowser => DESKTOP_POLL,
            _ => NEVER,
        };
        UpdateMode::reactive_low_power(Duration::from_secs_f32(poll))
    };
    *settings = WinitSettings { focused_mode: mode, unfocused_mode: mode };
}
