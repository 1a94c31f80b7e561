//! `breakwater sim`.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use clap::Args;
use serde::Serialize;
use serde_json::json;

use super::args::{LevelArgs, MatchArgs, seconds};
use super::timing::{Summary, Timing};
use super::{Failure, print};
use crate::sim::{Data, Field, Intent, Match, Pilot, Setup, TICK_RATE};

const TICKS_A_TRACE_LINE: u32 = TICK_RATE / 10;

#[derive(Args)]
pub(super) struct SimArgs {
    #[command(flatten)]
    level: LevelArgs,
    #[command(flatten)]
    game: MatchArgs,
    /// Game seconds after which the outcome is `timeout`
    #[arg(long, value_name = "S", default_value_t = 900.0, value_parser = seconds)]
    seconds: f32,
    /// Write every character's place and state, as a line of JSON each 0.1 s
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report {
    outcome: &'static str,
    winner: Option<String>,
    seconds: f64,
    ticks: u32,
    state_hash: String,
    kills: BTreeMap<String, u32>,
    stuck: u32,
    fell: u32,
    ambushes: u32,
    medals: Vec<String>,
    tick_us: Summary,
    ai_us: Summary,
}

pub(super) fn run(args: &SimArgs, data: &Data) -> Result<(), Failure> {
    let setup = Setup { spectate: true, ..args.game.setup(Pilot::Bot, data)? };
    if setup.pilot == Pilot::Human {
        return Err("`sim` has no controls: use `--player bot` or `--player idle`, or `play`".into());
    }
    let mut game = Match::new(Arc::new(args.level.stage(data)?), setup)?;
    let trace_failure =
        |error| format!("{}: cannot be written: {error}", args.trace.clone().unwrap_or_default().display());
    let mut trace =
        args.trace.as_ref().map(File::create).transpose().map_err(trace_failure)?.map(BufWriter::new);

    let (mut tick_time, mut ai_time) = (Timing::new(), Timing::new());
    let last_tick = (args.seconds * TICK_RATE as f32).round() as u32;
    while game.outcome().is_none() && game.field.tick < last_tick {
        let began = Instant::now();
        game.step(Intent::default());
        tick_time.add(began.elapsed());
        ai_time.add(game.ai_time);
        if let Some(file) = trace.as_mut().filter(|_| game.field.tick.is_multiple_of(TICKS_A_TRACE_LINE)) {
            write_trace(file, &game.field).map_err(trace_failure)?;
        }
    }
    trace.as_mut().map(Write::flush).transpose().map_err(trace_failure)?;

    let report = Report::of(&game, &tick_time, &ai_time);
    print(&if args.json { serde_json::to_string(&report)? } else { report.readable(&game) })
}

impl Report {
    fn of(game: &Match, tick_time: &Timing, ai_time: &Timing) -> Self {
        let field = &game.field;
        Self {
            outcome: game.outcome().map_or("timeout", |outcome| if outcome.won { "won" } else { "lost" }),
            winner: game.outcome().and_then(|outcome| outcome.winner.clone()),
            seconds: elapsed(field),
            ticks: field.tick,
            state_hash: format!("{:016x}", game.state_hash()),
            kills: field.tally.teams.iter().map(|team| (team.name.clone(), team.kills)).collect(),
            stuck: field.tally.stuck,
            fell: field.tally.fell,
            ambushes: field.tally.ambushes,
            medals: game.medals().into_iter().map(|medal| medal.title.clone()).collect(),
            tick_us: tick_time.summary(),
            ai_us: ai_time.summary(),
        }
    }

    fn readable(&self, game: &Match) -> String {
        let Self { outcome, seconds, state_hash, stuck, fell, ambushes, tick_us, ai_us, .. } = self;
        let (level, mode, status) = (&game.field.stage.name, game.field.mode.name(), game.status());
        let kills: Vec<String> = self.kills.iter().map(|(team, kills)| format!("{team} {kills}")).collect();
        let winner = self.winner.as_ref().map(|team| format!("; winner: {team}")).unwrap_or_default();
        let mut lines = vec![format!("{level}, {mode}: {outcome} after {seconds:.1} s{winner}")];
        if !status.task.is_empty() {
            lines.push(format!("task:  {} {}", status.task, status.detail));
        }
        lines.push(format!("kills: {}; ambushes {ambushes}, stuck {stuck}, fell {fell}", kills.join(", ")));
        lines.extend(self.medals.iter().map(|title| format!("medal: {title}")));
        lines.extend(game.field.tally.cause_of_death.iter().map(|cause| format!("death: {cause}")));
        lines.push(format!(
            "tick:  mean {} us, p99 {} us; AI: mean {} us",
            tick_us.mean, tick_us.p99, ai_us.mean
        ));
        lines.push(format!("state: {state_hash}"));
        lines.join("\n")
    }
}

fn write_trace(file: &mut impl Write, field: &Field) -> io::Result<()> {
    let living = field.actors.iter().filter(|actor| actor.alive()).map(|actor| {
        json!({
            "id": actor.id.0,
            "kind": actor.kind.name(),
            "team": field.tally.teams[actor.team.0].name,
            "pos": actor.pos.to_array().map(|metres| rounded(metres.into())),
            "hp": actor.health.ceil() as u32,
            "state": actor.thoughts.state,
        })
    });
    writeln!(file, "{}", json!({"t": elapsed(field), "actors": living.collect::<Vec<_>>()}))
}

fn elapsed(field: &Field) -> f64 {
    rounded(f64::from(field.tick) / f64::from(TICK_RATE))
}

fn rounded(number: f64) -> f64 {
    (number * 1000.0).round() / 1000.0
}
