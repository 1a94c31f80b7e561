//! What a tick reports.

use breakwater_core::level::{Item, Kind, LinkKind, Throwable};
use glam::Vec3;

use super::{ActorId, Blow, Team, WeaponId};

/// Something that happened in a tick. Minds hear these, and the window shows and sounds them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Spawned {
        who: ActorId,
        pos: Vec3,
    },
    /// A footfall that can be heard. A player who sneaks makes none.
    Step {
        who: ActorId,
        pos: Vec3,
    },
    Dashed {
        pos: Vec3,
        direction: Vec3,
    },
    Shot {
        by: ActorId,
        weapon: WeaponId,
        pos: Vec3,
        direction: Vec3,
    },
    Reloading {
        who: ActorId,
    },
    /// The trigger was pulled with no rounds left.
    Empty {
        who: ActorId,
    },
    Switched {
        who: ActorId,
    },
    Impact {
        by: ActorId,
        weapon: WeaponId,
        pos: Vec3,
        normal: Vec3,
        surface: Surface,
    },
    /// `weapon` is `None` for a barrel.
    Blast {
        by: Option<ActorId>,
        weapon: Option<WeaponId>,
        pos: Vec3,
        radius: f32,
    },
    /// `direction` is the way that the blow travelled.
    Hurt {
        who: ActorId,
        by: Option<ActorId>,
        amount: f32,
        direction: Vec3,
        blow: Blow,
    },
    PlateBroke {
        by: Option<ActorId>,
        kind: Kind,
        pos: Vec3,
        facing: Vec3,
    },
    Died {
        who: ActorId,
        by: Option<ActorId>,
        kind: Kind,
        team: Team,
        pos: Vec3,
        facing: Vec3,
        direction: Vec3,
        /// Whether it was a machine that never knew of its killer.
        unaware: bool,
    },
    BarrelBurst {
        pos: Vec3,
    },
    /// A throw of the player's has landed and gone off, other than a grenade.
    Deployed {
        kind: Throwable,
        pos: Vec3,
    },
    /// A noisemaker sounds.
    Beep {
        by: ActorId,
        pos: Vec3,
    },
    /// A breakable of the level, by its index.
    Broke {
        index: usize,
    },
    PickedUp {
        who: ActorId,
        item: Item,
        pos: Vec3,
    },
    DoorOpened {
        pos: Vec3,
    },
    /// The player's body began to cross a link.
    Crossing {
        kind: LinkKind,
        from: Vec3,
        to: Vec3,
    },
    Said {
        who: ActorId,
        words: &'static str,
    },
    /// A squad's plan, or anything else that the player must not miss.
    Announced {
        who: ActorId,
        words: &'static str,
    },
    /// A crane's load has hit the ground.
    Crash {
        by: Option<ActorId>,
        pos: Vec3,
        radius: f32,
    },
    /// A squad that has just landed finds its way blocked.
    DeadEnd,
    /// A line of radio talk begins.
    Radio,
    /// A boss begins its next phase.
    Roar {
        pos: Vec3,
    },
    /// The player has come upon a boss.
    Entrance {
        pos: Vec3,
    },
    Rescued {
        pos: Vec3,
    },
    /// One of the player's perks has acted there.
    Perk {
        pos: Vec3,
    },
    ObjectiveDone,
}

/// What a projectile struck.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    Level,
    Barrel,
    Character(Kind),
    Plate,
}
