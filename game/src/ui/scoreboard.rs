//! The figures of a mode, at the top of the screen: the score, the clock, the place in a race.

use bevy::prelude::*;

use super::captions::KeepClear;
use super::{
    ALARM, GOLD, HEADING, INK, MUTED, PAPER, SEA, SMALL, clock, column, display, floating, rounded, row,
    words,
};
use crate::session::Session;
use crate::shared::{Phase, Words};
use crate::sim::{Board, Phrase, Status, phrase};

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
fn cells(status: &Status, has_player: bool) -> [Option<(Phrase, Phrase, Color)>; CELLS] {
    let cell = |figure: Phrase, label, colour| Some((figure, phrase!(label), colour));
    let score = || cell(status.score?.into(), "board-score", GOLD);
    match status.board {
        Board::None => default(),
        Board::Survival { .. } => [score(), None, None],
        Board::Rescue { safe, left, .. } => {
            [cell(safe.into(), "board-safe", SEA), cell(left.into(), "board-to-go", PAPER), score()]
        }
        Board::Teams { kills: [ours, theirs], seconds_left, .. } => [
            cell(ours.into(), if has_player { "board-you" } else { "board-blue" }, HOME),
            cell(clock(seconds_left as f32).into(), "board-time-left", PAPER),
            cell(theirs.into(), "board-red", ALARM),
        ],
        Board::Race { place, of, seconds, .. } => [
            has_player
                .then(|| (phrase!("board-ordinal", place = place), phrase!("board-of", count = of), GOLD)),
            cell(clock(seconds).into(), "board-time", PAPER),
            None,
        ],
    }
}

fn show(
    (session, lexicon): (Res<Session>, Res<Words>),
    mut parts: Query<(&Part, &mut Node, Option<(&mut Text, &mut TextColor)>)>,
) {
    let cells = cells(session.status(), session.field().player().is_some());
    for (part, node, text) in &mut parts {
        match (part, text) {
            (Part::Whole, _) => display(node, cells.iter().any(Option::is_some)),
            (&Part::Cell(index), _) => display(node, cells[index].is_some()),
            (&(Part::Figure(index) | Part::Label(index)), Some((mut text, mut tint))) => {
                let Some((figure, label, colour)) = &cells[index] else { continue };
                let (wanted, colour) =
                    if matches!(part, Part::Figure(_)) { (figure, *colour) } else { (label, MUTED) };
                text.set_if_neq(Text(lexicon.say(wanted)));
                tint.set_if_neq(TextColor(colour));
            }
            _ => {}
        }
    }
}
