//! An incremental funnel algorithm (string pulling), which gives A* its cost so far.
//!
//! Measuring between the middles of portals misjudges a route by up to a fifth. This measures the path that
//! will really be walked, for a few multiplications a portal. The full algorithm keeps every corner of the
//! funnel; this keeps three a side, so that each node can hold a copy. The waypoints are made later, in
//! [`path`](crate::nav::path).

use glam::{BVec4A, Vec2, Vec4};

use crate::geometry::plane::{higher, is_on, lower, turn};

/// Metres within which a start counts as lying on a portal.
const ROUNDING: f32 = 0.01;
/// A cross product under this, in square metres, counts as no turn, as when a portal is seen edge on.
const STRAIGHT: f32 = 1e-3;
const LEFT: f32 = 1.0;
const RIGHT: f32 = -1.0;

/// Four points, held as a structure of arrays so that one SIMD instruction works on them all.
#[derive(Clone, Copy)]
pub(super) struct FourPoints {
    x: Vec4,
    y: Vec4,
}

impl FourPoints {
    #[inline(always)]
    fn new(points: [Vec2; 4]) -> Self {
        Self { x: points.map(|point| point.x).into(), y: points.map(|point| point.y).into() }
    }

    #[inline(always)]
    pub fn splat(point: Vec2) -> Self {
        Self { x: Vec4::splat(point.x), y: Vec4::splat(point.y) }
    }

    /// The points at four fractions of the way from `a` to `b`.
    #[inline(always)]
    pub fn along(a: Vec2, b: Vec2, fractions: Vec4) -> Self {
        Self { x: a.x + (b.x - a.x) * fractions, y: a.y + (b.y - a.y) * fractions }
    }

    #[inline(always)]
    pub fn distances(self, other: Self) -> Vec4 {
        let (x, y) = (self.x - other.x, self.y - other.y);
        (x * x + y * y).sqrt()
    }

    /// [`turn`] for each point.
    #[inline(always)]
    fn turns(self, a: Vec2, b: Vec2) -> Vec4 {
        (b.x - a.x) * (self.y - a.y) - (b.y - a.y) * (self.x - a.x)
    }

    /// [`turn`] for four lines, each from one of these points to one of `ends`.
    #[inline(always)]
    fn turns_to(self, ends: Self, point: Vec2) -> Vec4 {
        (ends.x - self.x) * (point.y - self.y) - (ends.y - self.y) * (point.x - self.x)
    }

    #[inline(always)]
    fn replace(&mut self, which: BVec4A, point: Vec2) {
        self.x = Vec4::select(which, Vec4::splat(point.x), self.x);
        self.y = Vec4::select(which, Vec4::splat(point.y), self.y);
    }
}

/// The corners that the string would wrap round, from the apex to one end of the last portal.
#[derive(Clone, Copy, Debug, Default)]
struct FunnelSide {
    /// When a fourth comes, the one that bends least is dropped, which costs centimetres of accuracy.
    corners: [Vec2; 3],
    count: u8,
}

impl FunnelSide {
    /// Adds a corner, and drops those that no longer bend the string. `hand` is `LEFT` or `RIGHT`.
    #[inline(always)]
    fn extend(&mut self, apex: Vec2, corner: Vec2, hand: f32) {
        let [first, second, third] = self.corners;
        let hides = |before: Vec2, last: Vec2| hand * turn(before, last, corner) > 0.0;
        if self.count == 3 && hides(second, third) {
            if turn(first, second, third).abs() < turn(second, third, corner).abs() {
                self.corners[1] = third;
            }
            self.corners[2] = corner;
        } else if self.count >= 2 && hides(first, second) {
            (self.corners[2], self.count) = (corner, 3);
        } else if self.count >= 1 && hides(apex, first) {
            (self.corners[1], self.count) = (corner, 2);
        } else {
            (self.corners[0], self.count) = (corner, 1);
        }
    }

    /// Whether the first corner stands between the apex and a point.
    #[inline]
    fn hides(&self, apex: Vec2, point: Vec2, hand: f32) -> bool {
        self.count > 0 && hand * turn(apex, self.corners[0], point) > STRAIGHT
    }

