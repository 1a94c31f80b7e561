//! The states that use a cover query: hide, reload, find a new firing position, and flank.
//!
//! Hiding by an influence map and a visibility map comes from Leszczynski (2013), section 4.6; the maps are
//! in [`crate::terrain::cover`]. Ours also remembers where it fired from and where it was found, and avoids
//! both.

use glam::{Quat, Vec3};

use super::state::{EnemyEvent, EnemyState};
use super::{Action, Bark, Mind, Movement, Situation};
use crate::mind::machine::Change;
use crate::mind::senses::EYES;
use crate::mind::{Contact, Role};
use crate::terrain::cover::{Answer, Asker, Cover, Purpose, Question, Spot};

/// Seconds that it waits for a place to be found, and that it spends getting to one, at most.
const MAX_QUERY_SECONDS: f32 = 2.0;
const MAX_TRAVEL_SECONDS: f32 = 9.0;
/// Metres within which a point on the way counts as passed.
const WAYPOINT_RADIUS: f32 = 1.5;
/// The share of its nearest range within which a flanker gives up going round, and fights.
const FLANK_CROWDED: f32 = 0.7;

/// The places that it has used, so that it does not use them again at once.
#[derive(Clone, Debug, Default)]
pub(super) struct CoverHistory {
    /// Where it last attacked from.
    fired_from: Option<Vec3>,
    /// The cover spot in which the target last found it.
    discovered: Option<Vec3>,
    /// The cover spot that it is in.
    occupied: Option<Vec3>,
    /// The cover spot that it last rose from.
    rose_from: Option<Vec3>,
    /// After a failed cover query, it fights in the open until this time.
    retry_at: f32,
}

impl Mind {
    pub(super) fn update_cover_history(&mut self, change: Change<EnemyState, EnemyEvent>, s: &Situation) {
        let (history, spot) = (&mut self.cover_history, self.state_data.spot.map(|spot| spot.pos()));
        history.rose_from =
            history.occupied.filter(|_| change.reason != EnemyEvent::Hurt).or(history.rose_from);
        (history.occupied, history.discovered) = (None, None);
        match (change.from, change.reason) {
            (EnemyState::Attack, _) => history.fired_from = Some(s.me.pos),
            (EnemyState::Hide, EnemyEvent::Arrived) => history.occupied = spot,
            (EnemyState::Track, EnemyEvent::NoPlace) if self.breed.duck.is_some() => {
                history.retry_at = s.now + self.habits.hide_again
            }
            (EnemyState::Hide, EnemyEvent::NoPlace) => history.retry_at = s.now + self.habits.hide_again,
            (EnemyState::Hide, EnemyEvent::Exposed) => history.discovered = spot,
            (EnemyState::Reload, EnemyEvent::Hurt | EnemyEvent::Exposed) => {
                history.discovered = Some(s.me.pos)
            }
            _ => {}
        }
    }

    /// The cover spot that it is going to, or is in.
    #[doc(alias = "cover_spot")]
    pub fn hiding_place(&self) -> Option<Vec3> {
        self.cover_history.occupied.or(self
            .state_data
            .spot
            .filter(|_| self.machine.state() == EnemyState::Hide)
            .map(|spot| spot.pos()))
    }

    /// Whether it is in a cover spot, or lying in wait.
    #[doc(alias = "is_in_cover")]
    pub fn is_lying_low(&self) -> bool {
        self.cover_history.occupied.is_some() || self.machine.state() == EnemyState::LieInWait
    }

    /// Whether it fights from cover now: its archetype or its order says so, and no query has failed
    /// lately.
    pub(super) fn hides(&self, now: f32) -> bool {
        let inclined = match self.order.role {
            Role::Cover => !self.is_melee(),
            Role::Free | Role::March | Role::Search | Role::Flank => self.breed.lurk.is_some(),
            _ => false,
        };
        inclined && now >= self.cover_history.retry_at
    }

