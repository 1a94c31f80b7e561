//! The strategy map: vantage points, scored by how many junctions of the skeleton they overlook.
//!
//! It follows Perkins et al. (2008, section 6.2): `watch` and `goodness` are their best angle and position
//! goodness. We add `depth`, the range at which an enemy is likely to appear, and look only for the nearest
//! junctions.

use std::f32::consts::TAU;

use glam::{Vec3, Vec3Swizzles};
use serde::Deserialize;

use super::Skeleton;
use super::point_index::PointIndex;
use crate::geometry::{Sketch, Surroundings};

/// Metres that a post by a wall stands off it.
const WALL_GAP: f32 = 0.3;
/// How many nearby posts are tested for line of sight, to find a post's depth.
const DEPTH_SAMPLES: usize = 48;
/// How many of the farthest visible posts are ignored, since they may show only through a narrow gap.
const OUTLIERS: usize = 1;

/// How a [`StrategyMap`] is sampled.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct StrategySettings {
    /// Metres between posts; at least 0.5.
    pub spacing: f32,
    /// A level with room for more posts than this has them spread wider, which bounds the time.
    pub most_posts: usize,
    /// Degrees that one watcher covers; 0 to 180.
    pub arc: f32,
    /// Metres beyond which a junction is not worth watching.
    pub range: f32,
    /// Metres beyond which nobody is seen.
    pub sight: f32,
    /// A junction nearer than this many metres counts as in sight, but in no arc.
    pub underfoot: f32,
    /// Metres from the ground to the line of sight.
    pub eye: f32,
    /// How many of the nearest junctions a post looks for, which bounds its cost.
    pub most_junctions: usize,
}

impl Default for StrategySettings {
    fn default() -> Self {
        Self {
            spacing: 2.5,
            most_posts: 2500,
            arc: 30.0,
            range: 35.0,
            sight: 22.0,
            underfoot: 2.5,
            eye: 1.3,
            most_junctions: 24,
        }
    }
}

/// A vantage point: a place to stand, scored by the junctions that it overlooks.
#[doc(alias("vantage point", "camping spot"))]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Post {
    /// Where it is, on the ground.
    pub pos: Vec3,
    /// The way to look, as a horizontal unit vector: the middle of the arc that holds most junctions, or
    /// along the skeleton if none does.
    pub watch: Vec3,
    /// The junctions in that arc.
    pub in_arc: usize,
    /// The junctions in sight, in any direction.
    pub in_sight: usize,
    /// The share of those that is in the arc: 1 where nobody can come from a junction unwatched.
    pub goodness: f32,
    /// Metres at which someone is likely to come into view: most of the ground in sight is nearer.
    pub depth: f32,
}

/// Vantage points on the skeleton and to either side of it.
#[derive(Clone, Debug)]
pub struct StrategyMap {
    posts: Vec<Post>,
    places: PointIndex,
}

impl StrategyMap {
    /// Judges the posts. `ground` gives the place to stand at or near a point, or `None` where nobody goes;
    /// junctions there are not worth watching either.
    pub fn new(
        skeleton: &Skeleton,
        world: &impl Surroundings,
        ground: impl Fn(Vec3) -> Option<Vec3>,
        settings: &StrategySettings,
    ) -> Self {
        let junctions: Vec<_> =
            skeleton.junctions().iter().filter_map(|junction| ground(junction.pos)).collect();
        let junction_places = PointIndex::new(junctions.iter().copied());
        let (stands, places) = stands(skeleton, ground, settings);
        let eye = Vec3::Y * settings.eye;
        let (mut near, mut seen) = (Vec::new(), Vec::new());
        let post = |&(pos, along): &(Vec3, Vec3)| {
            let is_seen = |place: &Vec3| world.in_sight(pos + eye, *place + eye);
            junction_places.sorted(pos, settings.range, &mut near);
            seen.clear();
            seen.extend(
                near.iter().take(settings.most_junctions).map(|&(_, i)| junctions[i]).filter(is_seen),
            );
            places.sorted(pos, settings.sight, &mut near);
            // From the outside in, so that a post in the open needs only a few rays.
            let samples = near.iter().rev().step_by(near.len().div_ceil(DEPTH_SAMPLES).max(1));
            let far = samples.filter(|&&(_, i)| is_seen(&stands[i].0)).nth(OUTLIERS);
            Post {
                depth: far.map_or(settings.spacing, |&(metres, _)| metres),
                ..best_arc(pos, along, &seen, settings)
            }
        };
        Self { posts: stands.iter().map(post).collect(), places }
    }

