//! The bar of a commander of several squads, which comes up when the player first meets it.

use bevy::prelude::*;

use super::captions::KeepClear;
use super::{GOLD, INK, MUTED, PAPER, SMALL, column, display, rounded, words};
use crate::session::Session;
use crate::shared::Phase;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show.in_set(Phase::Report));
}

#[derive(Component)]
enum Part {
    Whole,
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
            words("The commander", SMALL, PAPER),
            bar(Part::Plate, 4.0, PAPER),
            bar(Part::Health, 8.0, GOLD)
        ],
    )
}

fn show(mut parts: Query<(&Part, &mut Node)>, session: Res<Session>) {
    let field = session.field();
    let boss = field.squads.boss_met().and_then(|id| field.actors.by_id(id));
    for (part, node) in &mut parts {
        let share = match (part, boss) {
            (Part::Plate, Some(boss)) => boss.plate / boss.full_plate.max(1.0),
            (Part::Health, Some(boss)) => boss.health / boss.full_health,
            _ => {
                display(node, boss.is_some() || !matches!(part, Part::Whole));
                continue;
            }
        };
        node.map_unchanged(|node| &mut node.width).set_if_neq(percent(share * 100.0));
    }
}
