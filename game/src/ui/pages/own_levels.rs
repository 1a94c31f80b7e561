//! The pages of the player's own levels.

use bevy::prelude::*;

use super::{Entry, Facts, Layout, MODES, Page};
use crate::shared::{Action, Host, Screen};
use crate::ui::own_cards::file_name;

/// The letters of a file's own text that fit a card, and a dialog.
const NAME_LETTERS: usize = 13;
const TITLE_LETTERS: usize = 24;
const TEXT_LETTERS: usize = 260;

fn shortened(text: &str, letters: usize) -> String {
    match text.char_indices().nth(letters) {
        Some(_) => text.chars().take(letters - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

impl Facts<'_, '_> {
    /// The card among the modes. A phone has no way to bring a level in.
    pub(super) fn own_levels_card(&self) -> Option<Entry> {
        (*self.host != Host::Phone || !self.own.list.is_empty()).then(|| Entry::Card {
            title: self.words.get("own-card"),
            caption: self.words.get("own-title"),
            picture: self.own_cards.emblem.clone(),
            stars: None,
            action: Some(Action::Open(Screen::OwnLevels(0))),
            lit: false,
        })
    }

    pub(super) fn own_levels(&self, page: usize) -> Page {
        let card = |(place, level)| {
            let read = self.own_cards.cards.get(&place);
            let card = read.and_then(|card| card.as_ref().ok());
            let name = file_name(level);
            let title = self.words.text(card.map_or(&name, |card| &card.title));
            Entry::Card {
                title: shortened(&title.replace('_', " "), NAME_LETTERS),
                caption: if matches!(read, Some(Err(_))) {
                    self.words.get("own-unreadable")
                } else if let Some(ending) = name.strip_prefix(&title) {
                    ending.to_owned()
                } else {
                    shortened(&name, NAME_LETTERS + 3)
                },
                picture: card.map(|card| card.postcard.clone()),
                stars: None,
                action: Some(Action::Open(Screen::OwnLevel(place))),
                lit: false,
            }
        };
        let columns = Screen::OWN_LEVELS_A_PAGE;
        let pages = self.own.list.len().div_ceil(columns);
        let pager = (pages > 1).then(|| self.pager(page, pages, Screen::OwnLevels));
        let picker = self.host.is_browser().then(|| self.lit_button("own-open", Action::PickLevel));
        let text = if self.host.is_browser() {
            self.words.get("own-how-in-browser")
        } else {
            format!("{}\n{}", self.words.get("own-how-on-desktop"), self.own.folder.display())
        };
        Page {
            layout: Layout::Sheet,
            title: self.words.get("own-title"),
            header: pager.into_iter().chain(picker).collect(),
            body: self.own.list.iter().enumerate().skip(page * columns).take(columns).map(card).collect(),
            columns,
            text,
            ..default()
        }
    }

    pub(super) fn own_level(&self, place: usize) -> Page {
        let name = self.own.list.get(place).map(file_name).unwrap_or_default();
        let (title, text, modes) = match self.own_cards.cards.get(&place) {
            Some(Ok(card)) => (&card.title, card.text.clone(), &card.modes[..]),
            Some(Err(cause)) => {
                let folder = format!("{}{}", self.own.folder.display(), std::path::MAIN_SEPARATOR);
                (&name, cause.replace(&folder, ""), &[][..])
            }
            None => (&name, self.words.get("own-reading"), &[][..]),
        };
        let start = |(index, &mode)| Entry::Button {
            label: self.words.get(MODES.iter().find(|it| it.0 == mode).map_or("mode-mission", |it| it.1)),
            action: Action::StartOwn(place, Some(mode)),
            lit: index == 0,
        };
        let body: Vec<Entry> =
            modes.iter().enumerate().map(start).chain([self.button("menu-back", Action::Back)]).collect();
        Page {
            title: shortened(&self.words.text(title), TITLE_LETTERS),
            text: shortened(&text, TEXT_LETTERS),
            columns: body.len().min(4),
            body,
            ..default()
        }
    }
}
