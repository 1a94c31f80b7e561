//! Automated level testing: an explorer builds a waypoint graph by moving as the player would.
//!
//! The method is Darken's ("Level Annotation and Test by Autonomous Exploration"): six moves from each
//! waypoint. Those would miss a narrow door or a small hole, so here the navmesh suggests further moves,
//! called leads. Every edge of the graph is still a move that was made. Darken reports a waypoint that no
//! move leaves; we report any area with no way back, and follow links and keys.

mod findings;
mod flood;
mod following;
mod graph;
mod leads;
mod moves;

use glam::Vec3;

pub use self::findings::{Disagreement, Fault, Finding};
use self::flood::Explorer;
use self::graph::WaypointGraph;
use crate::geometry::Sketch;
use crate::level::{Key, Keys, Link, Zone};
use crate::nav::NavMesh;

/// The player's motion model (character controller), as the explorer drives it.
#[doc(alias = "motion model")]
pub trait Mover {
    /// Sets out from `from` straight toward `to`, ignoring its height, and lets the body come to rest.
    /// The move is given up as soon as it makes under half the progress expected.
    fn try_move(&mut self, from: Vec3, to: Vec3, gait: Gait) -> Outcome;

    /// Opens the doors that these keys open.
    fn unlock(&mut self, keys: Keys);

    /// Reports progress: moves have been tried from `done` of the `known` waypoints.
    fn progress(&mut self, _done: usize, _known: usize) {}
}

/// How a move is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gait {
    /// At full speed, which is kept up through a fall, so as to land as far off as a player can.
    Run,
    /// Slowly wherever the ground gives way, so as to drop into what a runner would cross.
    Creep,
}

/// How a move ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// At rest here.
    Stood(Vec3),
    /// Out of the level, having last touched ground here.
    Fell(Vec3),
}

/// A place that the player must be able to get to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    /// Where it is, on the ground.
    pub pos: Vec3,
    /// How near counts as reached.
    pub reach: Reach,
    /// The key that lies here, if any.
    pub key: Option<Key>,
    /// Whether the level ends here, so that there need be no way back.
    pub last: bool,
}

/// How near the feet must come to a [`Target`], in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    /// In a straight line.
    Touch(f32),
    /// As seen from above, and on the same floor, as for a [`Zone`].
    Zone(f32),
}

impl Target {
    fn radius(&self) -> f32 {
        let (Reach::Touch(radius) | Reach::Zone(radius)) = self.reach;
        radius
    }

    fn is_reached_from(&self, feet: Vec3) -> bool {
        match self.reach {
            Reach::Touch(radius) => feet.distance(self.pos) <= radius,
            Reach::Zone(radius) => Zone::new(self.pos, radius).contains(feet),
        }
    }
}

/// The explorer's input: where it starts, which links it may use, and what it must reach.
#[derive(Clone, Copy, Debug)]
pub struct Itinerary<'a> {
    /// Where the player starts.
    pub start: Vec3,
    /// The level's doors, lifts, ladders, jump pads and teleporters.
    pub links: &'a [Link],
    /// Its pickups, objectives and spawn points.
    pub targets: &'a [Target],
}

/// The result of a level test: where the player can go, and what is wrong with the level.
#[doc(alias("level test", "waypoint graph"))]
#[derive(Clone, Debug)]
pub struct Exploration {
    graph: WaypointGraph,
    findings: Vec<Finding>,
    disagreements: Vec<Disagreement>,
}

impl Exploration {
    /// Explores everything that can be reached from the start. Nothing in it is random.
    pub fn run(mover: &mut impl Mover, mesh: &NavMesh, itinerary: &Itinerary) -> Self {
        let mut explorer = Explorer::new(mover, mesh, itinerary);
        explorer.run();
        let (findings, disagreements) = (findings::faults(&explorer), findings::disagreements(&explorer));
        Self { graph: explorer.graph, findings, disagreements }
    }

    /// Every place where the body stood.
    pub fn waypoints(&self) -> impl ExactSizeIterator<Item = Vec3> {
        self.graph.waypoints.iter().map(|waypoint| waypoint.pos)
    }

    /// One for each fault: holes, then traps, then what cannot be reached.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Where the navmesh and the body differ. These are no faults of the level.
    pub fn disagreements(&self) -> &[Disagreement] {
        &self.disagreements
    }

    /// Draws the waypoint graph: two-way moves in green, one-way in orange, and those in a trap in purple.
    pub fn sketch_waypoints(&self, sketch: &mut dyn Sketch) {
        let waypoints = &self.graph.waypoints;
        for (to, waypoint) in waypoints.iter().enumerate() {
            for &from in &waypoint.entered_from {
                let returns = waypoints[from].entered_from.contains(&to);
                let ink = match (waypoint.trapped, returns) {
                    (_, true) if from > to => continue,
                    (true, _) => [0.6, 0.1, 0.8],
                    (_, true) => [0.2, 0.6, 0.3],
                    (_, false) => [0.9, 0.65, 0.2],
                };
                sketch.line(waypoints[from].pos, waypoint.pos, ink);
            }
        }
    }

    /// Draws each finding in red with its number, and each disagreement as a small blue ring.
    pub fn sketch_findings(&self, sketch: &mut dyn Sketch) {
        const RED: [f32; 3] = [0.95, 0.05, 0.05];
        for disagreement in &self.disagreements {
            sketch.ring(disagreement.pos, 0.6, [0.1, 0.4, 1.0]);
        }
        for (index, finding) in self.findings.iter().enumerate() {
            finding.places.iter().for_each(|&place| sketch.ring(place, 0.2, RED));
            sketch.ring(finding.pos, 1.5, RED);
            sketch.label(finding.pos, &format!("{} {}", index + 1, finding.fault.name()));
        }
    }
}
