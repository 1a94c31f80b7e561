//! One step of the search: from an arrival to the next junctions.

use std::cmp::Reverse;

use glam::Vec2;

use super::Search;
use super::node::{ReachedBy, SearchNode};
use super::node_table::GoalMark;
use crate::geometry::plane::{self, higher, lower};
use crate::nav::hierarchy::RegionRole;
use crate::nav::{Filter, NONE, NavMesh};

/// Metres that a second arrival in a region must save to be worth following.
const LEAST_SAVING: f32 = 0.5;
/// The share by which the way still to go is overrated. Many routes across open ground are nearly equal,
/// and telling them apart would double the time to gain a fifth of a percent.
const EXTRA_HEURISTIC_WEIGHT: f32 = 0.05;

impl Search {
    /// Whether one of the arrivals in a region that are later than `since` gets to every point of a
    /// threshold at no more than its cost.
    #[inline]
    fn is_dominated(&self, region: u32, surcharge: f32, portal_costs: &[(Vec2, f32)], since: u32) -> bool {
        let mut sibling = self.table.read(region).node;
        while sibling != since {
            let other = &self.nodes[sibling as usize];
            if portal_costs.iter().all(|&(point, cost)| other.cost_to(point, surcharge) <= cost) {
                return true;
            }
            sibling = other.sibling;
        }
        false
    }

    /// Whether a better arrival has come since this one was queued.
    #[inline]
    pub(super) fn is_stale(&self, mesh: &NavMesh, filter: &Filter, index: u32) -> bool {
        let node = &self.nodes[index as usize];
        self.table.read(node.region).node != index && {
            let surcharge = filter.surcharge(&mesh.regions[node.region as usize]);
            self.is_dominated(node.region, surcharge, &node.portal_costs(mesh, surcharge), index)
        }
    }

    #[inline]
    pub(super) fn push_open(&mut self, mut node: SearchNode, estimate: f32) {
        let record = self.table.write(node.region);
        if record.node != NONE {
            let Some(spare) = self.spare.1.checked_sub(1) else { return };
            self.spare.1 = spare;
        }
        node.sibling = std::mem::replace(&mut record.node, self.nodes.len() as u32);
        self.open.push(Reverse(u64::from(estimate.to_bits()) << 32 | self.nodes.len() as u64));
        self.nodes.push(node);
    }

    /// Tries every way on from an arrival, and returns how many regions that crossed.
    pub(super) fn expand(&mut self, mesh: &NavMesh, filter: &Filter, parent: u32) -> u32 {
        let node = self.nodes[parent as usize];
        let region = &mesh.regions[node.region as usize];
        let surcharge = filter.surcharge(region);
        let is_marked = self.table.read(node.region).mark != GoalMark::Nothing;
        if is_marked {
            let goals = self.goals.all.iter().enumerate();
            for (index, goal) in goals.filter(|(_, goal)| goal.place.region.0 == node.region) {
                let cost = node.cost_to(goal.point, surcharge);
                if cost < self.best.0 {
                    self.best = (cost, parent, index);
                }
            }
        }
        let behind = if let ReachedBy::OnFoot { behind, .. } = node.reached_by { behind } else { NONE };
        let mut crossed = 1;
        for (side, &beyond) in (0..).zip(&mesh.across[region.sides()]) {
            let Some(next) = mesh.regions.get(beyond as usize).filter(|_| beyond != behind) else { continue };
            let is_dead_end =
                matches!(next.role, RegionRole::DeadEnd(_)) && region.role != RegionRole::DeadEnd(side);
            if !is_dead_end || (is_marked && self.table.read(beyond).mark != GoalMark::Nothing) {
                crossed += self.follow_passage(mesh, filter, SearchNode { parent, ..node }, side);
            }
        }
        for (index, exit) in mesh.links.exits_from(node.region) {
            if mesh.links.all[exit.crossing.link].admits(filter.keys) {
                let cost = node.cost_to(mesh.to_plan(exit.from.pos), surcharge) + exit.cost;
                self.push_by_link(
                    mesh,
                    filter,
                    SearchNode::at(mesh, exit.to, cost, parent, ReachedBy::Link(index)),
                );
            }
            crossed += 1;
        }
        crossed
    }

    /// Leaves a region by one side, and carries on until there is a choice again.
    #[inline]
    fn follow_passage(&mut self, mesh: &NavMesh, filter: &Filter, mut node: SearchNode, first: u16) -> u32 {
        let (origin, mut last, mut crossed) = (node.region, first, 0);
        loop {
            let (behind, here) = (node.region, &mesh.regions[node.region as usize]);
            let (right, left, beyond) = mesh.side(here, last);
            node.funnel.pass(right, left);
            if filter.costs.is_some() {
                let exit = plane::nearest_on_segment(node.entry, right, left);
                node.funnel.cost += filter.surcharge(here) * node.entry.distance(exit);
                node.entry = exit;
            }
            node.region = beyond;
            crossed += 1;
            if beyond == origin {
                return crossed;
            }
            if let Some(side) = self.table.onward(mesh, beyond, behind) {
                last = side;
                continue;
            }
            node.reached_by = ReachedBy::OnFoot { first, last, behind };
            self.push_by_portal(mesh, filter, &node, here.ends(last));
            return crossed;
        }
    }

    /// Queues an arrival by the portal between two corners, unless an earlier one is as good.
    #[inline]
    fn push_by_portal(&mut self, mesh: &NavMesh, filter: &Filter, node: &SearchNode, corners: [usize; 2]) {
        let (right, left) = (mesh.corners[corners[0]], mesh.corners[corners[1]]);
        let middle = right.midpoint(left);
        let so_far = node.funnel.cost_to(middle);
        let mut estimate = 0.0;
        if self.table.read(node.region).node != NONE || !mesh.landmarks.is_empty() {
            let (to_right, to_left) = (node.funnel.cost_to(right), node.funnel.cost_to(left));
            let surcharge = filter.surcharge(&mesh.regions[node.region as usize]);
            let bar = |point: Vec2, cost: f32| (point, cost + node.toll(point, surcharge) + LEAST_SAVING);
            if self.is_dominated(
                node.region,
                surcharge,
                &[bar(right, to_right), bar(left, to_left), bar(middle, so_far)],
                NONE,
            ) {
                return;
            }
            let (from_right, from_left) = (
                self.goals.landmark_heuristic(mesh, corners[0]),
                self.goals.landmark_heuristic(mesh, corners[1]),
            );
            let by_ends = lower(to_right + from_right, to_left + from_left);
            estimate = lower(by_ends, so_far + (from_right + from_left) / 2.0);
        }
        estimate = higher(
            estimate,
            self.goals.straight_line_heuristic(mesh, |goal| node.funnel.cost_through(right, left, goal)),
        );
        self.push_open(*node, estimate + EXTRA_HEURISTIC_WEIGHT * higher(estimate - so_far, 0.0));
    }

    /// The same for an arrival by a link.
    fn push_by_link(&mut self, mesh: &NavMesh, filter: &Filter, node: SearchNode) {
        let (entry, cost) = (node.entry, node.funnel.cost);
        let surcharge = filter.surcharge(&mesh.regions[node.region as usize]);
        if !self.is_dominated(node.region, surcharge, &[(entry, cost + LEAST_SAVING)], NONE) {
            self.push_open(
                node,
                cost + (1.0 + EXTRA_HEURISTIC_WEIGHT)
                    * self.goals.straight_line_heuristic(mesh, |goal| entry.distance(goal)),
            );
        }
    }
}
