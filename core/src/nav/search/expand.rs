//! One step of the search: from an arrival to the next junctions.

use std::cmp::Reverse;

use glam::Vec2;

use super::Search;
use super::arrival::{Arrival, Way};
use super::signs::Sign;
use crate::nav::hierarchy::Role;
use crate::nav::plane::{self, higher, lower};
use crate::nav::{Filter, NONE, NavMesh};

/// Metres that a second arrival in a region must save to be worth following.
const WORTHWHILE: f32 = 0.5;
/// The share by which the way still to go is overrated. Many routes across open ground are nearly equal,
/// and telling them apart would double the time to gain a fifth of a percent.
const HASTE: f32 = 0.05;

impl Search {
    /// Whether one of the arrivals in a region that are later than `since` gets to every point of a
    /// threshold at no more than its cost.
    #[inline]
    fn is_beaten(&self, region: u32, surcharge: f32, threshold: &[(Vec2, f32)], since: u32) -> bool {
        let mut rival = self.signs.read(region).arrival;
        while rival != since {
            let other = &self.arrivals[rival as usize];
            if threshold.iter().all(|&(point, cost)| other.cost_to(point, surcharge) <= cost) {
                return true;
            }
            rival = other.rival;
        }
        false
    }

    /// Whether a better arrival has come since this one was queued.
    #[inline]
    pub(super) fn is_overtaken(&self, mesh: &NavMesh, filter: &Filter, index: u32) -> bool {
        let arrival = &self.arrivals[index as usize];
        self.signs.read(arrival.region).arrival != index && {
            let surcharge = filter.surcharge(&mesh.regions[arrival.region as usize]);
            self.is_beaten(arrival.region, surcharge, &arrival.threshold(mesh, surcharge), index)
        }
    }

    #[inline]
    pub(super) fn admit(&mut self, mut arrival: Arrival, estimate: f32) {
        let note = self.signs.write(arrival.region);
        if note.arrival != NONE {
            let Some(spare) = self.spare.1.checked_sub(1) else { return };
            self.spare.1 = spare;
        }
        arrival.rival = std::mem::replace(&mut note.arrival, self.arrivals.len() as u32);
        self.open.push(Reverse(u64::from(estimate.to_bits()) << 32 | self.arrivals.len() as u64));
        self.arrivals.push(arrival);
    }

    /// Tries every way on from an arrival, and returns how many regions that crossed.
    pub(super) fn expand(&mut self, mesh: &NavMesh, filter: &Filter, parent: u32) -> u32 {
        let arrival = self.arrivals[parent as usize];
        let region = &mesh.regions[arrival.region as usize];
        let surcharge = filter.surcharge(region);
        let is_signed = self.signs.read(arrival.region).sign != Sign::Nothing;
        if is_signed {
            let goals = self.goals.all.iter().enumerate();
            for (index, goal) in goals.filter(|(_, goal)| goal.place.region.0 == arrival.region) {
                let cost = arrival.cost_to(goal.point, surcharge);
                if cost < self.best.0 {
                    self.best = (cost, parent, index);
                }
            }
        }
        let behind = if let Way::OnFoot { behind, .. } = arrival.way { behind } else { NONE };
        let mut crossed = 1;
        for (side, &beyond) in (0..).zip(&mesh.across[region.sides()]) {
            let Some(next) = mesh.regions.get(beyond as usize).filter(|_| beyond != behind) else { continue };
            let is_dead_end = matches!(next.role, Role::DeadEnd(_)) && region.role != Role::DeadEnd(side);
            if !is_dead_end || (is_signed && self.signs.read(beyond).sign != Sign::Nothing) {
                crossed += self.run(mesh, filter, Arrival { parent, ..arrival }, side);
            }
        }
        for (index, exit) in mesh.links.exits_from(arrival.region) {
            if mesh.links.all[exit.crossing.link].admits(filter.keys) {
                let cost = arrival.cost_to(mesh.to_plan(exit.from.pos), surcharge) + exit.cost;
                self.land(mesh, filter, Arrival::at(mesh, exit.to, cost, parent, Way::Exit(index)));
            }
            crossed += 1;
        }
        crossed
    }

    /// Leaves a region by one side, and carries on until there is a choice again.
    #[inline]
    fn run(&mut self, mesh: &NavMesh, filter: &Filter, mut arrival: Arrival, first: u16) -> u32 {
        let (origin, mut last, mut crossed) = (arrival.region, first, 0);
        loop {
            let (behind, here) = (arrival.region, &mesh.regions[arrival.region as usize]);
            let (right, left, beyond) = mesh.side(here, last);
            arrival.funnel.pass(right, left);
            if filter.costs.is_some() {
                let exit = plane::nearest_on_segment(arrival.entry, right, left);
                arrival.funnel.cost += filter.surcharge(here) * arrival.entry.distance(exit);
                arrival.entry = exit;
            }
            arrival.region = beyond;
            crossed += 1;
            if beyond == origin {
                return crossed;
            }
            if let Some(side) = self.signs.onward(mesh, beyond, behind) {
                last = side;
                continue;
            }
            arrival.way = Way::OnFoot { first, last, behind };
            self.enter(mesh, filter, &arrival, here.ends(last));
            return crossed;
        }
    }

    /// Queues an arrival by the portal between two corners, unless an earlier one is as good.
    #[inline]
    fn enter(&mut self, mesh: &NavMesh, filter: &Filter, arrival: &Arrival, corners: [usize; 2]) {
        let (right, left) = (mesh.corners[corners[0]], mesh.corners[corners[1]]);
        let middle = right.midpoint(left);
        let so_far = arrival.funnel.cost_to(middle);
        let mut estimate = 0.0;
        if self.signs.read(arrival.region).arrival != NONE || !mesh.landmarks.is_empty() {
            let (to_right, to_left) = (arrival.funnel.cost_to(right), arrival.funnel.cost_to(left));
            let surcharge = filter.surcharge(&mesh.regions[arrival.region as usize]);
            let bar = |point: Vec2, cost: f32| (point, cost + arrival.toll(point, surcharge) + WORTHWHILE);
            if self.is_beaten(
                arrival.region,
                surcharge,
                &[bar(right, to_right), bar(left, to_left), bar(middle, so_far)],
                NONE,
            ) {
                return;
            }
            let (from_right, from_left) =
                (self.goals.bound(mesh, corners[0]), self.goals.bound(mesh, corners[1]));
            let by_ends = lower(to_right + from_right, to_left + from_left);
            estimate = lower(by_ends, so_far + (from_right + from_left) / 2.0);
        }
        estimate = higher(
            estimate,
            self.goals.estimate(mesh, |goal| arrival.funnel.cost_through(right, left, goal)),
        );
        self.admit(*arrival, estimate + HASTE * higher(estimate - so_far, 0.0));
    }

    /// The same for an arrival by a link.
    fn land(&mut self, mesh: &NavMesh, filter: &Filter, arrival: Arrival) {
        let (entry, cost) = (arrival.entry, arrival.funnel.cost);
        let surcharge = filter.surcharge(&mesh.regions[arrival.region as usize]);
        if !self.is_beaten(arrival.region, surcharge, &[(entry, cost + WORTHWHILE)], NONE) {
            self.admit(
                arrival,
                cost + (1.0 + HASTE) * self.goals.estimate(mesh, |goal| entry.distance(goal)),
            );
        }
    }
}
