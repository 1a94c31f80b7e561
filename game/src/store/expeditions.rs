//! The part of `progress.ron` that is about expeditions.

use serde::{Deserialize, Serialize};

use crate::sim::{Code, Run};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Expeditions {
    /// The one that is under way.
    pub run: Option<Run>,
    /// The best score, and the most stages won, which need not be of the same run.
    pub best: u32,
    pub farthest: u32,
    /// The last day's expedition that was played, and its best score.
    pub daily: Option<(Code, u32)>,
}

impl Expeditions {
    /// Notes how far a run has come. `today` is the code of today's expedition.
    pub fn record(&mut self, run: &Run, today: Code) {
        (self.best, self.farthest) = (self.best.max(run.score), self.farthest.max(run.cleared));
        if run.code == today {
            self.daily = Some((today, self.best_of(today).max(run.score)));
        }
    }

    /// The best score in the expedition of a day; 0 if it has not been played.
    pub fn best_of(&self, day: Code) -> u32 {
        self.daily.filter(|&(code, _)| code == day).map_or(0, |(_, score)| score)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::Difficulty;

    #[test]
    fn each_day_has_a_best_score_of_its_own() {
        let (mut records, [monday, tuesday]) = (Expeditions::default(), [4, 5].map(Code::of_day));
        for (code, score, today) in
            [(monday, 900, monday), (Code::new(7), 2_000, monday), (monday, 300, monday)]
        {
            records.record(&Run { score, ..Run::new(code, Difficulty::Normal) }, today);
        }
        assert_eq!([records.best, records.best_of(monday), records.best_of(tuesday)], [2_000, 900, 0]);
        records.record(&Run { score: 100, ..Run::new(tuesday, Difficulty::Normal) }, tuesday);
        assert_eq!(records.best_of(tuesday), 100);
    }
}
