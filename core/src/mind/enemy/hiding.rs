//! Fighting from cover: hide, reload, come out somewhere new; and flanking.

use glam::{Quat, Vec3};

use super::state::{Event, State};
use super::{Action, Mind, Movement, Situation};
use crate::mind::machine::Change;
use crate::mind::senses::EYES;
use crate::mind::{Contact, Role};
use crate::terrain::cover::{Answer, Asker, Cover, Purpose, Question, Spot};

/// Seconds that it waits for a place to be found, and that it spends getting to one, at most.
const ASKING: f32 = 2.0;
const GOING: f32 = 9.0;
/// Metres within which a point on the way counts as passed.
const PASSING: f32 = 1.5;

/// The places that it has used.
#[derive(Clone, Debug, Default)]
pub(super) struct Haunts {
    fired_from: Option<Vec3>,
    /// The hiding place in which it was last found.
    blown: Option<Vec3>,
    /// The one in which it sits.
    lair: Option<Vec3>,
    retry_at: f32,
}

impl Mind {
    pub(super) fn note_haunts(&mut self, change: Change<State, Event>, s: &Situation) {
        let (haunts, spot) = (&mut self.haunts, self.task.spot.map(|spot| spot.pos()));
        (haunts.lair, haunts.blown) = (None, None);
        match (change.from, change.reason) {
            (State::Attack, _) => haunts.fired_from = Some(s.me.pos),
            (State::Hide, Event::Arrived) => haunts.lair = spot,
            (State::Hide, Event::NoPlace) => haunts.retry_at = s.now + self.habits.hide_again,
            (State::Hide, Event::Exposed) => haunts.blown = spot,
            (State::Reload, Event::Hurt | Event::Exposed) => haunts.blown = Some(s.me.pos),
            _ => {}
        }
    }

    /// The hiding place that it is making for, or sitting in.
    pub fn hiding_place(&self) -> Option<Vec3> {
        self.haunts.lair.or(self
            .task
            .spot
            .filter(|_| self.machine.state() == State::Hide)
            .map(|spot| spot.pos()))
    }

    /// Whether it is sitting in a hiding place.
    pub fn is_lying_low(&self) -> bool {
        self.haunts.lair.is_some()
    }

    /// Whether it fights from cover just now: by nature or by order, and if there is any.
    pub(super) fn hides(&self, now: f32) -> bool {
        let inclined = match self.order.role {
            Role::Cover => !self.is_melee(),
            Role::Free | Role::March | Role::Flank => self.breed.lurk.is_some(),
            _ => false,
        };
        inclined && now >= self.haunts.retry_at
    }

    pub(super) fn hide(&mut self, s: &Situation, target: &Contact, cover: &mut Cover) -> Option<Event> {
        self.intent.face = Some(s.toward(target.pos));
        if self.task.spot.is_none() {
            self.retreat(s, target.pos, s.speed);
        }
        // The target may walk round to the place before it gets there.
        let in_view = |spot: Spot| s.world.in_sight(spot.pos() + Vec3::Y * s.me.height * EYES, eyes(target));
        if target.in_sight && self.task.spot.is_some_and(in_view) {
            return Some(Event::Exposed);
        }
        let near = self.order.place.filter(|_| self.order.role == Role::Cover).unwrap_or(s.me.pos);
        self.seek(Question { avoid: self.haunts.blown, near, ..question(Purpose::Hide, s, target) }, s, cover)
    }

    pub(super) fn reload(&mut self, s: &Situation, target: &Contact) -> Option<Event> {
        self.intent.face = Some(s.toward(target.pos));
        if self.keep_place_in_the_open(s).is_none() {
            self.intent.movement = Movement::Stand;
        }
        if !std::mem::replace(&mut self.task.underway, true) {
            self.intent.action = Some(Action::Reload);
        }
        let ready = s.arms[self.intent.arm].is_none_or(|arm| arm.ready || arm.loaded + arm.spare == 0);
        // What it learned on the way here says nothing about the hiding place.
        if self.is_lying_low() && target.time > self.task.began {
            let armed = ready && self.trigger.is_rested(s.now);
            if armed && self.has_shot(s, target) {
                return Some(Event::InRange);
            }
            if target.in_sight || (!armed && s.me.pos.distance(target.pos) < self.habits.flushed) {
                return Some(Event::Exposed);
            }
        }
        let lurk =
            if self.is_lying_low() { self.breed.lurk.unwrap_or(1.0) * self.personality.delay() } else { 0.0 };
        (self.has_waited(lurk, s.now) && ready).then_some(Event::Loaded)
    }

    fn keep_place_in_the_open(&mut self, s: &Situation) -> Option<bool> {
        if matches!(self.order.role, Role::Cover | Role::Flank) { None } else { self.keep_place(s) }
    }

    pub(super) fn track(&mut self, s: &Situation, target: &Contact, cover: &mut Cover) -> Option<Event> {
        self.intent.face = Some(s.toward(target.pos));
        let ((near, far), avoid) = (self.range(s), self.haunts.fired_from);
        let elsewhere = avoid.is_none_or(|pos| pos.distance(s.me.pos) > self.habits.elsewhere);
        if elsewhere && s.me.pos.distance(target.pos) <= far && self.has_shot(s, target) {
            return Some(Event::InRange);
        }
        self.seek(Question { avoid, ..question(Purpose::Shoot(near, far), s, target) }, s, cover)
    }

    pub(super) fn flank(&mut self, s: &Situation, target: &Contact, cover: &mut Cover) -> Option<Event> {
        // Until it has a way, it stays put: the way starts from where it asked.
        (self.intent.face, self.intent.movement) =
            (None, self.task.spot.map_or(Movement::Stand, |_| self.intent.movement));
        let (near, far) = self.range(s);
        if target.in_sight && s.me.pos.distance(target.pos) < near {
            return Some(Event::Crowded);
        }
        let round =
            Quat::from_rotation_y(self.habits.flank.to_radians() * self.footing.side) * -s.toward(target.pos);
        let ordered = self.order.place.filter(|_| self.order.role == Role::Flank);
        let near = ordered.unwrap_or(target.pos + round * near.midpoint(far));
        self.seek(Question { near, ..question(Purpose::Flank, s, target) }, s, cover)
    }

    /// Asks for a place, and then follows the way to it.
    fn seek(&mut self, question: Question, s: &Situation, cover: &mut Cover) -> Option<Event> {
        let spent = s.now - self.task.began;
        if self.task.spot.is_none() {
            match cover.ask(Asker(s.me.who.0), question) {
                Answer::Found(spot) => self.task.spot = Some(spot),
                Answer::Pending if spent < ASKING => {}
                _ => return Some(Event::NoPlace),
            }
        }
        let spot = self.task.spot?;
        let (route, last) = (spot.route(), spot.route().len() - 1);
        // It has moved since it asked, so it joins the route at the last point that it is near.
        let passed = (self.task.count..last).rfind(|&leg| route[leg].distance(s.me.pos) < PASSING);
        self.task.count = passed.map_or(self.task.count, |leg| leg + 1);
        if self.walk_to(route[self.task.count], s.speed, s) {
            if self.task.count == last {
                return Some(Event::Arrived);
            }
            self.task.count += 1;
        }
        (spent > GOING).then_some(Event::NoPlace)
    }
}

fn eyes(target: &Contact) -> Vec3 {
    target.pos + Vec3::Y * target.height * EYES
}

fn question(purpose: Purpose, s: &Situation, target: &Contact) -> Question {
    Question {
        purpose,
        from: s.place,
        height: s.me.height,
        threat: eyes(target),
        near: s.me.pos,
        avoid: None,
    }
}
