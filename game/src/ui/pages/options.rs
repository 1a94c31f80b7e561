//! Settings and credits.

use bevy::prelude::*;

use super::{Entry, Facts, Layout, Page, button};
use crate::shared::{Action, Command, Host, Screen, Setting, Tab};

/// Lines of the credits on a page, and letters in a line, at the usual text size.
const CREDITS_PAGE: (f32, f32) = (15.0, 84.0);

impl Facts<'_> {
    pub(super) fn settings(&self, open: Tab) -> Page {
        use Setting::*;
        let on_phone = self.host.is_handheld();
        let tabs = [Tab::Game, Tab::Sound, Tab::Picture, Tab::Touch, Tab::Keys]
            .into_iter()
            .filter(|&tab| !on_phone || tab != Tab::Keys);
        let header = tabs.map(|tab| Entry::Button {
            label: format!("{tab:?}"),
            action: Action::Open(Screen::Settings(tab)),
            lit: tab == open,
        });
        let steppers = |settings: &[Setting]| {
            settings
                .iter()
                .filter(|&&setting| match setting {
                    FullScreen => self.host.owns_its_window(),
                    Vibration => !matches!(*self.host, Host::Desktop | Host::DesktopBrowser),
                    _ => true,
                })
                .map(|&setting| self.stepper(setting))
                .collect()
        };
        let (body, text) = match open {
            Tab::Game => (
                steppers(&[Difficulty, AimAssist, AutoFire, Thoughts, Shake, TextSize]),
                "A new difficulty holds from the next match.",
            ),
            Tab::Sound => (steppers(&[Master, Effects, Music]), ""),
            Tab::Picture => (
                steppers(&[Quality, FrameCap, Overlay, FullScreen]),
                "Low quality at 30 fps is kindest to a battery.",
            ),
            Tab::Touch => (
                steppers(&[StickSize, StickSide, Vibration]),
                "Each stick appears where your thumb comes down. A tap fires at the obvious target.",
            ),
            Tab::Keys => (self.keys(), "The mouse aims, fires and throws. The wheel changes weapon."),
        };
        Page {
            layout: Layout::Sheet,
            header: header.collect(),
            text: text.into(),
            body,
            columns: if open == Tab::Keys { 3 } else { 2 },
            ..default()
        }
    }

    fn keys(&self) -> Vec<Entry> {
        let binding = |command: Command| {
            let lit = self.rebinding.0 == Some(command);
            let key = if lit { "press one".to_owned() } else { command.key_label(&self.saves.settings) };
            Entry::Button {
                label: format!("{}:  {key}", command.title()),
                action: Action::Rebind(command),
                lit,
            }
        };
        Command::ALL.into_iter().map(binding).chain([button("Reset keys", Action::ResetKeys)]).collect()
    }

    pub(super) fn credits(&self, page: usize) -> Page {
        let [rows, letters] =
            [CREDITS_PAGE.0, CREDITS_PAGE.1].map(|count| (count / self.saves.settings.text_size) as usize);
        let lines: Vec<String> = breakwater_assets::text("credits.txt")
            .unwrap_or_default()
            .lines()
            .flat_map(|line| wrapped(line, letters))
            .collect();
        let pages = lines.len().div_ceil(rows).max(1);
        let turn = |by: usize| Action::Open(Screen::Credits((page + by) % pages));
        let pager = Entry::Stepper {
            label: "Page".into(),
            value: format!("{} of {pages}", page + 1),
            less: turn(pages - 1),
            more: turn(1),
        };
        let text = lines.chunks(rows).nth(page).unwrap_or_default().join("\n");
        Page { layout: Layout::Sheet, title: "Credits".into(), header: vec![pager], text, ..default() }
    }
}

fn wrapped(line: &str, letters: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in line.split_whitespace() {
        match lines.last_mut() {
            Some(last) if last.len() + word.len() < letters => last.extend([word, " "]),
            _ => lines.push(format!("{word} ")),
        }
    }
    lines
}
