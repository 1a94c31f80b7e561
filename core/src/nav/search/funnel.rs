//! An incremental funnel algorithm (string pulling), which gives A* its cost so far.
//!
//! Measuring between the middles of portals misjudges a route by up to a fifth. This measures the path that
//! will really be walked, for a few multiplications a portal. The full algorithm keeps every corner of the
//! funnel; this keeps three a side, so that each node can hold a copy. The waypoints are made later, in
//! [`path`](crate::nav::path).

use glam::Vec2;

use crate::geometry::plane::{is_on, turn};

/// Metres within which a start counts as lying on a portal.
const ROUNDING: f32 = 0.01;
/// A cross product under this, in square metres, counts as no turn, as when a portal is seen edge on.
const STRAIGHT: f32 = 1e-3;
const LEFT: f32 = 1.0;
const RIGHT: f32 = -1.0;

/// The corners that the string would wrap round, from the apex to one end of the last portal.
#[derive(Clone, Copy, Debug, Default)]
struct FunnelSide {
    /// When a fourth comes, the one that bends least is dropped, which costs centimetres of accuracy.
    corners: [Vec2; 3],
    count: u8,
}

impl FunnelSide {
    /// Adds a corner, and drops those that no longer bend the string. `hand` is `LEFT` or `RIGHT`.
    #[inline]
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

    /// Moves the apex past every corner that hides a point, and returns how far it went.
    #[inline]
    fn unwind(&mut self, apex: &mut Vec2, point: Vec2, hand: f32) -> f32 {
        let mut distance = 0.0;
        while self.hides(*apex, point, hand) {
            let [first, second, third] = self.corners;
            distance += std::mem::replace(apex, first).distance(first);
            *self = Self { corners: [second, third, third], count: self.count - 1 };
        }
        distance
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
    #[inline]
    pub fn pass(&mut self, right: Vec2, left: Vec2) {
        // A start that lies on a portal is past it already, whichever side rounding has put it.
        if self.left.count + self.right.count == 0 && is_on(right, left, self.apex, ROUNDING) {
            return;
        }
        self.left.extend(self.apex, left, LEFT);
        if self.left.count == 1 {
            self.cost += self.right.unwind(&mut self.apex, left, RIGHT);
        }
        self.right.extend(self.apex, right, RIGHT);
        if self.right.count == 1 {
            self.cost += self.left.unwind(&mut self.apex, right, LEFT);
        }
    }

    /// The cost of reaching a point beyond the portals.
    #[inline(always)]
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

    /// The cost of passing the last portal and then going straight to `goal`, whatever is in the way.
    #[inline]
    pub fn cost_through(&self, right: Vec2, left: Vec2, mut goal: Vec2) -> f32 {
        // A goal on the near side is as far from each point of the portal as its mirror image.
        let (portal, behind) = (left - right, turn(right, left, goal));
        if behind > 0.0 {
            goal -= portal.perp() * (2.0 * behind / portal.length_squared());
        }
        self.cost_to(goal)
    }
}
