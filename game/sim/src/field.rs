//! The parts of a match, and how characters come onto the field.

use std::sync::Arc;

use breakwater_core::level::{Keys, Kind, Mode};
use glam::Vec3;
use rand::SeedableRng;
use rand_pcg::Pcg32;

use crate::actors::facing_of;
use crate::squads::Muster;
use crate::{
    Actor, ActorId, Actors, Arena, Bosses, Bots, Context, Enemies, Event, Legs, Loadout, Motor, Pickups,
    Pouch, Projectiles, Radio, Setup, Squads, Stage, TICK, Tally, Team,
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
    pub bosses: Bosses,
    pub bots: Bots,
    pub radio: Radio,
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
    pub bosses: &'a mut Bosses,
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
            enemies: Enemies::new(&stage.tuning.enemies, &setup),
            bosses: Bosses::default(),
            bots: Bots::default(),
            radio: Radio::default(),
            stage,
            setup,
        }
    }

    pub fn parts(&mut self) -> Parts<'_> {
        let (now, stage, tuning) = (self.time(), &*self.stage, &self.stage.tuning);
        let Self { setup, mode, tick, rng, events, recent, .. } = self;
        let cx = Context { stage, tuning, setup, mode: *mode, tick: *tick, now, recent, events, rng };
        let Self { arena, actors, projectiles, pickups, tally, squads, enemies, bosses, bots, .. } = self;
        Parts { cx, arena, actors, projectiles, pickups, tally, squads, enemies, bosses, bots }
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

    /// Adds the player, on a motor and with the level's weapons and throw and their own choice of them.
    pub(crate) fn spawn_player(&mut self, pos: Vec3) -> ActorId {
        let Parts { actors, mut cx, .. } = self.parts();
        let player = actors.add(Kind::Player, Team::PLAYER, pos, Legs::Motor(Motor::new(pos)), &mut cx);
        player.arsenal.take_level_weapons(cx.stage);
        let loadout = if cx.mode == Mode::Mission { cx.setup.loadout } else { Loadout::default() };
        if let Some(weapon) = loadout.weapon {
            player.arsenal.take_in_hand(cx.tuning.weapon_id(weapon), cx.tuning);
        }
        let throw = loadout.throw.or(cx.stage.level.plan().throw).unwrap_or(cx.tuning.player.throws.usual);
        player.pouch = Some(Pouch::full(throw, &cx.tuning.player));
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

    /// Adds a squad of machines, each at its place.
    pub(crate) fn spawn_squad(&mut self, members: impl IntoIterator<Item = (Kind, Vec3)>, muster: Muster) {
        let spawn = |(kind, place)| {
            let actor = self.spawn(kind, Team::MACHINES, place)?;
            actor.facing = muster.facing.with_y(0.0).normalize_or(actor.facing);
            Some(actor.id)
        };
        let members: Vec<_> = members.into_iter().filter_map(spawn).collect();
        let Parts { squads, actors, enemies, arena, cx, .. } = self.parts();
        squads.muster(&members, muster, actors, enemies, arena, cx.stage);
    }

    /// Adds the machines of entry `index` of the level's `enemies`, as a squad if it asks for one.
    pub(crate) fn spawn_group(&mut self, index: usize) {
        let stage = self.stage.clone();
        let group = &stage.level.plan().enemies[index];
        let onlooker = self.player().filter(|_| group.sent_to.is_some() || group.hunts);
        let centre = onlooker.map_or(group.at, |player| {
            self.arena.place_clear_of(group.at, player.pos, stage.tuning.mission.appear_within)
        });
        for (number, &kind) in group.kinds.iter().enumerate() {
            let post = group.posts.get(number);
            let place = post.map_or_else(|| self.arena.place_beside(centre, number), |post| post.at);
            let Parts { actors, arena, enemies, bosses, mut cx, .. } = self.parts();
            let Some(actor) = actors.add_walker(kind, Team::MACHINES, place, &arena.mesh, &mut cx) else {
                continue;
            };
            enemies.enlist(actor, &mut cx);
            bosses.enlist(actor, &group.patrol, &cx);
            (actor.group, actor.facing) =
                (Some(index), facing_of(post.map_or(group.facing, |post| post.facing)));
            actor.full_plate *= group.plates.unwrap_or(1.0);
            actor.plate = actor.full_plate;
            if number == 0 && !group.commands.is_empty() {
                actor.full_health *= stage.tuning.rules.commander_health;
                actor.health = actor.full_health;
                actor.promote(&stage.tuning);
            }
        }
        self.squads.organise_group(index, centre, &mut self.actors, &mut self.enemies, &self.arena, &stage);
    }
}
