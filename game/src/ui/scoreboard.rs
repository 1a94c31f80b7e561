//! The figures of a mode, at the top of the screen: the score, the clock, the place in a race.

use bevy::prelude::*;

use super::captions::KeepClear;
use super::{
    ALARM, GOLD, HEADING, INK, MUTED, PAPER, SEA, SMALL, clock, column, display, floating, ordinal, rounded,
    row, words,
};
use crate::session::Session;
use crate::shared::Phase;
use crate::sim::{Board, Status};

const HOME: Color = Color::srgb(0.4, 0.7, 1.0);
const CELLS: usize = 3;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show.in_set(Phase::Report));
}

#[derive(Component)]
enum Part {
    Whole,
    Cell(usize),
    Figure(usize),
    Label(usize),
}

pub(super) fn panel() -> impl Bundle {
    let cell = |index| {
        let texts = children![
            (Part::Figure(index), words("", HEADING, PAPER)),
            (Part::Label(index), words("", SMALL, MUTED))
        ];
        (Part::Cell(index), Node { align_items: AlignItems::Center, ..column(0.0) }, texts)
    };
    let place = Node { left: px(0), right: px(0), justify_content: JustifyContent::Center, ..floating() };
    let plate = Node { padding: UiRect::axes(px(14), px(2)), ..rounded(row(16.0)) };
    let backing = (KeepClear, BackgroundColor(INK.with_alpha(0.92)));
    (Part::Whole, place, children![(plate, backing, children![cell(0), cell(1), cell(2)])])
}

/// Each figure, with what it counts and its colour.
fn cells(status: &Status, has_player: bool) -> [Option<(String, String, Color)>; CELLS] {
    let cell =
        |figure: &dyn ToString, label: &str, colour| Some((figure.to_string(), label.to_owned(), colour));
    let score = || cell(&status.score?, "Score", GOLD);
    match status.board {
        Board::None => default(),
        Board::Survival { .. } => [score(), None, None],
        Board::Rescue { safe, left, .. } => [cell(&safe, "Safe", SEA), cell(&left, "To go", PAPER), score()],
        Board::Teams { kills: [ours, theirs], seconds_left, .. } => [
            cell(&ours, if has_player { "You" } else { "Blue" }, HOME),
            cell(&clock(seconds_left as f32), "Left", PAPER),
            cell(&theirs, "Red", ALARM),
        ],
        Board::Race { place, of, seconds, .. } => [
            cell(&ordinal(place), &format!("of {of}"), GOLD).filter(|_| has_player),
            cell(&clock(seconds), "Time", PAPER),
            None,
        ],
    }
}

fn show(session: Res<Session>, mut parts: Query<(&Part, &mut Node, Option<(&mut Text, &mut TextColor)>)>) {
    let cells = cells(session.status(), session.field().player().is_some());
    for (part, node, text) in &mut parts {
        match (part, text) {
            (Part::Whole, _) => display(node, cells.iter().any(Option::is_some)),
            (&Part::Cell(index), _) => display(node, cells[index].is_some()),
            (&(Part::Figure(index) | Part::Label(index)), Some((mut text, mut tint))) => {
                let Some((figure, label, colour)) = &cells[index] else { continue };
                let (wanted, colour) =
                    if matches!(part, Part::Figure(_)) { (figure, *colour) } else { (label, MUTED) };
                if text.0 != *wanted {
                    text.0.clone_from(wanted);
                }
                tint.set_if_neq(TextColor(colour));
            }
            _ => {}
        }
    }
}