    /// Whether it takes cover now when it is hit or must reload.
    pub(super) fn ducks(&self, now: f32) -> bool {
        self.breed.duck.is_some() && now >= self.cover_history.retry_at
    }

    /// Whether it has a line of fire from a better place than its slot: from behind the low cover that it
    /// ducked behind, or from anywhere if the slot has none.
    pub(super) fn is_well_placed(&self, s: &Situation, target: &Contact) -> bool {
        let has_line =
            |feet: Vec3| s.world.in_sight(s.me.chest() + (feet - s.me.pos), target.chest(target.time));
        let has_cover =
            self.cover_history.rose_from.is_some_and(|spot| spot.distance(s.me.pos) < WAYPOINT_RADIUS);
        self.breed.duck.is_some()
            && self.order.role != Role::FallBack
            && s.me.pos.distance(target.pos) <= self.range(s).1
            && (has_cover || self.clear_line && self.order.place.is_some_and(|slot| !has_line(slot)))
            && has_line(s.me.pos)
    }

    /// Whether it has stood in its slot with no shot for too long, while its friends have the target in sight.
    pub(super) fn is_left_out(&self, s: &Situation, target: &Contact) -> bool {
        self.breed.duck.is_some()
            && self.order.role != Role::FallBack
            && s.halted
            && s.now - self.clear_at > self.habits.rethink
            && s.now - target.time < self.habits.stare
    }

    /// The points that it has yet to pass on its way round the target. Empty unless it is flanking.
    pub fn flank_route(&self) -> &[Vec3] {
        match (self.machine.state(), &self.state_data.spot) {
            (EnemyState::Flank, Some(spot)) => &spot.route()[self.state_data.count..],
            _ => &[],
        }
    }

    pub(super) fn hide(&mut self, s: &Situation, target: &Contact, cover: &mut Cover) -> Option<EnemyEvent> {
        self.intent.face = Some(s.toward(target.pos));
        if self.state_data.spot.is_none() {
            self.retreat(s, target.pos, s.speed);
        }
        // The target may move to where it sees the spot, before the enemy gets there.
        let height = s.me.height * self.habits.ducked;
        let in_view = |spot: Spot| s.world.in_sight(spot.pos() + Vec3::Y * height * EYES, target.eyes());
        if target.in_sight && self.state_data.spot.is_some_and(in_view) {
            return Some(EnemyEvent::Exposed);
        }
        let near = self.order.place.filter(|_| self.order.role == Role::Cover).unwrap_or(s.me.pos);
        self.go_to_spot(
            Question {
                avoid: self.cover_history.discovered,
                near,
                height,
                ..question(Purpose::Hide, s, target)
            },
            s,
            cover,
        )
    }

    pub(super) fn reload(&mut self, s: &Situation, target: &Contact) -> Option<EnemyEvent> {
        self.intent.face = Some(s.toward(target.pos));
        if self.is_lying_low() || self.keep_place_in_the_open(s).is_none() {
            self.intent.movement = Movement::Stand;
        }
        if !std::mem::replace(&mut self.state_data.underway, true) {
            self.intent.action = Some(Action::Reload);
        }
        let ready = s.arms[self.intent.arm].is_none_or(|arm| arm.ready || arm.loaded + arm.spare == 0);
        // Only what it has sensed since it arrived can show that this spot is exposed.
        if self.is_lying_low() && target.time > self.state_data.began {
            let armed = ready && self.attack_cycle.is_rested(s.now);
            if armed && self.has_shot(s, target) {
                return Some(EnemyEvent::InRange);
            }
            if target.in_sight || (!armed && s.me.pos.distance(target.pos) < self.habits.flushed) {
                return Some(EnemyEvent::Exposed);
            }
        }
        let down_for = self.breed.lurk.or(self.breed.duck).unwrap_or(1.0) * self.personality.delay();
        let lurk = if self.is_lying_low() { down_for } else { 0.0 };
        (self.has_waited(lurk, s.now) && ready).then_some(EnemyEvent::Loaded)
    }

