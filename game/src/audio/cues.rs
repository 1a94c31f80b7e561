//! Which sound goes with what.

use bevy::prelude::*;
use breakwater_core::level::{Item, Kind, LinkKind, Mode, Throwable};

use super::Speaker;
use crate::input::MenuMove;
use crate::session::Session;
use crate::shared::{Action, Phase, Screen};
use crate::sim::{ActorId, Blow, Event, Field, Surface, Tension};
use crate::synth::hear;
use crate::view::{Art, Eye, LOW_HEALTH};

/// This many machines in a fight bring the music to its height.
const FULL_FIGHT: f32 = 6.0;
/// Seconds between the cries of a flock of gulls.
const GULL_PERIOD: f32 = 7.3;
/// Seconds between two heartbeats while health is low.
const HEARTBEAT_PERIOD: f32 = 0.8;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (events, wind_ups, heartbeat, ambience, menus).in_set(Phase::Report));
    app.add_systems(OnEnter(Screen::Results), |session: Res<Session>, speaker: Res<Speaker>| {
        speaker.play(
            if session.game().outcome().is_some_and(|outcome| outcome.won) { "win" } else { "lose" },
            1.0,
            0.0,
            1.0,
        );
    });
}

impl Speaker {
    /// Plays a sound at a place, or in the player's ear. `variety` nudges the pitch, so repeats do not drone.
    fn play_at(&self, name: &str, place: Option<Vec3>, eye: &Eye, variety: u32) {
        let (gain, pan) = place.map_or((1.0, 0.0), |place| hear(eye.focus, place));
        let nudge = if place.is_some() { (variety.wrapping_mul(7) % 11) as f32 / 100.0 - 0.05 } else { 0.0 };
        self.play(name, gain, pan, 1.0 + nudge);
    }
}

fn events(session: Res<Session>, art: Res<Art>, eye: Res<Eye>, speaker: Res<Speaker>) {
    for event in session.events().iter().filter(|_| !session.is_backdrop()) {
        if let Some((name, place)) = cue(event, session.field(), &art) {
            speaker.play_at(name, place, &eye, session.field().tick);
        }
    }
}

fn cue<'a>(event: &Event, field: &Field, art: &'a Art) -> Option<(&'a str, Option<Vec3>)> {
    let is_player = |id: ActorId| field.player().is_some_and(|player| player.id == id);
    let is_machine = |id: ActorId| field.actors.by_id(id).is_some_and(|actor| actor.kind.is_machine());
    let at = |name, pos| Some((name, Some(pos)));
    let own = |name, who| is_player(who).then_some((name, None));
    match *event {
        Event::Shot { weapon, pos, .. } => {
            at(&*art.weapon(&field.stage.tuning.weapon(weapon).name)?.sound, pos)
        }
        Event::Step { pos, .. } if field.stage.level.plan().sea.is_some_and(|sea| pos.y < sea) => {
            at("splash", pos)
        }
        Event::Step { who, pos } => at(if is_machine(who) { "machine_step" } else { "step" }, pos),
        Event::Reloading { who } => own("reload", who),
        Event::Empty { who } => own("empty", who),
        Event::Switched { who } => own("weapon_switch", who),
        Event::Impact { pos, surface: Surface::Level, .. } => at("impact_world", pos),
        Event::Impact { surface: Surface::Character(Kind::Player), .. } => None,
        Event::Impact { pos, surface: Surface::Plate, .. } => at("ricochet", pos),
        Event::Impact { pos, .. } => at("impact_metal", pos),
        Event::Blast { pos, .. } => at("explosion", pos),
        Event::Broke { index } => at("explosion", field.stage.level.plan().breakables[index].at),
        Event::Hurt { blow: Blow::Plate, .. } => None,
        Event::Hurt { by, blow: Blow::Flank | Blow::Ambush, .. } => own("weak_spot", by?),
        Event::Hurt { who, by, .. } => own("impact_player", who).or_else(|| own("hit_marker", by?)),
        Event::PlateBroke { pos, .. } => at("plate_break", pos),
        Event::Dashed { .. } => Some(("dash", None)),
        Event::Beep { pos, .. } => at("noisemaker", pos),
        Event::Deployed { kind: Throwable::Smoke, pos } => at("smoke", pos),
        Event::Deployed { kind: Throwable::Barricade, pos } => at("barricade", pos),
        Event::Entrance { .. } | Event::Roar { .. } => Some(("entrance", None)),
        Event::Crash { pos, .. } => at("crash", pos),
        Event::Perk { pos } => at("zap", pos),
        Event::Radio => Some(("radio", None)),
        Event::Died { kind, pos, .. } => {
            at(if kind.is_machine() { "machine_death" } else { "player_death" }, pos)
        }
        Event::PickedUp { item: Item::Health, who, .. } => own("pickup_health", who),
        Event::PickedUp { item: Item::Ammo, who, .. } => own("pickup_ammo", who),
        Event::PickedUp { item: Item::Key(_) | Item::Part, who, .. } => own("pickup_key", who),
        Event::PickedUp { who, .. } => own("pickup_weapon", who),
        Event::DoorOpened { pos } => at("door", pos),
        Event::Crossing { kind: LinkKind::JumpPad, .. } => Some(("jump_pad", None)),
        Event::Crossing { kind: LinkKind::Teleporter, .. } => Some(("teleporter", None)),
        Event::Said { who, words } | Event::Announced { who, words } if is_machine(who) => {
            at(bark(words), field.actors.by_id(who)?.pos)
        }
        Event::Rescued { .. } => Some(("checkpoint", None)),
        Event::ObjectiveDone => Some(("objective", None)),
        _ => None,
    }
}

