//! The states that all kinds share, and the events that lead between them.

use crate::mind::machine::Nested;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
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

impl Nested for State {
    fn parent(self) -> Option<Self> {
        use State::*;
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

impl State {
    pub fn name(self) -> &'static str {
        match self {
            State::Alive => "alive",
            State::Evade => "evade",
            State::Unsure => "unsure",
            State::Patrol => "patrol",
            State::Suspect => "suspect",
            State::Search => "search",
            State::Fight => "fight",
            State::Dodge => "dodge",
            State::Flank => "flank",
            State::Throw => "throw",
            State::Advance => "advance",
            State::FallBack => "fall_back",
            State::Engage => "engage",
            State::Chase => "chase",
            State::Attack => "attack",
            State::BackOff => "back_off",
            State::Hold => "hold",
            State::Suppress => "suppress",
            State::Withdraw => "withdraw",
            State::Hide => "hide",
            State::Reload => "reload",
            State::Track => "track",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Event {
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
    Chose(State),
}

impl Event {
    /// The share of a full reaction time that it takes: what comes from outside is a surprise, and the
    /// end of one's own task is not.
    pub fn surprise(self) -> f32 {
        use Event::*;
        match self {
            Noticed | Alarmed | Spotted | AimedAt | Grenade | Exposed | Crowded | Lost | Forgot => 1.0,
            Hurt | Ordered | OutOfRange => 0.5,
            _ => 0.2,
        }
    }

    pub fn reason(self) -> &'static str {
        match self {
            Event::Noticed => "noticed something",
            Event::Alarmed => "has word of a target",
            Event::Spotted => "saw the target",
            Event::Hurt => "was hit",
            Event::AimedAt => "was aimed at",
            Event::Grenade => "grenade near by",
            Event::Ordered => "squad's order",
            Event::Exposed => "hiding place was found",
            Event::Crowded => "target too close",
            Event::Lost => "lost the target",
            Event::Forgot => "nothing came of it",
            Event::InRange => "target in range",
            Event::OutOfRange => "target out of range",
            Event::NoShot => "no line of fire",
            Event::Cornered => "no ground behind",
            Event::TurnCame => "its turn came",
            Event::Empty => "magazine empty",
            Event::Loaded => "loaded",
            Event::Arrived => "arrived",
            Event::NoPlace => "no place will do",
            Event::Done => "finished",
            Event::Chose(_) => "target took cover",
        }
    }
}
