//! From a level's text to a [`Level`].

use std::collections::BTreeMap;
use std::path::Path;

use glam::{Quat, Vec3};
use serde::Deserialize;

use super::gather::{scenery, within_limits};
use super::imported::Imported;
use super::locate::LevelSource;
use super::validate::{self, LevelFault};
use super::{Course, Link, LinkKind, Mode, Paint, Part, Passage, Plan, shapes};
use crate::files::{self, FileError, Mesh, Source, file_name, limits};
use crate::geometry::{Bounds, Triangle};

/// The newest version of the format, which is the one that docs/levels.md describes.
const VERSION: u32 = 1;
/// The size of a door's leaf, in metres.
const DOOR_HEIGHT: f32 = 2.6;
const DOOR_THICKNESS: f32 = 0.3;
/// Metres before and behind a door at which its link begins and ends.
const DOORSTEP: f32 = 1.1;
/// Metres that the fence reaches below the lowest solid point.
const FENCE_BELOW: f32 = 1.0;
/// Metres that it reaches above the highest.
const FENCE_ABOVE: f32 = 3.0;

/// Named lists of parts that a level can place as props.
pub type Models = BTreeMap<String, Vec<Part>>;

/// What cannot pass through a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stops {
    /// It is only there to be seen.
    Nothing,
    /// Sight and shots pass.
    Walkers,
    /// It is solid.
    Everything,
}

/// One surface of a level.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Piece {
    /// Its faces, in the level's coordinates.
    pub triangles: Vec<Triangle>,
    /// Its colour.
    pub paint: Paint,
    /// The sRGB colour at each corner of each triangle, from a mesh file. If it is empty, `paint` applies.
    pub colours: Vec<[[u8; 3]; 3]>,
    /// Whether the faces are drawn from behind as well.
    pub double_sided: bool,
    /// What it stops.
    pub stops: Stops,
    /// Whether it is drawn.
    pub visible: bool,
    /// Whether the faces enclose one convex solid.
    pub convex: bool,
}

impl Piece {
    pub(super) fn new(triangles: Vec<Triangle>, paint: Paint, stops: Stops) -> Self {
        Self {
            triangles,
            paint,
            colours: Vec::new(),
            double_sided: false,
            stops,
            visible: true,
            convex: true,
        }
    }

    pub(super) fn hidden(self) -> Self {
        Self { visible: false, ..self }
    }

    pub(super) fn of_part(part: &Part) -> Self {
        Self::new(part.triangles(), part.paint, if part.solid { Stops::Everything } else { Stops::Nothing })
    }

    pub(super) fn of_mesh(triangles: Vec<Triangle>, paint: Paint) -> Self {
        Self { convex: false, ..Self::new(triangles, paint, Stops::Everything) }
    }
}

/// The leaf of a door, when shut.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Door {
    /// The way through it.
    pub link: Link,
    /// The middle of its base.
    pub at: Vec3,
    /// Its extent before turning.
    pub size: Vec3,
    /// How it is turned.
    pub rotation: Quat,
}

/// A level that has been checked, with its shapes built.
#[derive(Clone, Debug)]
pub struct Level {
    plan: Plan,
    pieces: Vec<Piece>,
    links: Vec<Link>,
    doors: Vec<Door>,
    course: Option<Course>,
    bounds: Bounds,
    mesh_hints: Vec<String>,
    area_facing_down: f32,
    source: LevelSource,
}

impl Level {
    /// Reads the level in `text`, which errors call `file`.
    ///
    /// Its props come from its own models or from `library`. It may name a mesh file only if it has
    /// a `folder`, and only inside it.
    pub fn parse(file: &str, text: &str, folder: Option<&Path>, library: &Models) -> Result<Self, FileError> {
        Self::parse_in(file, text, folder.map(|folder| Source::Folder(folder.to_owned())).as_ref(), library)
    }