    /// Every post.
    pub fn posts(&self) -> &[Post] {
        &self.posts
    }

    /// The post nearest to `pos` in a straight line, within `reach` metres. O(log n), and allocates nothing.
    pub fn at(&self, pos: Vec3, reach: f32) -> Option<&Post> {
        self.places.nearest(pos, reach).map(|index| &self.posts[index])
    }

    /// Draws each post's line of watch: longer for more junctions, and from red to green by goodness.
    pub fn sketch(&self, sketch: &mut dyn Sketch) {
        for post in self.posts.iter().filter(|post| post.in_arc > 0) {
            let ink = [1.0 - post.goodness, post.goodness * 0.8, 0.1];
            let across = Vec3::Y.cross(post.watch) * 0.2;
            sketch.line(post.pos - across, post.pos + across, ink);
            sketch.line(post.pos, post.pos + post.watch * (0.4 + 0.3 * post.in_arc as f32), ink);
        }
    }
}

/// Places along the skeleton and its spokes to the walls, each with the skeleton's direction.
fn stands(
    skeleton: &Skeleton,
    ground: impl Fn(Vec3) -> Option<Vec3>,
    settings: &StrategySettings,
) -> (Vec<(Vec3, Vec3)>, PointIndex) {
    let least = settings.spacing.max(0.5);
    let area: f32 = skeleton.spots(least).map(|spot| spot.width * least).sum();
    let spacing = least.max((area / settings.most_posts.max(1) as f32).sqrt());
    let (mut stands, mut places) = (Vec::new(), PointIndex::default());
    for spot in skeleton.spots(spacing) {
        let spokes = spot.walls.into_iter().flat_map(|wall| {
            let count = (wall.distance(spot.pos) / spacing).ceil() as usize;
            (0..count).map(move |i| wall.move_towards(spot.pos, WALL_GAP + i as f32 * spacing))
        });
        for pos in [spot.pos].into_iter().chain(spokes).filter_map(&ground) {
            // Spokes come together near a corner, so leave out a place that is too near another.
            if places.nearest(pos, spacing * 2.0 / 3.0).is_none() {
                places.push(pos);
                stands.push((pos, spot.direction));
            }
        }
    }
    (stands, places)
}

/// Finds the best arc, given the junctions in sight from nearest to farthest. A tie goes to the nearer.
fn best_arc(pos: Vec3, along: Vec3, seen: &[Vec3], settings: &StrategySettings) -> Post {
    let offsets = seen.iter().map(|junction| (junction - pos).xz());
    let bearings: Vec<_> =
        offsets.filter(|o| o.length() > settings.underfoot).map(|o| o.to_angle()).collect();
    let mut post = Post { pos, watch: along, in_arc: 0, in_sight: seen.len(), goodness: 0.0, depth: 0.0 };
    // Some best arc always has a junction on its first edge.
    for edge in &bearings {
        let turns = bearings.iter().map(|bearing| (bearing - edge).rem_euclid(TAU));
        let inside = turns.filter(|&turn| turn <= settings.arc.to_radians());
        let (in_arc, spread) =
            inside.fold((0, 0.0_f32), |(count, widest), turn| (count + 1, widest.max(turn)));
        if in_arc > post.in_arc {
            let (sin, cos) = (edge + spread / 2.0).sin_cos();
            let goodness = in_arc as f32 / seen.len() as f32;
            post = Post { watch: Vec3::new(cos, 0.0, sin), in_arc, goodness, ..post };
        }
    }
    post
}
