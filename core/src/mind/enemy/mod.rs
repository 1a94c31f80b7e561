//! The mind of an enemy: perception that feeds a hierarchical finite state machine.
//!
//! It cannot cheat. [`Mind::look`] and [`Mind::listen`] are given the truth and can only pass it through
//! the senses into memory; [`Mind::think`] is given nothing about its opponents at all.
//!
//! Start with `state.rs` and `transitions.rs`. `decide.rs` runs the machine, and names the function that
//! carries out each state.

mod alertness;
mod attack;
mod breed;
mod decide;
mod feedback;
mod fight;
mod habits;
mod patrol;
mod situation;
mod spacing;
mod state;
mod tactics;
mod take_cover;
#[cfg(test)]
mod tests;
mod transitions;
mod weapon_selection;

use std::sync::Arc;

use glam::Vec3;
use rand::{Rng, RngExt, SeedableRng};
use rand_pcg::Pcg32;

pub use breed::{Attack, Breed, Launcher, Personality};
pub use feedback::Mark;
pub use habits::Habits;
pub use situation::{Action, Arm, Bark, Intent, Lob, Movement, Situation};

use super::fire_safety::has_line_of_fire;
use super::machine::{Machine, Nested};
use super::perception::Perception;
use super::{Contact, Figure, Order, Role, Who};
use crate::geometry::Surroundings;
use crate::terrain::cover::Spot;
use state::{EnemyEvent, EnemyState};

/// Seconds between two looks, and between two decisions. Each mind starts at a random phase, which spreads
/// the work over the ticks.
const LOOK_EVERY: f32 = 0.2;
const DECIDE_EVERY: f32 = 0.133;

/// What the current state has done so far. Each state starts with a fresh one.
#[derive(Clone, Copy, Debug, Default)]
struct StateData {
    /// When the state was entered.
    began: f32,
    /// When the current wait ends.
    until: Option<f32>,
    goal: Option<Vec3>,
    spot: Option<Spot>,
    /// How many waypoints it has passed, or how many places it has searched.
    count: usize,
    /// How many attacks it has finished.
    attacks: u8,
    /// Whether it has begun what the state is for.
    underway: bool,
    /// Whether the latest decision was to keep to its squad's place.
    placed: bool,
    /// Whether its squad has directed this search.
    paired: bool,
}

/// The AI controller of one enemy. Each tick, call [`look`](Self::look) and then [`think`](Self::think).
#[derive(Clone, Debug)]
#[doc(alias = "Brain", alias = "Agent", alias = "FSM", alias = "StateMachine")]
pub struct Mind {
    breed: Arc<Breed>,
    habits: Habits,
    personality: Personality,
    rng: Pcg32,
    perception: Perception,
    /// The opponent that matters most, as of the latest look.
    target: Option<Contact>,
    /// Whether it has a line of fire to that opponent, and when it last had.
    clear_line: bool,
    clear_at: f32,
    machine: Machine<EnemyState, EnemyEvent>,
    state_data: StateData,
    order: Order,
    /// The role that it last acted on. When the order's role differs, that is a new order.
    obeyed: Option<Role>,
    intent: Intent,
    next_look: f32,
    next_decision: f32,
    /// What has befallen it since its last decision.
    hurt: bool,
    ambushed: bool,
    routed: bool,
    /// Whether it expects trouble while it is calm.
    wary: bool,
    /// Whether it was fighting when it began to run from a grenade.
    fled_a_fight: bool,
    /// Seconds for which a shock still sharpens its sight.
    keen_for: f32,
    patrol_plan: patrol::PatrolPlan,
    moves: fight::CombatMoves,
    cover_history: take_cover::CoverHistory,
    weapon_choice: weapon_selection::WeaponChoice,
    attack_cycle: attack::AttackCycle,
    tactics: tactics::TacticChoice,
}

