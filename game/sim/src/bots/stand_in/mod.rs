//! Stand-ins: the bots that play the player, each as one kind of person would.
//!
//! `core`'s bot decides where to go and whom to shoot. A stand-in amends that with what only the player can
//! do, from what the picture shows a person: the machines near by, their cones and their wind-ups.

mod cover;
mod dash;
mod duel;
mod stalking;
mod throws;
mod traps;
mod tuning;
mod withdrawal;

use breakwater_core::level::Kind;
use breakwater_core::mind::bot::{Decision, Stride, Task};
use breakwater_core::nav::NavPoint;
use glam::Vec3;

pub(super) use tuning::{StandInRules, Style};

use super::snapshot::FieldView;
use crate::{Actor, Intent};

/// Metres from where it is running to at which one that charges has arrived.
const ARRIVED: f32 = 2.5;
/// Seconds after which an attack that nobody has noticed is getting nowhere.
const STAND_OFF: f32 = 4.0;

pub(super) struct StandIn {
    style: Style,
    cover: cover::CoverUse,
    stalking: stalking::Stalking,
    withdrawal: withdrawal::Withdrawal,
    /// When it began to attack machines that are still calm.
    ignored_since: Option<f32>,
    next_throw: f32,
    next_tap: f32,
    /// What it means to do at its next tick, besides its decision.
    dash: Option<Vec3>,
    throw_at: Option<Vec3>,
    sneaks: bool,
}

/// The player's own body, and what they see of the field.
#[derive(Clone, Copy)]
pub(super) struct Picture<'a> {
    pub view: FieldView<'a>,
    pub me: &'a Actor,
    pub place: NavPoint,
}

impl<'a> Picture<'a> {
    fn rules(&self) -> &'a StandInRules {
        &self.view.cx.tuning.bots.stand_ins
    }

    fn distance(&self, other: &Actor) -> f32 {
        other.pos.distance(self.me.pos)
    }

    /// Those on the screen.
    fn machines(self) -> impl Iterator<Item = &'a Actor> + Clone {
        self.within(self.rules().picture)
    }

    /// Those whose cones reach well into it.
    fn watchers(self) -> impl Iterator<Item = &'a Actor> + Clone {
        self.within(self.rules().stalking.cones_from)
    }

    fn within(self, metres: f32) -> impl Iterator<Item = &'a Actor> + Clone {
        let is_shown = move |other: &&Actor| {
            other.opposes(self.me.team)
                && Kind::ENEMIES.contains(&other.kind)
                && self.distance(other) <= metres
        };
        self.view.actors.iter().filter(is_shown)
    }

    fn fighting(self) -> impl Iterator<Item = &'a Actor> + Clone {
        self.machines().filter(|machine| machine.thoughts.aware)
    }

    fn nearest(self, among: impl Iterator<Item = &'a Actor>) -> Option<&'a Actor> {
        among.min_by(|a, b| self.distance(a).total_cmp(&self.distance(b)))
    }
}

impl StandIn {
    pub fn new(style: Style) -> Self {
        let (cover, stalking, withdrawal) = Default::default();
        Self {
            style,
            cover,
            stalking,
            withdrawal,
            ignored_since: None,
            next_throw: 0.0,
            next_tap: 0.0,
            dash: None,
            throw_at: None,
            sneaks: false,
        }
    }

    /// Changes a fresh decision to suit its style.
    pub fn amend(&mut self, decision: &mut Decision, task: Option<Task>, picture: Picture) {
        let (style, now) = (self.style, picture.view.cx.now);
        if style.charges {
            charge(decision, task, picture.me);
        }
        if style.springs_traps && traps::spring(decision, picture) {
            return;
        }
        if let Some(feint) = (!style.charges).then(|| duel::amend(decision, style.throws, picture)).flatten()
        {
            (self.sneaks, self.dash) = (feint.sneaks, feint.dash.filter(|_| style.dashes));
            self.throw_at = feint.throw_at.filter(|_| now >= self.next_throw);
            self.next_throw = self.throw_at.map_or(self.next_throw, |_| now + picture.rules().throws.gap);
            return;
        }
        self.break_stand_off(decision, picture);
        if style.stalks && self.withdrawal.amend(decision, picture) {
            (self.sneaks, self.dash) = (false, dash::choose(decision, picture));
            return;
        }
        let stalks = style.stalks && self.stalking.amend(decision, picture);
        self.sneaks = stalks && self.stalking.is_close;
        let exposed = style.takes_cover && !stalks && self.cover.amend(decision, picture);
        self.dash = style.dashes.then(|| dash::choose(decision, picture)).flatten();
        if style.throws && now >= self.next_throw {
            self.throw_at =
                if stalks { throws::distraction(picture) } else { throws::in_a_fight(exposed, picture) };
            self.next_throw = self.throw_at.map_or(now, |_| now + picture.rules().throws.gap);
        }
    }

    /// Goes to a target that has not noticed it for too long. Below a ledge it could circle for ever, with a
    /// shot that comes and goes.
    fn break_stand_off(&mut self, decision: &mut Decision, picture: Picture) {
        let (now, attacks) = (picture.view.cx.now, decision.state == "attack");
        let are_calm = picture.watchers().next().is_some() && picture.fighting().next().is_none();
        self.ignored_since = self.ignored_since.or(attacks.then_some(now)).filter(|_| are_calm);
        let is_stand_off = attacks && self.ignored_since.is_some_and(|since| now - since > STAND_OFF);
        if let Some(target) = decision.aim.filter(|_| is_stand_off) {
            decision.stride = Stride::To(target);
        }
    }

    /// Adds its own moves to the tick's intent. `sneak` is the push that makes no noise.
    pub fn act(&mut self, intent: &mut Intent, sneak: f32, now: f32) {
        intent.throw_at = self.throw_at.take();
        if let Some(direction) = self.dash.take() {
            (intent.dash, intent.movement) = (true, direction);
        } else if self.sneaks {
            intent.movement = intent.movement.clamp_length_max(sneak);
        }
        if let Some(gap) = self.style.taps {
            intent.tap = intent.fire && now >= self.next_tap;
            self.next_tap = if intent.tap { now + gap } else { self.next_tap };
            (intent.fire, intent.face) = (false, None);
        }
    }
}

/// Runs at the objective whatever happens, and stands once it is there.
fn charge(decision: &mut Decision, task: Option<Task>, me: &Actor) {
    let goal = match task {
        Some(Task::Visit(place)) => place,
        Some(Task::Guard(zone)) => zone.at,
        _ => return,
    };
    if decision.state != "fetch" && goal.distance(me.pos) > ARRIVED {
        decision.stride = Stride::To(goal);
    }
}
