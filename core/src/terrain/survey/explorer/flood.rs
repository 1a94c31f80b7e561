//! The explorer's main loop: a breadth-first flood of moves, then leads, targets and keys, until nothing is
//! new.

use std::collections::VecDeque;
use std::f32::consts::TAU;

use glam::Vec3;

use super::super::surface;
use super::following::APPROACH;
use super::graph::WaypointGraph;
use super::leads::{self, Lead};
use super::moves::SAME_PLACE;

use super::{Gait, Itinerary, Mover, Outcome};
use crate::level::{Keys, LinkKind};
use crate::nav::NavMesh;

/// Metres of one move.
const SPACING: f32 = 1.5;
/// A larger level gets longer moves, which bounds the time.
const MOST_WAYPOINTS: f32 = 40_000.0;
/// A place is cramped if the body can move less than this from side to side, in metres.
const CRAMPED: f32 = 0.7;
/// Farther than this from the navmesh, in metres, the body is on ground that the navmesh lacks.
const UNCHARTED: f32 = 1.0;
/// How many more moves are tried from a cramped or uncharted place.
const MORE_DIRECTIONS: u8 = 20;
/// How many of the waypoints near a target it is tried from, besides those with a straight way to it.
const MOST_TARGET_ORIGINS: usize = 12;
/// How many spacings away a waypoint may be, to try a direct move to it out of a trap.
const ESCAPE_REACH: f32 = 1.5;

pub(super) struct Explorer<'a, M> {
    pub mover: &'a mut M,
    pub mesh: &'a NavMesh,
    pub itinerary: &'a Itinerary<'a>,
    /// The length of one move, in metres.
    pub spacing: f32,
    pub graph: WaypointGraph,
    /// The waypoints from which the six moves are still to be tried.
    pub due: VecDeque<usize>,
    pub leads: Vec<Lead>,
    pub keys: Keys,
    /// For each target, the waypoint that it was reached from.
    pub reached: Vec<Option<usize>>,
    /// The targets whose keys could not be reached and were given anyway, to test what lies behind their
    /// doors.
    pub lent: Vec<usize>,
    /// Waypoints where a move was blocked, and which may have a way out between the six directions.
    hemmed_in: Vec<usize>,
}

/// `count` horizontal unit vectors, evenly spread.
fn compass(count: u8) -> impl Iterator<Item = Vec3> {
    (0..count)
        .map(move |i| (f32::from(i) * TAU / f32::from(count)).sin_cos())
        .map(|(z, x)| Vec3::new(x, 0.0, z))
}

impl<'a, M: Mover> Explorer<'a, M> {
    pub fn new(mover: &'a mut M, mesh: &'a NavMesh, itinerary: &'a Itinerary<'a>) -> Self {
        let patches = surface::patches(mesh);
        let area: f32 = patches.iter().map(|patch| patch.area).sum();
        Self {
            mover,
            mesh,
            itinerary,
            spacing: SPACING.max((area / MOST_WAYPOINTS).sqrt()),
            graph: WaypointGraph::default(),
            due: VecDeque::new(),
            leads: leads::gather(mesh, &patches, itinerary.links),
            keys: Keys::NONE,
            reached: vec![None; itinerary.targets.len()],
            lent: Vec::new(),
            hemmed_in: Vec::new(),
        }
    }

    /// Explores as far as the keys held allow, takes the keys found, and goes on.
    pub fn run(&mut self) {
        self.mover.unlock(self.keys);
        let start = self.itinerary.start;
        match self.mover.try_move(start, start, Gait::Creep) {
            Outcome::Stood(pos) => self.add_waypoint(pos),
            Outcome::Fell(_) => return self.graph.add_fall(start),
        };
        loop {
            self.graph.waypoints.iter_mut().for_each(|waypoint| waypoint.leads_home = false);
            self.graph.make_home(0);
            loop {
                self.spread();
                if !self.follow_leads() && !self.visit_targets() && !self.retry_traps() {
                    break;
                }
            }
            let keys = self.next_keys();
            // A key that had to be lent is the fault. Places that needed it are not reported as traps too.
            if self.lent.is_empty() || keys == self.keys {
                self.graph.waypoints.iter_mut().for_each(|waypoint| waypoint.trapped |= !waypoint.leads_home);
            }
            if keys == self.keys {
                return;
            }
            self.take(keys);
        }
    }

