//! `breakwater contest`.

use std::sync::Arc;

use breakwater_core::level::Mode;
use clap::{Args, value_parser};

use super::args::{LevelArgs, positive, side};
use super::{Failure, print};
use crate::sim::{Contest, Data, Score, Side};

#[derive(Args)]
pub(super) struct ContestArgs {
    #[command(flatten)]
    level: LevelArgs,
    /// Brains and sizes [default: aware:5,plain:5, or aware:4,plain:4 on a track]
    #[arg(long, value_delimiter = ',', value_parser = side)]
    teams: Vec<Side>,
    /// How many seeds to play; a fight is played from both starting sides
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(1..))]
    seeds: u32,
    /// The first of them
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// Game seconds after which a fight goes to the side that leads [default: played to its end]
    #[arg(long, value_name = "S", value_parser = positive)]
    seconds: Option<f32>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &ContestArgs, data: &Data) -> Result<(), Failure> {
    let stage = Arc::new(args.level.stage(data)?);
    let is_race = stage.level.plan().modes[0] == Mode::Race;
    let sides = Side::pair(
        &args.teams,
        ["aware", "plain"].map(|brain| Side::new(brain, if is_race { 4 } else { 5 })),
    )?;
    let contest = Contest { stage, sides, seconds: args.seconds.unwrap_or(f32::INFINITY) };
    let seeds = u64::from(args.seed)..u64::from(args.seed) + u64::from(args.seeds);
    let score = if is_race { contest.race(seeds)? } else { contest.fight(seeds)? };
    if args.json {
        return print(&serde_json::to_string(&score)?);
    }
    let Score { matches, wins, kills, stuck, fell } = score;
    let [first, second] = contest.sides.map(|side| format!("{}:{}", side.brain, side.size));
    let kills = if is_race { String::new() } else { format!("; kills {} to {}", kills[0], kills[1]) };
    print(&format!(
        "{}: of {matches}, {first} won {} and {second} won {}{kills}; stuck {stuck}, fell {fell}",
        args.level.level, wins[0], wins[1]
    ))
}
