//! The mind of a boss: a flat state machine round one weakness.
//!
//! Its armour opens only after it has attacked a place and learnt nothing new, and it faces whatever it senses.
//! So it is beaten by making it believe the wrong thing. Like a [`Mind`](super::Mind), it decides from its
//! memory alone.

mod rules;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use glam::{Quat, Vec3};
use rand::Rng;

pub use rules::BossRules;

use super::perception::Perception;
use super::{Action, Contact, Figure, Intent, Movement, Senses, Who};
use crate::geometry::Surroundings;
use rules::Phase;

/// Metres from a place at which so large a body is there.
const ARRIVAL_RADIUS: f32 = 1.5;
/// It winds up only when turned this nearly toward its target, as a cosine.
const AIM_COS: f32 = 0.95;
/// Radians a second of the sine wave along which it looks about.
const SWEEP_RATE: f32 = 1.1;
/// The height of its attacks above the ground that it aims at.
const AIM_HEIGHT: Vec3 = Vec3::new(0.0, 1.1, 0.0);

/// What a [`Boss`] is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BossState {
    /// It waits to be woken.
    Dormant,
    /// It makes its entrance.
    Waking,
    /// It walks its route, and knows of nobody.
    Prowl,
    /// It turns toward the latest sign, and closes to its range.
    Hunt,
    /// It telegraphs an attack.
    WindUp,
    /// It charges, or fires.
    Attack,
    /// It has attacked an empty place, and stands with its armour open.
    Vent,
    /// It has been wounded, and cannot close its armour yet.
    Reel,
    /// It begins a new phase.
    Roar,
}

/// The AI controller of one boss. Each tick, call [`look`](Self::look) and then [`think`](Self::think).
#[derive(Clone, Debug)]
pub struct Boss {
    rules: Arc<BossRules>,
    perception: Perception,
    state: BossState,
    since: f32,
    phase: usize,
    route: Vec<Vec3>,
    next_stop: usize,
    /// The place that it attacks, and the time of the sign that led it there.
    aim: Vec3,
    acted_on: f32,
    /// The line of a charge, which is fixed so that it can be sidestepped.
    line: Vec3,
    /// Attacks made since it last learnt anything.
    attacks: u8,
    /// Whether it has yet to go and look at the place that it fired on.
    is_curious: bool,
    /// When it will act on a sign that it got while venting.
    alerted_at: Option<f32>,
    asked_for: Option<Vec3>,
}

impl Boss {
    /// A dormant boss that will walk `route` in a loop. Its `rules` must have passed their check.
    pub fn new(rules: Arc<BossRules>, route: Vec<Vec3>) -> Self {
        Self {
            perception: Perception::new(rules.senses),
            state: BossState::Dormant,
            since: 0.0,
            phase: 0,
            route,
            next_stop: 0,
            aim: Vec3::ZERO,
            acted_on: f32::MIN,
            line: Vec3::ZERO,
            attacks: 0,
            is_curious: false,
            alerted_at: None,
            asked_for: None,
            rules,
        }
    }

    /// Begins its entrance, if it is dormant.
    pub fn wake(&mut self, now: f32) {
        if self.state == BossState::Dormant {
            self.enter(BossState::Waking, now);
        }
    }

    /// Looks for its `opponents`, `elapsed` seconds after the last look.
    pub fn look(
        &mut self,
        now: f32,
        elapsed: f32,
        me: &Figure,
        opponents: &[Figure],
        world: &dyn Surroundings,
    ) {
        if self.is_awake() {
            self.perception.look(now, elapsed, me, opponents, world);
        }
    }

    /// Somebody has made a noise at `pos` that carries `reach` metres.
    pub fn listen(&mut self, now: f32, me: &Figure, who: Who, pos: Vec3, reach: f32, rng: &mut impl Rng) {
        if self.is_awake() {
            self.perception.hear(now, me, who, pos, reach, rng);
        }
    }

    /// Something that was travelling along `direction` has struck it, on its armour or not.
    pub fn feel(&mut self, now: f32, me: &Figure, who: Who, direction: Vec3) {
        // Pain gives only a bearing, and must not replace what it has just heard more exactly.
        let is_known = |sign: &Contact| {
            now - sign.time < self.rules.reaction
                && (me.pos - sign.pos).normalize_or_zero().dot(direction) > AIM_COS
        };
        if self.is_awake() && !self.belief().is_some_and(is_known) {
            self.perception.feel(now, me, who, direction);
        }
    }

