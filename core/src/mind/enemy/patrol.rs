//! The states with no certain target: patrol, lie in wait, suspect, and search round the last known position.

use std::f32::consts::TAU;

use glam::{Quat, Vec3};
use rand::RngExt;

use super::state::{EnemyEvent, EnemyState};
use super::{Mind, Movement, Situation};
use crate::mind::{Contact, Role};

/// The speed of an unhurried search, as a multiple of its walk.
const SEARCH_SPEED: f32 = 1.5;
/// Radians that it turns at each decision while it looks about, times the seconds that the pause lasts.
const LOOK_ABOUT: f32 = 0.35;
/// Radians to either side through which a guard looks, and radians a second of that sine wave.
const GUARD_SWING: (f32, f32) = (0.3, 0.7);
/// Metres from its post at which a guard is there.
const AT_POST: f32 = 0.6;

/// Where an enemy patrols, and the latest belief that it has searched for.
#[derive(Clone, Debug, Default)]
pub(super) struct PatrolPlan {
    route: Vec<Vec3>,
    next: usize,
    /// Where it first stood. With no route, it wanders round here.
    post: Option<Vec3>,
    /// The place that it watches from the end of its route, if it is to lie in wait there.
    ambush: Option<Vec3>,
    /// The direction that it watches, if it stands guard.
    outlook: Option<Vec3>,
    last_known: Option<Contact>,
}

impl PatrolPlan {
    /// Whether `word` is newer than what it last searched for. An older report would only repeat that
    /// search.
    pub fn is_news(&self, word: &Contact) -> bool {
        self.last_known.is_none_or(|last_known| last_known.who != word.who || last_known.time < word.time)
    }
}

impl Mind {
    /// Sets the patrol route, which it walks in a loop while it is calm. With one point it stands guard
    /// there.
    pub fn set_route(&mut self, route: Vec<Vec3>) {
        (self.patrol_plan.route, self.patrol_plan.next, self.patrol_plan.ambush) = (route, 0, None);
        self.patrol_plan.outlook = None;
    }

    /// While it is calm it stands at `post`, and looks to and fro about the level direction `facing`.
    #[doc(alias = "sentry")]
    pub fn stand_guard(&mut self, post: Vec3, facing: Vec3) {
        self.set_route(vec![post]);
        self.patrol_plan.outlook = Some(facing);
    }

    /// While it is calm it goes to `spot`, keeps still there, and watches the place `watched`.
    #[doc(alias = "ambush")]
    pub fn lie_in_wait(&mut self, spot: Vec3, watched: Vec3) {
        self.set_route(vec![spot]);
        self.patrol_plan.ambush = Some(watched);
    }

    /// Whether it is calm and has a post to keep, as a guard or in ambush.
    pub fn holds_post(&self) -> bool {
        match self.machine.state() {
            EnemyState::Patrol => self.patrol_plan.outlook.is_some(),
            state => state == EnemyState::LieInWait,
        }
    }

    /// The belief that it is searching for, while it searches.
    pub fn lead(&self) -> Option<&Contact> {
        self.patrol_plan.last_known.as_ref().filter(|_| self.machine.state() == EnemyState::Search)
    }

    pub(super) fn wait_in_ambush(&mut self, s: &Situation) -> Option<EnemyEvent> {
        let watched = self.target.map(|target| target.pos).or(self.patrol_plan.ambush);
        (self.intent.movement, self.intent.face) = (Movement::Stand, watched.map(|place| s.toward(place)));
        None
    }

    pub(super) fn patrol(&mut self, s: &Situation) -> Option<EnemyEvent> {
        self.intent.face = None;
        if self.keep_place(s).is_some() {
            return None;
        }
        if let (Some(_), &[spot]) = (self.patrol_plan.ambush, &self.patrol_plan.route[..]) {
            return self.walk_to(spot, self.breed.walk * SEARCH_SPEED, s).then_some(EnemyEvent::Arrived);
        }
        if let (Some(outlook), &[post]) = (self.patrol_plan.outlook, &self.patrol_plan.route[..]) {
            if s.me.pos.distance(post) < AT_POST || self.walk_to(post, self.breed.walk, s) {
                let (swing, rate) = GUARD_SWING;
                let turn = Quat::from_rotation_y(swing * (rate * s.now + post.x).sin());
                (self.intent.movement, self.intent.face) = (Movement::Stand, Some(turn * outlook));
            }
            return None;
        }
        let post = *self.patrol_plan.post.get_or_insert(s.me.pos);
        if self.state_data.goal.is_none() {
            self.state_data.goal = self
                .patrol_plan
                .route
                .get(self.patrol_plan.next)
                .copied()
                .or_else(|| Some(self.random_place_near(post, self.habits.wander, s)));
            self.patrol_plan.next = (self.patrol_plan.next + 1) % self.patrol_plan.route.len().max(1);
        }
        self.visit(self.breed.walk, self.habits.patrol_pause, s);
        None
    }

