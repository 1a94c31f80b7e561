//! The update of an enemy's state machine: raise events, make the transition that is due, and run the
//! state.

use super::state::{EnemyEvent, EnemyState};
use super::transitions::{self, GuardConditions};
use super::{DECIDE_EVERY, Intent, Mind, Situation, StateData, feedback, fight, is_due};
use crate::mind::machine::{Change, Nested};
use crate::terrain::cover::{Asker, Cover};

impl Mind {
    /// Returns what to do this tick. It decides only a few times a second, and repeats its movement in
    /// between.
    #[doc(alias = "update", alias = "tick")]
    pub fn think(&mut self, s: &Situation, cover: &mut Cover) -> Intent {
        let changed = self.machine.advance(s.now).map(|change| self.enter(change, s, cover)).is_some();
        if is_due(&mut self.next_decision, DECIDE_EVERY, s.now) || changed {
            self.raise_external_events(s);
            self.attack_cycle.withdraw_request();
            self.state_data.placed = false;
            if let Some(event) = self.act(s, cover) {
                self.raise(event, s);
            }
            self.keep_apart(s);
        } else if self.state_data.placed {
            // A formation slot moves every tick, so it is followed between decisions too.
            self.keep_place(s);
        }
        let mut intent = self.intent;
        (self.intent.action, self.intent.say) = (None, None);
        self.step_attack(s, &mut intent);
        intent
    }

    /// Hands an event to the state machine. Any transition that it causes waits for the reaction time.
    fn raise(&mut self, event: EnemyEvent, s: &Situation) {
        let (guards, due) = (self.guards(s), s.now + self.personality.reaction * event.reaction_share());
        self.machine.handle(event, due, |state, event| transitions::respond(state, event, guards));
    }

    fn guards(&self, s: &Situation) -> GuardConditions {
        GuardConditions {
            melee: self.is_melee(),
            can_dodge: self.can_dodge(s.now),
            hides: self.hides(s.now),
            ducks: self.ducks(s.now),
            loaded: !self.is_empty(s),
            has_target: self.target.is_some() && self.is_aware(),
            role: self.order.role,
        }
    }

    /// Raises the events that come from perception and from orders. Each is raised again for as long as it
    /// holds, since the machine keeps only the transition that is due first.
    fn raise_external_events(&mut self, s: &Situation) {
        if self.routed {
            return self.raise(EnemyEvent::Routed, s);
        }
        if std::mem::take(&mut self.ambushed) {
            self.raise(EnemyEvent::Ambushed, s);
        }
        if std::mem::take(&mut self.hurt) {
            self.raise(EnemyEvent::Hurt, s);
        }
        if self.grenade_near(s).is_some() {
            self.raise(EnemyEvent::Grenade, s);
        }
        let event = match self.target {
            None => EnemyEvent::Forgot,
            Some(target) if !self.is_fighting() => match (target.awareness, target.in_sight) {
                (1.0.., true) => EnemyEvent::Spotted,
                _ if self.order.role.is_combat() && s.now - target.time < self.breed.patience / 2.0 => {
                    EnemyEvent::Ordered
                }
                (awareness, false) if awareness >= self.habits.alarm => EnemyEvent::Alarmed,
                (awareness, _) if awareness >= self.habits.suspicion => EnemyEvent::Noticed,
                _ => EnemyEvent::Forgot,
            },
            // Once the wind-up has begun, none of the events below interrupts the attack.
            Some(_) if self.is_attacking() => return,
            Some(target) if s.now - target.time > self.breed.patience => EnemyEvent::Lost,
            Some(_) if self.obeyed != Some(self.order.role) => EnemyEvent::Ordered,
            Some(target) if fight::is_aimed_at(&s.me, &target) => EnemyEvent::AimedAt,
            Some(_) => return,
        };
        self.raise(event, s);
    }

    /// Runs the current state once. It may return an event, such as `Done`.
    fn act(&mut self, s: &Situation, cover: &mut Cover) -> Option<EnemyEvent> {
        match (self.machine.state(), self.target) {
            (EnemyState::Patrol, _) => self.patrol(s),
            (EnemyState::Search, _) => self.search(s),
            (EnemyState::LieInWait, _) => self.wait_in_ambush(s),
            (EnemyState::Startled, _) => self.freeze(s),
            (EnemyState::Evade, _) => self.evade(s),
            (EnemyState::Panic, _) => self.flee(s),
            (EnemyState::Suspect, Some(target)) => self.suspect(s, &target),
            (EnemyState::Chase, Some(target)) => self.chase(s, &target),
            (EnemyState::Attack, Some(target)) => self.attack(s, &target),
            (EnemyState::BackOff, Some(target)) => self.back_off(s, &target),
            (EnemyState::Dodge, Some(target)) => self.dodge(s, &target),
            (EnemyState::Hold, Some(target)) => self.hold(s, &target),
            (EnemyState::Advance | EnemyState::FallBack, Some(target)) => self.relocate(s, &target),
            (EnemyState::Suppress, Some(target)) => self.suppress(s, &target),
            (EnemyState::Throw, Some(target)) => self.throw(s, &target),
            (EnemyState::Flank, Some(target)) => self.flank(s, &target, cover),
            (EnemyState::Hide, Some(target)) => self.hide(s, &target, cover),
            (EnemyState::Reload, Some(target)) => self.reload(s, &target),
            (EnemyState::Track, Some(target)) => self.track(s, &target, cover),
            // With no target left, the event that ends the state has already been raised.
            _ => None,
        }
    }

    /// The exit actions of the old state, and the entry actions of the new one.
    fn enter(&mut self, change: Change<EnemyState, EnemyEvent>, s: &Situation, cover: &mut Cover) {
        let Change { from, to, reason, .. } = change;
        // A cover spot stays claimed while the enemy reloads in it.
        if (self.state_data.spot.is_some()
            || from.is_within(EnemyState::Withdraw)
            || from == EnemyState::Flank)
            && to != EnemyState::Reload
        {
            cover.release(Asker(s.me.who.0));
        }
        self.update_cover_history(change, s);
        self.start_move_cooldowns(change);
        if reason == EnemyEvent::Ordered || !from.is_within(EnemyState::Fight) {
            // The order may have changed since the state was chosen, and is then still to be obeyed.
            let is_current = !self.order.role.is_combat() || self.guards(s).opening() == to;
            self.obeyed = is_current.then_some(self.order.role);
        }
        self.fled_a_fight = to == EnemyState::Evade && !from.is_within(EnemyState::Unsure);
        self.routed &= to != EnemyState::Panic;
        self.wary &= !(from == EnemyState::Search && to == EnemyState::Patrol);
        self.state_data = StateData { began: s.now, ..StateData::default() };
        self.attack_cycle.cancel();
        self.intent.say = feedback::bark(change, self.is_empty(s));
    }
}
