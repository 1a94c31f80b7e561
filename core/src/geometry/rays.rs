//! Casts rays at a level's triangles, through a bounding volume hierarchy (BVH).

use std::cell::Cell;
use std::ops::Range;

use glam::Vec3;

use super::{Bounds, Triangle};

const LEAF: usize = 4;
/// Boxes and triangles that may be tested in all. A heap of faces in one place defeats any hierarchy.
const MOST_TESTS: usize = 30_000_000;

pub(crate) struct Rays<'a> {
    triangles: &'a [Triangle],
    /// Indices of triangles, such that each node's are together.
    order: Vec<u32>,
    /// Each is followed by its two halves, unless it is a leaf.
    nodes: Vec<Node>,
    tests: Cell<usize>,
}

struct Node {
    bounds: Bounds,
    leaf: Range<u32>,
    /// The first node that is not within this one.
    after: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Hit {
    pub face: usize,
    pub distance: f32,
}

impl<'a> Rays<'a> {
    pub fn new(triangles: &'a [Triangle]) -> Self {
        let mut centres: Vec<_> = triangles.iter().map(|[a, b, c]| a + b + c).zip(0..).collect();
        let mut rays = Self { triangles, order: Vec::new(), nodes: Vec::new(), tests: Cell::new(0) };
        rays.split(&mut centres);
        rays
    }

    /// Halves at the median, so the recursion is shallow.
    fn split(&mut self, faces: &mut [(Vec3, u32)]) {
        let Some(spread) = Bounds::around(faces.iter().map(|&(centre, _)| centre)) else { return };
        let (index, first) = (self.nodes.len(), self.order.len() as u32);
        self.nodes.push(Node { bounds: spread, leaf: first..first, after: 0 });
        let bounds = if faces.len() <= LEAF {
            self.order.extend(faces.iter().map(|&(_, face)| face));
            self.nodes[index].leaf.end = self.order.len() as u32;
            Bounds::around(faces.iter().flat_map(|&(_, face)| self.triangles[face as usize]))
        } else {
            let (axis, middle) = (spread.size().max_position(), faces.len() / 2);
            faces.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
            let (low, high) = faces.split_at_mut(middle);
            let halves = [low, high].map(|half| {
                let node = self.nodes.len();
                self.split(half);
                [self.nodes[node].bounds.min, self.nodes[node].bounds.max]
            });
            Bounds::around(halves.into_iter().flatten())
        };
        (self.nodes[index].bounds, self.nodes[index].after) =
            (bounds.unwrap_or(spread), self.nodes.len() as u32);
    }

    /// Whether the work is used up. From then on no ray hits anything.
    pub fn is_spent(&self) -> bool {
        self.tests.get() > MOST_TESTS
    }

    /// The nearest face that `counts`, from either side, along a unit `direction`.
    pub fn cast(
        &self,
        from: Vec3,
        direction: Vec3,
        mut reach: f32,
        counts: impl Fn(usize) -> bool,
    ) -> Option<Hit> {
        const MARGIN: f32 = 1e-3;
        let inverse = direction.map(|part| if part == 0.0 { 1e20 } else { 1.0 / part });
        let (mut index, mut nearest) = (0, None);
        while let Some(node) = self.nodes.get(index).filter(|_| !self.is_spent()) {
            let (a, b) =
                ((node.bounds.min - from - MARGIN) * inverse, (node.bounds.max - from + MARGIN) * inverse);
            self.tests.set(self.tests.get() + 1);
            if a.min(b).max_element().max(0.0) > a.max(b).min_element().min(reach) {
                index = node.after as usize;
                continue;
            }
            index += 1;
            self.tests.set(self.tests.get() + node.leaf.len());
            for face in node.leaf.clone().map(|slot| self.order[slot as usize] as usize) {
                let distance = crossing(self.triangles[face], from, direction);
                if let Some(distance) = distance.filter(|&distance| distance < reach && counts(face)) {
                    (reach, nearest) = (distance, Some(Hit { face, distance }));
                }
            }
        }
        nearest
    }
}

/// The Möller-Trumbore test. Each triangle is a little widened, so that no ray slips between two.
fn crossing([a, b, c]: Triangle, from: Vec3, direction: Vec3) -> Option<f32> {
    const SLACK: f32 = 1e-5;
    let (ab, ac, offset) = (b - a, c - a, from - a);
    let (across, along) = (direction.cross(ac), offset.cross(ab));
    let scale = 1.0 / ab.dot(across);
    let (u, v, distance) = (offset.dot(across) * scale, direction.dot(along) * scale, ac.dot(along) * scale);
    (u >= -SLACK && v >= -SLACK && u + v <= 1.0 + SLACK && distance >= 0.0).then_some(distance)
}
