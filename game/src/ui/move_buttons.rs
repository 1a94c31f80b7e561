//! The dash and throw buttons. With keys or a gamepad they stay, smaller, to show what is ready.

use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use breakwater_core::level::{Mode, Throwable};

use super::button_layout::{ButtonLayout, GAP};
use super::captions::KeepClear;
use super::icons::{Icon, Icons};
use super::{INK, Inset, PAPER, SMALL, display, floating, words};
use crate::input::{Device, Labels, MoveButton, Scheme, area_of};
use crate::session::Session;
use crate::shared::{Command, Phase, Saves, Screen};
use crate::view::Eye;

/// Logical pixels across a button that is not for touching.
const SIZE: f32 = 46.0;
/// Logical pixels from the bottom at which they stand above the weapon, with keys or a gamepad.
const ABOVE_WEAPON: f32 = 62.0;
const READY: Color = Color::srgba(0.1, 0.42, 0.85, 0.8);
/// The opacity behind the gauge, and the share of both that is left over a character.
const BACKING: f32 = 0.45;
const OVER_A_CHARACTER: f32 = 0.2;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn).add_systems(Update, (place, fill, label, fade).in_set(Phase::Report));
}

/// The disc that grows as the move recharges.
#[derive(Component)]
struct Gauge(MoveButton);

#[derive(Component)]
struct Picture(MoveButton);

/// The key, and the charges left.
#[derive(Component)]
struct Legend(MoveButton);

fn spawn(mut commands: Commands, icons: Res<Icons>) {
    let disc = Node {
        justify_content: JustifyContent::Center,
        align_items: AlignItems::Center,
        border_radius: BorderRadius::MAX,
        ..floating()
    };
    let tag = Node { bottom: px(-7), padding: UiRect::horizontal(px(5)), ..disc.clone() };
    let button = |button| {
        (
            (button, KeepClear),
            Node { border: UiRect::all(px(2)), ..disc.clone() },
            BackgroundColor(INK.with_alpha(BACKING)),
            BorderColor::all(Color::WHITE.with_alpha(0.7)),
            children![
                (
                    Gauge(button),
                    Node { width: percent(100), height: percent(100), ..disc.clone() },
                    BackgroundColor(READY)
                ),
                (
                    Picture(button),
                    icons.image(Icon::Dash, PAPER),
                    Node { width: percent(60), height: percent(60), ..default() }
                ),
                (
                    tag.clone(),
                    BackgroundColor(INK),
                    children![(Legend(button), words("", SMALL, PAPER), TextLayout::no_wrap())]
                ),
            ],
        )
    };
    commands.spawn((
        Inset,
        floating(),
        GlobalZIndex(2),
        children![button(MoveButton::Dash), button(MoveButton::Throw)],
    ));
}

fn place(
    mut buttons: Query<(&MoveButton, &mut Node)>,
    (session, screen, device, saves): (Res<Session>, Res<State<Screen>>, Res<Device>, Res<Saves>),
    layout: ButtonLayout,
) {
    let (field, is_arranged) = (session.field(), **screen == Screen::Arrange);
    let touch = *device == Device::Touch || is_arranged;
    for (&button, mut node) in &mut buttons {
        let (size, Vec2 { x: inward, y: upward }) = match (touch, button) {
            (true, _) => {
                let area = layout.area(button, &saves.settings);
                (area.width(), area.min)
            }
            (false, MoveButton::Dash) => (SIZE, Vec2::new(SIZE + GAP / 2.0, ABOVE_WEAPON)),
            (false, MoveButton::Throw) => (SIZE, Vec2::new(0.0, ABOVE_WEAPON)),
        };
        let (left, right) =
            if touch && saves.settings.left_handed { (px(inward), auto()) } else { (auto(), px(inward)) };
        let wanted = [left, right, px(upward), px(size), px(size)];
        if [node.left, node.right, node.bottom, node.width, node.height] != wanted {
            [node.left, node.right, node.bottom, node.width, node.height] = wanted;
        }
        let is_played = **screen == Screen::Playing && field.player().is_some() && field.mode != Mode::Race;
        display(node, is_played || is_arranged);
    }
}

fn fill(
    mut gauges: Query<(&Gauge, &mut UiTransform)>,
    mut pictures: Query<(&Picture, &mut ImageNode)>,
    (session, icons): (Res<Session>, Res<Icons>),
) {
    let Some(player) = session.field().player() else { return };
    let state = |button| match (button, player.pouch) {
        (MoveButton::Throw, Some(pouch)) => (icon_of(pouch.kind), pouch.charges.min(1.0)),
        _ => (Icon::Dash, player.moves.dash_readiness(&session.field().stage.tuning.player)),
    };
    for (gauge, mut transform) in &mut gauges {
        transform.set_if_neq(UiTransform::from_scale(Vec2::splat(state(gauge.0).1)));
    }
    for (picture, mut image) in &mut pictures {
        let (icon, readiness) = state(picture.0);
        let wanted = icons.image(icon, PAPER.with_alpha(if readiness < 1.0 { 0.35 } else { 1.0 }));
        if (image.rect, image.color) != (wanted.rect, wanted.color) {
            *image = wanted;
        }
    }
}

/// A button clears while a character is under it.
fn fade(
    mut buttons: Query<(&MoveButton, &ComputedNode, &UiGlobalTransform, &mut BackgroundColor)>,
    mut gauges: Query<(&Gauge, &mut BackgroundColor), Without<MoveButton>>,
    (session, eye): (Res<Session>, Res<Eye>),
    window: Single<&Window, With<PrimaryWindow>>,
) {
    let chests = || session.field().actors.iter().filter_map(|actor| eye.project(actor.chest()));
    for (&button, node, transform, mut backing) in &mut buttons {
        let area = area_of(node, transform, &window).inflate(GAP / 3.0);
        let share = if chests().any(|chest| area.contains(chest)) { OVER_A_CHARACTER } else { 1.0 };
        let faded = |colour: Color| BackgroundColor(colour.with_alpha(colour.alpha() * share));
        backing.set_if_neq(faded(INK.with_alpha(BACKING)));
        for (_, mut colour) in gauges.iter_mut().filter(|(gauge, _)| gauge.0 == button) {
            colour.set_if_neq(faded(READY));
        }
    }
}

fn icon_of(kind: Throwable) -> Icon {
    match kind {
        Throwable::Noisemaker => Icon::Noisemaker,
        Throwable::Smoke => Icon::Smoke,
        Throwable::Barricade => Icon::Barricade,
        _ => Icon::Grenade,
    }
}

fn label(
    mut legends: Query<(&Legend, &mut Text, &ChildOf)>,
    mut nodes: Query<&mut Node>,
    (session, device, labels): (Res<Session>, Res<Device>, Labels),
) {
    let charges =
        session.field().player().and_then(|player| player.pouch).map_or(0, |pouch| pouch.charges as u32);
    for (&Legend(button), mut text, parent) in &mut legends {
        let command = if button == MoveButton::Dash { Command::Dash } else { Command::Throw };
        let control = match *device {
            Device::Touch => String::new(),
            Device::Gamepad => labels.of(command, Scheme::Gamepad),
            Device::Keyboard => labels.of(command, Scheme::Keyboard),
        };
        let wanted = if button == MoveButton::Throw {
            format!("{control} ×{charges}").trim().to_owned()
        } else {
            control
        };
        if let Ok(node) = nodes.get_mut(parent.parent()) {
            display(node, !wanted.is_empty());
        }
        text.set_if_neq(Text(wanted));
    }
}
