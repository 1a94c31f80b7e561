//! The two thumbsticks.
//!
//! virtual_joystick holds their state and lays them out. Left to itself, an idle one would take any
//! finger in its area, the other thumb's included, so they get no area and `pointer` hands out the fingers.

use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use virtual_joystick::{
    VirtualJoystickBundle, VirtualJoystickInteractionArea, VirtualJoystickNode, VirtualJoystickPlugin,
    VirtualJoystickState, VirtualJoystickUIBackground, VirtualJoystickUIKnob,
};

use super::pointer::route;
use super::{Controls, Device, Feel, Fingers, Reading};
use crate::app::Phase;
use crate::platform::{SafeArea, Saves};
use crate::session::{Screen, Session};
use crate::store::Settings;

/// Logical pixels between a resting stick and the edge of the safe area.
const REST_MARGIN: f32 = 26.0;

pub fn plugin(app: &mut App) {
    app.add_plugins(VirtualJoystickPlugin::<Stick>::default()).add_systems(Startup, spawn);
    app.add_systems(PreUpdate, read.in_set(Reading).after(route));
    app.add_systems(Update, show.in_set(Phase::Report));
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Reflect)]
#[reflect(no_auto_register)]
pub enum Stick {
    #[default]
    Move,
    Aim,
}

/// The crate's own behaviours ignore `UiScale` and report a frame late, so [`read`] does their work.
struct SetByFingers;

impl virtual_joystick::VirtualJoystickBehavior for SetByFingers {}

impl Stick {
    pub(super) fn on_side(left: bool, settings: &Settings) -> Self {
        if left != settings.left_handed { Stick::Move } else { Stick::Aim }
    }
}

fn spawn(mut commands: Commands) {
    let round = |border| Node {
        position_type: PositionType::Absolute,
        border: UiRect::all(px(border)),
        border_radius: BorderRadius::MAX,
        ..default()
    };
    for (stick, knob) in [(Stick::Move, Color::WHITE), (Stick::Aim, crate::ui::ACCENT)] {
        let joystick = VirtualJoystickNode::default().with_id(stick).with_behavior(SetByFingers);
        let corner = Node { position_type: PositionType::Absolute, ..default() };
        commands.spawn((
            VirtualJoystickBundle::new(joystick).set_style(corner.clone()),
            VirtualJoystickState::default(),
            children![
                (VirtualJoystickInteractionArea, Node { left: px(-10_000), ..corner }),
                (
                    VirtualJoystickUIBackground,
                    round(2),
                    BackgroundColor(crate::ui::INK.with_alpha(0.22)),
                    BorderColor::all(Color::WHITE.with_alpha(0.6))
                ),
                (
                    VirtualJoystickUIKnob,
                    round(2),
                    BackgroundColor(knob.with_alpha(0.65)),
                    BorderColor::all(crate::ui::INK.with_alpha(0.4))
                ),
            ],
        ));
    }
}

fn read(
    mut sticks: Query<(&VirtualJoystickNode<Stick>, &mut VirtualJoystickState)>,
    window: Single<&Window, With<PrimaryWindow>>,
    (feel, saves, safe, scale): (Res<Feel>, Res<Saves>, Res<SafeArea>, Res<UiScale>),
    mut fingers: ResMut<Fingers>,
    mut controls: ResMut<Controls>,
) {
    let radius = feel.stick_radius * saves.settings.stick_size;
    let mut pushes = [Vec2::ZERO; 2];
    for (stick, mut state) in &mut sticks {
        let inset = radius + REST_MARGIN;
        let on_left = Stick::on_side(true, &saves.settings) == stick.id;
        let x = if on_left { safe.left + inset } else { window.width() - safe.right - inset };
        let (mut centre, mut push) = (Vec2::new(x, window.height() - safe.bottom - inset), Vec2::ZERO);
        if let Some(finger) = fingers.on(stick.id) {
            // The base floats to the thumb, and trails after one that goes past its rim.
            finger.anchor = finger.at + (finger.anchor - finger.at).clamp_length_max(radius);
            (centre, push) = (finger.anchor, (finger.at - finger.anchor) / radius * Vec2::new(1.0, -1.0));
        }
        (state.base_offset, state.delta) = ((centre - radius) / scale.0, push);
        pushes[stick.id as usize] = push;
    }
    controls.push_sticks(pushes[Stick::Move as usize], pushes[Stick::Aim as usize], &feel);
}

fn show(
    mut sticks: Query<(&VirtualJoystickNode<Stick>, &mut Visibility)>,
    mut parts: Query<
        (&mut Node, Has<VirtualJoystickUIKnob>),
        Or<(With<VirtualJoystickUIKnob>, With<VirtualJoystickUIBackground>)>,
    >,
    (device, screen, session): (Res<Device>, Res<State<Screen>>, Res<Session>),
    (feel, saves, scale): (Res<Feel>, Res<Saves>, Res<UiScale>),
) {
    let in_use = *device == Device::Touch && **screen == Screen::Playing;
    let racing = session.field().mode == breakwater_core::level::Mode::Race;
    for (stick, mut visibility) in &mut sticks {
        visibility.set_if_neq(if in_use && !(racing && stick.id == Stick::Aim) {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
    }
    for (mut node, is_knob) in &mut parts {
        // The crate centres a knob only if it is half the size of its base.
        let size =
            px(feel.stick_radius * saves.settings.stick_size / scale.0 * if is_knob { 1.0 } else { 2.0 });
        if node.width != size {
            (node.width, node.height) = (size, size);
        }
    }
}
