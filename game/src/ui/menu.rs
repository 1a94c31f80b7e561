//! Lays out a [`Page`], anew whenever it changes.

use bevy::prelude::*;

use super::catalogue::{self, Catalogue};
use super::coasts::{self, Coasts};
use super::focus::Resting;
use super::icons::{Icon, Icons};
use super::own_cards::{self, OwnCards};
use super::pages::{Entry, Facts, Layout, Page};
use super::{
    ACCENT, BODY, GOLD, HEADING, INK, Inset, MUTED, PAPER, SLATE, SMALL, TARGET, column, floating, medals,
    poster, rounded, row, words,
};
use crate::input::Tappable;
use crate::shared::{Action, Phase, Venture};
use crate::store::Best;

pub(super) const GAP: f32 = 8.0;
/// The side at which a postcard is drawn, before it is cropped.
pub(super) const POSTCARD_SIDE: f32 = 330.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Catalogue>().init_resource::<Coasts>().init_resource::<OwnCards>();
    app.add_systems(
        Update,
        (catalogue::fill, coasts::draw, own_cards::fill, rebuild, sweep).chain().in_set(Phase::Report),
    );
}

#[derive(Component)]
struct Menu(Page);

pub(super) type Parent<'a, 'w> = &'a mut ChildSpawnerCommands<'w>;

fn rebuild(mut commands: Commands, facts: Facts, icons: Res<Icons>, shown: Option<Single<(Entity, &Menu)>>) {
    let page = facts.page();
    if page.as_ref() == shown.as_ref().map(|shown| &shown.1.0) {
        return;
    }
    if let Some(shown) = shown {
        commands.entity(shown.0).despawn();
    }
    let Some(page) = page else { return };
    let mut root = commands.spawn((
        Menu(page.clone()),
        Node { width: percent(100), height: percent(100), ..floating() },
        GlobalZIndex(10),
    ));
    match page.layout {
        Layout::Cover => {
            let stops = [(0.99, 0), (0.96, 30), (0.8, 44), (0.0, 64)]
                .map(|(alpha, at)| ColorStop::new(INK.with_alpha(alpha), percent(at)));
            root.insert(BackgroundGradient::from(LinearGradient::to_right(stops.into())))
        }
        Layout::Sheet | Layout::Splash => root.insert(BackgroundColor(INK)),
        Layout::Subtitles => &mut root,
        Layout::Dialog => root.insert(BackgroundColor(INK.with_alpha(0.75))),
    };
    root.with_children(|root| {
        let justify_content =
            if page.layout == Layout::Cover { JustifyContent::Start } else { JustifyContent::Center };
        root.spawn((Inset, Node { justify_content, align_items: AlignItems::Center, ..floating() }))
            .with_children(|safe| match page.layout {
                Layout::Cover => cover(safe, &page, &icons),
                Layout::Sheet => sheet(safe, &page, &icons),
                Layout::Splash => splash(safe, &page),
                Layout::Subtitles => subtitles(safe, &page, &icons),
                Layout::Dialog => dialog(safe, &page, &icons),
            });
    });
}

/// The part of the splash's bar that moves.
#[derive(Component)]
struct Sweep;

fn splash(parent: Parent, page: &Page) {
    let bar = |width| Node { width, height: px(6), ..default() };
    let track = (
        bar(percent(100)),
        BackgroundColor(SLATE),
        children![(Sweep, bar(percent(25)), BackgroundColor(super::ALARM))],
    );
    parent.spawn((column(GAP), children![poster(&page.title, PAPER), track]));
}

fn sweep(mut place: Single<&mut UiTransform, With<Sweep>>, time: Res<Time<Real>>) {
    place.translation.x = percent(150.0 * (1.0 - (time.elapsed_secs() * 3.0).cos()));
}

fn cover(parent: Parent, page: &Page, icons: &Icons) {
    parent.spawn(Node { width: px(320), margin: UiRect::left(px(24)), ..column(GAP) }).with_children(
        |cover| {
            cover.spawn(poster(&page.title, PAPER));
            cover.spawn(Node { margin: UiRect::top(px(-6)), ..row(0.0) }).with_children(|stripes| {
                for colour in [super::ALARM, PAPER].into_iter().cycle().take(9) {
                    stripes.spawn((
                        Node { flex_grow: 1.0, height: px(6), ..default() },
                        BackgroundColor(colour),
                    ));
                }
            });
            cover.spawn((
                words(&page.text, BODY, MUTED),
                Node { margin: UiRect::bottom(px(10)), ..default() },
            ));
            grid(cover, page, icons);
        },
    );
}

fn sheet(parent: Parent, page: &Page, icons: &Icons) {
    let frame = Node {
        width: percent(100),
        height: percent(100),
        max_width: px(900),
        max_height: px(440),
        ..column(GAP + 2.0)
    };
    parent.spawn(frame).with_children(|sheet| {
        sheet.spawn(row(GAP)).with_children(|header| {
            arrow(header, Action::Back, false, icons);
            if !page.title.is_empty() {
                header.spawn((
                    words(&page.title, HEADING, PAPER),
                    Node { flex_grow: 100.0, margin: UiRect::left(px(6)), ..default() },
                ));
            }
            for item in &page.header {
                entry(header, item, if page.title.is_empty() { px(TARGET) } else { px(230) }, icons);
            }
        });
        if let Some(lead) = &page.lead {
            sheet.spawn(words(lead, SMALL, PAPER));
        }
        if let Some(readout) = &page.readout {
            sheet.spawn((poster(readout, PAPER), Node { align_self: AlignSelf::Center, ..default() }));
        }
        if let Some((icon, warning)) = &page.warning {
            let strip = Node { padding: UiRect::axes(px(10), px(4)), ..rounded(row(GAP)) };
            let parts = children![icons.sized(*icon, GOLD, 28.0), words(warning, SMALL, GOLD)];
            sheet.spawn((strip, BackgroundColor(GOLD.with_alpha(0.06)), parts));
        }
        if let Some(picture) = &page.picture {
            medals::challenges(sheet, picture, &page.medals, icons);
        }
        grid(sheet, page, icons);
        sheet.spawn(words(&page.text, SMALL, if page.body.is_empty() { PAPER } else { MUTED }));
    });
}

