//! The store, as a resource.

use bevy::prelude::*;

use crate::sim::Phrase;
use crate::store::{Home, Notice, Store};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, (|mut saves: ResMut<Saves>| saves.save()).run_if(on_message::<AppExit>));
}

/// The player's settings and progress, and any trouble that they have yet to be told of.
#[derive(Resource, Deref, DerefMut)]
pub struct Saves {
    #[deref]
    store: Store,
    /// Shown until they are dismissed.
    pub notices: Vec<Phrase>,
    /// A save that keeps failing the same way is reported once.
    last_failure: Option<Phrase>,
}

impl Saves {
    pub fn open(home: Home) -> Self {
        let (store, notices) = Store::open_on(home);
        Self { store, notices: notices.iter().map(Notice::phrase).collect(), last_failure: None }
    }

    /// Writes whatever has changed.
    pub fn save(&mut self) {
        let failure = self.store.save().err().map(|notice| notice.phrase());
        if let Some(cause) = failure.clone().filter(|_| failure != self.last_failure) {
            self.tell(cause);
        }
        self.last_failure = failure;
    }

    /// Puts a notice before the player.
    pub fn tell(&mut self, notice: impl Into<Phrase>) {
        let notice = notice.into();
        eprintln!("{notice}");
        self.notices = vec![notice];
    }
}
