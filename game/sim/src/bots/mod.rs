//! Whoever the computer plays the player's game for: bots, and the player under `--player bot` and its like.
//!
//! The deciding is in `breakwater_core::mind::bot`. This hands it the field, and carries out its answer.

mod breeding;
mod contest;
mod errands;
mod follower;
mod links;
mod snapshot;
mod stand_in;
mod tuning;

use breakwater_core::geometry::Sketch;
use breakwater_core::level::{Kind, Zone};
use breakwater_core::mind::bot::{Bot, Decision, Personality, Situation, Stride, Task};
use breakwater_core::nav::NavMesh;
use glam::Vec3;
use rand::SeedableRng;
use rand_pcg::Pcg32;

pub use breeding::Breeding;
pub use contest::{Contest, Score};
pub use tuning::BotTuning;

use self::errands::Errands;
use self::follower::Follower;
use self::snapshot::{FieldView, Snapshot};
use self::stand_in::{Picture, StandIn};
use crate::{
    Actor, ActorId, Actors, Arena, Bosses, Context, Enemies, Errand, Event, Intent, Legs, Pickup, Pilot,
    Projectile, Select,
};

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
    walker: Option<(Follower, Errands, StandIn)>,
}

impl Bots {
    /// Has the computer play `actor`, unless that is a player with another pilot.
    pub(crate) fn enrol(
        &mut self,
        actor: &Actor,
        brain: Brain,
        personality: Personality,
        mesh: &NavMesh,
        cx: &mut Context,
    ) {
        let is_player = actor.kind == Kind::Player;
        if is_player && !cx.setup.pilot.is_bot() {
            return;
        }
        if brain == Brain::Aware {
            // Worked out now, and not in the middle of a tick.
            cx.stage.strategy();
        }
        let style = cx
            .tuning
            .bots
            .stand_ins
            .styles
            .get(&cx.setup.pilot)
            .copied()
            .filter(|_| is_player)
            .unwrap_or_default();
        let mut talent = cx.tuning.bots.talents.of(is_player, cx.setup.difficulty);
        talent.reaction = style.reaction.unwrap_or(talent.reaction);
        let bot = Bot::new(personality, talent);
        let walker =
            is_player.then(|| (Follower::new(mesh), Errands::new(&cx.stage.mesh), StandIn::new(style)));
        let (rng, decision) = (Pcg32::from_rng(cx.rng), Decision::default());
        self.seats.push(Seat { actor: actor.id, brain, bot, decision, rng, walker });
    }

    /// Enrols a player on foot, in a mode that has no bots of its own.
    pub(crate) fn enrol_lone_player(&mut self, actors: &Actors, mesh: &NavMesh, cx: &mut Context) {
        let walks = |player: &&Actor| matches!(player.legs, Legs::Motor(_));
        if let Some(player) = actors.player().filter(walks).filter(|_| self.seats.is_empty()) {
            self.enrol(player, Brain::Plain, cx.tuning.bots.roster[0].1, mesh, cx);
        }
    }

    /// Tells every bot where its foes are, as exactly as if it had heard them.
    pub(crate) fn show_foes(&mut self, actors: &Actors, now: f32) {
        for seat in &mut self.seats {
            let Some(actor) = actors.by_id(seat.actor) else { continue };
            for foe in actors.iter().filter(|other| other.opposes(actor.team)) {
                seat.bot.hear(&actor.figure(), foe.id.into(), foe.pos, f32::MAX, now, &mut seat.rng);
            }
        }
    }

    /// Writes over each bot's head what it is doing, and draws where it is going.
    pub fn sketch(&self, actors: &Actors, sketch: &mut dyn Sketch) {
        const WAY: [f32; 3] = [1.0, 0.8, 0.1];
        for seat in &self.seats {
            let Some(actor) = actors.by_id(seat.actor).filter(|actor| actor.alive()) else { continue };
            sketch.label(actor.eyes() + Vec3::Y * 0.7, actor.thoughts.state);
            if let Stride::To(goal) = seat.decision.stride {
                sketch.line(actor.pos, goal, WAY);
            }
        }
    }

    /// Sets every bot's intent. `errand` is where the mode wants the player.
    pub(crate) fn think(
        &mut self,
        errand: Errand,
        actors: &mut Actors,
        arena: &Arena,
        (projectiles, pickups): (&[Projectile], &[Pickup]),
        (enemies, bosses): (&Enemies, &Bosses),
        cx: &Context,
    ) {
        for (number, seat) in (0..).zip(&mut self.seats) {
            let Some(index) = actors.index_of(seat.actor).filter(|&index| actors[index].alive()) else {
                continue;
            };
            seat.perceive(&actors[index], actors, cx);
            let thinks = (cx.tick + number).is_multiple_of(TICKS_A_THOUGHT);
            if thinks {
                let view = FieldView { actors, arena, projectiles, pickups, enemies, bosses, cx };
                seat.think(&actors[index], errand, view, &mut self.snapshot);
            }
            seat.act(index, thinks, actors, arena, cx);
        }
    }
}

