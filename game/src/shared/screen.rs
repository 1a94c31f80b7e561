//! The screens of the game.

use bevy::prelude::*;
use breakwater_core::level::Mode;

#[derive(States, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Screen {
    Title,
    Missions,
    /// A mission's medals, and what to bring on it.
    Briefing(&'static str),
    /// The expedition that is under way, or the ways to begin one.
    Expeditions,
    /// The keypad for a friend's code.
    Code,
    /// Asks whether an expedition is really to be ended.
    GiveUp,
    Modes,
    /// The levels of a mode.
    Levels(Mode),
    /// The player's own levels by page, and one of them by its place in their list.
    OwnLevels(usize),
    OwnLevel(usize),
    Settings(Tab),
    /// Where the touch buttons are dragged to new places.
    Arrange,
    /// These two by page.
    Credits(usize),
    Licences(usize),
    Loading,
    Playing,
    Paused,
    /// The scene on which a mission ends.
    Ending,
    Results,
}

/// A page of the settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tab {
    /// Leads to the others.
    Index,
    Game,
    Sound,
    Picture,
    Comfort,
    Sticks,
    Touch,
    Keys,
    Gamepad,
    Language,
}

impl Screen {
    pub const OWN_LEVELS_A_PAGE: usize = 4;

    /// Whether the player's match goes on under it.
    pub(crate) fn runs_the_match(self) -> bool {
        matches!(self, Screen::Playing | Screen::Ending)
    }

    /// Where Escape leads.
    pub(crate) fn above(self, in_match: bool) -> Option<Screen> {
        match self {
            Screen::Title | Screen::Loading | Screen::Results => None,
            Screen::Playing => Some(Screen::Paused),
            Screen::Paused => Some(Screen::Playing),
            Screen::Ending => Some(Screen::Results),
            Screen::Briefing(_) => Some(if in_match { Screen::Results } else { Screen::Missions }),
            Screen::GiveUp if in_match => Some(Screen::Results),
            Screen::Code | Screen::GiveUp => Some(Screen::Expeditions),
            Screen::Levels(_) | Screen::OwnLevels(_) => Some(Screen::Modes),
            Screen::OwnLevel(place) => Some(Screen::OwnLevels(place / Self::OWN_LEVELS_A_PAGE)),
            Screen::Settings(tab) if tab != Tab::Index => Some(Screen::Settings(Tab::Index)),
            Screen::Settings(_) if in_match => Some(Screen::Paused),
            Screen::Arrange => Some(Screen::Settings(Tab::Touch)),
            Screen::Licences(_) => Some(Screen::Credits(0)),
            Screen::Missions
            | Screen::Expeditions
            | Screen::Modes
            | Screen::Settings(_)
            | Screen::Credits(_) => Some(Screen::Title),
        }
    }
}
