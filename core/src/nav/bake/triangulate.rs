//! A constrained Delaunay triangulation of the walkable ground, kept as half-edges. All its corners lie on
//! the contours.
//!
//! Every change looks only at one corner's own triangles, in exact arithmetic. So it stays valid where one
//! floor lies over another, which a planar library such as `spade` does not allow.

use std::ops::Range;

use glam::{I64Vec2, Vec2};

use crate::nav::NONE;

/// Fixed-point units in a cell.
const UNIT: f32 = 256.0;

/// Triangle `t` owns the edges `3t`, `3t + 1` and `3t + 2`, and lies on their left.
pub(super) struct Triangulation {
    points: Vec<I64Vec2>,
    /// The corner at which each edge starts; `NONE` in a triangle that is gone.
    pub starts: Vec<u32>,
    /// The same edge in the neighbouring triangle; `NONE` on the outline.
    pub twins: Vec<u32>,
    /// For each corner, the edge of the outline that starts there.
    outline: Vec<u32>,
    /// Scratch: the polygon round a corner that is being removed. Each entry is a corner, with the twin of
    /// the edge that starts there.
    rim: Vec<(u32, u32)>,
    /// Scratch: the triangles of that corner.
    freed: Vec<u32>,
}

pub(super) fn next(edge: u32) -> u32 {
    if edge % 3 == 2 { edge - 2 } else { edge + 1 }
}

pub(super) fn previous(edge: u32) -> u32 {
    if edge.is_multiple_of(3) { edge + 2 } else { edge - 1 }
}

fn fixed(point: Vec2) -> I64Vec2 {
    (point * UNIT + 0.5).as_i64vec2()
}

/// For each edge, the one that joins the same two corners the other way, or `NONE`.
fn find_twins(starts: &[u32], loops: &[Range<usize>]) -> Vec<u32> {
    let successors: Vec<usize> =
        loops.iter().flat_map(|run| run.clone().skip(1).chain([run.start])).collect();
    let corners = successors.len();
    let mut twins = vec![NONE; starts.len()];
    // For each corner, a linked list of the edges that end there and have no twin yet.
    let (mut newest, mut older) = (vec![NONE; corners], vec![NONE; starts.len()]);
    for (edge, &start) in (0..).zip(starts) {
        let end = starts[next(edge) as usize];
        // The two sides of a slit in the ground join the same corners, but both are on the outline.
        if end as usize == successors[start as usize] {
            continue;
        }
        let (mut newer, mut other) = (NONE, newest[start as usize]);
        while other != NONE && starts[other as usize] != end {
            (newer, other) = (other, older[other as usize]);
        }
        if other == NONE {
            older[edge as usize] = std::mem::replace(&mut newest[end as usize], edge);
        } else {
            let rest = older[other as usize];
            *older.get_mut(newer as usize).unwrap_or(&mut newest[start as usize]) = rest;
            (twins[edge as usize], twins[other as usize]) = (other, edge);
        }
    }
    twins
}

impl Triangulation {
    /// `loops` are the runs of `points` that make the outline.
    pub fn new(points: impl Iterator<Item = Vec2>, loops: &[Range<usize>], triangles: Vec<[u32; 3]>) -> Self {
        let points: Vec<_> = points.map(fixed).collect();
        let starts = triangles.into_flattened();
        let (twins, mut outline) = (find_twins(&starts, loops), vec![NONE; points.len()]);
        for (edge, (&start, &twin)) in (0..).zip(starts.iter().zip(&twins)) {
            if twin == NONE {
                outline[start as usize] = edge;
            }
        }
        Self { points, starts, twins, outline, rim: Vec::new(), freed: Vec::new() }
    }

    /// Renumbers the triangles, leaving out those that are gone.
    pub fn compact(&mut self) {
        let kept = (0..self.starts.len()).filter(|&edge| self.starts[edge] != NONE);
        let mut numbers = vec![NONE; self.starts.len()];
        (0..).zip(kept).for_each(|(number, edge)| numbers[edge] = number);
        let mut is_kept = self.starts.iter().map(|&start| start != NONE);
        self.twins.retain(|_| is_kept.next() == Some(true));
        self.starts.retain(|&start| start != NONE);
        for edge in self.twins.iter_mut().chain(&mut self.outline) {
            *edge = numbers.get(*edge as usize).copied().unwrap_or(NONE);
        }
    }

    pub fn point(&self, corner: u32) -> Vec2 {
        self.points[corner as usize].as_vec2() / UNIT
    }

    pub fn start(&self, edge: u32) -> u32 {
        self.starts[edge as usize]
    }

    /// Twice the area of a triangle of corners: positive if it turns left.
    #[inline]
    pub fn turn(&self, a: u32, b: u32, c: u32) -> i64 {
        let [a, b, c] = [self.points[a as usize], self.points[b as usize], self.points[c as usize]];
        (b - a).perp_dot(c - a)
    }

    /// The edges that start at a corner, one in each of its triangles.
    fn fan(&self, corner: u32) -> impl Iterator<Item = u32> {
        let onward = |&edge: &u32| Some(self.twins[previous(edge) as usize]).filter(|&twin| twin != NONE);
        std::iter::successors(Some(self.outline[corner as usize]), onward)
    }

