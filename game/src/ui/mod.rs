//! The HUD and the menus. They read the match and the settings, and speak through actions.

mod banner;
mod boss_bar;
mod button_layout;
mod captions;
mod catalogue;
mod coasts;
mod diorama;
mod emblems;
mod entries;
mod focus;
mod hud;
mod icons;
mod low_health;
mod medals;
mod menu;
mod move_buttons;
mod own_cards;
mod pages;
mod pins;
mod pointers;
mod readouts;
mod scoreboard;
mod settings;
mod sound_signs;
mod speech;
mod thumbnail;

use bevy::prelude::*;
use bevy::text::RemSize;
use bevy::window::PrimaryWindow;

use crate::platform::SafeArea;
use crate::shared::{ACCENT, INK, Phase, Saves};

const PAPER: Color = Color::srgb(0.98, 0.97, 0.93);
const MUTED: Color = Color::srgb(0.68, 0.78, 0.84);
const SLATE: Color = Color::srgb(0.13, 0.25, 0.35);
const SEA: Color = Color::srgb(0.2, 0.86, 0.76);
const ALARM: Color = Color::srgb(1.0, 0.25, 0.2);
const GOLD: Color = Color::srgb(1.0, 0.82, 0.22);

/// The least side of anything that can be tapped, in logical pixels.
pub const TARGET: f32 = 48.0;
/// Type sizes. Each is a texture of its own, and so a draw call.
const SMALL: f32 = 13.0;
const BODY: f32 = 16.0;
const HEADING: f32 = 24.0;
/// The smallest window that the layout is made for, and the one from which it begins to grow.
const SMALLEST: Vec2 = Vec2::new(640.0, 360.0);
const ROOMY: Vec2 = Vec2::new(1000.0, 520.0);
/// A page that has the screen to itself grows sooner, or on a tablet it would fill only a strip.
const ROOMY_FOR_A_PAGE: Vec2 = Vec2::new(720.0, 520.0);

pub fn plugin(app: &mut App) {
    let typeface = Font::from_bytes(damascene_fonts_inter::INTER_VARIABLE.to_vec());
    // As the default font, it needs no handle to be passed about.
    let _ = app.world_mut().resource_mut::<Assets<Font>>().insert(AssetId::default(), typeface);
    app.add_plugins((
        icons::plugin,
        hud::plugin,
        readouts::plugin,
        pins::plugin,
        pointers::plugin,
        speech::plugin,
        (move_buttons::plugin, button_layout::plugin),
        (emblems::plugin, sound_signs::plugin),
        low_health::plugin,
        (boss_bar::plugin, scoreboard::plugin, banner::plugin),
        menu::plugin,
        focus::plugin,
        settings::plugin,
    ));
    app.add_systems(Update, fit.after(Phase::Report));
}

/// Between the parts of one line.
const DOT: &str = "  ·  ";
/// Logical pixels between the safe area's edge and the UI.
const MARGIN: f32 = 10.0;

/// A node that fills the window's safe area.
#[derive(Component)]
struct Inset;

fn fit(
    window: Single<&Window, With<PrimaryWindow>>,
    (safe, saves): (Res<SafeArea>, Res<Saves>),
    (mut scale, mut rem): (ResMut<UiScale>, ResMut<RemSize>),
    menu: Option<Single<&menu::Menu>>,
    mut insets: Query<&mut Node, With<Inset>>,
) {
    let roomy = if menu.is_some_and(|menu| menu.fills_the_screen()) { ROOMY_FOR_A_PAGE } else { ROOMY };
    let wanted =
        (window.size() / roomy).min_element().max(1.0).min((window.size() / SMALLEST).min_element()).max(0.1);
    if scale.0 != wanted {
        scale.0 = wanted;
    }
    if rem.0 != BODY * saves.settings.text_size {
        rem.0 = BODY * saves.settings.text_size;
    }
    let edges = [safe.left, safe.right, safe.top, safe.bottom].map(|edge| px(edge / wanted + MARGIN));
    for mut node in insets.iter_mut().filter(|node| [node.left, node.right, node.top, node.bottom] != edges) {
        [node.left, node.right, node.top, node.bottom] = edges;
    }
}

fn floating() -> Node {
    Node { position_type: PositionType::Absolute, ..default() }
}

fn row(gap: f32) -> Node {
    Node { align_items: AlignItems::Center, column_gap: px(gap), ..default() }
}

fn column(gap: f32) -> Node {
    Node { flex_direction: FlexDirection::Column, row_gap: px(gap), ..default() }
}

fn rounded(node: Node) -> Node {
    Node { border_radius: BorderRadius::all(px(10)), ..node }
}

fn display(node: Mut<Node>, shown: bool) {
    node.map_unchanged(|node| &mut node.display).set_if_neq(if shown {
        Display::Flex
    } else {
        Display::None
    });
}

/// Text that follows the player's text size.
fn words(text: impl Into<String>, size: f32, colour: Color) -> (Text, TextFont, TextColor) {
    let weight = FontWeight(if size > SMALL { 750 } else { 600 });
    (
        Text::new(text),
        TextFont { font_size: FontSize::Rem(size / BODY), weight, ..default() },
        TextColor(colour),
    )
}

/// The largest type, for the game's name and for banners.
fn poster(text: impl Into<String>, colour: Color) -> impl Bundle {
    let font = TextFont { font_size: FontSize::Px(43.0), weight: FontWeight(900), ..default() };
    (Text::new(text), font, TextColor(colour), TextLayout::no_wrap())
}

/// Seconds as a clock shows them.
fn clock(seconds: f32) -> String {
    format!("{}:{:02}", seconds as u32 / 60, seconds as u32 % 60)
}
