//! Moves through a menu's buttons by keys or gamepad, and shows which one is under a finger.

use bevy::prelude::*;

use super::{ACCENT, PAPER, SLATE};
use crate::input::{Device, Fingers, MenuMove, Reading, Tappable};
use crate::shared::{Action, Phase, Screen, Setting, Tab};

pub fn plugin(app: &mut App) {
    app.init_resource::<Focus>();
    app.add_systems(PreUpdate, navigate.in_set(Phase::Read).after(Reading));
    app.add_systems(Update, highlight.after(Phase::Report));
}

/// A menu's button, and how it looks when left alone.
#[derive(Component)]
pub struct Resting {
    pub lit: bool,
}

/// Where on the screen the chosen button is. A place outlasts the page being laid out again.
#[derive(Resource, Default)]
struct Focus {
    place: Option<Vec2>,
    /// Turning a page keeps the place, and any other change of screen forgets it.
    screen: Option<(std::mem::Discriminant<Screen>, Option<Tab>)>,
}

type Buttons<'w, 's> = Query<'w, 's, (&'static Tappable, &'static Resting, &'static UiGlobalTransform)>;

impl Focus {
    /// The button nearest to the place; with no place yet, the lit one or else the first after Back.
    fn button(&self, buttons: &Buttons) -> Option<(Action, Vec2)> {
        let rank = |(button, resting, at): &(&Tappable, &Resting, &UiGlobalTransform)| match self.place {
            Some(place) => (false, false, place.distance(at.translation) as u32, 0),
            None => {
                let aside = matches!(
                    button.0,
                    Action::Back | Action::Adjust(Setting::Difficulty, _) | Action::Open(Screen::GiveUp)
                );
                (!resting.lit, aside, at.translation.y as u32, at.translation.x as u32)
            }
        };
        buttons.iter().min_by_key(rank).map(|(button, _, at)| (button.0, at.translation))
    }
}

fn navigate(
    mut moves: MessageReader<MenuMove>,
    buttons: Buttons,
    screen: Res<State<Screen>>,
    mut focus: ResMut<Focus>,
    mut actions: MessageWriter<Action>,
) {
    let tab = if let Screen::Settings(tab) = **screen { Some(tab) } else { None };
    let kind = Some((std::mem::discriminant(&**screen), tab));
    if focus.screen != kind {
        *focus = Focus { place: None, screen: kind };
    }
    for step in moves.read() {
        let Some((action, from)) = focus.button(&buttons) else { continue };
        focus.place = Some(match *step {
            MenuMove::Choose => {
                actions.write(action);
                from
            }
            MenuMove::Toward(way) if let (Action::Slide(setting), 0.0) = (action, way.y) => {
                actions.write(Action::Adjust(setting, way.x as i8));
                from
            }
            MenuMove::Toward(way) => {
                let ahead =
                    buttons.iter().map(|(.., at)| at.translation).filter(|&at| (at - from).dot(way) > 4.0);
                // Sideways, the same row always wins, however far along it the next button is.
                let aside = if way.y == 0.0 { 100.0 } else { 2.5 };
                let cost = |at: Vec2| (at - from).dot(way) + aside * (at - from).perp_dot(way).abs();
                // Of two that are as near, the left one.
                ahead.min_by_key(|&at| (cost(at) + at.x / 20.0) as u32).unwrap_or(from)
            }
        });
    }
}

fn highlight(
    buttons: Buttons,
    mut looks: Query<(&Tappable, &Resting, &UiGlobalTransform, &mut BackgroundColor, &mut Outline)>,
    (focus, fingers, device): (Res<Focus>, Res<Fingers>, Res<Device>),
) {
    let focused = focus.button(&buttons).filter(|_| *device != Device::Touch);
    for (&Tappable(action), resting, at, mut background, mut outline) in &mut looks {
        let lighter =
            if fingers.presses(action) { 0.15 } else { 0.05 * f32::from(fingers.hovered == Some(action)) };
        background.set_if_neq(BackgroundColor(if resting.lit { ACCENT } else { SLATE }.lighter(lighter)));
        let color = if focused == Some((action, at.translation)) { PAPER } else { Color::NONE };
        outline.set_if_neq(Outline { color, ..*outline });
    }
}