    fn join(&mut self, edge: u32, twin: u32) {
        self.twins[edge as usize] = twin;
        match twin {
            NONE => self.outline[self.starts[edge as usize] as usize] = edge,
            _ => self.twins[twin as usize] = edge,
        }
    }

    /// Writes a triangle, as each corner with the twin of the edge after it.
    fn write(&mut self, triangle: u32, corners: [(u32, u32); 3]) {
        for (edge, (corner, twin)) in (3 * triangle..).zip(corners) {
            self.starts[edge as usize] = corner;
            self.join(edge, twin);
        }
    }

    /// Moves a corner, unless that would turn one of its triangles over.
    pub fn shift(&mut self, corner: u32, to: Vec2) -> bool {
        let from = std::mem::replace(&mut self.points[corner as usize], fixed(to));
        let is_upright = |edge| self.turn(corner, self.start(next(edge)), self.start(previous(edge))) > 0;
        let fits = self.fan(corner).all(is_upright);
        if !fits {
            self.points[corner as usize] = from;
        }
        fits
    }

    /// Takes a corner out of the outline and triangulates the gap. Returns false, with nothing changed, if
    /// it has over `most` triangles or the new edge would cross another part of the outline.
    pub fn remove(&mut self, corner: u32, most: usize) -> bool {
        let (mut rim, mut freed) = (std::mem::take(&mut self.rim), std::mem::take(&mut self.freed));
        rim.clear();
        freed.clear();
        let mut before = NONE;
        for edge in self.fan(corner).take(most.saturating_add(1)) {
            rim.push((self.start(next(edge)), self.twins[next(edge) as usize]));
            freed.push(edge / 3);
            before = self.start(previous(edge));
        }
        let (after, beyond) = rim[0];
        let is_clear = |&(other, _): &(u32, u32)| self.turn(before, after, other) > 0;
        let is_convex = self.turn(before, corner, after) > 0;
        let removable = freed.len() <= most
            && (rim.len() > 1 || beyond != NONE)
            && (!is_convex || rim[1..].iter().all(is_clear));
        if removable {
            let spare = freed.pop().unwrap_or_default() as usize;
            self.starts[3 * spare..][..3].fill(NONE);
            self.twins[3 * spare..][..3].fill(NONE);
            if rim.len() == 1 {
                self.join(beyond, NONE);
            }
            rim.push((before, NONE));
            for &triangle in &freed {
                self.clip_ear(&mut rim, triangle);
            }
        }
        (self.rim, self.freed) = (rim, freed);
        removable
    }

    /// One step of ear clipping: cuts a triangle off a simple polygon.
    fn clip_ear(&mut self, rim: &mut Vec<(u32, u32)>, triangle: u32) {
        if let [a, b, c] = rim[..] {
            return self.write(triangle, [a, b, c]);
        }
        let around = |tip: usize| [(tip + rim.len() - 1) % rim.len(), tip, (tip + 1) % rim.len()];
        let is_ear = |&tip: &usize| {
            let [a, b, c] = around(tip).map(|index| rim[index].0);
            let is_inside = |&(p, _): &(u32, u32)| {
                ![a, b, c].contains(&p)
                    && self.turn(c, a, p) >= 0
                    && self.turn(a, b, p) >= 0
                    && self.turn(b, c, p) >= 0
            };
            self.turn(a, b, c) > 0 && !rim.iter().any(is_inside)
        };
        let [a, tip, c] = around((0..rim.len()).find(is_ear).unwrap_or(0));
        // The cut is not on the outline, though it has no twin until the next triangle is written.
        let (corner, outline) = (rim[c].0, self.outline[rim[c].0 as usize]);
        self.write(triangle, [rim[a], rim[tip], (corner, NONE)]);
        self.outline[corner as usize] = outline;
        rim[a].1 = 3 * triangle + 2;
        rim.remove(tip);
    }

    /// Flips inner edges until each passes the in-circle test (Lawson's algorithm), which avoids thin
    /// triangles.
    pub fn make_delaunay(&mut self) {
        let inner = |&edge: &u32| edge < self.twins[edge as usize] && self.twins[edge as usize] != NONE;
        let mut suspects: Vec<u32> = (0..self.twins.len() as u32).filter(inner).collect();
        while let Some(edge) = suspects.pop() {
            let twin = self.twins[edge as usize];
            if twin == NONE {
                continue;
            }
            let [b, c, a, d] = [next(edge), previous(edge), next(twin), previous(twin)]
                .map(|side| (self.start(side), self.twins[side as usize]));
            if self.in_circle([a.0, b.0, c.0], d.0) {
                let (one, other) = (edge / 3, twin / 3);
                self.write(one, [c, a, (d.0, 3 * other + 2)]);
                self.write(other, [d, b, (c.0, 3 * one + 2)]);
                suspects.extend([3 * one, 3 * one + 1, 3 * other, 3 * other + 1]);
            }
        }
    }

    fn in_circle(&self, triangle: [u32; 3], corner: u32) -> bool {
        let [a, b, c] = triangle.map(|other| self.points[other as usize] - self.points[corner as usize]);
        let term = |a: I64Vec2, b: I64Vec2, c| i128::from(a.length_squared()) * i128::from(b.perp_dot(c));
        term(a, b, c) + term(b, c, a) + term(c, a, b) > 0
    }
}
