use glam::Vec3;

/// What a squad asks of one member. It stands until it is replaced.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Order {
    /// The part to play.
    pub role: Role,
    /// Where to play it. It may move from tick to tick, as a slot does.
    pub place: Option<Vec3>,
    /// The share of top speed at which to go there, from 0 to 1.
    pub pace: f32,
    /// Whether it is this member's turn. No wind-up starts without it.
    pub may_attack: bool,
}

impl Default for Order {
    fn default() -> Self {
        Self { role: Role::Free, place: None, pace: 1.0, may_attack: true }
    }
}

/// A part in a squad's plan. Under any of them a member still runs from grenades and dodges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Fight as your kind does.
    #[default]
    Free,
    /// Walk to the place, expecting no trouble.
    March,
    /// Keep to the place, and fire from it.
    Hold,
    /// Run to the place without firing.
    Advance,
    /// Hide near the place, and come out to fire.
    Cover,
    /// From the place, fire at where the target was last known, seen or not.
    Suppress,
    /// Reach the place, or with none the target's side, by a way that it cannot see; then fight.
    Flank,
    /// Retreat to the place.
    FallBack,
}
