//! The files of `assets/data/bots`.

use breakwater_core::files::FileError;
use breakwater_core::mind::bot::{Helm, Personality, Playbook, Talent};
use serde::Deserialize;

use super::stand_in::StandInRules;
use crate::modes::{RaceRules, TeamRules};
use crate::{Data, Difficulty};

/// The personalities that a side's bots take in turn. The first is also the player bot's.
const ROSTER: [&str; 5] = ["regular", "brawler", "sniper", "bomber", "rookie"];

#[derive(Debug)]
pub struct BotTuning {
    pub(super) playbook: Playbook,
    pub(super) talents: Talents,
    pub(super) stand_ins: StandInRules,
    pub(crate) helm: Helm,
    pub(crate) matches: Matches,
    pub(crate) roster: Vec<(&'static str, Personality)>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Talents {
    pub footsteps: f32,
    player: Talent,
    easy: Talent,
    normal: Talent,
    hard: Talent,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Matches {
    pub team: TeamRules,
    pub race: RaceRules,
}

impl BotTuning {
    pub(crate) fn load(data: &Data) -> Result<Self, FileError> {
        let personality = |name| Ok((name, data.read(&format!("bots/personalities/{name}.ron"))?));
        Ok(Self {
            playbook: data.read("bots/playbook.ron")?,
            talents: data.read("bots/talents.ron")?,
            stand_ins: data.read("bots/stand_ins.ron")?,
            helm: data.read("bots/helm.ron")?,
            matches: data.read("bots/matches.ron")?,
            roster: ROSTER.into_iter().map(personality).collect::<Result<_, FileError>>()?,
        })
    }
}

impl Talents {
    pub fn of(&self, is_player: bool, difficulty: Difficulty) -> Talent {
        match difficulty {
            _ if is_player => self.player,
            Difficulty::Easy => self.easy,
            Difficulty::Normal => self.normal,
            Difficulty::Hard => self.hard,
        }
    }
}
