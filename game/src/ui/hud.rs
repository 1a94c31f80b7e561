//! Health, ammunition, the objective, hints, and the two buttons of play.

use std::collections::BTreeMap;

use bevy::prelude::*;
use breakwater_core::level::{Item, Key, Mode};

use super::icons::{Icon, Icons};
use super::{
    ALARM, BODY, GOLD, INK, Inset, MUTED, PAPER, SEA, SMALL, TARGET, column, floating, rounded, row,
    thumbnail, words,
};
use crate::app::Phase;
use crate::cli::Layer;
use crate::input::{Command, Device, Tappable};
use crate::platform::{Saves, Stats};
use crate::session::{Action, Screen, Session};
use crate::sim::{Actor, Event, Field, WeaponId};
use crate::store::Settings;
use crate::view::{Art, Layers, Resolution};

/// Seconds for which news stays up, and for which a notice does.
const NEWS_SECONDS: f32 = 3.0;
const NOTICE_SECONDS: f32 = 8.0;
/// The share of health below which the bar turns red.
const LOW_HEALTH: f32 = 0.3;

pub fn plugin(app: &mut App) {
    app.init_resource::<News>().add_systems(Startup, spawn);
    app.add_systems(
        Update,
        (gather_news, write, show_health, show_weapon, arrange).chain().in_set(Phase::Report),
    );
}

/// A piece of text on the HUD. Its parent is hidden while it has nothing to say.
#[derive(Component, Clone, Copy)]
enum Readout {
    Task,
    News,
    Hint,
    Weapon,
    Rounds,
    Stats,
}

#[derive(Component, PartialEq)]
enum Panel {
    Whole,
    Vitals,
    Weapon,
    Pause,
    Key(Key),
}

#[derive(Component)]
struct HealthBar;

#[derive(Component)]
struct WeaponPicture;

/// The last thing worth telling, and for how much longer.
#[derive(Resource, Default)]
struct News {
    text: String,
    seconds: f32,
    last_notice: Option<String>,
}

fn spawn(mut commands: Commands, icons: Res<Icons>, art: Res<Art>) {
    let backing = || BackgroundColor(INK.with_alpha(0.92));
    let plate = |node: Node| (Node { padding: UiRect::axes(px(12), px(6)), ..rounded(node) }, backing());
    let line = |readout, size, colour| {
        (plate(row(0.0)), children![(readout, words("", size, colour), TextLayout::justify(Justify::Center))])
    };
    let key = |key| {
        let colour = LinearRgba::from_vec3(art.palette.of_key(Some(key))).into();
        (Panel::Key(key), icons.sized(Icon::Key, colour, 28.0))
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
        (WeaponPicture, ImageNode::default(), Node { width: px(63), height: px(28), ..default() }),
        (
            column(0.0),
            children![
                (row(0.0), children![(Readout::Rounds, words("", BODY, PAPER))]),
                (row(0.0), children![(Readout::Weapon, words("", SMALL, MUTED))]),
            ]
        ),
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
                    (Node { max_width: px(270), ..row(0.0) }, children![line(Readout::Task, SMALL, PAPER)]),
                    (row(4.0), children![key(Key::Red), key(Key::Blue), key(Key::Yellow)]),
                    line(Readout::Stats, SMALL, PAPER),
                ]
            ),
            (
                Node { left: px(170), right: px(170), bottom: px(6), ..stack(column(4.0)) },
                children![line(Readout::News, BODY, PAPER), line(Readout::Hint, BODY, GOLD)]
            ),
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

fn gather_news(session: Res<Session>, saves: Res<Saves>, mut news: ResMut<News>) {
    let field = session.field();
    news.seconds = if session.is_new() { 0.0 } else { news.seconds - session.elapsed() };
    for event in session.events() {
        let text = match *event {
            Event::ObjectiveDone if session.game().outcome().is_none() => {
                format!("Checkpoint. {}", session.game().status().task)
            }
            Event::Rescued { .. } => "One more is safe".to_owned(),
            Event::PickedUp { who, item, .. } if field.player().is_some_and(|player| player.id == who) => {
                match item {
                    Item::Weapon(weapon) => {
                        field.stage.tuning.weapon(field.stage.tuning.weapon_id(weapon)).title.clone()
                    }
                    Item::Key(key) => format!("{key:?} key"),
                    _ => continue,
                }
            }
            _ => continue,
        };
        (news.text, news.seconds) = (text, NEWS_SECONDS);
    }
    if news.last_notice != saves.notice {
        news.last_notice.clone_from(&saves.notice);
        (news.text, news.seconds) = (saves.notice.clone().unwrap_or_default(), NOTICE_SECONDS);
    }
}

