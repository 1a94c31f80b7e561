//! What a level file must satisfy beyond its syntax.

mod mission;

use glam::{Vec2, Vec3};

use super::build::Models;
use super::entities::{Passage, Zone};
use super::scenery::{GroundEntry, Part, RunEntry, RunShape};
use super::shapes::crosses_itself;
use super::{Light, Mode, Plan};
use crate::files::{limits, nearest_spelling};
use crate::geometry::{Bounds, plane};

/// The most entries in any one list.
const MOST_ENTRIES: usize = 5_000;
const MOST_CORNERS: usize = 500;
/// The most corners in all the ground together, once it is roughened.
const MOST_GROUND_CORNERS: usize = 20_000;
const MOST_ENEMIES: usize = 1_000;
/// The most entries in a list whose things move or are searched for all through a match.
const MOST_ACTIVE: usize = 500;
/// The most entries in a short list, such as a group's `patrol`, a talk on the `radio`, or `objectives`.
const MOST_IN_SHORT_LIST: usize = 100;
/// The menus have room for no more.
const MOST_MEDALS: usize = 3;
const MOST_STRATA: u8 = 8;
/// The most letters in a name, or in a text for the player.
const MOST_LETTERS: usize = 500;
/// The fewest metres between the middles of two barrels.
const BARREL_GAP: f32 = 0.5;
/// The most metres along any one shape.
const LARGEST: f32 = 2_000.0;

/// What is wrong, and in which entry of which field.
#[derive(Debug)]
pub(super) struct LevelFault {
    pub field: &'static str,
    pub index: Option<usize>,
    pub cause: String,
}

type CheckResult = Result<(), String>;

/// What must hold before the plan's pieces are built.
pub(super) fn before_building(plan: &Plan, library: &Models) -> Result<(), LevelFault> {
    validate_counts(plan)?;
    whole("title", words(&plan.title))?;
    whole("briefing", words(&plan.briefing))?;
    validate_scenery(plan, library)
}

/// The rest, which takes in what a mesh's markers have added.
pub(super) fn after_building(plan: &Plan, library: &Models) -> Result<(), LevelFault> {
    validate_counts(plan)?;
    validate_entities(plan)?;
    mission::validate(plan, library)?;
    each("modes", &plan.modes, |&mode| plan.supports(mode))
}

impl Plan {
    /// Whether the level has what `mode` needs; if not, what it lacks.
    pub fn supports(&self, mode: Mode) -> Result<(), String> {
        match mode {
            Mode::Mission => require(
                self.start.is_some() && !self.objectives.is_empty(),
                "a mission needs a level with a `start` and at least one entry in `objectives`",
            ),
            Mode::Rescue => require(
                self.start.is_some() && self.safe_zone.is_some() && !self.civilians.is_empty(),
                "a rescue needs a level with a `start`, a `safe_zone` and `civilians`",
            ),
            Mode::Race => require(self.track.is_some(), "a race needs a level with a `track`"),
            _ => Ok(()),
        }
    }
}

/// These come first, because they bound the work of every other check.
fn validate_counts(plan: &Plan) -> Result<(), LevelFault> {
    let counts = [
        ("enemies", "enemies", plan.enemies.iter().map(|group| group.kinds.len()).sum(), MOST_ENEMIES),
        ("models", "models", plan.models.len(), MOST_ENTRIES),
        ("models", "parts", plan.models.values().map(Vec::len).sum(), MOST_ENTRIES),
        ("barrels", "barrels", plan.barrels.len(), MOST_ACTIVE),
        ("breakables", "breakables", plan.breakables.len(), MOST_ACTIVE),
        ("civilians", "civilians", plan.civilians.len(), MOST_ACTIVE),
        ("links", "links", plan.links.len(), MOST_ACTIVE),
        ("pickups", "pickups", plan.pickups.len(), MOST_ACTIVE),
        ("spawns", "spawns", plan.spawns.len(), MOST_ACTIVE),
        ("gulls", "flocks", plan.gulls.len(), MOST_IN_SHORT_LIST),
        ("objectives", "objectives", plan.objectives.len(), MOST_IN_SHORT_LIST),
        ("medals", "medals", plan.medals.len(), MOST_MEDALS),
        ("revisions", "revisions", plan.revisions.len(), MOST_IN_SHORT_LIST),
        ("weapons", "weapons", plan.weapons.len(), MOST_IN_SHORT_LIST),
    ];
    counts.into_iter().try_for_each(|(field, what, count, most)| whole(field, at_most(most, count, what)))
}