/// Whether `other` is a boss, with which a stand-in has its own way. One that fires at everything has none.
fn is_duelled(other: &Actor, cx: &Context) -> bool {
    other.shell.is_some() && cx.setup.pilot != Pilot::Reckless
}

impl Seat {
    /// Takes in what happened in the last tick.
    fn perceive(&mut self, actor: &Actor, actors: &Actors, cx: &Context) {
        let (me, now, tuning) = (actor.figure(), cx.now, cx.tuning);
        // A boss is kept out of its memory, as it is out of its sight, so that it never becomes the target.
        let is_foe =
            |id| actors.by_id(id).is_some_and(|other| other.opposes(actor.team) && !is_duelled(other, cx));
        for &event in cx.recent {
            match event {
                Event::Spawned { who, .. } if who == actor.id => {
                    self.bot.revive();
                    self.decision = Decision::default();
                }
                Event::Step { who, pos } if is_foe(who) => {
                    self.bot.hear(&me, who.into(), pos, tuning.bots.talents.footsteps, now, &mut self.rng);
                }
                Event::Shot { by, weapon, .. } if is_foe(by) => {
                    let feet = actors.by_id(by).map_or(actor.pos, |shooter| shooter.pos);
                    self.bot.hear(&me, by.into(), feet, tuning.weapon(weapon).noise, now, &mut self.rng);
                }
                Event::Hurt { who, by: Some(by), direction, .. } if who == actor.id && is_foe(by) => {
                    self.bot.feel(&me, by.into(), direction, now);
                }
                Event::Died { who, .. } => self.bot.forget(who.into()),
                _ => {}
            }
        }
    }

    fn think(&mut self, actor: &Actor, errand: Errand, view: FieldView, snapshot: &mut Snapshot) {
        let (place, task) = match (&mut self.walker, actor.legs) {
            (Some((follower, errands, _)), Legs::Motor(_)) => {
                let Some(place) = follower.locate(&view.arena.mesh, actor.pos) else { return };
                (place, errands.task(view, actor, place, errand))
            }
            (_, Legs::Crowd(agent)) => {
                let leash = view.cx.setup.perks.turncoat_leash().filter(|_| actor.is_turncoat());
                let beside_player =
                    view.actors.player().zip(leash).map(|(player, leash)| Zone::new(player.pos, leash));
                (view.actors.crowd.place(agent), beside_player.map(Task::Guard))
            }
            _ => return,
        };
        let strategy = (self.brain == Brain::Aware).then(|| view.cx.stage.strategy());
        let sight = view.arena.sight();
        let situation = Situation { task, strategy, ..snapshot.situation(view, &sight, actor, place) };
        self.decision = self.bot.think(&situation, &view.cx.tuning.bots.playbook, &mut self.rng);
        if let Some((.., stand_in)) = &mut self.walker {
            stand_in.amend(&mut self.decision, task, Picture { view, me: actor, place });
        }
    }

    /// Turns the standing decision into this tick's intent.
    fn act(&mut self, index: usize, is_fresh: bool, actors: &mut Actors, arena: &Arena, cx: &Context) {
        let Decision { stride, aim, fire, reload, crouch, gun, state, .. } = self.decision;
        let keys = actors.keys();
        let (actor, crowd) = actors.with_crowd(index);
        // A weapon that was picked up since has not been judged safe to fire.
        let fire = fire && gun == actor.arsenal.held_index();
        let select = is_fresh.then_some(Select::Slot(gun));
        let mut intent = Intent { fire, reload: reload && is_fresh, select, ..Intent::default() };
        match (&mut self.walker, actor.legs) {
            (Some((follower, _, stand_in)), Legs::Motor(motor)) => {
                intent.face = aim.and_then(|point| (point - actor.pos).with_y(0.0).try_normalize());
                intent.movement = follower.movement(&motor, stride, keys, arena, cx);
                actor.stuck.is_pacing = follower.is_pacing;
                stand_in.act(&mut intent, cx.tuning.player.sneaking_push(), cx.now);
            }
            (_, Legs::Crowd(agent)) => {
                (intent.aim_at, actor.thoughts.crouching) = (aim, crouch);
                let pace = actor.arsenal.mobility(fire, cx.tuning);
                crowd.set_pace(agent, pace);
                match stride {
                    Stride::Stand => crowd.stop(agent),
                    Stride::Toward(way) => crowd.steer(agent, way * cx.tuning.body(actor.kind).speed * pace),
                    Stride::To(goal) => crowd.go_to(agent, goal),
                }
            }
            _ => return,
        }
        (actor.intent, actor.thoughts.state) = (intent, if state.is_empty() { "idle" } else { state });
    }
}
