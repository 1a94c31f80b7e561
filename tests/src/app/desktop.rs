//! Keyboard, mouse and gamepad.

use bevy::input::ButtonState::{Pressed, Released};
use bevy::input::gamepad::{
    GamepadConnection, GamepadConnectionEvent, RawGamepadAxisChangedEvent, RawGamepadButtonChangedEvent,
    RawGamepadEvent,
};
use bevy::input::keyboard::Key;
use bevy::input::mouse::{MouseButtonInput, MouseScrollUnit, MouseWheel};
use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use bevy::window::{CursorGrabMode, CursorOptions, WindowFocused};
use breakwater::cli::{Launch, LevelArgs};
use breakwater::shared::{Action, Command, Screen, Tab};

use super::{Rig, YARD};

impl Rig {
    pub(super) fn mouse(&mut self, at: Vec2, state: bevy::input::ButtonState) {
        self.window().set_cursor_position(Some(at));
        self.send(MouseButtonInput { button: MouseButton::Left, state, window: self.window });
        self.frames(2);
    }

    fn click(&mut self, action: Action) {
        let place = self.place_of(action);
        self.mouse(place, Pressed);
        self.mouse(place, Released);
    }

    fn plug(&mut self, pad: Entity, plugged: bool) {
        let connected =
            GamepadConnection::Connected { name: "pad".into(), vendor_id: None, product_id: None };
        let event = GamepadConnectionEvent::new(
            pad,
            if plugged { connected } else { GamepadConnection::Disconnected },
        );
        self.send(event.clone());
        self.send(RawGamepadEvent::Connection(event));
        self.frames(3);
    }

    pub(super) fn new_pad(&mut self) -> Entity {
        let pad = self.app.world_mut().spawn_empty().id();
        self.plug(pad, true);
        pad
    }

    pub(super) fn tilt(&mut self, pad: Entity, axis: GamepadAxis, value: f32) {
        self.send(RawGamepadEvent::Axis(RawGamepadAxisChangedEvent::new(pad, axis, value)));
    }

    pub(super) fn push(&mut self, pad: Entity, button: GamepadButton) {
        for value in [1.0, 0.0] {
            self.send(RawGamepadEvent::Button(RawGamepadButtonChangedEvent::new(pad, button, value)));
            self.frames(2);
        }
    }
}

#[test]
fn keys_move_while_the_mouse_aims_and_fires() {
    let mut rig = Rig::in_yard();
    let rounds = rig.rounds();
    rig.key(KeyCode::KeyW, Pressed);
    rig.mouse(Vec2::new(840.0, 195.0), Pressed);
    rig.frames(30);
    assert!(rig.player().pos.z < -4.0 && rig.player().pos.x.abs() < 0.01, "{}", rig.player().pos);
    assert!(rig.player().facing.x > 0.95, "{}", rig.player().facing);
    assert!(rig.rounds() <= rounds - 3);
}

#[test]
fn number_keys_and_the_wheel_change_weapon() {
    let mut rig = Rig::in_yard();
    rig.press(KeyCode::Digit3);
    assert_eq!(rig.player().arsenal.held_index(), 2);
    assert!(rig.shows("Rockets"));
    rig.send(MouseWheel {
        unit: MouseScrollUnit::Line,
        x: 0.0,
        y: 1.0,
        window: rig.window,
        phase: TouchPhase::Moved,
    });
    rig.frames(2);
    assert_eq!(rig.player().arsenal.held_index(), 1);
}

#[test]
fn escape_stops_the_match_and_restart_begins_it_again() {
    let mut rig = Rig::in_yard();
    rig.key(KeyCode::KeyD, Pressed);
    rig.frames(20);
    rig.key(KeyCode::KeyD, Released);
    rig.press(KeyCode::Escape);
    let tick = rig.session().field().tick;
    rig.frames(10);
    assert_eq!((rig.screen(), rig.session().field().tick), (Screen::Paused, tick));
    assert!(rig.player().pos.x > 2.0);
    rig.click(Action::Restart);
    assert_eq!((rig.screen(), rig.player().pos.x), (Screen::Playing, 0.0));
}

#[test]
fn a_key_can_be_bound_anew_and_the_old_one_is_free() {
    let mut rig = Rig::in_yard();
    rig.press(KeyCode::Escape);
    rig.click(Action::Open(Screen::Settings(Tab::Index)));
    rig.click(Action::Open(Screen::Settings(Tab::Keys)));
    rig.click(Action::Rebind(Command::Up));
    for key in [KeyCode::KeyT, KeyCode::Escape, KeyCode::Escape, KeyCode::Escape] {
        rig.press(key);
    }
    rig.key(KeyCode::KeyW, Pressed);
    assert_eq!(rig.intent().movement, Vec3::ZERO);
    rig.key(KeyCode::KeyT, Pressed);
    assert_eq!(rig.intent().movement, Vec3::NEG_Z);
}

