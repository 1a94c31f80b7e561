//! The controls that a page is made of: buttons, steppers, sliders, switches and cards.

use bevy::prelude::*;

use super::focus::Resting;
use super::icons::{Icon, Icons};
use super::pages::Entry;
use super::{
    ACCENT, BODY, GOLD, HEADING, INK, MUTED, PAPER, SEA, SLATE, SMALL, TARGET, column, floating, rounded,
    row, words,
};
use crate::input::Tappable;
use crate::shared::{Action, Screen, Setting, Venture};
use crate::store::Best;

/// The least side at which a postcard is drawn, before it is cropped.
pub(super) const POSTCARD_SIDE: f32 = 330.0;
/// Logical pixels across the knob of a slider or a switch. A slider's travel ends as far from each side.
pub(super) const KNOB: f32 = 22.0;

pub(super) type Parent<'a, 'w> = &'a mut ChildSpawnerCommands<'w>;

/// What makes a node a button.
fn tappable(action: Action, lit: bool, node: Node) -> impl Bundle {
    let node = Node { min_width: px(TARGET), min_height: px(TARGET), ..rounded(node) };
    (
        Tappable(action),
        Resting { lit },
        node,
        BackgroundColor(if lit { ACCENT } else { SLATE }),
        Outline::new(px(2), px(1), Color::NONE),
    )
}

pub(super) fn arrow(parent: Parent, action: Action, forward: bool, icons: &Icons) {
    let (image, size) = icons.sized(Icon::Chevron, PAPER, 26.0);
    let square = Node { justify_content: JustifyContent::Center, flex_shrink: 0.0, ..row(0.0) };
    parent.spawn(tappable(action, false, square)).with_child((ImageNode { flip_x: forward, ..image }, size));
}

pub(super) fn stars(parent: Parent, earned: u8, side: f32, icons: &Icons) {
    parent.spawn(row(2.0)).with_children(|row| {
        for star in 0..Best::MOST_STARS {
            row.spawn(icons.sized(Icon::Star, if star < earned { GOLD } else { SLATE.lighter(0.06) }, side));
        }
    });
}

pub(super) fn entry(parent: Parent, entry: &Entry, basis: Val, icons: &Icons) {
    let share = |node: Node| Node { flex_grow: 1.0, flex_basis: basis, ..node };
    let centred = TextLayout::justify(Justify::Center);
    match entry {
        Entry::Button { label, action, lit } => {
            let node = share(Node { justify_content: JustifyContent::Center, ..row(0.0) });
            let size = if matches!(action, Action::Expedition(Venture::Type(_))) { HEADING } else { BODY };
            parent
                .spawn(tappable(*action, *lit, node))
                .with_child((words(label, size, if *lit { INK } else { PAPER }), centred));
        }
        Entry::Stepper { label, value, less, more } => {
            parent.spawn((rounded(share(row(0.0))), BackgroundColor(SLATE.with_alpha(0.3)))).with_children(
                |stepper| {
                    arrow(stepper, *less, false, icons);
                    let middle = Node { flex_grow: 1.0, align_items: AlignItems::Center, ..column(0.0) };
                    stepper.spawn((
                        middle,
                        children![(words(label, SMALL, MUTED), centred), words(value, BODY, PAPER)],
                    ));
                    arrow(stepper, *more, true, icons);
                },
            );
        }
        Entry::Slider { label, value, share, setting } => slider(parent, label, value, *share, *setting),
        Entry::Switch { label, is_on, action } => switch(parent, label, *is_on, *action, share(row(8.0))),
        Entry::Binding { label, key, action, lit } => {
            let node = Node {
                align_items: AlignItems::Center,
                justify_content: JustifyContent::Center,
                ..column(0.0)
            };
            let (weak, strong) = if *lit { (INK, INK) } else { (MUTED, PAPER) };
            let texts = children![(words(label, SMALL, weak), centred), (words(key, BODY, strong), centred)];
            parent.spawn((tappable(*action, *lit, share(node)), texts));
        }
        Entry::Topic { label, icon, action } => {
            let node = Node { padding: UiRect::horizontal(px(10)), ..row(8.0) };
            let parts = children![icons.sized(*icon, SEA, 30.0), words(label, BODY, PAPER)];
            parent.spawn((tappable(*action, false, share(node)), parts));
        }
        Entry::Perk { title, say, icon, action } => {
            let node = share(Node {
                padding: UiRect::axes(px(8), px(4)),
                align_items: AlignItems::Center,
                justify_content: JustifyContent::Center,
                ..column(4.0)
            });
            // The icon takes whatever room the text leaves.
            let room = Node {
                flex_grow: 1.0,
                max_height: px(72),
                width: percent(100),
                justify_content: JustifyContent::Center,
                ..default()
            };
            let fitted = Node { height: percent(100), aspect_ratio: Some(1.0), ..floating() };
            let emblem = (room, children![(icons.image(*icon, SEA), fitted)]);
            let parts =
                children![emblem, (words(title, BODY, PAPER), centred), (words(say, SMALL, MUTED), centred)];
            parent.spawn((tappable(*action, false, node), parts));
        }
        Entry::Card { title, caption, picture, stars: earned, action, lit } => {
            let node = share(Node {
                padding: UiRect::all(px(4)).with_bottom(px(8)),
                align_items: AlignItems::Center,
                ..column(3.0)
            });
            let mut card = match action {
                Some(action) => parent.spawn(tappable(*action, *lit, node)),
                None => parent.spawn((rounded(node), BackgroundColor(SLATE.with_alpha(0.3)))),
            };
            let (strong, weak) =
                if *lit { (INK, INK) } else { (if action.is_some() { PAPER } else { MUTED }, MUTED) };
            // A file's name may have no space to break at.
            let is_file = matches!(action, Some(Action::Open(Screen::OwnLevel(_))));
            let centred = if is_file { centred.with_linebreak(LineBreak::WordOrCharacter) } else { centred };
            card.with_children(|card| {
                postcard(card, picture.as_ref(), action.is_none(), icons);
                card.spawn((words(title, BODY, strong), centred));
                if !caption.is_empty() {
                    card.spawn((words(caption, SMALL, weak), centred));
                }
                if let Some(earned) = *earned {
                    stars(card, earned, 20.0, icons);
                }
            });
        }
    }
}

