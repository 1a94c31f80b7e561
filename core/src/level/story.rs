//! The parts of a level file that tell a mission's story, and give reasons to play it again.

use glam::Vec3;
use serde::Deserialize;

use super::Part;

/// Who speaks, and what they say.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct RadioLine(pub String, pub String);

/// The scene that follows a mission's last objective.
#[doc(alias = "cutscene")]
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Ending {
    /// What the camera turns to.
    pub look_at: Vec3,
    /// Metres from which it looks.
    pub from: f32,
    /// How long it lasts, unless it is skipped.
    pub seconds: f32,
    /// What is said.
    #[serde(default)]
    pub radio: Vec<RadioLine>,
    /// What moves.
    #[serde(default)]
    pub moves: Vec<Mover>,
    /// Places that blow up, one after another. They harm nobody.
    #[serde(default)]
    pub blasts: Vec<Vec3>,
    /// Where a lighthouse's lamp lights.
    #[serde(default)]
    pub lamp: Option<Vec3>,
}

/// A prop that keeps still until the [`Ending`]. It stops nothing.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Mover {
    pub(super) model: String,
    /// Those of its model.
    #[serde(skip)]
    pub parts: Vec<Part>,
    /// Where it waits.
    pub at: Vec3,
    /// Degrees about Y.
    #[serde(default)]
    pub turn: f32,
    /// Where it is when the scene ends.
    pub to: Vec3,
    /// Degrees by which it has rolled over by then.
    #[serde(default)]
    pub roll: f32,
    /// Places on the model at which the player rides, and then those who were rescued.
    #[serde(default)]
    pub seats: Vec<Vec3>,
}

/// An award for winning a mission in a certain way.
#[doc(alias = "achievement")]
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Medal {
    /// Its name, by which saves know it too.
    pub title: String,
    /// What the player is told to do for it.
    pub say: String,
    /// What earns it.
    pub feat: Feat,
}

/// What earns a [`Medal`]. A name is that of one or more groups.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Feat {
    /// None of them ever fights.
    Unseen(String),
    /// None of them harms the player.
    Unhurt(String),
    /// The first of them to fall is a commander.
    CommanderFirst(String),
    /// This many machines are destroyed unaware.
    Ambushes(u32),
    /// This many are destroyed by barrels or falling loads.
    Traps(u32),
    /// Squads that have landed walk into this many dead ends.
    DeadEnds(u32),
    /// This many civilians reach safety.
    Rescued(u32),
}
