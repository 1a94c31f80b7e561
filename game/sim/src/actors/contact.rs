//! Contacts that the crowd does not settle: the player with characters, and barrels with both.

use breakwater_core::crowd::Crowd;
use glam::{Vec3, Vec3Swizzles};

use super::Culprit;
use crate::{Actor, Actors, Arena, Context, Event, TICK, Team};

/// Metres from a body within which a moving one presses on it.
const PRESSING: f32 = 0.15;
/// Metres between two bodies beyond which they cannot meet in a tick.
const NEAR: f32 = 1.0;
/// Bodies whose feet differ by more metres than this pass over each other.
const SAME_FLOOR: f32 = 1.3;
/// Metres by which a step may end inside a body, as when a wall has turned it.
const LEEWAY: f32 = 0.03;
/// Metres a second below which a barrel is at rest.
const AT_REST: f32 = 0.1;

/// A moving body: the player's, or a barrel.
#[derive(Clone, Copy)]
pub(crate) struct Mover {
    pub pos: Vec3,
    pub radius: f32,
    /// Its index among the actors, if it is one.
    pub actor: Option<usize>,
}

impl Mover {
    /// The level direction to a living character on its floor, and the metres between their bodies.
    fn gap_to(&self, index: usize, other: &Actor, crowd: &Crowd) -> Option<(Vec3, f32)> {
        // `other.pos` may be a tick behind the crowd, but is much cheaper to read.
        if other.pos.xz().distance_squared(self.pos.xz()) > (self.radius + other.radius + 2.0 * NEAR).powi(2)
        {
            return None;
        }
        let offset = other.agent().map_or(other.pos, |agent| crowd.position(agent)) - self.pos;
        let is_near = offset.xz().length_squared() < (self.radius + other.radius + NEAR).powi(2);
        (is_near && offset.y.abs() < SAME_FLOOR && other.alive() && self.actor != Some(index)).then(|| {
            let (toward, distance) = offset.with_y(0.0).normalize_and_length();
            (toward, distance - self.radius - other.radius)
        })
    }
}

impl Actors {
    /// What is left of `velocity` when it slides along the characters that it would enter in a tick.
    pub(super) fn slide_past(&self, mover: Mover, velocity: Vec3) -> Vec3 {
        self.gaps(mover).fold(velocity, |velocity, (toward, gap)| {
            velocity - toward * (velocity.dot(toward) - gap.max(0.0) / TICK).max(0.0)
        })
    }

    /// The share of `velocity`, from 0 to 1, at which a body enters no character in a tick.
    pub(crate) fn free_share(&self, mover: Mover, velocity: Vec3) -> f32 {
        let share = |(toward, gap): (Vec3, f32)| {
            let inward = velocity.dot(toward) * TICK;
            if inward > gap.max(0.0) { gap.max(0.0) / inward } else { 1.0 }
        };
        self.gaps(mover).map(share).fold(1.0, f32::min)
    }

    /// Whether a move to `to` would take a body into somebody, or farther in.
    pub(super) fn enters_anybody(&self, mover: Mover, to: Vec3) -> bool {
        let moved = Mover { pos: to, ..mover };
        self.iter().enumerate().any(|(index, other)| {
            let gaps = [mover, moved].map(|it| it.gap_to(index, other, &self.crowd).map(|(_, gap)| gap));
            matches!(gaps, [Some(before), Some(after)] if after < -LEEWAY && after < before - 1e-4)
        })
    }

    /// Has the walkers that `velocity` leads into make room. Opponents of `team` do so grudgingly, so that a
    /// ring of machines slows the player but cannot pin them.
    pub(crate) fn press_on_walkers(
        &mut self,
        mover: Mover,
        velocity: Vec3,
        team: Option<Team>,
        cx: &Context,
    ) {
        for (index, other) in self.list.iter().enumerate() {
            let Some((toward, gap)) = mover.gap_to(index, other, &self.crowd) else { continue };
            let speed = velocity.dot(toward);
            if let Some(agent) = other.agent().filter(|_| gap < PRESSING && speed > AT_REST) {
                let grudges = team.is_some_and(|team| other.opposes(team));
                let share = if grudges { cx.tuning.squads.pushing.opponents } else { 1.0 };
                self.crowd.nudge(agent, toward * speed * share);
            }
        }
    }

    /// A walker with no way round a barrel pushes it. A machine in a fight batters one that will not move, so
    /// that nobody is safe for good behind it.
    pub(super) fn push_barrel(&self, index: usize, arena: &mut Arena, cx: &mut Context) {
        let actor = &self.list[index];
        let Some((number, way)) = actor.agent().and_then(|agent| self.crowd.pressed_obstacle(agent)) else {
            return;
        };
        let (Some(&barrel), rules) = (arena.barrels.get(number), &cx.tuning.rules.barrel) else { return };
        arena.barrels.push(barrel.collider, way * rules.push_speed, &mut arena.physics);
        if barrel.velocity.length() < AT_REST {
            arena.barrels.jolt(number, &mut arena.physics);
        }
        if actor.team == Team::MACHINES && actor.thoughts.aware && barrel.velocity.xz().length() < AT_REST {
            let damage = cx.tuning.squads.pushing.battering * TICK;
            arena.barrels.damage(number, damage, Some(Culprit { id: actor.id, team: actor.team }), 0.0);
            let warn_at = rules.health * 0.75;
            if barrel.health >= warn_at && barrel.health - damage < warn_at {
                cx.events.push(Event::Announced { who: actor.id, words: "Breaking through the barrel!" });
            }
        }
    }

    fn gaps(&self, mover: Mover) -> impl Iterator<Item = (Vec3, f32)> {
        self.iter().enumerate().filter_map(move |(index, other)| mover.gap_to(index, other, &self.crowd))
    }
}
