//! What each menu holds, as plain data. `menu` lays it out.

mod briefing;
mod choose;
mod credits;
mod expedition;
mod matches;
mod options;
mod own_levels;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use breakwater_core::level::Medal;

use super::catalogue::Catalogue;
use super::coasts::Coasts;
use super::icons::Icon;
use super::own_cards::OwnCards;
use crate::input::{Feel, Labels, Rebinding};
use crate::platform::{Graphics, RunLog};
use crate::session::{Campaign, ExpeditionDesk, OwnLevels, Results, Session, Unlocks};
use crate::shared::{Action, Host, Saves, Screen, Setting, Words};
use crate::sim::{Phrase, phrase};
pub use choose::MODES;

const NAME: &str = "BREAKWATER";

/// All that a page may depend on.
#[derive(SystemParam)]
pub struct Facts<'w, 's> {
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
    feel: Res<'w, Feel>,
    labels: Labels<'w>,
    words: Res<'w, Words>,
    host: Res<'w, Host>,
    log: Res<'w, RunLog>,
    window: Single<'w, 's, &'static Window, With<PrimaryWindow>>,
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
    /// The same along the top, with its buttons.
    Toolbar,
    /// A box in the middle.
    #[default]
    Dialog,
}

#[derive(Clone, PartialEq)]
pub enum Entry {
    /// `lit` marks the likeliest choice, or the present one.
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
    /// `share` is how far along its knob is.
    Slider {
        label: String,
        value: String,
        share: f32,
        setting: Setting,
    },
    Switch {
        label: String,
        is_on: bool,
        action: Action,
    },
    /// A command and its key. It is lit while it waits for a new one.
    Binding {
        label: String,
        key: String,
        action: Action,
        lit: bool,
    },
    /// Leads to a page of the settings.
    Topic {
        label: String,
        icon: Icon,
        action: Action,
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

impl Facts<'_, '_> {
    /// The page to show; `None` during play.
    pub fn page(&self) -> Option<Page> {
        if !self.saves.notices.is_empty() && !self.screen.runs_the_match() && **self.screen != Screen::Loading
        {
            let (text, body) =
                (self.lines(&self.saves.notices), vec![self.lit_button("menu-ok", Action::DismissNotice)]);
            return Some(Page {
                title: self.words.get("menu-notice"),
                text: text?,
                body,
                columns: 1,
                ..default()
            });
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
            Screen::Arrange => self.arrange(),
            Screen::Credits(page) => self.credits(page),
            Screen::Licences(page) => self.licences(page),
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
        let copy =
            self.button(if self.log.is_copied { "crash-copied" } else { "crash-copy" }, Action::CopyReport);
        Page {
            title: self.words.get("crash-title"),
            lead: Some(self.words.get("crash-nothing-sent")),
            text: Vec::from_iter(lines).join("\n"),
            body: vec![copy, self.lit_button("menu-close", Action::DismissReport)],
            columns: 2,
            ..default()
        }
    }

    fn say(&self, phrase: Phrase) -> String {
        self.words.say(&phrase)
    }

    /// A line for each, or `None` if there are none.
    fn lines<'a>(&self, phrases: impl IntoIterator<Item = &'a Phrase>) -> Option<String> {
        let lines = phrases.into_iter().map(|phrase| self.words.say(phrase));
        lines.reduce(|above, below| format!("{above}\n{below}"))
    }

    fn button(&self, id: &str, action: Action) -> Entry {
        Entry::Button { label: self.words.get(id), action, lit: false }
    }

    fn lit_button(&self, id: &str, action: Action) -> Entry {
        Entry::Button { label: self.words.get(id), action, lit: true }
    }

    fn control(&self, setting: Setting) -> Entry {
        setting.entry(self.saves.settings.clone(), &self.graphics, &self.feel, &self.words)
    }

    /// Turns from `page` to the others of `count`, which `screen` shows.
    fn pager(&self, page: usize, count: usize, screen: fn(usize) -> Screen) -> Entry {
        let turn = |by: usize| Action::Open(screen((page + by) % count));
        Entry::Stepper {
            label: self.words.get("menu-page"),
            value: self.say(phrase!("menu-page-of", page = page + 1, count = count)),
            less: turn(count - 1),
            more: turn(1),
        }
    }

    fn award(&self, medal: &Medal, is_won: bool) -> Award {
        Award { title: self.words.text(&medal.title), say: self.words.text(&medal.say), is_won }
    }
}
