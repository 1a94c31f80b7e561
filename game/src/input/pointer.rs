//! Fingers and the mouse. Each belongs to the control on which it came down, until it lifts.

use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use super::{Device, Reading, Stick};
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
    /// The button under the mouse.
    pub hovered: Option<Action>,
}

pub(super) struct Finger {
    id: u64,
    owner: Owner,
    /// Where it came down, until its stick has been told.
    pub came_down_at: Option<Vec2>,
    /// In logical pixels.
    pub at: Vec2,
}

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Stick(Stick),
    Button(Action),
}

impl Fingers {
    pub fn presses(&self, action: Action) -> bool {
        self.held.iter().any(|finger| finger.owner == Owner::Button(action))
    }

    pub(super) fn on(&mut self, stick: Stick) -> Option<&mut Finger> {
        self.held.iter_mut().find(|finger| finger.owner == Owner::Stick(stick))
    }

    /// Follows one finger's news. Returns the action of a tap that it completes.
    fn update(
        &mut self,
        (id, phase, at): (u64, TouchPhase, Vec2),
        button: Option<Action>,
        stick: Option<Stick>,
    ) -> Option<Action> {
        let known = self.held.iter().position(|finger| finger.id == id);
        if phase == TouchPhase::Moved {
            self.held[known?].at = at;
            return None;
        }
        let lifted = known.map(|index| self.held.remove(index).owner);
        if phase == TouchPhase::Started {
            let free_stick = stick.filter(|&stick| self.on(stick).is_none());
            let owner = button.map(Owner::Button).or(free_stick.map(Owner::Stick))?;
            self.held.push(Finger { id, owner, came_down_at: Some(at), at });
        }
        button.filter(|&action| phase == TouchPhase::Ended && lifted == Some(Owner::Button(action)))
    }
}

/// A node's place in the window, in logical pixels.
pub fn area_of(node: &ComputedNode, transform: &UiGlobalTransform, window: &Window) -> Rect {
    Rect::from_center_size(transform.translation / window.scale_factor(), node.size() / window.scale_factor())
}

pub(super) fn route(
    (mut touches, mouse): (MessageReader<TouchInput>, Res<ButtonInput<MouseButton>>),
    window: Single<&Window, With<PrimaryWindow>>,
    buttons: Query<(&Tappable, &ComputedNode, &UiGlobalTransform, &InheritedVisibility)>,
    (screen, saves, flags, presence): (Res<State<Screen>>, Res<Saves>, Res<Flags>, Res<Presence>),
    (mut fingers, mut device): (ResMut<Fingers>, ResMut<Device>),
    mut actions: MessageWriter<Action>,
) {
    let playing = **screen == Screen::Playing;
    // A finger that lifts while the game is away is never reported.
    fingers.held.retain(|finger| presence.is_here() && (playing || matches!(finger.owner, Owner::Button(_))));
    let button_at = |at: Vec2| {
        let mut shown = buttons.iter().filter(|(_, node, _, visible)| visible.get() && !node.is_empty());
        shown
            .find(|(_, node, transform, _)| area_of(node, transform, &window).contains(at))
            .map(|(button, ..)| button.0)
    };
    let mut news: Vec<_> = touches.read().map(|touch| (touch.id, touch.phase, touch.position)).collect();
    if news.iter().any(|&(_, phase, _)| phase == TouchPhase::Started) {
        device.set_if_neq(Device::Touch);
    }
    let cursor = window.cursor_position().filter(|_| flags.touch || !playing);
    fingers.hovered = cursor.and_then(button_at);
    let pressed = mouse.just_pressed(MouseButton::Left);
    // In a long frame the button may come up and go down again, and is then still held.
    let released = mouse.just_released(MouseButton::Left) && !mouse.pressed(MouseButton::Left);
    news.extend(cursor.map(|at| (MOUSE, if pressed { TouchPhase::Started } else { TouchPhase::Moved }, at)));
    news.extend(released.then(|| {
        cursor.map_or((MOUSE, TouchPhase::Canceled, Vec2::ZERO), |at| (MOUSE, TouchPhase::Ended, at))
    }));

    for (id, phase, at) in news {
        let stick = playing.then(|| Stick::on_side(at.x < window.width() / 2.0, &saves.settings));
        actions.write_batch(fingers.update((id, phase, at), button_at(at), stick));
    }
}
