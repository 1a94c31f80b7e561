//! The orders that a squad gives to one member's mind.

use glam::Vec3;

/// What a squad asks of one member. It stands until it is replaced.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Order {
    /// What to do.
    pub role: Role,
    /// Where to do it. It may move from tick to tick, as a formation slot does.
    pub place: Option<Vec3>,
    /// The share of top speed at which to go there, from 0 to 1.
    pub pace: f32,
    /// `false` makes it hold its fire: no wind-up starts. A squad always gives `true`. Attack tokens are
    /// separate, and come through [`Situation::has_turn`](super::Situation::has_turn).
    pub may_attack: bool,
}

impl Default for Order {
    fn default() -> Self {
        Self { role: Role::Free, place: None, pace: 1.0, may_attack: true }
    }
}

/// A member's job in a squad's tactic. In any role it still runs from grenades and dodges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Fight as your archetype does when it is alone.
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
    /// Throw a grenade at the target; then keep to the place, and fire from it.
    Throw,
    /// Go to the place and look about, for as long as the order stands.
    Search,
}

impl Role {
    /// Whether it is a job in a fight, which even one who has not seen the target takes up.
    pub(super) fn is_combat(self) -> bool {
        !matches!(self, Role::Free | Role::March | Role::Search)
    }
}
