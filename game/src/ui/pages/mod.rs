//! What each menu holds, as plain data. `menu` lays it out.

mod briefing;
mod choose;
mod expedition;
mod matches;
mod options;
mod own_levels;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use breakwater_core::level::Medal;

use super::catalogue::Catalogue;
use super::coasts::Coasts;
use super::icons::Icon;
use super::own_cards::OwnCards;
use crate::input::Rebinding;
use crate::platform::{Graphics, RunLog};
use crate::session::{Campaign, ExpeditionDesk, OwnLevels, Results, Session, Unlocks};
use crate::shared::Setting;
use crate::shared::{Action, Host, Saves, Screen};
pub use choose::MODES;

const NAME: &str = "BREAKWATER";

/// All that a page may depend on.
#[derive(SystemParam)]
pub struct Facts<'w> {
    pub screen: Res<'w, State<Screen>>,
    saves: Res<'w, Saves>,
    session: Res<'w, Session>,
    results: Res<'w, Results>,
    campaign: Res<'w, Campaign>,
    unlocks: Res<'w, Unlocks>,
    catalogue: Res<'w, Catalogue>,
    desk: Res<'w, ExpeditionDesk>,
    coasts: Res<'w, Coasts>,
    own: Res<'w, OwnLevels>,
    own_cards: Res<'w, OwnCards>,
    graphics: Res<'w, Graphics>,
    rebinding: Res<'w, Rebinding>,
    host: Res<'w, Host>,
    log: Res<'w, RunLog>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Page {
    pub layout: Layout,
    pub title: String,
    /// Beside the title.
    pub header: Vec<Entry>,
    pub stars: Option<u8>,
    /// In a sheet, it stands beside the medals.
    pub picture: Option<Handle<Image>>,
    pub medals: Vec<Award>,
    /// In a dialog, a line that stands out above the text.
    pub lead: Option<String>,
    /// In a sheet: large digits, and a strip that stands out above the body.
    pub readout: Option<String>,
    pub warning: Option<(Icon, String)>,
    pub text: String,
    pub body: Vec<Entry>,
    pub columns: usize,
}

/// A medal, won or not.
#[derive(Clone, PartialEq)]
pub struct Award {
    pub title: String,
    /// What to do for it.
    pub say: String,
    pub is_won: bool,
}

impl Award {
    fn of(medal: &Medal, is_won: bool) -> Self {
        Self { title: medal.title.clone(), say: medal.say.clone(), is_won }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Layout {
    /// Down the left, beside the live scene.
    Cover,
    /// The whole screen, with a way back.
    Sheet,
    /// The name of the game over a moving bar, hiding all else.
    Splash,
    /// A strip along the bottom of the live scene.
    Subtitles,
    /// A box in the middle.
    #[default]
    Dialog,
}

#[derive(Clone, PartialEq)]
pub enum Entry {
    /// `lit` marks the likeliest choice, or the open tab.
    Button {
        label: String,
        action: Action,
        lit: bool,
    },
    /// A value between two arrows.
    Stepper {
        label: String,
        value: String,
        less: Action,
        more: Action,
    },
    /// With no action it is locked.
    Card {
        title: String,
        caption: String,
        picture: Option<Handle<Image>>,
        stars: Option<u8>,
        action: Option<Action>,
        lit: bool,
    },
    Perk {
        title: String,
        say: String,
        icon: Icon,
        action: Action,
    },
}

fn button(label: impl Into<String>, action: Action) -> Entry {
    Entry::Button { label: label.into(), action, lit: false }
}

fn lit_button(label: impl Into<String>, action: Action) -> Entry {
    Entry::Button { label: label.into(), action, lit: true }
}

impl Facts<'_> {
    /// The page to show; `None` during play.
    pub fn page(&self) -> Option<Page> {
        if let Some(notice) = self
            .saves
            .notice
            .clone()
            .filter(|_| !self.screen.runs_the_match() && **self.screen != Screen::Loading)
        {
            let body = vec![lit_button("OK", Action::DismissNotice)];
            return Some(Page { title: "Please note".into(), text: notice, body, columns: 1, ..default() });
        }
        let is_expedition = self.session.expedition_stage().is_some();
        Some(match **self.screen {
            Screen::Playing => return None,
            Screen::Loading => Page { layout: Layout::Splash, title: NAME.into(), ..default() },
            Screen::Title => {
                self.log.report.as_deref().map_or_else(|| self.title(), |report| self.crash(report))
            }
            Screen::Missions => self.missions(),
            Screen::Briefing(level) => self.briefing(level),
            Screen::Ending => self.ending(),
            Screen::Expeditions => self.expedition(),
            Screen::Code => self.keypad(),
            Screen::GiveUp => self.give_up(),
            Screen::Modes => self.modes(),
            Screen::Levels(mode) => self.levels(mode),
            Screen::OwnLevels(page) => self.own_levels(page),
            Screen::OwnLevel(place) => self.own_level(place),
            Screen::Settings(tab) => self.settings(tab),
            Screen::Credits(page) => self.credits(page),
            Screen::Paused => {
                let run = self.saves.progress.expeditions.run.as_ref().filter(|_| is_expedition);
                run.map_or_else(|| self.paused(), |run| self.paused_expedition(run))
            }
            Screen::Results if is_expedition || self.desk.ended.is_some() => self.expedition(),
            Screen::Results => self.outcome(),
        })
    }

    fn crash(&self, report: &str) -> Page {
        /// Of the report, lines that are shown and letters of each. All of it is copied.
        const SHOWN: (usize, usize) = (3, 110);
        let lines = report.lines().take(SHOWN.0).map(|line| String::from_iter(line.chars().take(SHOWN.1)));
        let copy = button(if self.log.is_copied { "Copied" } else { "Copy the report" }, Action::CopyReport);
        Page {
            title: "The game stopped last time".into(),
            lead: Some("Nothing has been sent.".into()),
            text: Vec::from_iter(lines).join("\n"),
            body: vec![copy, lit_button("Close", Action::DismissReport)],
            columns: 2,
            ..default()
        }
    }

    fn stepper(&self, setting: Setting) -> Entry {
        let (label, value) = setting.describe(&self.saves.settings, &self.graphics);
        Entry::Stepper {
            label: label.into(),
            value,
            less: Action::Adjust(setting, -1),
            more: Action::Adjust(setting, 1),
        }
    }
}
