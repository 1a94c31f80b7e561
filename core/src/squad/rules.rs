//! A squad's tuning.

use serde::Deserialize;

use super::safety::SafetyRules;

/// How a [`Squad`](super::Squad) marches and fights.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SquadRules {
    /// Metres between neighbouring slots, 1.3 or more.
    pub spacing: f32,
    /// Metres between members in single file, more than a body's width.
    pub file_gap: f32,
    /// The share of its slowest member's top speed at which a squad marches, 0.3 to 0.9.
    /// The rest is what stragglers catch up with.
    pub cruise: f32,
    /// Metres before a choke point at which the formation narrows.
    pub narrow_ahead: f32,
    /// The share of its full width that a formation regains in a second.
    pub widen_rate: f32,
    /// Metres from its slot within which a member is in place.
    pub in_place: f32,
    /// Metres from its target at which a formation fights.
    pub range: f32,
    /// How many times further apart slots are in a fight than on the march.
    pub fight_spread: f32,
    /// If given, it fights in a line with this many degrees between its arms, whatever pattern it marches
    /// in, and its melee fighters are let loose. A circle stays a circle.
    pub fight_angle: Option<f32>,
    /// Metres behind its slot from which a commander fights.
    pub rear: f32,
    /// In bounding overwatch, the seconds for which one half advances before the halves change over.
    pub bound_for: f32,
    /// Seconds in formation before a pair goes round the side.
    pub flank_after: f32,
    /// Seconds that the flanking pair is given.
    pub flank_for: f32,
    /// Seconds that it gives to driving the target out with a grenade; 0 for never.
    pub flush_for: f32,
    /// In how many places each pair looks when the squad searches; 0 leaves each member to itself.
    pub search_rounds: u8,
    /// Metres by which such a search widens in each round.
    pub search_step: f32,
    /// Seconds without news of the target before members search for it on their own.
    pub search_after: f32,
    /// The share of its greatest strength, 0 to 1, at or below which a squad is broken.
    pub broken_at: f32,
    /// Seconds for which a broken squad falls back.
    pub fall_back_for: f32,
    /// How hits move slots.
    pub safety: SafetyRules,
}

impl Default for SquadRules {
    fn default() -> Self {
        Self {
            spacing: 1.5,
            file_gap: 1.2,
            cruise: 0.75,
            narrow_ahead: 4.0,
            widen_rate: 0.6,
            in_place: 0.4,
            range: 9.0,
            fight_spread: 1.5,
            fight_angle: None,
            rear: 2.0,
            bound_for: 2.0,
            flank_after: 7.0,
            flank_for: 9.0,
            flush_for: 0.0,
            search_rounds: 0,
            search_step: 4.0,
            search_after: 5.0,
            broken_at: 0.4,
            fall_back_for: 5.0,
            safety: SafetyRules::default(),
        }
    }
}
