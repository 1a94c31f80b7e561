//! Whoever the computer plays the player's game for: bots, and the player under `--player bot`.
//!
//! The deciding is in `breakwater_core::mind::bot`. This hands it the field, and carries out its answer.

mod breeding;
mod contest;
mod errands;
mod follower;
mod links;
mod snapshot;
mod tuning;

use breakwater_core::geometry::Sketch;
use breakwater_core::level::Kind;
use breakwater_core::mind::Who;
use breakwater_core::mind::bot::{Bot, Decision, Personality, Situation, Stride};
use glam::Vec3;
use rand::SeedableRng;
use rand_pcg::Pcg32;

pub use breeding::Breeding;
pub use contest::{Contest, Score};
pub use tuning::BotTuning;

use self::errands::Errands;
use self::follower::Follower;
use self::snapshot::Snapshot;
use super::enemies::figure;
use super::{Actor, ActorId, Errand, Event, Field, Intent, Legs, Pilot, Select};

/// Bots take turns, so that each tick pays for a third of them.
const TICKS_A_THOUGHT: u32 = 3;

/// What a bot knows of the level. Bodies, senses and aim are the same for both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Brain {
    /// Only where it can walk.
    Plain,
    /// The skeleton and the strategy map too.
    Aware,
}

/// Every bot's mind.
#[derive(Default)]
pub struct Bots {
    seats: Vec<Seat>,
    snapshot: Snapshot,
}

struct Seat {
    actor: ActorId,
    brain: Brain,
    bot: Bot,
    decision: Decision,
    rng: Pcg32,
    /// Only the player's: the others walk in the crowd.
    walker: Option<(Follower, Errands)>,
}

impl Field {
    /// Has the computer play `actor`, unless that is a player with another pilot.
    pub(crate) fn enrol(&mut self, actor: ActorId, brain: Brain, personality: Personality) {
        let is_player = self.actor(actor).is_some_and(|actor| actor.kind == Kind::Player);
        if is_player && self.setup.pilot != Pilot::Bot {
            return;
        }
        if brain == Brain::Aware {
            // Now, and not in the middle of a tick.
            self.stage.strategy();
        }
        let bot = Bot::new(personality, self.stage.tuning.bots.talents.of(is_player, self.setup.difficulty));
        let walker = is_player.then(|| (Follower::new(&self.mesh), Errands::new(&self.stage.mesh)));
        let (rng, decision) = (Pcg32::from_rng(&mut self.rng), Decision::default());
        self.bots.seats.push(Seat { actor, brain, bot, decision, rng, walker });
    }

    /// Enrols a player on foot, in a mode that has no bots of its own.
    pub(crate) fn enrol_player(&mut self) {
        let walks = |player: &&Actor| matches!(player.legs, Legs::Motor(_));
        if let Some(player) = self.player().filter(walks).filter(|_| self.bots.seats.is_empty()) {
            self.enrol(player.id, Brain::Plain, self.stage.tuning.bots.roster[0].1);
        }
    }

    /// Tells every bot where its foes are, as exactly as if it had heard them.
    pub(crate) fn show_foes_to_bots(&mut self) {
        let now = self.time();
        for seat in &mut self.bots.seats {
            let Some(actor) = self.actors.iter().find(|actor| actor.id == seat.actor) else { continue };
            for foe in self.actors.iter().filter(|other| other.opposes(actor.team)) {
                seat.bot.hear(&figure(actor), Who(foe.id.0), foe.pos, f32::MAX, now, &mut seat.rng);
            }
        }
    }

    /// Writes over each bot's head what it is doing, and draws where it is going.
    pub fn sketch_bots(&self, sketch: &mut dyn Sketch) {
        const WAY: [f32; 3] = [1.0, 0.8, 0.1];
        for seat in &self.bots.seats {
            let Some(actor) = self.actor(seat.actor).filter(|actor| actor.alive()) else { continue };
            sketch.label(actor.eyes() + Vec3::Y * 0.7, actor.thoughts.state);
            if let Stride::To(goal) = seat.decision.stride {
                sketch.line(actor.pos, goal, WAY);
            }
        }
    }

