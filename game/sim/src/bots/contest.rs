//! Many windowless matches between two sides of bots, and what came of them.

use std::ops::Range;
use std::sync::Arc;

use breakwater_core::level::Mode;
use serde::Serialize;

use crate::{Intent, Match, Pilot, Setup, Side, Stage, Team};

/// Two sides on one level.
#[derive(Clone)]
pub struct Contest {
    pub stage: Arc<Stage>,
    pub sides: [Side; 2],
    /// Game seconds after which a fight goes to the side that leads.
    pub seconds: f32,
}

/// Each pair is in the order of the sides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Score {
    pub matches: u32,
    pub wins: [u32; 2],
    pub kills: [u32; 2],
    pub stuck: u32,
    pub fell: u32,
}

impl Score {
    fn record(&mut self, game: &Match, winner: Option<Team>) {
        self.matches += 1;
        for side in 0..2 {
            self.wins[side] += u32::from(winner == Some(Team(side)));
            self.kills[side] += game.field.tally.teams[side].kills;
        }
        self.stuck += game.field.tally.stuck;
        self.fell += game.field.tally.fell;
    }
}

impl Contest {
    /// Plays a team match for each seed from each starting side.
    pub fn fight(&self, seeds: Range<u64>) -> Result<Score, String> {
        let mut score = Score::default();
        for (seed, swap) in seeds.flat_map(|seed| [(seed, false), (seed, true)]) {
            let mut game = self.begin(Mode::Team, seed, swap)?;
            while game.outcome().is_none() && game.field.time() < self.seconds {
                game.step(Intent::default());
            }
            let [first, second] = [0, 1].map(|side| game.field.tally.teams[side].kills);
            score.record(&game, (first != second).then_some(Team(usize::from(second > first))));
        }
        Ok(score)
    }

    /// Runs a race for each seed. A side wins one by ending lap two with all its skiffs ahead of the other's.
    pub fn race(&self, seeds: Range<u64>) -> Result<Score, String> {
        let mut score = Score::default();
        for seed in seeds {
            let mut game = self.begin(Mode::Race, seed, false)?;
            let mut through = [0; 2];
            while game.outcome().is_none() && (0..2).all(|side| through[side] < self.sides[side].size) {
                game.step(Intent::default());
                let done = game
                    .field
                    .actors
                    .iter()
                    .filter(|skiff| matches!(skiff.thoughts.state, "lap_3" | "finished"));
                through = [0, 1].map(|side| done.clone().filter(|skiff| skiff.team == Team(side)).count());
            }
            let winner =
                (0..2).find(|&side| through[side] == self.sides[side].size && through[1 - side] == 0);
            score.record(&game, winner.map(Team));
        }
        Ok(score)
    }

    fn begin(&self, mode: Mode, seed: u64, swap: bool) -> Result<Match, String> {
        let teams = self.sides.to_vec();
        let setup = Setup {
            mode: Some(mode),
            seed,
            swap,
            teams,
            pilot: Pilot::Idle,
            spectate: true,
            ..Setup::default()
        };
        Match::new(self.stage.clone(), setup)
    }
}
