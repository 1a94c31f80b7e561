//! Leaving, coming back, and how often frames are drawn.

use std::time::Duration;

use bevy::input::ButtonState::{Pressed, Released};
use bevy::input::keyboard::{Key, NativeKeyCode};
use bevy::prelude::*;
use bevy::window::{AppLifecycle, WindowFocused};
use bevy::winit::{UpdateMode, WinitSettings};
use breakwater::audio::Speaker;
use breakwater::platform::Foreground;
use breakwater::shared::{Request, Screen};
use breakwater::store::{FrameCap, Store};
use breakwater::view::Scene;

use super::{LEFT, Rig};

impl Rig {
    fn phone_back(&mut self) {
        self.key_event(KeyCode::Unidentified(NativeKeyCode::Android(4)), Key::BrowserBack, Released);
        self.key_event(KeyCode::Unidentified(NativeKeyCode::Android(4)), Key::BrowserBack, Pressed);
    }

    fn update_mode(&self) -> UpdateMode {
        self.app.world().resource::<WinitSettings>().focused_mode
    }
}

#[test]
fn suspending_pauses_saves_and_falls_silent_in_one_update_and_coming_back_resumes() {
    let mut rig = Rig::in_yard();
    let mut mixer = rig.app.world().resource::<Speaker>().ready_mixer();
    let mut is_audible = || mixer.by_ref().skip(48_000).take(48_000).any(|sample| sample != 0.0);
    rig.drag(1, LEFT, Vec2::X * 70.0);
    assert!(is_audible());

    rig.settings().left_handed = true;
    rig.send(AppLifecycle::Suspended);
    rig.frames(1);
    assert_eq!(rig.screen(), Screen::Paused);
    assert!(Store::open(rig.home.as_ref().unwrap().path().to_owned()).0.settings.left_handed);
    assert!(!is_audible());

    let tick = rig.session().field().tick;
    rig.send(AppLifecycle::Running);
    rig.frames(45);
    assert!(rig.screen() == Screen::Playing && rig.session().field().tick > tick && is_audible());
    assert_eq!(rig.intent().movement, Vec3::ZERO, "the finger that was down is forgotten");
}

#[test]
fn losing_focus_pauses_and_regaining_it_undoes_only_that_pause() {
    let mut rig = Rig::in_yard();
    let focus = |rig: &mut Rig, focused| {
        rig.send(WindowFocused { window: rig.window, focused });
        rig.frames(2);
        rig.screen()
    };
    assert_eq!([focus(&mut rig, false), focus(&mut rig, true)], [Screen::Paused, Screen::Playing]);
    rig.press(KeyCode::Escape);
    assert_eq!([focus(&mut rig, false), focus(&mut rig, true)], [Screen::Paused, Screen::Paused]);
}

#[test]
fn back_never_leaves_a_match_and_at_the_title_steps_aside() {
    let mut rig = Rig::in_yard();
    rig.phone_back();
    assert_eq!((rig.screen(), rig.app.should_exit()), (Screen::Paused, None));
    rig.phone_back();
    assert_eq!((rig.screen(), rig.app.should_exit()), (Screen::Playing, None));
    assert!(!rig.requests().contains(&Request::StepAside));

    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    rig.phone_back();
    assert!(rig.requests().contains(&Request::StepAside) && rig.app.should_exit().is_none());
}

#[test]
fn the_platforms_own_word_pauses_in_one_update_after_which_nothing_wakes_the_game() {
    let mut rig = Rig::in_yard();
    let foreground = rig.app.world().resource::<Foreground>().clone();
    foreground.leave();
    assert!(!foreground.wait_for_the_game(Duration::ZERO));
    rig.frames(1);
    assert!(foreground.wait_for_the_game(Duration::ZERO) && rig.screen() == Screen::Paused);
    assert!(matches!(rig.update_mode(), UpdateMode::Reactive { wait, .. } if wait.as_secs() >= 3600));
    foreground.come_back();
    rig.frames(1);
    assert_eq!(rig.screen(), Screen::Playing);

    // A browser may run no update at all while its page is hidden.
    foreground.leave();
    foreground.come_back();
    rig.frames(1);
    assert_eq!(rig.screen(), Screen::Paused);
}

#[test]
fn the_screen_is_kept_on_only_during_play() {
    let mut rig = Rig::in_yard();
    assert_eq!(rig.requests(), [Request::KeepScreenOn(true)]);
    rig.settings().frame_cap = Some(FrameCap::Fps30);
    rig.press(KeyCode::Escape);
    assert_eq!(rig.requests(), [Request::KeepScreenOn(false)]);
    rig.press(KeyCode::Escape);
    assert_eq!(rig.requests(), [Request::KeepScreenOn(true), Request::FrameRate(30.0)]);
}

#[test]
fn play_keeps_to_the_frame_cap_whatever_the_input_and_a_pause_waits_for_input() {
    let mut rig = Rig::in_yard();
    rig.settings().frame_cap = Some(FrameCap::Fps30);
    rig.frames(2);
    let UpdateMode::Reactive { wait, react_to_window_events: false, react_to_device_events: false, .. } =
        rig.update_mode()
    else {
        panic!("{:?}", rig.update_mode());
    };
    assert_eq!(wait.as_millis(), 33);

    rig.press(KeyCode::Escape);
    rig.frames(10);
    let UpdateMode::Reactive { wait, react_to_window_events: true, .. } = rig.update_mode() else {
        panic!("{:?}", rig.update_mode());
    };
    assert!(wait > Duration::from_millis(400));
    assert!(!rig.app.world().resource::<Scene>().is_live);
}
