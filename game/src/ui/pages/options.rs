//! The settings.

use bevy::prelude::*;

use super::{Entry, Facts, Layout, Page};
use crate::input::Scheme;
use crate::shared::{Action, Command, Host, Screen, Setting, Tab};
use crate::sim::Language;
use crate::ui::icons::Icon;

const TABS: [(Tab, &str, Icon); 9] = [
    (Tab::Game, "tab-game", Icon::Star),
    (Tab::Sound, "tab-sound", Icon::Speaker),
    (Tab::Picture, "tab-picture", Icon::Screen),
    (Tab::Comfort, "tab-comfort", Icon::Eye),
    (Tab::Sticks, "tab-sticks", Icon::Stick),
    (Tab::Touch, "tab-touch", Icon::Dash),
    (Tab::Language, "tab-language", Icon::Globe),
    (Tab::Gamepad, "tab-gamepad", Icon::Gamepad),
    (Tab::Keys, "tab-keys", Icon::Key),
];

impl Facts<'_, '_> {
    pub(super) fn settings(&self, open: Tab) -> Page {
        use Setting::*;
        let controls = |settings: &[Setting]| -> Vec<Entry> {
            let offered = settings.iter().filter(|&&setting| match setting {
                FullScreen => self.host.owns_its_window(),
                Vibration => !matches!(*self.host, Host::Desktop | Host::DesktopBrowser),
                _ => true,
            });
            offered.map(|&setting| self.control(setting)).collect()
        };
        let arrange = vec![self.button("setting-arrange", Action::Open(Screen::Arrange))];
        let (body, columns, note) = match open {
            Tab::Index => (self.topics(), 3, None),
            Tab::Game => {
                (controls(&[Difficulty, Thoughts, AimAssist, AutoFire, Speed]), 2, Some("note-game"))
            }
            Tab::Sound => (controls(&[Master, Effects, Music, SoundSigns]), 1, Some("note-sound")),
            Tab::Picture => (controls(&[Quality, FrameCap, Overlay, FullScreen]), 2, Some("note-picture")),
            Tab::Comfort => (controls(&[TextSize, Shake, LessFlashing, LessMotion]), 2, None),
            Tab::Sticks => (controls(&[Sensitivity, DeadZone]), 1, Some("note-sticks")),
            Tab::Touch => {
                let (sizes, rest) = (controls(&[StickSize, ButtonSize, StickSide]), controls(&[Vibration]));
                ([sizes, arrange, rest].concat(), 2, Some("note-touch"))
            }
            Tab::Keys => (self.bindings(Scheme::Keyboard, None), 4, Some("note-keys")),
            Tab::Gamepad => (self.bindings(Scheme::Gamepad, Some(SwapSticks)), 2, Some("note-gamepad")),
            Tab::Language => (self.languages(), 2, None),
        };
        let title = TABS.iter().find(|(tab, ..)| *tab == open).map_or("menu-settings", |tab| tab.1);
        let text = note.map(|id| self.words.get(id)).unwrap_or_default();
        Page { layout: Layout::Sheet, title: self.words.get(title), text, body, columns, ..default() }
    }

    fn topics(&self) -> Vec<Entry> {
        let offered = TABS.into_iter().filter(|&(tab, ..)| tab != Tab::Keys || !self.host.is_handheld());
        let topic = |(tab, id, icon)| Entry::Topic {
            label: self.words.get(id),
            icon,
            action: Action::Open(Screen::Settings(tab)),
        };
        offered.map(topic).collect()
    }

    fn bindings(&self, scheme: Scheme, setting: Option<Setting>) -> Vec<Entry> {
        let binding = |command: Command| {
            let lit = self.rebinding.0 == Some(command);
            let key = if lit { self.words.get("setting-press") } else { self.labels.of(command, scheme) };
            Entry::Binding {
                label: self.words.get(title_of(command)),
                key,
                action: Action::Rebind(command),
                lit,
            }
        };
        let rest = setting
            .map(|it| self.control(it))
            .into_iter()
            .chain([self.button("setting-reset", Action::ResetControls)]);
        scheme.commands().map(binding).chain(rest).collect()
    }

    fn languages(&self) -> Vec<Entry> {
        let choice = |language: Language| Entry::Button {
            label: language.name.into(),
            action: Action::Speak(Some(language)),
            lit: language == self.words.language,
        };
        let system = self.button("setting-system-language", Action::Speak(None));
        Language::ALL.map(choice).into_iter().chain([system]).collect()
    }

    pub(super) fn arrange(&self) -> Page {
        let body = vec![
            self.button("setting-reset", Action::ResetControls),
            self.lit_button("setting-done", Action::Back),
        ];
        Page { layout: Layout::Toolbar, text: self.words.get("note-arrange"), body, ..default() }
    }
}

fn title_of(command: Command) -> &'static str {
    match command {
        Command::Up => "command-up",
        Command::Left => "command-left",
        Command::Down => "command-down",
        Command::Right => "command-right",
        Command::Fire => "command-fire",
        Command::Reload => "command-reload",
        Command::NextWeapon => "command-next-weapon",
        Command::PreviousWeapon => "command-previous-weapon",
        Command::SnapShot => "command-snap-shot",
        Command::Sneak => "command-sneak",
        Command::Dash => "command-dash",
        Command::Throw => "command-throw",
    }
}
