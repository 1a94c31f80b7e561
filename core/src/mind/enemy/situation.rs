//! The input of an enemy's decision, and its output.

use glam::Vec3;

use crate::geometry::Surroundings;
use crate::mind::{Ballistics, Figure};
use crate::nav::{NavMesh, NavPoint};
use crate::terrain::cover::Danger;

/// The world state that an enemy decides from, apart from its memory. Its opponents are not in it.
#[derive(Clone, Copy)]
#[doc(alias = "WorldState")]
pub struct Situation<'a> {
    /// Seconds since the match began.
    pub now: f32,
    /// Its own body.
    pub me: Figure,
    /// Where that is on the navmesh.
    pub place: NavPoint,
    /// Metres a second at which it runs.
    pub speed: f32,
    /// Whether it has got as near as it can to where it last asked to go.
    pub halted: bool,
    /// The share of its health that is left.
    pub health: f32,
    /// Its first weapon and its launcher.
    pub arms: [Option<Arm>; 2],
    /// Whether it holds an attack token; see [`AttackTurns`](crate::squad::AttackTurns).
    pub has_turn: bool,
    /// How a grenade flies, or `None` if its side has thrown one too recently.
    pub grenade: Option<Lob>,
    /// Its own side, itself included.
    pub friends: &'a [Figure],
    /// Barrels, and grenades that are about to go off.
    pub dangers: &'a [Danger],
    /// Where it can walk.
    pub mesh: &'a NavMesh,
    /// What blocks sight and shots.
    pub world: &'a dyn Surroundings,
}

impl Situation<'_> {
    /// The feet of everyone else on its side.
    pub(super) fn others(&self) -> impl Iterator<Item = Vec3> {
        self.friends.iter().filter(|friend| friend.who != self.me.who).map(|friend| friend.pos)
    }

    /// The level unit vector toward `pos`.
    pub(super) fn toward(&self, pos: Vec3) -> Vec3 {
        (pos - self.me.pos).with_y(0.0).normalize_or(self.me.facing)
    }

    /// Whether there is ground all the way along `offset`.
    pub(super) fn has_room(&self, offset: Vec3) -> bool {
        !self.mesh.walk(self.place, self.place.pos + offset).blocked
    }
}

/// The state of one weapon.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "WeaponState")]
pub struct Arm {
    /// How its shots fly.
    pub ballistics: Ballistics,
    /// The nearest and farthest at which it is best used, in metres.
    pub range: (f32, f32),
    /// Rounds in the magazine.
    pub loaded: u32,
    /// Rounds besides those.
    pub spare: u32,
    /// Whether it would fire this tick.
    pub ready: bool,
}

/// How a thrown grenade flies.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "GrenadeBallistics")]
pub struct Lob {
    /// Metres a second along the straight line to where it lands.
    pub speed: f32,
    /// Metres a second, each second.
    pub gravity: f32,
    /// The radius of its blast, in metres.
    pub splash: f32,
}

/// What an enemy means to do this tick.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Intent {
    /// How to move.
    pub movement: Movement,
    /// The level unit vector to turn toward; with none, the way it is going.
    pub face: Option<Vec3>,
    /// Which of [`Situation::arms`] to hold.
    pub arm: usize,
    /// What to do with its weapon.
    pub action: Option<Action>,
    /// What to call out.
    pub say: Option<Bark>,
}

/// How to move.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Movement {
    /// Not at all.
    #[default]
    Stand,
    /// By a path to this place, at this many metres a second.
    GoTo(Vec3, f32),
    /// Straight along this velocity.
    Steer(Vec3),
}

/// Something done with a weapon, in this tick only.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Action {
    /// Fire one shot at this point.
    Fire(Vec3),
    /// Hit whatever is in reach ahead.
    Strike,
    /// Lob a grenade to this place.
    Throw(Vec3),
    /// Fill the magazine.
    Reload,
}

/// A few words that show the player what an enemy is thinking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bark {
    /// It half noticed something.
    Huh,
    /// It has seen its target.
    Contact,
    /// It has lost its target.
    Lost,
    /// It gives up the search.
    AllClear,
    /// Its weapon is empty.
    Reloading,
    /// It is going round the side.
    Flanking,
    /// It begins suppressing fire.
    Suppressing,
    /// It is throwing a grenade.
    Grenade,
    /// It is about to fire a rocket.
    Rocket,
    /// It runs from a grenade.
    Scatter,
    /// It is going into hiding.
    TakingCover,
    /// Its hiding place has been found.
    Moving,
    /// It moves up.
    Advancing,
    /// It retreats.
    FallingBack,
    /// It is startled.
    Ambush,
    /// It has found a wreck.
    FriendDown,
    /// It panics.
    Routed,
}

impl Bark {
    /// The words.
    pub fn text(self) -> &'static str {
        match self {
            Bark::Huh => "What was that?",
            Bark::Contact => "Contact!",
            Bark::Lost => "Lost it. Searching",
            Bark::AllClear => "All clear",
            Bark::Reloading => "Reloading",
            Bark::Flanking => "Flanking",
            Bark::Suppressing => "Covering fire",
            Bark::Grenade => "Grenade out!",
            Bark::Rocket => "Rocket!",
            Bark::Scatter => "Scatter!",
            Bark::TakingCover => "Taking cover",
            Bark::Moving => "Spotted. Moving",
            Bark::Advancing => "Moving up",
            Bark::FallingBack => "Falling back",
            Bark::Ambush => "Ambush!",
            Bark::FriendDown => "One of ours is down!",
            Bark::Routed => "The commander is down! Run!",
        }
    }
}
