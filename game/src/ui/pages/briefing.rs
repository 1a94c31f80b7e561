//! The page before a mission: its medals, and what to bring.

use bevy::prelude::*;
use breakwater_core::level::{Item, Mode};

use super::{Entry, Facts, Layout, Page};
use crate::shared::{Action, Gear, Setting};
use crate::sim::phrase;

impl Facts<'_, '_> {
    pub(super) fn briefing(&self, level: &'static str) -> Page {
        let (progress, listing) = (&self.saves.progress, self.catalogue.get(level));
        let medals = listing.into_iter().flat_map(|listing| &listing.medals);
        let medals = medals.map(|medal| self.award(medal, progress.has_medal(level, &medal.title)));
        let loadout = self.unlocks.loadout(progress);
        let chooser = |gear, label: &str, item: Option<Item>, otherwise: &str| Entry::Stepper {
            label: self.words.get(label),
            value: item.map_or(self.words.get(otherwise), |item| self.title_of(item)),
            less: Action::Equip(gear, -1),
            more: Action::Equip(gear, 1),
        };
        let awards = progress.awards();
        let next = self.unlocks.beyond(awards).next();
        Page {
            layout: Layout::Sheet,
            title: listing.map(|listing| self.words.text(&listing.title)).unwrap_or_default(),
            header: vec![self.control(Setting::Difficulty)],
            lead: listing.map(|listing| self.words.text(&listing.briefing)),
            picture: listing.map(|listing| listing.postcard.clone()),
            medals: medals.collect(),
            body: vec![
                chooser(
                    Gear::Weapon,
                    "mission-extra-weapon",
                    loadout.weapon.map(Item::Weapon),
                    "mission-no-weapon",
                ),
                chooser(Gear::Throw, "mission-throw", loadout.throw.map(Item::Throw), "mission-usual-throw"),
                self.lit_button("menu-start", Action::Start(level, Mode::Mission)),
            ],
            columns: 3,
            text: self.say(match next {
                Some(next) => {
                    phrase!(
                        "mission-next-unlock",
                        count = awards,
                        needed = next.awards,
                        item = self.title_of(next.item)
                    )
                }
                None => phrase!("mission-all-unlocked", count = awards),
            }),
            ..default()
        }
    }

    pub(super) fn title_of(&self, item: Item) -> String {
        self.say(self.session.field().stage.tuning.title_of(item).unwrap_or_default())
    }
}
