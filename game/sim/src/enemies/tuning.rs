//! The machines' numbers. Their units are given in the files of `assets/data/enemies`.

use std::collections::BTreeMap;
use std::sync::Arc;

use breakwater_core::files::FileError;
use breakwater_core::level::Kind;
use breakwater_core::mind::{BossRules, Breed, Habits, Personality};
use breakwater_core::squad::TurnRules;
use breakwater_core::terrain::cover::CoverSettings;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::actors::ArmourRules;
use crate::tuning::check_ranges;
use crate::{Data, Difficulty};

const RULES: &str = "enemies/rules.ron";
const ARMOUR: &str = "enemies/armour.ron";
const AWARENESS: &str = "enemies/awareness.ron";

#[derive(Debug)]
pub struct EnemyTuning {
    pub breeds: BTreeMap<Kind, Arc<Breed>>,
    pub bosses: BTreeMap<Kind, Arc<BossRules>>,
    pub rules: EnemyRules,
    pub armour: ArmourRules,
    pub awareness: AwarenessRules,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AwarenessRules {
    pub muffle: f32,
    pub wading: f32,
    pub fog: f32,
    pub startles_within: f32,
    pub alarm_lasts: f32,
    pub wreck_lasts: f32,
    pub ambush_within: f32,
    pub discovers_within: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EnemyRules {
    pub difficulties: BTreeMap<Difficulty, Challenge>,
    pub variety: f32,
    #[serde(default)]
    pub personal_space: Option<PersonalSpace>,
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

/// The radius that a machine takes up among its friends, from that of its body.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PersonalSpace {
    pub times: f32,
    pub at_most: f32,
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
        let (armour, awareness): (ArmourRules, AwarenessRules) = (data.read(ARMOUR)?, data.read(AWARENESS)?);
        let Habits { calm_sight, attack_range, elbow_room, covering_burst, ducked, .. } = rules.habits;
        let space = rules.personal_space.unwrap_or(PersonalSpace { times: 1.0, at_most: 1.0 });
        let habits = check_ranges([
            ("personal_space.times", space.times, 0.5..=2.0),
            ("personal_space.at_most", space.at_most, 0.2..=1.0),
            ("calm_sight", calm_sight, 0.05..=1.0),
            ("attack_range", attack_range, 1.0..=f32::INFINITY),
            ("elbow_room", elbow_room, 0.0..=10.0),
            ("covering_burst", covering_burst.into(), 1.0..=10.0),
            ("ducked", ducked, 0.1..=1.0),
        ]);
        let world = check_ranges([
            ("muffle", awareness.muffle, 0.0..=1.0),
            ("wading", awareness.wading, 0.0..=10.0),
            ("fog", awareness.fog, 0.0..=1.0),
            ("discovers_within", awareness.discovers_within, 1.0..=100.0),
        ]);
        for (file, checked) in [(RULES, habits), (ARMOUR, armour.check()), (AWARENESS, world)] {
            checked.map_err(|cause| FileError::new(data.name(file), cause))?;
        }
        let breeds = read_kinds(Kind::ENEMIES, Breed::check, data)?;
        let bosses = read_kinds(Kind::BOSSES, BossRules::check, data)?;
        Ok(Self { breeds, bosses, rules, armour, awareness })
    }
}

/// Reads and checks the file that each of `kinds` has to itself.
fn read_kinds<T: DeserializeOwned>(
    kinds: &[Kind],
    check: fn(&T) -> Result<(), String>,
    data: &Data,
) -> Result<BTreeMap<Kind, Arc<T>>, FileError> {
    let read = |&kind: &Kind| {
        let file = format!("enemies/{}.ron", kind.name());
        let rules = data.read(&file)?;
        check(&rules).map_err(|cause| FileError::new(data.name(&file), cause))?;
        Ok((kind, Arc::new(rules)))
    };
    kinds.iter().map(read).collect()
}
