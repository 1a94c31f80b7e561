//! The parts of a match, and how characters come onto the field.

use std::sync::Arc;

use breakwater_core::level::{Keys, Kind, Mode};
use breakwater_core::squad::{Pattern, Unit};
use glam::Vec3;
use rand::SeedableRng;
use rand_pcg::Pcg32;

use crate::actors::facing_of;
use crate::{
    Actor, ActorId, Actors, Arena, Bots, Context, Enemies, Event, Legs, Motor, Pickups, Projectiles, Setup,
    Squads, Stage, TICK, Tally, Team,
};

/// The state of a match, apart from what its referee remembers. It has no rules of its own: a rule
/// belongs to the part whose state it changes.
pub struct Field {
    pub stage: Arc<Stage>,
    pub setup: Setup,
    pub mode: Mode,
    pub tick: u32,
    pub(crate) rng: Pcg32,
    /// What has happened in this tick.
    pub events: Vec<Event>,
    recent: Vec<Event>,
    pub arena: Arena,
    pub actors: Actors,
    pub projectiles: Projectiles,
    pub pickups: Pickups,
    pub tally: Tally,
    pub squads: Squads,
    pub enemies: Enemies,
    pub bots: Bots,
}

/// A [`Field`] taken apart, so that one part can be lent the others that it needs.
pub struct Parts<'a> {
    pub cx: Context<'a>,
    pub arena: &'a mut Arena,
    pub actors: &'a mut Actors,
    pub projectiles: &'a mut Projectiles,
    pub pickups: &'a mut Pickups,
    pub tally: &'a mut Tally,
    pub squads: &'a mut Squads,
    pub enemies: &'a mut Enemies,
    pub bots: &'a mut Bots,
}

impl Field {
    /// The level's furniture, with nobody on it.
    pub(crate) fn new(stage: Arc<Stage>, setup: Setup) -> Self {
        let plan = stage.level.plan();
        let mode = setup.mode.unwrap_or(plan.modes[0]);
        // A mission's locks and targets would shut the other modes out of half of its level.
        let waived = if mode == Mode::Mission { &[][..] } else { &plan.objectives };
        Self {
            mode,
            tick: 0,
            rng: Pcg32::seed_from_u64(setup.seed),
            events: Vec::new(),
            recent: Vec::new(),
            arena: Arena::new(&stage, waived),
            actors: Actors::new(&stage, if waived.is_empty() { Keys::NONE } else { Keys::ALL }),
            projectiles: Projectiles::default(),
            pickups: Pickups::new(stage.pickups.clone()),
            tally: Tally::default(),
            squads: Squads::default(),
            enemies: Enemies::new(&stage.tuning.enemies, setup.difficulty),
            bots: Bots::default(),
            stage,
            setup,
        }
    }

    pub fn parts(&mut self) -> Parts<'_> {
        let (now, stage, tuning) = (self.time(), &*self.stage, &self.stage.tuning);
        let Self { setup, mode, tick, rng, events, recent, .. } = self;
        let cx = Context { stage, tuning, setup, mode: *mode, tick: *tick, now, recent, events, rng };
        let Self { arena, actors, projectiles, pickups, tally, squads, enemies, bots, .. } = self;
        Parts { cx, arena, actors, projectiles, pickups, tally, squads, enemies, bots }
    }

    /// Makes the last tick's events and places the previous ones.
    pub(crate) fn begin_tick(&mut self) {
        std::mem::swap(&mut self.events, &mut self.recent);
        self.events.clear();
        self.actors.iter_mut().for_each(|actor| actor.previous = actor.pos);
    }

    /// Seconds since the match began.
    pub fn time(&self) -> f32 {
        self.tick as f32 * TICK
    }

    /// The same, with the seconds before the checkpoint that it began from.
    pub fn mission_time(&self) -> f32 {
        self.time() + self.setup.checkpoint.as_ref().map_or(0.0, |checkpoint| checkpoint.seconds)
    }

    /// The player, dead or alive, if the mode has one.
    pub fn player(&self) -> Option<&Actor> {
        self.actors.player()
    }

    /// Adds the player, on a motor and with the level's weapons.
    pub(crate) fn spawn_player(&mut self, pos: Vec3) -> ActorId {
        let Parts { actors, mut cx, .. } = self.parts();
        let player = actors.add(Kind::Player, Team::PLAYER, pos, Legs::Motor(Motor::new(pos)), &mut cx);
        player.arsenal.take_level_weapons(cx.stage);
        player.id
    }

    /// Adds a character who walks on the navmesh, with a mind if it is a machine.
    /// `None` if there is no ground near `pos`.
    pub fn spawn(&mut self, kind: Kind, team: Team, pos: Vec3) -> Option<&mut Actor> {
        let Parts { actors, arena, enemies, mut cx, .. } = self.parts();
        let actor = actors.add_walker(kind, team, pos, &arena.mesh, &mut cx)?;
        enemies.enlist(actor, &mut cx);
        Some(actor)
    }

    /// Adds a squad of machines at `place`, which forms up and then walks `route`.
    pub(crate) fn spawn_squad(&mut self, kinds: &[Kind], pattern: Pattern, place: Vec3, route: Vec<Vec3>) {
        let (rules, facing) =
            (self.stage.tuning.squads.squad, route.first().map_or(Vec3::ZERO, |&to| to - place));
        let members = kinds.iter().enumerate().filter_map(|(number, &kind)| {
            Some(self.spawn(kind, Team::MACHINES, self.arena.place_beside(place, number))?.id.into())
        });
        let unit = Unit::new(members, pattern, rules, place, facing).with_route(route);
        self.squads.units.push(unit);
    }

    /// Adds the machines of entry `index` of the level's `enemies`, as a squad if it asks for one.
    pub(crate) fn spawn_group(&mut self, index: usize) {
        let stage = self.stage.clone();
        let group = &stage.level.plan().enemies[index];
        for (number, &kind) in group.kinds.iter().enumerate() {
            let Some(actor) = self.spawn(kind, Team::MACHINES, self.arena.place_beside(group.at, number))
            else {
                continue;
            };
            (actor.group, actor.facing) = (Some(index), facing_of(group.facing));
            if number == 0 && !group.commands.is_empty() {
                actor.full_health *= stage.tuning.rules.commander_health;
                actor.health = actor.full_health;
            }
        }
        self.squads.organise_group(index, &self.actors, &stage);
    }
}
