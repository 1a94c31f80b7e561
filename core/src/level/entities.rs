//! The parts of a level file that describe who and what takes part in a match.

use glam::{Quat, Vec3, Vec3Swizzles};
use serde::{Deserialize, Serialize};

use super::scenery::{Paint, Part};
use super::story::RadioLine;
use super::{Key, Kind};

/// Machines that start together. With a `formation` they are a squad.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Group {
    /// How objectives and commanders refer to it.
    #[serde(default)]
    pub name: String,
    /// One for each member.
    pub kinds: Vec<Kind>,
    /// Where they stand.
    pub at: Vec3,
    /// Degrees anticlockwise from north.
    #[serde(default)]
    pub facing: f32,
    /// Places to walk between until disturbed.
    #[serde(default)]
    pub patrol: Vec<Vec3>,
    /// The pattern in which they move.
    #[serde(default)]
    pub formation: Option<String>,
    /// The squads that its first member commands.
    #[serde(default)]
    pub commands: Vec<String>,
    /// How many objectives are done before it appears.
    #[serde(default)]
    pub after: usize,
    /// Seconds more before it appears.
    #[serde(default)]
    pub delay: f32,
    /// A place that it is sent to search.
    #[serde(default)]
    pub sent_to: Option<Vec3>,
    /// One for each member, in place of `at`. A squad then forms up only once one of them is fighting.
    #[serde(default)]
    pub posts: Vec<Post>,
    /// It waits until no more than this many machines are left of the groups before it with its name.
    #[serde(default)]
    pub once_left: Option<usize>,
    /// It comes only if the commander of a group before it with its name has had time to call for it.
    #[serde(default)]
    pub on_call: bool,
    /// It waits until a boss has come to this phase, counted from 1.
    #[serde(default)]
    pub phase: Option<usize>,
    /// What is said as it appears.
    #[serde(default)]
    pub radio: Vec<RadioLine>,
    /// Multiplies the damage that its members' plates can take.
    #[serde(default)]
    pub plates: Option<f32>,
    /// It waits until machines have watched the player keep to one place, and is then sent there.
    #[serde(default)]
    pub hunts: bool,
}

/// Where one machine keeps watch while all is quiet.
#[doc(alias = "sentry")]
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Post {
    /// Where it stands.
    pub at: Vec3,
    /// Degrees anticlockwise from north.
    #[serde(default)]
    pub facing: f32,
    /// Places that it walks to in turn, before it comes back.
    #[serde(default)]
    pub beat: Vec<Vec3>,
}

/// A weapon that the player can carry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names are the weapons")]
pub enum Weapon {
    Pistol,
    MachineGun,
    RocketLauncher,
    Shotgun,
    Railgun,
}

impl Weapon {
    /// The name used in files.
    pub fn name(self) -> &'static str {
        match self {
            Weapon::Pistol => "pistol",
            Weapon::MachineGun => "machine_gun",
            Weapon::RocketLauncher => "rocket_launcher",
            Weapon::Shotgun => "shotgun",
            Weapon::Railgun => "railgun",
        }
    }
}

/// Something that the player can throw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Throwable {
    /// Draws the machines to where it lands.
    Noisemaker,
    /// Blocks everybody's sight.
    Smoke,
    /// Explodes.
    Grenade,
    /// Unfolds into low cover.
    Barricade,
}

impl Throwable {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Noisemaker, Self::Smoke, Self::Grenade, Self::Barricade];

    /// The name used in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Noisemaker => "noisemaker",
            Self::Smoke => "smoke",
            Self::Grenade => "grenade",
            Self::Barricade => "barricade",
        }
    }
}

/// What a pickup gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Item {
    /// Health.
    Health,
    /// Rounds for every weapon carried.
    Ammo,
    /// A weapon, or more rounds for it.
    Weapon(Weapon),
    /// A key.
    Key(Key),
    /// A kind of throw, in exchange for the one that is carried.
    Throw(Throwable),
    /// A piece of the machines' own works, to be stolen.
    Part,
}

