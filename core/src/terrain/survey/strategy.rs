//! Where to stand, and which way to look, to watch the places where ways meet.

use std::f32::consts::TAU;

use glam::{Vec3, Vec3Swizzles};
use serde::Deserialize;

use super::Skeleton;
use super::places::Places;
use crate::geometry::{Sketch, Surroundings};

/// How a [`StrategyMap`] is sampled.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct StrategySettings {
    /// Metres between posts along the skeleton; at least 0.5.
    pub spacing: f32,
    /// Degrees that one watcher covers; 0 to 180.
    pub arc: f32,
    /// Metres beyond which a junction is not worth watching.
    pub range: f32,
    /// Metres within which a junction is underfoot: in sight, but in no arc.
    pub underfoot: f32,
    /// Metres from the ground to the line of sight.
    pub eye: f32,
    /// How many of the nearest junctions a post looks for, which bounds its cost.
    pub most_junctions: usize,
}

impl Default for StrategySettings {
    fn default() -> Self {
        Self { spacing: 2.5, arc: 30.0, range: 35.0, underfoot: 2.5, eye: 1.3, most_junctions: 24 }
    }
}

/// A place to stand, judged by the junctions that it overlooks.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Post {
    /// Where it is, on the ground.
    pub pos: Vec3,
    /// The middle of the arc that holds most junctions, as a level unit vector; along the skeleton if none does.
    pub watch: Vec3,
    /// The junctions in that arc.
    pub in_arc: usize,
    /// The junctions in sight, in any direction.
    pub in_sight: usize,
    /// The share of those that is in the arc: 1 where nobody can come from a junction unwatched.
    pub goodness: f32,
}

/// Posts on the skeleton and to either side of it.
#[derive(Clone, Debug)]
pub struct StrategyMap {
    posts: Vec<Post>,
    places: Places,
}

impl StrategyMap {
    /// How far toward each wall the side posts stand, as a share of the way.
    const ASIDE: f32 = 0.65;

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
        let junction_places = Places::new(junctions.iter().copied());
        let (eye, spacing) = (Vec3::Y * settings.eye, settings.spacing.max(0.5));
        let (mut posts, mut near, mut seen) = (Vec::new(), Vec::new(), Vec::new());
        for spot in skeleton.spots(spacing) {
            let sides = spot.walls.map(|wall| spot.pos.lerp(wall, Self::ASIDE));
            let sides = sides.into_iter().filter(|_| spot.width > spacing);
            for pos in sides.chain([spot.pos]).filter_map(&ground) {
                near.clear();
                junction_places
                    .within(pos, settings.range, |index, distance| near.push((distance.to_bits(), index)));
                near.sort_unstable();
                let nearest = near.iter().take(settings.most_junctions).map(|&(_, index)| junctions[index]);
                seen.clear();
                seen.extend(nearest.filter(|&junction| world.in_sight(pos + eye, junction + eye)));
                posts.push(judge(pos, spot.direction, &seen, settings));
            }
        }
        Self { places: Places::new(posts.iter().map(|post| post.pos)), posts }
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

/// Finds the best arc, given the junctions in sight from nearest to farthest. A tie goes to the nearer.
fn judge(pos: Vec3, along: Vec3, seen: &[Vec3], settings: &StrategySettings) -> Post {
    let offsets = seen.iter().map(|junction| (junction - pos).xz());
    let bearings: Vec<_> =
        offsets.filter(|o| o.length() > settings.underfoot).map(|o| o.to_angle()).collect();
    let mut post = Post { pos, watch: along, in_arc: 0, in_sight: seen.len(), goodness: 0.0 };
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
