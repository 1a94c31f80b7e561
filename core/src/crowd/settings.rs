//! A crowd's tuning.

use serde::Deserialize;

/// How a [`Crowd`](super::Crowd) walks.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CrowdSettings {
    /// Metres a second squared, 10 to 50. The lower, the wider the turns.
    pub acceleration: f32,
    /// Metres, 0.1 to 0.3, that two bodies like to leave between them.
    pub elbow_room: f32,
    /// Metres, 0 to 0.6, by which a walker swings wide of a corner where there is room.
    pub corner_room: f32,
    /// The time horizon of local avoidance: seconds, 0.5 to 2, before a collision at which walkers begin to
    /// step aside.
    pub foresight: f32,
    /// Seconds without progress before a walker plans again and asks for the right of way.
    pub insist_after: f32,
    /// Seconds without progress before it turns sideways, and is three quarters as wide; but never
    /// narrower than the body that the mesh was baked for.
    pub squeeze_after: f32,
    /// Seconds without progress, under 2, before it presses on what cannot give way, or lets other walkers
    /// go first.
    pub shove_after: f32,
    /// Regions that all searches together may expand in one step. A little is added for each walker
    /// that has no path at all.
    pub search_budget: u32,
}

impl Default for CrowdSettings {
    fn default() -> Self {
        Self {
            acceleration: 24.0,
            elbow_room: 0.15,
            corner_room: 0.35,
            foresight: 1.2,
            insist_after: 0.7,
            squeeze_after: 1.1,
            shove_after: 1.7,
            search_budget: 250,
        }
    }
}
