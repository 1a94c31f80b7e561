//! What the HUD's texts say: the objective, the radio, news, hints, rounds and the performance overlay.

use bevy::prelude::*;
use breakwater_core::level::{Kind, Mode};

use super::display;
use crate::cli::Layer;
use crate::input::Device;
use crate::platform::Stats;
use crate::session::Session;
use crate::shared::{Command, Phase, Saves};
use crate::sim::{Actor, Board, Event, Status};
use crate::store::Settings;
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
    text: String,
    seconds: f32,
    last_notice: Option<String>,
}

fn gather_news(session: Res<Session>, saves: Res<Saves>, mut news: ResMut<News>) {
    let field = session.field();
    news.seconds = if session.is_new() { 0.0 } else { news.seconds - session.elapsed() };
    for event in session.events() {
        let text = match *event {
            Event::ObjectiveDone if session.game().outcome().is_none() => {
                let can_retry = field.mode == Mode::Mission && session.expedition_stage().is_none();
                let prefix = if can_retry { "Checkpoint. " } else { "" };
                format!("{prefix}{}", session.status().task)
            }
            Event::Died { kind: Kind::Player, .. } => field.tally.cause_of_death.clone().unwrap_or_default(),
            Event::Rescued { .. } => "One more is safe".to_owned(),
            Event::PickedUp { who, item, .. } if field.player().is_some_and(|player| player.id == who) => {
                let Some(title) = field.stage.tuning.title_of(item) else { continue };
                title
            }
            _ => continue,
        };
        (news.text, news.seconds) = (text, NEWS_SECONDS);
    }
    if news.last_notice != saves.notice {
        news.last_notice.clone_from(&saves.notice);
        (news.text, news.seconds) = (saves.notice.clone().unwrap_or_default(), NOTICE_SECONDS);
    }
}

fn write(
    mut readouts: Query<(&Readout, &mut Text, &ChildOf)>,
    mut nodes: Query<&mut Node>,
    (session, news, saves, device): (Res<Session>, Res<News>, Res<Saves>, Res<Device>),
    (stats, layers, scene): (Res<Stats>, Res<Layers>, Res<Scene>),
) {
    let (field, player) = (session.field(), session.field().player());
    let slot = player.and_then(|player| player.arsenal.held());
    for (readout, mut text, parent) in &mut readouts {
        let wanted = match readout {
            Readout::Task => {
                let Status { task, detail, board, .. } = session.status();
                let is_on_the_board = !matches!(board, Board::None | Board::Survival { .. }) && player.is_some();
                Some(if detail.is_empty() || is_on_the_board { task.clone() } else { format!("{task}  ·  {}", unbroken(detail)) })
            }
            Readout::Speaker => field.radio.line().map(|line| line.0.clone()),
            Readout::Radio => field.radio.line().map(|line| line.1.clone()),
            Readout::News => (news.seconds > 0.0).then(|| news.text.clone()),
            // One line at a time, so that they never stack up over the fight.
            Readout::Hint => player.filter(|_| news.seconds <= 0.0).and_then(|player| hint(&session, player, *device, &saves.settings)),
            Readout::Weapon if player.is_some_and(|player| player.arsenal.reloading().is_some()) => Some("Reloading".to_owned()),
            Readout::Weapon => slot.map(|slot| field.stage.tuning.weapon(slot.weapon).title.clone()),
            Readout::Rounds => slot.map(|slot| format!("{} / {}", slot.loaded, slot.spare.map_or("∞".to_owned(), |spare| spare.to_string()))),
            Readout::Stats => layers.shows(Layer::Stats).then(|| {
                let Stats { frame_ms, ai_ms, draw_calls, triangles, .. } = *stats;
                let UVec2 { x, y } = scene.size;
                format!("frame {frame_ms:.1} ms\nAI {ai_ms:.2} ms\n{draw_calls} draw calls\n{triangles} triangles\nscene {x}x{y}")
            }),
        };
        let wanted = wanted.unwrap_or_default();
        if let Ok(node) = nodes.get_mut(parent.parent()) {
            display(node, !wanted.is_empty());
        }
        text.set_if_neq(Text(wanted));
    }
}

/// The lesson for where the player stands, or else the objective's, in terms of the controls that they are using.
fn hint(session: &Session, player: &Actor, device: Device, settings: &Settings) -> Option<String> {
    let field = session.field();
    let mut hints = field.stage.level.plan().hints.iter().filter(|_| field.mode == Mode::Mission);
    let say =
        hints.find(|hint| hint.zone.contains(player.pos)).map_or(&session.status().lesson, |hint| &hint.say);
    if say.is_empty() {
        return None;
    }
    let (moving_thumb, aiming_thumb) =
        if settings.left_handed { ("right", "left") } else { ("left", "right") };
    let key = |command: Command| command.key_label(settings);
    let controls = match device {
        Device::Touch => [
            format!("Drag on the {moving_thumb}"),
            format!("Tap or drag on the {aiming_thumb}"),
            "Tap your gun".to_owned(),
            "Push half way".to_owned(),
            "Tap »".to_owned(),
            "Drag from the upper blue button".to_owned(),
        ],
        Device::Gamepad => {
            ["Left stick", "Right stick", "Shoulder buttons", "Push half way", "A", "Left trigger"]
                .map(str::to_owned)
        }
        Device::Keyboard => [
            [Command::Up, Command::Left, Command::Down, Command::Right].map(key).join(" "),
            "Point and click".to_owned(),
            format!("Wheel or {}", key(Command::NextWeapon)),
            format!("Hold {}", key(Command::Sneak)),
            key(Command::Dash),
            format!("Right button or {}", key(Command::Throw)),
        ],
    };
    let names = ["{move}", "{aim}", "{weapon}", "{sneak}", "{dash}", "{throw}"];
    Some(names.iter().zip(controls).fold(say.clone(), |text, (name, control)| text.replace(name, &control)))
}

/// The same words, which a line will not be broken between.
fn unbroken(words: &str) -> String {
    words.replace(' ', "\u{a0}")
}
