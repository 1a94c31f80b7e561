//! A* over the junctions of the mesh.

mod funnel;
mod goals;
mod signs;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::Vec2;

use self::funnel::Funnel;
use self::goals::Goals;
use self::signs::{Sign, Signs};
use super::hierarchy::Role;
use super::path::Step;
use super::{Filter, NONE, NavMesh, NavPoint, Path, bytes, plane};

/// Goals that a search has room for from the start. More are allowed, and allocate once.
const USUAL_GOALS: usize = 8;
/// Metres that a second arrival in a region must save to be worth following.
const WORTHWHILE: f32 = 0.02;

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

/// How an arrival came from the one before it.
#[derive(Clone, Copy, Debug)]
enum Way {
    Start,
    /// By `first` out of that one's region, and by `last` out of `behind`.
    OnFoot {
        first: u16,
        last: u16,
        behind: u32,
    },
    Exit(u32),
}

/// One way into a region where there is a choice to make. A large region may have several, each the
/// best for a different part of it.
#[derive(Clone, Copy, Debug)]
struct Arrival {
    funnel: Funnel,
    /// Roughly where the region was entered, for measuring dear ground.
    entry: Vec2,
    region: u32,
    parent: u32,
    /// The arrival before this one in the same region.
    rival: u32,
    way: Way,
}

impl Arrival {
    /// The cost of a point in the region, each of whose metres costs `surcharge` more than plain ground.
    #[inline]
    fn cost_to(&self, point: Vec2, surcharge: f32) -> f32 {
        let plain = self.funnel.cost_to(point);
        if surcharge == 0.0 { plain } else { plain + surcharge * self.entry.distance(point) }
    }
}

/// The memory for searching a mesh, allocated once.
#[derive(Clone, Debug)]
pub struct Search {
    signs: Signs,
    goals: Goals,
    arrivals: Vec<Arrival>,
    /// How many arrivals that are not the first in their region there is room for, in all and still.
    spare: (usize, usize),
    /// Estimates and arrivals, packed so that they compare as one number.
    open: BinaryHeap<Reverse<u64>>,
    start: Option<NavPoint>,
    /// The cost, last arrival and goal of the best whole path so far.
    best: (f32, u32, usize),
    found: Found,
}

