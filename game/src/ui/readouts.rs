//! What the HUD's texts say: the objective, the radio, news, hints, rounds and the performance overlay.

use bevy::prelude::*;
use breakwater_core::level::{Kind, Mode};

use super::{DOT, display};
use crate::cli::Layer;
use crate::input::{Device, Labels};
use crate::platform::Stats;
use crate::session::Session;
use crate::shared::{Phase, Saves, Words};
use crate::sim::{Actor, Board, Event, Phrase, Status, phrase};
use crate::view::{Layers, Scene};

/// Seconds for which news stays up, and for which a notice does.
const NEWS_SECONDS: f32 = 3.0;
const NOTICE_SECONDS: f32 = 8.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<News>().add_systems(Update, (gather_news, write).chain().in_set(Phase::Report));
}

/// A piece of text on the HUD. Its parent is hidden while it has nothing to say.
#[derive(Component, Clone, Copy)]
pub(super) enum Readout {
    Task,
    Speaker,
    Radio,
    News,
    Hint,
    Weapon,
    Rounds,
    Stats,
}

/// The last thing worth telling, and for how much longer.
#[derive(Resource, Default)]
struct News {
    text: Phrase,
    seconds: f32,
    last_notices: Vec<Phrase>,
}

fn gather_news(session: Res<Session>, saves: Res<Saves>, mut news: ResMut<News>) {
    let field = session.field();
    news.seconds = if session.is_new() { 0.0 } else { news.seconds - session.elapsed() };
    for event in session.events() {
        let text = match *event {
            Event::ObjectiveDone if session.game().outcome().is_none() => {
                let can_retry = field.mode == Mode::Mission && session.expedition_stage().is_none();
                let task = session.status().task.clone();
                if can_retry { phrase!("hud-checkpoint", task = task) } else { task }
            }
            Event::Died { kind: Kind::Player, .. } => field.tally.cause_of_death.clone().unwrap_or_default(),
            Event::Rescued { .. } => phrase!("hud-rescued"),
            Event::PickedUp { who, item, .. } if field.player().is_some_and(|player| player.id == who) => {
                let Some(title) = field.stage.tuning.title_of(item) else { continue };
                title
            }
            _ => continue,
        };
        (news.text, news.seconds) = (text, NEWS_SECONDS);
    }
    if news.last_notices != saves.notices {
        news.last_notices.clone_from(&saves.notices);
        (news.text, news.seconds) = (saves.notices.first().cloned().unwrap_or_default(), NOTICE_SECONDS);
    }
}

fn write(
    mut readouts: Query<(&Readout, &mut Text, &ChildOf)>,
    mut nodes: Query<&mut Node>,
    (session, news, words): (Res<Session>, Res<News>, Res<Words>),
    (labels, device): (Labels, Res<Device>),
    (stats, layers, scene): (Res<Stats>, Res<Layers>, Res<Scene>),
) {
    let (field, player) = (session.field(), session.field().player());
    let slot = player.and_then(|player| player.arsenal.held());
    let is_reloading = player.is_some_and(|player| player.arsenal.reloading().is_some());
    for (readout, mut text, parent) in &mut readouts {
        let wanted = match readout {
            Readout::Task => Some(task(session.status(), player.is_some(), &words)),
            Readout::Speaker => field.radio.line().map(|line| words.text(&line.0)),
            Readout::Radio => field.radio.line().map(|line| words.text(&line.1)),
            Readout::News => (news.seconds > 0.0).then(|| words.say(&news.text)),
            // One line at a time, so that they never stack up over the fight.
            Readout::Hint if news.seconds > 0.0 => None,
            Readout::Hint => player.and_then(|it| hint(&session, it)).map(|hint| labels.hint(hint, *device)),
            Readout::Weapon if is_reloading => Some(words.get("hud-reloading")),
            Readout::Weapon => slot.map(|slot| words.text(&field.stage.tuning.weapon(slot.weapon).title)),
            Readout::Rounds => slot.map(|slot| {
                format!("{} / {}", slot.loaded, slot.spare.map_or("∞".to_owned(), |spare| spare.to_string()))
            }),
            Readout::Stats => layers.shows(Layer::Stats).then(|| words.say(&performance(&stats, scene.size))),
        };
        let wanted = wanted.unwrap_or_default();
        if let Ok(node) = nodes.get_mut(parent.parent()) {
            display(node, !wanted.is_empty());
        }
        text.set_if_neq(Text(wanted));
    }
}

fn task(Status { task, detail, board, .. }: &Status, has_player: bool, words: &Words) -> String {
    let is_on_the_board = !matches!(board, Board::None | Board::Survival { .. }) && has_player;
    if detail.is_empty() || is_on_the_board {
        words.say(task)
    } else {
        format!("{}{DOT}{}", words.say(task), unbroken(&words.say(detail)))
    }
}

fn performance(stats: &Stats, UVec2 { x, y }: UVec2) -> Phrase {
    phrase!(
        "hud-performance",
        frame = format!("{:.1}", stats.frame_ms),
        ai = format!("{:.2}", stats.ai_ms),
        calls = stats.draw_calls,
        triangles = stats.triangles,
        size = format!("{x}x{y}"),
    )
}

/// The lesson for where the player stands, or else the objective's.
fn hint<'a>(session: &'a Session, player: &Actor) -> Option<&'a str> {
    let field = session.field();
    let mut hints = field.stage.level.plan().hints.iter().filter(|_| field.mode == Mode::Mission);
    let say =
        hints.find(|hint| hint.zone.contains(player.pos)).map_or(&session.status().lesson, |hint| &hint.say);
    (!say.is_empty()).then_some(say)
}

/// The same words, which a line will not be broken between.
fn unbroken(words: &str) -> String {
    words.replace(' ', "\u{a0}")
}
