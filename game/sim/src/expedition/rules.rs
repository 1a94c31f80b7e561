//! The perks, the score, and what the machines learn. Their units are given in `perks.ron` and `run.ron`, in
//! `assets/data/expedition`.

use std::collections::BTreeMap;

use breakwater_core::files::FileError;
use serde::{Deserialize, Serialize};

use crate::tuning::check_ranges;
use crate::{Data, Difficulty, Effects, Perk, Phrase, Testimony};

const PERKS: &str = "expedition/perks.ron";
const RUN: &str = "expedition/run.ron";

/// An answer that the machines have found to the way that the player fights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Lesson {
    /// Patrols in pairs, against ambushes.
    Pairs,
    /// Thicker plates, against attacks from in front.
    Plates,
    /// Hunters, against one who keeps to one place.
    Hunters,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ExpeditionRules {
    #[serde(skip)]
    pub perks: Vec<Perk>,
    pub(super) offered: usize,
    pub(super) damage_a_stage: f32,
    pub(super) least_health: f32,
    pub(super) points: Points,
    lessons: BTreeMap<Lesson, LessonRules>,
    nothing_learnt: String,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Points {
    pub machine: f32,
    pub ambush: f32,
    pub civilian: f32,
    pub stage: f32,
    pub second: f32,
    pub difficulty: BTreeMap<Difficulty, f32>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct LessonRules {
    evidence: f32,
    title: String,
    say: String,
}

impl Lesson {
    fn evidence(self, testimony: &Testimony) -> f32 {
        match self {
            Lesson::Pairs => testimony.ambushes as f32,
            Lesson::Plates => testimony.plates_broken as f32,
            Lesson::Hunters => testimony.camped,
        }
    }
}

impl ExpeditionRules {
    pub fn load(data: &Data) -> Result<Self, FileError> {
        let rules = Self { perks: data.read(PERKS)?, ..data.read(RUN)? };
        for (index, perk) in rules.perks.iter().enumerate() {
            let is_twin = rules.perks[..index].iter().any(|other| other.name == perk.name);
            let checked = if is_twin { Err("two perks have this name".to_owned()) } else { Ok(()) };
            (checked.and(perk.effects.iter().try_for_each(|effect| effect.check())))
                .map_err(|cause| FileError::new(data.name(PERKS), format!("{:?}: {cause}", perk.name)))?;
        }
        let evidence = rules.lessons.values().map(|lesson| ("evidence", lesson.evidence, 0.1..=1e4));
        let checked = check_ranges(evidence.chain([
            ("offered", rules.offered as f32, 1.0..=3.0),
            ("damage_a_stage", rules.damage_a_stage, 0.0..=10.0),
            ("least_health", rules.least_health, 0.01..=1.0),
        ]));
        checked.map(|()| rules).map_err(|cause| FileError::new(data.name(RUN), cause))
    }

    /// What the perks of those names do.
    pub fn effects_of(&self, names: &[String]) -> Result<Effects, FileError> {
        let known = || self.perks.iter().map(|perk| perk.name.as_str());
        if let Some(name) = names.iter().find(|&name| known().all(|known| known != name)) {
            let cause =
                format!("there is no perk named {name:?}; there are {}", Vec::from_iter(known()).join(", "));
            return Err(FileError::new(PERKS, cause));
        }
        Ok(self
            .perks
            .iter()
            .filter(|perk| names.contains(&perk.name))
            .flat_map(|perk| perk.effects.clone())
            .collect())
    }

    /// The lesson with the most evidence for it, if any has enough.
    pub fn lesson_from(&self, testimony: &Testimony) -> Option<Lesson> {
        let weighed =
            self.lessons.iter().map(|(&lesson, rules)| (lesson.evidence(testimony) / rules.evidence, lesson));
        weighed
            .filter(|&(weight, _)| weight >= 1.0)
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, lesson)| lesson)
    }

    /// What the player is told that the machines saw, and will do about it.
    pub fn report(&self, testimony: &Testimony) -> Phrase {
        let lesson =
            self.lesson_from(testimony).map(|lesson| (lesson.evidence(testimony), &self.lessons[&lesson]));
        lesson.map_or(Phrase::text(&self.nothing_learnt), |(count, rules)| {
            Phrase::text_with(&rules.say, [("count", count.round().into())])
        })
    }

    /// A lesson in a word or two.
    pub fn title_of(&self, lesson: Lesson) -> &str {
        self.lessons.get(&lesson).map_or("", |rules| &rules.title)
    }
}
