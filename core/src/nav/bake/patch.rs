//! Tells one floor from those above and below it within a tile, by flood fill.

use glam::UVec2;

use super::cells::FloorCell;
use crate::nav::NONE;
use crate::nav::detail::{NODES, TILE};

/// The side of a tile's grid of nodes, with a border one node wide.
const FRAME: usize = NODES + 2;
const OUTSIDE: u32 = NONE - 1;
/// An empty tile. Its border is `OUTSIDE`, which stops a flood fill without a bounds test.
const FRAMED: [u32; FRAME * FRAME] = {
    let (mut nodes, mut index) = ([OUTSIDE; _], 0);
    while index < NODES * NODES {
        nodes[(index / NODES + 1) * FRAME + index % NODES + 1] = NONE;
        index += 1;
    }
    nodes
};

/// The cells of one floor within one tile.
pub(super) struct FloorPatch {
    /// The cell at each node of the frame, or `NONE`.
    holders: [u32; FRAMED.len()],
    /// Whether the floor comes back over itself.
    pub overlaps_itself: bool,
}

impl FloorPatch {
    /// Fills breadth first. Where a spiral has two turns over one node, the one nearer to `seed` then gets
    /// it. `found` is scratch.
    pub fn flood(cells: &[FloorCell], seed: u32, found: &mut Vec<(u32, usize)>) -> Self {
        let [x, z] = (cells[seed as usize].column() % TILE as i32).to_array();
        let start = (z as usize + 1) * FRAME + x as usize + 1;
        let mut patch = Self { holders: FRAMED, overlaps_itself: false };
        patch.holders[start] = seed;
        found.clear();
        found.push((seed, start));
        let mut visited = 0;
        while let Some(&(cell, node)) = found.get(visited) {
            visited += 1;
            let beside = [node + 1, node + FRAME, node - 1, node - FRAME];
            for (other, node) in cells[cell as usize].next.into_iter().zip(beside) {
                if patch.is_new(other, node) {
                    patch.holders[node] = other;
                    found.push((other, node));
                }
            }
        }
        patch
    }

    /// Whether there is a cell, and its node is still free. Notes it if another cell has that node.
    #[inline(always)]
    fn is_new(&mut self, cell: u32, node: usize) -> bool {
        let holder = self.holders[node];
        if holder == cell || cell == NONE {
            return false;
        }
        self.overlaps_itself |= holder < OUTSIDE;
        holder == NONE
    }

    /// Calls `visit` with each node and its cell, in the first `side` rows and columns.
    #[inline(always)]
    pub fn for_each(&self, side: usize, mut visit: impl FnMut(UVec2, usize)) {
        for (z, row) in (0..).zip(self.holders.chunks_exact(FRAME).skip(1).take(side)) {
            for (x, &cell) in (0..).zip(&row[1..=side]).filter(|(_, cell)| **cell != NONE) {
                visit(UVec2::new(x, z), cell as usize);
            }
        }
    }
}
