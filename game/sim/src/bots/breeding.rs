//! A genetic algorithm for personalities, with tournament selection and elitism.
//!
//! Fitness is the share of kills in matches against the personality that they all began as.

use std::ops::Range;
use std::sync::Arc;

use breakwater_core::mind::bot::Personality;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{Contest, Score};
use crate::{Side, Stage};

/// The most that a liking differs from the founder's in the first generation, and from its parents' later.
const MUTATION: (f32, f32) = (0.5, 0.2);
/// Breeding uses only seeds from here up, so that all below are unseen.
const FIRST_BREEDING_SEED: u64 = 1 << 32;

/// A population, and the matches that rate it.
pub struct Breeding {
    /// The second side is always the founder.
    contest: Contest,
    /// Best first, once rated.
    members: Vec<Individual>,
    rng: Pcg32,
}

#[derive(Clone, Copy)]
struct Individual {
    personality: Personality,
    /// Kills and deaths in all of its generations.
    kills: [u32; 2],
}

impl Individual {
    fn new(personality: Personality) -> Self {
        Self { personality, kills: [0; 2] }
    }

    /// Its share of the kills, drawn toward a half while they are few, so that luck does not rule.
    fn rating(&self) -> f32 {
        const DOUBT: f32 = 20.0;
        (self.kills[0] as f32 + DOUBT) / ((self.kills[0] + self.kills[1]) as f32 + 2.0 * DOUBT)
    }
}

impl Breeding {
    /// `population` mutants of `founder`, at least 3, who play `seconds` at a time in sides like `side`.
    pub fn new(
        stage: Arc<Stage>,
        side: &Side,
        founder: Personality,
        population: usize,
        seconds: f32,
        seed: u64,
    ) -> Self {
        let mut rng = Pcg32::seed_from_u64(seed);
        let members = (0..population.max(3))
            .map(|_| Individual::new(founder.breed(founder, MUTATION.0, &mut rng)))
            .collect();
        let side = Side { personality: Some(founder), ..side.clone() };
        Self { contest: Contest { stage, sides: [side.clone(), side], seconds }, members, rng }
    }

    /// Replaces the worst third with children, and has everyone play on one new seed. Returns the best rating.
    pub fn generation(&mut self) -> Result<f32, String> {
        if self.members[0].kills != [0; 2] {
            let survivors = self.members.len() - self.members.len() / 3;
            for child in survivors..self.members.len() {
                // The better of two drawn by lot: the best are likeliest to breed, and all may.
                let mut draw =
                    || self.rng.random_range(0..survivors).min(self.rng.random_range(0..survivors));
                let [mother, father] = [draw(), draw()].map(|index| self.members[index].personality);
                self.members[child] = Individual::new(mother.breed(father, MUTATION.1, &mut self.rng));
            }
        }
        let seed = FIRST_BREEDING_SEED + u64::from(self.rng.random::<u32>());
        for index in 0..self.members.len() {
            let Score { kills, .. } = self.trial(self.members[index].personality, seed..seed + 1)?;
            let member = &mut self.members[index];
            member.kills = [0, 1].map(|side| member.kills[side] + kills[side]);
        }
        self.members.sort_by(|a, b| b.rating().total_cmp(&a.rating()));
        Ok(self.members[0].rating())
    }

    /// A blend of the best third, in which each counts for twice as much as the next. Ratings are noisy,
    /// and the blend keeps what the best have in common and not what one of them got away with.
    pub fn best(&self) -> Personality {
        let elite = self.members[..self.members.len() / 3].iter().rev().map(|member| member.personality);
        let blend = elite.reduce(|worse, better| better.breed(worse, 0.0, &mut self.rng.clone()));
        blend.unwrap_or(self.members[0].personality)
    }

    /// How the best does against the founder on `count` seeds that nobody was bred on.
    pub fn prove(&self, count: u32) -> Result<Score, String> {
        self.trial(self.best(), 0..count.into())
    }

    fn trial(&self, personality: Personality, seeds: Range<u64>) -> Result<Score, String> {
        let mut contest = self.contest.clone();
        contest.sides[0].personality = Some(personality);
        contest.fight(seeds)
    }
}
