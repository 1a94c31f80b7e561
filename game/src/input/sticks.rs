//! The two thumbsticks.
//!
//! `pointer` hands each stick its finger, and virtual_joystick's behaviour floats the base and gives the
//! value. Three things are ours, because the crate's plugin does them worse:
//! - Choosing the finger: its idle stick takes any that is in its area, the other thumb's included.
//! - Running the behaviour: it does so after the match has stepped, which is a frame of lag.
//! - Placing the base and the knob: it ignores `UiScale`.
//!
//! The dead zone is ours too, since the crate's is square and the gamepads share ours.

use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use breakwater_core::level::Mode;
use virtual_joystick::{
    JoystickDynamic, VirtualJoystickNode, VirtualJoystickState, VirtualJoystickUIBackground,
    VirtualJoystickUIKnob,
};

use super::pointer::route;
use super::{Device, Feel, Fingers, Reading, push_sticks};
use crate::platform::SafeArea;
use crate::session::{Controls, Session};
use crate::shared::{ACCENT, INK, Phase, Saves, Screen};
use crate::store::Settings;

/// Logical pixels between a resting stick and the edge of the safe area.
const REST_MARGIN: f32 = 26.0;
/// The behaviour drags the base only part of the way after a thumb that is past its rim. It is run this
/// often at most, until the base has moved less than this many pixels, so that a flick leaves none behind.
const CATCH_UP: (usize, f32) = (32, 0.1);

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn);
    app.add_systems(
        PreUpdate,
        (hand_over_fingers, run_behaviours, read).chain().in_set(Reading).after(route),
    );
    app.add_systems(Update, (show, place).in_set(Phase::Report));
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Reflect)]
#[reflect(no_auto_register)]
pub enum Stick {
    #[default]
    Move,
    Aim,
}

impl Stick {
    pub(super) fn on_side(left: bool, settings: &Settings) -> Self {
        if left != settings.left_handed { Stick::Move } else { Stick::Aim }
    }
}

fn spawn(mut commands: Commands) {
    let disc = |share: f32| Node {
        position_type: PositionType::Absolute,
        width: percent(share),
        height: percent(share),
        left: percent((100.0 - share) / 2.0),
        top: percent((100.0 - share) / 2.0),
        border: UiRect::all(px(2)),
        border_radius: BorderRadius::MAX,
        ..default()
    };
    for (stick, knob) in [(Stick::Move, Color::WHITE), (Stick::Aim, ACCENT)] {
        commands.spawn((
            VirtualJoystickNode::default().with_id(stick).with_behavior(JoystickDynamic),
            VirtualJoystickState::default(),
            Node { position_type: PositionType::Absolute, ..default() },
            children![
                (
                    VirtualJoystickUIBackground,
                    disc(100.0),
                    BackgroundColor(INK.with_alpha(0.22)),
                    BorderColor::all(Color::WHITE.with_alpha(0.6))
                ),
                (
                    VirtualJoystickUIKnob,
                    disc(50.0),
                    BackgroundColor(knob.with_alpha(0.65)),
                    BorderColor::all(INK.with_alpha(0.4))
                ),
            ],
        ));
    }
}

/// A stick's own node is centred on the window's corner, so `base_offset` is where its base is in the window.
fn hand_over_fingers(
    mut sticks: Query<(&VirtualJoystickNode<Stick>, &mut VirtualJoystickState)>,
    window: Single<&Window, With<PrimaryWindow>>,
    (feel, saves, safe): (Res<Feel>, Res<Saves>, Res<SafeArea>),
    fingers: Res<Fingers>,
) {
    for (stick, mut state) in &mut sticks {
        let Some(finger) = fingers.on(stick.id) else {
            let inset = feel.stick_radius * saves.settings.stick_size + REST_MARGIN;
            let on_left = Stick::on_side(true, &saves.settings) == stick.id;
            let x = if on_left { safe.left + inset } else { window.width() - safe.right - inset };
            (state.pointer_state, state.base_offset) =
                (None, Vec2::new(x, window.height() - safe.bottom - inset));
            continue;
        };
        let shown_at = state.base_offset;
        let pointer = state.pointer_state.get_or_insert_default();
        (pointer.current, pointer.just_pressed) = (finger.at, finger.is_new);
        if finger.is_new {
            // The behaviour takes the base's present place off this, as though it were always at no offset.
            pointer.start = finger.start + shown_at;
        }
    }
}

fn run_behaviours(world: &mut World, sticks: &mut QueryState<(Entity, &VirtualJoystickNode<Stick>)>) {
    let behaviours: Vec<_> =
        sticks.iter(world).map(|(entity, stick)| (entity, stick.behavior.clone())).collect();
    for (stick, behaviour) in behaviours {
        let mut base = Vec2::INFINITY;
        for _ in 0..CATCH_UP.0 {
            behaviour.update_at_delta_stage(world, stick);
            let Some(mut state) = world.get_mut::<VirtualJoystickState>(stick) else { break };
            let Some(pointer) = &mut state.pointer_state else { break };
            pointer.just_pressed = false;
            if std::mem::replace(&mut base, state.base_offset).distance(base) < CATCH_UP.1 {
                break;
            }
        }
    }
}

fn read(
    sticks: Query<(&VirtualJoystickNode<Stick>, &VirtualJoystickState)>,
    feel: Res<Feel>,
    mut controls: ResMut<Controls>,
) {
    let push =
        |id| sticks.iter().find(|(stick, _)| stick.id == id).map_or(Vec2::ZERO, |(_, state)| state.delta);
    push_sticks(&mut controls, push(Stick::Move), push(Stick::Aim), &feel);
}

/// A hidden stick keeps its size, which the behaviour needs at the very first touch.
fn show(
    sticks: Query<(&VirtualJoystickNode<Stick>, &Children)>,
    mut discs: Query<&mut Visibility>,
    (device, screen, session): (Res<Device>, Res<State<Screen>>, Res<Session>),
) {
    let in_use = *device == Device::Touch && **screen == Screen::Playing || **screen == Screen::Arrange;
    for (stick, children) in &sticks {
        let shown = in_use && !(session.field().mode == Mode::Race && stick.id == Stick::Aim);
        let mut discs = discs.iter_many_mut(children);
        while let Some(mut visibility) = discs.fetch_next() {
            visibility.set_if_neq(if shown { Visibility::Inherited } else { Visibility::Hidden });
        }
    }
}

fn place(
    mut sticks: Query<(&VirtualJoystickState, &mut Node, &Children)>,
    mut discs: Query<(&mut UiTransform, Has<VirtualJoystickUIKnob>)>,
    (feel, saves, scale): (Res<Feel>, Res<Saves>, Res<UiScale>),
) {
    let radius = feel.stick_radius * saves.settings.stick_size;
    for (state, mut node, children) in &mut sticks {
        let (corner, side) = (px(-radius / scale.0), px(2.0 * radius / scale.0));
        if node.width != side {
            (node.left, node.top, node.width, node.height) = (corner, corner, side, side);
        }
        let mut discs = discs.iter_many_mut(children);
        while let Some((mut transform, is_knob)) = discs.fetch_next() {
            let push = if is_knob { state.delta * Vec2::new(radius, -radius) } else { Vec2::ZERO };
            let at = (state.base_offset + push) / scale.0;
            transform.set_if_neq(UiTransform::from_translation(Val2::px(at.x, at.y)));
        }
    }
}
