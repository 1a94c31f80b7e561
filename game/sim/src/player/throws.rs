//! The player's throw: its charges, where it is aimed, and the arc that it would take.

use breakwater_core::level::Throwable;
use glam::Vec3;

use super::{PlayerRules, obvious_target};
use crate::weapons::Flight;
use crate::{Actor, Arena, Field, TICK, Tuning};

/// Metres above or below the thrower within which the ground is looked for.
const STOREY: f32 = 3.2;
/// More ticks than any throw is in the air.
const LONGEST_FLIGHT: usize = 90;

/// The one kind of throw that the player carries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pouch {
    pub kind: Throwable,
    /// Whole ones can be thrown; the fraction is the next one, on its way back.
    pub charges: f32,
}

impl Pouch {
    pub fn full(kind: Throwable, rules: &PlayerRules) -> Self {
        Self { kind, charges: rules.throws.charges.into() }
    }

    pub fn is_ready(&self) -> bool {
        self.charges >= 1.0
    }

    /// Uses a charge, if there is one.
    pub(crate) fn take(&mut self) -> Option<Throwable> {
        self.is_ready().then(|| {
            self.charges -= 1.0;
            self.kind
        })
    }

    pub(super) fn recharge(&mut self, pace: f32, rules: &PlayerRules) {
        let gained = pace * TICK / rules.throws.of(self.kind).recharge;
        self.charges = (self.charges + gained).min(rules.throws.charges.into());
    }
}

/// The place that a throw is aimed at: `offset` from the player's feet, or with none the obvious place.
pub fn throw_target(field: &Field, offset: Option<Vec3>) -> Option<Vec3> {
    let (player, tuning) = (field.player()?, &field.stage.tuning);
    let kind = player.pouch?.kind;
    let unaimed = || {
        let foe =
            obvious_target(player, &field.actors, |_| true, &field.arena, tuning).map(|at| at - player.pos);
        let ahead = foe.map_or(player.facing, |offset| offset.with_y(0.0).normalize_or(player.facing));
        foe.filter(|_| kind == Throwable::Grenade).unwrap_or(ahead * tuning.player.throws.of(kind).unaimed)
    };
    Some(player.within_throw(player.pos + offset.unwrap_or_else(unaimed), &field.arena, tuning))
}

/// Where a throw at `target` would be after each tick, until it comes to rest.
pub fn throw_arc(field: &Field, target: Vec3) -> impl Iterator<Item = Vec3> {
    let tuning = &field.stage.tuning;
    let gravity = tuning.rules.walker.gravity;
    let launched = field.player().and_then(|player| {
        let spec = tuning.weapon(tuning.thrown_weapon(player.pouch?.kind));
        Some(Flight::lobbed(player.standing_chest(tuning), target, spec.speed, gravity))
    });
    let next =
        move |flight: &Flight| (!flight.has_landed()).then(|| flight.tumbled(gravity, &field.arena.physics));
    std::iter::successors(launched, next).take(LONGEST_FLIGHT).map(|flight| flight.pos)
}

impl Actor {
    /// The ground at `place`, or as near to it as the player can throw.
    pub(crate) fn within_throw(&self, place: Vec3, arena: &Arena, tuning: &Tuning) -> Vec3 {
        let ((nearest, farthest), offset) = (tuning.player.throws.range, (place - self.pos).with_y(0.0));
        let level = self.pos + offset.normalize_or(self.facing) * offset.length().max(nearest).min(farthest);
        arena.mesh.snap(level, STOREY).map_or(level, |ground| level.with_y(ground.pos.y))
    }
}
