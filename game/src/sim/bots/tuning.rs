//! The files of `assets/data/bots`.

use breakwater_core::files::FileError;
use breakwater_core::mind::bot::{Personality, Playbook, Talent};
use serde::Deserialize;

use crate::sim::{Data, Difficulty};

#[derive(Debug)]
pub struct BotTuning {
    pub playbook: Playbook,
    talents: Talents,
    regular: Personality,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Talents {
    footsteps: f32,
    player: Talent,
    easy: Talent,
    normal: Talent,
    hard: Talent,
}

impl BotTuning {
    pub fn load(data: &Data) -> Result<Self, FileError> {
        Ok(Self {
            playbook: data.read("bots/playbook.ron")?,
            talents: data.read("bots/talents.ron")?,
            regular: data.read("bots/personalities/regular.ron")?,
        })
    }

    pub(super) fn talent(&self, is_player: bool, difficulty: Difficulty) -> Talent {
        match difficulty {
            _ if is_player => self.talents.player,
            Difficulty::Easy => self.talents.easy,
            Difficulty::Normal => self.talents.normal,
            Difficulty::Hard => self.talents.hard,
        }
    }

    /// Metres at which a step is heard.
    pub(super) fn footsteps(&self) -> f32 {
        self.talents.footsteps
    }

    pub(super) fn regular(&self) -> Personality {
        self.regular
    }
}