    /// Sets every bot's intent. `errand` is where the mode wants the player.
    pub(crate) fn think_bots(&mut self, errand: impl Fn(&Field) -> Errand) {
        let mut bots = std::mem::take(&mut self.bots);
        for (number, seat) in (0..).zip(&mut bots.seats) {
            let Some(index) = self.index_of(seat.actor).filter(|&index| self.actors[index].alive()) else {
                continue;
            };
            seat.perceive(self, &self.actors[index]);
            let thinks = (self.tick + number).is_multiple_of(TICKS_A_THOUGHT);
            if thinks {
                seat.think(self, &self.actors[index], &errand, &mut bots.snapshot);
            }
            seat.act(self, index, thinks);
        }
        self.bots = bots;
    }
}

impl Seat {
    /// Takes in what happened in the last tick.
    fn perceive(&mut self, field: &Field, actor: &Actor) {
        let (me, now, tuning) = (figure(actor), field.time(), &field.stage.tuning);
        let is_foe = |id| field.actor(id).is_some_and(|other| other.opposes(actor.team));
        for &event in &field.recent {
            match event {
                Event::Spawned { who, .. } if who == actor.id => {
                    self.bot.revive();
                    self.decision = Decision::default();
                }
                Event::Step { who, pos } if is_foe(who) => {
                    self.bot.hear(&me, Who(who.0), pos, tuning.bots.talents.footsteps, now, &mut self.rng);
                }
                Event::Shot { by, weapon, .. } if is_foe(by) => {
                    let feet = field.actor(by).map_or(actor.pos, |shooter| shooter.pos);
                    self.bot.hear(&me, Who(by.0), feet, tuning.weapon(weapon).noise, now, &mut self.rng);
                }
                Event::Hurt { who, by: Some(by), direction, .. } if who == actor.id && is_foe(by) => {
                    self.bot.feel(&me, Who(by.0), direction, now);
                }
                Event::Died { who, .. } => self.bot.forget(Who(who.0)),
                _ => {}
            }
        }
    }

    fn think(
        &mut self,
        field: &Field,
        actor: &Actor,
        errand: impl Fn(&Field) -> Errand,
        snapshot: &mut Snapshot,
    ) {
        let (place, task) = match (&mut self.walker, actor.legs) {
            (Some((follower, errands)), Legs::Motor(_)) => {
                let Some(place) = follower.locate(&field.mesh, actor.pos) else { return };
                (place, errands.task(field, actor, place, errand))
            }
            (_, Legs::Crowd(agent)) => (field.crowd.place(agent), None),
            _ => return,
        };
        let strategy = (self.brain == Brain::Aware).then(|| field.stage.strategy());
        let situation = Situation { task, strategy, ..snapshot.situation(field, actor, place) };
        self.decision = self.bot.think(&situation, &field.stage.tuning.bots.playbook, &mut self.rng);
    }

    /// Turns the standing decision into this tick's intent.
    fn act(&mut self, field: &mut Field, index: usize, is_fresh: bool) {
        let Decision { stride, aim, fire, reload, crouch, gun, state, .. } = self.decision;
        let (actor, tuning) = (&field.actors[index], &field.stage.tuning);
        // A weapon that was picked up since has not been judged safe to fire.
        let fire = fire && gun == actor.arsenal.held_index();
        let select = is_fresh.then_some(Select::Slot(gun));
        let mut intent = Intent { fire, reload: reload && is_fresh, select, ..Intent::default() };
        match (&mut self.walker, actor.legs) {
            (Some((follower, _)), Legs::Motor(motor)) => {
                intent.face = aim.and_then(|point| (point - actor.pos).with_y(0.0).try_normalize());
                intent.movement = follower.movement(field, &motor, stride);
            }
            (_, Legs::Crowd(agent)) => {
                intent.aim_at = aim;
                let firing = actor.arsenal.held().filter(|_| fire);
                let pace = firing.map_or(1.0, |slot| tuning.weapon(slot.weapon).mobility);
                field.crowd.set_pace(agent, pace);
                match stride {
                    Stride::Stand => field.crowd.stop(agent),
                    Stride::Toward(way) => {
                        field.crowd.steer(agent, way * tuning.body(actor.kind).speed * pace)
                    }
                    Stride::To(goal) => field.crowd.go_to(agent, goal),
                }
            }
            _ => return,
        }
        let actor = &mut field.actors[index];
        (actor.intent, actor.thoughts.state) = (intent, if state.is_empty() { "idle" } else { state });
        actor.thoughts.crouching = crouch;
    }
}
