//! Node expansion: one step of A*, from a node to the next junctions.

use std::cmp::Reverse;

use glam::Vec2;

use super::Search;
use super::heuristic::EXTRA_HEURISTIC_WEIGHT;
use super::node::{ReachedBy, SearchNode};
use super::node_table::GoalMark;
use crate::geometry::plane::{self, higher, lower};
use crate::nav::hierarchy::RegionRole;
use crate::nav::{Filter, NONE, NavMesh};

/// Metres that a further node in a region must save to be worth expanding.
const LEAST_SAVING: f32 = 0.5;

impl Search {
    /// Whether one node in `region` reaches every point of `portal_costs` at no more than that point's
    /// cost. Only nodes newer than `since` count; `NONE` means all.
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

    /// Whether a better node has been found for its region since this one was queued.
    #[inline]
    pub(super) fn is_stale(&self, mesh: &NavMesh, filter: &Filter, index: u32) -> bool {
        let node = &self.nodes[index as usize];
        self.table.read(node.region).node != index && {
            let surcharge = filter.surcharge(&mesh.regions[node.region as usize]);
            self.is_dominated(node.region, surcharge, &node.portal_costs(mesh, surcharge), index)
        }
    }

    /// Adds a node to the open list with f = `estimate`. A further node in a region is dropped if the pool
    /// has no spare room.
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

    /// Tries every portal and link out of a node. Returns how many regions that crossed, for the budget.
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

    /// Leaves a region by side `first`, and goes on through regions with no choice. Queues a node where
    /// there is one again, and returns how many regions it crossed.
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

    /// Queues a node that enters by the portal between two corners, unless an earlier one is as good. Its f
    /// is the larger of what the two heuristics give.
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

    /// Queues a node at the end of a link, unless an earlier one is as good.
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
