//! Where the dash and throw buttons stand under the thumb, and how the player moves them.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use super::{MARGIN, TARGET};
use crate::input::{Feel, Fingers, MoveButton};
use crate::platform::SafeArea;
use crate::shared::{Action, Phase, Saves, Screen};
use crate::store::Settings;

/// Logical pixels across a button, at the usual size.
const SIZE: f32 = 58.0;
/// Logical pixels between a button and the resting stick.
pub(super) const GAP: f32 = 24.0;
/// Logical pixels at the top that are left to the weapon and the pause.
const TOP: f32 = TARGET + 10.0;
/// Each with its name in the settings file.
const BUTTONS: [(MoveButton, &str); 2] = [(MoveButton::Dash, "dash"), (MoveButton::Throw, "throw")];

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, arrange.in_set(Phase::Act));
}

/// Places are in the UI's pixels, inward and upward from the corner of the aiming thumb.
#[derive(SystemParam)]
pub(super) struct ButtonLayout<'w, 's> {
    window: Single<'w, 's, &'static Window, With<PrimaryWindow>>,
    safe: Res<'w, SafeArea>,
    scale: Res<'w, UiScale>,
    feel: Res<'w, Feel>,
}

impl ButtonLayout<'_, '_> {
    pub fn area(&self, button: MoveButton, settings: &Settings) -> Rect {
        let chosen = self.chosen(settings);
        // On a smaller screen or at a larger size, the chosen places may no longer do.
        let areas = if overlap(chosen) { self.usual(settings) } else { chosen };
        areas[usize::from(button == MoveButton::Throw)]
    }

    /// Round the aiming stick: the dash beside it, and the throw above, with room to drag.
    fn usual(&self, settings: &Settings) -> [Rect; 2] {
        let stick = 2.0 * self.feel.stick_radius * settings.stick_size / self.scale.0 + GAP;
        let corners = [Vec2::new(stick + GAP / 2.0, 4.0), Vec2::new(stick / 3.0, stick + GAP / 2.0)];
        corners.map(|corner| square(corner.min(self.travel(settings)), settings))
    }

    fn chosen(&self, settings: &Settings) -> [Rect; 2] {
        let usual = self.usual(settings);
        std::array::from_fn(|index| match settings.button_places.get(BUTTONS[index].1) {
            Some(&shares) => square(Vec2::from(shares) * self.travel(settings), settings),
            None => usual[index],
        })
    }

    /// The safe area less its margin, in the window's pixels over the UI's scale.
    fn room(&self) -> Rect {
        let far = self.window.size() - Vec2::new(self.safe.right, self.safe.bottom);
        Rect::from_corners(Vec2::new(self.safe.left, self.safe.top) / self.scale.0, far / self.scale.0)
            .inflate(-MARGIN)
    }

    /// How far a button can go each way.
    fn travel(&self, settings: &Settings) -> Vec2 {
        (self.room().size() - Vec2::Y * TOP - SIZE * settings.button_size).max(Vec2::ONE)
    }

    /// The shares of its travel that put a button under a finger.
    fn shares_at(&self, finger: Vec2, settings: &Settings) -> Vec2 {
        let (at, room) = (finger / self.scale.0, self.room());
        let inward = if settings.left_handed { at.x - room.min.x } else { room.max.x - at.x };
        let corner = Vec2::new(inward, room.max.y - at.y) - SIZE * settings.button_size / 2.0;
        (corner / self.travel(settings)).clamp(Vec2::ZERO, Vec2::ONE)
    }
}

fn square(corner: Vec2, settings: &Settings) -> Rect {
    Rect::from_corners(corner, corner + SIZE * settings.button_size)
}

fn overlap([a, b]: [Rect; 2]) -> bool {
    !a.intersect(b).is_empty()
}

fn arrange(
    mut actions: MessageReader<Action>,
    (fingers, screen): (Res<Fingers>, Res<State<Screen>>),
    layout: ButtonLayout,
    mut saves: ResMut<Saves>,
) {
    let resets = actions.read().filter(|&&action| action == Action::ResetControls).count() > 0;
    if **screen != Screen::Arrange {
        return;
    }
    if resets {
        saves.settings.button_places.clear();
        saves.save();
    }
    for (button, name) in BUTTONS {
        let Some((finger, has_lifted)) = fingers.on_move(button) else { continue };
        let mut moved = saves.settings.clone();
        moved.button_places.insert(name.to_owned(), layout.shares_at(finger, &moved).into());
        if !overlap(layout.chosen(&moved)) {
            saves.settings = moved;
        }
        if has_lifted {
            saves.save();
        }
    }
}
