//! Signs for the sounds whose source cannot be seen, for a player who does not hear them.
//!
//! The other sounds that matter have signs for everybody: wind-ups, hits, low health, plans and the radio.

use bevy::prelude::*;
use breakwater_core::level::Kind;

use super::PAPER;
use super::icons::Icon;
use super::pins::{Pin, Pins};
use super::pointers::Edge;
use crate::session::Session;
use crate::shared::{Phase, Saves, Screen};
use crate::sim::{ActorId, Event, Field};
use crate::synth::hear;
use crate::view::clarity;

/// Seconds for which a sign stays, and in the last of which it fades.
const LIFE: (f32, f32) = (1.1, 0.4);
/// A sound that reaches the player at less than this share of its strength is lost among the rest.
const AUDIBLE: f32 = 0.25;
/// Sounds share a sign if the cosine between their directions is above this.
const SAME_WAY: f32 = 0.96;
/// Logical pixels across the sign of the faintest sound and of the loudest, and within the edge's arrows, which
/// clears the top of the HUD.
const SIZES: (f32, f32) = (22.0, 36.0);
const INSIDE_ARROWS: f32 = 52.0;

pub fn plugin(app: &mut App) {
    let is_wanted = |saves: Res<Saves>| {
        let settings = &saves.settings;
        settings.sound_signs || settings.master_volume * settings.effects_volume == 0.0
    };
    app.add_systems(Update, show.in_set(Phase::Report).run_if(in_state(Screen::Playing)).run_if(is_wanted));
}

struct Sign {
    icon: Icon,
    source: Vec3,
    /// Seconds.
    left: f32,
}

/// Its sign, its place, and whether fog hides whoever made it.
fn sound_of(event: &Event, field: &Field) -> Option<(Icon, Vec3, bool)> {
    let made_by = |icon, who: ActorId| {
        let maker = field.actors.by_id(who).filter(|it| it.kind != Kind::Player)?;
        Some((icon, maker.pos, clarity(maker, field) <= 0.0))
    };
    let is_foe =
        |who| field.actors.by_id(who).zip(field.player()).is_some_and(|(it, me)| it.opposes(me.team));
    match *event {
        Event::Step { who, .. } if is_foe(who) => made_by(Icon::Steps, who),
        Event::Shot { by, .. } => made_by(Icon::Bang, by),
        Event::Said { who, .. } | Event::Announced { who, .. } => made_by(Icon::Voice, who),
        Event::Blast { pos, .. } | Event::Crash { pos, .. } => Some((Icon::Bang, pos, false)),
        Event::DoorOpened { pos } | Event::Beep { pos, .. } => Some((Icon::Speaker, pos, false)),
        _ => None,
    }
}

fn show(mut signs: Local<Vec<Sign>>, session: Res<Session>, edge: Edge, mut pins: ResMut<Pins>) {
    let ear = edge.eye.focus;
    let (loudness, way) =
        (|source| hear(ear, source).0, |source: Vec3| (source - ear).xz().normalize_or_zero());
    signs.retain_mut(|sign| {
        sign.left -= session.elapsed();
        sign.left > 0.0 && !session.is_new()
    });
    for (icon, source, is_in_fog) in session.events().iter().filter_map(|it| sound_of(it, session.field())) {
        if loudness(source) < AUDIBLE || !is_in_fog && edge.on_screen(source).is_some() {
            continue;
        }
        let sign = Sign { icon, source, left: LIFE.0 };
        match signs.iter_mut().find(|other| way(other.source).dot(way(source)) > SAME_WAY) {
            // Steps are the commonest, and would hide all else.
            Some(other) if icon == Icon::Steps && other.icon != Icon::Steps => {}
            Some(other) => *other = sign,
            None => signs.push(sign),
        }
    }
    pins.icons.extend(signs.iter().map(|sign| {
        let at = edge
            .on_screen(sign.source + Vec3::Y)
            .unwrap_or_else(|| edge.toward(sign.source, INSIDE_ARROWS).0);
        let colour = PAPER.with_alpha((sign.left / LIFE.1).min(1.0));
        Pin::new(sign.icon, at, colour, SIZES.0.lerp(SIZES.1, loudness(sign.source)))
    }));
}