/// The machines' voice for some words; the same words always get the same voice.
fn bark(words: &str) -> &'static str {
    const VOICES: [(&str, &str); 8] = [
        ("contact", "alert"),
        ("?", "bark_suspicious"),
        ("search", "bark_searching"),
        ("flank", "bark_flanking"),
        ("reload", "bark_reloading"),
        ("back", "bark_retreat"),
        ("scatter", "bark_danger"),
        ("!", "bark_attack"),
    ];
    let words = words.to_lowercase();
    VOICES.iter().find(|(word, _)| words.contains(word)).map_or("bark_order", |(_, voice)| voice)
}

/// An attack is heard as its wind-up begins, which also warns of those off the screen.
fn wind_ups(mut winding: Local<Vec<ActorId>>, session: Res<Session>, eye: Res<Eye>, speaker: Res<Speaker>) {
    let now = || {
        session.field().actors.iter().filter(|actor| actor.thoughts.wind_up > 0.0 && !session.is_backdrop())
    };
    for actor in now().filter(|actor| !winding.contains(&actor.id)) {
        speaker.play_at("wind_up", Some(actor.pos), &eye, actor.id.0);
    }
    winding.clear();
    winding.extend(now().map(|actor| actor.id));
}

fn heartbeat(session: Res<Session>, speaker: Res<Speaker>) {
    let is_low =
        session.field().player().is_some_and(|it| it.alive() && it.health < it.full_health * LOW_HEALTH);
    if is_low && session.time().rem_euclid(HEARTBEAT_PERIOD) < session.elapsed() {
        speaker.play("heartbeat", 1.0, 0.0, 1.0);
    }
}

fn ambience(session: Res<Session>, screen: Res<State<Screen>>, eye: Res<Eye>, speaker: Res<Speaker>) {
    let (field, playing) = (session.field(), **screen == Screen::Playing);
    let plan = field.stage.level.plan();
    let skiff = field.player().filter(|_| playing && field.mode == Mode::Race);
    speaker.set_intensity(if playing { intensity(field) } else { 0.0 });
    speaker.set_loop("surf", if plan.sea.is_some() { 0.6 } else { 0.0 }, 0.0, 1.0);
    speaker.set_loop(
        "engine",
        f32::from(skiff.is_some()),
        0.0,
        0.7 + skiff.map_or(0.0, |skiff| skiff.velocity.length() / 18.0),
    );
    // Lifts keep a timetable and raise no event, so one is heard as it is about to set off.
    for lift in field.stage.level.links().iter().filter(|link| link.kind == LinkKind::Lift) {
        let moves = |time: f32| lift.platform(time) != lift.platform(time + 0.1);
        if moves(session.time()) && !moves(session.time() - session.elapsed()) {
            speaker.play_at("lift", Some(lift.platform(session.time())), &eye, 0);
        }
    }
    for (number, &home) in plan.gulls.iter().enumerate() {
        if (session.time() + number as f32 * 2.9).rem_euclid(GULL_PERIOD) < session.elapsed() {
            speaker.play_at("gull", Some(home), &eye, field.tick);
        }
    }
}

/// Each quarter of the way up, the score brings in other instruments.
fn intensity(field: &Field) -> f32 {
    match Tension::of(field) {
        _ if matches!(field.mode, Mode::Race | Mode::Duel | Mode::Team) => 0.6,
        _ if field.bosses.awake().is_some() => 1.0,
        Tension::Alone => 0.1,
        Tension::Hidden => 0.25,
        Tension::Hunted => 0.5,
        Tension::Fighting(count) => 0.75 + 0.25 * (count as f32 / FULL_FIGHT).powi(2).min(1.0),
    }
}

fn menus(
    mut actions: MessageReader<Action>,
    mut moves: MessageReader<MenuMove>,
    screen: Res<State<Screen>>,
    speaker: Res<Speaker>,
) {
    let moved = moves.read().filter(|step| matches!(step, MenuMove::Toward(_))).count() > 0
        && **screen != Screen::Playing;
    let sound = match actions.read().filter(|&&action| action != Action::NextWeapon).last() {
        Some(Action::Back | Action::SystemBack | Action::Leave) => "menu_back",
        Some(_) => "menu_confirm",
        None if moved => "menu_move",
        None => return,
    };
    speaker.play(sound, 1.0, 0.0, 1.0);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::Data;
    use crate::synth::names;

    #[test]
    fn every_weapon_has_a_look_and_a_sound_that_exists() {
        #[derive(serde::Deserialize)]
        struct Row {
            name: String,
        }
        let (data, art) = (Data::default(), Art::load(&Data::default()).unwrap());
        for Row { name } in data.read::<Vec<Row>>("tuning/weapons.ron").unwrap() {
            assert!(art.weapon(&name).is_some_and(|look| names().any(|sound| sound == look.sound)), "{name}");
        }
    }
}
