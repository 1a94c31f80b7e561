//! Gamepads, in play and in menus.

use bevy::prelude::*;

use super::{Device, Feel, MenuMove, Reading, ThrowKey, aim_throw, push_sticks, throw_offset};
use crate::session::{Controls, Session};
use crate::shared::{Action, Screen};
use crate::sim::Select;

pub fn plugin(app: &mut App) {
    app.add_systems(
        PreUpdate,
        (notice_use, play.run_if(in_state(Screen::Playing)), menus).chain().in_set(Reading),
    );
}

fn notice_use(pads: Query<&Gamepad>, feel: Res<Feel>, mut device: ResMut<Device>) {
    let pushed =
        |pad: &Gamepad| pad.left_stick().length().max(pad.right_stick().length()) > feel.menu_threshold;
    if pads.iter().any(|pad| pad.get_just_pressed().next().is_some() || pushed(pad)) {
        device.set_if_neq(Device::Gamepad);
    }
}

fn play(
    pads: Query<&Gamepad>,
    (feel, session, screen): (Res<Feel>, Res<Session>, Res<State<Screen>>),
    (mut trigger, mut throws): (Local<ThrowKey>, Local<bool>),
    mut controls: ResMut<Controls>,
) {
    let any = |is: fn(&Gamepad) -> bool| pads.iter().any(is);
    let release = trigger.update(
        any(|pad| pad.just_pressed(GamepadButton::LeftTrigger2)),
        any(|pad| pad.pressed(GamepadButton::LeftTrigger2)),
        screen.is_changed() || any(|pad| pad.just_pressed(GamepadButton::East)),
    );
    let aim = pads.iter().map(Gamepad::right_stick).sum::<Vec2>().clamp_length_max(1.0);
    if let Some(release) = release {
        aim_throw(&mut controls, throw_offset(aim, &feel, session.field()), release, session.field());
    }
    // The right stick aims the throw and not the gun, until it has come back to the middle. Otherwise every
    // long throw would be followed by a shot.
    *throws = release.is_some() || *throws && aim.length() > feel.dead_zone;
    let throws = *throws;
    for pad in &pads {
        let aim = pad.right_stick();
        let movement = (pad.left_stick() + pad.dpad()).clamp_length_max(1.0);
        push_sticks(&mut controls, movement, if throws { Vec2::ZERO } else { aim }, &feel);
        let (pulled, aims) =
            (pad.pressed(GamepadButton::RightTrigger2), !throws && aim.length() > feel.dead_zone);
        controls.intent.fire |= pulled && aims;
        controls.intent.tap |= pulled && !aims;
        controls.intent.dash |= pad.any_just_pressed([GamepadButton::South, GamepadButton::LeftThumb]);
        controls.intent.reload |= pad.just_pressed(GamepadButton::West);
        if pad.any_just_pressed([GamepadButton::RightTrigger, GamepadButton::North]) {
            controls.intent.select = Some(Select::Next);
        } else if pad.just_pressed(GamepadButton::LeftTrigger) {
            controls.intent.select = Some(Select::Previous);
        }
    }
}

fn menus(
    pads: Query<&Gamepad>,
    (feel, screen): (Res<Feel>, Res<State<Screen>>),
    mut was_pushed: Local<bool>,
    mut actions: MessageWriter<Action>,
    mut moves: MessageWriter<MenuMove>,
) {
    let push: Vec2 = pads.iter().map(|pad| pad.left_stick() + pad.dpad()).sum();
    let pushed = push.length() > feel.menu_threshold;
    if pushed && !*was_pushed {
        let way = if push.x.abs() > push.y.abs() {
            Vec2::X * push.x.signum()
        } else {
            Vec2::NEG_Y * push.y.signum()
        };
        moves.write(MenuMove::Toward(way));
    }
    *was_pushed = pushed;
    for pad in &pads {
        if pad.just_pressed(GamepadButton::South) {
            moves.write(MenuMove::Choose);
        }
        if pad.just_pressed(GamepadButton::Start)
            || pad.just_pressed(GamepadButton::East) && **screen != Screen::Playing
        {
            actions.write(Action::Back);
        }
    }
}
