//! The flight of something thrown. The arc that the player is shown comes from the same code.

use glam::Vec3;

use crate::{Physics, TICK};

/// Metres that a blast or a grenade is set off the surface that it struck.
pub(super) const CLEARANCE: f32 = 0.12;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flight {
    pub pos: Vec3,
    pub velocity: Vec3,
}

impl Flight {
    /// On the parabola that reaches `target` as soon as `speed` along the straight line would.
    pub fn lobbed(pos: Vec3, target: Vec3, speed: f32, gravity: f32) -> Self {
        let seconds = (pos.distance(target) / speed).max(TICK);
        Self { pos, velocity: (target - pos) / seconds + Vec3::Y * gravity * seconds / 2.0 }
    }

    pub fn has_landed(&self) -> bool {
        self.velocity == Vec3::ZERO
    }

    /// A tick later. It drops from a wall and stays where it lands, so that its danger can be read.
    pub fn tumbled(self, gravity: f32, physics: &Physics) -> Self {
        if self.has_landed() {
            return self;
        }
        let pull = Vec3::NEG_Y * gravity * TICK;
        let (direction, reach) = ((self.velocity + pull / 2.0) * TICK).normalize_and_length();
        match physics.hit(self.pos, direction, reach) {
            None => Self { pos: self.pos + direction * reach, velocity: self.velocity + pull },
            Some(hit) => Self {
                pos: self.pos + direction * hit.distance + hit.normal * CLEARANCE,
                velocity: if hit.normal.y > 0.5 { Vec3::ZERO } else { hit.normal },
            },
        }
    }
}