fn dialog(parent: Parent, page: &Page, icons: &Icons) {
    let width = if page.body.is_empty() { auto() } else { px(if page.columns > 2 { 560 } else { 440 }) };
    let panel = Node {
        width,
        padding: UiRect::all(px(16)),
        align_items: AlignItems::Center,
        ..rounded(column(GAP + 2.0))
    };
    parent.spawn((panel, BackgroundColor(INK))).with_children(|dialog| {
        dialog.spawn(words(&page.title, HEADING, PAPER));
        if let Some(earned) = page.stars {
            stars(dialog, earned, 44.0, icons);
        }
        medals::earned(dialog, &page.medals, icons);
        if let Some(lead) = &page.lead {
            dialog.spawn((words(lead, BODY, super::GOLD), TextLayout::justify(Justify::Center)));
        }
        if !page.text.is_empty() {
            dialog.spawn((words(&page.text, SMALL, MUTED), TextLayout::justify(Justify::Center)));
        }
        grid(dialog, page, icons);
    });
}

fn subtitles(parent: Parent, page: &Page, icons: &Icons) {
    let strip =
        Node { width: percent(100), align_self: AlignSelf::End, align_items: AlignItems::End, ..row(GAP) };
    parent.spawn(strip).with_children(|strip| {
        let plate = Node { padding: UiRect::axes(px(12), px(6)), ..rounded(column(0.0)) };
        let texts = children![words(&page.title, SMALL, super::SEA), words(&page.text, BODY, PAPER)];
        let backing = BackgroundColor(INK.with_alpha(if page.text.is_empty() { 0.0 } else { 0.92 }));
        strip.spawn((
            Node { flex_grow: 1.0, flex_basis: px(0), ..row(0.0) },
            children![(plate, backing, texts)],
        ));
        strip.spawn(Node { width: px(96), ..row(0.0) }).with_children(|corner| grid(corner, page, icons));
    });
}

/// The body in rows. If buttons do not fill their rows evenly, the first gets one to itself. A cover keeps its
/// pairs together, so there only a button that continues a game does.
fn grid(parent: Parent, page: &Page, icons: &Icons) {
    let cards =
        matches!(page.body.first(), Some(Entry::Card { .. } | Entry::Perk { .. })) || page.readout.is_some();
    let columns = page.columns.max(1);
    let odd = match page.layout {
        Layout::Sheet => 0,
        Layout::Cover => {
            usize::from(matches!(page.body.first(), Some(Entry::Button { action: Action::Continue, .. })))
        }
        _ => page.body.len() % columns,
    };
    let (first, rest) = page.body.split_at(odd);
    for entries in first.chunks(columns).chain(rest.chunks(columns)) {
        let line =
            Node { width: percent(100), flex_grow: f32::from(cards), column_gap: px(GAP), ..default() };
        parent.spawn(line).with_children(|line| {
            for item in entries {
                // A briefing's steppers hold long names, so their arrows do not come out of their share.
                let is_wide = page.picture.is_some() && matches!(item, Entry::Stepper { .. });
                entry(line, item, px(if is_wide { 3.0 * TARGET } else { 0.0 }), icons);
            }
            for _ in (entries.len()..columns).filter(|_| page.layout == Layout::Sheet) {
                line.spawn(Node { flex_grow: 1.0, flex_basis: px(0), ..default() });
            }
        });
    }
}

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

fn arrow(parent: Parent, action: Action, forward: bool, icons: &Icons) {
    let (image, size) = icons.sized(Icon::Chevron, PAPER, 26.0);
    let square = Node { justify_content: JustifyContent::Center, flex_shrink: 0.0, ..row(0.0) };
    parent.spawn(tappable(action, false, square)).with_child((ImageNode { flip_x: forward, ..image }, size));
}

fn stars(parent: Parent, earned: u8, side: f32, icons: &Icons) {
    parent.spawn(row(2.0)).with_children(|row| {
        for star in 0..Best::MOST_STARS {
            row.spawn(icons.sized(Icon::Star, if star < earned { GOLD } else { SLATE.lighter(0.06) }, side));
        }
    });
}

fn entry(parent: Parent, entry: &Entry, basis: Val, icons: &Icons) {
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
            let emblem = (room, children![(icons.image(*icon, super::SEA), fitted)]);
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
            let centred = TextLayout::new(Justify::Center, LineBreak::WordOrCharacter);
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
        let cover = Node { width: px(POSTCARD_SIDE), height: px(POSTCARD_SIDE), ..floating() };
        if let Some(picture) = picture {
            frame.spawn((ImageNode { color, ..ImageNode::new(picture.clone()) }, cover));
        }
        if locked {
            frame.spawn(icons.sized(Icon::Lock, PAPER, 36.0));
        }
    });
}