#[test]
fn the_menus_work_by_keys_and_by_gamepad() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    for key in [KeyCode::ArrowDown, KeyCode::ArrowRight, KeyCode::Enter] {
        rig.press(key);
    }
    assert_eq!(rig.screen(), Screen::Settings(Tab::Index));
    let pad = rig.new_pad();
    for button in [GamepadButton::DPadRight, GamepadButton::South] {
        rig.push(pad, button);
    }
    assert_eq!(rig.screen(), Screen::Settings(Tab::Sound));
    for button in [
        GamepadButton::East,
        GamepadButton::East,
        GamepadButton::South,
        GamepadButton::South,
        GamepadButton::South,
    ] {
        rig.push(pad, button);
    }
    assert_eq!((rig.screen(), &*rig.session().field().stage.name), (Screen::Playing, "cove"));
}

#[test]
fn a_gamepad_plays_pauses_when_unplugged_and_works_when_plugged_in_again() {
    let mut rig = Rig::in_yard();
    let (pad, rounds) = (rig.new_pad(), rig.rounds());
    rig.tilt(pad, GamepadAxis::LeftStickX, 1.0);
    rig.tilt(pad, GamepadAxis::RightStickY, -1.0);
    rig.frames(20);
    assert!(rig.player().pos.x > 2.0 && rig.player().facing.z > 0.95 && rig.rounds() < rounds);

    rig.plug(pad, false);
    assert_eq!(rig.screen(), Screen::Paused);
    rig.plug(pad, true);
    rig.push(pad, GamepadButton::Start);
    rig.tilt(pad, GamepadAxis::LeftStickY, 1.0);
    rig.frames(20);
    assert!(rig.player().pos.z < -2.0, "{}", rig.player().pos);
}

#[test]
fn a_tap_or_a_flick_between_two_frames_moves_through_a_menu() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    let pad = rig.new_pad();
    for value in [1.0, 0.0] {
        rig.send(RawGamepadEvent::Button(RawGamepadButtonChangedEvent::new(
            pad,
            GamepadButton::DPadDown,
            value,
        )));
    }
    rig.frames(2);
    [1.0, 0.0].into_iter().for_each(|value| rig.tilt(pad, GamepadAxis::LeftStickX, value));
    rig.frames(2);
    rig.push(pad, GamepadButton::South);
    assert_eq!(rig.screen(), Screen::Settings(Tab::Index));
}

#[test]
fn a_gamepad_does_nothing_to_a_game_in_the_background() {
    let mut rig = Rig::in_yard();
    let pad = rig.new_pad();
    rig.send(WindowFocused { window: rig.window, focused: false });
    rig.frames(2);
    rig.push(pad, GamepadButton::Start);
    assert_eq!(rig.screen(), Screen::Paused);
}

#[test]
fn the_cursor_is_confined_in_play_and_free_in_a_menu() {
    let mut rig = Rig::in_yard();
    let grab = |rig: &Rig| rig.app.world().get::<CursorOptions>(rig.window).unwrap().grab_mode;
    assert_eq!(grab(&rig), CursorGrabMode::Confined);
    rig.press(KeyCode::Escape);
    assert_eq!(grab(&rig), CursorGrabMode::None);
}

#[test]
fn hints_name_the_keys_of_the_players_own_keyboard() {
    let level = YARD.replace("say: \"Go\"", "say: \"Go\", lesson: \"{move} to walk\"");
    let mut rig = Rig::playing(breakwater::sim::Stage::from_ron("yard.ron", &level).unwrap(), default());
    assert!(rig.shows("W A S D to walk"));
    rig.key_event(KeyCode::KeyZ, Key::Character("w".into()), Pressed);
    assert!(rig.shows("Z Q S D to walk"));
}

#[test]
fn a_level_file_reloads_when_it_is_saved_and_a_broken_one_is_reported() {
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join("yard.ron");
    let save = |text: &str, age| {
        std::fs::write(&file, text).unwrap();
        let saved_at = std::time::SystemTime::now() - std::time::Duration::from_secs(age);
        std::fs::File::options().write(true).open(&file).unwrap().set_modified(saved_at).unwrap();
    };
    save(YARD, 30);
    let source = LevelArgs::named(file.to_str().unwrap());
    let play = Some((source.stage(&default()).unwrap().into(), default(), source));
    let mut rig = Rig::start(Launch { play, ..default() }, home.path());
    rig.key(KeyCode::KeyD, Pressed);
    rig.frames(20);
    rig.key(KeyCode::KeyD, Released);

    save(&YARD.replace("\"Go\"", "\"Edited\""), 20);
    rig.frames(20);
    assert!(rig.shows("Edited") && rig.player().pos.x > 2.0);
    save("Level(version: 1, barels: [])", 10);
    rig.frames(20);
    assert!(rig.shows("Edited") && rig.shows("yard.ron:1:"));
}
