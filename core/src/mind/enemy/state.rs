//! The states that all kinds share, and the events that lead between them.

use crate::mind::machine::Nested;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EnemyState {
    /// Encloses every state.
    Alive,
    Evade,

    /// Encloses the states in which it has no target for certain.
    Unsure,
    Patrol,
    Suspect,
    Search,

    /// Encloses the states in which it has one.
    Fight,
    Dodge,
    Flank,
    Throw,
    Advance,
    FallBack,

    /// Within `Fight`, encloses the states in which it stands in the open with a weapon ready.
    Engage,
    Chase,
    Attack,
    BackOff,
    Hold,
    Suppress,

    /// Within `Fight`, encloses the round from one attack to the next by way of cover.
    Withdraw,
    Hide,
    Reload,
    Track,
}

impl Nested for EnemyState {
    fn parent(self) -> Option<Self> {
        use EnemyState::*;
        match self {
            Alive => None,
            Evade | Unsure | Fight => Some(Alive),
            Patrol | Suspect | Search => Some(Unsure),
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
            EnemyState::Unsure => "unsure",
            EnemyState::Patrol => "patrol",
            EnemyState::Suspect => "suspect",
            EnemyState::Search => "search",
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EnemyEvent {
    Noticed,
    Alarmed,
    Spotted,
    Hurt,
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
    /// The share of a full reaction time that it takes: what comes from outside is a surprise, and the
    /// end of one's own task is not.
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
