//! Off-mesh connections: ways across a level that are not plain walking, and how a body moves along each.

use glam::{Vec3, Vec3Swizzles};
use serde::{Deserialize, Serialize};

/// The shortest time that a crossing takes.
const LEAST_SECONDS: f32 = 0.1;

/// Opens the doors of its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Key {
    /// The red key.
    Red,
    /// The blue key.
    Blue,
    /// The yellow key.
    Yellow,
}

/// The keys that a character holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Keys(u8);

impl Keys {
    /// No key.
    pub const NONE: Keys = Keys(0);
    /// Every key.
    pub const ALL: Keys = Keys(u8::MAX);

    /// These keys and one more.
    #[must_use]
    pub fn with(self, key: Key) -> Self {
        Self(self.0 | 1 << key as u8)
    }

    /// Whether `key` is among them.
    pub fn holds(self, key: Key) -> bool {
        self.with(key) == self
    }
}

/// How a [`Link`] is crossed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LinkKind {
    /// Off a ledge or over a gap, one way.
    Drop,
    /// Through a door that opens for whoever holds its key, or for anyone if it has none.
    Door(Option<Key>),
    /// On a platform that rests at `from`, and rises straight up to the height of `to` by a timetable.
    Lift,
    /// Straight up from `from`, then a step across to `to`.
    Ladder,
    /// Thrown in an arc, one way.
    JumpPad,
    /// Moved at once, one way.
    Teleporter,
}

/// An off-mesh connection: a way from one place to another that is not plain walking. Lifts and ladders
/// have their lower end in `from`.
#[doc(alias("off-mesh connection", "off-mesh link", "nav link"))]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// How it is crossed.
    pub kind: LinkKind,
    /// Where it is entered.
    pub from: Vec3,
    /// Where it is left.
    pub to: Vec3,
    /// Metres a second along it.
    pub speed: f32,
    /// Seconds that a lift rests at each end, or that a teleporter takes.
    pub wait: f32,
}

impl Link {
    /// Half the side of a lift's square platform, in metres.
    pub const LIFT_REACH: f32 = 1.2;

    /// A link with the pace that is usual for its kind.
    pub fn new(kind: LinkKind, from: Vec3, to: Vec3) -> Self {
        let (speed, wait) = match kind {
            LinkKind::Drop => (6.0, 0.0),
            LinkKind::Door(_) => (3.5, 0.0),
            LinkKind::Lift => (2.5, 2.0),
            LinkKind::Ladder => (3.0, 0.0),
            LinkKind::JumpPad => (9.0, 0.0),
            LinkKind::Teleporter => (1.0, 0.3),
        };
        Self { kind, from, to, speed, wait }
    }

    /// Whether it can also be crossed from `to`.
    pub fn two_way(&self) -> bool {
        matches!(self.kind, LinkKind::Door(_) | LinkKind::Lift | LinkKind::Ladder)
    }

    /// Whether a character with these keys may cross.
    pub fn admits(&self, keys: Keys) -> bool {
        !matches!(self.kind, LinkKind::Door(Some(key)) if !keys.holds(key))
    }

    /// Seconds to cross, without the wait for a lift.
    pub fn seconds(&self) -> f32 {
        let (rise, run) = self.rise_and_run();
        match self.kind {
            LinkKind::Teleporter => self.wait,
            LinkKind::Lift | LinkKind::Ladder => (rise + run) / self.speed,
            _ => rise.hypot(run) / self.speed,
        }
        .max(LEAST_SECONDS)
    }

    /// Where the feet are at `progress`, from 0 at `from` to 1 at `to`.
    pub fn point(&self, progress: f32) -> Vec3 {
        let t = progress.clamp(0.0, 1.0);
        let (rise, run) = self.rise_and_run();
        let straight = self.from.lerp(self.to, t);
        match self.kind {
            LinkKind::Door(_) => straight,
            LinkKind::Teleporter if t < 0.5 => self.from,
            LinkKind::Teleporter => self.to,
            // Out first and down late, so that the body clears the ledge. Over a gap it hops.
            LinkKind::Drop => {
                let hop = (run - 2.0 * rise).max(0.0) * 0.6 * t * (1.0 - t);
                let height = self.from.lerp(self.to, t.powi(3)).y + hop;
                self.from.lerp(self.to, 1.0 - (1.0 - t).powi(2)).with_y(height)
            }
            LinkKind::JumpPad => straight + Vec3::Y * (rise + run * 0.5 + 4.0) * t * (1.0 - t),
            LinkKind::Lift | LinkKind::Ladder => {
                let top = self.from.with_y(self.to.y);
                let travelled = t * (rise + run);
                if travelled < rise {
                    self.from.move_towards(top, travelled)
                } else {
                    top.move_towards(self.to, travelled - rise)
                }
            }
        }
    }

    /// The middle of a lift's platform, `time` seconds into a match. It starts at rest at the bottom.
    pub fn platform(&self, time: f32) -> Vec3 {
        let (rise, _) = self.rise_and_run();
        let half_round = self.wait + rise / self.speed;
        let phase = time.rem_euclid(2.0 * half_round);
        let travelled = ((phase % half_round - self.wait) * self.speed).clamp(0.0, rise);
        self.from + Vec3::Y * if phase < half_round { travelled } else { rise - travelled }
    }

    fn rise_and_run(&self) -> (f32, f32) {
        ((self.to.y - self.from.y).abs(), self.from.xz().distance(self.to.xz()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TOP: Vec3 = Vec3::new(2.0, 5.0, 0.0);

    #[test]
    fn every_crossing_starts_and_ends_at_the_ends() {
        use LinkKind::*;
        for kind in [Drop, Door(None), Lift, Ladder, JumpPad, Teleporter] {
            let link = Link::new(kind, Vec3::ZERO, TOP);
            assert!(link.point(0.0).abs_diff_eq(Vec3::ZERO, 1e-4), "{kind:?}");
            assert!(link.point(1.0).abs_diff_eq(TOP, 1e-4), "{kind:?}");
        }
    }

    #[test]
    fn a_lift_rests_rises_rests_and_returns() {
        let lift = Link::new(LinkKind::Lift, Vec3::ZERO, TOP);
        let heights = [1.0, 3.0, 5.0, 7.0, 9.0].map(|time| lift.platform(time).y);
        assert_eq!(heights, [0.0, 2.5, 5.0, 2.5, 0.0]);
    }

    #[test]
    fn a_locked_door_admits_only_its_own_key() {
        let door = Link::new(LinkKind::Door(Some(Key::Red)), Vec3::ZERO, Vec3::X);
        assert!(!door.admits(Keys::NONE.with(Key::Blue)));
        assert!(door.admits(Keys::NONE.with(Key::Red)));
    }
}
