//! What the menus show of each built-in level and of each mode.

use std::collections::BTreeMap;

use bevy::prelude::*;
use breakwater_core::level::{Medal, Mode};

use super::pages::MODES;
use super::{diorama, thumbnail};
use crate::cli::LevelArgs;
use crate::session::Session;
use crate::shared::{Host, Job, Screen};
use crate::sim::{Data, built_in_levels};
use crate::view::{Art, Palette};

/// Empty until a menu needs it, so that the game starts sooner.
#[derive(Resource, Default)]
pub struct Catalogue {
    pub levels: Vec<Listing>,
    pub dioramas: BTreeMap<Mode, Handle<Image>>,
}

pub struct Listing<Picture = Handle<Image>> {
    pub name: &'static str,
    pub title: String,
    pub briefing: String,
    pub modes: Vec<Mode>,
    pub medals: Vec<Medal>,
    pub postcard: Picture,
}

impl Catalogue {
    pub fn get(&self, name: &str) -> Option<&Listing> {
        self.levels.iter().find(|listing| listing.name == name)
    }
}

/// The postcards are drawn behind the title screen, and waited for only if a menu needs them first.
pub fn fill(
    mut job: Local<Option<Job<Vec<Listing<Image>>>>>,
    (screen, session, art, host): (Res<State<Screen>>, Res<Session>, Res<Art>, Res<Host>),
    mut catalogue: ResMut<Catalogue>,
    mut images: ResMut<Assets<Image>>,
) {
    if **screen == Screen::Modes && catalogue.dioramas.is_empty() {
        catalogue.dioramas = MODES.map(|(mode, ..)| (mode, images.add(diorama::of_mode(mode, &art)))).into();
    }
    let is_wanted =
        matches!(**screen, Screen::Title | Screen::Missions | Screen::Briefing(_) | Screen::Modes);
    if !catalogue.levels.is_empty() || !is_wanted {
        return;
    }
    job.get_or_insert_with(|| {
        let (data, palette) = (session.field().stage.data.clone(), art.palette.clone());
        Job::start(*host, move || {
            built_in_levels().into_iter().filter_map(|name| list(name, &data, &palette)).collect()
        })
    });
    let Some(listings) = job.take_if(|_| **screen != Screen::Title).map(Job::finish) else { return };
    let keep = |Listing { name, title, briefing, modes, medals, postcard }: Listing<Image>| Listing {
        name,
        title,
        briefing,
        modes,
        medals,
        postcard: images.add(postcard),
    };
    catalogue.levels = listings.into_iter().map(keep).collect();
}

/// A level that a player's own data has broken is left out; starting it by name says why.
fn list(name: &'static str, data: &Data, palette: &Palette) -> Option<Listing<Image>> {
    let level = LevelArgs::named(name).load(data).ok()?;
    let (plan, postcard) = (level.plan(), thumbnail::of_level(&level, palette));
    Some(Listing {
        name,
        title: plan.title.clone(),
        briefing: plan.briefing.clone(),
        modes: plan.modes.clone(),
        medals: plan.medals.clone(),
        postcard,
    })
}
