//! The generator's numbers and words. Their units are given in `coast.ron` and `forces.ron`, in
//! `assets/data/expedition`.

use std::collections::BTreeMap;

use breakwater_core::files::FileError;
use breakwater_core::level::{Item, Kind, Throwable, Weapon};
use glam::Vec3;
use rand::RngExt;
use rand_pcg::Pcg32;
use serde::Deserialize;

use super::Task;
use super::kit::Band;
use crate::tuning::check_ranges;
use crate::{Data, Lesson};

const COAST: &str = "expedition/coast.ron";
const FORCES: &str = "expedition/forces.ron";

/// The least and the most of a number that is drawn by lot.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct Span(pub f32, pub f32);

impl Span {
    /// Up to `most` to either side of 0.
    pub fn round(most: f32) -> Self {
        Self(-most, most)
    }

    pub fn plus(self, more: f32) -> Self {
        Self(self.0 + more, self.1 + more)
    }

    pub fn draw(self, rng: &mut Pcg32) -> f32 {
        self.0 + (self.1 - self.0) * rng.random::<f32>()
    }

    pub fn holds(self, value: f32) -> bool {
        (self.0..=self.1).contains(&value)
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct CoastRules {
    pub heading: Span,
    pub bend: f32,
    pub meander: Span,
    pub skew: f32,
    pub stagger: Span,
    pub verge: Span,
    pub lane: f32,
    pub bulge: Span,
    pub border_margin: f32,
    pub half_width: Span,
    pub open_side: Span,
    pub hinterland: f32,
    pub track_width: f32,
    pub gate: f32,
    pub side_gate: f32,
    pub gap: f32,
    pub cover: u8,
    pub litter: u8,
    pub patches: u8,
    pub patch_radius: Span,
    pub spacing: BTreeMap<Band, f32>,
}

impl CoastRules {
    pub fn load(data: &Data) -> Result<Self, FileError> {
        let rules: Self = data.read(COAST)?;
        let spans = [
            ("stagger", rules.stagger, 0.0..=10.0),
            ("verge", rules.verge, 1.0..=10.0),
            ("bulge", rules.bulge, 0.0..=6.0),
            ("half_width", rules.half_width, 10.0..=20.0),
            ("open_side", rules.open_side, 4.0..=20.0),
            ("patch_radius", rules.patch_radius, 2.0..=10.0),
        ];
        let spans = spans
            .into_iter()
            .flat_map(|(name, span, range)| [(name, span.0, range.clone()), (name, span.1, range)]);
        let spacings = rules.spacing.values().map(|&metres| ("spacing", metres, 1.0..=100.0));
        let checked = check_ranges(spans.chain(spacings).chain([
            ("bend", rules.bend, 0.0..=12.0),
            ("skew", rules.skew, 0.0..=45.0),
            ("lane", rules.lane, 2.0..=8.0),
            ("border_margin", rules.border_margin, 0.0..=10.0),
            ("hinterland", rules.hinterland, 12.0..=60.0),
            ("track_width", rules.track_width, 1.0..=5.0),
            ("gate", rules.gate, 2.0..=8.0),
            ("side_gate", rules.side_gate, 2.0..=8.0),
        ]));
        checked.map(|()| rules).map_err(|cause| FileError::new(data.name(COAST), cause))
    }
}

/// Lists of machines, of which one is drawn.
pub(super) type Rosters = Vec<Vec<Kind>>;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Forces {
    tiers: Vec<Tier>,
    plates_a_stage: f32,
    pub formations: Vec<String>,
    pub posts: PostRules,
    pub answers: Answers,
    pub weapons: Vec<Weapon>,
    pub throws: Vec<Throwable>,
    pub supplies: Vec<Item>,
    pub finds: Vec<Item>,
    pub civilians: (u8, u8),
    pub beacons: BTreeMap<Task, (Vec3, f32)>,
    pub par: f32,
    pub words: BTreeMap<Task, Words>,
    pub speaker: String,
}

/// The machines of one stage.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Tier {
    pub garrisons: Rosters,
    pub reinforcements: Rosters,
    pub patrols: Rosters,
    pub ambushes: u8,
    pub pursuers: Rosters,
    pub commander: Kind,
    pub boss_crew: Rosters,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PostRules {
    pub within: f32,
    pub apart: f32,
    pub from_start: f32,
    pub from_things: f32,
    pub least_width: f32,
    pub height_bonus: f32,
    pub chance: f32,
    pub lookouts: usize,
    pub ambush: Span,
    pub arrival: Span,
}

/// What the machines do about each [`Lesson`].
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Answers {
    pub partner: Kind,
    pub plates: f32,
    pub hunters: Rosters,
    pub radio: BTreeMap<Lesson, String>,
}

/// What is said of one task. `{place}` becomes the title of its set piece.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Words {
    pub say: String,
    pub lesson: String,
    pub radio: Vec<String>,
    pub ending: Vec<String>,
}

impl Forces {
    pub fn load(data: &Data) -> Result<Self, FileError> {
        let forces: Self = data.read(FORCES)?;
        forces.check().map(|()| forces).map_err(|cause| FileError::new(data.name(FORCES), cause))
    }

    fn check(&self) -> Result<(), String> {
        let rosters = self.tiers.iter().flat_map(|tier| {
            [&tier.garrisons, &tier.reinforcements, &tier.patrols, &tier.pursuers, &tier.boss_crew]
        });
        let is_sound = |roster: &Vec<Kind>| {
            (1..=12).contains(&roster.len()) && roster.iter().all(|kind| Kind::ENEMIES.contains(kind))
        };
        if !rosters.chain([&self.answers.hunters]).flatten().all(is_sound) {
            return Err("a roster must have 1 to 12 machines, and no boss".to_owned());
        }
        if self.tiers.is_empty() || self.tiers.iter().any(|tier| tier.garrisons.is_empty()) {
            return Err("there must be a tier, and each needs `garrisons`".to_owned());
        }
        if let Some(task) = Task::ALL.iter().find(|task| !self.words.contains_key(task)) {
            return Err(format!("`words` lacks `{task:?}`").to_lowercase());
        }
        if [Task::Relay, Task::Beacon].iter().any(|task| !self.beacons.contains_key(task)) {
            return Err("`beacons` needs `relay` and `beacon`".to_owned());
        }
        check_ranges([
            ("within", self.posts.within, 5.0..=30.0),
            ("ambush", self.posts.ambush.1, 2.0..=30.0),
            ("arrival", self.posts.arrival.1, 5.0..=100.0),
            ("arrival", self.posts.arrival.0, 0.0..=self.posts.arrival.1),
            ("plates_a_stage", self.plates_a_stage, 0.0..=5.0),
            ("plates", self.answers.plates, 0.0..=5.0),
            ("civilians", self.civilians.0.into(), 1.0..=6.0),
            ("civilians", self.civilians.1.into(), 1.0..=self.civilians.0.into()),
        ])
    }

    /// What multiplies every plate in a stage, before any lesson.
    pub fn hardening(&self, stage: u32) -> f32 {
        1.0 + self.plates_a_stage * stage.saturating_sub(self.tiers.len() as u32) as f32
    }

    /// The last goes on for ever.
    pub fn tier(&self, stage: u32) -> &Tier {
        &self.tiers[(stage as usize).clamp(1, self.tiers.len()) - 1]
    }
}