    /// It has been wounded, and has this share of its health left.
    pub fn wound(&mut self, now: f32, health: f32) {
        if health <= self.phase_ends_at() && self.phase + 1 < self.rules.phases.len() {
            self.phase += 1;
            self.enter(BossState::Roar, now);
        } else if self.state != BossState::Reel {
            self.enter(BossState::Reel, now);
        }
    }

    /// Returns what to do this tick. `halted` is whether it has got as near as it can to where it last asked
    /// to go, or has run into something.
    pub fn think(&mut self, now: f32, me: &Figure, halted: bool, world: &dyn Surroundings) -> Intent {
        let mut intent = Intent::default();
        let (is_over, news) = (self.progress(now) >= 1.0, self.news());
        let next = match self.state {
            BossState::Dormant => None,
            BossState::Waking | BossState::Roar | BossState::Reel => is_over.then_some(BossState::Prowl),
            BossState::Prowl => self.prowl(now, me, halted, &mut intent),
            BossState::Hunt => self.hunt(now, me, halted, world, &mut intent),
            BossState::WindUp => {
                self.track(me, &mut intent);
                self.line = toward(me, self.aim);
                is_over.then_some(BossState::Attack)
            }
            BossState::Attack => self.attack(me, is_over || halted && self.charges(), &mut intent),
            BossState::Vent => {
                let due = news.filter(|sign| self.is_elsewhere(sign)).map(|_| now + self.rules.reaction);
                self.alerted_at = self.alerted_at.or(due);
                (is_over || self.alerted_at.is_some_and(|time| now >= time)).then_some(BossState::Prowl)
            }
        };
        // Going by way of `Prowl` would open its armour for a tick.
        match next {
            Some(BossState::Prowl) if news.is_some() => self.enter(BossState::Hunt, now),
            Some(state) => self.enter(state, now),
            None => {}
        }
        self.asked_for = if let Movement::GoTo(goal, _) = intent.movement { Some(goal) } else { None };
        intent
    }

    /// What it is doing.
    pub fn state(&self) -> BossState {
        self.state
    }

    /// How far a state that lasts a set time has gone, from 0 to 1.
    pub fn progress(&self, now: f32) -> f32 {
        let phase = self.current();
        let seconds = match self.state {
            BossState::Dormant | BossState::Prowl => return 0.0,
            BossState::Waking => self.rules.entrance,
            BossState::Hunt => phase.rest.max(f32::EPSILON),
            BossState::WindUp => phase.wind_up,
            BossState::Attack => phase.attack,
            BossState::Vent => phase.vent,
            BossState::Reel => self.rules.reel,
            BossState::Roar => self.rules.roar,
        };
        ((now - self.since) / seconds).clamp(0.0, 1.0)
    }

    /// Whether its back can be hurt.
    pub fn is_open(&self) -> bool {
        match self.state {
            BossState::Vent | BossState::Reel => true,
            BossState::Prowl => self.current().careless,
            _ => false,
        }
    }

    /// Its phase, from 1, and how many it has. Each lasts an equal share of its health.
    pub fn phase(&self) -> (usize, usize) {
        (self.phase + 1, self.rules.phases.len())
    }

    /// The share of its health at which this phase ends. The game lets no hit take it lower.
    pub fn phase_ends_at(&self) -> f32 {
        1.0 - (self.phase + 1) as f32 / self.rules.phases.len() as f32
    }

    /// The place that it attacks, or has just attacked.
    pub fn aim(&self) -> Option<Vec3> {
        matches!(self.state, BossState::WindUp | BossState::Attack | BossState::Vent).then_some(self.aim)
    }

    /// Whether it attacks with its body.
    pub fn charges(&self) -> bool {
        self.rules.charge.is_some()
    }

    /// Its eyes and ears.
    pub fn senses(&self) -> Senses {
        self.rules.senses
    }

    /// The newest sign of anybody.
    pub fn belief(&self) -> Option<&Contact> {
        self.perception.memory.contacts().max_by(|a, b| a.time.total_cmp(&b.time))
    }

    fn is_awake(&self) -> bool {
        !matches!(self.state, BossState::Dormant | BossState::Waking)
    }

    fn current(&self) -> Phase {
        self.rules.phases[self.phase]
    }