    pub(super) fn parse_in(
        file: &str,
        text: &str,
        folder: Option<&Source>,
        library: &Models,
    ) -> Result<Self, FileError> {
        let source = LevelSource { file: file.to_owned(), text: text.to_owned() };
        let located = |LevelFault { field, index, cause }| source.error(field, index, &cause);
        let fault = |field, cause: String| located(LevelFault { field, index: None, cause });

        let plan = files::parse_ron::<Plan>(file, text);
        if !plan.as_ref().is_ok_and(|plan| plan.version == VERSION) {
            // The version is read alone, since a newer file may have fields that are unknown here.
            #[derive(Deserialize)]
            #[serde(rename = "Level")]
            struct Header {
                version: u32,
            }
            match files::parse_ron::<Header>(file, text) {
                Ok(Header { version: VERSION }) => {}
                Ok(Header { version }) => {
                    return Err(fault(
                        "version",
                        format!("this game reads version {VERSION}, not {version}"),
                    ));
                }
                Err(error) => return Err(plan.err().unwrap_or(error)),
            }
        }
        let mut plan = plan?;
        validate::before_building(&plan, library).map_err(located)?;

        let track = plan.track.as_ref().map(|track| track.course(*plan.sea.get_or_insert(0.0)));
        let course = track.transpose().map_err(|cause| fault("track", cause))?;
        plan.props.extend(course.iter().flat_map(shapes::buoys));
        let channel = plan.track.iter().zip(&course).flat_map(|(track, course)| track.pieces(course));
        let channel = channel.map(|piece| ("track", 0, piece));

        let mesh = plan.mesh.as_ref().map(|mesh| Imported::read(mesh, folder)).transpose();
        let (mut imported, mesh) = mesh.map_err(|cause| fault("mesh", cause))?.unwrap_or_default();
        let mesh = mesh.into_iter().map(|piece| ("mesh", 0, piece));
        let mut pieces =
            within_limits(scenery(&plan, library).chain(channel).chain(mesh)).map_err(located)?;
        imported.fit_into(&mut plan, &mut pieces);
        validate::after_building(&plan, library).map_err(|fault| located(imported.blame(fault)))?;

        for mover in plan.ending.iter_mut().flat_map(|ending| &mut ending.moves) {
            mover.parts =
                plan.models.get(&mover.model).or(library.get(&mover.model)).cloned().unwrap_or_default();
        }

        let level = Self::assemble(plan, pieces, course)
            .ok_or_else(|| fault("ground", "the level has nothing solid to stand on".to_owned()))?;
        let fence = level.plan.fence.iter().map(|corner| Vec3::new(corner.x, level.bounds.min.y, corner.y));
        let fenced = Bounds::around(fence.chain([level.bounds.min, level.bounds.max]));
        match fenced.as_ref().and_then(limits::past_reach) {
            Some(cause) => Err(fault("fence", cause)),
            None => Ok(Self { source, ..level.with_findings(imported) }),
        }
    }

    /// The level that a mesh and its markers are by themselves. It takes its title from `file`, which errors name.
    pub fn from_mesh(file: &str, mesh: Mesh) -> Result<Self, FileError> {
        let fault = |cause: &str| FileError::new(file, cause);
        let title = Path::new(file_name(file)).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut plan = Plan { version: VERSION, title, ..Plan::default() };
        let (mut imported, mut pieces) = Imported::new(mesh).map_err(|cause| fault(&cause))?;
        imported.fit_into(&mut plan, &mut pieces);
        validate::after_building(&plan, &Models::new())
            .map_err(|error| fault(&imported.blame(error).cause))?;
        let level = Self::assemble(plan, pieces, None).ok_or_else(|| fault(files::ONLY_DECORATION))?;
        Ok(level.with_findings(imported))
    }

    fn with_findings(self, imported: Imported) -> Self {
        Self { mesh_hints: imported.hints, area_facing_down: imported.facing_down, ..self }
    }

    /// A level that is nothing but these triangles; `None` if there are none.
    pub fn bare(title: &str, triangles: Vec<Triangle>) -> Option<Self> {
        let plan = Plan { version: VERSION, title: title.to_owned(), ..Plan::default() };
        Self::assemble(plan, vec![Piece::of_mesh(triangles, Paint::Stone)], None)
    }

    fn assemble(mut plan: Plan, mut pieces: Vec<Piece>, course: Option<Course>) -> Option<Self> {
        pieces.retain(|piece| !piece.triangles.is_empty());
        let solid = pieces.iter().filter(|piece| piece.stops != Stops::Nothing);
        let bounds = Bounds::around(solid.flat_map(|piece| piece.triangles.as_flattened()).copied())?;
        pieces.extend(shapes::fence(&plan.fence, bounds.min.y - FENCE_BELOW, bounds.max.y + FENCE_ABOVE));
        if plan.modes.is_empty() {
            let mission = plan.supports(Mode::Mission).ok().map(|()| Mode::Mission);
            let race = course.as_ref().map(|_| Mode::Race);
            plan.modes = mission.into_iter().chain(race).chain([Mode::Survival]).collect();
        }
        let (links, doors): (Vec<_>, Vec<_>) = plan.links.iter().map(link_and_door).unzip();
        Some(Self {
            plan,
            pieces,
            links,
            doors: doors.into_iter().flatten().collect(),
            course,
            bounds,
            mesh_hints: Vec::new(),
            area_facing_down: 0.0,
            source: LevelSource::default(),
        })
    }

