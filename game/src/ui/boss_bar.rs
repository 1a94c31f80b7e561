//! The bar of a commander of several squads, which comes up when the player first meets it.

use bevy::prelude::*;

use super::captions::KeepClear;
use super::{GOLD, INK, Inset, MUTED, PAPER, SMALL, column, display, floating, rounded, words};
use crate::session::Session;
use crate::shared::{Phase, Screen};

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn).add_systems(Update, show.in_set(Phase::Report));
}

#[derive(Component)]
enum Part {
    Whole,
    Plate,
    Health,
}

fn spawn(mut commands: Commands) {
    let bar = |part, height: f32, colour| {
        let node = Node { width: px(170), height: px(height), border_radius: BorderRadius::MAX, ..default() };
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
    commands.spawn((
        Part::Whole,
        Inset,
        Node { justify_content: JustifyContent::Center, align_items: AlignItems::Start, ..floating() },
        GlobalZIndex(2),
        children![(
            (KeepClear, panel),
            BackgroundColor(INK.with_alpha(0.92)),
            children![
                words("The commander", SMALL, PAPER),
                bar(Part::Plate, 4.0, PAPER),
                bar(Part::Health, 8.0, GOLD)
            ]
        )],
    ));
}

fn show(mut parts: Query<(&Part, &mut Node)>, session: Res<Session>, screen: Res<State<Screen>>) {
    let field = session.field();
    let boss =
        field.squads.boss_met().and_then(|id| field.actors.by_id(id)).filter(|_| **screen == Screen::Playing);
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