fn validate_scenery(plan: &Plan, library: &Models) -> Result<(), LevelFault> {
    whole("light", light(&plan.light))?;
    whole("sea", plan.sea.map_or(Ok(()), |height| place(Vec3::Y * height)))?;
    whole("fence", if plan.fence.is_empty() { Ok(()) } else { outline(&plan.fence) })?;
    let mut corners = 0;
    each("ground", &plan.ground, |entry| {
        ground(entry)?;
        corners += entry.built_outline().len();
        at_most(MOST_GROUND_CORNERS, corners, "corners of ground so far")
    })?;
    each("runs", &plan.runs, run)?;
    each("parts", &plan.parts, part)?;
    for (name, parts) in &plan.models {
        whole("models", parts.iter().try_for_each(part).map_err(|cause| format!("{name:?}: {cause}")))?;
    }
    each("props", &plan.props, |prop| {
        known("model", &prop.model, plan.models.keys().chain(library.keys()))?;
        place(prop.at).and(length("scale", prop.scale))
    })
}

fn validate_entities(plan: &Plan) -> Result<(), LevelFault> {
    whole("start", plan.start.map_or(Ok(()), place))?;
    whole("safe_zone", plan.safe_zone.as_ref().map_or(Ok(()), zone))?;
    whole("bases", require(matches!(plan.bases.len(), 0 | 2), "there must be two, one for each side"))?;
    let places = [
        ("bases", &plan.bases),
        ("spawns", &plan.spawns),
        ("barrels", &plan.barrels),
        ("civilians", &plan.civilians),
        ("gulls", &plan.gulls),
    ];
    for (field, list) in places {
        each(field, list, |&at| place(at))?;
    }
    // Physics would spend seconds on every tick pushing a heap of them apart.
    each("barrels", &plan.barrels, |&at| {
        let alone = plan.barrels.iter().filter(|other| other.distance(at) < BARREL_GAP).count() == 1;
        require(alone, "this barrel stands inside another")
    })?;
    each("pickups", &plan.pickups, |pickup| place(pickup.at))?;
    each("hints", &plan.hints, |hint| words(&hint.say).and(zone(&hint.zone)))?;
    each("links", &plan.links, passage)?;
    each("breakables", &plan.breakables, |breakable| {
        words(&breakable.name)?;
        breakable.holds.map_or(Ok(()), |load| zone(&load.over).and(length("hook", load.hook)))?;
        part(&breakable.part()).and(require(breakable.health > 0.0, "`health` must be above 0"))
    })
}

fn light(light: &Light) -> CheckResult {
    let (near, far) = light.fog;
    require(0.0 <= near && near < far, "`fog` must be (near, far), with far beyond near")?;
    let mut channels =
        [light.sun, light.sky, light.haze, light.water].into_iter().flat_map(|rgb| rgb.to_array());
    // Light may be brighter than white, but a colour out of 255 is a mistake.
    require(channels.all(|channel| (0.0..=2.0).contains(&channel)), "colours run from 0 to 1, and 2 at most")
}

fn ground(ground: &GroundEntry) -> CheckResult {
    outline(&ground.outline)?;
    place(Vec3::Y * ground.height)?;
    length("depth", ground.depth)?;
    at_most(MOST_STRATA.into(), ground.strata.into(), "layers in `strata`")?;
    let modest = |metres| (0.0..=LARGEST).contains(&metres);
    require(
        modest(ground.skirt) && modest(ground.rough),
        format!("`skirt` and `rough` must be from 0 to {LARGEST}"),
    )
}

