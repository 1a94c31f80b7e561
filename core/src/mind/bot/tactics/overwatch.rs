//! Overwatch, or camping: in place of roaming, an aware bot holds a post from which it can watch junctions.
//!
//! It comes from the robots of Perkins et al., section 6.2, which stop where the strategy map is good and
//! face its best direction. Ours samples posts round a weapon spawn or on the way to a foe, walks to the
//! best, and leaves after a while.

use std::f32::consts::TAU;

use glam::{Quat, Vec3};
use rand::{Rng, RngExt};
use serde::Deserialize;

use crate::mind::bot::goal::{BotGoal, GIVE_UP_AFTER};
use crate::mind::bot::{ARRIVAL_RADIUS, Bot, Situation};
use crate::terrain::survey::{Post, StrategyMap};

/// Metres from a post to the point that it aims at, along the direction to watch.
const DISTANT: f32 = 12.0;

/// How posts are chosen and held. Metres and seconds.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Watch", deny_unknown_fields)]
pub(in crate::mind::bot) struct OverwatchRules {
    /// How many posts are compared.
    choices: u8,
    /// How far they may lie from the place that is to be guarded.
    radius: f32,
    /// With no weapon spawn to guard: how far that place is from the bot, toward a foe or a random point.
    stage: f32,
    /// For how long a post is held, by the least and the most patient.
    hold: (f32, f32),
    /// The most degrees that it turns from its direction of travel, to watch junctions as it passes.
    glance: f32,
    /// The least distance from a friend. Also the farthest that a post may be, to describe the bot's own
    /// position.
    spacing: f32,
    weights: PostWeights,
}

/// The weight of each term in a post's score.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename = "Weights", deny_unknown_fields)]
struct PostWeights {
    /// For the post's own [`Post::goodness`].
    goodness: f32,
    /// For seeing many junctions.
    traffic: f32,
    /// For seeing the place that is to be guarded.
    overlook: f32,
    /// A penalty for each metre of [`Post::depth`]. With short sight lines it hears a foe before the foe
    /// sees it.
    depth: f32,
    /// A penalty for each metre from the bot.
    walk: f32,
}

/// A place to stand and a point to watch from it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::mind::bot) struct Overwatch {
    pub pos: Vec3,
    pub watch: Vec3,
    /// The weapon spawn that it guards.
    pub site: Option<Vec3>,
    /// When to move on.
    until: f32,
    pub has_arrived: bool,
}

impl Overwatch {
    /// Whether it is time to turn to what is to be watched.
    pub fn is_near(&self, pos: Vec3) -> bool {
        self.has_arrived || self.pos.distance(pos) < 3.0 * ARRIVAL_RADIUS
    }
}

impl Bot {
    /// Keeps the current overwatch, or chooses one near `site`, or else on the way to the latest sign of a
    /// foe. `None` if no post there is free and reachable.
    pub(super) fn choose_overwatch(
        &self,
        situation: &Situation,
        map: &StrategyMap,
        site: Option<Vec3>,
        rules: &OverwatchRules,
        rng: &mut impl Rng,
    ) -> Option<Overwatch> {
        let Situation { me, now, mesh, friends, .. } = *situation;
        if let BotGoal::Overwatch(mut overwatch) = self.goal
            && now < overwatch.until
            && overwatch.site == site
        {
            // It stops short of a friend who got there first.
            let is_taken = || friends.iter().any(|friend| friend.distance(overwatch.pos) < ARRIVAL_RADIUS);
            let gap = overwatch.pos.distance(me.pos);
            if !overwatch.has_arrived && (gap < ARRIVAL_RADIUS || gap < rules.spacing && is_taken()) {
                let seconds = self.personality.patience.between(rules.hold.0, rules.hold.1);
                (overwatch.has_arrived, overwatch.until) = (true, now + seconds);
            }
            return Some(overwatch);
        }
        let centre = site.unwrap_or_else(|| {
            let sign = self.targeting.latest(me.pos).map(|sign| sign.pos);
            me.pos.move_towards(sign.unwrap_or_else(|| mesh.random_point(rng).pos), rules.stage)
        });
        let scored = (0..rules.choices).filter_map(|_| {
            let bearing = Quat::from_rotation_y(rng.random_range(0.0..TAU)) * Vec3::X;
            let post = map.at(centre + bearing * rules.radius * rng.random::<f32>().sqrt(), rules.radius)?;
            Some((post, rules.score(post, centre, situation)?))
        });
        let (post, _) = scored.max_by(|a, b| a.1.total_cmp(&b.1))?;
        let watch = post.pos + (me.eyes() - me.pos) + post.watch * DISTANT;
        Some(Overwatch { pos: post.pos, watch, site, until: now + GIVE_UP_AFTER, has_arrived: false })
    }
}

impl OverwatchRules {
    /// How good a post is for holding `place`; `None` if it is a friend's, or out of reach.
    fn score(&self, post: &Post, place: Vec3, situation: &Situation) -> Option<f32> {
        let Situation { me, friends, world, .. } = *situation;
        let is_free = friends.iter().all(|friend| friend.distance(post.pos) >= self.spacing);
        (is_free && situation.has_round_trip(post.pos)).then(|| {
            let (weights, eye) = (&self.weights, me.eyes() - me.pos);
            weights.goodness * post.goodness
                + weights.traffic * (1.0 - 1.0 / (1.0 + post.in_arc as f32))
                + weights.overlook * f32::from(world.in_sight(post.pos + eye, place + eye))
                - weights.depth * post.depth
                - weights.walk * post.pos.distance(me.pos)
        })
    }

    /// The strategy map's entry for the bot's own position.
    pub fn nearest_post<'a>(&self, situation: &Situation<'a>) -> Option<&'a Post> {
        situation.strategy?.at(situation.me.pos, self.spacing)
    }

    /// The point to look at in passing: the junctions that are best seen from `post`, if they lie ahead.
    pub fn glance(&self, situation: &Situation, post: &Post) -> Option<Vec3> {
        let (me, way) = (situation.me, situation.me.velocity.with_y(0.0).try_normalize()?);
        let is_ahead = post.in_arc > 0 && post.watch.dot(way) > self.glance.to_radians().cos();
        is_ahead.then(|| me.chest() + post.watch * DISTANT)
    }
}