fn write(
    mut readouts: Query<(&Readout, &mut Text, &ChildOf)>,
    mut nodes: Query<&mut Node>,
    (session, news, saves, device): (Res<Session>, Res<News>, Res<Saves>, Res<Device>),
    (stats, layers, resolution): (Res<Stats>, Res<Layers>, Res<Resolution>),
) {
    let (field, player) = (session.field(), session.field().player());
    let slot = player.and_then(|player| player.arsenal.held());
    for (readout, mut text, parent) in &mut readouts {
        let wanted = match readout {
            Readout::Task => {
                let status = session.game().status();
                Some([status.task, status.detail].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("  ·  "))
            }
            Readout::News => (news.seconds > 0.0).then(|| news.text.clone()),
            Readout::Hint => player.and_then(|player| hint(field, player, *device, &saves.settings)),
            Readout::Weapon if player.is_some_and(|player| player.arsenal.reloading().is_some()) => Some("Reloading".to_owned()),
            Readout::Weapon => slot.map(|slot| field.stage.tuning.weapon(slot.weapon).title.clone()),
            Readout::Rounds => slot.map(|slot| format!("{} / {}", slot.loaded, slot.spare.map_or("∞".to_owned(), |spare| spare.to_string()))),
            Readout::Stats => layers.shows(Layer::Stats).then(|| {
                let Stats { frame_ms, ai_ms, draw_calls, triangles, .. } = *stats;
                let UVec2 { x, y } = resolution.size;
                format!("frame {frame_ms:.1} ms\nAI {ai_ms:.2} ms\n{draw_calls} draw calls\n{triangles} triangles\nscene {x}x{y}")
            }),
        };
        let wanted = wanted.unwrap_or_default();
        if let Ok(node) = nodes.get_mut(parent.parent()) {
            display(node, !wanted.is_empty());
        }
        text.set_if_neq(Text(wanted));
    }
}

/// The lesson for where the player stands, in terms of the controls that they are using.
fn hint(field: &Field, player: &Actor, device: Device, settings: &Settings) -> Option<String> {
    let hint = field
        .stage
        .level
        .plan()
        .hints
        .iter()
        .find(|hint| field.mode == Mode::Mission && hint.zone.contains(player.pos))?;
    let (moving_thumb, aiming_thumb) =
        if settings.left_handed { ("right", "left") } else { ("left", "right") };
    let [movement, aim, weapon] = match device {
        Device::Touch => [
            format!("Drag on the {moving_thumb}"),
            format!("Drag on the {aiming_thumb}"),
            "Tap your gun".to_owned(),
        ],
        Device::Gamepad => ["Left stick", "Right stick", "Shoulder buttons"].map(str::to_owned),
        Device::Keyboard => {
            let keys: Vec<&str> =
                Command::ALL[..4].iter().map(|command| command.key_label(settings)).collect();
            [
                keys.join(" "),
                "Point and click".to_owned(),
                format!("Wheel or {}", Command::NextWeapon.key_label(settings)),
            ]
        }
    };
    Some(hint.say.replace("{move}", &movement).replace("{aim}", &aim).replace("{weapon}", &weapon))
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

/// Shows what applies, and keeps the weapon within reach of the aiming thumb but out from under it.
fn arrange(
    mut panels: Query<(&Panel, &mut Node)>,
    (session, screen, device, saves): (Res<Session>, Res<State<Screen>>, Res<Device>, Res<Saves>),
) {
    let (field, touch) = (session.field(), *device == Device::Touch);
    for (panel, mut node) in &mut panels {
        if *panel == Panel::Weapon {
            let (top, bottom) = if touch { (percent(30), auto()) } else { (auto(), px(0)) };
            let (left, right) =
                if touch && saves.settings.left_handed { (px(0), auto()) } else { (auto(), px(0)) };
            if [node.top, node.bottom, node.left, node.right] != [top, bottom, left, right] {
                [node.top, node.bottom, node.left, node.right] = [top, bottom, left, right];
            }
        }
        let shown = match *panel {
            Panel::Whole => **screen == Screen::Playing,
            Panel::Vitals | Panel::Weapon => field.player().is_some() && field.mode != Mode::Race,
            Panel::Pause => touch,
            Panel::Key(key) => field.mode == Mode::Mission && field.keys.holds(key),
        };
        display(node, shown);
    }
}

pub(super) fn display(node: Mut<Node>, shown: bool) {
    node.map_unchanged(|node| &mut node.display).set_if_neq(if shown {
        Display::Flex
    } else {
        Display::None
    });
}
