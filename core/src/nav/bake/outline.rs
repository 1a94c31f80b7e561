//! Traces the border of the cells where the body fits, and tiles what it encloses with triangles.

use std::ops::Range;

use glam::{IVec2, Vec2};

use super::cells::{Cell, STEPS};
use crate::nav::NONE;

/// The corner at which each side of a cell starts, going round with the cell on the left.
const CORNERS: [IVec2; 4] = [IVec2::new(1, 0), IVec2::new(1, 1), IVec2::new(0, 1), IVec2::new(0, 0)];

/// A corner of the grid on the border.
pub(super) struct Post {
    pub corner: IVec2,
    /// Where the body would just touch, near that corner.
    pub exact: Vec2,
    /// A cell at that corner, which tells the floor.
    pub cell: u32,
}

/// Closed loops of posts, with the walkable ground on their left.
pub(super) struct Outline {
    pub posts: Vec<Post>,
    pub loops: Vec<Range<usize>>,
    /// Thin triangles of posts that cover the ground exactly, if each post is put at its corner.
    pub triangles: Vec<[u32; 3]>,
}

pub(super) fn trace(cells: &[Cell], room: &[f32]) -> Outline {
    let mut tracer = Tracer { cells, room, slots: vec![0; cells.len()], posts_at: vec![[NONE; 4]] };
    let (mut posts, mut loops, mut row_starts) = (Vec::new(), Vec::new(), Vec::new());
    // Every loop has a side that faces west.
    for cell in (0..cells.len()).filter(|&cell| room[cell] >= 0.0) {
        if tracer.is_border(cell, 2) {
            row_starts.push(cell);
            if tracer.posts(cell)[2] == NONE {
                let first = posts.len();
                tracer.follow(cell, &mut posts);
                loops.push(first..posts.len());
            }
        }
    }
    let mut triangles = Vec::with_capacity(posts.len());
    for start in row_starts {
        tracer.tile_row(start, &mut triangles);
    }
    Outline { posts, loops, triangles }
}

struct Tracer<'a> {
    cells: &'a [Cell],
    room: &'a [f32],
    /// For each cell an index into `posts_at`; 0 for the many that touch no post.
    slots: Vec<u32>,
    posts_at: Vec<[u32; 4]>,
}

impl Tracer<'_> {
    fn next(&self, cell: usize, way: usize) -> usize {
        self.cells[cell].next[way] as usize
    }

    fn is_border(&self, cell: usize, way: usize) -> bool {
        self.room[self.next(cell, way)] < 0.0
    }

    fn posts(&self, cell: usize) -> [u32; 4] {
        self.posts_at[self.slots[cell] as usize]
    }

    fn set_post(&mut self, cell: usize, corner: usize, post: usize) {
        if self.slots[cell] == 0 {
            self.slots[cell] = self.posts_at.len() as u32;
            self.posts_at.push([NONE; 4]);
        }
        self.posts_at[self.slots[cell] as usize][corner] = post as u32;
    }

    /// Where the room runs out between a cell and its neighbour.
    fn crossing(&self, cell: usize, way: usize) -> Vec2 {
        let (here, there) = (self.room[cell], self.room[self.next(cell, way)]);
        self.cells[cell].centre() + STEPS[way].as_vec2() * (here / (here - there))
    }

    fn follow(&mut self, start: usize, posts: &mut Vec<Post>) {
        let (mut cell, mut way) = (start, 2);
        loop {
            let before = self.crossing(cell, way);
            way = (way + 1) % 4;
            self.set_post(cell, way, posts.len());
            while !self.is_border(cell, way) {
                (cell, way) = (self.next(cell, way), (way + 3) % 4);
                self.set_post(cell, way, posts.len());
            }
            let corner = self.cells[cell].column() + CORNERS[way];
            posts.push(Post { corner, exact: before.midpoint(self.crossing(cell, way)), cell: cell as u32 });
            if (cell, way) == (start, 2) {
                return;
            }
        }
    }

    /// Zips together the posts on the two long sides of an unbroken row of cells.
    fn tile_row(&self, mut cell: usize, triangles: &mut Vec<[u32; 3]>) {
        let [_, _, mut far, mut near] = self.posts(cell);
        loop {
            let [next_near, next_far, ..] = self.posts(cell);
            if next_near != NONE {
                triangles.push([near, next_near, far]);
                near = next_near;
            }
            if next_far != NONE {
                triangles.push([near, next_far, far]);
                far = next_far;
            }
            if self.is_border(cell, 0) {
                return;
            }
            cell = self.next(cell, 0);
        }
    }
}
