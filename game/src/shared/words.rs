//! The player's language, as a resource.

use bevy::prelude::*;
use breakwater_core::files::FileError;

use super::{Action, Host, Phase, Saves};
use crate::sim::{Data, Language, Lexicon};
use crate::store::Settings;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, change_language.in_set(Phase::Act));
}

#[derive(Resource, Deref)]
pub struct Words {
    #[deref]
    lexicon: Lexicon,
    data: Data,
    of_system: Language,
}

impl Words {
    /// In the language of the flag, or else of the settings, or else of the system.
    pub fn open(
        flag: Option<Language>,
        settings: &Settings,
        host: Host,
        data: Data,
    ) -> Result<Self, FileError> {
        let of_system =
            if host == Host::Test { Language::ENGLISH } else { Language::best_of(sys_locale::get_locales()) };
        let chosen = settings.language.as_deref().and_then(|tag| tag.parse().ok());
        Ok(Self { lexicon: Lexicon::load(flag.or(chosen).unwrap_or(of_system), &data)?, data, of_system })
    }

    /// A number as the language writes a share of a hundred.
    pub fn percent(&self, share: f32) -> String {
        self.say(&crate::sim::phrase!("menu-percent", number = (share * 100.0).round()))
    }
}

fn change_language(mut actions: MessageReader<Action>, mut words: ResMut<Words>, mut saves: ResMut<Saves>) {
    for &action in actions.read() {
        let Action::Speak(chosen) = action else { continue };
        match Lexicon::load(chosen.unwrap_or(words.of_system), &words.data) {
            Ok(lexicon) => {
                (words.lexicon, saves.settings.language) = (lexicon, chosen.map(|it| it.tag.to_owned()));
                saves.save();
            }
            Err(error) => saves.tell(error.to_string()),
        }
    }
}