impl Mind {
    /// A calm enemy that wanders near where it first finds itself.
    pub fn new(
        breed: Arc<Breed>,
        habits: Habits,
        personality: Personality,
        now: f32,
        rng: &mut impl Rng,
    ) -> Self {
        Self {
            habits,
            personality,
            rng: Pcg32::seed_from_u64(rng.random()),
            perception: Perception::new(breed.senses),
            target: None,
            clear_line: false,
            clear_at: now,
            machine: Machine::new(EnemyState::Patrol),
            state_data: StateData::default(),
            order: Order::default(),
            obeyed: Some(Role::Free),
            intent: Intent::default(),
            next_look: now + rng.random_range(0.0..LOOK_EVERY),
            next_decision: now + rng.random_range(0.0..DECIDE_EVERY),
            hurt: false,
            ambushed: false,
            routed: false,
            wary: false,
            fled_a_fight: false,
            keen_for: 0.0,
            patrol_plan: patrol::PatrolPlan::default(),
            moves: fight::CombatMoves::new(rng.random()),
            cover_history: take_cover::CoverHistory::default(),
            weapon_choice: weapon_selection::WeaponChoice::default(),
            attack_cycle: attack::AttackCycle::default(),
            tactics: tactics::TacticChoice::new(breed.grenades),
            breed,
        }
    }

    /// Looks for its `opponents`. Call it every tick: it works only a few times a second.
    pub fn look(&mut self, now: f32, me: &Figure, opponents: &[Figure], world: &dyn Surroundings) {
        if !is_due(&mut self.next_look, LOOK_EVERY, now) {
            return;
        }
        self.keen_for -= LOOK_EVERY;
        self.perception.senses = self.senses();
        self.perception.look(now, LOOK_EVERY, me, opponents, world);
        self.target = self.perception.memory.foremost(me.pos).copied();
        self.clear_line = self.target.is_some_and(|t| t.in_sight && has_line_of_fire(me, &t, now, world));
        if self.clear_line {
            self.clear_at = now;
        }
    }

    /// An opponent has made a noise at `pos` that carries `reach` metres.
    #[doc(alias = "hear")]
    pub fn listen(&mut self, now: f32, me: &Figure, who: Who, pos: Vec3, reach: f32) {
        self.perception.hear(now, me, who, pos, reach, &mut self.rng);
    }

    /// An opponent has hurt it with something that was travelling along `direction`.
    pub fn feel(&mut self, now: f32, me: &Figure, who: Who, direction: Vec3) {
        self.perception.feel(now, me, who, direction);
        self.target = self.perception.memory.foremost(me.pos).copied();
        self.hurt = true;
        self.startle();
    }

    /// Takes in a friend's belief, unless it has already searched for that report or a newer one.
    pub fn tell(&mut self, word: &Contact) {
        if self.patrol_plan.is_news(word) {
            self.perception.memory.tell(word);
        }
    }

    /// Forgets an opponent, as when it has died.
    pub fn forget(&mut self, who: Who) {
        self.perception.memory.forget(who);
        self.target.take_if(|target| target.who == who);
    }

    /// Takes an order from its squad.
    pub fn order(&mut self, order: Order) {
        self.order = order;
    }

    /// Its target, as it believes it to be: the last known position, and how certain that is.
    #[doc(alias = "target")]
    pub fn belief(&self) -> Option<&Contact> {
        self.target.as_ref()
    }

    /// Whether it has seen its target for certain, and has not lost it since.
    pub fn is_fighting(&self) -> bool {
        self.machine.state().is_within(EnemyState::Fight)
    }

    /// Asks to walk to `goal`. Returns whether it is there, or as near as it can get.
    fn walk_to(&mut self, goal: Vec3, speed: f32, s: &Situation) -> bool {
        const ARRIVAL_RADIUS: f32 = 0.35;
        let halted = s.halted && matches!(self.intent.movement, Movement::GoTo(asked, _) if asked == goal);
        self.intent.movement = Movement::GoTo(goal, speed);
        let offset = goal - s.me.pos;
        halted || (offset.with_y(0.0).length() < ARRIVAL_RADIUS && offset.y.abs() < s.me.height)
    }

    /// Walks to the place that its squad has ordered. Returns whether it is there, or `None` with no such
    /// order.
    fn keep_place(&mut self, s: &Situation) -> Option<bool> {
        let place = self.order.place.filter(|_| self.order.role != Role::Free)?;
        self.state_data.placed = true;
        Some(self.walk_to(place, s.speed * self.order.pace, s))
    }

    /// A timer that starts at the first call in a state, and returns whether `seconds` have passed since.
    fn has_waited(&mut self, seconds: f32, now: f32) -> bool {
        now >= *self.state_data.until.get_or_insert(now + seconds)
    }
}

/// Whether a periodic job is due. The job keeps its phase, so that minds do not all work in the same tick.
fn is_due(next: &mut f32, period: f32, now: f32) -> bool {
    let due = now >= *next;
    if due {
        *next = (*next + period).max(now);
    }
    due
}
