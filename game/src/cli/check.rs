//! `breakwater check`: explores a level as the player would, and reports its faults.

use std::path::PathBuf;
use std::process::ExitCode;

use breakwater_core::files::FileError;
use breakwater_core::geometry::Bounds;
use breakwater_core::terrain::survey::{Disagreement, Exploration, Fault, Finding};
use clap::{Args, ValueEnum};
use glam::Vec3;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::{Value, json};

use super::args::number;
use super::picture::{Picture, Storey};
use super::{Failure, LevelArgs, place_of, print, rounded};
use crate::sim::{Data, Placement, Stage};

/// The readable report lists this many disagreements of each sort.
const MOST_LISTED: usize = 8;

#[derive(Args)]
pub(super) struct CheckArgs {
    #[command(flatten)]
    level: LevelArgs,
    /// Save a map of the findings as a PNG
    #[arg(long, value_name = "FILE")]
    picture: Option<PathBuf>,
    /// Show only the floor at this height
    #[arg(long, value_name = "Y", value_parser = number, allow_hyphen_values = true, requires = "picture")]
    floor: Option<f32>,
    /// What the map shows under the findings
    #[arg(
        long,
        value_name = "LAYER,...",
        value_delimiter = ',',
        default_value = "waypoints",
        requires = "picture"
    )]
    draw: Vec<Drawing>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Drawing {
    /// The moves that the explorer made
    Waypoints,
    /// View and cover on six sides
    Annotation,
    /// The medial axis and its junctions
    Skeleton,
    /// Where to stand and what to watch
    Strategy,
}

/// Exits with 1 if there are findings.
pub(super) fn run(args: &CheckArgs, data: &Data) -> Result<ExitCode, Failure> {
    // Unlike a match, it may start in a cranny with no navmesh, and say what is wrong there.
    let stage = Stage::new(&args.level.level, args.level.load(data)?, data.clone())?;
    let start = match args.level.start {
        Some(pos) => stage.footing_below(pos).ok_or_else(|| {
            FileError::new(&stage.name, format!("there is no ground at or below `--start` {}", place_of(pos)))
        })?,
        None => stage.start,
    };

    let bar = ProgressBar::no_length()
        .with_style(ProgressStyle::with_template("exploring {wide_bar} {pos}/{len} waypoints")?);
    let mut logged = 0;
    let exploration = stage.explore(start, |done, known| {
        bar.set_length(known as u64);
        bar.set_position(done as u64);
        // Where there is no terminal for the bar, a line each time that the work done has doubled.
        if bar.is_hidden() && done > 2 * logged {
            logged = done.max(250);
            eprintln!("exploring: {done} of {known} waypoints so far");
        }
    });
    bar.finish_and_clear();

    if let Some(file) = &args.picture {
        draw(&stage, &exploration, args).save(file)?;
    }
    let placements = stage.placements();
    if args.json {
        print(&as_json(&exploration, start, &placements).to_string())?;
    } else {
        print(&as_text(&stage.name, &exploration, start, &placements))?;
    }
    Ok(ExitCode::from(u8::from(!exploration.findings().is_empty())))
}

fn draw(stage: &Stage, exploration: &Exploration, args: &CheckArgs) -> Picture {
    let mut picture =
        Picture::new(&stage.level.triangles(), Storey::chosen(args.floor, &stage.mesh, stage.start));
    for drawing in &args.draw {
        match drawing {
            Drawing::Waypoints => exploration.sketch_waypoints(&mut picture),
            Drawing::Annotation => stage.annotations().sketch(&mut picture),
            Drawing::Skeleton => stage.skeleton().sketch(&mut picture),
            Drawing::Strategy => stage.strategy().sketch(&mut picture),
        }
    }
    exploration.sketch_findings(&mut picture);
    picture.mark_start(stage.start);
    picture
}

fn names<'a>(finding: &Finding, placements: &'a [Placement]) -> Vec<&'a str> {
    finding.targets.iter().map(|&index| placements[index].name.as_str()).collect()
}

fn extent(finding: &Finding) -> Bounds {
    Bounds::around(finding.places.iter().copied()).unwrap_or(Bounds::new(finding.pos, finding.pos))
}

fn as_json(exploration: &Exploration, start: Vec3, placements: &[Placement]) -> Value {
    let finding = |finding: &Finding| {
        let Bounds { min, max } = extent(finding);
        json!({
            "kind": finding.fault.name(),
            "pos": rounded(finding.pos),
            "extent": [rounded(min), rounded(max)],
            "approach": finding.approach.map(rounded),
            "targets": names(finding, placements),
        })
    };
    let disagreement = |disagreement: &Disagreement| json!({"passes": if disagreement.body_passes { "motor" } else { "navmesh" }, "pos": rounded(disagreement.pos)});
    json!({
        "waypoints": exploration.waypoints().len(),
        "start": rounded(start),
        "findings": Value::from_iter(exploration.findings().iter().map(finding)),
        "disagreements": Value::from_iter(exploration.disagreements().iter().map(disagreement)),
    })
}

fn as_text(name: &str, exploration: &Exploration, start: Vec3, placements: &[Placement]) -> String {
    let verdict = match exploration.findings().len() {
        0 => "no findings".to_owned(),
        1 => "1 finding".to_owned(),
        count => format!("{count} findings"),
    };
    let mut lines = vec![format!(
        "{name}: {} waypoints from {}, {verdict}",
        exploration.waypoints().len(),
        place_of(start)
    )];
    for (index, finding) in exploration.findings().iter().enumerate() {
        let (kind, pos) = (finding.fault.name(), place_of(finding.pos));
        lines.push(format!("{}. {kind} at {pos}: {}", index + 1, explain(finding, placements)));
    }
    let sorts = [
        (true, "The player gets where the navmesh does not lead, so enemies cannot follow, near:"),
        (false, "The navmesh leads where the player cannot go, near:"),
    ];
    for (body_passes, heading) in sorts {
        let places = exploration.disagreements().iter().filter(|found| found.body_passes == body_passes);
        let places: Vec<_> = places.map(|found| place_of(found.pos)).collect();
        if !places.is_empty() {
            let listed = places.len().min(MOST_LISTED);
            let more = if listed < places.len() {
                format!(" and {} more", places.len() - listed)
            } else {
                String::new()
            };
            lines.push(format!("{heading}\n   {}{more}", places[..listed].join(" ")));
        }
    }
    lines.join("\n")
}

fn explain(finding: &Finding, placements: &[Placement]) -> String {
    let Bounds { min, max } = extent(finding);
    let span = format!("from {} to {}", place_of(min), place_of(max));
    match (finding.fault, finding.approach) {
        (Fault::Hole, None) => "there is no ground under the start".to_owned(),
        (Fault::Hole, Some(_)) => format!("the player falls out of the level\n   Close the edge {span}."),
        (Fault::Trap, approach) => {
            let way_in = approach.map_or(String::new(), |from| {
                format!(", and is entered from {}, {:.1} m higher", place_of(from), from.y - finding.pos.y)
            });
            format!(
                "the player can get in and not out\n   It reaches {span}{way_in}. Fill it, or add a way out."
            )
        }
        (_, approach) => {
            let nearest = approach.map_or(String::new(), |from| {
                format!(
                    "\n   The player gets as near as {}, {:.1} m away.",
                    place_of(from),
                    from.distance(finding.pos)
                )
            });
            format!("the player cannot get to {}{nearest}", names(finding, placements).join(", "))
        }
    }
}
