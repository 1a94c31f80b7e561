//! The credits, and the licences one step further.

use bevy::prelude::*;

use super::{Facts, Layout, Page};
use crate::shared::{Action, Screen};

const CREDITS: [&str; 3] = ["credits-game", "credits-sources", "credits-translations"];
/// Lines of the licences on a page, and letters in a line, at the usual text size.
const LICENCES_PAGE: (f32, f32) = (15.0, 84.0);

impl Facts<'_, '_> {
    pub(super) fn credits(&self, page: usize) -> Page {
        Page {
            layout: Layout::Sheet,
            title: self.words.get("title-credits"),
            header: vec![self.pager(page, CREDITS.len(), Screen::Credits)],
            lead: CREDITS.get(page).map(|id| self.words.get(id)),
            body: vec![self.button("credits-licences", Action::Open(Screen::Licences(0)))],
            ..default()
        }
    }

    pub(super) fn licences(&self, page: usize) -> Page {
        let [rows, letters] =
            [LICENCES_PAGE.0, LICENCES_PAGE.1].map(|count| (count / self.saves.settings.text_size) as usize);
        let text = breakwater_assets::text("credits.txt").unwrap_or_default();
        let lines: Vec<String> = text.lines().flat_map(|line| wrapped(line, letters)).collect();
        Page {
            layout: Layout::Sheet,
            title: self.words.get("title-credits"),
            header: vec![self.pager(page, lines.len().div_ceil(rows).max(1), Screen::Licences)],
            text: lines.chunks(rows).nth(page).unwrap_or_default().join("\n"),
            ..default()
        }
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
