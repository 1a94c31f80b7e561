//! The input of a bot's decision, and its output.

use glam::Vec3;

use crate::geometry::Surroundings;
use crate::level::{Item, Keys, Weapon, Zone};
use crate::mind::{Ballistics, Figure};
use crate::nav::{NavMesh, NavPoint};
use crate::terrain::survey::StrategyMap;

/// The world at one moment. Foes, hazards and supplies are given as they truly are: a [`super::Bot`]
/// acts only on those that it perceives.
#[derive(Clone, Copy)]
#[doc(alias = "WorldState")]
pub struct Situation<'a> {
    /// Seconds.
    pub now: f32,
    /// Its own body.
    pub me: Figure,
    /// Where that is on the mesh.
    pub place: NavPoint,
    /// Its top speed, in metres a second.
    pub speed: f32,
    /// From 0 to 1.
    pub health: f32,
    /// What it carries.
    pub guns: &'a [Gun],
    /// The index of the gun in hand.
    pub held: usize,
    /// The doors that it can open.
    pub keys: Keys,
    /// What the mode wants of it; with `None` it looks for a fight.
    pub task: Option<Task>,
    /// Its opponents.
    pub foes: &'a [Figure],
    /// The feet of the others on its side.
    pub friends: &'a [Vec3],
    /// The level's pickups.
    pub supplies: &'a [Supply],
    /// Shots and grenades.
    pub hazards: &'a [Hazard],
    /// The blast zone of each explosive barrel.
    pub barrels: &'a [Zone],
    /// Where it can walk.
    pub mesh: &'a NavMesh,
    /// What it cannot see or shoot through.
    pub world: &'a dyn Surroundings,
    /// With it, and no task, the bot is aware: it takes cover, stays near its friends and watches
    /// junctions.
    pub strategy: Option<&'a StrategyMap>,
}

impl Situation<'_> {
    /// Whether there is a way to `pos`, and one back.
    pub(super) fn has_round_trip(&self, pos: Vec3) -> bool {
        let Self { place, mesh, keys, .. } = *self;
        let there = mesh.snap(pos, super::ARRIVAL_RADIUS);
        there.is_some_and(|there| mesh.reachable(place, there, keys) && mesh.reachable(there, place, keys))
    }
}

/// The state of one weapon that a bot carries.
#[derive(Clone, Copy, Debug)]
#[doc(alias = "WeaponState")]
pub struct Gun {
    /// Which one.
    pub weapon: Weapon,
    /// How its shots fly.
    pub ballistics: Ballistics,
    /// Metres.
    pub range: f32,
    /// The nearest and farthest metres at which it is at its best.
    pub preferred: (f32, f32),
    /// Damage a second if every shot hits.
    pub power: f32,
    /// Damage of one shot, if all of it hits.
    pub punch: f32,
    /// How full the magazine is, from 0 to 1.
    pub loaded: f32,
    /// Seconds until it can fire, if it is in hand.
    pub wait: f32,
    /// Spare rounds as a share of the most that can be carried; `None` if they never run out.
    pub stock: Option<f32>,
}

impl Gun {
    pub(super) fn is_spent(&self) -> bool {
        self.loaded <= 0.0 && self.stock.is_some_and(|stock| stock <= 0.0)
    }

    /// Whether it is a weapon that was picked up, and has rounds left.
    pub(super) fn is_found(&self) -> bool {
        self.stock.is_some() && !self.is_spent()
    }

    pub(super) fn has_room(&self) -> bool {
        self.stock.is_some_and(|stock| stock < 1.0)
    }
}

/// An item's spawn point.
#[derive(Clone, Copy, Debug)]
#[doc(alias = "Pickup")]
pub struct Supply {
    /// What it gives.
    pub item: Item,
    /// Where it lies.
    pub pos: Vec3,
    /// Whether it is there now, which a bot learns only by looking.
    pub there: bool,
    /// Seconds from its being taken to its coming back.
    pub absence: f32,
}

/// A shot or a grenade.
#[derive(Clone, Copy, Debug)]
pub struct Hazard {
    /// Where it is.
    pub pos: Vec3,
    /// Metres a second.
    pub velocity: Vec3,
    /// Metres to keep from it.
    pub radius: f32,
    /// Seconds since it was fired.
    pub age: f32,
}

/// An objective that the game mode gives, to be done between fights.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "Objective")]
pub enum Task {
    /// Walk toward the place.
    Visit(Vec3),
    /// Walk into the zone, and fight from inside it.
    Guard(Zone),
    /// Stand and shoot at the point.
    Shoot(Vec3),
}

/// How a bot wants to move.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[doc(alias = "MoveRequest")]
pub enum Stride {
    /// Nothing.
    #[default]
    Stand,
    /// Run along this level unit vector.
    Toward(Vec3),
    /// Find a way to the place, or as near to it as there is one.
    To(Vec3),
}

/// What a bot wants until it next thinks.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Decision {
    /// How to move.
    pub stride: Stride,
    /// The point to face and aim at; `None` to face the way of travel.
    pub aim: Option<Vec3>,
    /// Whether to hold the trigger.
    pub fire: bool,
    /// Whether to reload.
    pub reload: bool,
    /// Whether it is keeping its head down. This is for show, and makes it no smaller.
    pub crouch: bool,
    /// The index of the gun to have in hand.
    pub gun: usize,
    /// A word for what it is doing.
    pub state: &'static str,
}
