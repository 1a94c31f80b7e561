//! What the menu shows of the player's own levels. They are read a page at a time, while it is already up.

use std::collections::BTreeMap;
use std::path::Path;

use bevy::prelude::*;
use breakwater_core::level::Mode;

use super::thumbnail;
use crate::cli::LevelArgs;
use crate::platform::Pace;
use crate::session::{OwnLevels, Session};
use crate::shared::{Host, Job, Screen};
use crate::sim::Data;
use crate::view::{Art, Palette};

#[derive(Resource, Default)]
pub struct OwnCards {
    /// Of the list that they were read from.
    revision: u32,
    /// By place in that list: a card, or why the level cannot be read.
    pub cards: BTreeMap<usize, Result<OwnCard, String>>,
    /// For the card that leads to them.
    pub emblem: Option<Handle<Image>>,
}

pub struct OwnCard<Picture = Handle<Image>> {
    pub title: String,
    /// Its briefing, and the hints about its mesh.
    pub text: String,
    pub modes: Vec<Mode>,
    pub postcard: Picture,
}

pub fn file_name(level: &LevelArgs) -> String {
    Path::new(&level.level).file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub fn fill(
    mut job: Local<Option<Job<(u32, usize, Result<OwnCard<Image>, String>)>>>,
    (screen, session, own): (Res<State<Screen>>, Res<Session>, Res<OwnLevels>),
    (art, host): (Res<Art>, Res<Host>),
    (mut cards, mut images, mut pace): (ResMut<OwnCards>, ResMut<Assets<Image>>, ResMut<Pace>),
) {
    if cards.revision != own.revision {
        (cards.revision, cards.cards) = (own.revision, default());
    }
    if **screen == Screen::Modes && cards.emblem.is_none() {
        cards.emblem = Some(images.add(thumbnail::of_blockout()));
    }
    let read = job.take_if(|job| job.is_due()).map(Job::finish);
    if let Some((_, place, card)) = read.filter(|(revision, ..)| *revision == own.revision) {
        let keep = |OwnCard { title, text, modes, postcard }| OwnCard {
            title,
            text,
            modes,
            postcard: images.add(postcard),
        };
        cards.cards.insert(place, card.map(keep));
    }
    let mut shown = match **screen {
        Screen::OwnLevels(page) => page * Screen::OWN_LEVELS_A_PAGE..(page + 1) * Screen::OWN_LEVELS_A_PAGE,
        Screen::OwnLevel(place) => place..place + 1,
        _ => return,
    };
    let Some(place) = shown.find(|place| *place < own.list.len() && !cards.cards.contains_key(place)) else {
        return;
    };
    pace.wake();
    job.get_or_insert_with(|| {
        let (level, revision) = (own.list[place].clone(), own.revision);
        let (data, palette) = (session.field().stage.data.clone(), art.palette.clone());
        Job::start(*host, move || (revision, place, read_card(&level, &data, &palette)))
    });
}

fn read_card(source: &LevelArgs, data: &Data, palette: &Palette) -> Result<OwnCard<Image>, String> {
    let level = source.load(data).map_err(|error| error.to_string())?;
    let plan = level.plan();
    let mut modes = plan.modes.clone();
    let anywhere = [Mode::Survival, Mode::Duel, Mode::Team].into_iter().filter(|_| level.course().is_none());
    modes.extend(anywhere.filter(|mode| !plan.modes.contains(mode)));
    modes.retain(|&mode| mode != Mode::March);
    let lines = [&plan.briefing].into_iter().chain(level.mesh_hints()).filter(|line| !line.is_empty());
    Ok(OwnCard {
        title: if plan.title.is_empty() { file_name(source) } else { plan.title.clone() },
        text: Vec::from_iter(lines.cloned()).join("\n"),
        modes,
        postcard: thumbnail::of_own_level(&level, palette),
    })
}
