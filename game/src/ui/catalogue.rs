//! What the menus show of each built-in level.

use bevy::prelude::*;
use breakwater_core::level::Mode;

use super::thumbnail;
use crate::cli::LevelArgs;
use crate::session::Session;
use crate::shared::Screen;
use crate::sim::built_in_levels;
use crate::view::Art;

/// Empty until a menu needs it, so that the game starts sooner.
#[derive(Resource, Default)]
pub struct Catalogue(pub Vec<Listing>);

pub struct Listing {
    pub name: &'static str,
    pub title: String,
    pub briefing: String,
    pub modes: Vec<Mode>,
    pub postcard: Handle<Image>,
}

impl Catalogue {
    pub fn get(&self, name: &str) -> Option<&Listing> {
        self.0.iter().find(|listing| listing.name == name)
    }
}

pub fn fill(
    screen: Res<State<Screen>>,
    session: Res<Session>,
    art: Res<Art>,
    mut catalogue: ResMut<Catalogue>,
    mut images: ResMut<Assets<Image>>,
) {
    if !catalogue.0.is_empty() || !matches!(**screen, Screen::Missions | Screen::Modes) {
        return;
    }
    let listing = |name| {
        // A level that a player's own data has broken is left out; starting it by name says why.
        let level = LevelArgs::named(name).load(&session.field().stage.data).ok()?;
        let (plan, postcard) = (level.plan(), images.add(thumbnail::of_level(&level, &art.palette)));
        Some(Listing {
            name,
            title: plan.title.clone(),
            briefing: plan.briefing.clone(),
            modes: plan.modes.clone(),
            postcard,
        })
    };
    catalogue.0 = built_in_levels().into_iter().filter_map(listing).collect();
}
