//! A* over the junctions of the mesh.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::Vec2;

use super::funnel::Funnel;
use super::hierarchy::Role;
use super::path::Step;
use super::{Filter, NONE, NavMesh, NavPoint, Path, bytes, plane};

/// Goals that a search has room for from the start. More are allowed, and allocate once.
const USUAL_GOALS: usize = 16;

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Found {
    /// The path ends at a goal.
    Complete,
    /// No goal can be reached, and the path ends as near to one as possible.
    Partial,
    /// There was no goal, or no ground to start from. The path is empty.
    Failed,
}

/// How a node was reached from the one before it.
#[derive(Clone, Copy, Debug)]
enum Way {
    Start,
    Side(u16),
    Exit(u32),
}

/// The best known arrival in a region where there is a choice to make.
#[derive(Clone, Copy, Debug)]
struct Node {
    funnel: Funnel,
    /// Roughly where the region was entered, for measuring dear ground.
    entry: Vec2,
    estimate: f32,
    region: u32,
    /// The region before, if it was left on foot.
    behind: u32,
    parent: u32,
    way: Way,
}

/// What the goals mean for a region.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Sign {
    Nothing,
    /// A goal lies down the dead end beyond this side.
    Toward(u16),
    /// A goal lies here, or goals lie down several dead ends.
    Stop,
}

#[derive(Clone, Copy, Debug)]
struct Visit {
    /// The search that wrote this, so that nothing needs clearing for the next.
    stamp: u32,
    sign: Sign,
    node: u32,
}

const UNVISITED: Visit = Visit { stamp: 0, sign: Sign::Nothing, node: NONE };

#[derive(Clone, Copy, Debug)]
struct Goal {
    place: NavPoint,
    point: Vec2,
    index: usize,
}

/// The memory for searching a mesh, allocated once.
#[derive(Clone, Debug)]
pub struct Search {
    visits: Vec<Visit>,
    stamp: u32,
    nodes: Vec<Node>,
    /// Estimates and nodes, packed so that they compare as one number.
    open: BinaryHeap<Reverse<u64>>,
    goals: Vec<Goal>,
    /// The least distance from the end of a teleporter to a goal.
    after_short_cut: f32,
    start: Option<NavPoint>,
    /// The cost, last node and goal of the best whole path so far.
    best: (f32, u32, usize),
    found: Found,
}

impl Search {
    /// Room for any search of `mesh`. It grows by itself if obstacles add regions.
    pub fn new(mesh: &NavMesh) -> Self {
        let junctions = mesh.regions.iter().filter(|region| region.role == Role::Junction).count();
        let nodes = junctions + 3 * USUAL_GOALS;
        Self {
            visits: vec![UNVISITED; mesh.regions.len()],
            stamp: 0,
            nodes: Vec::with_capacity(nodes),
            open: BinaryHeap::with_capacity(2 * nodes + mesh.links.exits.len()),
            goals: Vec::with_capacity(USUAL_GOALS),
            after_short_cut: 0.0,
            start: None,
            best: (f32::INFINITY, NONE, 0),
            found: Found::Failed,
        }
    }

    /// Writes into `path` the cheapest way to whichever of the goals is cheapest to reach.
    pub fn find(
        &mut self,
        mesh: &NavMesh,
        from: NavPoint,
        goals: &[NavPoint],
        filter: &Filter,
        path: &mut Path,
    ) -> Found {
        self.begin(mesh, from, goals, filter);
        self.resume(mesh, filter, &mut { u32::MAX });
        self.finish(mesh, path)
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        let open = self.open.capacity() * size_of::<u64>();
        size_of::<Self>() + bytes(&self.visits) + bytes(&self.nodes) + bytes(&self.goals) + open
    }

    pub(super) fn begin(&mut self, mesh: &NavMesh, from: NavPoint, goals: &[NavPoint], filter: &Filter) {
        self.stamp = self.stamp.checked_add(1).unwrap_or_else(|| {
            self.visits.fill(UNVISITED);
            1
        });
        self.visits.resize(mesh.regions.len(), UNVISITED);
        self.nodes.clear();
        self.open.clear();
        self.best = (f32::INFINITY, NONE, 0);
        let from = mesh.refresh(from);
        self.start = Some(from);
        self.found = self.choose_goals(mesh, from, goals, filter);
        if self.found == Found::Failed {
            return;
        }
        for index in 0..self.goals.len() {
            self.signpost(mesh, self.goals[index].place.region.0);
        }
        let beyond = |[_, end]: &[Vec2; 2]| self.least(|goal| goal.distance(*end));
        self.after_short_cut = mesh.links.short_cuts.iter().map(beyond).fold(f32::INFINITY, f32::min);
        let (entry, region) = (mesh.to_plan(from.pos), from.region.0);
        let funnel = Funnel::new(entry, 0.0);
        self.offer(Node {
            funnel,
            entry,
            estimate: 0.0,
            region,
            behind: NONE,
            parent: NONE,
            way: Way::Start,
        });
    }

