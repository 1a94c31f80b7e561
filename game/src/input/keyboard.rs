//! Keyboard and mouse.

use bevy::input::keyboard::Key;
use bevy::input::mouse::AccumulatedMouseScroll;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use super::{Device, MenuMove, Reading, Rebinding, ThrowKey, aim_throw, on_ground};
use crate::cli::Layer;
use crate::session::{Controls, Session};
use crate::shared::{Action, Command, Flags, Saves, Screen, Setting, Venture};
use crate::sim::Select;
use crate::view::{Eye, Layers};

const ARROWS: [(KeyCode, Command, Vec2); 4] = [
    (KeyCode::ArrowUp, Command::Up, Vec2::Y),
    (KeyCode::ArrowLeft, Command::Left, Vec2::NEG_X),
    (KeyCode::ArrowDown, Command::Down, Vec2::NEG_Y),
    (KeyCode::ArrowRight, Command::Right, Vec2::X),
];
const DIGITS: [KeyCode; 5] =
    [KeyCode::Digit1, KeyCode::Digit2, KeyCode::Digit3, KeyCode::Digit4, KeyCode::Digit5];
/// Seconds between changes of weapon by the wheel, since a touchpad scrolls in a stream.
const WHEEL_PAUSE: f32 = 0.15;

pub fn plugin(app: &mut App) {
    let playing =
        (keys, throw, mouse.run_if(resource_equals(Device::Keyboard))).run_if(in_state(Screen::Playing));
    let not_rebinding = |rebinding: Res<Rebinding>| rebinding.0.is_none();
    app.add_systems(
        PreUpdate,
        (notice_use, playing, menus.run_if(not_rebinding), type_a_code.run_if(in_state(Screen::Code)))
            .chain()
            .in_set(Reading),
    );
}

fn notice_use(
    keys: Res<ButtonInput<KeyCode>>,
    buttons: Res<ButtonInput<MouseButton>>,
    flags: Res<Flags>,
    mut device: ResMut<Device>,
) {
    // A phone's own buttons arrive as keys too.
    let is_typed = |key: &KeyCode| {
        !matches!(
            key,
            KeyCode::Unidentified(_)
                | KeyCode::AudioVolumeUp
                | KeyCode::AudioVolumeDown
                | KeyCode::BrowserBack
        )
    };
    if !flags.touch && (keys.get_just_pressed().any(is_typed) || buttons.get_just_pressed().len() > 0) {
        device.set_if_neq(Device::Keyboard);
    }
}

fn keys(
    keys: Res<ButtonInput<KeyCode>>,
    saves: Res<Saves>,
    (layers, session): (Res<Layers>, Res<Session>),
    mut controls: ResMut<Controls>,
) {
    let held = |command: Command| command.is_among(keys.get_pressed(), &saves.settings);
    let struck = |command: Command| command.is_among(keys.get_just_pressed(), &saves.settings);
    let arrows_move = !layers.shows(Layer::Free);
    let pushed =
        ARROWS.iter().filter(|&&(arrow, command, _)| held(command) || arrows_move && keys.pressed(arrow));
    let push = if held(Command::Sneak) { session.field().stage.tuning.player.sneaking_push() } else { 1.0 };
    controls.intent.movement +=
        on_ground(pushed.map(|&(.., way)| way).sum::<Vec2>().normalize_or_zero()) * push;
    controls.intent.tap |= held(Command::SnapShot) || struck(Command::SnapShot);
    controls.intent.dash |= struck(Command::Dash);
    controls.intent.fire |= held(Command::Fire);
    controls.fired |= struck(Command::Fire);
    controls.intent.reload |= struck(Command::Reload);
    let numbered = DIGITS.iter().position(|&digit| keys.just_pressed(digit)).map(Select::Slot);
    controls.intent.select =
        numbered.or(struck(Command::NextWeapon).then_some(Select::Next)).or(controls.intent.select);
}

