//! Node expansion: one step of A*, from a way out of one junction to the ways out of the next.

use glam::{Vec2, Vec4};

use super::Search;
use super::funnel::FourPoints;
use super::node::{SearchNode, Way, WayOut};
use super::node_table::Record;
use super::open_list::OpenEntry;
use crate::geometry::plane;
use crate::nav::hierarchy::RegionRole;
use crate::nav::{Filter, NONE, NavMesh};

/// Metres that a further node in a region must save to be worth expanding.
const LEAST_SAVING: f32 = 0.5;

/// The end of a way: the region that it came from, or `NONE` after a link, and both ends of the portal.
type Arrival = (u32, Vec2, Vec2);

impl Search {
    /// Follows a way out of a node to the next region with a choice, and expands a node there unless an
    /// earlier one is as good. Returns the work done, for the budget.
    #[inline]
    pub(super) fn follow(&mut self, mesh: &NavMesh, filter: &Filter, open: OpenEntry) -> u32 {
        let mut node = self.nodes[open.node as usize];
        let region = &mesh.regions[node.region as usize];
        let mut crossed = 1;
        let (behind, right, left) = match open.way.of(region) {
            Way::Side(side) => self.follow_passage(mesh, filter, &mut node, side, &mut crossed),
            Way::Link(exit) => {
                let exit = &mesh.links.exits[exit as usize];
                let cost = node.cost_to(mesh.to_plan(exit.from.pos), filter.surcharge(region)) + exit.cost;
                node = SearchNode::at(mesh, exit.to, cost);
                (NONE, node.entry, node.entry)
            }
        };
        (node.parent, node.way, node.sibling) = (open.node, open.way, self.table.newest_node(node.region));
        if node.sibling != NONE {
            if self.spare == 0 || self.is_dominated(mesh, filter, &node, right, left) {
                return crossed;
            }
            self.spare -= 1;
        }
        crossed + self.expand(mesh, filter, &node, behind)
    }

    /// Takes a node out by one side of its region, and on through the regions with no choice.
    #[inline(always)]
    fn follow_passage(
        &self,
        mesh: &NavMesh,
        filter: &Filter,
        node: &mut SearchNode,
        mut side: u16,
        crossed: &mut u32,
    ) -> Arrival {
        loop {
            let (behind, here) = (node.region, &mesh.regions[node.region as usize]);
            let (right, left, beyond) = mesh.side(here, side);
            node.funnel.pass(right, left);
            if filter.costs.is_some() {
                let exit = plane::nearest_on_segment(node.entry, right, left);
                node.funnel.cost += filter.surcharge(here) * node.entry.distance(exit);
                node.entry = exit;
            }
            node.region = beyond;
            let Some(onward) = self.table.onward(mesh, beyond, behind) else { return (behind, right, left) };
            side = onward;
            *crossed += 1;
        }
    }

    /// Whether an earlier node in the same region is about as cheap, all along the portal that a node came
    /// in by.
    #[inline]
    fn is_dominated(
        &self,
        mesh: &NavMesh,
        filter: &Filter,
        node: &SearchNode,
        right: Vec2,
        left: Vec2,
    ) -> bool {
        let surcharge = filter.surcharge(&mesh.regions[node.region as usize]);
        let points = FourPoints::along(right, left, Vec4::new(0.0, 1.0, 2.0, 3.0) / 3.0);
        let enough = node.costs_to(points, surcharge) + LEAST_SAVING;
        let mut sibling = node.sibling;
        while let Some(other) = self.nodes.get(sibling as usize) {
            if other.costs_to(points, surcharge).cmple(enough).all() {
                return true;
            }
            sibling = other.sibling;
        }
        false
    }

    /// Adds a node to the pool, and its ways out to the open list, but for the portal to `behind`. Returns
    /// how many ways it weighed.
    #[inline(always)]
    pub(super) fn expand(&mut self, mesh: &NavMesh, filter: &Filter, node: &SearchNode, behind: u32) -> u32 {
        let (index, region) = (self.nodes.len() as u32, &mesh.regions[node.region as usize]);
        let surcharge = filter.surcharge(region);
        // Only a region that is marked, or has been reached before, can hold a goal or lead to one's dead end.
        let is_marked = self.table.read(node.region) != Record::Blank;
        self.table.write(node.region, Record::Node(index));
        self.nodes.push(*node);
        if is_marked {
            let goals = self.goals.all.iter().enumerate();
            for (number, goal) in goals.filter(|(_, goal)| goal.place.region.0 == node.region) {
                let cost = node.cost_to(goal.point, surcharge);
                if cost < self.best.0 {
                    self.best = (cost, index, number);
                }
            }
            // A region is convex, so only area costs or a teleporter could beat going straight to a goal in it.
            let is_plain = filter.costs.is_none() && mesh.links.teleporters.is_empty();
            if self.best.1 == index && self.goals.all.len() == 1 && is_plain {
                return 0;
            }
        }
        let mut weighed = 0;
        // From a start in a dead end there is one way, which needs no estimate.
        if let (RegionRole::DeadEnd(side), NONE, false) = (region.role, node.parent, is_marked) {
            self.open.push(OpenEntry { estimate: 0.0, node: index, way: WayOut::side(side) });
            return 1;
        }
        for (side, &beyond) in mesh.across[region.sides()].iter().enumerate() {
            let Some(next) = mesh.regions.get(beyond as usize).filter(|_| beyond != behind) else { continue };
            let side = side as u16;
            let is_dead_end =
                matches!(next.role, RegionRole::DeadEnd(_)) && region.role != RegionRole::DeadEnd(side);
            if !is_dead_end || (is_marked && self.table.read(beyond) != Record::Blank) {
                self.queue_portal(mesh, index, side, surcharge);
                weighed += 1;
            }
        }
        weighed + if mesh.links.exits.is_empty() { 0 } else { self.queue_links(mesh, filter, index) }
    }

    /// Queues one side of a node's region.
    // Inlined into the loop over the sides, it leaves that loop no registers.
    #[inline(never)]
    fn queue_portal(&mut self, mesh: &NavMesh, index: u32, side: u16, surcharge: f32) {
        let node = &self.nodes[index as usize];
        let estimate =
            self.goals.by_portal(mesh, node, mesh.regions[node.region as usize].ends(side), surcharge);
        if estimate < self.best.0 {
            self.open.push(OpenEntry { estimate, node: index, way: WayOut::side(side) });
        }
    }

    /// Queues the links out of a node's region, and returns how many.
    #[inline(never)]
    fn queue_links(&mut self, mesh: &NavMesh, filter: &Filter, index: u32) -> u32 {
        let node = &self.nodes[index as usize];
        let (region, mut queued) = (&mesh.regions[node.region as usize], 0);
        for (number, exit) in mesh.links.exits_from(node.region) {
            if mesh.links.all[exit.crossing.link].admits(filter.keys) {
                let cost = node.cost_to(mesh.to_plan(exit.from.pos), filter.surcharge(region)) + exit.cost;
                let estimate = self.goals.by_link(mesh, exit.to, cost);
                self.open.push(OpenEntry { estimate, node: index, way: WayOut::link(region, number) });
                queued += 1;
            }
        }
        queued
    }
}