fn outline(corners: &[Vec2]) -> CheckResult {
    let count = corners.len();
    require(
        (3..=MOST_CORNERS).contains(&count),
        format!("an outline needs 3 to {MOST_CORNERS} corners, not {count}"),
    )?;
    corners.iter().try_for_each(|corner| place(corner.extend(0.0)))?;
    require(!crosses_itself(corners), "the outline crosses itself")?;
    require(plane::area(corners).abs() > 1e-4, "the outline encloses no area")
}

fn run(run: &RunEntry) -> CheckResult {
    let span = if run.shape == RunShape::Beam { run.to - run.from } else { (run.to - run.from).with_y(0.0) };
    place(run.from)?;
    place(run.to)?;
    require(span.length() > 0.01, "`from` and `to` are at the same place")?;
    length("width", run.width).and(length("height", run.height))
}

fn part(part: &Part) -> CheckResult {
    place(part.at)?;
    part.size.to_array().into_iter().try_for_each(|side| length("size", side))?;
    require((0.0..=10.0).contains(&part.taper), "`taper` must be from 0 to 10")?;
    require((3..=32).contains(&part.sides), "`sides` must be from 3 to 32")
}

fn passage(passage: &Passage) -> CheckResult {
    match *passage {
        Passage::Door { at, width, .. } => place(at).and(length("width", width)),
        Passage::Lift { from, to } | Passage::Ladder { from, to } => {
            place(from).and(place(to)).and(require(to.y > from.y, "`to` must be higher than `from`"))
        }
        Passage::JumpPad { from, to } | Passage::Teleporter { from, to } => place(from).and(place(to)),
    }
}

fn zone(zone: &Zone) -> CheckResult {
    place(zone.at).and(length("radius", zone.radius))
}

pub(super) fn place(at: Vec3) -> CheckResult {
    limits::past_reach(&Bounds::new(at, at)).map_or(Ok(()), Err)
}

/// Control characters are refused, so that text from a file is safe to print or draw.
fn words(text: &str) -> CheckResult {
    at_most(MOST_LETTERS, text.chars().count(), "letters")?;
    require(
        !text.contains(|letter: char| letter.is_control() && letter != '\n'),
        "the text holds a control character",
    )
}

fn at_most(most: usize, count: usize, what: &str) -> CheckResult {
    require(count <= most, format!("{count} {what}; the limit is {most}"))
}

fn length(name: &str, metres: f32) -> CheckResult {
    require(
        metres > 0.0 && metres <= LARGEST,
        format!("`{name}` must be above 0 and at most {LARGEST}, not {metres}"),
    )
}

fn known<'a>(what: &str, name: &str, names: impl Iterator<Item = &'a String> + Clone) -> CheckResult {
    if names.clone().any(|known| known == name) {
        return Ok(());
    }
    let nearest = nearest_spelling(name, names.map(String::as_str));
    let advice = nearest.map(|nearest| format!("; did you mean {nearest:?}?")).unwrap_or_default();
    Err(format!("there is no {what} named {name:?}{advice}"))
}

fn require(holds: bool, cause: impl Into<String>) -> CheckResult {
    if holds { Ok(()) } else { Err(cause.into()) }
}

/// Places an error at a whole field.
fn whole(field: &'static str, verdict: CheckResult) -> Result<(), LevelFault> {
    verdict.map_err(|cause| LevelFault { field, index: None, cause })
}

/// Checks each entry of a list, and places an error at its entry.
fn each<T>(
    field: &'static str,
    list: &[T],
    mut check: impl FnMut(&T) -> CheckResult,
) -> Result<(), LevelFault> {
    whole(field, at_most(MOST_ENTRIES, list.len(), "entries"))?;
    let checked =
        |(index, entry)| check(entry).map_err(|cause| LevelFault { field, index: Some(index), cause });
    list.iter().enumerate().try_for_each(checked)
}