/// An item, placed.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Pickup {
    /// What it gives.
    pub item: Item,
    /// Where it lies.
    pub at: Vec3,
}

/// A [`Link`](super::Link) (off-mesh connection) as a designer writes it.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
#[expect(missing_docs, reason = "`from` and `to` are as in `Link`")]
pub enum Passage {
    /// A gate across a gap. Unturned, it is passed along Z.
    Door {
        at: Vec3,
        width: f32,
        #[serde(default)]
        turn: f32,
        #[serde(default)]
        key: Option<Key>,
    },
    Lift {
        from: Vec3,
        to: Vec3,
    },
    Ladder {
        from: Vec3,
        to: Vec3,
    },
    JumpPad {
        from: Vec3,
        to: Vec3,
    },
    Teleporter {
        from: Vec3,
        to: Vec3,
    },
}

/// A box that is solid until it is destroyed.
#[doc(alias = "destructible")]
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Breakable {
    /// How objectives refer to it; several may share a name.
    #[serde(default)]
    pub name: String,
    /// The middle of its base.
    pub at: Vec3,
    /// Its extent before turning.
    pub size: Vec3,
    /// Degrees about Y.
    #[serde(default)]
    pub turn: f32,
    /// The damage that it takes to destroy.
    pub health: f32,
    /// The colour of a wall.
    #[serde(default)]
    pub paint: Paint,
    /// Whether it is a machines' transmitter and not a cracked wall.
    #[serde(default)]
    pub beacon: bool,
    /// Makes it a winch, which lets this fall when it is destroyed.
    #[serde(default)]
    pub holds: Option<Load>,
}

/// A crane's load. It crushes whoever is under it, and bursts.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Load {
    /// The ground that it hangs over.
    pub over: Zone,
    /// Metres above that ground at which its rope leaves the crane.
    pub hook: f32,
}

impl Breakable {
    /// How it is turned.
    pub fn rotation(&self) -> Quat {
        Quat::from_rotation_y(self.turn.to_radians())
    }

    /// The box that it fills.
    pub fn part(&self) -> Part {
        Part { at: self.at, size: self.size, turn: self.turn, paint: self.paint, ..Part::default() }
    }
}

/// A round patch of ground.
#[doc(alias = "trigger volume")]
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Zone {
    /// Its middle.
    pub at: Vec3,
    /// Its radius.
    pub radius: f32,
}

impl Zone {
    /// The ground within `radius` of `at`.
    pub fn new(at: Vec3, radius: f32) -> Self {
        Self { at, radius }
    }

    /// Whether feet at `pos` are in it, and not on another floor.
    pub fn contains(&self, pos: Vec3) -> bool {
        const HALF_STOREY: f32 = 1.5;
        pos.xz().distance(self.at.xz()) <= self.radius && (pos.y - self.at.y).abs() <= HALF_STOREY
    }
}

/// One step of a mission.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Objective {
    /// What the player is told.
    pub say: String,
    /// What completes it.
    pub goal: Goal,
    /// Where a player who takes the mission up at this objective begins; `None` for where they were.
    #[serde(default)]
    pub checkpoint: Option<Vec3>,
    /// What is said as it begins.
    #[serde(default)]
    pub radio: Vec<RadioLine>,
    /// A lesson that is shown until it is done, in the words of a [`Hint`].
    #[serde(default)]
    pub lesson: String,
}

/// What completes an objective.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Goal {
    /// Stand in the zone.
    Reach(Zone),
    /// Stand in the zone for this many seconds in all.
    Hold(Zone, f32),
    /// Destroy every machine in the groups of this name.
    Defeat(String),
    /// Destroy every breakable of this name.
    Destroy(String),
    /// Pick up this key.
    Collect(Key),
    /// Lead this many civilians to the safe zone.
    Rescue(usize),
    /// Pick up every part.
    Steal,
}

/// A lesson, shown while the player is in a place.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Hint {
    /// The words. `{move}`, `{aim}`, `{weapon}`, `{sneak}`, `{dash}` and `{throw}` become the controls in use.
    pub say: String,
    /// Where it shows.
    pub zone: Zone,
}
