//! The commands, and the flags that several of them share.

use std::path::PathBuf;
use std::sync::Arc;

use breakwater_core::files::{FileError, MeshOptions, Up};
use breakwater_core::level::{Level, Mode};
use breakwater_core::nav::NavMesh;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use glam::{UVec2, Vec3};

use super::{Layer, place_of};
use crate::sim::{
    Data, Difficulty, Effects, ExpeditionRules, Language, Pilot, Setup, Side, Stage, load_level,
    load_picked_level,
};
use crate::store::Quality;

const MOST_ENEMIES: u64 = 1_000;
const LARGEST_TEAM: usize = 32;

/// A twin-stick shooter whose enemies see, hear, hide, flank and move as squads.
///
/// With no command it opens the title screen.
#[derive(Parser)]
#[command(name = "breakwater", version, args_conflicts_with_subcommands = true)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub window: WindowArgs,
    /// A folder of tuning files that replace the built-in ones of the same name
    #[arg(long, global = true, value_name = "FOLDER", value_parser = folder)]
    pub data: Option<PathBuf>,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// List the built-in levels
    Levels {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Bake the navmesh, and answer queries for paths
    Nav(super::nav::NavArgs),
    /// Render every sound and the music to WAV files
    Sounds(super::sounds::SoundsArgs),
    /// Play a level in a window
    Play {
        #[command(flatten)]
        level: LevelArgs,
        #[command(flatten)]
        game: MatchArgs,
        #[command(flatten)]
        window: WindowArgs,
    },
    /// Run a match with no window, as fast as it will go
    Sim(super::sim::SimArgs),
    /// Explore a level as the player would, and report holes, traps and what cannot be reached
    Check(super::check::CheckArgs),
    /// Make a stage of an expedition, and write it as a level
    Generate(super::generate::GenerateArgs),
    /// Play two sides of bots against each other over many seeds, and count the wins
    Contest(super::contest::ContestArgs),
    /// Breed a bot personality by genetic selection, and write it as RON
    Tune(super::tune::TuneArgs),
}

/// Which level, and how to read it.
#[derive(Args, Clone, Debug)]
pub struct LevelArgs {
    /// A built-in name, a .ron level, or an .obj, .gltf or .glb mesh
    pub level: String,
    /// Multiplies a bare mesh's size: 0.01 for one in centimetres
    #[arg(long, default_value_t = 1.0, value_parser = positive)]
    scale: f32,
    /// The axis that points up in a bare mesh: y or z
    #[arg(long, default_value = "y")]
    up: Up,
    /// Where the player begins [default: the level's start, or a guess]
    #[arg(long, value_name = "X,Y,Z", value_parser = position, allow_hyphen_values = true)]
    pub start: Option<Vec3>,
    /// The level's files with their contents, where there is no disk to read them from.
    #[arg(skip)]
    pub picked: Option<Arc<[(String, Vec<u8>)]>>,
}

impl LevelArgs {
    pub fn named(level: &str) -> Self {
        Self { level: level.to_owned(), scale: 1.0, up: Up::default(), start: None, picked: None }
    }

    pub fn load(&self, data: &Data) -> Result<Level, FileError> {
        let mut options = MeshOptions::default();
        (options.scale, options.up) = (self.scale, self.up);
        let level = match &self.picked {
            Some(files) => load_picked_level(files, data)?,
            None => load_level(&self.level, &options, data)?,
        };
        Ok(self.start.into_iter().fold(level, Level::with_start))
    }

    pub fn stage(&self, data: &Data) -> Result<Stage, FileError> {
        let stage = Stage::new(&self.level, self.load(data)?, data.clone())?;
        self.check_start(&stage.mesh, stage.start)?;
        for (group, place) in stage.stranded_enemies() {
            eprintln!(
                "hint: enemies[{group}] has no ground near {}, so nobody appears there",
                place_of(place)
            );
        }
        Ok(stage)
    }

    /// Refuses a `--start` that has come to rest at `settled`, away from any ground.
    pub fn check_start(&self, mesh: &NavMesh, settled: Vec3) -> Result<(), FileError> {
        let Some(start) = self.start.filter(|_| mesh.snap(settled, 1.0).is_none()) else { return Ok(()) };
        let nearest =
            mesh.snap(start, f32::MAX).map(|place| format!("; the nearest is at {}", place_of(place.pos)));
        let cause = format!("there is no ground to stand on at or below `--start` {}", place_of(start));
        Err(FileError::new(&self.level, cause + &nearest.unwrap_or_default()))
    }
}

/// What `play` takes, for a platform that has no other command.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
pub(super) struct PlayArguments {
    /// With none, the title screen
    #[arg(long)]
    pub level: Option<String>,
    #[arg(long, value_parser = position, allow_hyphen_values = true, requires = "level")]
    pub start: Option<Vec3>,
    #[command(flatten)]
    pub game: MatchArgs,
    #[command(flatten)]
    pub window: WindowArgs,
}

