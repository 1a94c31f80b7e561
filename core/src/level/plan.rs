//! The top of a level file. docs/levels.md describes it for designers.

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::build::Models;
use super::entities::{Breakable, Group, Hint, Objective, Passage, Pickup, Throwable, Weapon, Zone};
use super::scenery::{GroundEntry, MeshFile, Part, Prop, RunEntry};
use super::story::{Ending, Medal};
use super::track::TrackEntry;
use crate::geometry::portable;

/// A level file as written. Every field but `version` may be left out.
#[doc(alias = "level file")]
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(rename = "Level", default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Plan {
    pub(super) version: u32,
    /// The name that players see.
    pub title: String,
    /// A sentence or two for the menu.
    pub briefing: String,
    /// The place that its picture in the menus shows; `None` for its middle.
    pub postcard: Option<Vec3>,
    /// The modes that it was made for; the first is the default.
    pub modes: Vec<Mode>,
    /// Sun, sky and fog.
    pub light: Light,
    /// The height of the water, if there is any.
    pub sea: Option<f32>,
    /// An unseen wall round the playing area, as (x, z) corners. It stops walkers only.
    pub fence: Vec<Vec2>,
    pub(super) mesh: Option<MeshFile>,
    pub(super) track: Option<TrackEntry>,
    pub(super) ground: Vec<GroundEntry>,
    pub(super) runs: Vec<RunEntry>,
    pub(super) parts: Vec<Part>,
    pub(super) models: Models,
    pub(super) props: Vec<Prop>,
    /// Where the player begins.
    pub start: Option<Vec3>,
    /// What the player carries besides the pistol.
    pub weapons: Vec<Weapon>,
    /// The kind of throw that the player starts with; the game's usual one if there is none.
    pub throw: Option<Throwable>,
    /// The machines of a mission.
    pub enemies: Vec<Group>,
    /// Where waves and respawning characters appear.
    pub spawns: Vec<Vec3>,
    /// Where the two sides of a duel or a team match begin; empty to leave it to the game.
    pub bases: Vec<Vec3>,
    /// Explosive barrels.
    pub barrels: Vec<Vec3>,
    /// Things to collect.
    pub pickups: Vec<Pickup>,
    /// Doors, lifts, ladders, jump pads and teleporters.
    pub links: Vec<Passage>,
    /// Walls and targets that can be destroyed.
    pub breakables: Vec<Breakable>,
    /// What a mission asks, in order. Each one done is a checkpoint.
    pub objectives: Vec<Objective>,
    /// Seconds within which to win the mission for its third star.
    pub par: Option<f32>,
    /// The scene on which the mission ends.
    pub ending: Option<Ending>,
    /// What else there is to win in it.
    pub medals: Vec<Medal>,
    /// A list for each earlier form of the mission, oldest first. A checkpoint that was saved there with `n`
    /// objectives done goes on here with as many done as entry `n` says.
    pub revisions: Vec<Vec<usize>>,
    /// Where civilians wait.
    pub civilians: Vec<Vec3>,
    /// Whether one who is badly hurt cowers, and so is left alone, until they have recovered.
    pub wounded_cower: bool,
    /// Where civilians are safe.
    pub safe_zone: Option<Zone>,
    /// Lessons shown on entering a place.
    pub hints: Vec<Hint>,
    /// Where flocks of gulls gather.
    pub gulls: Vec<Vec3>,
}

/// A set of rules for a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Mode {
    /// Complete the level's objectives.
    Mission,
    /// Lead civilians to the safe zone.
    Rescue,
    /// Last as long as you can.
    Survival,
    /// One against one bot.
    Duel,
    /// Two teams; kills decide.
    Team,
    /// Skiffs on a channel.
    Race,
    /// One squad walks from place to place.
    March,
}

impl Mode {
    /// Every mode.
    pub const ALL: &[Mode] =
        &[Mode::Mission, Mode::Rescue, Mode::Survival, Mode::Duel, Mode::Team, Mode::Race, Mode::March];

    /// The name used in files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Mode::Mission => "mission",
            Mode::Rescue => "rescue",
            Mode::Survival => "survival",
            Mode::Duel => "duel",
            Mode::Team => "team",
            Mode::Race => "race",
            Mode::March => "march",
        }
    }
}

/// Sun, sky and fog. Colours are sRGB, from 0 to 1.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Light {
    /// Where the sun stands, in degrees anticlockwise from north, which is -Z.
    pub sun_heading: f32,
    /// Degrees above the horizon.
    pub sun_height: f32,
    /// The colour of direct light.
    pub sun: Vec3,
    /// The colour of light in the shade.
    pub sky: Vec3,
    /// The colour of fog and of the horizon.
    pub haze: Vec3,
    /// The colour of shallow water.
    pub water: Vec3,
    /// Metres from a viewer at which fog begins, and at which it hides everything.
    pub fog: (f32, f32),
}

impl Default for Light {
    fn default() -> Self {
        Self {
            sun_heading: 100.0,
            sun_height: 38.0,
            sun: Vec3::new(0.96, 0.91, 0.8),
            sky: Vec3::new(0.63, 0.69, 0.83),
            haze: Vec3::new(0.74, 0.89, 0.95),
            water: Vec3::new(0.25, 0.82, 0.80),
            fog: (40.0, 160.0),
        }
    }
}

impl Light {
    /// The unit vector that points at the sun.
    pub fn toward_sun(&self) -> Vec3 {
        let (west, north) = portable::sin_cos(self.sun_heading.to_radians());
        let (up, level) = portable::sin_cos(self.sun_height.to_radians());
        Vec3::new(-west * level, up, -north * level)
    }
}
