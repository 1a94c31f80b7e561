//! The length of a taut string through portals, kept up as a search passes them.
//!
//! Measuring between the middles of portals misjudges a route by up to a fifth. This measures the path
//! that will really be walked, for a few multiplications a portal.

use glam::Vec2;

use super::plane::{self, turn};

#[derive(Clone, Copy, Debug)]
pub(super) struct Funnel {
    /// The last corner that the string must bend round.
    apex: Vec2,
    /// The cost as far as the apex.
    pub cost: f32,
    /// The corners that bound the view from the apex.
    left: Vec2,
    right: Vec2,
}

impl Funnel {
    pub fn new(start: Vec2, cost: f32) -> Self {
        Self { apex: start, cost, left: start, right: start }
    }

    /// Narrows the view to a portal, and moves the apex if that closes it.
    #[inline]
    pub fn pass(&mut self, right: Vec2, left: Vec2) {
        let (to_right, to_left) = (right - self.apex, left - self.apex);
        let (right_bound, left_bound) = (self.right - self.apex, self.left - self.apex);
        let (right_narrows, left_narrows) =
            (right_bound.perp_dot(to_right) >= 0.0, left_bound.perp_dot(to_left) <= 0.0);
        if right_narrows && left_bound.perp_dot(to_right) > 0.0 {
            *self = Self { apex: self.left, cost: self.cost + left_bound.length(), left, right };
        } else if left_narrows && right_bound.perp_dot(to_left) < 0.0 {
            *self = Self { apex: self.right, cost: self.cost + right_bound.length(), left, right };
        } else {
            self.right = if right_narrows { right } else { self.right };
            self.left = if left_narrows { left } else { self.left };
        }
    }

    /// The last corner on the way to a point beyond the portals, and the cost as far as that corner.
    #[inline]
    fn bend(&self, point: Vec2) -> (Vec2, f32) {
        let corner = if turn(self.apex, self.left, point) > 0.0 {
            self.left
        } else if turn(self.apex, self.right, point) < 0.0 {
            self.right
        } else {
            return (self.apex, self.cost);
        };
        (corner, self.cost + self.apex.distance(corner))
    }

    /// The cost of reaching a point beyond the portals.
    #[inline]
    pub fn cost_to(&self, point: Vec2) -> f32 {
        let (corner, cost) = self.bend(point);
        cost + corner.distance(point)
    }

    /// The cost of passing the last portal and then flying straight to `goal`.
    #[inline]
    pub fn cost_through(&self, right: Vec2, left: Vec2, mut goal: Vec2) -> f32 {
        // A goal on the near side is as far from each point of the portal as its mirror image.
        let (portal, behind) = (left - right, turn(right, left, goal));
        if behind > 0.0 {
            goal -= portal.perp() * (2.0 * behind / portal.length_squared());
        }
        let point = plane::crossing(right, left, self.bend(goal).0, goal);
        self.cost_to(point) + point.distance(goal)
    }
}
