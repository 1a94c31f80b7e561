//! Label placement: words that belong to a place are put near it, and never over each other, the HUD or
//! the player.

use std::borrow::Cow;
use std::collections::BTreeMap;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use super::icons::Icon;
use super::pins::Pin;
use super::{INK, PAPER, SMALL};
use crate::input::area_of;
use crate::platform::SafeArea;
use crate::session::Session;
use crate::shared::Saves;
use crate::sim::ActorId;
use crate::view::Eye;

/// A little more than the mean width of a letter and the height of a line, in multiples of the type size.
const LETTER: Vec2 = Vec2::new(0.58, 1.25);
/// How many times wider a Cyrillic letter is.
const CYRILLIC: f32 = 1.12;
/// Logical pixels round the words: the bubble's padding, and a gap.
const PADDING: Vec2 = Vec2::new(18.0, 6.0);
/// Logical pixels round the player's chest that stay clear.
const ROUND_PLAYER: Vec2 = Vec2::new(44.0, 56.0);
/// The same round any other character's.
const BODY: Vec2 = Vec2::new(24.0, 26.0);
/// Logical pixels across the square that holds a tail.
const TAIL: f32 = 30.0;
/// The places that are tried, nearest first, in halves of the caption's width and in its heights.
const SHIFTS: [(f32, f32); 28] = [
    (0.0, 0.0),
    (0.0, -1.0),
    (-0.9, 0.0),
    (0.9, 0.0),
    (-1.3, 1.3),
    (1.3, 1.3),
    (0.0, 3.2),
    (0.0, -2.0),
    (-0.9, -1.0),
    (0.9, -1.0),
    (-1.3, 2.4),
    (1.3, 2.4),
    (0.0, 4.2),
    // For a crowd, above all one at the picture's edge, where half of the nearer places are lost.
    (-2.1, 0.0),
    (2.1, 0.0),
    (-2.1, -1.0),
    (2.1, -1.0),
    (-2.4, 1.3),
    (2.4, 1.3),
    (-0.9, -2.0),
    (0.9, -2.0),
    (-2.4, 2.4),
    (2.4, 2.4),
    (-1.3, 3.5),
    (1.3, 3.5),
    (0.0, -3.0),
    (-1.3, 4.6),
    (1.3, 4.6),
];

/// A part of the HUD that no caption may cover.
#[derive(Component)]
pub struct KeepClear;

pub struct Caption {
    /// The point that it stands above, in logical pixels; once arranged, its middle.
    pub at: Vec2,
    pub words: Cow<'static, str>,
    pub colour: Color,
    pub backing: Color,
    /// Whose words they are. They keep their place from frame to frame while that stays free.
    pub speaker: Option<ActorId>,
}

impl Caption {
    pub fn new(at: Vec2, words: impl Into<Cow<'static, str>>, speaker: Option<ActorId>) -> Self {
        Self { at, words: words.into(), colour: PAPER, backing: INK.with_alpha(0.85), speaker }
    }

    fn size(&self, text_size: f32) -> Vec2 {
        let letters = |line: &str| line.chars().map(|it| if it < 'Ѐ' { 1.0 } else { CYRILLIC }).sum::<f32>();
        Vec2::new(self.words.lines().map(letters).fold(0.0, f32::max), self.words.lines().count() as f32)
            * LETTER
            * SMALL
            * text_size
            + PADDING
    }
}

#[derive(SystemParam)]
pub struct CaptionLayout<'w, 's> {
    window: Single<'w, 's, &'static Window, With<PrimaryWindow>>,
    safe: Res<'w, SafeArea>,
    scale: Res<'w, UiScale>,
    saves: Res<'w, Saves>,
    eye: Res<'w, Eye>,
    panels: Query<'w, 's, (&'static ComputedNode, &'static UiGlobalTransform), With<KeepClear>>,
    session: Res<'w, Session>,
    taken: Local<'s, Vec<Rect>>,
    /// The other characters, which are covered only if there is no other place.
    bodies: Local<'s, Vec<Rect>>,
    /// Which of the shifts each speaker's words had last.
    kept: Local<'s, BTreeMap<ActorId, usize>>,
}

impl CaptionLayout<'_, '_> {
    /// Moves each caption to the first free place, and drops those that have none. Each speaker's gets a tail,
    /// which is added to `icons`.
    pub fn arrange(&mut self, captions: &mut Vec<Caption>, icons: &mut Vec<Pin>) {
        if captions.is_empty() {
            return;
        }
        let Self { window, safe, scale, saves, eye, panels, session, taken, bodies, kept } = self;
        let frame =
            Rect::new(safe.left, safe.top, window.width() - safe.right, window.height() - safe.bottom);
        taken.clear();
        taken.extend(
            eye.project(eye.focus + Vec3::Y)
                .map(|chest| Rect::from_center_size(chest, ROUND_PLAYER * scale.0)),
        );
        taken.extend(panels.iter().map(|(node, transform)| area_of(node, transform, window)));
        bodies.clear();
        let chests = session.field().actors.iter().filter_map(|actor| eye.project(actor.chest()));
        bodies.extend(chests.map(|chest| Rect::from_center_size(chest, BODY * scale.0)));
        kept.retain(|&id, _| captions.iter().any(|caption| caption.speaker == Some(id)));
        captions.retain_mut(|caption| {
            let size = caption.size(saves.settings.text_size) * scale.0;
            let area = |shift: usize| {
                let middle =
                    caption.at + (Vec2::from(SHIFTS[shift]) * Vec2::new(0.5, 1.0) - Vec2::Y * 0.5) * size;
                Rect::from_center_size(middle.min(frame.max - size / 2.0).max(frame.min + size / 2.0), size)
            };
            // Its own place is best; failing that, the one that it had.
            let last = caption.speaker.and_then(|id| kept.get(&id).copied());
            let is_clear =
                |shift: usize, of: &[Rect]| of.iter().all(|other| other.intersect(area(shift)).is_empty());
            let shifts = [0].into_iter().chain(last).chain(1..SHIFTS.len());
            let mut free = shifts.filter(|&shift| is_clear(shift, taken));
            let best = free.clone().find(|&shift| is_clear(shift, bodies)).or_else(|| free.next());
            let Some(shift) = best else { return false };
            kept.extend(caption.speaker.map(|id| (id, shift)));
            let placed = *taken.push_mut(area(shift));
            let speaker = caption.speaker.and_then(|id| session.field().actors.by_id(id));
            let head = speaker.and_then(|actor| eye.project(session.place(actor) + Vec3::Y * actor.height));
            icons.extend(head.and_then(|head| tail(placed, head, caption.backing)));
            caption.at = placed.center();
            true
        });
    }
}

/// A point on the side of a bubble that is nearest to `head`, toward it.
fn tail(bubble: Rect, head: Vec2, colour: Color) -> Option<Pin> {
    // The room that is kept for a bubble is a little more than it takes, and its ends are round.
    let core = Rect::from_center_size(bubble.center(), bubble.size() * Vec2::new(0.7, 0.5));
    let at = head.max(core.min).min(core.max);
    Some(Pin { toward: (head - at).try_normalize()?, ..Pin::new(Icon::Tail, at, colour, TAIL) })
}
