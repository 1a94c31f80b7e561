//! The numbers of missions. Their units are given in `assets/data/tuning/mission.ron`.

use breakwater_core::files::FileError;
use serde::Deserialize;

use crate::Data;
use crate::tuning::check_ranges;

const FILE: &str = "tuning/mission.ron";

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MissionRules {
    pub appear_within: f32,
    pub entrance_within: f32,
    pub call_takes: f32,
    pub rescue_waits_within: f32,
    pub wounded: (f32, f32),
    pub radio: RadioPace,
    pub load: LoadRules,
    pub fall_every: f32,
    pub camping: CampingRules,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CampingRules {
    pub within: f32,
    pub after: f32,
    pub stale: f32,
    pub hunt_gap: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RadioPace {
    pub least: f32,
    pub letters_a_second: f32,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LoadRules {
    pub hangs: f32,
    pub damage: f32,
    pub to_people: f32,
    pub noise: f32,
}

impl MissionRules {
    pub(crate) fn load(data: &Data) -> Result<Self, FileError> {
        let rules: Self = data.read(FILE)?;
        let checked = check_ranges([
            ("entrance_within", rules.entrance_within, 3.0..=100.0),
            ("least", rules.radio.least, 0.0..=60.0),
            ("letters_a_second", rules.radio.letters_a_second, 1.0..=100.0),
            ("hangs", rules.load.hangs, 0.0..=50.0),
            ("fall_every", rules.fall_every, 0.05..=10.0),
        ]);
        checked.map(|()| rules).map_err(|cause| FileError::new(data.name(FILE), cause))
    }
}
