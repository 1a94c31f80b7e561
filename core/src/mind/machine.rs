//! A hierarchical finite state machine (HFSM), driven by events.
//!
//! Leszczynski (2013), section 4.2, and Hammond (2004), section 3.3, use flat machines. Ours nests its
//! states, so that an event which a state does not handle goes to its parent. A transition also waits for a
//! reaction time, and is recorded with the event that caused it.

/// A state that may lie inside a more general one, whose transitions it inherits.
pub(crate) trait Nested: Copy + PartialEq {
    fn parent(self) -> Option<Self>;

    /// This state, and then each that encloses it.
    fn lineage(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |state| state.parent())
    }

    fn is_within(self, other: Self) -> bool {
        self.lineage().any(|state| state == other)
    }
}

/// What one state makes of an event.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Response<S> {
    /// Change to this state; to the current one means to start it afresh.
    Go(S),
    /// Nothing happens, whatever the enclosing states would do.
    Ignore,
    /// The enclosing state decides.
    Pass,
}

/// A change of state, and the event that was its reason.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Change<S, E> {
    pub from: S,
    pub to: S,
    pub reason: E,
    /// When it takes effect, in seconds.
    pub time: f32,
}

/// A finite state machine with states `S` and events `E`. The caller supplies the transition table.
#[derive(Clone, Debug)]
pub(crate) struct Machine<S, E> {
    state: S,
    last: Option<Change<S, E>>,
    pending: Option<Change<S, E>>,
}

impl<S: Nested, E: Copy> Machine<S, E> {
    pub fn new(state: S) -> Self {
        Self { state, last: None, pending: None }
    }

    pub fn state(&self) -> S {
        self.state
    }

    pub fn last_change(&self) -> Option<Change<S, E>> {
        self.last
    }

    /// Whether a change is waiting for its reaction time.
    pub fn is_changing(&self) -> bool {
        self.pending.is_some()
    }

    /// Offers `event` to the current state, and then to each parent until one responds. A change waits
    /// until the time `due`; of two that are waiting, the one due sooner wins.
    pub fn handle(&mut self, event: E, due: f32, respond: impl Fn(S, E) -> Response<S>) {
        let response = self.state.lineage().map(|state| respond(state, event)).find(|r| *r != Response::Pass);
        if let Some(Response::Go(to)) = response
            && self.pending.is_none_or(|pending| due < pending.time)
        {
            self.pending = Some(Change { from: self.state, to, reason: event, time: due });
        }
    }

    /// Makes the waiting change if it is due, and returns it so that the caller can enter the new state.
    pub fn advance(&mut self, now: f32) -> Option<Change<S, E>> {
        let change = self.pending.take_if(|pending| pending.time <= now)?;
        self.state = change.to;
        self.last = Some(change);
        self.last
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Guard {
        Calm,
        Walk,
        Sleep,
        Look,
        Run,
    }

    impl Nested for Guard {
        fn parent(self) -> Option<Self> {
            matches!(self, Guard::Walk | Guard::Sleep).then_some(Guard::Calm)
        }
    }

    fn respond(state: Guard, event: &str) -> Response<Guard> {
        match (state, event) {
            (Guard::Sleep, "noise") => Response::Ignore,
            (Guard::Calm, "noise") => Response::Go(Guard::Look),
            (Guard::Calm, "pain") => Response::Go(Guard::Run),
            _ => Response::Pass,
        }
    }

    #[test]
    fn a_change_waits_for_the_reaction_and_keeps_its_reason() {
        let mut machine = Machine::new(Guard::Walk);
        machine.handle("noise", 0.3, respond);
        assert_eq!((machine.advance(0.2), machine.state()), (None, Guard::Walk));
        let change = Some(Change { from: Guard::Walk, to: Guard::Look, reason: "noise", time: 0.3 });
        assert_eq!((machine.advance(0.3), machine.last_change()), (change, change));
        assert_eq!(machine.advance(0.4), None);
    }

    #[test]
    fn a_state_overrides_what_it_would_inherit() {
        let mut machine = Machine::new(Guard::Sleep);
        machine.handle("noise", 0.0, respond);
        assert_eq!(machine.advance(1.0), None);
        machine.handle("pain", 1.0, respond);
        assert_eq!(machine.advance(1.0).map(|change| change.to), Some(Guard::Run));
    }

    #[test]
    fn the_quicker_reaction_wins_and_a_repeated_event_does_not_delay_it() {
        let mut machine = Machine::new(Guard::Walk);
        for (event, due) in [("noise", 0.5), ("pain", 0.2), ("pain", 0.4), ("noise", 0.6)] {
            machine.handle(event, due, respond);
        }
        assert_eq!(machine.advance(0.2).map(|change| change.to), Some(Guard::Run));
    }
}
