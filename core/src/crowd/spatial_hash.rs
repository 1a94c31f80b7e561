//! Neighbour queries: a spatial hash on a uniform grid finds the nearest few bodies to each walker.

use glam::{IVec2, Vec2};

use super::body::{CrowdBody, Neighbour};

/// The side of a cell, in metres.
const CELL: f32 = 2.0;
const NONE: u32 = u32::MAX;
/// Bodies further apart than this in height are on different floors.
pub(super) const FLOOR_GAP: f32 = 1.5;
/// Six equal discs can touch one, so eight neighbours hold every contact.
const NEAREST: usize = 8;

/// The furthest that anyone looks for neighbours, in metres.
const RANGE: f32 = 4.0;
/// Metres by which the next query reaches past the farthest neighbour found, and at least past the body's edge.
const RANGE_GROWTH: f32 = 0.3;
const LEAST_RANGE: f32 = 1.2;
/// Radians. Its multiples point in evenly spread directions.
const GOLDEN_ANGLE: f32 = 2.4;

/// The bodies that one walker found nearest.
#[derive(Clone, Copy, Debug)]
pub(super) struct Nearby {
    bodies: [u32; NEAREST],
    count: usize,
    /// How far to look next. It shrinks in a dense crowd, which keeps the cost there down.
    range: f32,
    /// Whether it must look again before its next step.
    pub stale: bool,
}

impl Nearby {
    pub const UNKNOWN: Self = Self { bodies: [0; NEAREST], count: 0, range: RANGE, stale: true };
}

/// Bodies in a spatial hash. It keeps its memory from step to step.
#[derive(Debug, Default)]
pub(super) struct SpatialHash {
    pub bodies: Vec<CrowdBody>,
    /// How many of them, at the start, are walkers.
    pub walkers: usize,
    first: Vec<u32>,
    next: Vec<u32>,
    side: i32,
}

impl SpatialHash {
    /// Sorts the bodies into their cells. One whose height is not finite is left out.
    pub fn index(&mut self) {
        // The table wraps round like a torus, so no two cells of one search share a bucket.
        let side = (self.bodies.len().isqrt() * 2).next_power_of_two().max(16);
        self.side = side as i32;
        self.first.clear();
        self.first.resize(side * side, NONE);
        self.next.clear();
        self.next.resize(self.bodies.len(), NONE);
        for (i, body) in self.bodies.iter().enumerate().filter(|(_, body)| body.height.is_finite()) {
            let bucket = self.bucket(cell(body.at));
            self.next[i] = std::mem::replace(&mut self.first[bucket], i as u32);
        }
    }

    /// Finds the nearest bodies to body `me` afresh, nearest first.
    pub fn find_neighbours(&self, me: usize, nearby: &mut Nearby) {
        let (own, range) = (&self.bodies[me], nearby.range);
        let mut best = [(0.0, 0); NEAREST];
        let (mut count, mut limit) = (0, range * range);
        let (low, high) = (cell(own.at - range), cell(own.at + range));
        for y in low.y..high.y + 1 {
            for x in low.x..high.x + 1 {
                let mut i = self.first[self.bucket(IVec2::new(x, y))];
                while let Some(body) = self.bodies.get(i as usize) {
                    let squared = body.at.distance_squared(own.at);
                    if squared < limit && i as usize != me && (body.height - own.height).abs() < FLOOR_GAP {
                        count = (count + 1).min(NEAREST);
                        let mut slot = count - 1;
                        while slot > 0 && best[slot - 1].0 > squared {
                            best[slot] = best[slot - 1];
                            slot -= 1;
                        }
                        best[slot] = (squared, i);
                        if count == NEAREST {
                            limit = best[NEAREST - 1].0;
                        }
                    }
                    i = self.next[i as usize];
                }
            }
        }
        let range = (limit.sqrt() + RANGE_GROWTH).min(RANGE).max(own.radius + LEAST_RANGE);
        *nearby = Nearby { bodies: best.map(|(_, i)| i), count, range, stale: false };
    }

    /// Calls `visit` with the neighbours that body `me` last found, at their present positions.
    pub fn with_neighbours(&self, me: usize, nearby: Nearby, visit: impl FnOnce(&[Neighbour])) {
        let own = &self.bodies[me];
        let blank =
            Neighbour { body: own, index: me, offset: Vec2::ZERO, toward: Vec2::X, touch: 0.0, gap: 0.0 };
        let (mut found, mut count) = ([blank; NEAREST], 0);
        for i in nearby.bodies[..nearby.count].iter().map(|&i| i as usize) {
            let Some(body) = self.bodies.get(i).filter(|body| (body.height - own.height).abs() < FLOOR_GAP)
            else {
                continue;
            };
            let (offset, touch) = (body.at - own.at, body.radius + own.radius);
            let distance = offset.length();
            let toward = if distance > 1e-4 { offset / distance } else { apart(me, i) };
            found[count] = Neighbour { body, index: i, offset, toward, touch, gap: distance - touch };
            count += 1;
        }
        visit(&found[..count]);
    }

    fn bucket(&self, cell: IVec2) -> usize {
        let mask = self.side - 1;
        ((cell.y & mask) * self.side + (cell.x & mask)) as usize
    }
}

fn cell(at: Vec2) -> IVec2 {
    // Shifted so that truncation rounds down, which costs far less than `floor`.
    (at / CELL + 65_536.0).as_ivec2()
}

/// A direction that parts two bodies on the very same spot.
fn apart(me: usize, other: usize) -> Vec2 {
    Vec2::from_angle((me + other) as f32 * GOLDEN_ANGLE) * if me < other { 1.0 } else { -1.0 }
}
