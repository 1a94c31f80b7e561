//! Procedural level generation: makes the stage of an expedition, as an ordinary level file.
//!
//! | step | in |
//! |---|---|
//! | Set pieces are put down along a track, each in a circle of its own | `layout` |
//! | The shore and the cliffs are drawn round them | `coast` |
//! | Ridges, cover and ornament fill what is left | `dressing` |
//! | The place is baked and surveyed, and machines are posted by what that finds | `postings`, `mission` |
//! | What they have learnt is added | `answers` |
//!
//! A stage is sound by construction: solid things keep a walkable gap between them, and the fence keeps to firm
//! ground. So nothing is explored here.
//!
//! One seed must give one text on every platform. So use no `f32` trigonometry, no `Quat` and no physics, whose
//! last bits differ between them. Once released, a change to any stage needs a new [`VERSION`].

mod answers;
mod coast;
mod dressing;
mod kit;
mod layout;
mod level_file;
mod mission;
mod place;
mod plane;
mod postings;
mod rules;
mod scenery;

use breakwater_core::files::FileError;
use breakwater_core::level::{Kind, Level, Models};
use rand::SeedableRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg32;
use serde::Deserialize;

use crate::{Data, Lesson, Stage};
use kit::Kit;
use mission::Mission;
use place::Place;
use rules::{CoastRules, Forces};

/// The generator's version, which every code carries.
pub const VERSION: u32 = 1;
/// Every stage whose number divides by this ends with a boss.
pub const STAGES_A_ROUND: u32 = 3;
/// About one place in 500 has an outline that crosses itself. It is drawn again, up to this many times in all.
const ATTEMPTS: u32 = 4;

/// The tasks of the first two districts.
const LEAD_UPS: [[Task; 2]; 3] =
    [[Task::Clear, Task::Clear], [Task::Clear, Task::Relay], [Task::Relay, Task::Clear]];

/// Which stage to make.
#[derive(Clone, Debug, PartialEq)]
pub struct StageOrder {
    pub seed: u64,
    /// From 1.
    pub number: u32,
    /// What the machines have learnt in the stages before.
    pub lessons: Vec<Lesson>,
}

/// A stage, as a file and ready to play.
pub struct Generated {
    pub text: String,
    pub stage: Stage,
}

/// What the player is asked to do, or is warned of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Task {
    /// These two lead up to a stage's goal.
    Clear,
    Relay,
    Beacon,
    Commander,
    /// `Rescue` follows it.
    Free,
    Rescue,
    /// `Escape` follows it.
    Steal,
    Escape,
    Dredger,
    Warden,
    /// These two are only warnings.
    Help,
    Hunted,
}

impl Task {
    const ALL: [Task; 12] = {
        use Task::*;
        [Clear, Relay, Beacon, Commander, Free, Rescue, Steal, Escape, Dredger, Warden, Help, Hunted]
    };

    fn boss(self) -> Option<Kind> {
        match self {
            Task::Dredger => Some(Kind::Dredger),
            Task::Warden => Some(Kind::Warden),
            _ => None,
        }
    }
}

/// What a stream of random numbers is for. Each has its own, so that drawing more from one changes no other.
#[derive(Clone, Copy)]
enum Stream {
    Itinerary,
    Place,
    Mission,
    Answers,
}

/// The data that places are made from.
struct Workshop<'a> {
    kit: Kit<'a>,
    coast: CoastRules,
    models: Models,
}

impl<'a> Workshop<'a> {
    fn open(data: &'a Data) -> Result<Self, FileError> {
        Ok(Self {
            kit: Kit::load(data)?,
            coast: CoastRules::load(data)?,
            models: data.read_table("models/props.ron")?,
        })
    }
}

/// Calls `make` with the number of each attempt. If none succeeds, the error is the first one's.
fn first_success<T>(make: impl Fn(u32) -> Result<T, FileError>) -> Result<T, FileError> {
    make(0).or_else(|error| (1..ATTEMPTS).find_map(|attempt| make(attempt).ok()).ok_or(error))
}

