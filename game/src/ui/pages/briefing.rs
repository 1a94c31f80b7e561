//! The page before a mission: its medals, and what to bring.

use bevy::prelude::*;
use breakwater_core::level::{Item, Mode};

use super::{Award, Entry, Facts, Layout, Page, lit_button};
use crate::shared::{Action, Gear, Setting};

impl Facts<'_> {
    pub(super) fn briefing(&self, level: &'static str) -> Page {
        let (progress, listing) = (&self.saves.progress, self.catalogue.get(level));
        let medals = listing.into_iter().flat_map(|listing| &listing.medals);
        let medals = medals.map(|medal| Award::of(medal, progress.has_medal(level, &medal.title)));
        let loadout = self.unlocks.loadout(progress);
        let chooser = |gear, label: &str, item: Option<Item>, otherwise: &str| Entry::Stepper {
            label: label.into(),
            value: item.map_or(otherwise.into(), |item| self.title_of(item)),
            less: Action::Equip(gear, -1),
            more: Action::Equip(gear, 1),
        };
        let awards = progress.awards();
        let next = self.unlocks.beyond(awards).next();
        Page {
            layout: Layout::Sheet,
            title: listing.map(|listing| listing.title.clone()).unwrap_or_default(),
            header: vec![self.stepper(Setting::Difficulty)],
            lead: listing.map(|listing| listing.briefing.clone()),
            picture: listing.map(|listing| listing.postcard.clone()),
            medals: medals.collect(),
            body: vec![
                chooser(Gear::Weapon, "Extra weapon", loadout.weapon.map(Item::Weapon), "None"),
                chooser(Gear::Throw, "Throw", loadout.throw.map(Item::Throw), "As issued"),
                lit_button("Start", Action::Start(level, Mode::Mission)),
            ],
            columns: 3,
            text: match next {
                Some(next) => format!(
                    "Stars and medals: {awards}. At {} you unlock: {}.",
                    next.awards,
                    self.title_of(next.item)
                ),
                None => format!("Stars and medals: {awards}. Everything is unlocked."),
            },
            ..default()
        }
    }

    pub(super) fn title_of(&self, item: Item) -> String {
        self.session.field().stage.tuning.title_of(item).unwrap_or_default()
    }
}
