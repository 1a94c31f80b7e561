//! Sneak, dash, throw and the snap shot, by touch, by keys and by gamepad.

use std::collections::BTreeSet;

use bevy::input::ButtonState::{Pressed, Released};
use bevy::input::gamepad::{RawGamepadButtonChangedEvent, RawGamepadEvent};
use bevy::input::touch::TouchPhase::{Canceled, Ended, Moved, Started};
use bevy::prelude::*;
use breakwater::input::{MoveButton, Scheme};
use breakwater::session::Controls;
use breakwater::shared::{Action, Command, Screen, Setting, Tab};

use super::{LEFT, RIGHT, Rig};

/// It stands to the west, and looks away.
const SENTRY: &str = "(kinds: [heavy], at: (-9, 0, 0), facing: 90, patrol: [(-9, 0, 0)])";

impl Rig {
    /// Shows the touch controls, and returns the middle of one.
    fn move_button(&mut self, wanted: MoveButton) -> Vec2 {
        self.touch(8, Started, LEFT);
        self.touch(8, Canceled, LEFT);
        self.frames(3);
        self.move_buttons().into_iter().find(|&(button, _)| button == wanted).unwrap().1.center()
    }

    fn is_sneaking(&self) -> bool {
        self.player().is_sneaking(&self.session().field().stage.tuning.player)
            && self.player().velocity.length() > 2.0
    }

    fn throw_aim(&self) -> Option<Vec3> {
        self.app.world().resource::<Controls>().throw_aim
    }

    /// Where the throw that is in the air is going.
    fn thrown_at(&self) -> Option<Vec3> {
        self.session().field().projectiles.first().map(|shot| shot.target)
    }

    fn sentry_is_hurt(&self) -> bool {
        self.session().field().actors.get(1).is_none_or(|sentry| sentry.health < sentry.full_health)
    }

    fn pull(&mut self, pad: Entity, trigger: GamepadButton, value: f32) {
        self.send(RawGamepadEvent::Button(RawGamepadButtonChangedEvent::new(pad, trigger, value)));
        self.frames(2);
    }
}

#[test]
fn a_half_pushed_stick_or_a_key_sneaks() {
    let mut rig = Rig::in_yard();
    for (push, sneaks) in [(30.0, true), (60.0, false)] {
        rig.drag(1, LEFT, Vec2::X * push);
        rig.frames(10);
        assert_eq!(rig.is_sneaking(), sneaks);
    }
    let mut rig = Rig::in_yard();
    [KeyCode::KeyC, KeyCode::KeyD].into_iter().for_each(|key| rig.key(key, Pressed));
    rig.frames(10);
    assert!(rig.is_sneaking());

    let mut rig = Rig::in_yard();
    let pad = rig.new_pad();
    rig.tilt(pad, GamepadAxis::LeftStickX, 0.55);
    rig.frames(10);
    assert!(rig.is_sneaking());
}

#[test]
fn a_button_a_key_and_a_gamepad_each_dash() {
    let dashes = |press: fn(&mut Rig)| {
        let mut rig = Rig::in_yard();
        press(&mut rig);
        rig.frames(12);
        rig.player().pos.length() > 3.0
    };
    assert!(dashes(|rig| {
        let button = rig.move_button(MoveButton::Dash);
        rig.touch(1, Started, button);
    }));
    assert!(dashes(|rig| rig.press(KeyCode::ShiftLeft)));
    assert!(dashes(|rig| {
        let pad = rig.new_pad();
        rig.push(pad, GamepadButton::South);
    }));
    assert!(!dashes(|_| {}));
}

#[test]
fn a_throw_is_aimed_by_dragging_from_its_button_and_flies_when_the_thumb_lifts() {
    let mut rig = Rig::in_yard();
    let button = rig.move_button(MoveButton::Throw);
    rig.drag(1, button, Vec2::NEG_X * 40.0);
    let near = rig.throw_aim().unwrap();
    rig.touch(1, Moved, button - Vec2::X * 90.0);
    rig.frames(1);
    let far = rig.throw_aim().unwrap();
    assert!((-9.0..-4.0).contains(&near.x) && far.distance(Vec3::NEG_X * 13.0) < 0.1, "{near} {far}");
    assert_eq!((rig.thrown_at(), rig.intent().face), (None, None));
    rig.touch(1, Ended, button - Vec2::X * 90.0);
    rig.frames(2);
    assert_eq!((rig.thrown_at(), rig.throw_aim()), (Some(far), None));
}

