//! One decision: take in what has happened, change state when it is time, and act on the state.

use super::state::{Event, State};
use super::transitions::{self, Leanings};
use super::{DECIDE_EVERY, Intent, Mind, Situation, Task, fight, is_due, show};
use crate::mind::machine::{Change, Nested};
use crate::terrain::cover::{Asker, Cover};

impl Mind {
    /// Says what to do this tick. It decides only a few times a second, and between times carries on.
    pub fn think(&mut self, s: &Situation, cover: &mut Cover) -> Intent {
        let changed = self.machine.advance(s.now).map(|change| self.enter(change, s, cover)).is_some();
        if is_due(&mut self.next_decision, DECIDE_EVERY, s.now) || changed {
            self.notice(s);
            self.trigger.lower();
            self.task.placed = false;
            if let Some(event) = self.act(s, cover) {
                self.raise(event, s);
            }
        } else if self.task.placed {
            // A slot moves on between decisions.
            self.keep_place(s);
        }
        let mut intent = self.intent;
        (self.intent.action, self.intent.say) = (None, None);
        self.work_trigger(s, &mut intent);
        intent
    }

    fn raise(&mut self, event: Event, s: &Situation) {
        let leanings = Leanings {
            melee: self.is_melee(),
            can_dodge: self.can_dodge(s.now),
            hides: self.hides(s.now),
            loaded: !self.is_empty(s),
            has_target: self.target.is_some_and(|target| target.awareness >= self.habits.alarm),
            role: self.order.role,
        };
        let due = s.now + self.personality.reaction * event.surprise();
        self.machine.handle(event, due, |state, event| transitions::respond(state, event, leanings));
    }

    /// Raises the events that come from outside. Each is raised for as long as it holds, so one that
    /// loses to a quicker reaction is not lost.
    fn notice(&mut self, s: &Situation) {
        if std::mem::take(&mut self.hurt) {
            self.raise(Event::Hurt, s);
        }
        if self.grenade_near(s).is_some() {
            self.raise(Event::Grenade, s);
        }
        let event = match self.target {
            None => Event::Forgot,
            Some(target) if !self.is_fighting() => match (target.awareness, target.in_sight) {
                (1.0.., true) => Event::Spotted,
                (awareness, false) if awareness >= self.habits.alarm => Event::Alarmed,
                (awareness, _) if awareness >= self.habits.suspicion => Event::Noticed,
                _ => Event::Forgot,
            },
            // An attack that has been announced is seen through.
            Some(_) if self.is_attacking() => return,
            Some(target) if s.now - target.time > self.breed.patience => Event::Lost,
            Some(_) if self.obeyed != self.order.role => Event::Ordered,
            Some(target) if fight::is_aimed_at(&s.me, &target) => Event::AimedAt,
            Some(_) => return,
        };
        self.raise(event, s);
    }

    /// One decision's worth of the current state, which may end in an event.
    fn act(&mut self, s: &Situation, cover: &mut Cover) -> Option<Event> {
        match (self.machine.state(), self.target) {
            (State::Patrol, _) => self.patrol(s),
            (State::Search, _) => self.search(s),
            (State::Evade, _) => self.evade(s),
            (State::Suspect, Some(target)) => self.suspect(s, &target),
            (State::Chase, Some(target)) => self.chase(s, &target),
            (State::Attack, Some(target)) => self.attack(s, &target),
            (State::BackOff, Some(target)) => self.back_off(s, &target),
            (State::Dodge, Some(target)) => self.dodge(s, &target),
            (State::Hold, Some(target)) => self.hold(s, &target),
            (State::Advance | State::FallBack, Some(target)) => self.relocate(s, &target),
            (State::Suppress, Some(target)) => self.suppress(s, &target),
            (State::Throw, Some(target)) => self.throw(s, &target),
            (State::Flank, Some(target)) => self.flank(s, &target, cover),
            (State::Hide, Some(target)) => self.hide(s, &target, cover),
            (State::Reload, Some(target)) => self.reload(s, &target),
            (State::Track, Some(target)) => self.track(s, &target, cover),
            // With no target left, `notice` has already raised the event that ends the state.
            _ => None,
        }
    }

    fn enter(&mut self, change: Change<State, Event>, s: &Situation, cover: &mut Cover) {
        let Change { from, to, reason, .. } = change;
        // A hiding place stays claimed while it is sat in.
        if (self.task.spot.is_some() || from.is_within(State::Withdraw) || from == State::Flank)
            && to != State::Reload
        {
            cover.release(Asker(s.me.who.0));
        }
        self.note_haunts(change, s);
        self.note_footing(change);
        if reason == Event::Ordered || !from.is_within(State::Fight) {
            self.obeyed = self.order.role;
        }
        self.task = Task { began: s.now, ..Task::default() };
        self.trigger.cancel();
        self.intent.say = show::bark(change, self.is_empty(s));
    }
}
