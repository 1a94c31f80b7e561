//! The tuning that all enemy archetypes share.

use serde::Deserialize;

/// The timings and distances that all kinds of enemy share, in seconds and metres.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
#[doc(alias = "EnemyTuning")]
pub struct Habits {
    /// The awareness, from 0 to 1, at which it stops and turns to look.
    pub suspicion: f32,
    /// The awareness, up to 0.9, at which it hurries to search.
    pub alarm: f32,
    /// For how long it stares before it goes to look.
    pub stare: f32,
    /// How far from its post it wanders.
    pub wander: f32,
    /// For how long it stands at each place on patrol.
    pub patrol_pause: f32,
    /// How far from the last known place it searches.
    pub search: f32,
    /// In how many places it looks before it gives up, the last known one included.
    pub search_places: usize,
    /// For how long it looks about in each.
    pub search_pause: f32,
    /// How long a dodge lasts.
    pub dodge: f32,
    /// For how long it backs off at most.
    pub retreat: f32,
    /// For how long it then stays, before it may back off again.
    pub stand: f32,
    /// For how long one that fights from cover waits in the open for an attack token.
    pub exposure: f32,
    /// For how long it fights in the open after finding nowhere to hide.
    pub hide_again: f32,
    /// It leaves its cover spot if it cannot fire yet and hears its target within this distance.
    pub flushed: f32,
    /// How far from where it last fired it goes before it fires again.
    pub elsewhere: f32,
    /// For how long a target must be out of its line of fire to count as in cover.
    pub in_cover: f32,
    /// The time between two choices of tactic.
    pub rethink: f32,
    /// For how long it suppresses without an order, and for how long it waits for a token to throw.
    pub persistence: f32,
    /// The warning before a throw.
    pub throw_wind_up: f32,
    /// The angle round the target, in degrees, from its own position to the one that it flanks to.
    pub flank: f32,
    /// The share of its range and its field of view that it uses while it is not fighting, up to 1.
    pub calm_sight: f32,
    /// It starts no attack on a target that it believes to be farther off than this.
    pub attack_range: f32,
    /// For how long an ambush leaves it helpless; 0 for not at all.
    pub startle: f32,
    /// For how long it runs away when its squad is routed.
    pub panic: f32,
    /// The room that it keeps from friends in a fight. Above 0, melee fighters also fan out as they close in.
    pub elbow_room: f32,
    /// Whether it holds even a bullet for a barrel beside it, and steps aside for a safe shot.
    pub minds_barrels: bool,
    /// How many times longer than its usual burst a burst of covering fire is.
    pub covering_burst: u8,
    /// The share of its height that is left when it ducks, up to 1. Cover need be no taller.
    pub ducked: f32,
}

impl Default for Habits {
    fn default() -> Self {
        Self {
            suspicion: 0.2,
            alarm: 0.75,
            stare: 1.5,
            wander: 4.0,
            patrol_pause: 2.5,
            search: 7.0,
            search_places: 3,
            search_pause: 1.2,
            dodge: 0.4,
            retreat: 1.2,
            stand: 2.5,
            exposure: 1.5,
            hide_again: 4.0,
            flushed: 4.0,
            elsewhere: 2.5,
            in_cover: 0.4,
            rethink: 2.5,
            persistence: 3.5,
            throw_wind_up: 0.9,
            flank: 80.0,
            calm_sight: 1.0,
            attack_range: f32::INFINITY,
            startle: 0.0,
            panic: 3.0,
            elbow_room: 0.0,
            minds_barrels: false,
            covering_burst: 1,
            ducked: 1.0,
        }
    }
}
