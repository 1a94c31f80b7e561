//! The contents of `progress.ron`.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::format::Kept;
use crate::sim::{Checkpoint, Difficulty};

/// How far the player has come.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Progress {
    /// By the level's name.
    pub levels: BTreeMap<String, Record>,
    /// The mission under way.
    pub checkpoint: Option<Saved>,
}

/// The best that the player has done on one level.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Record {
    /// For each difficulty at which the level has been won.
    pub wins: BTreeMap<Difficulty, Best>,
    /// The best score in survival.
    pub survival: u32,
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