#[test]
fn a_throw_that_is_dragged_back_to_its_button_is_called_off_and_a_tap_throws_at_the_obvious_target() {
    let mut rig = Rig::against(SENTRY);
    let button = rig.move_button(MoveButton::Throw);
    rig.drag(1, button, Vec2::NEG_X * 60.0);
    rig.touch(1, Ended, button);
    rig.frames(2);
    assert_eq!(rig.thrown_at(), None);
    rig.touch(1, Started, button);
    rig.touch(1, Ended, button);
    rig.frames(2);
    assert!(rig.thrown_at().unwrap().distance(Vec3::NEG_X * 9.0) < 0.5);
}

#[test]
fn a_key_throws_at_the_cursor_and_the_left_trigger_along_the_right_stick() {
    let mut rig = Rig::in_yard();
    rig.window().set_cursor_position(Some(Vec2::new(600.0, 195.0)));
    rig.key(KeyCode::KeyE, Pressed);
    assert!(rig.throw_aim().is_some() && rig.thrown_at().is_none());
    rig.key(KeyCode::KeyE, Released);
    assert!(rig.thrown_at().unwrap().x > 5.0);

    let mut rig = Rig::in_yard();
    let (pad, rounds) = (rig.new_pad(), rig.rounds());
    rig.pull(pad, GamepadButton::LeftTrigger2, 1.0);
    rig.tilt(pad, GamepadAxis::RightStickY, -1.0);
    rig.frames(10);
    rig.pull(pad, GamepadButton::LeftTrigger2, 0.0);
    assert!(rig.thrown_at().unwrap().z > 12.0);
    rig.frames(10);
    assert_eq!(rig.rounds(), rounds, "the stick that aimed the throw does not fire the gun");
}

#[test]
fn a_throw_key_that_is_held_through_a_pause_throws_nothing() {
    let mut rig = Rig::in_yard();
    rig.key(KeyCode::KeyE, Pressed);
    (0..2).for_each(|_| rig.press(KeyCode::Escape));
    rig.key(KeyCode::KeyE, Released);
    rig.frames(40);
    assert_eq!((rig.screen(), rig.player().pouch.unwrap().charges), (Screen::Playing, 2.0));
}

#[test]
fn a_tap_a_key_and_the_bare_trigger_each_fire_at_the_obvious_target_and_a_resting_thumb_does_not() {
    let hits = |press: fn(&mut Rig)| {
        let mut rig = Rig::against(SENTRY);
        press(&mut rig);
        rig.frames(20);
        rig.sentry_is_hurt()
    };
    fn touch_for(rig: &mut Rig, frames: usize) {
        rig.touch(1, Started, RIGHT - Vec2::Y * 100.0);
        rig.frames(frames);
        rig.touch(1, Ended, RIGHT - Vec2::Y * 100.0);
    }
    assert!(hits(|rig| touch_for(rig, 3)) && !hits(|rig| touch_for(rig, 20)));
    assert!(hits(|rig| rig.press(KeyCode::KeyF)));
    assert!(hits(|rig| {
        let pad = rig.new_pad();
        rig.push(pad, GamepadButton::RightTrigger2);
    }));
}

#[test]
fn auto_fire_is_a_setting() {
    let fires = |switches: bool| {
        let mut rig = Rig::against("(kinds: [heavy], at: (-9, 0, 0), facing: 270)");
        rig.press(KeyCode::Escape);
        rig.open_settings(Tab::Game);
        if switches {
            rig.tap(Action::Adjust(Setting::AutoFire, 1));
        }
        (0..3).for_each(|_| rig.press(KeyCode::Escape));
        let rounds = rig.rounds();
        rig.frames(75);
        rig.rounds() < rounds
    };
    assert!(fires(true) && !fires(false));
}

#[test]
fn a_key_that_older_settings_gave_to_another_command_does_not_do_two_things() {
    let mut rig = Rig::in_yard();
    rig.settings()
        .bindings
        .extend([("reload", "KeyF"), ("up", "KeyE"), ("left", "KeyW")].map(|(a, b)| (a.into(), b.into())));
    let keys: BTreeSet<_> =
        Scheme::Keyboard.commands().map(|it| Scheme::Keyboard.key(it, rig.settings()).to_owned()).collect();
    assert_eq!(keys.len(), Scheme::Keyboard.commands().count(), "{keys:?}");
    assert_eq!(Scheme::Keyboard.key(Command::Reload, rig.settings()), "KeyF");
}
