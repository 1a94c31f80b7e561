//! Pictures of the first stages of the expeditions that the menu offers.

use bevy::prelude::*;

use super::thumbnail;
use crate::session::{ExpeditionDesk, Session};
use crate::shared::{Host, Job, Screen};
use crate::sim::{Code, StageOrder};
use crate::view::Art;

/// They are drawn while the menu is already up.
#[derive(Resource, Default)]
pub struct Coasts {
    /// Of a new expedition, and of today's.
    codes: Option<[Code; 2]>,
    pictures: Vec<Handle<Image>>,
}

impl Coasts {
    /// For the card at `place`, once it is ready.
    pub fn picture(&self, place: usize) -> Option<Handle<Image>> {
        self.pictures.get(place).cloned()
    }
}

pub fn draw(
    mut job: Local<Option<Job<Vec<Image>>>>,
    (screen, session, desk): (Res<State<Screen>>, Res<Session>, Res<ExpeditionDesk>),
    (art, host): (Res<Art>, Res<Host>),
    (mut coasts, mut images): (ResMut<Coasts>, ResMut<Assets<Image>>),
) {
    if let Some(pictures) = job.take_if(|job| job.is_due()).map(Job::finish) {
        coasts.pictures = pictures.into_iter().map(|picture| images.add(picture)).collect();
    }
    let codes @ [fresh, today] = [desk.fresh, desk.today()];
    if **screen != Screen::Expeditions || coasts.codes.replace(codes) == Some(codes) {
        return;
    }
    coasts.pictures.clear();
    let (data, palette) = (session.field().stage.data.clone(), art.palette.clone());
    // A friend's could be any coast, so its card shows one of another setting than the first card's.
    let orders = [(fresh, 1), (today, 1), (fresh, 4)];
    *job = Some(Job::start(*host, move || {
        let levels = orders
            .into_iter()
            .map_while(|(code, number)| StageOrder::new(code.seed(), number).preview(&data).ok());
        levels.map(|level| thumbnail::of_level(&level, &palette)).collect()
    }));
}
