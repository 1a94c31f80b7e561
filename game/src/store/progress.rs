//! The contents of `progress.ron`.

use std::collections::{BTreeMap, BTreeSet};

use breakwater_core::level::Mode;
use serde::{Deserialize, Serialize};

use super::Expeditions;
use super::format::Kept;
use crate::sim::{Checkpoint, Difficulty, Loadout};

/// How far the player has come.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Progress {
    /// By the level's name.
    pub levels: BTreeMap<String, Record>,
    /// The mission under way.
    pub checkpoint: Option<Saved>,
    /// What the player last chose to bring on a mission.
    pub loadout: Loadout,
    /// The run that is under way, and the best scores.
    pub expeditions: Expeditions,
}

/// The best that the player has done on one level.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Record {
    /// For each difficulty at which the level has been won.
    pub wins: BTreeMap<Difficulty, Best>,
    /// The best score in survival.
    pub survival: u32,
    /// The titles of the mission's medals that have been won.
    pub medals: BTreeSet<String>,
    /// For rescue, duel, team and race.
    pub modes: BTreeMap<Mode, Standing>,
}

/// The record of one mode on one level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Standing {
    /// Matches that were played to their end.
    pub played: u32,
    /// And won.
    pub won: u32,
    /// The best, in a rescue.
    pub score: u32,
    /// The shortest race.
    pub seconds: Option<f32>,
}

/// The most stars and the shortest time, which need not come from the same win.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Best {
    /// Up to [`Self::MOST_STARS`].
    pub stars: u8,
    /// Of game time.
    pub seconds: f32,
}

impl Best {
    /// A perfect rating.
    pub const MOST_STARS: u8 = 3;
}

/// A mission that can be continued.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Saved {
    /// The level's name.
    pub level: String,
    /// What it was begun at.
    pub difficulty: Difficulty,
    /// Where it had got to.
    pub state: Checkpoint,
}

impl Progress {
    /// Notes a win and drops the level's checkpoint. True if the stars or the time are the best yet.
    pub fn record_win(&mut self, level: &str, difficulty: Difficulty, result: Best) -> bool {
        self.checkpoint.take_if(|saved| saved.level == level);
        let wins = &mut self.levels.entry(level.to_owned()).or_default().wins;
        let best = wins.get(&difficulty).map_or(result, |old| Best {
            stars: old.stars.max(result.stars),
            seconds: old.seconds.min(result.seconds),
        });
        wins.insert(difficulty, best) != Some(best)
    }

    /// Notes a score in survival. True if it is the best yet.
    pub fn record_survival(&mut self, level: &str, score: u32) -> bool {
        let best = &mut self.levels.entry(level.to_owned()).or_default().survival;
        let is_best = score > *best;
        *best = score.max(*best);
        is_best
    }

    /// Adds the standing of one match to the record. True if its score or its time is the best yet.
    pub fn record_match(&mut self, level: &str, mode: Mode, result: Standing) -> bool {
        let standing = self.levels.entry(level.to_owned()).or_default().modes.entry(mode).or_default();
        let old = *standing;
        *standing = Standing {
            played: old.played.saturating_add(result.played),
            won: old.won.saturating_add(result.won),
            score: old.score.max(result.score),
            seconds: old.seconds.into_iter().chain(result.seconds).reduce(f32::min),
        };
        (standing.score, standing.seconds) != (old.score, old.seconds)
    }

    /// Whether a medal of the level's mission has been won.
    pub fn has_medal(&self, level: &str, title: &str) -> bool {
        self.levels.get(level).is_some_and(|record| record.medals.contains(title))
    }

    /// All stars and medals together, by which weapons and throws are unlocked.
    pub fn awards(&self) -> usize {
        let of_level = |(name, record): (&String, &Record)| {
            usize::from(self.stars(name).unwrap_or(0)) + record.medals.len()
        };
        self.levels.iter().map(of_level).sum()
    }

    /// The most stars won on a level at any difficulty, or `None` if it has never been won.
    pub fn stars(&self, level: &str) -> Option<u8> {
        self.levels.get(level)?.wins.values().map(|best| best.stars).max()
    }
}

impl Kept for Progress {
    const NAME: &str = "progress";
    const SEALED: bool = true;

    fn clamped(mut self) -> Self {
        for best in self.levels.values_mut().flat_map(|record| record.wins.values_mut()) {
            *best = Best { stars: best.stars.min(Best::MOST_STARS), seconds: best.seconds.max(0.0) };
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_worse_result_never_replaces_a_better_one() {
        let mut progress = Progress::default();
        let mut win = |stars, seconds| progress.record_win("cove", Difficulty::Hard, Best { stars, seconds });
        assert_eq!([win(2, 300.0), win(1, 400.0), win(1, 250.0)], [true, false, true]);
        assert_eq!(progress.levels["cove"].wins[&Difficulty::Hard], Best { stars: 2, seconds: 250.0 });
        assert_eq!([40, 10].map(|score| progress.record_survival("harbour", score)), [true, false]);
        assert_eq!(progress.levels["harbour"].survival, 40);
        assert_eq!([progress.stars("cove"), progress.stars("harbour")], [Some(2), None]);
    }

    #[test]
    fn a_modes_record_counts_every_match_and_keeps_the_best_time() {
        let mut progress = Progress::default();
        let mut race = |won, seconds| {
            progress.record_match("atoll", Mode::Race, Standing { played: 1, won, score: 0, seconds })
        };
        assert_eq!(
            [race(0, Some(90.0)), race(0, None), race(1, Some(95.0)), race(1, Some(80.0))],
            [true, false, false, true]
        );
        assert_eq!(
            progress.levels["atoll"].modes[&Mode::Race],
            Standing { played: 4, won: 2, score: 0, seconds: Some(80.0) }
        );
    }

    #[test]
    fn a_win_drops_only_its_own_levels_checkpoint() {
        let saved =
            Saved { level: "cove".into(), difficulty: Difficulty::Easy, state: Checkpoint::default() };
        let mut progress = Progress { checkpoint: Some(saved), ..Progress::default() };
        for (level, is_kept) in [("harbour", true), ("cove", false)] {
            progress.record_win(level, Difficulty::Easy, Best { stars: 1, seconds: 1.0 });
            assert_eq!(progress.checkpoint.is_some(), is_kept);
        }
    }
}
