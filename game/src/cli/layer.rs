//! The debug layers that `--debug` names.

use clap::ValueEnum;

/// Something that can be drawn over the game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Layer {
    /// The navmesh's regions
    Regions,
    /// The portals between them, and links
    Portals,
    /// Each character's path
    Paths,
    /// Each character's state, and why it changed
    State,
    /// View cones
    Cones,
    /// The last danger map
    Influence,
    /// The last map of what the player cannot see
    Visibility,
    /// Their difference, and the spot chosen
    Cover,
    /// The heavies' fuzzy values
    Fuzzy,
    /// Formation slots and their safety
    Slots,
    /// The explorer's waypoints
    Waypoints,
    /// What `check` finds
    Findings,
    /// View and cover at each waypoint
    Annotation,
    /// The medial axis
    Skeleton,
    /// Where to stand and what to watch
    Strategy,
    /// Frame time, draw calls and AI time
    Stats,
    /// Fly the camera freely
    Free,
    /// Look through an enemy's eyes
    Eyes,
}