impl StageOrder {
    /// The first of a run, or a later one on which nothing has been learnt.
    pub fn new(seed: u64, number: u32) -> Self {
        Self { seed, number, lessons: Vec::new() }
    }

    pub fn generate(&self, data: &Data) -> Result<Generated, FileError> {
        let (workshop, forces) = (Workshop::open(data)?, Forces::load(data)?);
        first_success(|attempt| self.attempt(attempt, &workshop, &forces, data))
    }

    fn attempt(
        &self,
        attempt: u32,
        workshop: &Workshop,
        forces: &Forces,
        data: &Data,
    ) -> Result<Generated, FileError> {
        let (name, (place, goal, bare)) = (self.name(), self.place(workshop, attempt)?);
        let ground = Stage::new(&name, bare, data.clone())?;

        let [mut rng, mut answers_rng] =
            [Stream::Mission, Stream::Answers].map(|it| self.rng(it, self.number, attempt));
        let tasks = Vec::from_iter(LEAD_UPS.choose(&mut rng).into_iter().flatten().copied().chain([goal]));
        let no_room = || FileError::new(&name, "its set pieces leave no room for its goals and their guards");
        let army = (forces, forces.tier(self.number));
        let mut mission = Mission::plan((&place, &ground), &tasks, army, &mut rng).ok_or_else(no_room)?;
        answers::answer(&mut mission, &self.lessons, forces.hardening(self.number), &mut answers_rng);

        let mut file = place.file.clone();
        mission.write(goal, &mut file, &mut rng);
        let text = format!("// {name}, by version {VERSION} of the generator.\n{}", file.text());
        let stage = ground.refurnished(Level::parse(&name, &text, None, &workshop.models)?)?;
        Ok(Generated { text, stage })
    }

    /// Its scenery alone, which is quick to make: for a picture.
    pub fn preview(&self, data: &Data) -> Result<Level, FileError> {
        let workshop = Workshop::open(data)?;
        first_success(|attempt| Ok(self.place(&workshop, attempt)?.2))
    }

    /// With its goal, and as a level with nobody in it.
    fn place(&self, workshop: &Workshop, attempt: u32) -> Result<(Place, Task, Level), FileError> {
        let Workshop { kit, coast, models } = workshop;
        let ((setting, task), mut rng) =
            (self.itinerary(kit.settings.len()), self.rng(Stream::Place, self.number, attempt));
        let place = Place::new(kit, &kit.settings[setting], task.boss().is_some(), coast, &mut rng)?;
        let level = Level::parse(&self.name(), &place.file.text(), None, models);
        let level = level.map_err(|error| kit.blame(&kit.settings[setting], models).unwrap_or(error))?;
        Ok((place, task, level))
    }

    /// What errors call it.
    fn name(&self) -> String {
        format!("Stage {} of expedition {}", self.number, self.seed)
    }

    /// The index of its setting, and its goal. A run goes through all of each before it repeats one.
    fn itinerary(&self, settings: usize) -> (usize, Task) {
        let mut rng = self.rng(Stream::Itinerary, 0, 0);
        let mut order = Vec::from_iter(0..settings);
        let (mut goals, mut bosses) =
            ([Task::Beacon, Task::Commander, Task::Free, Task::Steal], [Task::Dredger, Task::Warden]);
        order.shuffle(&mut rng);
        goals.shuffle(&mut rng);
        bosses.shuffle(&mut rng);
        let before = self.number.saturating_sub(1) as usize;
        let bosses_before = before / STAGES_A_ROUND as usize;
        let task = if self.number.is_multiple_of(STAGES_A_ROUND) {
            bosses[bosses_before % bosses.len()]
        } else {
            goals[(before - bosses_before) % goals.len()]
        };
        (order[before % settings], task)
    }

    fn rng(&self, stream: Stream, number: u32, attempt: u32) -> Pcg32 {
        // An odd multiplier spreads the small numbers over all 64 bits, so that no two share a seed by chance.
        let purpose = u64::from(number) << 16 | u64::from(attempt) << 8 | stream as u64;
        Pcg32::seed_from_u64(self.seed ^ purpose.wrapping_mul(0x9E37_79B9_7F4A_7C15))
    }
}