    /// A sign that it has not yet attacked.
    fn news(&self) -> Option<Contact> {
        self.belief().filter(|sign| sign.time > self.acted_on).copied()
    }

    fn is_elsewhere(&self, sign: &Contact) -> bool {
        sign.in_sight || sign.pos.distance(self.aim) > self.rules.elsewhere
    }

    fn enter(&mut self, state: BossState, now: f32) {
        (self.state, self.since, self.alerted_at) = (state, now, None);
    }

    fn is_at(&self, goal: Vec3, me: &Figure, halted: bool) -> bool {
        me.pos.distance(goal) < ARRIVAL_RADIUS || halted && self.asked_for == Some(goal)
    }

    fn prowl(&mut self, now: f32, me: &Figure, halted: bool, intent: &mut Intent) -> Option<BossState> {
        let phase = self.current();
        let stop = self.route.get(self.next_stop % self.route.len().max(1)).copied();
        let goal = if self.is_curious { self.aim } else { stop.unwrap_or(me.pos) };
        if !self.is_at(goal, me, halted) {
            intent.movement = Movement::GoTo(goal, phase.walk);
        } else if !std::mem::take(&mut self.is_curious) {
            self.next_stop += 1;
        }
        let swing = phase.sweep.to_radians() * ((now - self.since) * SWEEP_RATE).sin();
        intent.face = (phase.sweep > 0.0).then(|| Quat::from_rotation_y(swing) * toward(me, goal));
        self.news().map(|_| BossState::Hunt)
    }

    fn hunt(
        &mut self,
        now: f32,
        me: &Figure,
        halted: bool,
        world: &dyn Surroundings,
        intent: &mut Intent,
    ) -> Option<BossState> {
        if let Some(sign) = self.news() {
            (self.aim, self.acted_on, self.attacks) = (sign.pos, sign.time, 0);
        }
        let (line, is_near) = (toward(me, self.aim), me.pos.distance(self.aim) <= self.rules.range);
        // A gunner fires on the cover that its target went behind. A charge needs a clear run.
        let can_attack = is_near
            && (!self.charges() || world.in_sight(me.pos + AIM_HEIGHT / 2.0, self.aim + AIM_HEIGHT / 2.0));
        let is_there = self.is_at(self.aim, me, halted);
        intent.face = (can_attack || is_there || !self.charges()).then_some(line);
        if !can_attack && !is_there {
            intent.movement = Movement::GoTo(self.aim, self.current().walk);
            return None;
        }
        if !is_near {
            return Some(BossState::Prowl);
        }
        (self.progress(now) >= 1.0 && me.facing.dot(line) > AIM_COS).then_some(BossState::WindUp)
    }

    /// A gunner's aim follows a target that it sees.
    fn track(&mut self, me: &Figure, intent: &mut Intent) {
        let is_followed = |sign: &Contact| sign.in_sight && sign.pos.distance(me.pos) <= self.rules.range;
        if let Some(sign) = self.news().filter(|sign| !self.charges() && is_followed(sign)) {
            (self.aim, self.acted_on, self.attacks) = (sign.pos, sign.time, 0);
        }
        intent.face = Some(toward(me, self.aim));
    }

    fn attack(&mut self, me: &Figure, is_over: bool, intent: &mut Intent) -> Option<BossState> {
        let has_arrived = self.charges() && (self.aim - me.pos).dot(self.line) <= 0.0;
        if !is_over && !has_arrived {
            self.track(me, intent);
            match self.rules.charge {
                Some(speed) => {
                    (intent.movement, intent.face) = (Movement::Steer(self.line * speed), Some(self.line))
                }
                None => intent.action = Some(Action::Fire(self.aim + AIM_HEIGHT)),
            }
            return None;
        }
        intent.action = self.charges().then_some(Action::Strike);
        (self.attacks, self.is_curious) = (self.attacks.saturating_add(1), !self.charges());
        let has_lead = self.belief().is_some_and(|sign| sign.in_sight)
            || self.news().is_some_and(|sign| self.is_elsewhere(&sign));
        Some(if has_lead || self.attacks < self.current().attacks {
            BossState::Hunt
        } else {
            BossState::Vent
        })
    }
}

/// The level unit vector from a figure toward `pos`.
fn toward(me: &Figure, pos: Vec3) -> Vec3 {
    let offset = (pos - me.pos).with_y(0.0);
    if offset.length() < ARRIVAL_RADIUS / 2.0 { me.facing } else { offset.normalize() }
}