impl Search {
    /// Room for any search of `mesh`. It grows by itself if obstacles add regions.
    pub fn new(mesh: &NavMesh) -> Self {
        let junctions = mesh.regions.iter().filter(|region| region.role == Role::Junction).count();
        // The start, and for each goal its region, the mouth of its dead end and a fork on the way.
        let stops = (junctions + 2 + 3 * USUAL_GOALS).min(mesh.regions.len());
        let spare = junctions + 16;
        Self {
            signs: Signs::new(mesh),
            goals: Goals::with_capacity(USUAL_GOALS),
            arrivals: Vec::with_capacity(stops + spare),
            spare: (spare, spare),
            open: BinaryHeap::with_capacity(stops + spare),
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
        size_of::<Self>() + self.signs.bytes() + bytes(&self.arrivals) + bytes(&self.goals.all) + open
    }

    pub(super) fn begin(&mut self, mesh: &NavMesh, from: NavPoint, goals: &[NavPoint], filter: &Filter) {
        let from = mesh.refresh(from);
        self.signs.clear(mesh);
        self.arrivals.clear();
        self.open.clear();
        self.spare.1 = self.spare.0 + mesh.regions.len() - mesh.obstacles.baked_regions;
        self.best = (f32::INFINITY, NONE, 0);
        self.start = Some(from);
        self.found = self.goals.choose(mesh, from, goals, filter.keys);
        for goal in &self.goals.all {
            self.signs.post(mesh, goal.place.region.0);
        }
        if self.found != Found::Failed {
            let (entry, region) = (mesh.to_plan(from.pos), from.region.0);
            let funnel = Funnel::new(entry, 0.0);
            self.admit(Arrival { funnel, entry, region, parent: NONE, rival: NONE, way: Way::Start }, 0.0);
        }
    }

    /// Searches on until it is done, which it says, or until it has crossed `budget` regions.
    pub(super) fn resume(&mut self, mesh: &NavMesh, filter: &Filter, budget: &mut u32) -> bool {
        while *budget > 0 {
            let Some(Reverse(key)) = self.open.pop() else { return true };
            let (estimate, index) = (f32::from_bits((key >> 32) as u32), key as u32);
            if estimate >= self.best.0 {
                return true;
            }
            if !self.is_beaten(mesh, filter, &self.arrivals[index as usize], index) {
                *budget = budget.saturating_sub(self.expand(mesh, filter, index));
            }
        }
        false
    }

    /// Whether another arrival gets as cheaply to everywhere that this one enters its region.
    /// Looks at those that came after `index`, or at all if it has none.
    #[inline]
    fn is_beaten(&self, mesh: &NavMesh, filter: &Filter, arrival: &Arrival, index: u32) -> bool {
        let mut rival = self.signs.read(arrival.region).arrival;
        if rival == index {
            return false;
        }
        let surcharge = filter.surcharge(&mesh.regions[arrival.region as usize]);
        let (right, left) = match arrival.way {
            Way::OnFoot { last, behind, .. } => {
                let (right, left, _) = mesh.side(&mesh.regions[behind as usize], last);
                (right, left)
            }
            Way::Start | Way::Exit(_) => (arrival.entry, arrival.entry),
        };
        let allowance = if index == NONE { WORTHWHILE } else { 0.0 };
        while rival != index {
            let other = &self.arrivals[rival as usize];
            let wins =
                |point| other.cost_to(point, surcharge) <= arrival.cost_to(point, surcharge) + allowance;
            if [right, left, right.midpoint(left)].into_iter().all(wins) {
                return true;
            }
            rival = other.rival;
        }
        false
    }

    #[inline]
    fn admit(&mut self, mut arrival: Arrival, estimate: f32) {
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
    fn expand(&mut self, mesh: &NavMesh, filter: &Filter, parent: u32) -> u32 {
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
            let cost = arrival.cost_to(mesh.to_plan(exit.from.pos), surcharge) + exit.cost;
            let (entry, region) = (mesh.to_plan(exit.to.pos), exit.to.region.0);
            let funnel = Funnel::new(entry, cost);
            let landing = Arrival { funnel, entry, region, parent, rival: NONE, way: Way::Exit(index) };
            if mesh.links.all[exit.crossing.link].admits(filter.keys)
                && !self.is_beaten(mesh, filter, &landing, NONE)
            {
                self.admit(landing, cost + self.goals.estimate(mesh, |point| entry.distance(point)));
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
            if !self.is_beaten(mesh, filter, &arrival, NONE) {
                let estimate =
                    self.goals.estimate(mesh, |point| arrival.funnel.cost_through(right, left, point));
                self.admit(arrival, estimate);
            }
            return crossed;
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
            (next, index) = (index, std::mem::replace(&mut self.arrivals[index as usize].parent, next));
        }
        let mut region = start.region.0;
        while let Some(arrival) = self.arrivals.get(next as usize) {
            match arrival.way {
                Way::Start => path.steps.push(Step::start(region)),
                Way::Exit(exit) => path.steps.push(Step::link(arrival.region, exit)),
                Way::OnFoot { first, .. } => {
                    let mut side = Some(first);
                    while let Some(by) = side {
                        let step = Step::portal(mesh, region, by);
                        path.steps.push(step);
                        (side, region) = (self.signs.onward(mesh, step.region, region), step.region);
                    }
                }
            }
            (region, next) = (arrival.region, arrival.parent);
        }
        path.goal = self.goals.all[goal].index;
        path.straighten(mesh, start, self.goals.all[goal].place);
        self.found
    }
}
