//! What the HUD says about places: marks over heads, hit markers, and arrows to what is off the screen.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use breakwater_core::level::Kind;

use super::icons::Icon;
use super::pins::{Pin, Pins};
use super::{ALARM, GOLD, PAPER, SEA};
use crate::platform::SafeArea;
use crate::session::Session;
use crate::shared::{Phase, Saves, Screen};
use crate::sim::{Actor, AlertLevel, Blow, Errand, Event};
use crate::view::{Art, Eye};

/// Seconds that each kind of sign lasts.
const HIT: f32 = 0.18;
const HURT: f32 = 0.9;
/// Metres within which an alert enemy off the screen gets an arrow.
const THREAT_RADIUS: f32 = 22.0;
/// Logical pixels from the safe area's edge at which arrows stand.
const MARGIN: Vec2 = Vec2::new(24.0, 22.0);

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (passing_signs, marks, arrows).chain().in_set(Phase::Report).run_if(in_state(Screen::Playing)),
    );
}

enum Sign {
    /// Where the player's shot landed, and whether it killed.
    Hit(Vec3, bool),
    /// The way that a blow on the player came from.
    Hurt(Vec3),
}

fn over_head(actor: &Actor, session: &Session, eye: &Eye) -> Option<Vec2> {
    eye.project(session.place(actor) + Vec3::Y * (actor.height + 1.5))
        .filter(|_| eye.shows_actor(actor, 0.5, session.field()))
}

fn passing_signs(
    mut signs: Local<Vec<(Sign, f32)>>,
    session: Res<Session>,
    eye: Res<Eye>,
    scale: Res<UiScale>,
    mut pins: ResMut<Pins>,
) {
    let (field, player) = (session.field(), session.field().player().map(|player| player.id));
    signs.retain_mut(|(_, left)| {
        *left -= session.elapsed();
        *left > 0.0 && !session.is_new()
    });
    for event in session.events() {
        let sign = match *event {
            Event::Hurt { who, direction, .. } if Some(who) == player => Some((Sign::Hurt(-direction), HURT)),
            Event::Hurt { who, by, blow, .. } if by.is_some() && by == player && blow != Blow::Plate => {
                field.actors.by_id(who).map(|victim| (Sign::Hit(victim.chest(), false), HIT))
            }
            Event::Died { by, pos, .. } if by.is_some() && by == player => {
                Some((Sign::Hit(pos + Vec3::Y, true), 2.0 * HIT))
            }
            _ => None,
        };
        if let Some((Sign::Hurt(from), _)) = sign {
            // Blows from one side share a sign.
            signs.retain(|(other, _)| !matches!(other, Sign::Hurt(earlier) if earlier.dot(from) > 0.7));
        }
        signs.extend(sign);
    }
    for (sign, left) in signs.iter() {
        match *sign {
            Sign::Hit(place, killed) => {
                let (colour, size) = if killed { (GOLD, 26.0) } else { (PAPER, 18.0) };
                pins.icons.extend(eye.project(place).map(|at| Pin::new(Icon::Cross, at, colour, size)));
            }
            Sign::Hurt(from) => {
                let (Some(middle), Some(toward)) =
                    (eye.project(eye.focus + Vec3::Y), from.xz().try_normalize())
                else {
                    continue;
                };
                let pin = Pin::new(
                    Icon::Chevron,
                    middle + toward * 50.0 * scale.0,
                    ALARM.with_alpha((2.0 * left / HURT).min(1.0)),
                    34.0,
                );
                pins.icons.push(Pin { toward: toward.perp(), ..pin });
            }
        }
    }
}

