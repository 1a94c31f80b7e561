//! The transition table of the enemies' finite state machine. All archetypes share it, and differ only in
//! their [`GuardConditions`].

use super::state::{EnemyEvent, EnemyState};
use crate::mind::Role;
use crate::mind::machine::Response::{self, Go, Ignore, Pass};

/// The facts about an enemy that decide between two transitions for one event.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct GuardConditions {
    pub melee: bool,
    pub can_dodge: bool,
    /// It fights from cover, and goes back there after each attack.
    pub hides: bool,
    /// It fights in the open, but takes cover when it is hit or must reload.
    pub ducks: bool,
    pub loaded: bool,
    pub has_target: bool,
    pub role: Role,
}

impl GuardConditions {
    /// The state to enter on joining a fight, or on being given a new role.
    pub fn opening(self) -> EnemyState {
        match self.role {
            Role::Advance => EnemyState::Advance,
            Role::FallBack => EnemyState::FallBack,
            Role::Flank => EnemyState::Flank,
            Role::Throw => EnemyState::Throw,
            Role::Free | Role::March | Role::Search | Role::Cover if self.hides => EnemyState::Hide,
            _ => self.usual(),
        }
    }

    /// Whether its order cannot wait.
    fn is_needed(self) -> bool {
        match self.role {
            Role::Advance | Role::FallBack | Role::Flank | Role::Throw => true,
            Role::Suppress => self.loaded,
            _ => false,
        }
    }

    /// The state to return to when a fighting state has finished.
    fn usual(self) -> EnemyState {
        match self.role {
            Role::Suppress if !self.melee => EnemyState::Suppress,
            Role::Hold | Role::Advance | Role::FallBack | Role::Suppress | Role::Throw => EnemyState::Hold,
            _ => EnemyState::Chase,
        }
    }
}

/// What `state` does about `event`. The first row that matches wins; `Pass` asks the parent state.
pub(super) fn respond(state: EnemyState, event: EnemyEvent, it: GuardConditions) -> Response<EnemyState> {
    use EnemyEvent::*;
    use EnemyState::*;
    match (state, event) {
        (Alive, Grenade) => Go(Evade),
        (Evade, Grenade) => Ignore,
        (Alive, Routed) => Go(Panic),
        (Evade | Panic, Done) if it.has_target => Go(it.usual()),
        (Evade | Panic, Done) => Go(Search),

        (Patrol | Suspect, Ambushed) => Go(Startled),
        (Startled, Done) => Go(Search),
        (Startled, Spotted | Ordered | Hurt | Alarmed) => Ignore,
        (Patrol, Arrived) => Go(LieInWait),
        (LieInWait, Spotted) => Go(Chase),
        // A noise does not draw it out. It only turns to watch that way.
        (LieInWait, Alarmed) => Ignore,
        (Unsure, Spotted | Ordered) => Go(it.opening()),
        (Unsure, Hurt) if it.hides => Go(Hide),
        (Search, Hurt | Alarmed) => Ignore,
        (Unsure, Hurt | Alarmed) => Go(Search),
        (Patrol, Noticed) => Go(Suspect),
        (Suspect, Forgot) => Go(Patrol),
        (Suspect, Done) => Go(Search),
        (Search, Done) => Go(Patrol),

        (Fight, Ordered) => Go(it.opening()),
        (Fight, Lost) => Go(Search),
        (Fight, Forgot) => Go(Patrol),
        (Fight, Arrived | Done | NoPlace) => Go(it.usual()),
        (Flank | Throw | Advance | FallBack | Hide | Reload | Track, Lost) => Ignore,
        (Flank, Crowded) => Go(Chase),
        // One that ducks has a plate to shield it, and presses on.
        (Flank, Hurt) if !it.ducks => Go(Chase),
        // Once driven into cover it stays there, unless it has a part in its squad's plan.
        (Hide | Reload, Ordered) if it.ducks && !it.is_needed() => Ignore,
        (Throw, Ordered) => Ignore,

        (Engage, Hurt | AimedAt) if it.can_dodge => Go(Dodge),
        // One that has left cover to attack finishes the attack, even when it is hit.
        (Attack, Hurt) if it.hides => Ignore,
        (Engage, Hurt | Empty) if it.hides || it.ducks => Go(Hide),
        (Engage, Empty) => Go(Reload),
        // It can get no nearer, and would only stand there to be shot.
        (Chase, OutOfRange) if it.hides || it.ducks => Go(Hide),
        (Chase, InRange) => Go(Attack),
        (Chase, Chose(tactic)) => Go(tactic),
        (Attack | Suppress, Crowded) => Go(BackOff),
        (Attack, OutOfRange | NoShot) => Go(Chase),
        (Attack, Done) if it.hides => Go(Hide),
        (Attack, Done) => Go(BackOff),
        (BackOff, Cornered) => Go(Attack),
        (Hold | Suppress, NoShot) if it.ducks => Go(Track),
        (Hold, TurnCame) => Go(Attack),

        (Hide, Exposed) | (Reload, Hurt | Exposed) if it.hides || it.ducks => Go(Hide),
        (Hide, Exposed) => Go(it.usual()),
        (Hide, Arrived) => Go(Reload),
        (Hide, NoPlace) if it.loaded && it.ducks => Go(it.usual()),
        (Hide, NoPlace) if it.loaded => Go(Chase),
        (Hide, NoPlace) => Go(Reload),
        (Reload, Loaded) if it.hides || it.ducks && it.role == Role::Free => Go(Track),
        (Reload, Loaded) => Go(it.usual()),
        (Track, Hurt) => Go(Hide),
        (Reload | Track, InRange) if it.usual() != Chase => Go(it.usual()),
        (Reload | Track, InRange) => Go(Attack),
        _ => Pass,
    }
}
