//! The pages on the way into a match.

use bevy::prelude::*;
use breakwater_core::level::Mode;

use super::{Entry, Facts, Layout, Page, button, lit_button};
use crate::shared::{Action, Screen, Setting, Tab};
use crate::store::Standing;
use crate::ui::catalogue::Listing;
use crate::ui::clock;

/// The modes that a player can choose, each with its title and its point.
pub const MODES: [(Mode, &str, &str); 5] = [
    (Mode::Survival, "Survival", "Endless waves"),
    (Mode::Rescue, "Rescue", "Lead them home"),
    (Mode::Duel, "Duel", "One on one"),
    (Mode::Team, "Team", "Five a side"),
    (Mode::Race, "Race", "Skiffs"),
];

impl Facts<'_> {
    pub(super) fn title(&self) -> Page {
        let resumable = self.saves.progress.checkpoint.is_some();
        let is_under_way = self.saves.progress.expeditions.run.is_some();
        let mut body: Vec<Entry> =
            resumable.then(|| lit_button("Continue", Action::Continue)).into_iter().collect();
        body.push(Entry::Button {
            label: "Campaign".into(),
            action: Action::Open(Screen::Missions),
            lit: !resumable && !is_under_way,
        });
        body.push(Entry::Button {
            label: "Expedition".into(),
            action: Action::Open(Screen::Expeditions),
            lit: !resumable && is_under_way,
        });
        body.push(button("Modes", Action::Open(Screen::Modes)));
        body.push(button("Settings", Action::Open(Screen::Settings(Tab::Game))));
        body.push(button("Credits", Action::Open(Screen::Credits(0))));
        body.extend(self.host.owns_its_window().then(|| button("Quit", Action::Quit)));
        Page {
            layout: Layout::Cover,
            title: super::NAME.into(),
            text: "Take the coast back.".into(),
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
                title: listing.title.clone(),
                caption: best.map_or(format!("Mission {}", number + 1), |best| {
                    format!("Best {}", clock(best.seconds))
                }),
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
        let text = frontier
            .and_then(|name| self.catalogue.get(name))
            .map_or("The coast is yours again.", |next| &next.briefing)
            .into();
        Page { text, ..self.shelf("Campaign", body) }
    }

    pub(super) fn modes(&self) -> Page {
        let card = |(mode, title, point): (Mode, &str, &str)| {
            let picture = Some(self.catalogue.dioramas.get(&mode)?.clone());
            let action = Some(Action::Open(Screen::Levels(mode)));
            Some(Entry::Card {
                title: title.into(),
                caption: point.into(),
                picture,
                stars: None,
                action,
                lit: false,
            })
        };
        let body: Vec<Entry> = MODES.into_iter().filter_map(card).chain(self.own_levels_card()).collect();
        Page { columns: body.len(), ..self.shelf("Modes", body) }
    }

    pub(super) fn levels(&self, mode: Mode) -> Page {
        let card = |listing: &Listing| Entry::Card {
            title: listing.title.clone(),
            caption: self.record(listing.name, mode).unwrap_or_default(),
            picture: Some(listing.postcard.clone()),
            stars: None,
            action: Some(Action::Start(listing.name, mode)),
            lit: false,
        };
        let title = MODES.iter().find(|(other, ..)| *other == mode).map_or("", |(_, title, _)| title);
        self.shelf(title, self.levels_for(mode).map(card).collect())
    }

    /// The player's record of a mode on a level, in a few words.
    pub(super) fn record(&self, level: &str, mode: Mode) -> Option<String> {
        let record = self.saves.progress.levels.get(level)?;
        if mode == Mode::Survival {
            return (record.survival > 0).then(|| format!("Best {}", record.survival));
        }
        Some(match *record.modes.get(&mode)? {
            Standing { seconds: Some(seconds), .. } => format!("Best {}", clock(seconds)),
            Standing { score: score @ 1.., .. } => format!("Best {score}"),
            Standing { won, played, .. } => format!("Won {won} of {played}"),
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
            title: title.into(),
            header: vec![self.stepper(Setting::Difficulty)],
            body,
            columns,
            ..default()
        }
    }
}