    /// Goes to its ordered place, unless that place is only a hint for a cover query.
    fn keep_place_in_the_open(&mut self, s: &Situation) -> Option<bool> {
        if matches!(self.order.role, Role::Cover | Role::Flank) { None } else { self.keep_place(s) }
    }

    pub(super) fn track(&mut self, s: &Situation, target: &Contact, cover: &mut Cover) -> Option<EnemyEvent> {
        self.intent.face = Some(s.toward(target.pos));
        let ((near, far), avoid) =
            (self.range(s), self.cover_history.fired_from.filter(|_| self.hides(s.now)));
        let elsewhere = avoid.is_none_or(|pos| pos.distance(s.me.pos) > self.habits.elsewhere);
        if elsewhere && s.me.pos.distance(target.pos) <= far && self.has_shot(s, target) {
            return Some(EnemyEvent::InRange);
        }
        self.go_to_spot(Question { avoid, ..question(Purpose::Shoot(near, far), s, target) }, s, cover)
    }

    pub(super) fn flank(&mut self, s: &Situation, target: &Contact, cover: &mut Cover) -> Option<EnemyEvent> {
        // It stands until the query is answered, because the route starts where it asked.
        self.intent.movement = self.state_data.spot.map_or(Movement::Stand, |_| self.intent.movement);
        self.intent.face = target.in_sight.then(|| s.toward(target.pos));
        if self.is_empty(s) {
            self.intent.action = Some(Action::Reload);
        }
        let (near, far) = self.range(s);
        if target.in_sight && s.me.pos.distance(target.pos) < near * FLANK_CROWDED {
            return Some(EnemyEvent::Crowded);
        }
        let round = Quat::from_rotation_y(self.habits.flank.to_radians() * self.moves.strafe.side)
            * -s.toward(target.pos);
        let ordered = self.order.place.filter(|_| self.order.role == Role::Flank);
        let near = ordered.unwrap_or(target.pos + round * near.midpoint(far));
        self.go_to_spot(Question { near, ..question(Purpose::Flank, s, target) }, s, cover)
    }

    /// Makes a cover query, and then follows the route to the spot that it finds.
    fn go_to_spot(&mut self, question: Question, s: &Situation, cover: &mut Cover) -> Option<EnemyEvent> {
        let spent = s.now - self.state_data.began;
        if self.state_data.spot.is_none() {
            match cover.ask(Asker(s.me.who.0), question) {
                Answer::Found(spot) => {
                    (self.state_data.spot, self.state_data.underway) = (Some(spot), true);
                    self.intent.say =
                        (question.purpose == Purpose::Flank).then_some(Bark::Flanking).or(self.intent.say);
                }
                Answer::Pending if spent < MAX_QUERY_SECONDS => {}
                _ => return Some(EnemyEvent::NoPlace),
            }
        }
        let spot = self.state_data.spot?;
        let (route, last) = (spot.route(), spot.route().len() - 1);
        // It has moved since it asked, so it joins the route at the last point that it is near.
        let passed =
            (self.state_data.count..last).rfind(|&leg| route[leg].distance(s.me.pos) < WAYPOINT_RADIUS);
        self.state_data.count = passed.map_or(self.state_data.count, |leg| leg + 1);
        if self.walk_to(route[self.state_data.count], s.speed, s) {
            if self.state_data.count == last {
                return Some(EnemyEvent::Arrived);
            }
            self.state_data.count += 1;
        }
        (spent > MAX_TRAVEL_SECONDS).then_some(EnemyEvent::NoPlace)
    }
}

fn question(purpose: Purpose, s: &Situation, target: &Contact) -> Question {
    Question {
        purpose,
        from: s.place,
        height: s.me.height,
        threat: target.eyes(),
        near: s.me.pos,
        avoid: None,
    }
}