fn marks(session: Res<Session>, eye: Res<Eye>, mut pins: ResMut<Pins>) {
    for actor in session.field().actors.iter().filter(|actor| actor.alive()) {
        let (icon, colour) = match actor.thoughts.mark {
            AlertLevel::None if actor.kind == Kind::Civilian => (Icon::Plus, SEA),
            AlertLevel::None => continue,
            AlertLevel::Suspicious => (Icon::Question, GOLD),
            // In a fight, only those that are about to attack are marked.
            AlertLevel::Alert if actor.thoughts.wind_up > 0.0 => (Icon::Alert, ALARM),
            AlertLevel::Alert => continue,
            AlertLevel::Searching => (Icon::Lens, GOLD),
            AlertLevel::Shaken => (Icon::Star, PAPER),
        };
        pins.icons.extend(
            over_head(actor, &session, &eye)
                .map(|at| Pin::new(icon, at, colour, 20.0 + 10.0 * actor.thoughts.wind_up)),
        );
    }
}

/// The rim of the picture, where what lies beyond it is shown.
#[derive(SystemParam)]
pub(super) struct Edge<'w, 's> {
    pub eye: Res<'w, Eye>,
    window: Single<'w, 's, &'static Window, With<PrimaryWindow>>,
    safe: Res<'w, SafeArea>,
    scale: Res<'w, UiScale>,
}

impl Edge<'_, '_> {
    fn frame(&self) -> Rect {
        Rect::from_corners(
            Vec2::new(self.safe.left, self.safe.top) + MARGIN * self.scale.0,
            self.window.size() - Vec2::new(self.safe.right, self.safe.bottom) - MARGIN * self.scale.0,
        )
    }

    pub fn on_screen(&self, place: Vec3) -> Option<Vec2> {
        self.eye.project(place).filter(|&at| Rect::from_corners(Vec2::ZERO, self.window.size()).contains(at))
    }

    /// The point on the way to `place` that is `inset` logical pixels within the rim, and that way.
    pub fn toward(&self, place: Vec3, inset: f32) -> (Vec2, Vec2) {
        let frame = self.frame().inflate(-inset * self.scale.0);
        let way = (place - self.eye.focus).xz().normalize_or(Vec2::NEG_Y);
        (frame.center() + way * (frame.half_size() / way.abs()).min_element(), way)
    }
}

fn arrows(session: Res<Session>, (art, saves): (Res<Art>, Res<Saves>), edge: Edge, mut pins: ResMut<Pins>) {
    let Some(player) = session.field().player().filter(|player| player.alive()) else { return };
    let at_edge = |place: Vec3, colour, size| {
        let (at, toward) = edge.toward(place, 0.0);
        Pin { toward, ..Pin::new(Icon::Arrow, at, colour, size) }
    };
    let (frame, on_screen) = (edge.frame(), |place| edge.on_screen(place));
    let wave = |rate: f32| if saves.settings.less_motion { 0.0 } else { (session.time() * rate).sin() };

    // Off the screen, an attack is always warned of, however far away it is.
    for threat in session
        .field()
        .actors
        .iter()
        .filter(|actor| actor.opposes(player.team) && on_screen(actor.chest()).is_none())
    {
        if threat.thoughts.wind_up > 0.0 || threat.intent.fire {
            pins.icons.insert(0, at_edge(threat.pos, ALARM, 32.0 + 5.0 * wave(20.0)));
        } else if threat.thoughts.mark == AlertLevel::Alert && threat.pos.distance(player.pos) < THREAT_RADIUS
        {
            // A mark in its kind's colour, since an arrow would seem to say "go this way".
            let colour =
                art.figure(threat.kind).map_or(GOLD, |figure| LinearRgba::from_vec3(figure.accent).into());
            pins.icons.push(Pin::new(Icon::Alert, at_edge(threat.pos, colour, 0.0).at, colour, 22.0));
        }
    }
    let errand = session.game().errand();
    let Some(goal) = errand.place() else { return };
    let bob = Vec2::Y * wave(4.0) * 3.0;
    match on_screen(goal + Vec3::Y * 2.4).filter(|&at| frame.contains(at)) {
        _ if matches!(errand, Errand::Fight(_)) && on_screen(goal).is_some() => {}
        Some(at) => pins.icons.insert(0, Pin::new(Icon::Diamond, at + bob, SEA, 22.0)),
        None => pins.icons.insert(0, at_edge(goal, SEA, 30.0)),
    }
}
