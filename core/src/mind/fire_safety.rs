//! Fire safety: whether a shot has a line of fire, and whether it risks friendly fire.
//!
//! Enemies and bots share these tests. A bot protects its friends; an enemy also protects each barrel or
//! grenade whose blast would reach its side. An enemy passes `barrels` only if its habits say so.

use glam::{Vec3, Vec3Swizzles};

use super::{Ballistics, Contact, Figure};
use crate::geometry::Surroundings;
use crate::level::Zone;

/// Metres that a rocket must keep from a body's middle: its radius, and a little for its movement.
const BODY_MARGIN: f32 = 1.0;
/// Metres that a shot must keep from a barrel's middle: its radius, and a little for the weapon's spread.
const BARREL_MARGIN: f32 = 0.9;
/// Metres that the shooter keeps beyond the edge of a barrel's blast.
const BLAST_MARGIN: f32 = 0.5;

/// Whether nothing solid lies between `me`'s weapon and the target's chest. The eyes are higher than the
/// weapon, so a target can be in sight without this.
pub(super) fn has_line_of_fire(me: &Figure, target: &Contact, now: f32, world: &dyn Surroundings) -> bool {
    world.in_sight(me.chest(), target.chest(now))
}

/// A shot that is about to be fired from `muzzle` at `point`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shot {
    pub ballistics: Ballistics,
    pub muzzle: Vec3,
    pub point: Vec3,
}

impl Shot {
    /// Whether its splash spares the shooter and everything `protected`, given by its feet, and it sets off
    /// none of the `barrels` that would hurt the shooter. A shot without splash minds only the barrels.
    pub fn is_safe(
        &self,
        protected: impl IntoIterator<Item = Vec3>,
        barrels: impl IntoIterator<Item = Zone>,
        world: &dyn Surroundings,
    ) -> bool {
        !barrels.into_iter().any(|barrel| self.would_backfire(&barrel))
            && self.splash_spares(protected, world)
    }

    /// A rocket may burst early, on a wall or on someone in the way.
    fn splash_spares(&self, protected: impl IntoIterator<Item = Vec3>, world: &dyn Surroundings) -> bool {
        let Self { ballistics: Ballistics { splash, .. }, muzzle, point } = *self;
        if splash <= 0.0 {
            return true;
        }
        let direction = (point - muzzle).normalize_or_zero();
        let flight = world.ray(muzzle, point).unwrap_or(muzzle.distance(point));
        let endangered = |feet: Vec3| {
            let offset = feet + Vec3::Y - muzzle;
            let in_the_way = offset.dot(direction) > 0.0
                && offset.distance(direction * offset.dot(direction).min(flight)) < BODY_MARGIN;
            in_the_way || offset.distance(direction * flight) < splash + BODY_MARGIN
        };
        flight > splash + BODY_MARGIN && !protected.into_iter().any(endangered)
    }

    /// Whether it could set off a barrel whose blast reaches the shooter.
    fn would_backfire(&self, barrel: &Zone) -> bool {
        let Self { ballistics: Ballistics { splash, .. }, muzzle, point } = *self;
        let (offset, line) = ((barrel.at - muzzle).xz(), (point - muzzle).xz().normalize_or_zero());
        let in_line = offset.dot(line) > 0.0 && offset.perp_dot(line).abs() < BARREL_MARGIN;
        barrel.at.distance(muzzle) < barrel.radius + BLAST_MARGIN
            && (in_line || barrel.at.distance(point) < splash)
    }
}
