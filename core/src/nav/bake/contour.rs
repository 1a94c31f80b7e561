//! Contour tracing: follows the border of the cells where the body fits, and fills it with a first
//! triangulation.
//!
//! As in marching squares, each vertex is interpolated to where the clearance is zero.

use std::ops::Range;

use glam::{IVec2, Vec2};

use super::cells::{DIRECTIONS, FloorCell};
use crate::nav::NONE;

/// The corner at which each side of a cell starts, going round with the cell on the left.
const CORNERS: [IVec2; 4] = [IVec2::new(1, 0), IVec2::new(1, 1), IVec2::new(0, 1), IVec2::new(0, 0)];

/// A corner of the grid that lies on a contour.
pub(super) struct ContourVertex {
    pub corner: IVec2,
    /// Where the body would just touch, near that corner.
    pub exact: Vec2,
    /// A cell at that corner. It tells which floor the vertex is on.
    pub cell: u32,
}

/// Closed loops of vertices, with the walkable ground on their left.
pub(super) struct Contours {
    pub vertices: Vec<ContourVertex>,
    pub loops: Vec<Range<usize>>,
    /// Thin triangles that cover the ground exactly, if each vertex is put at its grid corner.
    pub triangles: Vec<[u32; 3]>,
}

pub(super) fn trace(cells: &[FloorCell], clearance: &[f32]) -> Contours {
    let mut tracer =
        ContourTracer { cells, clearance, slots: vec![0; cells.len()], vertices_at: vec![[NONE; 4]] };
    let (mut vertices, mut loops, mut row_starts) = (Vec::new(), Vec::new(), Vec::new());
    // Every loop has a side that faces west. Few cells are too near a wall, so look east from those.
    for (outside, _) in cells.iter().zip(clearance).filter(|(_, clearance)| **clearance < 0.0) {
        let cell = outside.next[0] as usize;
        if clearance.get(cell).is_some_and(|&clearance| clearance >= 0.0) {
            row_starts.push(cell);
            if tracer.vertices(cell)[2] == NONE {
                let first = vertices.len();
                tracer.follow(cell, &mut vertices);
                loops.push(first..vertices.len());
            }
        }
    }
    let mut triangles = Vec::with_capacity(vertices.len());
    for start in row_starts {
        tracer.triangulate_row(start, &mut triangles);
    }
    Contours { vertices, loops, triangles }
}

struct ContourTracer<'a> {
    cells: &'a [FloorCell],
    clearance: &'a [f32],
    /// For each cell an index into `vertices_at`; 0 for the many that touch no vertex.
    slots: Vec<u32>,
    vertices_at: Vec<[u32; 4]>,
}

impl ContourTracer<'_> {
    fn next(&self, cell: usize, direction: usize) -> usize {
        self.cells[cell].next[direction] as usize
    }

    fn is_border(&self, cell: usize, direction: usize) -> bool {
        self.clearance[self.next(cell, direction)] < 0.0
    }

    fn vertices(&self, cell: usize) -> [u32; 4] {
        self.vertices_at[self.slots[cell] as usize]
    }

    fn set_vertex(&mut self, cell: usize, corner: usize, vertex: usize) {
        if self.slots[cell] == 0 {
            self.slots[cell] = self.vertices_at.len() as u32;
            self.vertices_at.push([NONE; 4]);
        }
        self.vertices_at[self.slots[cell] as usize][corner] = vertex as u32;
    }

    /// The point between a cell and its neighbour at which the clearance is zero.
    fn crossing(&self, cell: usize, direction: usize) -> Vec2 {
        let (here, there) = (self.clearance[cell], self.clearance[self.next(cell, direction)]);
        self.cells[cell].centre() + DIRECTIONS[direction].as_vec2() * (here / (here - there))
    }

    /// Traces one loop, from the west side of `start`.
    fn follow(&mut self, start: usize, vertices: &mut Vec<ContourVertex>) {
        let (mut cell, mut direction) = (start, 2);
        loop {
            let before = self.crossing(cell, direction);
            direction = (direction + 1) % 4;
            self.set_vertex(cell, direction, vertices.len());
            while !self.is_border(cell, direction) {
                (cell, direction) = (self.next(cell, direction), (direction + 3) % 4);
                self.set_vertex(cell, direction, vertices.len());
            }
            let corner = self.cells[cell].column() + CORNERS[direction];
            vertices.push(ContourVertex {
                corner,
                exact: before.midpoint(self.crossing(cell, direction)),
                cell: cell as u32,
            });
            if (cell, direction) == (start, 2) {
                return;
            }
        }
    }

    /// Makes a triangle strip between the two long sides of an unbroken row of cells.
    fn triangulate_row(&self, mut cell: usize, triangles: &mut Vec<[u32; 3]>) {
        let [_, _, mut far, mut near] = self.vertices(cell);
        loop {
            let [next_near, next_far, ..] = self.vertices(cell);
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
            // The last cell of the row has vertices, so this stops there at the latest.
            cell = self.next(cell, 0);
            while self.slots[cell] == 0 {
                cell = self.next(cell, 0);
            }
        }
    }
}
