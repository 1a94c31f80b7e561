//! The bar of a boss, or of a commander of several squads. It comes up when the player first meets it.

use bevy::prelude::*;
use breakwater_core::level::Kind;

use super::captions::KeepClear;
use super::{DOT, GOLD, INK, MUTED, PAPER, SMALL, column, display, rounded, words};
use crate::session::Session;
use crate::shared::{Phase, Words};
use crate::sim::{Phrase, phrase};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show.in_set(Phase::Report));
}

#[derive(Component)]
enum Part {
    Whole,
    Name,
    /// A commander's plate, or what is left of a boss's phase.
    Plate,
    Health,
}

/// It stands under the objective, since the middle of the top edge is where a boss to the north would be.
pub(super) fn panel() -> impl Bundle {
    let bar = |part, height: f32, colour| {
        let node = Node { width: px(150), height: px(height), border_radius: BorderRadius::MAX, ..default() };
        (
            node.clone(),
            BackgroundColor(MUTED.with_alpha(0.2)),
            children![(part, node, BackgroundColor(colour))],
        )
    };
    let panel = Node {
        padding: UiRect::axes(px(10), px(4)),
        align_items: AlignItems::Center,
        ..rounded(column(2.0))
    };
    (
        (Part::Whole, KeepClear, panel),
        BackgroundColor(INK.with_alpha(0.92)),
        children![
            (Part::Name, words("", SMALL, PAPER)),
            bar(Part::Plate, 4.0, PAPER),
            bar(Part::Health, 8.0, GOLD)
        ],
    )
}

/// A boss's name, and what the player must know of it.
pub(super) fn introduction(kind: Kind) -> (Phrase, Phrase) {
    match kind {
        Kind::Dredger => (phrase!("boss-dredger"), phrase!("boss-dredger-point")),
        Kind::Warden => (phrase!("boss-warden"), phrase!("boss-warden-point")),
        _ => (phrase!("boss-commander"), Phrase::default()),
    }
}

fn show(mut parts: Query<(&Part, &mut Node, Option<&mut Text>)>, session: Res<Session>, lexicon: Res<Words>) {
    let (field, awake) = (session.field(), session.field().bosses.awake());
    let boss = awake.map(|(id, _)| id).or(field.squads.boss_met()).and_then(|id| field.actors.by_id(id));
    for (part, node, text) in &mut parts {
        let Some(boss) = boss else {
            display(node, !matches!(part, Part::Whole));
            continue;
        };
        let (health, name) = (boss.health / boss.full_health, introduction(boss.kind).0);
        let share = match (part, awake, text) {
            (Part::Health, ..) => health,
            (Part::Plate, Some((_, mind)), _) => (health - mind.phase_ends_at()) * mind.phase().1 as f32,
            (Part::Plate, ..) => boss.plate / boss.full_plate.max(1.0),
            (_, _, Some(mut text)) => {
                let phase = awake
                    .map(|(_, mind)| phrase!("boss-phase", phase = mind.phase().0, count = mind.phase().1));
                let said = [name].into_iter().chain(phase).map(|it| lexicon.say(&it));
                text.set_if_neq(Text(Vec::from_iter(said).join(DOT)));
                continue;
            }
            _ => {
                display(node, true);
                continue;
            }
        };
        node.map_unchanged(|node| &mut node.width).set_if_neq(percent(share * 100.0));
    }
}
