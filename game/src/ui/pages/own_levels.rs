//! The pages of the player's own levels.

use bevy::prelude::*;

use super::{Entry, Facts, Layout, MODES, Page, button, lit_button};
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

impl Facts<'_> {
    /// The card among the modes. A phone has no way to bring a level in.
    pub(super) fn own_levels_card(&self) -> Option<Entry> {
        (*self.host != Host::Phone || !self.own.list.is_empty()).then(|| Entry::Card {
            title: "Custom".into(),
            caption: "Your own levels".into(),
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
            Entry::Card {
                title: shortened(card.map_or(&name, |card| &card.title), NAME_LETTERS),
                caption: if matches!(read, Some(Err(_))) {
                    "Cannot be read".into()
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
        let turn = |by: usize| Action::Open(Screen::OwnLevels((page + by) % pages));
        let pager = (pages > 1).then(|| Entry::Stepper {
            label: "Page".into(),
            value: format!("{} of {pages}", page + 1),
            less: turn(pages - 1),
            more: turn(1),
        });
        let picker = self.host.is_browser().then(|| lit_button("Open a file", Action::PickLevel));
        let text = if self.host.is_browser() {
            "Any .glb, .gltf or .obj mesh is a level. Choose it together with its textures, and with its .ron file if it has one. Nothing is uploaded.".into()
        } else {
            format!(
                "Any .glb, .gltf or .obj mesh is a level, as is a .ron file. Drop one on this window, or put it in\n{}",
                self.own.folder.display()
            )
        };
        Page {
            layout: Layout::Sheet,
            title: "Your own levels".into(),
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
            None => (&name, "Reading…".into(), &[][..]),
        };
        let start = |(index, &mode)| Entry::Button {
            label: MODES
                .iter()
                .find(|(other, ..)| *other == mode)
                .map_or("Mission", |(_, title, _)| title)
                .into(),
            action: Action::StartOwn(place, Some(mode)),
            lit: index == 0,
        };
        let body: Vec<Entry> =
            modes.iter().enumerate().map(start).chain([button("Back", Action::Back)]).collect();
        Page {
            title: shortened(title, TITLE_LETTERS),
            text: shortened(&text, TEXT_LETTERS),
            columns: body.len().min(4),
            body,
            ..default()
        }
    }
}
