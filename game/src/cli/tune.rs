//! `breakwater tune`.

use std::fs::{self, OpenOptions};
use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, value_parser};
use serde_json::json;

use super::args::{LevelArgs, positive, side};
use super::{Failure, print};
use crate::sim::{Breeding, Data, Score, Side};

#[derive(Args)]
#[command(mut_arg("level", |level| level.required(false).default_value("boatyard")))]
pub(super) struct TuneArgs {
    #[command(flatten)]
    level: LevelArgs,
    /// The personality to start from: a built-in name or a .ron file
    #[arg(long, value_name = "NAME", default_value = "regular")]
    from: String,
    /// Where to write the best personality
    #[arg(long, value_name = "FILE", default_value = "bred.ron")]
    out: PathBuf,
    /// The brain and the size of both sides; in a large side, one personality tells less
    #[arg(long, default_value = "plain:1", value_parser = side)]
    team: Side,
    /// How many generations to breed
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(1..=10_000))]
    generations: u32,
    /// How many personalities are in each
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = value_parser!(u16).range(3..=1_000))]
    population: u16,
    /// Game seconds in each match
    #[arg(long, value_name = "S", default_value_t = 240.0, value_parser = positive)]
    seconds: f32,
    /// On how many unseen seeds the result is tried against its founder
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(1..=10_000))]
    trials: u32,
    /// The source of all randomness
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &TuneArgs, data: &Data) -> Result<(), Failure> {
    let stage = Arc::new(args.level.stage(data)?);
    let founder = stage.personality(&args.from)?;
    let mut breeding =
        Breeding::new(stage, &args.team, founder, args.population.into(), args.seconds, args.seed);
    let out = args.out.display().to_string();
    let unwritable = |error| format!("{out}: cannot be written: {error}");
    for generation in 1..=args.generations {
        let rating = breeding.generation()?;
        if generation == 1 {
            // A bad path shows now and not after an hour, and what the file holds stays until then.
            OpenOptions::new().create(true).append(true).open(&args.out).map_err(unwritable)?;
        }
        eprintln!(
            "generation {generation} of {}: the best makes {:.0}% of the kills",
            args.generations,
            rating * 100.0
        );
    }
    let text = ron::ser::to_string_pretty(&breeding.best(), ron::ser::PrettyConfig::default())?;
    fs::write(&args.out, text + "\n").map_err(unwritable)?;

    let proof = breeding.prove(args.trials)?;
    let Score { matches, wins: [won, lost], kills: [kills, deaths], .. } = proof;
    if kills <= deaths {
        eprintln!(
            "note: it is no better than {}; more --generations or --seconds rate more surely",
            args.from
        );
    }
    print(&if args.json {
        json!({"file": out, "personality": breeding.best(), "against_founder": proof}).to_string()
    } else {
        format!(
            "wrote {out}\nagainst {} on unseen seeds: won {won} and lost {lost} of {matches}, with {kills} kills to {deaths}",
            args.from
        )
    })
}
