//! The shipped sounds. Each is rendered once, when first needed, and kept for the life of the process.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Once, OnceLock};

use breakwater_core::files::{FileError, parse_ron};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::recipe::Recipe;
use super::render::render;
use super::score::Score;

#[derive(Debug, Deserialize)]
#[serde(transparent)]
pub(super) struct Sound {
    pub recipe: Recipe,
    #[serde(skip)]
    pub samples: OnceLock<Box<[i16]>>,
}

impl Sound {
    /// The samples, rendered now if need be.
    pub fn render(&self) -> &[i16] {
        self.samples.get_or_init(|| render(&self.recipe))
    }

    /// The samples, if they are rendered. The audio thread must never wait for them.
    pub fn ready(&self) -> Option<&[i16]> {
        self.samples.get().map(AsRef::as_ref)
    }
}

pub(super) struct Bank {
    pub effects: BTreeMap<String, Sound>,
    pub score: Score,
}

pub(super) fn shipped() -> &'static Bank {
    // The files are part of the program, and the tests load them.
    static BANK: LazyLock<Bank> = LazyLock::new(|| Bank::load().unwrap_or_else(|error| panic!("{error}")));
    &BANK
}

impl Bank {
    fn load() -> Result<Self, FileError> {
        const MUSIC: &str = "sound/music/score.ron";
        let mut effects = BTreeMap::new();
        for name in breakwater_assets::names("sound") {
            effects.append(&mut embedded(&format!("sound/{name}.ron"))?);
        }
        let score = Score::new(embedded(MUSIC)?, embedded("sound/music/instruments.ron")?);
        Ok(Self { effects, score: score.map_err(|cause| FileError::new(MUSIC, cause))? })
    }

    /// Every sound, the most needed first. Loops are long and fade in, so they can come last.
    pub fn sounds(&self) -> impl Iterator<Item = &Sound> {
        let instruments = self.score.instruments.iter().map(|instrument| &instrument.sound);
        let effects =
            |looped| self.effects.values().filter(move |sound| sound.recipe.looped.is_some() == looped);
        effects(false).chain(instruments).chain(effects(true))
    }

    pub fn render(&self) {
        for sound in self.sounds() {
            sound.render();
        }
    }

    pub fn render_in_background(&'static self) {
        static STARTED: Once = Once::new();
        // A browser has no threads, and calls `render_next` instead.
        STARTED.call_once(|| drop(std::thread::Builder::new().name("synth".into()).spawn(|| self.render())));
    }
}

fn embedded<T: DeserializeOwned>(path: &str) -> Result<T, FileError> {
    parse_ron(path, breakwater_assets::text(path).unwrap_or_default())
}
