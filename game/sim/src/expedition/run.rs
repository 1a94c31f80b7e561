//! One expedition, from its first stage until the player falls or comes home.

use breakwater_core::level::Mode;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use super::{Code, ExpeditionRules, Lesson};
use crate::{Checkpoint, Difficulty, Field, Match, Perk, STAGES_A_ROUND, Setup, StageOrder, Team, Testimony};

/// It is saved, so its fields are a file format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Run {
    pub code: Code,
    pub difficulty: Difficulty,
    /// How many stages are won.
    pub cleared: u32,
    /// Of those stages.
    pub score: u32,
    /// By name.
    pub perks: Vec<String>,
    pub lessons: Vec<Lesson>,
    /// What the machines have seen in the stage that is under way, or was just won.
    pub testimony: Testimony,
    pub leg: Leg,
}

/// Where a run stands.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Leg {
    /// In a stage, at its last objective, with a share of full health.
    Stage { checkpoint: Option<Box<Checkpoint>>, health: f32 },
    /// A boss has fallen, and the player may stop or go on.
    Victory,
    /// A perk is to be chosen.
    Perks,
}

impl Default for Leg {
    fn default() -> Self {
        Self::Stage { checkpoint: None, health: 1.0 }
    }
}

impl Run {
    pub fn new(code: Code, difficulty: Difficulty) -> Self {
        let (perks, lessons, testimony, leg) = Default::default();
        Self { code, difficulty, cleared: 0, score: 0, perks, lessons, testimony, leg }
    }

    /// The stage that is under way, or comes next.
    pub fn order(&self) -> StageOrder {
        StageOrder {
            seed: self.code.seed(),
            number: self.cleared.saturating_add(1),
            lessons: self.lessons.clone(),
        }
    }

    /// The match in that stage.
    pub fn setup(&self, rules: &ExpeditionRules) -> Setup {
        let (checkpoint, health) = match &self.leg {
            Leg::Stage { checkpoint, health } => (checkpoint.as_deref().cloned(), *health),
            _ => (None, 1.0),
        };
        Setup {
            mode: Some(Mode::Mission),
            seed: self.code.seed() + u64::from(self.cleared),
            difficulty: self.difficulty,
            checkpoint,
            perks: self.perks(rules).flat_map(|perk| perk.effects.iter().copied()).collect(),
            extra_damage: rules.damage_a_stage * self.order().number.saturating_sub(STAGES_A_ROUND) as f32,
            health: Some(health.clamp(rules.least_health, 1.0)),
            testimony: self.testimony,
            ..Setup::default()
        }
    }

    /// Those that the player has. One that the data no longer holds is passed over.
    pub fn perks<'a>(&self, rules: &'a ExpeditionRules) -> impl Iterator<Item = &'a Perk> {
        self.perks.iter().filter_map(|name| rules.perks.iter().find(|perk| perk.name == *name))
    }

    /// Notes how far a match has got. Health is noted as it is now, so closing the game heals nobody.
    pub fn mark(&mut self, game: &Match) {
        let Some(player) = game.field.player() else { return };
        let checkpoint = game.checkpoint().cloned().map(Box::new);
        self.leg = Leg::Stage { checkpoint, health: player.health / player.full_health };
        self.testimony = game.field.enemies.testimony;
    }

    /// Counts a stage that is won, and lets the machines draw their lesson from it.
    pub fn clear_stage(&mut self, game: &Match, rules: &ExpeditionRules) {
        self.score = self.score_with(game, rules);
        self.cleared = self.order().number;
        self.testimony = game.field.enemies.testimony;
        self.lessons.extend(rules.lesson_from(&self.testimony));
        self.leg = if self.cleared.is_multiple_of(STAGES_A_ROUND) { Leg::Victory } else { Leg::Perks };
    }

    /// The score, with what has been earned so far in the stage that is under way.
    pub fn score_with(&self, game: &Match, rules: &ExpeditionRules) -> u32 {
        let (Field { tally, stage, .. }, points) = (&game.field, &rules.points);
        let mut earned = points.machine * tally.teams[Team::PLAYER.0].kills as f32
            + points.ambush * tally.ambushes as f32
            + points.civilian * tally.rescued as f32;
        if game.outcome().is_some_and(|outcome| outcome.won) {
            let spare = stage.level.plan().par.unwrap_or(0.0) - (game.field.mission_time() - game.over_for());
            earned += points.stage * self.order().number as f32 + points.second * spare.max(0.0).round();
        }
        self.score.saturating_add((earned * points.difficulty.get(&self.difficulty).unwrap_or(&1.0)) as u32)
    }

    /// The perks to choose from. The code decides them, so closing the game draws no others.
    pub fn offers<'a>(&self, rules: &'a ExpeditionRules) -> Vec<&'a Perk> {
        let mut deck: Vec<&Perk> = rules.perks.iter().collect();
        deck.shuffle(&mut Pcg32::seed_from_u64(self.code.seed() << 32 | u64::from(self.cleared)));
        deck.retain(|perk| !self.perks.contains(&perk.name));
        let mut offers: Vec<&Perk> = Vec::new();
        while offers.len() < rules.offered && !deck.is_empty() {
            let unlike = deck.iter().position(|perk| offers.iter().all(|offer| offer.family != perk.family));
            offers.push(deck.remove(unlike.unwrap_or(0)));
        }
        offers
    }

    /// Goes on to the next stage, with a perk if there was one to take.
    pub fn set_out(&mut self, perk: Option<&Perk>) {
        self.perks.extend(perk.map(|perk| perk.name.clone()));
        (self.testimony, self.leg) = Default::default();
    }

    /// Carries over a run that was begun by another version of the generator, and returns whether it was. It keeps
    /// all that was won. Its stages are no longer the same, so the one that was under way begins again.
    pub fn bring_up_to_date(&mut self) -> bool {
        let was_outdated = !self.code.is_current();
        self.code = Code::new(self.code.seed());
        if was_outdated && matches!(self.leg, Leg::Stage { .. }) {
            self.leg = Leg::default();
        }
        was_outdated
    }
}
