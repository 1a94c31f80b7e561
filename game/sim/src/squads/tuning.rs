//! The numbers of squads. Their units are given in the files of `assets/data/squads`.

use std::collections::BTreeMap;

use breakwater_core::crowd::CrowdSettings;
use breakwater_core::files::{self, FileError};
use breakwater_core::level::{Kind, Level};
use breakwater_core::mind::CivilianRules;
use breakwater_core::squad::{CommanderRules, Pattern, SquadRules};
use serde::Deserialize;

use crate::Data;
use crate::tuning::check_ranges;

const RULES: &str = "squads/rules.ron";
const PATTERNS: &str = "squads/patterns.ron";
/// Metres from its leader beyond which a slot is surely a slip of the pen.
const FARTHEST_SLOT: f32 = 100.0;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SquadTuning {
    pub crowd: CrowdSettings,
    #[serde(default)]
    pub pushing: PushingRules,
    pub deaths: DeathSiteRules,
    pub squad: SquadRules,
    pub patrol: PatrolRules,
    /// The least size of a squad that has a commander of its own.
    #[serde(default)]
    pub led_from: Option<usize>,
    pub march: MarchRules,
    pub commander: CommanderRules,
    pub civilians: CivilianRules,
    pub rescue: RescueRules,
    #[serde(skip)]
    pub(super) patterns: BTreeMap<String, Pattern>,
}

#[derive(Debug, Deserialize)]
#[serde(rename = "Pushing", default, deny_unknown_fields)]
pub struct PushingRules {
    pub opponents: f32,
    pub battering: f32,
}

impl Default for PushingRules {
    fn default() -> Self {
        Self { opponents: 0.3, battering: 6.0 }
    }
}

#[derive(Debug, Deserialize)]
#[serde(rename = "Deaths", deny_unknown_fields)]
pub struct DeathSiteRules {
    pub radius: f32,
    pub cost: f32,
    pub forgotten_after: f32,
}

#[derive(Debug, Deserialize)]
#[serde(rename = "Patrol", deny_unknown_fields)]
pub struct PatrolRules {
    pub cruise: f32,
    pub pause: f32,
    #[serde(default)]
    pub spacing: Option<f32>,
}

#[derive(Debug, Deserialize)]
#[serde(rename = "March", deny_unknown_fields)]
pub struct MarchRules {
    pub size: usize,
    pub pattern: String,
    pub kinds: Vec<Kind>,
}

#[derive(Debug, Deserialize)]
#[serde(rename = "Rescue", deny_unknown_fields)]
pub struct RescueRules {
    pub quota: f32,
    pub points: Points,
    pub first_wave: f32,
    pub wave_every: f32,
    pub most_alive: usize,
    pub keep_away: f32,
    pub waves: Vec<Wave>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Points {
    pub civilian: u16,
    pub machine: u16,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wave {
    pub pattern: String,
    pub kinds: Vec<Kind>,
}

impl SquadTuning {
    /// Reads and checks both files.
    pub fn load(data: &Data) -> Result<Self, FileError> {
        let tuning = Self { patterns: data.read(PATTERNS)?, ..data.read(RULES)? };
        if let Some((name, _)) = tuning.patterns.iter().find(|(_, pattern)| reach(pattern) > FARTHEST_SLOT) {
            let cause = format!("`{name}` has a slot more than {FARTHEST_SLOT} m from its leader");
            return Err(FileError::new(data.name(PATTERNS), cause));
        }
        tuning.check().map_err(|cause| FileError::new(data.name(RULES), cause))?;
        Ok(tuning)
    }

    /// Fails with advice on what might have been meant.
    pub fn pattern(&self, name: &str) -> Result<Pattern, String> {
        self.patterns.get(name).cloned().ok_or_else(|| {
            let names = || self.patterns.keys().map(String::as_str);
            let advice = match files::nearest_spelling(name, names()) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("there are: {}", names().collect::<Vec<_>>().join(", ")),
            };
            format!("there is no pattern named `{name}`; {advice}")
        })
    }

    /// Whether every `formation` of a level names a pattern.
    pub fn check_formations(&self, level: &Level) -> Result<(), FileError> {
        level.plan().enemies.iter().enumerate().try_for_each(|(index, group)| {
            let pattern = group.formation.as_ref().map(|name| self.pattern(name)).transpose();
            pattern.map(drop).map_err(|cause| level.error_at("enemies", index, &cause))
        })
    }

    fn check(&self) -> Result<(), String> {
        let Self { crowd, squad, march, commander, rescue, .. } = self;
        let named = [&march.pattern, &self.civilians.pattern].into_iter().chain(&commander.patterns);
        named
            .chain(rescue.waves.iter().map(|wave| &wave.pattern))
            .try_for_each(|name| self.pattern(name).map(drop))?;
        let mut lists = rescue.waves.iter().map(|wave| &wave.kinds).chain([&march.kinds]);
        if lists.any(|kinds| kinds.is_empty() || !kinds.iter().all(|kind| Kind::ENEMIES.contains(kind))) {
            return Err("every list of `kinds` must name at least one machine, and only machines".into());
        }
        let ranges = [
            ("acceleration", crowd.acceleration, 1.0..=200.0),
            ("elbow_room", crowd.elbow_room, 0.0..=1.0),
            ("corner_room", crowd.corner_room, 0.0..=2.0),
            ("search_budget", crowd.search_budget as f32, 1.0..=1e6),
            ("opponents", self.pushing.opponents, 0.0..=1.0),
            ("battering", self.pushing.battering, 0.0..=1e4),
            ("spacing", squad.spacing, 1.0..=10.0),
            ("file_gap", squad.file_gap, 0.9..=squad.spacing),
            ("cruise", squad.cruise, 0.1..=1.0),
            ("cruise", self.patrol.cruise, 0.1..=1.0),
            ("spacing", self.patrol.spacing.unwrap_or(squad.spacing), squad.file_gap..=10.0),
            ("widen_rate", squad.widen_rate, 0.01..=100.0),
            ("range", squad.range, 1.0..=FARTHEST_SLOT),
            ("fight_spread", squad.fight_spread, 1.0..=10.0),
            ("bound_for", squad.bound_for, 0.1..=60.0),
            ("fight_angle", squad.fight_angle.unwrap_or(180.0), 30.0..=180.0),
            ("rear", squad.rear, 0.0..=20.0),
            ("search_step", squad.search_step, 0.5..=50.0),
            ("lowest", squad.safety.lowest, 0.01..=1.0),
            ("highest", squad.safety.highest, 1.0..=100.0),
            ("half_life", squad.safety.half_life, 0.1..=600.0),
            ("press", squad.safety.press, 0.0..=10.0),
            ("quota", rescue.quota, 0.0..=1.0),
        ];
        check_ranges(ranges)
    }
}

fn reach(pattern: &Pattern) -> f32 {
    match pattern {
        Pattern::Circle { radius } => *radius,
        Pattern::Own(slots) => slots.iter().map(|(right, behind)| right.hypot(*behind)).fold(0.0, f32::max),
        _ => 0.0,
    }
}
