//! Grows convex regions from seeds until the ground is covered.

use std::cmp::Reverse;

use glam::Vec2;

use super::outline::Outline;
use super::tiling::{Tiling, next, previous};
use super::walls;
use crate::nav::NONE;

/// More sides than this would slow every step taken inside a region.
const MOST_SIDES: usize = 14;

/// A convex region, in cells.
pub(super) struct Grown {
    pub corners: Vec<Vec2>,
    /// The region beyond the side that starts at each corner, or `NONE`.
    pub across: Vec<u32>,
    /// A cell at each corner.
    pub cells: Vec<u32>,
}

/// Seeds the largest gap that is left, and grows it as far as it stays convex, until there is no gap.
pub(super) fn regions(mut outline: Outline) -> Vec<Grown> {
    let tiling = tile(&mut outline);
    let corner = |edge: u32| tiling.start(edge);
    let mut seeds: Vec<u32> =
        (0..tiling.starts.len() as u32).step_by(3).filter(|&e| corner(e) != NONE).collect();
    seeds.sort_by_cached_key(|&e| Reverse(tiling.turn(corner(e), corner(e + 1), corner(e + 2))));

    let mut owners = vec![NONE; tiling.starts.len() / 3];
    let mut borders = Vec::new();
    for seed in seeds {
        if owners[seed as usize / 3] != NONE {
            continue;
        }
        owners[seed as usize / 3] = borders.len() as u32;
        let mut border = vec![seed, seed + 1, seed + 2];
        while let Some(side) = widest_opening(&tiling, &owners, &border) {
            let twin = tiling.twins[border[side] as usize];
            owners[twin as usize / 3] = borders.len() as u32;
            border[side] = next(twin);
            border.insert(side + 1, previous(twin));
        }
        borders.push(border);
    }

    let across = |&edge: &u32| owners.get(tiling.twins[edge as usize] as usize / 3).copied().unwrap_or(NONE);
    let grown = |border: &Vec<u32>| Grown {
        corners: border.iter().map(|&edge| tiling.point(corner(edge))).collect(),
        across: border.iter().map(across).collect(),
        cells: border.iter().map(|&edge| outline.posts[corner(edge) as usize].cell).collect(),
    };
    borders.iter().map(grown).collect()
}

/// The longest side over which a region can take one more triangle and stay convex.
fn widest_opening(tiling: &Tiling, owners: &[u32], border: &[u32]) -> Option<usize> {
    let corner = |side: usize| tiling.start(border[side % border.len()]);
    let is_open = |&side: &usize| {
        let twin = tiling.twins[border[side] as usize];
        owners.get(twin as usize / 3) == Some(&NONE) && {
            let tip = tiling.start(previous(twin));
            tiling.turn(corner(side + border.len() - 1), corner(side), tip) >= 0
                && tiling.turn(tip, corner(side + 1), corner(side + 2)) >= 0
        }
    };
    let length = |side: usize| tiling.point(corner(side)).distance_squared(tiling.point(corner(side + 1)));
    let widest = (0..border.len()).filter(is_open).max_by(|&a, &b| length(a).total_cmp(&length(b)));
    widest.filter(|_| border.len() < MOST_SIDES)
}

/// Turns the staircase of the grid into straight walls with fat triangles between them.
fn tile(outline: &mut Outline) -> Tiling {
    let posts = &outline.posts;
    let triangles = std::mem::take(&mut outline.triangles);
    let mut tiling = Tiling::new(posts.iter().map(|post| post.corner.as_vec2()), triangles);
    let exact: Vec<Vec2> = posts.iter().map(|post| post.exact).collect();
    let mut corners = Vec::new();
    let mut needless = vec![true; posts.len()];
    for posts in &outline.loops {
        for (index, place) in walls::corners(&exact[posts.clone()]) {
            needless[posts.start + index] = false;
            corners.push(((posts.start + index) as u32, place));
        }
    }

    // Every second post first, then every second of the rest: no post gathers a great many triangles.
    let mut needless: Vec<u32> = (0..posts.len() as u32).filter(|&post| needless[post as usize]).collect();
    needless.sort_by_key(|post| post.trailing_zeros());
    for most in [6, 6, 12, 12, 48] {
        needless.retain(|&post| !tiling.remove(post, most));
    }
    // In a narrow place one change may have to wait for another.
    for _ in 0..4 {
        tiling.fatten();
        corners.retain(|&(post, place)| !tiling.shift(post, place));
        for post in corners.iter().map(|(post, _)| post).chain(&needless) {
            tiling.shift(*post, exact[*post as usize]);
        }
        needless.retain(|&post| !tiling.remove(post, usize::MAX));
    }
    tiling.fatten();
    tiling
}
