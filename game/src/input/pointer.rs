//! Fingers and the mouse. Each belongs to the control on which it came down, until it lifts.

use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use super::{Device, MoveButton, Reading, Stick};
use crate::platform::Presence;
use crate::shared::{Action, Flags, Saves, Screen};

/// The mouse is one more finger in menus, and on the sticks with `--touch`.
const MOUSE: u64 = u64::MAX;

pub fn plugin(app: &mut App) {
    app.init_resource::<Fingers>().add_systems(PreUpdate, route.in_set(Reading));
}

/// A UI node that performs an action when it is tapped or clicked.
#[derive(Component, Clone, Copy, Debug)]
pub struct Tappable(pub Action);

/// What each finger that is down is holding.
#[derive(Resource, Default)]
pub struct Fingers {
    held: Vec<Finger>,
    /// In this frame.
    lifted: Vec<Finger>,
    /// The button under the mouse.
    pub hovered: Option<Action>,
}

pub(super) struct Finger {
    id: u64,
    pub owner: Owner,
    /// Whether it came down in this frame.
    pub is_new: bool,
    /// Where it came down, in logical pixels, and when, in real seconds.
    pub start: Vec2,
    pub since: f32,
    pub at: Vec2,
    /// The farthest that it has been from its start.
    pub strayed: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owner {
    Stick(Stick),
    Move(MoveButton),
    Button(Action),
}

impl Fingers {
    pub fn presses(&self, action: Action) -> bool {
        self.held.iter().any(|finger| finger.owner == Owner::Button(action))
    }

    /// Where the finger on a button is, and whether it has just lifted.
    pub fn on_button(&self, action: Action) -> Option<(Vec2, bool)> {
        self.whereabouts(Owner::Button(action))
    }

    /// The same for the dash or throw button.
    pub fn on_move(&self, button: MoveButton) -> Option<(Vec2, bool)> {
        self.whereabouts(Owner::Move(button))
    }

    fn whereabouts(&self, owner: Owner) -> Option<(Vec2, bool)> {
        self.all()
            .find(|(finger, _)| finger.owner == owner)
            .map(|(finger, has_lifted)| (finger.at, has_lifted))
    }

    pub(super) fn on(&self, stick: Stick) -> Option<&Finger> {
        self.held.iter().find(|finger| finger.owner == Owner::Stick(stick))
    }

    /// Each that is down or has lifted in this frame, and whether it has lifted.
    pub(super) fn all(&self) -> impl Iterator<Item = (&Finger, bool)> {
        self.held.iter().map(|finger| (finger, false)).chain(self.lifted.iter().map(|finger| (finger, true)))
    }

    /// Follows one finger's news. `under` is the control at that place. Returns the action of a tap that it
    /// completes.
    fn update(
        &mut self,
        (id, phase, at): (u64, TouchPhase, Vec2),
        under: Option<Owner>,
        now: f32,
    ) -> Option<Action> {
        let known = self.held.iter().position(|finger| finger.id == id);
        if let Some(finger) = known.map(|index| &mut self.held[index]) {
            (finger.at, finger.strayed) = (at, finger.strayed.max(at.distance(finger.start)));
        }
        if phase == TouchPhase::Moved {
            return None;
        }
        let lifted = known.map(|index| self.held.remove(index)).filter(|_| phase == TouchPhase::Ended);
        let is_free = |owner: &Owner| {
            matches!(owner, Owner::Button(_)) || self.held.iter().all(|it| it.owner != *owner)
        };
        if let Some(owner) = under.filter(|owner| phase == TouchPhase::Started && is_free(owner)) {
            self.held.push(Finger { id, owner, is_new: true, start: at, since: now, at, strayed: 0.0 });
        }
        match self.lifted.push_mut(lifted?).owner {
            Owner::Button(action) if under == Some(Owner::Button(action)) => Some(action),
            _ => None,
        }
    }
}

/// A node's place in the window, in logical pixels.
pub fn area_of(node: &ComputedNode, transform: &UiGlobalTransform, window: &Window) -> Rect {
    Rect::from_center_size(transform.translation / window.scale_factor(), node.size() / window.scale_factor())
}

/// Every control of the UI that a finger can come down on.
type Buttons<'w, 's, 'a> =
    Query<'w, 's, (AnyOf<(&'a Tappable, &'a MoveButton)>, &'a ComputedNode, &'a UiGlobalTransform)>;

pub(super) fn route(
    (mut touches, mouse): (MessageReader<TouchInput>, Res<ButtonInput<MouseButton>>),
    window: Single<&Window, With<PrimaryWindow>>,
    buttons: Buttons,
    (screen, saves, flags, presence): (Res<State<Screen>>, Res<Saves>, Res<Flags>, Res<Presence>),
    (mut fingers, mut device, time): (ResMut<Fingers>, ResMut<Device>, Res<Time<Real>>),
    mut actions: MessageWriter<Action>,
) {
    let playing = **screen == Screen::Playing;
    let keeps_all = playing || **screen == Screen::Arrange;
    // A finger that lifts while the game is away is never reported.
    fingers
        .held
        .retain(|finger| presence.is_here() && (keeps_all || matches!(finger.owner, Owner::Button(_))));
    fingers.held.iter_mut().for_each(|finger| finger.is_new = false);
    fingers.lifted.clear();
    let button_at = |at: Vec2| {
        let mut shown = buttons.iter().filter(|(_, node, _)| !node.is_empty());
        shown.find(|(_, node, transform)| area_of(node, transform, &window).contains(at)).and_then(
            |((tappable, button), ..)| {
                tappable.map(|it| Owner::Button(it.0)).or(button.copied().map(Owner::Move))
            },
        )
    };
    let mut news: Vec<_> = touches.read().map(|touch| (touch.id, touch.phase, touch.position)).collect();
    if news.iter().any(|&(_, phase, _)| phase == TouchPhase::Started) {
        device.set_if_neq(Device::Touch);
    }
    let cursor = window.cursor_position().filter(|_| flags.touch || !playing);
    fingers.hovered = match cursor.and_then(button_at) {
        Some(Owner::Button(action)) => Some(action),
        _ => None,
    };
    let pressed = mouse.just_pressed(MouseButton::Left);
    // In a long frame the button may come up and go down again, and is then still held.
    let released = mouse.just_released(MouseButton::Left) && !mouse.pressed(MouseButton::Left);
    news.extend(cursor.map(|at| (MOUSE, if pressed { TouchPhase::Started } else { TouchPhase::Moved }, at)));
    news.extend(released.then(|| {
        cursor.map_or((MOUSE, TouchPhase::Canceled, Vec2::ZERO), |at| (MOUSE, TouchPhase::Ended, at))
    }));

    for (id, phase, at) in news {
        let stick = playing.then(|| Stick::on_side(at.x < window.width() / 2.0, &saves.settings));
        actions.write_batch(fingers.update(
            (id, phase, at),
            button_at(at).or(stick.map(Owner::Stick)),
            time.elapsed_secs(),
        ));
    }
}
