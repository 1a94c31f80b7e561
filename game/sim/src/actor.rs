use breakwater_core::crowd::AgentId;
use breakwater_core::level::Kind;
use glam::Vec3;

use super::stuck::StuckDetector;
use super::{Arsenal, Intent, Motor};

/// Names one character for a whole match; never used twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ActorId(pub u32);

/// A side, as an index into [`super::Field::teams`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Team(pub usize);

impl Team {
    pub const PLAYER: Team = Team(0);
    pub const MACHINES: Team = Team(1);
}

/// What moves a character.
#[derive(Clone, Copy, Debug)]
pub enum Legs {
    /// Rapier's character controller, driven by [`Intent::movement`].
    Motor(Motor),
    /// The navmesh, driven by orders to the crowd.
    Crowd(AgentId),
    /// Whoever sets its position; the dead have these.
    Free,
}

/// The sign over a character's head.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    None,
    Suspicious,
    Alert,
    Searching,
}

/// What a character shows of its mind.
#[derive(Clone, Copy, Debug, Default)]
pub struct Thoughts {
    pub state: &'static str,
    pub mark: Mark,
    /// From 0 to 1 as an attack draws near.
    pub wind_up: f32,
    pub crouching: bool,
}

/// A character.
#[derive(Clone, Debug)]
pub struct Actor {
    pub id: ActorId,
    pub kind: Kind,
    pub team: Team,
    /// Its entry in the level's `enemies`.
    pub group: Option<usize>,
    pub pos: Vec3,
    /// Where it was a tick ago.
    pub previous: Vec3,
    pub velocity: Vec3,
    /// A level unit vector.
    pub facing: Vec3,
    pub radius: f32,
    pub height: f32,
    pub health: f32,
    pub full_health: f32,
    /// Seconds since it was last hurt.
    pub unhurt_for: f32,
    /// Metres walked, which time its steps.
    pub walked: f32,
    pub legs: Legs,
    pub arsenal: Arsenal,
    /// Set by its mind or its player before each tick.
    pub intent: Intent,
    pub thoughts: Thoughts,
    pub(crate) stuck: StuckDetector,
}

impl Actor {
    pub fn alive(&self) -> bool {
        self.health > 0.0
    }

    /// Where its shots start and where others aim.
    pub fn chest(&self) -> Vec3 {
        self.pos + Vec3::Y * self.height * 0.68
    }

    pub fn eyes(&self) -> Vec3 {
        self.pos + Vec3::Y * self.height * 0.9
    }

    /// Its place in the crowd, if it walks on the navmesh.
    pub fn agent(&self) -> Option<AgentId> {
        match self.legs {
            Legs::Crowd(agent) => Some(agent),
            _ => None,
        }
    }

    /// Whether it is a living character of another team than `team`.
    pub fn opposes(&self, team: Team) -> bool {
        self.alive() && self.team != team
    }
}