#[derive(Args)]
pub(super) struct MatchArgs {
    /// The rules [default: the level's first]
    #[arg(long, value_parser = mode())]
    mode: Option<Mode>,
    /// The source of all randomness
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Who plays [default: human in `play`, bot in `sim`]
    #[arg(long)]
    player: Option<Pilot>,
    /// How skilled the enemies are
    #[arg(long, default_value = "normal")]
    difficulty: Difficulty,
    /// The player takes no damage and has endless ammunition
    #[arg(long)]
    immortal: bool,
    /// An expedition's perks, by name, for trying them on any level
    #[arg(long, value_name = "PERK,...", value_delimiter = ',')]
    perks: Vec<String>,
    /// Survival: keep N alive, in place of the director's pacing. March: the squad's size
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(..=MOST_ENEMIES))]
    enemies: Option<u64>,
    /// Team and race: brains and sizes, such as aware:5,plain:5; aware@sniper:5 or aware@FILE.ron:5 sets a personality
    #[arg(long, value_delimiter = ',', value_parser = side)]
    teams: Vec<Side>,
    /// Team and race: exchange the starting places
    #[arg(long)]
    swap: bool,
    /// March: line, wedge, column or circle
    #[arg(long)]
    pattern: Option<String>,
    /// March: where the squad forms up
    #[arg(long, value_name = "X,Y,Z", value_parser = position, allow_hyphen_values = true)]
    from: Option<Vec3>,
    /// March: where it goes
    #[arg(long, value_name = "X,Y,Z", value_parser = position, allow_hyphen_values = true)]
    to: Option<Vec3>,
}

impl MatchArgs {
    pub fn setup(&self, usual_pilot: Pilot, data: &Data) -> Result<Setup, FileError> {
        let perks = if self.perks.is_empty() {
            Effects::default()
        } else {
            ExpeditionRules::load(data)?.effects_of(&self.perks)?
        };
        Ok(Setup {
            perks,
            mode: self.mode,
            seed: self.seed,
            pilot: self.player.unwrap_or(usual_pilot),
            difficulty: self.difficulty,
            immortal: self.immortal,
            enemies: self.enemies.map(|count| count as usize),
            teams: self.teams.clone(),
            swap: self.swap,
            pattern: self.pattern.clone(),
            from: self.from,
            to: self.to,
            ..Setup::default()
        })
    }
}

/// How the window looks.
#[derive(Args, Clone, Debug, Default)]
pub struct WindowArgs {
    /// Show the thumbsticks from the start
    #[arg(long)]
    pub touch: bool,
    /// The graphics preset [default: the one in the settings]
    #[arg(long)]
    pub quality: Option<Quality>,
    /// en, es, pt-BR, fr, de, id or ru [default: the one in the settings, or the system's]
    #[arg(long, value_name = "XX")]
    pub language: Option<Language>,
    /// The window's size
    #[arg(long, value_name = "WxH", value_parser = size)]
    pub window: Option<UVec2>,
    /// Debug layers to draw
    #[arg(long, value_name = "LAYER,...", value_delimiter = ',')]
    pub debug: Vec<Layer>,
    /// Save a PNG with the HUD, and exit
    #[arg(long, value_name = "FILE")]
    pub shot: Option<PathBuf>,
    /// Game seconds to skip first
    #[arg(long, value_name = "S", default_value_t = 0.0, value_parser = seconds)]
    pub at: f32,
    /// With --shot: save N numbered pictures, 15 to the game second
    #[arg(long, value_name = "N", requires = "shot", value_parser = clap::value_parser!(u32).range(1..))]
    pub frames: Option<u32>,
    /// Time three game seconds, then the same in Bevy's stock settings; print JSON and exit
    #[arg(long, conflicts_with = "shot")]
    pub benchmark: bool,
    /// The second half of --benchmark, which runs in a process of its own
    #[arg(long, hide = true, requires = "benchmark")]
    pub stock_look: bool,
    /// Destroy the GPU's device after N frames, to try out recovery
    #[arg(long, hide = true, value_name = "N")]
    pub lose_gpu: Option<u32>,
}

fn mode() -> impl TypedValueParser<Value = Mode> {
    PossibleValuesParser::new(Mode::ALL.iter().map(|mode| mode.name()))
        .try_map(|name| Mode::ALL.iter().copied().find(|mode| mode.name() == name).ok_or("no such mode"))
}

pub(super) fn number(text: &str) -> Result<f32, String> {
    text.trim()
        .parse()
        .ok()
        .filter(|n: &f32| n.is_finite())
        .ok_or_else(|| format!("`{text}` is not a finite number"))
}

pub(super) fn positive(text: &str) -> Result<f32, String> {
    Some(number(text)?).filter(|&n| n > 0.0).ok_or_else(|| "must be above 0".to_owned())
}

pub(super) fn seconds(text: &str) -> Result<f32, String> {
    Some(number(text)?).filter(|&n| n >= 0.0).ok_or_else(|| "must not be negative".to_owned())
}

pub(super) fn position(text: &str) -> Result<Vec3, String> {
    match text.split(',').map(number).collect::<Result<Vec<_>, _>>()?[..] {
        [x, y, z] => Ok(Vec3::new(x, y, z)),
        _ => Err("expected three numbers, as in 1.5,0,-4".to_owned()),
    }
}

fn size(text: &str) -> Result<UVec2, String> {
    let side = |text: &str| text.parse().ok().filter(|pixels| (64..=8192).contains(pixels));
    let size =
        text.split_once(['x', 'X']).and_then(|(width, height)| Some(UVec2::new(side(width)?, side(height)?)));
    size.ok_or_else(|| "expected a size such as 844x390, each side from 64 to 8192".to_owned())
}

pub(super) fn side(text: &str) -> Result<Side, String> {
    let side = text.rsplit_once(':').and_then(|(brain, size)| {
        let size = size.parse().ok().filter(|size| (1..=LARGEST_TEAM).contains(size))?;
        Some(Side::new(brain, size))
    });
    side.ok_or_else(|| format!("expected a brain and a size from 1 to {LARGEST_TEAM}, as in aware:5"))
}

fn folder(text: &str) -> Result<PathBuf, String> {
    Some(PathBuf::from(text)).filter(|path| path.is_dir()).ok_or_else(|| "is not a folder".to_owned())
}