    /// Keeps the goals that can be reached or, failing that, the nearest place that can.
    fn choose_goals(&mut self, mesh: &NavMesh, from: NavPoint, goals: &[NavPoint], filter: &Filter) -> Found {
        let goal = |index, place: NavPoint| Goal { place, point: mesh.to_plan(place.pos), index };
        let is_reachable =
            |goal: &Goal| mesh.parts.leads(mesh.island(from), mesh.island(goal.place), filter.keys);
        self.goals.clear();
        self.goals.extend(
            goals.iter().enumerate().map(|(i, &place)| goal(i, mesh.refresh(place))).filter(is_reachable),
        );
        if !self.goals.is_empty() {
            return Found::Complete;
        }
        let nearest = goals
            .iter()
            .enumerate()
            .map(|(i, place)| goal(i, mesh.nearest_reachable(from, place.pos, filter.keys)));
        let miss = |goal: &Goal| goal.place.pos.distance_squared(goals[goal.index].pos);
        self.goals.extend(nearest.min_by(|a, b| miss(a).total_cmp(&miss(b))).filter(is_reachable));
        if self.goals.is_empty() { Found::Failed } else { Found::Partial }
    }

    /// Marks the way to a goal's region from the mouth of the dead end that it lies in.
    fn signpost(&mut self, mesh: &NavMesh, mut region: u32) {
        let mut sign = Sign::Stop;
        loop {
            let visit = self.visit(region);
            let is_new = visit.sign == Sign::Nothing;
            visit.sign = if is_new { sign } else { Sign::Stop };
            let here = &mesh.regions[region as usize];
            let (true, Role::DeadEnd(side)) = (is_new, here.role) else { return };
            let outer = mesh.across[here.first as usize + usize::from(side)];
            let back =
                mesh.across[mesh.regions[outer as usize].sides()].iter().position(|&other| other == region);
            (region, sign) = (outer, back.map_or(Sign::Stop, |side| Sign::Toward(side as u16)));
        }
    }

    fn visit(&mut self, region: u32) -> &mut Visit {
        let visit = &mut self.visits[region as usize];
        if visit.stamp != self.stamp {
            *visit = Visit { stamp: self.stamp, ..UNVISITED };
        }
        visit
    }

    fn sign(&self, region: u32) -> Sign {
        let visit = &self.visits[region as usize];
        if visit.stamp == self.stamp { visit.sign } else { Sign::Nothing }
    }

    fn least(&self, cost: impl Fn(Vec2) -> f32) -> f32 {
        self.goals.iter().map(|goal| cost(goal.point)).fold(f32::INFINITY, |a, b| if b < a { b } else { a })
    }

    /// A lower bound on the whole cost, given one for flying straight to any point.
    fn estimate(&self, mesh: &NavMesh, cost: impl Fn(Vec2) -> f32) -> f32 {
        let by_short_cut = mesh.links.short_cuts.iter().map(|[start, _]| cost(*start) + self.after_short_cut);
        by_short_cut.fold(self.least(&cost), f32::min)
    }

    /// Keeps a node if it is the best arrival in its region so far.
    fn offer(&mut self, node: Node) {
        let fresh = self.nodes.len() as u32;
        let visit = self.visit(node.region);
        if visit.node == NONE {
            visit.node = fresh;
        }
        let index = visit.node;
        match self.nodes.get_mut(index as usize) {
            None => self.nodes.push(node),
            Some(known) if node.estimate < known.estimate => *known = node,
            Some(_) => return,
        }
        self.open.push(Reverse(u64::from(node.estimate.to_bits()) << 32 | u64::from(index)));
    }

    /// Searches on until it is done, which it says, or until it has crossed `budget` regions.
    pub(super) fn resume(&mut self, mesh: &NavMesh, filter: &Filter, budget: &mut u32) -> bool {
        while *budget > 0 {
            let Some(Reverse(key)) = self.open.pop() else { return true };
            let (estimate, index) = (f32::from_bits((key >> 32) as u32), key as u32);
            if estimate >= self.best.0 {
                return true;
            }
            if estimate == self.nodes[index as usize].estimate {
                *budget = budget.saturating_sub(self.expand(mesh, filter, index));
            }
        }
        false
    }

