//! Going round by another route: what stands in a walker's way, and cannot give way, is carved out of the
//! navmesh for as long as it stays there.
//!
//! Carving is dear, so it is done only for what has stopped somebody. A hole is kept only if it cuts no
//! ground off, so whatever could be reached still can. Otherwise the walker is told that there is no way
//! round, and presses on what blocks it (`steering.rs`).

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::agent::{Agent, MoveRequest};
use super::{Crowd, Disc, ground_at, level};
use crate::level::Keys;
use crate::nav::{NavMesh, NavPoint, Obstacle, ObstacleId};

/// The most bodies that are carved at one time, as one barrier.
const LARGEST_BARRIER: usize = 8;
/// Metres that a body may move and keep its hole.
const STAYED: f32 = 0.1;
/// Metres by which a hole is wider than it need be, where there is room.
const MARGIN: f32 = 0.05;
/// The corners of a hole, and how much farther from its middle they are than its sides.
const CORNERS: usize = 12;
const CORNER_REACH: f32 = 1.04;
/// Metres outside a hole at which the ground is sampled, and within which each sample must find it.
const RIM: f32 = 0.3;
/// Square metres of ground that a hole may cut off: a splinter between a barrel and a wall.
const SPLINTER: f32 = 0.1;
/// Seconds between two carvings, and for which a body that had no way round it is not tried again.
const CARVE_EVERY: f32 = 0.3;
const REFUSAL_LASTS: f32 = 20.0;
/// Metres that such a body may be pushed meanwhile.
const REFUSAL_REACH: f32 = 1.5;
/// Bodies further apart than this in height are on different floors.
const SAME_FLOOR: f32 = 1.0;

/// What a walker knows of a body that blocks it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Blockage {
    #[default]
    None,
    /// It waits to hear whether there is a way round the body at this place.
    Reported(Vec3),
    NoWayRound,
}

#[derive(Debug)]
struct Hole {
    id: ObstacleId,
    pos: Vec3,
    radius: f32,
}

/// The holes that a crowd has made in its mesh.
#[derive(Debug, Default)]
pub(super) struct Holes {
    holes: Vec<Hole>,
    /// Pairs of places beside the holes, which were joined before and must stay so.
    joined: Vec<(NavPoint, NavPoint, Keys)>,
    /// The revision of the mesh at which they last were.
    checked: u32,
    /// Where there was no way round, and until when that is believed.
    refused: Vec<(Vec3, f32)>,
    next_carving: f32,
}

impl Holes {
    fn cuts_ground_off(&self, mesh: &NavMesh) -> bool {
        let is_splinter = |place: NavPoint| {
            let region = mesh.refresh(place).region;
            let beside = mesh.sides(region).filter_map(|(.., beyond)| beyond);
            beside.chain([region]).map(|region| mesh.area(region)).sum::<f32>() < SPLINTER
        };
        self.joined.iter().any(|&(from, rim, keys)| {
            !self.holes.iter().any(|hole| hole.covers(rim.pos))
                && !are_joined(mesh, from, rim, keys)
                && !is_splinter(rim)
        })
    }

    fn fill(&mut self, mesh: &mut NavMesh, mut is_due: impl FnMut(usize, &Hole) -> bool) {
        for index in (0..self.holes.len()).rev() {
            if is_due(index, &self.holes[index]) {
                mesh.remove_obstacle(self.holes.remove(index).id);
            }
        }
        let is_beside = |pos: Vec3| self.holes.iter().any(|hole| hole.pos.distance(pos) < 2.0 * hole.radius);
        self.joined.retain(|(_, rim, _)| is_beside(rim.pos));
    }
}

impl Hole {
    fn covers(&self, pos: Vec3) -> bool {
        is_within(self.pos, pos, self.radius * CORNER_REACH)
    }
}

impl Crowd {
    /// Lets walkers go round, by another route, what blocks them and cannot give way: a [`Disc`], or a walker
    /// whose [`Stance`](super::Stance) is firm. It is carved out of `mesh` until it moves, unless that would
    /// cut any ground off. Call this just before every [`step`](Self::step), or never.
    #[doc(alias = "carve")]
    pub fn carve_blockages(&mut self, mesh: &mut NavMesh, time: f32) {
        if !self.holes.holes.is_empty() {
            let Self { agents, obstacles, holes, .. } = self;
            let stays =
                |hole: &Hole| immovables(agents, obstacles).any(|it| it.pos.distance(hole.pos) < STAYED);
            holes.fill(mesh, |_, hole| !stays(hole));
            // Something else may have closed the other route.
            if std::mem::replace(&mut holes.checked, mesh.revision()) != mesh.revision()
                && holes.cuts_ground_off(mesh)
            {
                holes.fill(mesh, |_, _| true);
            }
            self.mark_walkers_in_holes();
        }
        for index in 0..self.agents.len() {
            let Blockage::Reported(pos) = self.agents[index].blockage else { continue };
            self.holes.refused.retain(|&(_, until)| time < until);
            if self.holes.refused.iter().any(|(refused, _)| refused.distance(pos) < REFUSAL_REACH) {
                self.agents[index].blockage = Blockage::NoWayRound;
            } else if time >= self.holes.next_carving {
                self.carve_for(index, pos, mesh, time);
            }
        }
    }

