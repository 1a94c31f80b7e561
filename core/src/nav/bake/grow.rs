//! Convex decomposition by region growing: seed the largest gap, grow it while it stays convex, and repeat.
//!
//! Hammond (2004, section 4.1.2) and Leszczynski (2013, section 4.3.3) grow axis-aligned rectangles in this
//! way. We grow by whole triangles between the simplified walls, so regions follow slanted walls and leave
//! no gaps.

use std::cmp::Reverse;

use glam::Vec2;

use super::contour::Contours;
use super::simplify;
use super::triangulate::{Triangulation, next, previous};
use crate::nav::NONE;

/// More sides than this would slow every step taken inside a region.
const MOST_SIDES: usize = 14;

/// A convex region, in cells.
pub(super) struct GrownRegion {
    pub corners: Vec<Vec2>,
    /// The region beyond the side that starts at each corner, or `NONE`.
    pub across: Vec<u32>,
    /// A cell at each corner.
    pub cells: Vec<u32>,
}

/// Merges the triangles into convex regions. Each starts from the largest triangle that is still free.
pub(super) fn regions(mut contours: Contours) -> Vec<GrownRegion> {
    let triangulation = triangulate_contours(&mut contours);
    let corner = |edge: u32| triangulation.start(edge);
    let mut seeds: Vec<u32> =
        (0..triangulation.starts.len() as u32).step_by(3).filter(|&e| corner(e) != NONE).collect();
    seeds.sort_by_cached_key(|&e| Reverse(triangulation.turn(corner(e), corner(e + 1), corner(e + 2))));

    let mut owners = vec![NONE; triangulation.starts.len() / 3];
    let mut borders = Vec::new();
    for seed in seeds {
        if owners[seed as usize / 3] != NONE {
            continue;
        }
        owners[seed as usize / 3] = borders.len() as u32;
        let mut border = vec![seed, seed + 1, seed + 2];
        while let Some(side) = widest_opening(&triangulation, &owners, &border) {
            let twin = triangulation.twins[border[side] as usize];
            owners[twin as usize / 3] = borders.len() as u32;
            border[side] = next(twin);
            border.insert(side + 1, previous(twin));
        }
        borders.push(border);
    }

    let across =
        |&edge: &u32| owners.get(triangulation.twins[edge as usize] as usize / 3).copied().unwrap_or(NONE);
    let grown = |border: &Vec<u32>| GrownRegion {
        corners: border.iter().map(|&edge| triangulation.point(corner(edge))).collect(),
        across: border.iter().map(across).collect(),
        cells: border.iter().map(|&edge| contours.vertices[corner(edge) as usize].cell).collect(),
    };
    borders.iter().map(grown).collect()
}

/// The longest side over which a region can take one more triangle and stay convex.
fn widest_opening(triangulation: &Triangulation, owners: &[u32], border: &[u32]) -> Option<usize> {
    let corner = |side: usize| triangulation.start(border[side % border.len()]);
    let is_open = |&side: &usize| {
        let twin = triangulation.twins[border[side] as usize];
        owners.get(twin as usize / 3) == Some(&NONE) && {
            let tip = triangulation.start(previous(twin));
            triangulation.turn(corner(side + border.len() - 1), corner(side), tip) >= 0
                && triangulation.turn(tip, corner(side + 1), corner(side + 2)) >= 0
        }
    };
    let length = |side: usize| {
        triangulation.point(corner(side)).distance_squared(triangulation.point(corner(side + 1)))
    };
    let widest = (0..border.len()).filter(is_open).max_by(|&a, &b| length(a).total_cmp(&length(b)));
    widest.filter(|_| border.len() < MOST_SIDES)
}

/// Turns the grid's stair-stepped contours into straight walls, with a Delaunay triangulation between them.
fn triangulate_contours(contours: &mut Contours) -> Triangulation {
    let vertices = &contours.vertices;
    let triangles = std::mem::take(&mut contours.triangles);
    let mut triangulation =
        Triangulation::new(vertices.iter().map(|vertex| vertex.corner.as_vec2()), &contours.loops, triangles);
    let exact: Vec<Vec2> = vertices.iter().map(|vertex| vertex.exact).collect();
    let mut corners = Vec::new();
    let mut needless = vec![true; vertices.len()];
    for vertices in &contours.loops {
        for (index, place) in simplify::corners(&exact[vertices.clone()]) {
            needless[vertices.start + index] = false;
            corners.push(((vertices.start + index) as u32, place));
        }
    }

    // Remove every second vertex, then every second of the rest, so that none collects many triangles.
    let rounds = (0..usize::BITS).map(|round| 1 << round).take_while(|&first| first < vertices.len());
    let in_order = rounds.flat_map(|first| (first..vertices.len()).step_by(2 * first)).chain([0]);
    let mut needless: Vec<u32> =
        in_order.filter(|&vertex| needless.get(vertex) == Some(&true)).map(|vertex| vertex as u32).collect();
    for most in [6, 6, 12, 12, 48] {
        needless.retain(|&vertex| !triangulation.remove(vertex, most));
    }
    triangulation.compact();
    // In a narrow place one change may have to wait for another.
    for _ in 0..4 {
        triangulation.make_delaunay();
        corners.retain(|&(vertex, place)| !triangulation.shift(vertex, place));
        for vertex in corners.iter().map(|(vertex, _)| vertex).chain(&needless) {
            triangulation.shift(*vertex, exact[*vertex as usize]);
        }
        needless.retain(|&vertex| !triangulation.remove(vertex, usize::MAX));
    }
    triangulation.make_delaunay();
    triangulation
}
