//! Every character on the field: who they are, how they move, and how they are hurt.

mod actor;
mod armour;
mod contact;
pub(crate) mod crossing;
mod damage;
mod motor;
mod movement;
mod placement;
mod revival;
pub(crate) mod stuck;

use std::ops::{Deref, DerefMut};

use breakwater_core::crowd::{Crowd, Disc, Stance};
use breakwater_core::level::{Keys, Kind};
use breakwater_core::nav::NavMesh;
use glam::Vec3;

pub(crate) use actor::facing_of;
pub use actor::{Actor, ActorId, AlertLevel, Legs, Team, Thoughts};
pub use armour::{ArmourRules, Blow, Shell};
pub(crate) use contact::Mover;
pub use damage::Culprit;
pub(crate) use damage::Death;
pub use motor::Motor;

use crate::{Context, Event, Stage};

/// Metres within which a new character finds the navmesh.
pub(crate) const SPAWN_REACH: f32 = 3.0;
/// The largest radius that the crowd is given, in metres.
const WIDEST_WALKER: f32 = 1.0;

/// The characters, as a slice in order of id. The dead leave at the end of their tick, but for the
/// player and bots.
pub struct Actors {
    list: Vec<Actor>,
    /// Moves all who walk on the navmesh.
    pub crowd: Crowd,
    /// Where the barrels were at the crowd's latest step.
    barrels: Vec<Disc>,
    keys: Keys,
    /// Those that the score and the loot have yet to hear of.
    deaths: Vec<Death>,
    /// Seconds after which waiting counts as being stuck.
    waiting_limit: f32,
    next_id: u32,
}

impl Deref for Actors {
    type Target = [Actor];

    fn deref(&self) -> &[Actor] {
        &self.list
    }
}

impl DerefMut for Actors {
    fn deref_mut(&mut self) -> &mut [Actor] {
        &mut self.list
    }
}

impl Actors {
    pub(crate) fn new(stage: &Stage, keys: Keys) -> Self {
        let barrel = |&pos| Disc { pos, velocity: Vec3::ZERO, radius: stage.tuning.rules.barrel.radius };
        Self {
            list: Vec::new(),
            crowd: Crowd::new(stage.tuning.squads.crowd),
            barrels: stage.level.plan().barrels.iter().map(barrel).collect(),
            keys,
            deaths: Vec::new(),
            waiting_limit: stuck::waiting_limit(stage.level.links()),
            next_id: 0,
        }
    }

    pub fn index_of(&self, id: ActorId) -> Option<usize> {
        self.list.binary_search_by_key(&id, |actor| actor.id).ok()
    }

    pub fn by_id(&self, id: ActorId) -> Option<&Actor> {
        self.index_of(id).map(|index| &self.list[index])
    }

    pub fn player_index(&self) -> Option<usize> {
        self.list.iter().position(|actor| actor.kind == Kind::Player)
    }

    /// The player, dead or alive, if the mode has one.
    pub fn player(&self) -> Option<&Actor> {
        self.player_index().map(|index| &self.list[index])
    }

    /// One character and the crowd together, for whoever gives it its orders.
    pub(crate) fn with_crowd(&mut self, index: usize) -> (&mut Actor, &mut Crowd) {
        (&mut self.list[index], &mut self.crowd)
    }

    /// The keys found so far. A door that the player can open is unlocked for all.
    pub fn keys(&self) -> Keys {
        self.keys
    }

    pub(crate) fn set_keys(&mut self, keys: Keys) {
        self.keys = keys;
        for agent in self.list.iter().filter_map(Actor::agent) {
            self.crowd.set_keys(agent, keys);
        }
    }

    /// Adds a character with any legs.
    pub(crate) fn add(
        &mut self,
        kind: Kind,
        team: Team,
        pos: Vec3,
        legs: Legs,
        cx: &mut Context,
    ) -> &mut Actor {
        let id = ActorId(self.next_id);
        self.next_id += 1;
        cx.events.push(Event::Spawned { who: id, pos });
        self.list.push_mut(Actor::new(id, kind, team, pos, legs, cx.tuning))
    }

    /// Adds a character who walks on the navmesh; `None` if there is no ground near `pos`.
    pub(crate) fn add_walker(
        &mut self,
        kind: Kind,
        team: Team,
        pos: Vec3,
        mesh: &NavMesh,
        cx: &mut Context,
    ) -> Option<&mut Actor> {
        let (legs, pos) = self.join_crowd(kind, pos, mesh, cx)?;
        Some(self.add(kind, team, pos, legs, cx))
    }

    /// Takes a character away with no death to show or count, as when a civilian reaches safety.
    pub(crate) fn remove(&mut self, index: usize) -> Actor {
        self.leave_crowd(index);
        self.list.remove(index)
    }

    /// The player and bots stay, because they may come back to life.
    pub(crate) fn remove_dead(&mut self) {
        self.list.retain(|actor| actor.alive() || actor.is_contestant());
    }

    /// Legs on the navmesh near `pos`, and where they stand.
    fn join_crowd(&mut self, kind: Kind, pos: Vec3, mesh: &NavMesh, cx: &Context) -> Option<(Legs, Vec3)> {
        let (place, body) = (mesh.snap(pos, SPAWN_REACH)?, cx.tuning.body(kind));
        // One that strikes has to get close. A march has no player, and is about getting through narrow places.
        let shoots = cx.tuning.enemies.breeds.get(&kind).is_some_and(|breed| breed.attack.reach.is_none());
        let radius = match cx.tuning.enemies.rules.personal_space {
            Some(space) if shoots && self.player().is_some() => {
                (body.radius * space.times).min(space.at_most)
            }
            _ if Kind::BOSSES.contains(&kind) => body.radius.min(WIDEST_WALKER),
            _ => body.radius.min(cx.tuning.rules.walker.radius),
        };
        let place = self.free_place(place, body.radius, mesh);
        let agent = self.crowd.add(place, radius, body.speed);
        if Kind::BOSSES.contains(&kind) {
            self.crowd.set_stance(agent, Stance::Fixed);
        } else if kind == Kind::Civilian {
            self.crowd.set_stance(agent, Stance::Holding);
        }
        self.crowd.set_keys(agent, self.keys);
        Some((Legs::Crowd(agent), place.pos))
    }

    fn leave_crowd(&mut self, index: usize) {
        if let Legs::Crowd(agent) = std::mem::replace(&mut self.list[index].legs, Legs::Free) {
            self.crowd.remove(agent);
        }
    }
}
