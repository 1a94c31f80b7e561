//! The states and events of the enemies' finite state machine. All archetypes share them.

use crate::mind::machine::Nested;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EnemyState {
    /// Encloses every state.
    Alive,
    /// Runs from a grenade.
    Evade,
    /// Runs from its target, after its commander has fallen.
    Panic,

    /// Encloses the states in which it has no target for certain.
    Unsure,
    Patrol,
    /// Stops and stares at something half noticed.
    Suspect,
    /// Goes to the last known position, and looks round it.
    Search,
    /// Keeps still beside a junction, and watches it.
    LieInWait,
    /// Freezes for a moment after an ambush.
    Startled,

    /// Encloses the states in which it has a target for certain.
    Fight,
    Dodge,
    Flank,
    /// Throws a grenade.
    Throw,
    Advance,
    FallBack,

    /// Within `Fight`, encloses the states in which it stands in the open with a weapon ready.
    Engage,
    Chase,
    Attack,
    BackOff,
    /// Fights from its formation slot.
    Hold,
    /// Fires at the last known position.
    Suppress,

    /// Within `Fight`, encloses the cover cycle: hide, reload, and come out again.
    Withdraw,
    Hide,
    Reload,
    /// Leaves cover for a new firing position.
    Track,
}

impl Nested for EnemyState {
    fn parent(self) -> Option<Self> {
        use EnemyState::*;
        match self {
            Alive => None,
            Evade | Panic | Unsure | Fight => Some(Alive),
            Patrol | Suspect | Search | LieInWait | Startled => Some(Unsure),
            Dodge | Flank | Throw | Advance | FallBack | Engage | Withdraw => Some(Fight),
            Chase | Attack | BackOff | Hold | Suppress => Some(Engage),
            Hide | Reload | Track => Some(Withdraw),
        }
    }
}

impl EnemyState {
    pub fn name(self) -> &'static str {
        match self {
            EnemyState::Alive => "alive",
            EnemyState::Evade => "evade",
            EnemyState::Panic => "panic",
            EnemyState::Unsure => "unsure",
            EnemyState::Patrol => "patrol",
            EnemyState::Suspect => "suspect",
            EnemyState::Search => "search",
            EnemyState::LieInWait => "idle",
            EnemyState::Startled => "startled",
            EnemyState::Fight => "fight",
            EnemyState::Dodge => "dodge",
            EnemyState::Flank => "flank",
            EnemyState::Throw => "throw",
            EnemyState::Advance => "advance",
            EnemyState::FallBack => "fall_back",
            EnemyState::Engage => "engage",
            EnemyState::Chase => "chase",
            EnemyState::Attack => "attack",
            EnemyState::BackOff => "back_off",
            EnemyState::Hold => "hold",
            EnemyState::Suppress => "suppress",
            EnemyState::Withdraw => "withdraw",
            EnemyState::Hide => "hide",
            EnemyState::Reload => "reload",
            EnemyState::Track => "track",
        }
    }
}

/// [`reason`](Self::reason) says what each one means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EnemyEvent {
    Noticed,
    Alarmed,
    Spotted,
    Hurt,
    Ambushed,
    Routed,
    AimedAt,
    Grenade,
    Ordered,
    Exposed,
    Crowded,
    Lost,
    Forgot,
    InRange,
    OutOfRange,
    NoShot,
    Cornered,
    TurnCame,
    Empty,
    Loaded,
    Arrived,
    NoPlace,
    Done,
    /// The tactics rules chose this state.
    Chose(EnemyState),
}

impl EnemyEvent {
    /// The share of the full reaction time that this event takes. A surprise takes all of it, and the end
    /// of the enemy's own action takes little.
    pub fn reaction_share(self) -> f32 {
        use EnemyEvent::*;
        match self {
            Noticed | Alarmed | Spotted | AimedAt | Grenade | Exposed | Crowded | Lost | Forgot => 1.0,
            Hurt | Ordered | OutOfRange => 0.5,
            _ => 0.2,
        }
    }

    pub fn reason(self) -> &'static str {
        match self {
            EnemyEvent::Noticed => "noticed something",
            EnemyEvent::Alarmed => "has word of a target",
            EnemyEvent::Spotted => "saw the target",
            EnemyEvent::Hurt => "was hit",
            EnemyEvent::Ambushed => "was ambushed",
            EnemyEvent::Routed => "commander fell",
            EnemyEvent::AimedAt => "was aimed at",
            EnemyEvent::Grenade => "grenade near by",
            EnemyEvent::Ordered => "squad's order",
            EnemyEvent::Exposed => "hiding place was found",
            EnemyEvent::Crowded => "target too close",
            EnemyEvent::Lost => "lost the target",
            EnemyEvent::Forgot => "nothing came of it",
            EnemyEvent::InRange => "target in range",
            EnemyEvent::OutOfRange => "target out of range",
            EnemyEvent::NoShot => "no line of fire",
            EnemyEvent::Cornered => "no ground behind",
            EnemyEvent::TurnCame => "its turn came",
            EnemyEvent::Empty => "magazine empty",
            EnemyEvent::Loaded => "loaded",
            EnemyEvent::Arrived => "arrived",
            EnemyEvent::NoPlace => "no place will do",
            EnemyEvent::Done => "finished",
            EnemyEvent::Chose(_) => "target took cover",
        }
    }
}