    /// The same level, with the player beginning at `start`.
    pub fn with_start(mut self, start: Vec3) -> Self {
        self.plan.start = Some(start);
        self
    }

    /// What the file says.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Everything that never moves.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The ways across that are not walking, doors included.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// The doors.
    pub fn doors(&self) -> &[Door] {
        &self.doors
    }

    /// The line of its race, if it has a track.
    pub fn course(&self) -> Option<&Course> {
        self.course.as_ref()
    }

    /// The box round everything solid.
    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// Sentences for the designer, about whatever seems amiss in the level's mesh file.
    pub fn mesh_hints(&self) -> &[String] {
        &self.mesh_hints
    }

    /// Square metres of its mesh that look like floor but face down, and so get no navmesh. Ceilings, the
    /// undersides of solids, and floors that were turned up are not counted.
    pub fn area_facing_down(&self) -> f32 {
        self.area_facing_down
    }

    /// An error placed at entry `index` of the list `field` in the level's file, for a fault that only
    /// the game can find, such as a formation that it does not know.
    pub fn error_at(&self, field: &str, index: usize, cause: &str) -> FileError {
        self.source.error(field, Some(index), cause)
    }
}

fn link_and_door(passage: &Passage) -> (Link, Option<Door>) {
    let (kind, from, to) = match *passage {
        Passage::Door { at, width, turn, key } => {
            let rotation = Quat::from_rotation_y(turn.to_radians());
            let step = rotation * Vec3::Z * DOORSTEP;
            let link = Link::new(LinkKind::Door(key), at + step, at - step);
            return (
                link,
                Some(Door { link, at, size: Vec3::new(width, DOOR_HEIGHT, DOOR_THICKNESS), rotation }),
            );
        }
        Passage::Lift { from, to } => (LinkKind::Lift, from, to),
        Passage::Ladder { from, to } => (LinkKind::Ladder, from, to),
        Passage::JumpPad { from, to } => (LinkKind::JumpPad, from, to),
        Passage::Teleporter { from, to } => (LinkKind::Teleporter, from, to),
    };
    (Link::new(kind, from, to), None)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(fields: &str) -> Result<Level, String> {
        let text =
            format!("Level(\nversion: 1,\nground: [(outline: [(0, 0), (9, 0), (9, 9)])],\n{fields}\n)");
        let library = Models::from([("crate".to_owned(), vec![Part::default()])]);
        Level::parse("test.ron", &text, None, &library).map_err(|error| error.to_string())
    }

    #[test]
    fn a_level_of_ground_alone_is_for_survival() {
        assert_eq!(parse("").unwrap().plan().modes, [Mode::Survival]);
    }

    #[test]
    fn an_entry_may_be_written_with_the_name_of_its_type() {
        let text = "Level(version: 1, ground: [Ground(outline: [(0, 0), (9, 0), (9, 9)])],
            runs: [Run(shape: wall, from: (0, 0, 0), to: (1, 0, 0))],
            track: Track(line: [(25, 0, 8), (0, 25, 9), (-25, 0, 8), (0, -25, 10)]))";
        Level::parse("named.ron", text, None, &Models::new()).unwrap();
    }

    #[test]
    fn a_bad_value_is_reported_at_its_own_entry() {
        let error = parse("parts: [\n(size: (1, 1, 1)),\n(size: (1, -2, 1)),\n]").unwrap_err();
        assert!(error.starts_with("test.ron:6:1: in `parts`: `size` must be above 0"), "{error}");
    }

    #[test]
    fn a_misspelt_model_gets_the_nearest_name() {
        let error = parse("props: [(model: \"crat\", at: (0, 0, 0))]").unwrap_err();
        assert!(error.contains(":4:") && error.contains("did you mean \"crate\"?"), "{error}");
    }

    #[test]
    fn a_newer_version_is_refused_before_its_unknown_fields() {
        let error =
            Level::parse("new.ron", "Level(version: 2, tides: [])", None, &Models::new()).unwrap_err();
        assert!(error.to_string().contains("reads version 1, not 2"), "{error}");
    }

    #[test]
    fn a_door_is_a_link_and_a_leaf_that_the_bake_sees() {
        let (without, with) =
            (parse("").unwrap(), parse("links: [door(at: (5, 0, 2), width: 2, key: red)]").unwrap());
        assert_eq!(with.links()[0].kind, LinkKind::Door(Some(crate::level::Key::Red)));
        assert_eq!(with.triangles().len(), without.triangles().len() + 12);
    }
}
