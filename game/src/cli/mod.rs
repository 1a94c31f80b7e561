//! The command line. docs/commands.md describes it.

mod args;
mod check;
mod contest;
mod generate;
mod layer;
mod levels;
mod nav;
mod picture;
mod sim;
mod sounds;
mod timing;
mod tune;

use std::io::Write;
use std::process::ExitCode;
use std::sync::Arc;

use clap::Parser;
use glam::Vec3;

use crate::sim::{Data, Pilot, Setup, Stage, built_in_levels};
use args::{Arguments, Command, PlayArguments};
pub use args::{LevelArgs, WindowArgs};
pub use layer::Layer;

/// What the window is to show.
#[derive(Default)]
pub struct Launch {
    pub data: Data,
    /// A match to go straight into, and where its level came from; `None` for the title screen.
    pub play: Option<(Arc<Stage>, Setup, LevelArgs)>,
    pub window: WindowArgs,
}

impl Launch {
    /// From `play`'s flags and `--level`. An error is one line.
    pub fn from_flags(flags: Vec<String>) -> Result<Self, String> {
        let gist = |error: clap::Error| {
            let text = error.to_string();
            let first_paragraph = text.trim_start_matches("error:").split("\n\n").next().unwrap_or_default();
            Vec::from_iter(first_paragraph.split_whitespace()).join(" ")
        };
        let PlayArguments { level, start, game, window } =
            PlayArguments::try_parse_from(flags).map_err(gist)?;
        let mut launch = Self { window, ..Self::default() };
        if let Some(name) = level {
            if !built_in_levels().contains(&&*name) {
                return Err(format!(
                    "there is no level `{name}`; there are {}",
                    built_in_levels().join(", ")
                ));
            }
            let mut level = LevelArgs::named(&name);
            level.start = start;
            let stage = level.stage(&launch.data).map_err(|error| error.to_string())?;
            let setup = game.setup(Pilot::Human, &launch.data).map_err(|error| error.to_string())?;
            launch.play = Some((Arc::new(stage), setup, level));
        }
        Ok(launch)
    }
}

/// Why a command could not do its work: bad arguments or bad input.
type Failure = Box<dyn std::error::Error>;

/// Runs the command that the process was started with. Only `open_window` needs a display.
pub fn main(open_window: impl FnOnce(Launch) -> Result<(), String>) -> ExitCode {
    run(Arguments::parse(), open_window).unwrap_or_else(|failure| {
        eprintln!("error: {failure}");
        ExitCode::from(2)
    })
}

fn run(
    arguments: Arguments,
    open_window: impl FnOnce(Launch) -> Result<(), String>,
) -> Result<ExitCode, Failure> {
    let data = Data { overrides: arguments.data };
    match arguments.command {
        None => open_window(Launch { data, play: None, window: arguments.window })?,
        Some(Command::Play { level, game, window }) => {
            let play = Some((Arc::new(level.stage(&data)?), game.setup(Pilot::Human, &data)?, level));
            open_window(Launch { data, play, window })?;
        }
        Some(Command::Nav(args)) => nav::run(&args, &data)?,
        Some(Command::Sim(args)) => sim::run(&args, &data)?,
        Some(Command::Sounds(args)) => print(&sounds::run(&args)?)?,
        Some(Command::Check(args)) => return check::run(&args, &data),
        Some(Command::Generate(args)) => generate::run(&args, &data)?,
        Some(Command::Contest(args)) => contest::run(&args, &data)?,
        Some(Command::Tune(args)) => tune::run(&args, &data)?,
        Some(Command::Levels { json }) => levels::run(json, &data)?,
    }
    Ok(ExitCode::SUCCESS)
}

/// To the centimetre.
fn rounded(pos: Vec3) -> [f64; 3] {
    pos.to_array().map(|metres| (f64::from(metres) * 100.0).round() / 100.0 + 0.0)
}

fn place_of(pos: Vec3) -> String {
    let [x, y, z] = pos.to_array().map(|metres| (metres * 10.0).round() / 10.0 + 0.0);
    format!("({x:.1}, {y:.1}, {z:.1})")
}

/// Writes a command's result to standard output. A reader that has gone away is no failure.
fn print(text: &str) -> Result<(), Failure> {
    match writeln!(std::io::stdout(), "{text}") {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(format!("standard output: {error}").into())
        }
        _ => Ok(()),
    }
}
