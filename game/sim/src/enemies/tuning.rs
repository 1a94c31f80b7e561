//! The machines' numbers. Their units are given in the files of `assets/data/enemies`.

use std::collections::BTreeMap;
use std::sync::Arc;

use breakwater_core::files::FileError;
use breakwater_core::level::Kind;
use breakwater_core::mind::{Breed, Habits, Personality};
use breakwater_core::squad::TurnRules;
use breakwater_core::terrain::cover::CoverSettings;
use serde::Deserialize;

use crate::{Data, Difficulty};

const RULES: &str = "enemies/rules.ron";

#[derive(Debug)]
pub struct EnemyTuning {
    pub breeds: BTreeMap<Kind, Arc<Breed>>,
    pub rules: EnemyRules,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EnemyRules {
    pub difficulties: BTreeMap<Difficulty, Challenge>,
    pub variety: f32,
    pub habits: Habits,
    pub noise: Noises,
    pub shout_every: f32,
    pub bark_gap: f32,
    pub grenade_gap: f32,
    pub arrival: (f32, f32),
    pub cover_steps: f32,
    pub least_cover_steps: u32,
    pub cover: CoverSettings,
}

/// One difficulty level.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Challenge {
    pub personality: Personality,
    pub turns: TurnRules,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Noises {
    pub step: f32,
    pub blast: f32,
    pub death: f32,
    pub shout: f32,
}

impl EnemyTuning {
    pub(crate) fn load(data: &Data) -> Result<Self, FileError> {
        let breed = |&kind: &Kind| {
            let file = format!("enemies/{}.ron", kind.name());
            let breed: Breed = data.read(&file)?;
            breed.check().map_err(|cause| FileError::new(data.name(&file), cause))?;
            Ok((kind, Arc::new(breed)))
        };
        let rules: EnemyRules = data.read(RULES)?;
        let refuse = |cause| Err(FileError::new(data.name(RULES), cause));
        if rules.difficulties.len() < 3 {
            return refuse("`difficulties` needs easy, normal and hard");
        }
        let CoverSettings { cell, shadow, exposure, .. } = rules.cover;
        if ![cell, shadow, exposure, rules.shout_every]
            .iter()
            .all(|number| number.is_finite() && *number > 0.0)
        {
            return refuse("`shout_every`, and the cover's `cell`, `shadow` and `exposure`, must be above 0");
        }
        Ok(Self { breeds: Kind::ENEMIES.iter().map(breed).collect::<Result<_, FileError>>()?, rules })
    }
}
