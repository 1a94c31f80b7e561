//! Context steering: a bot in a fight scores a ring of directions, and steps along the best.
//!
//! The usual method (Fray, in Game AI Pro 2) keeps an interest map and a danger map, and masks one with the
//! other. Ours adds both into one weighted score for each direction, and leaves out only the directions
//! that a wall blocks.

use std::f32::consts::TAU;

use glam::{Vec3, Vec3Swizzles};

use super::playbook::SteeringWeights;
use super::tactics::ExposureWeights;
use super::{Hazard, Situation};
use crate::level::Zone;
use crate::mind::Memory;

const DIRECTIONS: u8 = 12;
/// Metres ahead at which a step is judged.
const STEP: f32 = 2.0;
/// A direction with less of the step free than this leads into a wall.
const LEAST_ROOM: f32 = 0.35;
/// Seconds ahead at which a foe's position is predicted, to see whether it crowds the bot.
const PREDICTION: f32 = 0.3;

/// The interests and dangers that a step is scored by.
pub(super) struct SteeringContext<'a> {
    /// The foe to circle, and the metres to keep from it.
    pub foe: Option<(Vec3, f32)>,
    /// 1 to circle one way, -1 the other.
    pub side: f32,
    /// For an aware bot, the weights of lines of fire.
    pub exposure: Option<ExposureWeights>,
    /// The zone that it should stay in.
    pub leash: Option<Zone>,
    /// The hazards that it has noticed.
    pub hazards: &'a [Option<Hazard>],
    pub memory: &'a Memory,
}

impl SteeringContext<'_> {
    /// The best direction, or `None` if walls block them all.
    pub fn best_direction(&self, situation: &Situation, weights: &SteeringWeights) -> Option<Vec3> {
        let Situation { me, place, mesh, .. } = *situation;
        // The directions turn with the foe, so that one of them is always squarely across its fire.
        let toward = self.foe.map_or(me.facing, |(foe, _)| foe - me.pos).xz().normalize_or(glam::Vec2::X);
        let turn = glam::Vec2::from_angle(TAU / f32::from(DIRECTIONS));
        let directions = std::iter::successors(Some(toward), |&direction| Some(turn.rotate(direction)));
        let scored = directions.take(DIRECTIONS.into()).filter_map(|flat| {
            let direction = Vec3::new(flat.x, 0.0, flat.y);
            let end = mesh.walk(place, place.pos + direction * STEP).end.pos;
            let room = end.xz().distance(place.pos.xz()) / STEP;
            let across = self.foe.map_or(0.0, |_| toward.perp_dot(flat) * self.side);
            let velocity = direction * situation.speed * room;
            let danger: f32 =
                self.hazards.iter().flatten().map(|hazard| hazard.danger(me.chest(), velocity)).sum();
            let score = weights.room * room + weights.strafe * across - weights.hazard * danger;
            (room >= LEAST_ROOM).then(|| (direction, score + self.score_position(end, situation, weights)))
        });
        scored.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(direction, _)| direction)
    }

    /// The part of a step's score that depends only on where it ends.
    fn score_position(&self, end: Vec3, situation: &Situation, weights: &SteeringWeights) -> f32 {
        let within = |pos: Vec3, radius: f32| (1.0 - pos.distance(end) / radius).max(0.0);
        let seen = self.memory.contacts().filter(|contact| contact.in_sight);
        let crowding: f32 = seen
            .map(|contact| within(contact.expected(situation.now + PREDICTION), weights.elbow_room))
            .sum();
        let barrels: f32 = situation.barrels.iter().map(|barrel| within(barrel.at, barrel.radius)).sum();
        let astray = self.leash.map_or(0.0, |zone| (zone.at.distance(end) - zone.radius).max(0.0));
        let closing = self.foe.map_or(0.0, |(foe, wanted)| {
            // The pull grows with the error, so that it strafes freely at about the right range.
            let error = ((foe.distance(situation.me.pos) - wanted) / (2.0 * STEP)).clamp(-1.0, 1.0);
            let pull = if error > 0.0 {
                error * self.exposure.map_or(1.0, |exposure| exposure.advance)
            } else {
                error
            };
            pull * (foe.distance(situation.me.pos) - foe.distance(end)) / STEP
        });
        let ground = self
            .exposure
            .zip(self.foe)
            .map_or(0.0, |(exposure, (foe, _))| exposure.score(end, foe, self.memory, situation));
        ground + weights.range * closing
            - weights.crowding * crowding
            - weights.barrel * barrels
            - weights.leash * astray
    }
}

impl Hazard {
    /// The danger to someone at `pos` who moves at `velocity`, by the point of closest approach: 0 for a
    /// clear miss, and 1 for a direct hit.
    pub(super) fn danger(&self, pos: Vec3, velocity: Vec3) -> f32 {
        /// The seconds ahead that count: nothing can be done about sooner, and later can wait.
        const WINDOW: (f32, f32) = (0.15, 0.9);
        let (offset, closing) = (self.pos - pos, self.velocity.with_y(0.0) - velocity);
        let nearest = -offset.dot(closing) / closing.length_squared().max(f32::EPSILON);
        let miss = (offset + closing * nearest.clamp(WINDOW.0, WINDOW.1)).length();
        (1.0 - miss / self.radius).max(0.0)
    }
}
