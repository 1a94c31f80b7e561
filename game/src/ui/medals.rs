//! Lays out a mission's medals, before it and after it.

use bevy::prelude::*;

use super::entries::{POSTCARD_SIDE, Parent, postcard};
use super::icons::{Icon, Icons};
use super::menu::GAP;
use super::pages::Award;
use super::{BODY, GOLD, MUTED, PAPER, SLATE, SMALL, column, rounded, row, words};

/// A mission's picture, beside its medals and what to do for each. It fills the page.
pub(super) fn challenges(parent: Parent, picture: &Handle<Image>, awards: &[Award], icons: &Icons) {
    let whole = Node { width: percent(100), flex_grow: 1.0, column_gap: px(GAP), ..default() };
    parent.spawn(whole).with_children(|whole| {
        let frame = Node { flex_grow: 9.0, flex_basis: px(0), max_width: px(POSTCARD_SIDE), ..column(0.0) };
        whole.spawn(frame).with_children(|frame| postcard(frame, Some(picture), false, icons));
        whole.spawn(Node { flex_grow: 1.0, ..column(GAP / 2.0) }).with_children(|list| {
            for award in awards {
                let tile = Node { flex_grow: 1.0, padding: UiRect::axes(px(10), px(0)), ..rounded(row(8.0)) };
                list.spawn((tile, BackgroundColor(SLATE.with_alpha(0.3))))
                    .with_child(medal(award, 40.0, icons))
                    .with_child(words(&award.title, BODY, PAPER))
                    .with_child(words(&award.say, SMALL, MUTED));
            }
        });
    });
}

/// The medals of a result, in a row.
pub(super) fn earned(parent: Parent, awards: &[Award], icons: &Icons) {
    if awards.is_empty() {
        return;
    }
    parent.spawn(Node { width: percent(100), column_gap: px(GAP), ..default() }).with_children(|line| {
        for award in awards {
            let tile = Node {
                flex_grow: 1.0,
                flex_basis: px(0),
                padding: UiRect::all(px(4)),
                justify_content: JustifyContent::Center,
                ..rounded(row(4.0))
            };
            line.spawn((tile, BackgroundColor(SLATE.with_alpha(0.3))))
                .with_child(medal(award, 26.0, icons))
                .with_child(words(&award.title, SMALL, if award.is_won { PAPER } else { MUTED }));
        }
    });
}

fn medal(award: &Award, side: f32, icons: &Icons) -> impl Bundle {
    icons.sized(Icon::Medal, if award.is_won { GOLD } else { SLATE.lighter(0.12) }, side)
}
