//! The pages on the way into a match.

use bevy::prelude::*;
use breakwater_core::level::Mode;

use super::{Entry, Facts, Layout, Page};
use crate::shared::{Action, Screen, Setting, Tab};
use crate::sim::{Phrase, phrase};
use crate::store::Standing;
use crate::ui::catalogue::Listing;
use crate::ui::clock;

/// The modes that a player can choose, each with the messages of its title and its point.
pub const MODES: [(Mode, &str, &str); 5] = [
    (Mode::Survival, "mode-survival", "mode-survival-point"),
    (Mode::Rescue, "mode-rescue", "mode-rescue-point"),
    (Mode::Duel, "mode-duel", "mode-duel-point"),
    (Mode::Team, "mode-team", "mode-team-point"),
    (Mode::Race, "mode-race", "mode-race-point"),
];

impl Facts<'_, '_> {
    pub(super) fn title(&self) -> Page {
        let resumable = self.saves.progress.checkpoint.is_some();
        let is_under_way = self.saves.progress.expeditions.run.is_some();
        let mut body: Vec<Entry> =
            resumable.then(|| self.lit_button("menu-continue", Action::Continue)).into_iter().collect();
        body.push(Entry::Button {
            label: self.words.get("title-campaign"),
            action: Action::Open(Screen::Missions),
            lit: !resumable && !is_under_way,
        });
        body.push(Entry::Button {
            label: self.words.get("title-expedition"),
            action: Action::Open(Screen::Expeditions),
            lit: !resumable && is_under_way,
        });
        body.push(self.button("title-modes", Action::Open(Screen::Modes)));
        body.push(self.button("menu-settings", Action::Open(Screen::Settings(Tab::Index))));
        body.push(self.button("title-credits", Action::Open(Screen::Credits(0))));
        body.extend(self.host.owns_its_window().then(|| self.button("title-quit", Action::Quit)));
        Page {
            layout: Layout::Cover,
            title: super::NAME.into(),
            text: self.words.get("title-motto"),
            body,
            columns: 2,
            ..default()
        }
    }

    pub(super) fn missions(&self) -> Page {
        let (progress, frontier) = (&self.saves.progress, self.campaign.frontier(&self.saves.progress));
        let card = |(number, listing): (usize, &Listing)| {
            let best = progress
                .levels
                .get(listing.name)
                .and_then(|record| record.wins.get(&self.saves.settings.difficulty));
            let (lit, stars) = (frontier == Some(listing.name), progress.stars(listing.name));
            Entry::Card {
                title: self.words.text(&listing.title),
                caption: self.say(best.map_or(phrase!("mission-number", number = number + 1), |best| {
                    phrase!("menu-best", best = clock(best.seconds))
                })),
                picture: Some(listing.postcard.clone()),
                stars: Some(best.map_or(0, |best| best.stars)),
                action: (lit || stars.is_some()).then_some(Action::Open(Screen::Briefing(listing.name))),
                lit,
            }
        };
        let body: Vec<Entry> = self
            .campaign
            .missions()
            .filter_map(|name| self.catalogue.get(name))
            .enumerate()
            .map(card)
            .collect();
        let next = frontier.and_then(|name| self.catalogue.get(name));
        let text = self.say(next.map_or(phrase!("mission-all-won"), |next| Phrase::text(&next.briefing)));
        Page { text, ..self.shelf("title-campaign", body) }
    }

    pub(super) fn modes(&self) -> Page {
        let card = |(mode, title, point): (Mode, &str, &str)| {
            let picture = Some(self.catalogue.dioramas.get(&mode)?.clone());
            let action = Some(Action::Open(Screen::Levels(mode)));
            Some(Entry::Card {
                title: self.words.get(title),
                caption: self.words.get(point),
                picture,
                stars: None,
                action,
                lit: false,
            })
        };
        let body: Vec<Entry> = MODES.into_iter().filter_map(card).chain(self.own_levels_card()).collect();
        Page { columns: self.abreast(body.len()), ..self.shelf("title-modes", body) }
    }

    pub(super) fn levels(&self, mode: Mode) -> Page {
        let card = |listing: &Listing| Entry::Card {
            title: self.words.text(&listing.title),
            caption: self.say(self.record(listing.name, mode).unwrap_or_default()),
            picture: Some(listing.postcard.clone()),
            stars: None,
            action: Some(Action::Start(listing.name, mode)),
            lit: false,
        };
        let title = MODES.iter().find(|(other, ..)| *other == mode).map_or("", |(_, title, _)| title);
        let shelf = self.shelf(title, self.levels_for(mode).map(card).collect());
        Page { columns: self.abreast(shelf.columns), ..shelf }
    }

    /// How many cards stand in a row. Large text needs wider ones, and on a tablet one row would be slivers.
    fn abreast(&self, usual: usize) -> usize {
        let is_tall = self.window.width() < 1.65 * self.window.height();
        if is_tall || self.saves.settings.text_size > 1.2 { usual.min(3) } else { usual }
    }

    /// The player's record of a mode on a level, in a few words.
    pub(super) fn record(&self, level: &str, mode: Mode) -> Option<Phrase> {
        let record = self.saves.progress.levels.get(level)?;
        if mode == Mode::Survival {
            return (record.survival > 0).then(|| phrase!("menu-best", best = record.survival.to_string()));
        }
        Some(match *record.modes.get(&mode)? {
            Standing { seconds: Some(seconds), .. } => phrase!("menu-best", best = clock(seconds)),
            Standing { score: score @ 1.., .. } => phrase!("menu-best", best = score.to_string()),
            Standing { won, played, .. } => phrase!("mode-won-of", won = won, played = played),
        })
    }

    /// The campaign's places first, in its order.
    fn levels_for(&self, mode: Mode) -> impl Iterator<Item = &Listing> {
        let mut levels: Vec<&Listing> =
            self.catalogue.levels.iter().filter(|listing| listing.modes.contains(&mode)).collect();
        levels.sort_by_key(|listing| {
            self.campaign.missions().position(|name| name == listing.name).unwrap_or(usize::MAX)
        });
        levels.into_iter()
    }

    fn shelf(&self, title: &str, body: Vec<Entry>) -> Page {
        let columns = if body.len() > 5 { body.len().div_ceil(2) } else { body.len().max(3) };
        Page {
            layout: Layout::Sheet,
            title: self.words.get(title),
            header: vec![self.control(Setting::Difficulty)],
            body,
            columns,
            ..default()
        }
    }
}