/// A square picture that covers whatever room is left, cropped to it.
pub(super) fn postcard(parent: Parent, picture: Option<&Handle<Image>>, locked: bool, icons: &Icons) {
    let frame = Node {
        width: percent(100),
        flex_grow: 1.0,
        overflow: Overflow::clip(),
        justify_content: JustifyContent::Center,
        ..row(0.0)
    };
    parent.spawn(frame).with_children(|frame| {
        let color = if locked { Color::srgb(0.5, 0.55, 0.62) } else { Color::WHITE };
        let cover = Node {
            height: percent(100),
            min_height: px(POSTCARD_SIDE),
            aspect_ratio: Some(1.0),
            ..floating()
        };
        if let Some(picture) = picture {
            frame.spawn((ImageNode { color, ..ImageNode::new(picture.clone()) }, cover));
        }
        if locked {
            frame.spawn(icons.sized(Icon::Lock, PAPER, 36.0));
        }
    });
}

fn knob(node: Node, colour: Color) -> impl Bundle {
    (
        Node { width: px(KNOB), height: px(KNOB), border_radius: BorderRadius::MAX, ..node },
        BackgroundColor(colour),
    )
}

fn slider(parent: Parent, label: &str, value: &str, share: f32, setting: Setting) {
    let bar = |width| Node { width, height: px(6), border_radius: BorderRadius::MAX, ..row(0.0) };
    let handle = Node { left: percent(share * 100.0), margin: UiRect::left(px(-KNOB / 2.0)), ..floating() };
    let filled = (bar(percent(share * 100.0)), BackgroundColor(SEA));
    let rail = (bar(percent(100)), BackgroundColor(INK), children![filled, knob(handle, PAPER)]);
    let track =
        Node { width: percent(42), flex_shrink: 0.0, padding: UiRect::horizontal(px(KNOB)), ..row(0.0) };
    parent.spawn((
        Node { width: percent(100), padding: UiRect::left(px(12)), ..rounded(row(10.0)) },
        BackgroundColor(SLATE.with_alpha(0.3)),
        children![
            (words(label, BODY, PAPER), Node { flex_grow: 1.0, ..default() }),
            (words(value, SMALL, MUTED), TextLayout::no_wrap()),
            (tappable(Action::Slide(setting), false, track), children![rail]),
        ],
    ));
}

/// The knob's side tells on from off, as well as the colour.
fn switch(parent: Parent, label: &str, is_on: bool, action: Action, node: Node) {
    let pill = Node {
        width: px(2.0 * KNOB + 4.0),
        flex_shrink: 0.0,
        padding: UiRect::all(px(3)),
        border_radius: BorderRadius::MAX,
        justify_content: if is_on { JustifyContent::End } else { JustifyContent::Start },
        ..default()
    };
    let (backing, colour) = if is_on { (SEA, INK) } else { (INK, MUTED) };
    parent.spawn((
        tappable(action, false, Node { padding: UiRect::horizontal(px(12)), ..node }),
        children![
            (words(label, SMALL, PAPER), Node { flex_grow: 1.0, ..default() }),
            (pill, BackgroundColor(backing), children![knob(default(), colour)]),
        ],
    ));
}
