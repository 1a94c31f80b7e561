//! The large words that mark a start: a countdown, a match, a stage, a wave, a boss.

use bevy::prelude::*;
use breakwater_core::level::Mode;

use super::boss_bar::introduction;
use super::{BODY, GOLD, INK, PAPER, column, display, floating, poster, rounded, words};
use crate::session::Session;
use crate::shared::{Phase, Words};
use crate::sim::{Board, Event, Phrase, phrase};

/// Seconds for which one stays up, and for which "Go!" does.
const SECONDS: f32 = 2.2;
const GO_SECONDS: f32 = 0.8;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show.in_set(Phase::Report));
}

#[derive(Component)]
enum Part {
    Whole,
    Title,
    Line,
}

/// It stands below the player, where least happens.
pub(super) fn panel() -> impl Bundle {
    let place = Node {
        left: px(0),
        right: px(0),
        bottom: px(40),
        justify_content: JustifyContent::Center,
        ..floating()
    };
    let plate = Node {
        padding: UiRect::axes(px(22), px(4)),
        align_items: AlignItems::Center,
        ..rounded(column(0.0))
    };
    let texts = children![(Part::Title, poster("", PAPER)), (Part::Line, words("", BODY, GOLD))];
    (Part::Whole, place, children![(plate, BackgroundColor(INK.with_alpha(0.85)), texts)])
}

/// What is up, until when, and the last wave that had one.
#[derive(Default)]
struct Banner {
    title: Phrase,
    line: Phrase,
    until: f32,
    wave: usize,
}

impl Banner {
    fn follow(&mut self, session: &Session) {
        let (field, status, now) = (session.field(), session.status(), session.field().time());
        if session.is_new() {
            *self = Self::default();
        }
        let is_opening = session.is_new() && now < SECONDS && field.setup.checkpoint.is_none();
        let has_entered = session.events().iter().any(|event| matches!(event, Event::Entrance { .. }));
        let boss = field.bosses.awake().filter(|_| has_entered).and_then(|(id, _)| field.actors.by_id(id));
        let (title, line, seconds) = match (status.board, boss) {
            (_, Some(boss)) => (introduction(boss.kind).0, introduction(boss.kind).1, SECONDS),
            _ if is_opening && let Some(number) = session.expedition_stage() => (
                phrase!("banner-stage", number = number),
                Phrase::text(&field.stage.level.plan().title),
                SECONDS,
            ),
            (Board::Race { seconds, .. }, _) if seconds < 0.0 => {
                ((-seconds).ceil().into(), Phrase::default(), GO_SECONDS)
            }
            (Board::Race { seconds, .. }, _) if seconds < GO_SECONDS => {
                (phrase!("banner-go"), Phrase::default(), GO_SECONDS - seconds)
            }
            (Board::Survival { wave }, _) if field.setup.enemies.is_none() && wave > self.wave => {
                self.wave = wave;
                (phrase!("task-wave", wave = wave), Phrase::default(), SECONDS)
            }
            (Board::Teams { .. }, _) if is_opening => (
                phrase!(if field.mode == Mode::Duel { "mode-duel" } else { "banner-teams" }),
                status.task.clone(),
                SECONDS,
            ),
            (Board::Rescue { quota, left, .. }, _) if is_opening => {
                (phrase!("mode-rescue"), phrase!("banner-rescue", needed = quota, count = left), SECONDS)
            }
            _ => return,
        };
        (self.title, self.line, self.until) = (title, line, now + seconds);
    }
}

fn show(
    mut banner: Local<Banner>,
    (session, lexicon): (Res<Session>, Res<Words>),
    mut parts: Query<(&Part, &mut Node, Option<&mut Text>)>,
) {
    banner.follow(&session);
    for (part, node, text) in &mut parts {
        let wanted = if matches!(part, Part::Line) { &banner.line } else { &banner.title };
        let is_shown = !wanted.is_empty() && session.field().time() < banner.until;
        display(node, is_shown);
        if let Some(mut text) = text.filter(|_| is_shown) {
            text.set_if_neq(Text(lexicon.say(wanted)));
        }
    }
}