fn mouse(
    (buttons, wheel): (Res<ButtonInput<MouseButton>>, Res<AccumulatedMouseScroll>),
    window: Single<&Window, With<PrimaryWindow>>,
    (eye, session, time): (Res<Eye>, Res<Session>, Res<Time<Real>>),
    (mut wheel_free_at, mut pulling): (Local<f32>, Local<bool>),
    mut controls: ResMut<Controls>,
) {
    // A button still down from a click in a menu does not fire.
    *pulling = buttons.pressed(MouseButton::Left) && (*pulling || buttons.just_pressed(MouseButton::Left));
    controls.intent.fire |= *pulling;
    controls.fired |= buttons.just_pressed(MouseButton::Left);
    if wheel.delta.y != 0.0 && time.elapsed_secs() >= *wheel_free_at {
        controls.intent.select = Some(if wheel.delta.y < 0.0 { Select::Next } else { Select::Previous });
        *wheel_free_at = time.elapsed_secs() + WHEEL_PAUSE;
    }
    if let (Some(cursor), Some(player)) = (window.cursor_position(), session.field().player())
        && let Some(point) = eye.point_at(cursor, player.chest().y)
    {
        controls.intent.face = (point - player.pos).with_y(0.0).try_normalize();
    }
}

/// A throw is aimed at the cursor while its key or the right button is held, and flies when that is let go.
/// A click, or a pause, calls it off.
fn throw(
    (keys, buttons): (Res<ButtonInput<KeyCode>>, Res<ButtonInput<MouseButton>>),
    window: Single<&Window, With<PrimaryWindow>>,
    (eye, session, saves, screen): (Res<Eye>, Res<Session>, Res<Saves>, Res<State<Screen>>),
    mut key: Local<ThrowKey>,
    mut controls: ResMut<Controls>,
) {
    let pressed = buttons.just_pressed(MouseButton::Right)
        || Command::Throw.is_among(keys.get_just_pressed(), &saves.settings);
    let held =
        buttons.pressed(MouseButton::Right) || Command::Throw.is_among(keys.get_pressed(), &saves.settings);
    let release = key.update(pressed, held, screen.is_changed() || buttons.just_pressed(MouseButton::Left));
    if let (Some(release), Some(player)) = (release, session.field().player()) {
        let point = window.cursor_position().and_then(|cursor| eye.point_at(cursor, player.pos.y));
        aim_throw(&mut controls, point.map(|point| point - player.pos), release, session.field());
    }
}

fn menus(
    (keys, meanings): (Res<ButtonInput<KeyCode>>, Res<ButtonInput<Key>>),
    saves: Res<Saves>,
    mut actions: MessageWriter<Action>,
    mut moves: MessageWriter<MenuMove>,
) {
    for (arrow, command, way) in ARROWS {
        if keys.just_pressed(arrow) || command.is_among(keys.get_just_pressed(), &saves.settings) {
            moves.write(MenuMove::Toward(way * Vec2::new(1.0, -1.0)));
        }
    }
    if keys.any_just_pressed([KeyCode::Enter, KeyCode::NumpadEnter]) {
        moves.write(MenuMove::Choose);
    }
    // A phone's Back has no key code, only a meaning.
    if meanings.just_pressed(Key::BrowserBack) {
        actions.write(Action::SystemBack);
    }
    let shortcuts = [(KeyCode::Escape, Action::Back), (KeyCode::F11, Action::Adjust(Setting::FullScreen, 1))];
    actions.write_batch(
        shortcuts.into_iter().filter(|&(key, _)| keys.just_pressed(key)).map(|(_, action)| action),
    );
}

/// By the keys' places, so that a layout whose digits are shifted needs no Shift.
fn type_a_code(keys: Res<ButtonInput<KeyCode>>, mut actions: MessageWriter<Action>) {
    use KeyCode::*;
    const ROW: [KeyCode; 10] =
        [Digit0, Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9];
    const PAD: [KeyCode; 10] =
        [Numpad0, Numpad1, Numpad2, Numpad3, Numpad4, Numpad5, Numpad6, Numpad7, Numpad8, Numpad9];
    let digits = (0..).zip(ROW).chain((0..).zip(PAD)).map(|(digit, key)| (key, Venture::Type(digit)));
    let struck = digits.chain([(Backspace, Venture::Erase)]).filter(|&(key, _)| keys.just_pressed(key));
    actions.write_batch(struck.map(|(_, venture)| Action::Expedition(venture)));
}
