//! Lays out a [`Page`], anew whenever it changes.

use bevy::prelude::*;

use super::catalogue::{self, Catalogue};
use super::coasts::{self, Coasts};
use super::entries::{Parent, arrow, entry, stars};
use super::icons::Icons;
use super::own_cards::{self, OwnCards};
use super::pages::{Entry, Facts, Layout, Page};
use super::{
    BODY, GOLD, HEADING, INK, Inset, MUTED, PAPER, SLATE, SMALL, TARGET, column, floating, medals, poster,
    rounded, row, words,
};
use crate::shared::{Action, Phase};

pub(super) const GAP: f32 = 8.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Catalogue>().init_resource::<Coasts>().init_resource::<OwnCards>();
    app.add_systems(
        Update,
        (catalogue::fill, coasts::draw, own_cards::fill, rebuild, sweep).chain().in_set(Phase::Report),
    );
}

#[derive(Component)]
pub(super) struct Menu(Page);

impl Menu {
    pub fn fills_the_screen(&self) -> bool {
        matches!(self.0.layout, Layout::Cover | Layout::Sheet)
    }
}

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
        Layout::Subtitles | Layout::Toolbar => &mut root,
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
                Layout::Toolbar => toolbar(safe, &page, &icons),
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
        max_height: px(520),
        ..column(if page.picture.is_some() || page.warning.is_some() { GAP - 3.0 } else { GAP + 2.0 })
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

fn toolbar(parent: Parent, page: &Page, icons: &Icons) {
    let strip = Node {
        width: percent(100),
        align_self: AlignSelf::Start,
        padding: UiRect::left(px(12)),
        ..rounded(row(GAP))
    };
    parent.spawn((strip, BackgroundColor(INK.with_alpha(0.92)))).with_children(|strip| {
        strip.spawn((
            words(&page.text, SMALL, PAPER),
            Node { flex_grow: 100.0, flex_basis: px(0), ..default() },
        ));
        page.body.iter().for_each(|item| entry(strip, item, px(3.0 * TARGET), icons));
    });
}

/// The body in rows. If buttons do not fill their rows evenly, the first gets one to itself. A cover keeps its
/// pairs together, so there only a button that continues a game does.
fn grid(parent: Parent, page: &Page, icons: &Icons) {
    let cards =
        matches!(page.body.first(), Some(Entry::Card { .. } | Entry::Perk { .. } | Entry::Topic { .. }))
            || page.readout.is_some();
    let columns = page.columns.max(1);
    let odd = match page.layout {
        Layout::Sheet => 0,
        Layout::Cover => {
            usize::from(matches!(page.body.first(), Some(Entry::Button { action: Action::Continue, .. })))
        }
        _ => page.body.len() % columns,
    };
    let (first, rest) = page.body.split_at(odd);
    // A slider has a row to itself, so that left and right can move it.
    let is_slider = |entry: &Entry| matches!(entry, Entry::Slider { .. });
    let runs = rest.chunk_by(|a, b| !is_slider(a) && !is_slider(b));
    for entries in first.chunks(columns).chain(runs.flat_map(|run| run.chunks(columns))) {
        let line =
            Node { width: percent(100), flex_grow: f32::from(cards), column_gap: px(GAP), ..default() };
        parent.spawn(line).with_children(|line| {
            for item in entries {
                let basis = match item {
                    // A briefing's steppers hold long names, so their arrows do not come out of their share.
                    Entry::Stepper { .. } if page.picture.is_some() => 3.0 * TARGET,
                    // A word on the keypad needs more room than a digit.
                    Entry::Button { label, .. } if page.readout.is_some() && label.len() > 1 => TARGET,
                    _ => 0.0,
                };
                entry(line, item, px(basis), icons);
            }
            for _ in
                (entries.len()..columns).filter(|_| page.layout == Layout::Sheet && !is_slider(&entries[0]))
            {
                line.spawn(Node { flex_grow: 1.0, flex_basis: px(0), ..default() });
            }
        });
    }
}
