//! Turns touch, keys, mouse and gamepads into the same intent that a bot produces.

mod android_pad;
mod bindings;
mod cursor;
mod feel;
mod gamepad;
mod keyboard;
mod keycaps;
mod labels;
mod pointer;
mod sticks;
mod touch_moves;

use bevy::prelude::*;

use crate::session::Controls;
use crate::shared::{Action, Flags, Host, Phase, Saves, Screen};
use crate::sim::{Field, Select, throw_target};
pub use android_pad::{ANDROID_AXES, AndroidPad, PadReport};
pub use bindings::{Rebinding, Scheme};
pub use feel::Feel;
pub use keycaps::Keycaps;
pub use labels::Labels;
pub use pointer::{Fingers, Tappable, area_of};
pub use sticks::Stick;
pub use touch_moves::MoveButton;

pub fn plugin(app: &mut App) {
    let touch = app.world().resource::<Flags>().touch || app.world().resource::<Host>().is_handheld();
    app.insert_resource(if touch { Device::Touch } else { Device::Keyboard });
    app.add_message::<MenuMove>();
    app.configure_sets(PreUpdate, Reading.in_set(Phase::Read));
    app.add_plugins((
        android_pad::plugin,
        bindings::plugin,
        cursor::plugin,
        keyboard::plugin,
        keycaps::plugin,
        gamepad::plugin,
        pointer::plugin,
        sticks::plugin,
        touch_moves::plugin,
    ));
    app.add_systems(
        PreUpdate,
        (begin_frame.in_set(Phase::Read).before(Reading), weapon_button.in_set(Phase::Act)),
    );
}

/// The systems that add to [`Controls`].
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reading;

/// What the player last used.
#[derive(Resource, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Device {
    Keyboard,
    Touch,
    Gamepad,
}

/// A press that moves through a menu.
#[derive(Message, Clone, Copy, Debug)]
pub enum MenuMove {
    /// Across the screen, with Y down.
    Toward(Vec2),
    Choose,
}

/// Adds a pair of sticks, each with Y up the screen and at most 1 long.
fn push_sticks(controls: &mut Controls, movement: Vec2, aim: Vec2, feel: &Feel) {
    controls.intent.movement += on_ground(feel.response(movement));
    if feel.is_pushed(aim) {
        controls.intent.face = Some(on_ground(aim.normalize()));
        controls.intent.fire |= feel.fires(aim);
    }
}

/// A key or a trigger that aims a throw while it is held.
#[derive(Default)]
struct ThrowKey {
    /// Whether it went down during play, and the throw has not been called off.
    is_armed: bool,
}

impl ThrowKey {
    /// `Some` while a throw is aimed, holding whether it is to fly now.
    fn update(&mut self, pressed: bool, held: bool, called_off: bool) -> Option<bool> {
        let aims = (self.is_armed || pressed) && !called_off;
        self.is_armed = aims && held;
        aims.then_some(!held)
    }
}

/// Shows where a throw would go, or with `release` lets it fly. With no `offset` from the player it goes to
/// the obvious place.
fn aim_throw(controls: &mut Controls, offset: Option<Vec3>, release: bool, field: &Field) {
    let target = throw_target(field, offset);
    if release {
        controls.intent.throw_at = target;
    } else {
        controls.throw_aim = target;
    }
}

/// The offset of a throw that is aimed with a stick or a drag, with Y up the screen and at most 1 long.
fn throw_offset(push: Vec2, feel: &Feel, field: &Field) -> Option<Vec3> {
    let (nearest, farthest) = field.stage.tuning.player.throws.range;
    let (direction, share) = feel.response(push).normalize_and_length();
    (share > 0.0).then(|| on_ground(direction) * nearest.lerp(farthest, share))
}

/// The camera's heading is fixed, so up the screen is always north.
fn on_ground(direction: Vec2) -> Vec3 {
    Vec3::new(direction.x, 0.0, -direction.y)
}

fn begin_frame(
    saves: Res<Saves>,
    screen: Res<State<Screen>>,
    mut feel: ResMut<Feel>,
    mut controls: ResMut<Controls>,
) {
    feel.follow(&saves.settings);
    if **screen != Screen::Playing {
        *controls = default();
    }
    controls.begin_frame();
    (controls.intent.assist, controls.intent.auto_fire) =
        (saves.settings.aim_assist, saves.settings.auto_fire);
}

fn weapon_button(mut actions: MessageReader<Action>, mut controls: ResMut<Controls>) {
    if actions.read().filter(|&&action| action == Action::NextWeapon).count() > 0 {
        controls.intent.select = Some(Select::Next);
    }
}
