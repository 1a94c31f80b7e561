//! The HUD's layout, its gauges, and its buttons for the weapon and the pause.

use std::collections::BTreeMap;

use bevy::prelude::*;
use breakwater_core::level::{Key, Mode};

use super::captions::KeepClear;
use super::icons::{Icon, Icons};
use super::readouts::Readout;
use super::{
    ALARM, BODY, GOLD, INK, Inset, MUTED, PAPER, SEA, SMALL, TARGET, column, display, floating, rounded, row,
    thumbnail, words,
};
use crate::input::{Device, Tappable};
use crate::session::Session;
use crate::shared::{Action, Phase, Saves, Screen};
use crate::sim::{Board, WeaponId};
use crate::view::{Art, LOW_HEALTH};

/// Logical pixels across the left column: as a rule, and when it is crowded by the scoreboard.
const COLUMN: (f32, f32) = (236.0, 170.0);
/// The logical pixels that the whole top row needs with a scoreboard in it, at the usual text size.
const TOP_ROW: f32 = 560.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn);
    app.add_systems(Update, (show_health, show_weapon, arrange).in_set(Phase::Report));
}

#[derive(Component, PartialEq)]
enum Panel {
    Whole,
    Vitals,
    Task,
    Weapon,
    Pause,
    Key(Key),
}

#[derive(Component)]
struct HealthBar;

#[derive(Component)]
struct WeaponPicture;

fn spawn(mut commands: Commands, icons: Res<Icons>, art: Res<Art>) {
    let backing = || (KeepClear, BackgroundColor(INK.with_alpha(0.92)));
    let plate = |node: Node| (Node { padding: UiRect::axes(px(12), px(6)), ..rounded(node) }, backing());
    let line = |readout, size, colour| {
        let text = (readout, words("", size, colour), TextLayout::justify(Justify::Center));
        (plate(Node { max_width: percent(100), ..row(0.0) }), children![text])
    };
    let key = |key| {
        let (shape, colour) = super::emblems::of_key(key, &art);
        (
            Panel::Key(key),
            row(0.0),
            children![icons.sized(shape, colour, 18.0), icons.sized(Icon::Key, colour, 28.0)],
        )
    };
    let bar = Node { width: px(120), height: px(12), border_radius: BorderRadius::MAX, ..default() };
    let health = children![
        icons.sized(Icon::Plus, PAPER, 20.0),
        (
            bar.clone(),
            BackgroundColor(MUTED.with_alpha(0.2)),
            children![(HealthBar, bar, BackgroundColor(SEA))]
        ),
    ];
    let weapon = children![
        (WeaponPicture, ImageNode::default(), Node { width: px(45), height: px(20), ..default() }),
        (
            column(0.0),
            children![
                (row(0.0), children![(Readout::Rounds, words("", BODY, PAPER))]),
                (row(0.0), children![(Readout::Weapon, words("", SMALL, MUTED))]),
            ]
        ),
    ];
    let radio = children![
        (row(0.0), children![(Readout::Speaker, words("", SMALL, SEA))]),
        (Readout::Radio, words("", SMALL, PAPER)),
    ];
    let stack =
        |node: Node| Node { position_type: PositionType::Absolute, align_items: AlignItems::Center, ..node };
    let pause = Node {
        right: px(0),
        width: px(TARGET),
        height: px(TARGET),
        justify_content: JustifyContent::Center,
        ..stack(rounded(row(0.0)))
    };
    commands.spawn((
        Panel::Whole,
        Inset,
        floating(),
        GlobalZIndex(2),
        children![
            (
                Node { align_items: AlignItems::Start, ..stack(column(4.0)) },
                children![
                    (Panel::Vitals, plate(row(6.0)), health),
                    (Panel::Task, row(0.0), children![line(Readout::Task, SMALL, PAPER)]),
                    super::boss_bar::panel(),
                    (plate(Node { width: px(COLUMN.0), ..column(0.0) }), radio),
                    (row(4.0), children![key(Key::Red), key(Key::Blue), key(Key::Yellow)]),
                    line(Readout::Stats, SMALL, PAPER),
                ]
            ),
            (
                Node { left: px(206), right: px(206), bottom: px(0), ..stack(column(4.0)) },
                children![line(Readout::News, SMALL, PAPER), line(Readout::Hint, SMALL, GOLD)]
            ),
            super::scoreboard::panel(),
            super::banner::panel(),
            (
                Panel::Pause,
                Tappable(Action::Back),
                pause,
                backing(),
                children![icons.sized(Icon::Pause, PAPER, 26.0)]
            ),
            (
                Panel::Weapon,
                Tappable(Action::NextWeapon),
                plate(Node { min_height: px(TARGET), ..stack(row(8.0)) }),
                weapon
            ),
        ],
    ));
}

fn show_health(session: Res<Session>, bar: Single<(&mut Node, &mut BackgroundColor), With<HealthBar>>) {
    let Some(share) = session.field().player().map(|player| player.health / player.full_health) else {
        return;
    };
    let (node, mut colour) = bar.into_inner();
    node.map_unchanged(|node| &mut node.width).set_if_neq(percent(share * 100.0));
    colour.set_if_neq(BackgroundColor(if share < LOW_HEALTH { ALARM } else { SEA }));
}

fn show_weapon(
    mut pictures: Local<BTreeMap<WeaponId, Handle<Image>>>,
    (session, art): (Res<Session>, Res<Art>),
    shown: Single<&mut ImageNode, With<WeaponPicture>>,
    mut images: ResMut<Assets<Image>>,
) {
    let Some(slot) = session.field().player().and_then(|player| player.arsenal.held()) else { return };
    let Some(look) = art.weapon(&session.field().stage.tuning.weapon(slot.weapon).name) else { return };
    let picture =
        pictures.entry(slot.weapon).or_insert_with(|| images.add(thumbnail::of_weapon(&look.model)));
    shown.into_inner().map_unchanged(|shown| &mut shown.image).set_if_neq(picture.clone());
}

/// Shows what applies. By touch the weapon is in the top corner, out of the fight and of any aiming drag.
fn arrange(
    mut panels: Query<(&Panel, &mut Node)>,
    (session, screen, device, saves): (Res<Session>, Res<State<Screen>>, Res<Device>, Res<Saves>),
    whole: Single<&ComputedNode, (With<Panel>, With<Inset>)>,
) {
    let (field, touch) = (session.field(), *device == Device::Touch);
    let has_board = session.status().board != Board::None;
    let is_crowded =
        has_board && whole.size.x * whole.inverse_scale_factor < TOP_ROW * saves.settings.text_size;
    for (panel, mut node) in &mut panels {
        if *panel == Panel::Weapon {
            let wanted = match (touch, is_crowded) {
                (true, false) => [px(0), auto(), px(TARGET + 6.0)],
                (true, true) => [px(TARGET + 16.0), auto(), px(0)],
                (false, _) => [auto(), px(0), px(0)],
            };
            if [node.top, node.bottom, node.right] != wanted {
                [node.top, node.bottom, node.right] = wanted;
            }
        } else if *panel == Panel::Task {
            let width = px(if is_crowded { COLUMN.1 } else { COLUMN.0 });
            node.reborrow().map_unchanged(|node| &mut node.width).set_if_neq(width);
        }
        let shown = match *panel {
            Panel::Whole => **screen == Screen::Playing,
            Panel::Vitals | Panel::Weapon => field.player().is_some() && field.mode != Mode::Race,
            Panel::Task => true,
            Panel::Pause => touch,
            Panel::Key(key) => field.mode == Mode::Mission && field.actors.keys().holds(key),
        };
        display(node, shown);
    }
}
