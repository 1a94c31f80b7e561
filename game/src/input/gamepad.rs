//! Gamepads, in play and in menus.

use bevy::input::gamepad::GamepadAxisChangedEvent;
use bevy::prelude::*;

use super::{
    Device, Feel, MenuMove, Reading, Rebinding, Scheme, ThrowKey, aim_throw, push_sticks, throw_offset,
};
use crate::platform::Presence;
use crate::session::{Controls, Session};
use crate::shared::{Action, Command, Saves, Screen};
use crate::sim::Select;

pub fn plugin(app: &mut App) {
    // A gamepad reports to every program, also to one in the background.
    let is_here = |presence: Res<Presence>| presence.is_here();
    let not_rebinding = |rebinding: Res<Rebinding>| rebinding.0.is_none();
    let systems = (notice_use, play.run_if(in_state(Screen::Playing)), flicks, menus.run_if(not_rebinding));
    app.add_systems(PreUpdate, systems.chain().run_if(is_here).in_set(Reading));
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
    (feel, session, screen, saves): (Res<Feel>, Res<Session>, Res<State<Screen>>, Res<Saves>),
    (mut trigger, mut throws): (Local<ThrowKey>, Local<bool>),
    mut controls: ResMut<Controls>,
) {
    let settings = &saves.settings;
    let held = |command: Command| command.is_on(pads.iter().flat_map(Gamepad::get_pressed), settings);
    let struck = |command: Command| command.is_on(pads.iter().flat_map(Gamepad::get_just_pressed), settings);
    let calls_off = pads.iter().any(|pad| pad.just_pressed(GamepadButton::East))
        && Scheme::Gamepad.owner("East", settings) != Some(Command::Throw);
    let release =
        trigger.update(struck(Command::Throw), held(Command::Throw), screen.is_changed() || calls_off);
    // Each pad's dead zone applies by itself, so that two which drift do not add up.
    let stick = |of: fn(&Gamepad) -> Vec2| pads.iter().map(of).filter(|&it| feel.is_pushed(it)).sum::<Vec2>();
    let (left, right) = (stick(Gamepad::left_stick), stick(Gamepad::right_stick));
    let (movement, aim) = if settings.swap_sticks { (right, left) } else { (left, right) };
    let [movement, aim] = [movement + stick(Gamepad::dpad), aim].map(|push| push.clamp_length_max(1.0));
    if let Some(release) = release {
        aim_throw(&mut controls, throw_offset(aim, &feel, session.field()), release, session.field());
    }
    // The stick aims the throw and not the gun, until it has come back to the middle. Otherwise every
    // long throw would be followed by a shot.
    *throws = release.is_some() || *throws && feel.is_pushed(aim);
    let aim = if *throws { Vec2::ZERO } else { aim };
    push_sticks(&mut controls, movement, aim, &feel);
    let intent = &mut controls.intent;
    intent.fire |= held(Command::Fire) && feel.is_pushed(aim);
    intent.tap |= held(Command::Fire) && !feel.is_pushed(aim);
    intent.dash |= struck(Command::Dash);
    intent.reload |= struck(Command::Reload);
    if struck(Command::NextWeapon) {
        intent.select = Some(Select::Next);
    } else if struck(Command::PreviousWeapon) {
        intent.select = Some(Select::Previous);
    }
}

/// An idle menu wakes seldom, so a whole flick may lie between two frames. Each report of the stick is read.
fn flicks(
    mut reports: MessageReader<GamepadAxisChangedEvent>,
    feel: Res<Feel>,
    mut stick: Local<Vec2>,
    mut moves: MessageWriter<MenuMove>,
) {
    for report in reports.read() {
        let was_pushed = stick.length() > feel.menu_threshold;
        match report.axis {
            GamepadAxis::LeftStickX => stick.x = report.value,
            GamepadAxis::LeftStickY => stick.y = -report.value,
            _ => {}
        }
        if !was_pushed && stick.length() > feel.menu_threshold {
            let axis = if stick.x.abs() > stick.y.abs() { Vec2::X } else { Vec2::Y };
            moves.write(MenuMove::Toward(axis * stick.signum()));
        }
    }
}

fn menus(
    pads: Query<&Gamepad>,
    screen: Res<State<Screen>>,
    mut actions: MessageWriter<Action>,
    mut moves: MessageWriter<MenuMove>,
) {
    use GamepadButton::{DPadDown, DPadLeft, DPadRight, DPadUp};
    let cross = [(DPadUp, Vec2::NEG_Y), (DPadDown, Vec2::Y), (DPadLeft, Vec2::NEG_X), (DPadRight, Vec2::X)];
    for pad in &pads {
        let struck = cross.iter().filter(|(button, _)| pad.just_pressed(*button));
        moves.write_batch(struck.map(|&(_, way)| MenuMove::Toward(way)));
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
