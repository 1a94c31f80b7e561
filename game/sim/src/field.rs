//! Everything on the field of play, and how characters come onto it.

use std::sync::Arc;

use breakwater_core::crowd::Crowd;
use breakwater_core::level::{Keys, Kind, Mode};
use breakwater_core::nav::NavMesh;
use glam::{Quat, Vec3};
use rand::SeedableRng;
use rand_pcg::Pcg32;

use super::bots::Bots;
use super::stuck::StuckDetector;
use super::{
    Actor, ActorId, Arsenal, Barrel, Enemies, Event, Gate, Intent, Legs, Motor, Obstacle, Physics, Pickup,
    Projectile, Setup, Squads, Stage, TICK, Team, Thoughts,
};

/// Metres within which a new character finds the navmesh.
const SPAWN_REACH: f32 = 3.0;
/// Metres between the members of a group as they appear.
const GROUP_SPACING: f32 = 1.1;
/// Radians between them on a spiral that packs evenly.
const GOLDEN_ANGLE: f32 = 2.399_963;

/// The state of a match, apart from what its minds and its referee remember.
pub struct Field {
    pub stage: Arc<Stage>,
    pub setup: Setup,
    pub mode: Mode,
    pub tick: u32,
    pub rng: Pcg32,
    pub physics: Physics,
    pub mesh: NavMesh,
    pub crowd: Crowd,
    pub squads: Squads,
    /// In order of id. The dead leave at the end of their tick, but for the player and bots.
    pub actors: Vec<Actor>,
    pub enemies: Enemies,
    pub(crate) bots: Bots,
    pub projectiles: Vec<Projectile>,
    pub barrels: Vec<Barrel>,
    /// The stage's own first, in its order.
    pub pickups: Vec<Pickup>,
    pub gates: Vec<Gate>,
    pub obstacles: Vec<Obstacle>,
    /// The keys found so far. A door that the player can open is unlocked for all.
    pub keys: Keys,
    /// Civilians who have reached safety.
    pub rescued: usize,
    pub teams: Vec<TeamScore>,
    pub tally: Tally,
    /// What has happened in this tick.
    pub events: Vec<Event>,
    /// What happened in the tick before, which is what minds react to.
    pub recent: Vec<Event>,
    next_id: u32,
}

#[derive(Clone, Debug)]
pub struct TeamScore {
    pub name: String,
    /// Of other teams' characters.
    pub kills: u32,
}

/// Counts of what should not happen, or not often.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub stuck: u32,
    pub fell: u32,
    /// The player's.
    pub deaths: u32,
}

impl Field {
    /// The level's furniture, with nobody on it.
    pub(crate) fn new(stage: Arc<Stage>, setup: Setup) -> Self {
        let mut field = Self {
            mode: setup.mode.unwrap_or(stage.level.plan().modes[0]),
            tick: 0,
            rng: Pcg32::seed_from_u64(setup.seed),
            physics: Physics::new(&stage.colliders, stage.tuning.rules.walker.gravity),
            mesh: stage.mesh.clone(),
            crowd: Crowd::new(stage.tuning.squads.crowd),
            squads: Squads::default(),
            actors: Vec::new(),
            enemies: Enemies::new(&stage.tuning.enemies, setup.difficulty),
            bots: Bots::default(),
            projectiles: Vec::new(),
            barrels: Vec::new(),
            pickups: stage.pickups.clone(),
            gates: Vec::new(),
            obstacles: Vec::new(),
            keys: Keys::NONE,
            rescued: 0,
            teams: ["player", "machines"].map(|name| TeamScore { name: name.to_owned(), kills: 0 }).into(),
            tally: Tally::default(),
            events: Vec::new(),
            recent: Vec::new(),
            next_id: 0,
            stage: stage.clone(),
            setup,
        };
        for &pos in &stage.level.plan().barrels {
            field.add_barrel(pos);
        }
        field.add_fixtures();
        field.physics.world.step();
        field
    }

    /// Seconds since the match began.
    pub fn time(&self) -> f32 {
        self.tick as f32 * TICK
    }

    /// The same, with the seconds before the checkpoint that it began from.
    pub fn mission_time(&self) -> f32 {
        self.time() + self.setup.checkpoint.as_ref().map_or(0.0, |checkpoint| checkpoint.seconds)
    }

    pub fn index_of(&self, id: ActorId) -> Option<usize> {
        self.actors.binary_search_by_key(&id, |actor| actor.id).ok()
    }