    /// Moves the apex past every corner that hides a point, and adds how far it went to `cost`.
    #[inline(always)]
    fn unwind(&mut self, apex: &mut Vec2, cost: &mut f32, point: Vec2, hand: f32) {
        while self.hides(*apex, point, hand) {
            let [first, second, third] = self.corners;
            *cost += std::mem::replace(apex, first).distance(first);
            *self = Self { corners: [second, third, third], count: self.count - 1 };
        }
    }
}

/// The shortest lines from a start to the last portal passed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Funnel {
    /// The last corner that the string must bend round.
    apex: Vec2,
    /// The cost as far as the apex.
    pub cost: f32,
    left: FunnelSide,
    right: FunnelSide,
}

impl Funnel {
    pub fn new(start: Vec2, cost: f32) -> Self {
        Self { apex: start, cost, left: FunnelSide::default(), right: FunnelSide::default() }
    }

    /// Draws the string through one more portal.
    #[inline(always)]
    pub fn pass(&mut self, right: Vec2, left: Vec2) {
        // A start that lies on a portal is past it already, whichever side rounding has put it.
        if self.left.count + self.right.count == 0 && is_on(right, left, self.apex, ROUNDING) {
            return;
        }
        self.left.extend(self.apex, left, LEFT);
        if self.left.count == 1 {
            self.right.unwind(&mut self.apex, &mut self.cost, left, RIGHT);
        }
        self.right.extend(self.apex, right, RIGHT);
        if self.right.count == 1 {
            self.left.unwind(&mut self.apex, &mut self.cost, right, LEFT);
        }
    }

    /// The cost of reaching a point beyond the portals.
    #[inline]
    pub fn cost_to(&self, point: Vec2) -> f32 {
        let (chain, hand) =
            if self.left.hides(self.apex, point, LEFT) { (&self.left, LEFT) } else { (&self.right, RIGHT) };
        let (mut from, mut cost) = (self.apex, self.cost);
        for &corner in chain.corners.iter().take(chain.count.into()) {
            if hand * turn(from, corner, point) <= STRAIGHT {
                break;
            }
            (from, cost) = (corner, cost + from.distance(corner));
        }
        cost + from.distance(point)
    }

    /// The same for four points at once, with the last corner that the string to each bends round.
    #[inline(always)]
    pub fn costs_to(&self, points: FourPoints) -> (Vec4, FourPoints) {
        let (mut bends, mut costs) = (FourPoints::splat(self.apex), Vec4::splat(self.cost));
        // The left side comes last, so that it wins where both hide a point.
        for (chain, hand) in [(&self.right, RIGHT), (&self.left, LEFT)] {
            let (mut from, mut cost, mut hidden) = (self.apex, self.cost, BVec4A::TRUE);
            for &corner in chain.corners.iter().take(chain.count.into()) {
                hidden &= (hand * points.turns(from, corner)).cmpgt(Vec4::splat(STRAIGHT));
                (from, cost) = (corner, cost + from.distance(corner));
                bends.replace(hidden, corner);
                costs = Vec4::select(hidden, Vec4::splat(cost), costs);
            }
        }
        (costs + points.distances(bends), bends)
    }

    /// The costs of reaching the right end, the left end and the middle of a further portal, and of passing
    /// it and then going straight to `goal`, whatever is in the way.
    // Inlined into a loop, it makes the compiler prepare far more than is ever used.
    #[inline(never)]
    pub fn costs_by(&self, right: Vec2, left: Vec2, goal: Vec2) -> [f32; 4] {
        // A goal on the near side is as far from each point of the portal as its mirror image.
        let (portal, behind) = (left - right, higher(turn(right, left, goal), 0.0));
        let goal = goal - portal.perp() * (2.0 * behind / higher(portal.length_squared(), f32::MIN_POSITIVE));
        let points = FourPoints::new([right, left, right.midpoint(left), goal]);
        let (costs, bends) = self.costs_to(points);
        // If the string to the goal misses the portal, it must go round an end.
        let misses = (bends.turns_to(points, goal) * Vec4::new(RIGHT, LEFT, 0.0, 0.0)).cmpgt(Vec4::ZERO);
        let round = costs + points.distances(FourPoints::splat(goal));
        [costs.x, costs.y, costs.z, if misses.any() { lower(round.x, round.y) } else { costs.w }]
    }
}