    /// Tries holes for the barrier that has stopped a walker, one of whose bodies is at `pos`.
    fn carve_for(&mut self, index: usize, pos: Vec3, mesh: &mut NavMesh, time: f32) {
        let Agent { place, radius, keys, request, .. } = self.agents[index];
        let barrier = self.barrier(pos, radius.max(mesh.settings().radius));
        if barrier.is_empty() {
            return;
        }
        let goal = if let MoveRequest::GoTo(goal) = request { ground_at(mesh, goal) } else { None };
        let goal = goal.filter(|&goal| mesh.reachable(place, goal, keys));
        let (Holes { holes, joined, .. }, place) = (&mut self.holes, mesh.refresh(place));
        let first = holes.len();
        for &(centre, radius) in &barrier {
            let rim =
                ring(centre, radius * CORNER_REACH + RIM, 2 * CORNERS).filter_map(|at| mesh.snap(at, RIM));
            joined
                .extend(rim.filter(|&rim| are_joined(mesh, place, rim, keys)).map(|rim| (place, rim, keys)));
        }
        for &(centre, radius) in &barrier {
            let footprint = (radius - mesh.settings().radius).max(0.0) * CORNER_REACH;
            let corners = ring(centre, footprint, CORNERS).chain([centre + Vec3::Y * mesh.settings().height]);
            holes.push(Hole { id: mesh.add_obstacle(Obstacle::around(corners)), pos: centre, radius });
        }
        let is_cut_off = |goal| !mesh.reachable(place, goal, keys);
        let has_way_round = !self.holes.cuts_ground_off(mesh) && !goal.is_some_and(is_cut_off);
        if !has_way_round {
            self.holes.fill(mesh, |index, _| index >= first);
            self.holes.refused.extend(barrier.iter().map(|&(centre, _)| (centre, time + REFUSAL_LASTS)));
        }
        (self.holes.checked, self.holes.next_carving) = (mesh.revision(), time + CARVE_EVERY);
        self.mark_walkers_in_holes();
        let agent = &mut self.agents[index];
        if has_way_round {
            (agent.blockage, agent.needs_search) = (Blockage::None, true);
            agent.stall.change_route();
        } else {
            agent.blockage = Blockage::NoWayRound;
        }
    }

    /// The middles and radii of the holes that are lacking for the body at `pos`, and for those so close to
    /// it that a walker of `radius` cannot pass between.
    fn barrier(&self, pos: Vec3, radius: f32) -> Vec<(Vec3, f32)> {
        let bodies = || immovables(&self.agents, &self.obstacles);
        // A hole must not open under a walker, who would be thrown to its edge.
        let hole_radius = |body: &Disc| {
            let free = self.agents.iter().filter(|agent| agent.present && !agent.holds_ground());
            let near = free.map(|agent| agent.place.pos).filter(|at| (at.y - body.pos.y).abs() < SAME_FLOOR);
            near.map(|at| at.xz().distance(body.pos.xz()) / CORNER_REACH)
                .fold(body.radius + radius + MARGIN, f32::min)
        };
        let lacks_hole = |body: &Disc| {
            let is_enough = |hole: &Hole| hole.radius > hole_radius(body) - 2.0 * MARGIN;
            !self.holes.holes.iter().any(|hole| hole.pos.distance(body.pos) < STAYED && is_enough(hole))
        };
        let Some(first) = bodies().find(|body| body.pos.distance(pos) < STAYED) else { return Vec::new() };
        if !lacks_hole(&first) {
            return Vec::new();
        }
        let mut barrier = vec![first];
        while barrier.len() < LARGEST_BARRIER {
            let adjoins = |body: &Disc| {
                barrier.iter().any(|it| is_within(it.pos, body.pos, it.radius + body.radius + 2.0 * radius))
            };
            let next = bodies().find(|body| !barrier.contains(body) && adjoins(body) && lacks_hole(body));
            let Some(next) = next else { break };
            barrier.push(next);
        }
        barrier.iter().map(|body| (body.pos, hole_radius(body))).collect()
    }

    fn mark_walkers_in_holes(&mut self) {
        for agent in &mut self.agents {
            agent.in_hole =
                agent.stands_firm() && self.holes.holes.iter().any(|hole| hole.covers(agent.place.pos));
        }
    }
}

/// All that stands still and does not give way.
fn immovables<'a>(agents: &'a [Agent], discs: &'a [Disc]) -> impl Iterator<Item = Disc> + 'a {
    let firm = agents.iter().filter(|agent| agent.present && agent.stands_firm());
    discs.iter().copied().chain(firm.map(Agent::disc))
}

fn are_joined(mesh: &NavMesh, a: NavPoint, b: NavPoint, keys: Keys) -> bool {
    mesh.reachable(a, b, keys) && mesh.reachable(b, a, keys)
}

fn is_within(a: Vec3, b: Vec3, distance: f32) -> bool {
    (a.y - b.y).abs() < SAME_FLOOR && a.xz().distance_squared(b.xz()) < distance * distance
}

/// `count` points on a level circle.
pub(super) fn ring(centre: Vec3, radius: f32, count: usize) -> impl Iterator<Item = Vec3> {
    (0..count).map(move |index| centre + level(Vec2::from_angle(TAU * index as f32 / count as f32) * radius))
}
