//! The player's moves by touch: the dash button, a throw dragged from its button, and a tap to fire.

use bevy::prelude::*;

use super::pointer::{Finger, Owner, route};
use super::{Feel, Fingers, Reading, Stick, aim_throw, throw_offset};
use crate::session::{Controls, Session};
use crate::shared::{Saves, Screen};

/// A touch is a tap if it lifts within this many seconds, and has strayed less than this many logical pixels.
const TAP: (f32, f32) = (0.3, 16.0);
/// A drag that throws farthest, in radii of a stick.
const FULL_DRAG: f32 = 1.4;

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, read.in_set(Reading).after(route).run_if(in_state(Screen::Playing)));
}

/// A button of the HUD that acts while it is held, or as it is pressed.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub enum MoveButton {
    Dash,
    Throw,
}

fn read(
    fingers: Res<Fingers>,
    (feel, saves, session, time): (Res<Feel>, Res<Saves>, Res<Session>, Res<Time<Real>>),
    mut controls: ResMut<Controls>,
) {
    let (field, now) = (session.field(), time.elapsed_secs());
    let full_drag = feel.stick_radius * saves.settings.stick_size * FULL_DRAG;
    let offset = |finger: &Finger| {
        throw_offset((finger.at - finger.start) * Vec2::new(1.0, -1.0) / full_drag, &feel, field)
    };
    for (finger, has_lifted) in fingers.all() {
        match finger.owner {
            Owner::Move(MoveButton::Dash) => controls.intent.dash |= finger.is_new,
            // A drag that comes back to the button is called off.
            Owner::Move(MoveButton::Throw) if offset(finger).is_some() || finger.strayed < TAP.1 => {
                aim_throw(&mut controls, offset(finger), has_lifted, field);
            }
            Owner::Stick(Stick::Aim) => {
                controls.intent.tap |= has_lifted && now - finger.since < TAP.0 && finger.strayed < TAP.1;
            }
            _ => {}
        }
    }
}
