//! What an aware bot does in place of roaming: it holds the posts that overlook where ways meet.

use std::f32::consts::TAU;

use glam::{Quat, Vec3};
use rand::{Rng, RngExt};
use serde::Deserialize;

use super::purpose::{GIVE_UP, Purpose};
use super::{Bot, Situation, THERE};
use crate::mind::Contact;
use crate::terrain::survey::{Post, StrategyMap};

/// How posts are chosen and held. Metres and seconds.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Watch {
    /// How many posts are compared.
    choices: u8,
    /// How far from the place of interest they lie.
    radius: f32,
    /// How far on that place is when no foe is known.
    advance: f32,
    /// For how long a post is held, by the least and the most patient.
    hold: (f32, f32),
    /// A foe that is heard or lost from sight this near is awaited on the spot, for this long.
    ambush: (f32, f32),
    /// How near to a foe it goes for a post.
    standoff: f32,
    /// Degrees from its way that it looks aside, to watch junctions as it passes.
    glance: f32,
    /// The least room that it leaves a friend, and the most that is still company.
    spacing: (f32, f32),
    weights: Weights,
}

/// What each thing counts for in a post.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Weights {
    goodness: f32,
    /// Watching many junctions.
    traffic: f32,
    company: f32,
    /// Seeing the place where a foe was.
    overlook: f32,
    /// Having items close by.
    supplies: f32,
    /// Against, for each metre of the way there.
    walk: f32,
}

/// A place to stand and a point to watch from it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Vigil {
    pub pos: Vec3,
    pub watch: Vec3,
    /// When to move on.
    until: f32,
    pub has_arrived: bool,
    /// Whether it was taken up on news of a foe.
    is_alerted: bool,
}

impl Vigil {
    /// Whether it is time to turn to what is to be watched.
    pub fn is_near(&self, pos: Vec3) -> bool {
        self.has_arrived || self.pos.distance(pos) < 3.0 * THERE
    }
}

/// Metres to the point that stands for a direction.
const DISTANT: f32 = 12.0;

impl Bot {
    /// A vigil on the spot, for a foe who is near but out of sight: standing, it is silent and steady.
    pub(super) fn ambush(&self, situation: &Situation, rules: &Watch) -> Option<Vigil> {
        let Situation { me, now, .. } = *situation;
        let sign = self.gaze.latest(me.pos)?;
        let until = sign.time + rules.ambush.1;
        let vigil = Vigil { pos: me.pos, watch: sign.chest(now), until, has_arrived: true, is_alerted: true };
        (sign.pos.distance(me.pos) < rules.ambush.0 && now < until).then_some(vigil)
    }

    /// The vigil to keep, unless there is no post about.
    pub(super) fn keep_watch(
        &self,
        situation: &Situation,
        map: &StrategyMap,
        rules: &Watch,
        rng: &mut impl Rng,
    ) -> Option<Vigil> {
        let Situation { me, now, mesh, .. } = *situation;
        let sign = self.gaze.latest(me.pos).copied();
        if let Purpose::Watch(mut vigil) = self.purpose
            && now < vigil.until
            && (vigil.is_alerted || sign.is_none())
        {
            // It stops short of a friend who got there first.
            let is_taken = || situation.friends.iter().any(|friend| friend.distance(vigil.pos) < THERE);
            let gap = vigil.pos.distance(me.pos);
            if !vigil.has_arrived && (gap < THERE || gap < rules.spacing.0 && is_taken()) {
                let seconds = self.personality.patience.between(rules.hold.0, rules.hold.1);
                (vigil.has_arrived, vigil.until) = (true, now + seconds);
            }
            return Some(vigil);
        }
        let foe = sign.map(|sign| sign.chest(now));
        let centre = match sign {
            Some(Contact { pos, .. }) => {
                me.pos.move_towards(pos, rules.advance.min(me.pos.distance(pos) - rules.standoff))
            }
            None => me.pos.move_towards(mesh.random_point(rng).pos, rules.advance),
        };
        let posts = posts_about(map, centre, rules.radius, rules.choices, rng);
        let judged = posts.filter_map(|post| Some((post, rules.judge(post, foe, situation)?)));
        let (post, _) = judged.max_by(|a, b| a.1.total_cmp(&b.1))?;
        let eyes = post.pos + (me.eyes() - me.pos);
        let watch =
            foe.filter(|&foe| situation.world.in_sight(eyes, foe)).unwrap_or(eyes + post.watch * DISTANT);
        Some(Vigil {
            pos: post.pos,
            watch,
            until: now + GIVE_UP,
            has_arrived: false,
            is_alerted: foe.is_some(),
        })
    }
}

impl Watch {
    /// How good a post is; `None` if it is a friend's, its own, or out of reach.
    fn judge(&self, post: &Post, foe: Option<Vec3>, situation: &Situation) -> Option<f32> {
        let Situation { me, place, mesh, keys, friends, world, .. } = *situation;
        let gaps = friends.iter().map(|friend| friend.distance(post.pos));
        let walk = post.pos.distance(me.pos);
        if gaps.clone().chain([walk]).any(|gap| gap < self.spacing.0) {
            return None;
        }
        mesh.snap(post.pos, THERE)
            .filter(|&there| mesh.reachable(place, there, keys) && mesh.in_main_part(there))?;
        let several = |count: usize| 1.0 - 1.0 / (1.0 + count as f32);
        let overlooks = foe.is_some_and(|foe| world.in_sight(post.pos + (me.eyes() - me.pos), foe));
        let faces = foe.map_or(0.0, |foe| post.watch.dot((foe - post.pos).normalize_or_zero()));
        let supplies =
            situation.supplies.iter().filter(|supply| supply.pos.distance(post.pos) < self.spacing.1);
        let weights = &self.weights;
        Some(
            weights.goodness * post.goodness
                + weights.traffic * several(post.in_arc)
                + weights.company * several(gaps.filter(|&gap| gap < self.spacing.1).count())
                + weights.overlook * if overlooks { 1.0 } else { faces }
                + weights.supplies * several(supplies.count())
                - weights.walk * walk,
        )
    }

    /// The point to look at in passing: the junctions that are best seen from here, if they lie ahead.
    pub fn glance(&self, situation: &Situation, map: &StrategyMap) -> Option<Vec3> {
        let (me, way) = (situation.me, situation.me.velocity.with_y(0.0).try_normalize()?);
        let post = map.at(me.pos, self.spacing.0).filter(|post| post.in_arc > 0)?;
        (post.watch.dot(way) > self.glance.to_radians().cos()).then(|| me.chest() + post.watch * DISTANT)
    }
}

/// The posts nearest to `count` random places within `radius` of `centre`.
fn posts_about<'a>(
    map: &'a StrategyMap,
    centre: Vec3,
    radius: f32,
    count: u8,
    rng: &mut impl Rng,
) -> impl Iterator<Item = &'a Post> {
    (0..count).filter_map(move |_| {
        let offset = Quat::from_rotation_y(rng.random_range(0.0..TAU)) * Vec3::X * rng.random::<f32>().sqrt();
        map.at(centre + offset * radius, radius)
    })
}
