//! `breakwater nav`.

mod overview;

use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;

use breakwater_core::files::{self, FileError};
use breakwater_core::geometry::{Bounds, Sketch, Triangle};
use breakwater_core::level::Keys;
use breakwater_core::nav::{
    BakeError, BakeSettings, Discovery, Filter, Found, NavMesh, Obstacle, Path, Search,
};
use clap::Args;
use glam::Vec3;
use serde::Serialize;

use self::overview::{Overview, counted};
use super::args::{LevelArgs, number, positive};
use super::picture::{Picture, Storey};
use super::{Failure, print};
use crate::sim::{Data, Physics, Tuning, settle_start};

/// Metres within which each end of a query must find the mesh.
const REACH: f32 = 1.0;
/// With queries, each time is the best of this many.
const PASSES: usize = 5;

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub(super) struct NavArgs {
    #[command(flatten)]
    level: LevelArgs,
    /// Metres kept from walls and ledges [default: the game's own, as for the next five]
    #[arg(long)]
    radius: Option<f32>,
    /// Metres of headroom
    #[arg(long)]
    height: Option<f32>,
    /// The highest step, in metres
    #[arg(long)]
    step: Option<f32>,
    /// The steepest ground, in degrees
    #[arg(long)]
    slope: Option<f32>,
    /// The side of a cell, in metres
    #[arg(long)]
    cell: Option<f32>,
    /// The highest ledge to jump down, in metres; 0 for none
    #[arg(long)]
    drop: Option<f32>,
    /// The widest gap to leap, in metres [default: the game's own; 0 with --radius or --drop 0]
    #[arg(long)]
    gap: Option<f32>,
    /// The narrowest plank to walk along, in metres [default: the game's own; twice any --radius]
    #[arg(long)]
    plank: Option<f32>,
    /// Paths to find, with every key: on each line six numbers, start then goal
    #[arg(long, value_name = "FILE")]
    queries: Option<PathBuf>,
    /// Walk each query over level ground, knowing only the walls that come within this many metres
    #[arg(long, value_name = "METRES", requires = "queries", value_parser = positive)]
    discover: Option<f32>,
    /// Also measure the share of the walkable ground that the regions cover
    #[arg(long)]
    coverage: bool,
    /// Draw the mesh and the paths from above, as a PNG
    #[arg(long, value_name = "FILE")]
    picture: Option<PathBuf>,
    /// Show only the floor at this height
    #[arg(long, value_name = "Y", value_parser = number, requires = "picture")]
    floor: Option<f32>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl NavArgs {
    fn settings(&self, mut usual: BakeSettings) -> BakeSettings {
        usual.radius = self.radius.unwrap_or(usual.radius);
        usual.height = self.height.unwrap_or(usual.height);
        // A body that is asked to be short takes short steps, unless told otherwise.
        usual.step = self.step.unwrap_or(usual.step.min(usual.height / 2.0));
        usual.slope = self.slope.unwrap_or(usual.slope);
        usual.cell = self.cell.unwrap_or(usual.cell);
        usual.drop = self.drop.unwrap_or(usual.drop);
        // Leaping and balancing are the skills of the game's own body.
        let is_own_body = self.radius.is_none();
        usual.gap = self.gap.unwrap_or(if is_own_body && usual.drop > 0.0 { usual.gap } else { 0.0 });
        usual.plank = self.plank.or(usual.plank.filter(|_| is_own_body));
        usual
    }

    fn explain(&self, error: BakeError) -> Failure {
        match error {
            BakeError::Setting { .. } => format!("--{error}").into(),
            _ => FileError::new(&self.level.level, error.to_string()).into(),
        }
    }
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    overview: Overview,
    bake_ms: f64,
    regions: usize,
    bytes: usize,
    query_us: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    coverage: Option<f32>,
    paths: Vec<Answer>,
}

#[derive(Serialize)]
struct Answer {
    found: bool,
    points: Vec<Vec3>,
}

pub(super) fn run(args: &NavArgs, data: &Data) -> Result<(), Failure> {
    let settings = args.settings(Tuning::load(data)?.bake_settings());
    let level = args.level.load(data)?;
    let queries = args.queries.as_deref().map(files::read_queries).transpose()?.unwrap_or_default();
    let passes = if args.queries.is_some() { PASSES } else { 1 };
    let triangles = level.triangles();
    let breakables = level.plan().breakables.iter();
    let walls: Vec<_> =
        breakables.map(|wall| Obstacle::around(wall.part().triangles().into_flattened())).collect();

    let (bake_seconds, mut finder) = best_of(passes, || {
        let mut mesh = NavMesh::bake(&triangles, level.links(), &settings)?;
        for wall in &walls {
            mesh.add_obstacle(wall.clone());
        }
        Ok(Finder { search: Search::new(&mesh), path: Path::default(), mesh })
    })
    .map_err(|error| args.explain(error))?;
    let (query_seconds, _) =
        best_of(passes, || Ok(queries.iter().filter(|&&query| black_box(finder.find(query))).count()))?;

    let answer = |&query| match args.discover {
        Some(range) => discover(query, range, &triangles, &walls, &settings),
        None => Ok(Answer { found: finder.find(query), points: finder.path.draped(&finder.mesh) }),
    };
    let paths =
        queries.iter().map(answer).collect::<Result<Vec<_>, _>>().map_err(|error| args.explain(error))?;
    let mut played = finder.mesh.clone();
    let start = settle_start(&level, &mut played, &Physics::colliders(&level));
    args.level.check_start(&played, start)?;
    if let Some(file) = &args.picture {
        let mut picture = Picture::new(&triangles, Storey::chosen(args.floor, &played, start));
        draw(&mut picture, &played, &paths);
        picture.mark_start(start);
        picture.save(file)?;
    }
    let report = Report {
        overview: Overview::new(&level, &played, start),
        bake_ms: (bake_seconds * 1e6).round() / 1e3,
        regions: finder.mesh.regions().count(),
        bytes: finder.mesh.bytes() + finder.search.bytes(),
        query_us: if queries.is_empty() {
            0.0
        } else {
            (query_seconds * 1e9 / queries.len() as f64).round() / 1e3
        },
        coverage: args.coverage.then(|| finder.mesh.coverage(&triangles)).transpose()?,
        paths,
    };
    print(&if args.json { serde_json::to_string(&report)? } else { readable(&report) })
}

/// The fewest seconds that `work` took, and its last result.
fn best_of<T>(passes: usize, mut work: impl FnMut() -> Result<T, BakeError>) -> Result<(f64, T), BakeError> {
    let mut timed = || {
        let start = Instant::now();
        work().map(|result| (start.elapsed().as_secs_f64(), result))
    };
    (1..passes)
        .try_fold(timed()?, |(best, _), _| timed().map(|(seconds, result)| (best.min(seconds), result)))
}

struct Finder {
    mesh: NavMesh,
    search: Search,
    path: Path,
}

impl Finder {
    /// Leaves the way in `self.path`, and says whether it reaches the goal.
    fn find(&mut self, [start, goal]: [Vec3; 2]) -> bool {
        self.path.clear();
        let Some(from) = self.mesh.snap(start, REACH) else { return false };
        let snapped = self.mesh.snap(goal, REACH);
        let to = snapped.unwrap_or_else(|| self.mesh.nearest_reachable(from, goal, Keys::ALL));
        let found = self.search.find(&self.mesh, from, &[to], &Filter::new(Keys::ALL), &mut self.path);
        found == Found::Complete && snapped.is_some()
    }
}

/// The way that a stranger takes, to whom the level is open ground at the height of the start.
fn discover(
    [start, goal]: [Vec3; 2],
    range: f32,
    triangles: &[Triangle],
    walls: &[Obstacle],
    settings: &BakeSettings,
) -> Result<Answer, BakeError> {
    let ground = Bounds::around(triangles.iter().flatten().copied()).ok_or(BakeError::NoGround)?;
    let ground = Bounds::new(ground.min.with_y(start.y), ground.max.with_y(start.y));
    let obstacles = triangles.iter().map(|&triangle| Obstacle::around(triangle)).chain(walls.iter().cloned());
    let mut discovery = Discovery::new(ground, obstacles.collect(), range, settings)?;
    let Some(mut here) = discovery.mesh().snap(start, REACH) else {
        return Ok(Answer { found: false, points: Vec::new() });
    };
    let mut points = vec![here.pos];
    while let Some(next) = discovery.advance(here, goal) {
        here = next;
        points.push(here.pos);
    }
    Ok(Answer { found: here.pos.distance(goal) <= REACH, points })
}

fn draw(picture: &mut Picture, mesh: &NavMesh, paths: &[Answer]) {
    mesh.sketch(picture);
    mesh.sketch_portals(picture);
    for (number, path) in (1..).zip(paths) {
        let ink = if path.found { [0.85, 0.1, 0.1] } else { [1.0, 0.6, 0.0] };
        path.points.windows(2).for_each(|leg| picture.line(leg[0], leg[1], ink));
        if let Some(&start) = path.points.first() {
            picture.label(start, &format!("{number}"));
        }
    }
}

fn readable(report: &Report) -> String {
    let Report { overview, bake_ms, regions, bytes, query_us, coverage, paths } = report;
    let mut lines = overview.lines();
    let regions = counted(*regions, "region");
    lines.push(format!("{regions} in {:.1} kB, baked in {bake_ms:.1} ms", *bytes as f32 / 1e3));
    lines.extend(coverage.map(|share| format!("they cover {:.2}% of the walkable ground", 100.0 * share)));
    for (number, path) in (1..).zip(paths) {
        let metres: f32 = path.points.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
        lines.push(match (path.found, path.points.last()) {
            (true, _) => format!("{number:4}: {metres:.1} m"),
            (false, Some(end)) => format!("{number:4}: no way; the nearest place is {end:.1}"),
            (false, None) => format!("{number:4}: the start is not within {REACH} m of the mesh"),
        });
    }
    if !paths.is_empty() {
        let found = paths.iter().filter(|path| path.found).count();
        lines.push(format!("{found} of {} found, in {query_us:.2} µs each", paths.len()));
    }
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use breakwater_core::geometry::Boxes;
    use glam::vec3;

    use super::*;

    fn floor_and_block() -> Vec<Triangle> {
        let floor = Bounds::new(vec3(-10.0, -1.0, -10.0), vec3(10.0, 0.0, 10.0));
        Boxes(vec![floor, Bounds::new(vec3(-3.0, 0.0, -3.0), vec3(3.0, 4.0, 3.0))]).triangles()
    }

    #[test]
    fn a_goal_off_the_mesh_is_not_found_but_is_approached() {
        let mesh = NavMesh::bake(&floor_and_block(), &[], &BakeSettings::default()).unwrap();
        let mut finder = Finder { search: Search::new(&mesh), path: Path::default(), mesh };
        assert!(finder.find([Vec3::X * -8.0, Vec3::X * 3.1]));
        assert!(!finder.find([Vec3::X * -8.0, Vec3::X]));
        assert!(finder.path.waypoints().last().unwrap().place.pos.distance(Vec3::X * 3.4) < 0.1);
        assert!(!finder.find([Vec3::X, Vec3::X * -8.0]) && finder.path.waypoints().is_empty());
    }

    #[test]
    fn a_stranger_walks_up_to_a_block_before_going_round_it() {
        let query = [Vec3::X * -8.0, Vec3::X * 8.0];
        let answer = discover(query, 2.0, &floor_and_block(), &[], &BakeSettings::default()).unwrap();
        assert!(answer.found && answer.points.iter().any(|point| point.distance(Vec3::X * -5.0) < 0.1));
        assert!(answer.points.iter().all(|point| point.abs().max_element() > 3.25));
    }
}
