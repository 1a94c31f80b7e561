//! The kinds of character, which include the enemy types.

use serde::{Deserialize, Serialize};

/// What a character is: the player, a civilian, a bot, or one of the enemy kinds (enemy types).
#[doc(alias("enemy kind", "enemy type"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    /// The one whom the camera follows.
    Player,
    /// Unarmed, and waiting for rescue.
    Civilian,
    /// Plays the player's game, with the player's weapons.
    Bot,
    /// Chases, and strikes in melee.
    Rusher,
    /// Closes to range and shoots.
    Gunner,
    /// A gunner that leaves the line of fire.
    Dodger,
    /// Slow and tough, with a pistol and a rocket launcher.
    Heavy,
    /// Attacks from hiding, and hides again.
    Stalker,
    /// A boss that is blind, and charges at what it hears.
    Dredger,
    /// A boss that is deaf, and fires at what its searchlight finds.
    Warden,
}

impl Kind {
    /// The enemy kinds of the rank and file.
    pub const ENEMIES: &[Kind] = &[Kind::Rusher, Kind::Gunner, Kind::Dodger, Kind::Heavy, Kind::Stalker];

    /// The bosses.
    pub const BOSSES: &[Kind] = &[Kind::Dredger, Kind::Warden];

    /// Whether it is an enemy kind or a boss. Only machines may stand in a level's `enemies`.
    pub fn is_machine(self) -> bool {
        Self::ENEMIES.contains(&self) || Self::BOSSES.contains(&self)
    }

    /// The name used in files and reports.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Player => "player",
            Kind::Civilian => "civilian",
            Kind::Bot => "bot",
            Kind::Rusher => "rusher",
            Kind::Gunner => "gunner",
            Kind::Dodger => "dodger",
            Kind::Heavy => "heavy",
            Kind::Stalker => "stalker",
            Kind::Dredger => "dredger",
            Kind::Warden => "warden",
        }
    }
}
