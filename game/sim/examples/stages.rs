//! Whether generated stages are sound: each is read back from its file, explored as `breakwater check` does, and
//! played by the immortal bot. It prints a line for each that fails, and exits with 1 if any did.
//!
//! `cargo run --release -p breakwater-sim --example stages -- [FIRST_SEED [SEEDS [STAGE...]]]`

use std::error::Error;
use std::process::ExitCode;
use std::sync::Arc;

use breakwater_sim::{Data, Intent, Match, Pilot, Setup, Stage, StageOrder};

const LONGEST_STAGE: f32 = 600.0;

/// The seconds that the bot took, or what is wrong.
fn try_out(order: &StageOrder, data: &Data) -> Result<f32, Box<dyn Error>> {
    let stage = Arc::new(Stage::from_ron("the stage", &order.generate(data)?.text)?);
    if let Some(finding) = stage.exploration().findings().first() {
        return Err(format!("{} at {:.1}", finding.fault.name(), finding.pos).into());
    }
    let mut game = Match::new(stage, Setup { pilot: Pilot::Bot, immortal: true, ..Setup::default() })?;
    while game.outcome().is_none() && game.field.time() < LONGEST_STAGE {
        game.step(Intent::default());
        if game.field.tally.stuck + game.field.tally.fell > 0 {
            return Err(format!("stuck or fallen at {:.1} s", game.field.time()).into());
        }
    }
    match game.outcome() {
        Some(outcome) if outcome.won => Ok(game.field.time()),
        _ => Err(format!("not won after {:.0} s: {}", game.field.time(), game.status().task).into()),
    }
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let mut args = std::env::args().skip(1);
    let first: u64 = args.next().map_or(Ok(1), |seed| seed.parse())?;
    let seeds: u64 = args.next().map_or(Ok(10), |count| count.parse())?;
    let numbers: Vec<u32> = args.map(|number| number.parse()).collect::<Result<_, _>>()?;
    let data = Data::default();
    let (mut times, mut failures) = (Vec::new(), 0);
    for seed in first..first + seeds {
        for &number in if numbers.is_empty() { &[1, 2, 3][..] } else { &numbers } {
            match try_out(&StageOrder::new(seed, number), &data) {
                Ok(seconds) => times.push(seconds),
                Err(cause) => {
                    failures += 1;
                    println!("--seed {seed} --stage {number}: {cause}");
                }
            }
        }
    }
    times.sort_by(f32::total_cmp);
    let at = |share: usize| times.get(times.len().saturating_sub(1) * share / 100).copied().unwrap_or(0.0);
    println!(
        "{} sound, {failures} not; won in {:.0}, {:.0} and {:.0} s (least, median, most)",
        times.len(),
        at(0),
        at(50),
        at(100)
    );
    Ok(ExitCode::from(u8::from(failures > 0)))
}
