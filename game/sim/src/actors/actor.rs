//! One character.

use breakwater_core::crowd::AgentId;
use breakwater_core::level::Kind;
use breakwater_core::mind::{Figure, Who};
use breakwater_core::squad::MemberId;
use glam::{Quat, Vec3};

use super::stuck::StuckDetector;
use crate::{Arsenal, Intent, Motor, Moves, Pouch, Setup, Shell, Tuning};

/// The share of its height at which a character's chest is.
const CHEST: f32 = 0.68;

/// Names one character for a whole match; never used twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ActorId(pub u32);

// Each tier of `core` has a name of its own for the same number.
impl From<ActorId> for Who {
    fn from(id: ActorId) -> Self {
        Self(id.0)
    }
}

impl From<ActorId> for MemberId {
    fn from(id: ActorId) -> Self {
        Self(id.0)
    }
}

impl From<MemberId> for ActorId {
    fn from(id: MemberId) -> Self {
        Self(id.0)
    }
}

/// A side, as an index into [`Tally::teams`](crate::Tally::teams).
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
pub enum AlertLevel {
    #[default]
    None,
    Suspicious,
    Alert,
    Searching,
    /// Startled, or routed.
    Shaken,
}

/// What a character shows of its mind.
#[derive(Clone, Copy, Debug, Default)]
pub struct Thoughts {
    pub state: &'static str,
    pub mark: AlertLevel,
    /// From 0 to 1 as an attack draws near.
    pub wind_up: f32,
    pub crouching: bool,
    /// Whether a machine knows that it has an opponent, and whether it holds its plate up.
    pub aware: bool,
    pub on_guard: bool,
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
    /// Less while it ducks.
    pub height: f32,
    pub health: f32,
    pub full_health: f32,
    /// The damage that its front plate can still take, and could at first.
    pub plate: f32,
    pub full_plate: f32,
    /// Only a boss has one.
    pub shell: Option<Shell>,
    /// Whether it carries a commander's banner.
    pub commands: bool,
    /// Seconds for which it is still off balance, and the way that it was knocked.
    pub stagger: Option<(f32, Vec3)>,
    /// Seconds that it has lately spent so. They run down again while it is steady.
    pub(super) staggered_for: f32,
    /// Seconds for which a perk keeps it from moving, attacking or knowing of anybody.
    pub stunned_for: f32,
    /// While it is camouflaged: the metres within which a machine that is not fighting can see it.
    pub seen_within: Option<f32>,
    /// Seconds since it was last hurt.
    pub unhurt_for: f32,
    /// Metres walked, which time its steps.
    pub walked: f32,
    pub legs: Legs,
    pub arsenal: Arsenal,
    /// Only the player has these.
    pub moves: Moves,
    pub pouch: Option<Pouch>,
    /// Set by its mind or its player before each tick.
    pub intent: Intent,
    pub thoughts: Thoughts,
    pub(crate) stuck: StuckDetector,
}

impl Actor {
    pub(super) fn new(id: ActorId, kind: Kind, team: Team, pos: Vec3, legs: Legs, tuning: &Tuning) -> Self {
        let (body, plate) = (tuning.body(kind), tuning.enemies.armour.plate_of(kind));
        Self {
            id,
            kind,
            team,
            group: None,
            pos,
            previous: pos,
            velocity: Vec3::ZERO,
            facing: Vec3::NEG_Z,
            radius: body.radius,
            height: body.height,
            health: body.health,
            full_health: body.health,
            plate,
            full_plate: plate,
            shell: None,
            commands: false,
            stagger: None,
            staggered_for: 0.0,
            stunned_for: 0.0,
            seen_within: None,
            unhurt_for: f32::MAX,
            walked: 0.0,
            legs,
            arsenal: Arsenal::of_kind(kind, tuning),
            moves: Moves::default(),
            pouch: None,
            intent: Intent::default(),
            thoughts: Thoughts { state: "idle", ..Thoughts::default() },
            stuck: StuckDetector::default(),
        }
    }

    pub fn alive(&self) -> bool {
        self.health > 0.0
    }

    /// Where its shots start and where others aim.
    pub fn chest(&self) -> Vec3 {
        self.pos + Vec3::Y * self.height * CHEST
    }

    /// The same, once it has stood up.
    pub fn standing_chest(&self, tuning: &Tuning) -> Vec3 {
        self.pos + Vec3::Y * tuning.body(self.kind).height * CHEST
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

    /// Whether it plays by the player's rules: it collects pickups, and may respawn.
    pub(crate) fn is_contestant(&self) -> bool {
        matches!(self.kind, Kind::Player | Kind::Bot)
    }

    /// Whether it takes no damage and has endless ammunition.
    pub(crate) fn is_immortal(&self, setup: &Setup) -> bool {
        setup.immortal && self.kind == Kind::Player
    }

    /// Gives a commander the thicker plate that goes with its banner.
    pub(crate) fn promote(&mut self, tuning: &Tuning) {
        self.full_plate *= tuning.enemies.armour.commander_plate;
        (self.plate, self.commands) = (self.full_plate, true);
    }

    /// Puts it at `pos` at once, standing still on a motor.
    pub(crate) fn put_on_motor(&mut self, pos: Vec3) {
        (self.pos, self.previous, self.legs) = (pos, pos, Legs::Motor(Motor::new(pos)));
    }

    /// The way that it means to aim, if any.
    pub(crate) fn wanted_facing(&self) -> Option<Vec3> {
        self.intent.face.or(self.intent.aim_at.map(|point| point - self.pos))
    }

    /// Its body, as `core` is told of it.
    pub(crate) fn figure(&self) -> Figure {
        let Self { id, pos, velocity, facing, height, .. } = *self;
        Figure { who: id.into(), pos, velocity, facing, height }
    }
}

/// The direction that a level file gives as degrees anticlockwise from north.
pub(crate) fn facing_of(degrees: f32) -> Vec3 {
    Quat::from_rotation_y(degrees.to_radians()) * Vec3::NEG_Z
}