    /// Tries six moves from each waypoint that is due, and from those that they find.
    pub fn spread(&mut self) {
        while let Some(origin) = self.due.pop_front() {
            let mut metres = [0.0; 6];
            compass(6).zip(&mut metres).for_each(|(direction, went)| *went = self.step(origin, direction));
            if metres.iter().any(|&went| went < self.spacing - SAME_PLACE) {
                self.hemmed_in.push(origin);
            }
            // A narrow passage or a plank may run between the six, and have no navmesh to show the way.
            let is_uncharted = || self.mesh.snap(self.graph.waypoints[origin].pos, UNCHARTED).is_none();
            if (0..3).any(|i| metres[i] + metres[i + 3] < CRAMPED) || is_uncharted() {
                compass(MORE_DIRECTIONS).for_each(|direction| self.fine_step(origin, direction));
            }
            let known = self.graph.waypoints.len();
            self.mover.progress(known.saturating_sub(self.due.len()), known);
        }
    }

    /// Walks to each target from the waypoints round it. Returns whether that gave any waypoint a way home.
    fn visit_targets(&mut self) -> bool {
        let mut any = false;
        for (index, target) in self.itinerary.targets.iter().enumerate() {
            if self.reached[index].is_none() {
                let near = self
                    .graph
                    .around(target.pos, target.radius() + self.spacing)
                    .into_iter()
                    .take(MOST_TARGET_ORIGINS);
                let origins: Vec<_> = self.approaches(target.pos, APPROACH).take(3).chain(near).collect();
                self.reached[index] = (origins.into_iter()).find(|&origin| {
                    let outcome =
                        self.mover.try_move(self.graph.waypoints[origin].pos, target.pos, Gait::Run);
                    matches!(outcome, Outcome::Stood(end) if target.is_reached_from(end))
                });
            }
            let is_home = target.last || target.key.is_some_and(|key| !self.keys.holds(key));
            if let Some(waypoint) =
                self.reached[index].filter(|&w| is_home && !self.graph.waypoints[w].leads_home)
            {
                self.graph.make_home(waypoint);
                any = true;
            }
        }
        any
    }

    /// Before a place is called a trap, tries harder to leave it. Says whether there was anything to try.
    fn retry_traps(&mut self) -> bool {
        let (free, stuck) = self.hemmed_in.iter().partition(|&&index| self.graph.waypoints[index].leads_home);
        self.hemmed_in = free;
        let stuck: Vec<usize> = stuck;
        for &origin in &stuck {
            let from = self.graph.waypoints[origin].pos;
            for other in self.graph.around(from, ESCAPE_REACH * self.spacing) {
                let waypoints = &self.graph.waypoints;
                if !waypoints[origin].leads_home
                    && waypoints[other].leads_home
                    && self.gets_to(from, waypoints[other].pos)
                {
                    self.graph.connect(origin, other);
                }
            }
            for direction in compass(MORE_DIRECTIONS) {
                if !self.graph.waypoints[origin].leads_home {
                    self.step(origin, direction);
                }
            }
        }
        !stuck.is_empty()
    }

    /// The keys found so far. If there is no new one, a key that cannot be reached is lent, so that it is
    /// the only finding and what lies behind its doors is still tested.
    fn next_keys(&mut self) -> Keys {
        let targets = self.itinerary.targets.iter().enumerate();
        let wanted: Vec<_> = targets
            .filter_map(|(index, t)| Some((index, t.key.filter(|&key| !self.keys.holds(key))?)))
            .collect();
        let found = wanted.iter().filter(|(index, _)| self.reached[*index].is_some());
        let keys = found.fold(self.keys, |keys, &(_, key)| keys.with(key));
        // Lend first a key that no open door would lead to: the other missing keys may only follow from it.
        let behind_doors = |index: usize| self.mesh_reaches(self.itinerary.targets[index].pos, Keys::ALL);
        match wanted.iter().min_by_key(|(index, _)| behind_doors(*index)) {
            Some(&(index, key)) if keys == self.keys => {
                self.lent.push(index);
                keys.with(key)
            }
            _ => keys,
        }
    }

    /// Whether the navmesh has a way from the start to `pos`.
    pub fn mesh_reaches(&self, pos: Vec3, keys: Keys) -> bool {
        let ends = [self.itinerary.start, pos].map(|end| self.mesh.snap(end, 1.0));
        matches!(ends, [Some(from), Some(to)] if self.mesh.reachable(from, to, keys))
    }

    /// Opens more doors, and makes everything near them worth another try.
    fn take(&mut self, keys: Keys) {
        let links = self.itinerary.links.iter().filter(|link| matches!(link.kind, LinkKind::Door(_)));
        for door in links.filter(|door| door.admits(keys) && !door.admits(self.keys)) {
            let (middle, radius) = (door.from.midpoint(door.to), door.from.distance(door.to) + self.spacing);
            self.due.extend(self.graph.around(middle, radius));
            for lead in self.leads.iter_mut().filter(|lead| lead.from.distance(middle) < radius) {
                (lead.tried_for_new_ground, lead.tried_for_escape) = (false, false);
            }
        }
        self.keys = keys;
        self.mover.unlock(keys);
    }
}