    /// Tries every way on from a node, and returns how many regions that crossed.
    fn expand(&mut self, mesh: &NavMesh, filter: &Filter, index: u32) -> u32 {
        let node = self.nodes[index as usize];
        // No arrival can beat this, which closes the region.
        self.nodes[index as usize].estimate = -1.0;
        let region = &mesh.regions[node.region as usize];
        let surcharge = filter.costs.map_or(0.0, |costs| costs.factor(region.baked) - 1.0);
        let cost_to = |point: Vec2| node.funnel.cost_to(point) + surcharge * node.entry.distance(point);
        let is_signed = self.sign(node.region) != Sign::Nothing;
        if is_signed {
            for (goal, here) in
                self.goals.iter().enumerate().filter(|(_, goal)| goal.place.region.0 == node.region)
            {
                if cost_to(here.point) < self.best.0 {
                    self.best = (cost_to(here.point), index, goal);
                }
            }
        }
        let mut crossed = 1;
        for (side, &beyond) in (0..).zip(&mesh.across[region.sides()]) {
            let Some(next) = mesh.regions.get(beyond as usize).filter(|_| beyond != node.behind) else {
                continue;
            };
            let is_dead_end = matches!(next.role, Role::DeadEnd(_)) && region.role != Role::DeadEnd(side);
            if !is_dead_end || (is_signed && self.sign(beyond) != Sign::Nothing) {
                crossed += self.run(mesh, filter, Node { parent: index, way: Way::Side(side), ..node }, side);
            }
        }
        for (exit, link) in mesh.links.exits_from(node.region) {
            if mesh.links.all[link.crossing.link].admits(filter.keys) && !self.is_closed(link.to.region.0) {
                let (entry, cost) =
                    (mesh.to_plan(link.to.pos), cost_to(mesh.to_plan(link.from.pos)) + link.cost);
                let estimate = cost + self.estimate(mesh, |point| entry.distance(point));
                let (funnel, region) = (Funnel::new(entry, cost), link.to.region.0);
                self.offer(Node {
                    funnel,
                    entry,
                    estimate,
                    region,
                    behind: NONE,
                    parent: index,
                    way: Way::Exit(exit),
                });
                crossed += 1;
            }
        }
        crossed
    }

    fn is_closed(&self, region: u32) -> bool {
        let visit = &self.visits[region as usize];
        visit.stamp == self.stamp
            && self.nodes.get(visit.node as usize).is_some_and(|node| node.estimate < 0.0)
    }

    /// Leaves a node by one side, and carries on until there is a choice again.
    #[inline]
    fn run(&mut self, mesh: &NavMesh, filter: &Filter, mut node: Node, mut side: u16) -> u32 {
        let (origin, mut crossed) = (node.region, 0);
        loop {
            let here = &mesh.regions[node.region as usize];
            let (right, left, beyond) = mesh.side(here, side);
            node.funnel.pass(right, left);
            if let Some(costs) = filter.costs {
                let exit = plane::nearest_on_segment(node.entry, right, left);
                node.funnel.cost += (costs.factor(here.baked) - 1.0) * node.entry.distance(exit);
                node.entry = exit;
            }
            (node.behind, node.region) = (node.region, beyond);
            crossed += 1;
            // A ring of passages leads back to where it was entered.
            match self.onward(mesh, beyond, node.behind).filter(|_| beyond != origin) {
                Some(next) => side = next,
                None if self.is_closed(beyond) => return crossed,
                None => {
                    node.estimate = self.estimate(mesh, |point| node.funnel.cost_through(right, left, point));
                    self.offer(node);
                    return crossed;
                }
            }
        }
    }

    /// The one side worth leaving a region by, coming from `behind`; `None` if there is a choice.
    #[inline]
    fn onward(&self, mesh: &NavMesh, region: u32, behind: u32) -> Option<u16> {
        let here = &mesh.regions[region as usize];
        let leads_back = |side: u16| mesh.across[here.first as usize + usize::from(side)] == behind;
        match (here.role, self.sign(region)) {
            (Role::Passage([one, other]), Sign::Nothing) => Some(if leads_back(one) { other } else { one }),
            (Role::DeadEnd(out), Sign::Nothing) => Some(out),
            (Role::DeadEnd(out), Sign::Toward(goal)) if leads_back(out) => Some(goal),
            (Role::DeadEnd(out), Sign::Toward(goal)) if leads_back(goal) => Some(out),
            _ => None,
        }
    }

    /// Writes the path of a search that is done.
    pub(super) fn finish(&mut self, mesh: &NavMesh, path: &mut Path) -> Found {
        let (_, last, goal) = self.best;
        path.clear();
        let Some(start) = self.start.filter(|_| last != NONE) else { return Found::Failed };
        // Turn the chain of parents round, so that it can be followed from the start.
        let (mut next, mut index) = (NONE, last);
        while index != NONE {
            (next, index) = (index, std::mem::replace(&mut self.nodes[index as usize].parent, next));
        }
        let mut region = start.region.0;
        while let Some(node) = self.nodes.get(next as usize) {
            match node.way {
                Way::Start => path.steps.push(Step::start(region)),
                Way::Exit(exit) => path.steps.push(Step::link(node.region, exit)),
                Way::Side(first) => {
                    let mut side = Some(first);
                    while let Some(by) = side {
                        let step = Step::portal(mesh, region, by);
                        path.steps.push(step);
                        (side, region) = (self.onward(mesh, step.region, region), step.region);
                    }
                }
            }
            (region, next) = (node.region, node.parent);
        }
        path.goal = self.goals[goal].index;
        path.straighten(mesh, start, self.goals[goal].place);
        self.found
    }
}
