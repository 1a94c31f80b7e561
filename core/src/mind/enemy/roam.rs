//! With no target for certain: patrol, grow suspicious, search, give up.

use std::f32::consts::TAU;

use glam::{Quat, Vec3};
use rand::RngExt;

use super::state::{Event, State};
use super::{Mind, Movement, Situation};
use crate::mind::Contact;

/// Where an enemy belongs, and the latest lead that it has followed.
#[derive(Clone, Debug, Default)]
pub(super) struct Beat {
    route: Vec<Vec3>,
    next: usize,
    post: Option<Vec3>,
    lead: Option<Contact>,
}

impl Beat {
    /// Word no newer than a lead that it has followed would only send it round again.
    pub fn is_news(&self, word: &Contact) -> bool {
        self.lead.is_none_or(|lead| lead.who != word.who || lead.time < word.time)
    }
}

impl Mind {
    /// Gives it points to walk round while it is calm. With one point it stands guard there.
    pub fn set_route(&mut self, route: Vec<Vec3>) {
        (self.beat.route, self.beat.next) = (route, 0);
    }

    pub(super) fn patrol(&mut self, s: &Situation) -> Option<Event> {
        self.intent.face = None;
        if self.keep_place(s).is_some() {
            return None;
        }
        let post = *self.beat.post.get_or_insert(s.me.pos);
        if self.task.goal.is_none() {
            self.task.goal = self
                .beat
                .route
                .get(self.beat.next)
                .copied()
                .or_else(|| Some(self.near(post, self.habits.wander, s)));
            self.beat.next = (self.beat.next + 1) % self.beat.route.len().max(1);
        }
        self.visit(self.breed.walk, self.habits.patrol_pause, s);
        None
    }

    pub(super) fn suspect(&mut self, s: &Situation, target: &Contact) -> Option<Event> {
        if self.keep_place(s).is_none() {
            self.intent.movement = Movement::Stand;
        }
        self.intent.face = Some(s.toward(target.pos));
        self.has_waited(self.habits.stare, s.now).then_some(Event::Done)
    }

    /// Goes to the last known place, however long that takes, and then looks in a few places near it.
    pub(super) fn search(&mut self, s: &Situation) -> Option<Event> {
        if let Some(target) = self.target.filter(|target| !self.task.underway || self.beat.is_news(target)) {
            self.beat.lead = Some(target);
            (self.task.goal, self.task.count, self.task.until) = (Some(target.expected(s.now)), 0, None);
        }
        self.task.underway = true;
        let Some(lead) = self.beat.lead else { return Some(Event::Done) };
        self.intent.face = (s.now - lead.time < self.habits.stare / 2.0).then(|| s.toward(lead.pos));
        let over = if self.keep_place(s).is_some() {
            self.has_waited(self.breed.senses.forget / 2.0, s.now)
        } else {
            if self.task.goal.is_none() {
                self.task.goal = Some(self.near(lead.pos, self.habits.search, s));
            }
            let hurry = self.task.count == 0
                && (lead.awareness >= self.habits.alarm
                    || s.me.pos.distance(lead.pos) > self.habits.search * 2.0);
            self.visit(if hurry { s.speed } else { self.breed.walk * 1.5 }, self.habits.search_pause, s);
            self.task.count >= self.habits.search_places
        };
        if over {
            self.forget(lead.who);
        }
        over.then_some(Event::Done)
    }

    /// Walks to the task's goal, looks about for a while, and then clears the goal.
    fn visit(&mut self, speed: f32, pause: f32, s: &Situation) {
        let Some(goal) = self.task.goal else { return };
        if self.task.until.is_none() && !self.walk_to(goal, speed, s) {
            return;
        }
        if self.task.until.is_none() {
            self.footing.reverse_by_chance(&mut self.rng);
        }
        self.intent.movement = Movement::Stand;
        // The shorter the pause, the quicker the head turns. A guard swings to and fro at its post.
        let swing = if self.beat.route.len() == 1 && self.machine.state() == State::Patrol {
            0.2 * s.now.sin()
        } else {
            self.footing.side
        };
        self.intent.face = Some(Quat::from_rotation_y(swing * 0.35 / pause) * s.me.facing);
        if self.has_waited(pause, s.now) {
            (self.task.goal, self.task.until) = (None, None);
            self.task.count += 1;
        }
    }

    /// A place that it can walk straight to, toward a random point within `radius` of `centre`;
    /// or `centre`, if it has strayed far from there.
    fn near(&mut self, centre: Vec3, radius: f32, s: &Situation) -> Vec3 {
        if s.me.pos.distance(centre) > 2.0 * radius {
            return centre;
        }
        let direction = Quat::from_rotation_y(self.rng.random_range(0.0..TAU)) * Vec3::X;
        s.mesh.slide(s.place, centre + direction * radius * self.rng.random_range(0.5..1.0)).pos
    }
}