    pub fn actor(&self, id: ActorId) -> Option<&Actor> {
        self.index_of(id).map(|index| &self.actors[index])
    }

    pub fn player_index(&self) -> Option<usize> {
        self.actors.iter().position(|actor| actor.kind == Kind::Player)
    }

    /// The player, dead or alive, if the mode has one.
    pub fn player(&self) -> Option<&Actor> {
        self.player_index().map(|index| &self.actors[index])
    }

    pub(crate) fn set_keys(&mut self, keys: Keys) {
        self.keys = keys;
        for agent in self.actors.iter().filter_map(Actor::agent) {
            self.crowd.set_keys(agent, keys);
        }
    }

    /// Adds the player, on a motor and with the level's weapons.
    pub fn spawn_player(&mut self, pos: Vec3) -> ActorId {
        let stage = self.stage.clone();
        let player = self.add_actor(Kind::Player, Team::PLAYER, pos, Legs::Motor(Motor::new(pos)));
        for &weapon in &stage.level.plan().weapons {
            player.arsenal.take(stage.tuning.weapon_id(weapon), &stage.tuning);
        }
        player.id
    }

    /// Adds a character who walks on the navmesh; `None` if there is no ground near `pos`.
    pub fn spawn(&mut self, kind: Kind, team: Team, pos: Vec3) -> Option<&mut Actor> {
        let (legs, pos) = self.join_crowd(kind, pos)?;
        self.enlist(ActorId(self.next_id), kind);
        Some(self.add_actor(kind, team, pos, legs))
    }

    /// Legs on the navmesh near `pos`, and where they stand.
    pub(crate) fn join_crowd(&mut self, kind: Kind, pos: Vec3) -> Option<(Legs, Vec3)> {
        let (place, tuning) = (self.mesh.snap(pos, SPAWN_REACH)?, &self.stage.tuning);
        let body = tuning.body(kind);
        let agent = self.crowd.add(place, body.radius.min(tuning.rules.walker.radius), body.speed);
        self.crowd.set_keys(agent, self.keys);
        Some((Legs::Crowd(agent), place.pos))
    }

    /// Adds the machines of entry `index` of the level's `enemies`.
    pub fn spawn_group(&mut self, index: usize) {
        let stage = self.stage.clone();
        let group = &stage.level.plan().enemies[index];
        for (number, &kind) in group.kinds.iter().enumerate() {
            if let Some(actor) = self.spawn(kind, Team::MACHINES, self.place_beside(group.at, number)) {
                actor.group = Some(index);
                if number == 0 && !group.commands.is_empty() {
                    actor.full_health *= stage.tuning.rules.commander_health;
                    actor.health = actor.full_health;
                }
                actor.facing = Quat::from_rotation_y(group.facing.to_radians()) * Vec3::NEG_Z;
            }
        }
        self.organise_group(index);
    }

    /// Where the `number`th of several who appear at `centre` stands, on the same side of any wall.
    pub fn place_beside(&self, centre: Vec3, number: usize) -> Vec3 {
        let turn = Quat::from_rotation_y(number as f32 * GOLDEN_ANGLE);
        let offset = turn * Vec3::X * GROUP_SPACING * (number as f32).sqrt();
        self.mesh
            .snap(centre, SPAWN_REACH)
            .map_or(centre, |from| self.mesh.slide(from, from.pos + offset).pos)
    }

    /// Adds a character with any legs.
    pub fn add_actor(&mut self, kind: Kind, team: Team, pos: Vec3, legs: Legs) -> &mut Actor {
        let (tuning, id) = (&self.stage.tuning, ActorId(self.next_id));
        let (body, mut arsenal) = (tuning.body(kind), Arsenal::default());
        for weapon in body.weapons.iter().filter_map(|name| tuning.weapon_named(name)) {
            arsenal.take(weapon, tuning);
        }
        self.next_id += 1;
        self.events.push(Event::Spawned { who: id, pos });
        self.actors.push_mut(Actor {
            id,
            kind,
            team,
            group: None,
            pos,
            previous: pos,
            velocity: Vec3::ZERO,
            facing: Vec3::NEG_Z,
            radius: body.radius,
            height: body.height,
            health: body.health,
            full_health: body.health,
            unhurt_for: f32::MAX,
            walked: 0.0,
            legs,
            arsenal,
            intent: Intent::default(),
            thoughts: Thoughts { state: "idle", ..Thoughts::default() },
            stuck: StuckDetector::default(),
        })
    }
}
