//! What each mode puts on the field, and when it is won or lost.

mod march;
mod mission;
mod race;
mod rescue;
mod sides;
mod survival;
mod team;

use breakwater_core::level::{Mode, Zone};
use glam::Vec3;

pub use mission::{CampingRules, Deeds, MissionRules};
pub(crate) use race::RaceRules;
pub(crate) use team::TeamRules;

use crate::{Checkpoint, Field, Parts, Phrase, Team};
pub(crate) use survival::SurvivalRules;
pub use survival::spawn_wave_member;

/// How a match ended, for the player; with no player, `Won` means that it was decided.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub won: bool,
    /// The name of the team that won.
    pub winner: Option<String>,
}

impl Outcome {
    fn for_player(won: bool, field: &Field) -> Self {
        let team = if won { Team::PLAYER } else { Team::MACHINES };
        Self { won, winner: Some(field.tally.teams[team.0].name.clone()) }
    }
}

/// What the HUD says of the match.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Status {
    /// What the player is to do.
    pub task: Phrase,
    /// How far it has got, such as "3 left".
    pub detail: Phrase,
    /// What a best score is kept of.
    pub score: Option<u32>,
    /// What the present objective teaches, in the words of a hint.
    pub lesson: String,
    pub board: Board,
}

/// The figures by which a mode is followed, and its result understood.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Board {
    #[default]
    None,
    Survival {
        wave: usize,
    },
    Rescue {
        safe: usize,
        left: usize,
        quota: usize,
    },
    /// The player's side comes first.
    Teams {
        kills: [u32; 2],
        goal: u32,
        seconds_left: u32,
    },
    /// `seconds` is below 0 before the start, and stops at the finish.
    Race {
        place: usize,
        of: usize,
        seconds: f32,
        has_finished: bool,
    },
}

/// Where the mode wants the player. The pointer on the HUD and the player bot both follow it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Errand {
    /// Nowhere in particular.
    None,
    /// Walk to the place.
    Visit(Vec3),
    /// Stand in the zone.
    Enter(Zone),
    /// Fight the machines there.
    Fight(Vec3),
    /// Shoot the breakable whose middle that is.
    Demolish(Vec3),
}

impl Errand {
    pub fn place(self) -> Option<Vec3> {
        match self {
            Errand::None => None,
            Errand::Enter(zone) => Some(zone.at),
            Errand::Visit(place) | Errand::Fight(place) | Errand::Demolish(place) => Some(place),
        }
    }
}

/// The rules of one mode. It stands above the parts of the field, and may use them all.
pub(crate) trait Referee: Send + Sync {
    /// Runs before everyone else thinks, and counts as AI.
    fn think(&mut self, _field: &mut Field) {}

    /// Runs at the end of each tick. Returns the outcome once there is one.
    fn update(&mut self, field: &mut Field) -> Option<Outcome>;

    fn status(&self, field: &Field) -> Status;

    fn errand(&self, _field: &Field) -> Errand {
        Errand::None
    }

    /// What has been done toward medals.
    fn deeds(&self) -> Option<&Deeds> {
        None
    }

    /// Where the match can be taken up again.
    fn checkpoint(&self) -> Option<&Checkpoint> {
        None
    }
}

/// Puts the mode's characters on the field. Fails with the reason why the level or setup will not do.
pub(crate) fn begin(field: &mut Field) -> Result<Box<dyn Referee>, String> {
    field.stage.level.plan().supports(field.mode)?;
    Ok(match field.mode {
        Mode::Mission => Box::new(mission::Mission::begin(field)?),
        Mode::Rescue => Box::new(rescue::Rescue::begin(field)?),
        Mode::March => Box::new(march::March::begin(field)?),
        Mode::Survival => Box::new(survival::Survival::begin(field)),
        Mode::Duel | Mode::Team => Box::new(team::TeamMatch::begin(field)?),
        Mode::Race => Box::new(race::Race::begin(field)?),
        other => return Err(format!("this game has no {} mode", other.name())),
    })
}

/// Adds the level's civilians who are not yet safe. The player must be there already.
fn spawn_civilians(field: &mut Field) -> Result<(), String> {
    let Parts { squads, tally, actors, arena, cx, .. } = &mut field.parts();
    squads.spawn_civilians(tally.rescued, actors, &arena.mesh, cx)
}
