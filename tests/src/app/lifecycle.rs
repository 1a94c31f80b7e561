//! Leaving, coming back, and how often frames are drawn.

use std::time::Duration;

use bevy::input::ButtonState::{Pressed, Released};
use bevy::input::keyboard::{Key, NativeKeyCode};
use bevy::prelude::*;
use bevy::window::{AppLifecycle, WindowFocused};
use bevy::winit::{UpdateMode, WinitSettings};
use breakwater::audio::Speaker;
use breakwater::shared::Screen;
use breakwater::store::{FrameCap, Store};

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
fn back_pauses_and_then_leaves() {
    let mut rig = Rig::in_yard();
    rig.phone_back();
    assert_eq!((rig.screen(), rig.app.should_exit()), (Screen::Paused, None));
    rig.phone_back();
    assert_eq!(rig.app.should_exit(), Some(AppExit::Success));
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
    let mut scene = rig.app.world_mut().query_filtered::<&Camera, With<Camera3d>>();
    assert!(!scene.single(rig.app.world()).unwrap().is_active);
}
