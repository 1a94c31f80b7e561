//! The words over characters' heads: a squad's plans, barks, and with the setting what each machine is doing.

use bevy::prelude::*;

use super::captions::Caption;
use super::pins::Pins;
use super::{GOLD, INK};
use crate::session::Session;
use crate::shared::{Phase, Saves, Screen, Words};
use crate::sim::{Actor, ActorId, Event, Phrase};
use crate::view::{Art, Eye, Notes};

/// Seconds for which a plan is shown, and a bark.
const PLAN_SECONDS: f32 = 2.8;
const BARK_SECONDS: f32 = 1.4;
/// More than this at once cannot be read in a fight.
const MOST: usize = 2;
/// Metres within which a plan is heard from off the screen.
const EARSHOT: f32 = 20.0;
/// Metres above a character's head at which words stand, clear of its bars and its mark.
const ABOVE_HEAD: f32 = 2.2;
/// Seconds in all, in each match, for which the ghost is named. By then it is known.
const GHOST_NAMED_FOR: f32 = 6.0;
/// Metres from the player within which those words would seem to be about the player.
const GHOST_NAMED_FROM: f32 = 4.0;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (speak, name_the_ghost, notes).chain().in_set(Phase::Report).run_if(in_state(Screen::Playing)),
    );
}

struct Line {
    who: ActorId,
    words: &'static str,
    is_plan: bool,
    /// Seconds.
    left: f32,
}

fn above(actor: &Actor, metres: f32, session: &Session, eye: &Eye) -> Option<Vec2> {
    eye.project(session.place(actor) + Vec3::Y * (actor.height + metres))
}

fn speak(
    mut lines: Local<Vec<Line>>,
    (session, eye, saves): (Res<Session>, Res<Eye>, Res<Saves>),
    (art, words): (Res<Art>, Res<Words>),
    mut pins: ResMut<Pins>,
) {
    let (field, shows_thoughts) = (session.field(), saves.settings.show_thoughts);
    lines.retain_mut(|line| {
        line.left -= session.elapsed();
        line.left > 0.0 && !session.is_new() && field.actors.by_id(line.who).is_some()
    });
    for event in session.events() {
        let line = match *event {
            Event::Announced { who, words } => Line { who, words, is_plan: true, left: PLAN_SECONDS },
            Event::Said { who, words } => Line { who, words, is_plan: false, left: BARK_SECONDS },
            _ => continue,
        };
        let Some(speaker) = field.actors.by_id(line.who) else { continue };
        if line.is_plan && speaker.pos.distance(eye.focus) < EARSHOT {
            lines.retain(|other| other.who != line.who);
            lines.insert(0, line);
            lines.truncate(MOST);
        } else if lines.len() < MOST
            && eye.shows_actor(speaker, 0.0, field)
            && lines.iter().all(|other| other.who != line.who)
            && !(shows_thoughts && field.enemies.mind(line.who).is_some())
        {
            lines.push(line);
        }
    }
    for line in lines.iter() {
        let Some(at) =
            field.actors.by_id(line.who).and_then(|actor| above(actor, ABOVE_HEAD, &session, &eye))
        else {
            continue;
        };
        let caption = Caption::new(at, words.say(&Phrase::bark(line.words)), Some(line.who));
        pins.captions.push(if line.is_plan {
            Caption { colour: INK, backing: GOLD, ..caption }
        } else {
            caption
        });
    }
    let is_silent = |actor: &&Actor| {
        shows_thoughts && eye.shows_actor(actor, 0.0, field) && lines.iter().all(|line| line.who != actor.id)
    };
    pins.captions.extend(field.actors.iter().filter(is_silent).filter_map(|actor| {
        let phrase = words.say(&Phrase::thought(field.enemies.mind(actor.id)?.phrase()));
        // In its kind's colour, since a crowd may push it some way off.
        let colour = LinearRgba::from_vec3(art.figure(actor.kind)?.accent.lerp(Vec3::ONE, 0.25)).into();
        Some(Caption { colour, ..Caption::new(above(actor, 1.0, &session, &eye)?, phrase, Some(actor.id)) })
    }));
}

fn name_the_ghost(
    mut named_for: Local<f32>,
    (session, eye, words): (Res<Session>, Res<Eye>, Res<Words>),
    mut pins: ResMut<Pins>,
) {
    *named_for = if session.is_new() { 0.0 } else { *named_for };
    let field = session.field();
    let Some(player) = field.player().filter(|it| it.alive() && *named_for < GHOST_NAMED_FOR) else { return };
    let is_plain = |pos: &Vec3| pos.distance(player.pos) > GHOST_NAMED_FROM && eye.sees(*pos, 0.0);
    let place = field.enemies.ghost(player.id).map(|ghost| ghost.pos).filter(is_plain);
    if let Some(at) = place.and_then(|pos| eye.project(pos + Vec3::Y * (player.height + 1.0))) {
        *named_for += session.elapsed();
        pins.captions.push(Caption::new(at, words.get("hud-ghost"), None));
    }
}

/// The labels of the debug layers.
fn notes(notes: Res<Notes>, eye: Res<Eye>, mut pins: ResMut<Pins>) {
    let in_view = notes.0.iter().filter(|(place, _)| eye.sees(*place, 0.0));
    pins.captions.extend(
        in_view.filter_map(|(place, text)| Some(Caption::new(eye.project(*place)?, text.clone(), None))),
    );
}