    pub(super) fn suspect(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        if self.keep_place(s).is_none() {
            self.intent.movement = Movement::Stand;
        }
        self.intent.face = Some(s.toward(target.pos));
        self.has_waited(self.habits.stare, s.now).then_some(EnemyEvent::Done)
    }

    /// Goes to the last known place, however long that takes, and then looks in a few places near it.
    pub(super) fn search(&mut self, s: &Situation) -> Option<EnemyEvent> {
        if let Some(target) =
            self.target.filter(|target| !self.state_data.underway || self.patrol_plan.is_news(target))
        {
            self.patrol_plan.last_known = Some(target);
            (self.state_data.goal, self.state_data.count, self.state_data.until) =
                (Some(target.expected(s.now)), 0, None);
        }
        self.state_data.underway = true;
        let Some(last_known) = self.patrol_plan.last_known else { return Some(EnemyEvent::Done) };
        self.intent.face =
            (s.now - last_known.time < self.habits.stare / 2.0).then(|| s.toward(last_known.pos));
        let alarmed = last_known.awareness >= self.habits.alarm;
        let over = if let (Role::Search, Some(place)) = (self.order.role, self.order.place) {
            self.state_data.paired = true;
            let speed = if alarmed { s.speed * self.order.pace } else { self.breed.walk * SEARCH_SPEED };
            if self.walk_to(place, speed, s) && self.intent.face.is_none() {
                self.look_about(self.habits.search_pause, s);
            }
            false
        } else if self.state_data.paired && self.order.role == Role::March {
            // Its squad has called the search off.
            true
        } else if self.keep_place(s).is_some() {
            self.has_waited(self.breed.senses.forget / 2.0, s.now)
        } else {
            if self.state_data.goal.is_none() {
                self.state_data.goal = Some(self.random_place_near(last_known.pos, self.habits.search, s));
            }
            let hurry = self.state_data.count == 0
                && (alarmed || s.me.pos.distance(last_known.pos) > self.habits.search * 2.0);
            self.visit(
                if hurry { s.speed } else { self.breed.walk * SEARCH_SPEED },
                self.habits.search_pause,
                s,
            );
            self.state_data.count >= self.habits.search_places
        };
        if over {
            self.forget(last_known.who);
        }
        over.then_some(EnemyEvent::Done)
    }

    /// Walks to the state's goal, looks about for `pause` seconds, and then clears the goal.
    fn visit(&mut self, speed: f32, pause: f32, s: &Situation) {
        let Some(goal) = self.state_data.goal else { return };
        if self.state_data.until.is_none() && !self.walk_to(goal, speed, s) {
            return;
        }
        if self.state_data.until.is_none() {
            self.moves.reverse_by_chance(&mut self.rng);
        }
        self.intent.movement = Movement::Stand;
        self.look_about(pause, s);
        if self.has_waited(pause, s.now) {
            (self.state_data.goal, self.state_data.until) = (None, None);
            self.state_data.count += 1;
        }
    }

    fn look_about(&mut self, pause: f32, s: &Situation) {
        // The shorter the pause, the quicker the head turns. A guard swings to and fro at its post.
        let swing = if self.patrol_plan.route.len() == 1 && self.machine.state() == EnemyState::Patrol {
            0.2 * s.now.sin()
        } else {
            self.moves.strafe.side
        };
        self.intent.face = Some(Quat::from_rotation_y(swing * LOOK_ABOUT / pause) * s.me.facing);
    }

    /// A place that it can walk straight to, toward a random point within `radius` of `centre`;
    /// or `centre`, if it has strayed far from there.
    fn random_place_near(&mut self, centre: Vec3, radius: f32, s: &Situation) -> Vec3 {
        if s.me.pos.distance(centre) > 2.0 * radius {
            return centre;
        }
        let direction = Quat::from_rotation_y(self.rng.random_range(0.0..TAU)) * Vec3::X;
        s.mesh.slide(s.place, centre + direction * radius * self.rng.random_range(0.5..1.0)).pos
    }
}
