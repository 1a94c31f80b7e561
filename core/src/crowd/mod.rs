//! Crowd simulation: path following, steering and local avoidance for characters on a navmesh.
//!
//! Give a [`Crowd`] its walkers (agents) and their goals, and step it. Nobody leaves the mesh except by an
//! off-mesh link, and nobody passes through anybody.
//!
//! In each step a walker updates its path (`path_following.rs`), takes a preferred velocity from it
//! (`steering.rs`), changes that to miss its neighbours (`avoidance.rs`), and checks whether it is stuck
//! (`stall.rs`). A jam ends by taking turns (`ticket.rs`). What cannot give way is gone round
//! (`blockage.rs`).

mod agent;
mod avoidance;
mod blockage;
mod body;
mod crossing;
mod gate;
mod making_room;
mod path_following;
mod recovery;
mod settings;
mod spatial_hash;
mod stall;
mod steering;
mod step;
#[cfg(test)]
mod tests;
mod ticket;
#[cfg(test)]
pub(crate) mod yard;

use glam::{Vec2, Vec3, Vec3Swizzles};

pub(crate) use agent::ground_at;
pub use body::Disc;
pub(crate) use path_following::straight;
pub use settings::CrowdSettings;

use crate::geometry::Sketch;
use crate::level::{Keys, Link};
use crate::nav::{Costs, NavMesh, NavPoint, PathQueue};
use agent::{Agent, MoveRequest};
use blockage::Holes;
use gate::LinkGate;
use path_following::PathFollower;
use spatial_hash::SpatialHash;

/// Metres a second; any faster and a walker could step past its neighbours unseen.
const MAX_SPEED: f32 = 15.0;
/// Metres that a goal may move and still count as the same goal.
const SAME_GOAL: f32 = 1.0;

/// A walker in a [`Crowd`]. Once it is removed, its id may be given to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AgentId(u32);

/// The state of a walker's move request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(alias = "AgentState")]
pub enum Progress {
    /// It has no goal.
    Idle,
    /// It is waiting for a path.
    Planning,
    /// It is on its way.
    Moving,
    /// It is on a link.
    Crossing,
    /// It is waiting for its turn: at a link, in a jam, or in a queue whose head is moving.
    Waiting,
    /// It is at its goal, or as near as those already there allow.
    Arrived,
    /// Its goal cannot be reached, and it stands at the nearest place that can. If a body blocks the only
    /// way, it tries again every few seconds.
    Unreachable,
}

/// Whether a walker that has been told to stand gives way to others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stance {
    /// It steps aside for anybody.
    #[default]
    Yielding,
    /// It steps aside only for one who has no way round it.
    Holding,
    /// It never does.
    Fixed,
}

/// All the walkers on one navmesh, with path following and local avoidance. It allocates only while it
/// grows.
#[derive(Debug)]
#[doc(alias = "LocalAvoidance", alias = "Steering", alias = "CrowdManager")]
pub struct Crowd {
    settings: CrowdSettings,
    agents: Vec<Agent>,
    obstacles: Vec<Disc>,
    grid: SpatialHash,
    /// One for each link of the mesh.
    gates: Vec<LinkGate>,
    /// Made at the first step, which brings the mesh.
    queue: Option<PathQueue>,
    costs: Option<Costs>,
    holes: Holes,
    /// The number of the next ticket.
    next_turn: u32,
    revision: u32,
    ticks: usize,
}

impl Crowd {
    /// With nobody in it.
    pub fn new(settings: CrowdSettings) -> Self {
        let (agents, obstacles) = (Vec::new(), Vec::with_capacity(16));
        Self {
            settings,
            agents,
            obstacles,
            grid: SpatialHash::default(),
            gates: Vec::new(),
            queue: None,
            costs: None,
            holes: Holes::default(),
            next_turn: ticket::FIRST_TURN,
            revision: 0,
            ticks: 0,
        }
    }

    /// Adds a walker, with its radius in metres and its top speed in metres a second.
    pub fn add(&mut self, place: NavPoint, radius: f32, top_speed: f32) -> AgentId {
        let Some(index) = self.agents.iter().position(|agent| !agent.present) else {
            self.agents.push(Agent::new(place, radius, top_speed, PathFollower::new()));
            return AgentId(self.agents.len() as u32 - 1);
        };
        self.renew(index, place, radius, top_speed);
        AgentId(index as u32)
    }

    /// Takes a walker away.
    pub fn remove(&mut self, id: AgentId) {
        self.stop(id);
        // One that was on a link would go on blocking the spot where it was.
        let agent = self.agent_mut(id);
        (agent.present, agent.crossing) = (false, None);
        (agent.blockage, agent.presses) = (blockage::Blockage::None, None);
    }

    /// Puts a walker somewhere else at once, with no goal.
    pub fn relocate(&mut self, id: AgentId, place: NavPoint) {
        let Agent { radius, top_speed, keys, stance, .. } = *self.agent(id);
        self.renew(id.0 as usize, place, radius, top_speed);
        let agent = self.agent_mut(id);
        (agent.keys, agent.stance) = (keys, stance);
    }

    /// Sends a walker to the ground nearest `goal`. It is cheap to call every step with a goal that moves.
    pub fn go_to(&mut self, id: AgentId, goal: Vec3) {
        if !goal.is_finite() {
            return self.stop(id);
        }
        let agent = self.agent_mut(id);
        let same = matches!(agent.request, MoveRequest::GoTo(old) if old.distance_squared(goal) < SAME_GOAL * SAME_GOAL);
        if !same && !matches!(agent.progress, Progress::Moving | Progress::Crossing | Progress::Waiting) {
            agent.progress = Progress::Planning;
        }
        agent.request = MoveRequest::GoTo(goal);
    }

    /// Has a walker move at `velocity`, as far as walls and others allow, until it is told otherwise.
    /// This may be above its top speed, for a lunge or a dodge.
    pub fn steer(&mut self, id: AgentId, velocity: Vec3) {
        let moves = velocity.is_finite() && velocity.xz().length_squared() > 1e-4;
        self.agent_mut(id).drop_goal(if moves {
            MoveRequest::Steer(velocity.xz().clamp_length_max(MAX_SPEED))
        } else {
            MoveRequest::Stand
        });
    }

    /// Has a walker stand. One that is on a link finishes crossing it.
    pub fn stop(&mut self, id: AgentId) {
        self.agent_mut(id).drop_goal(MoveRequest::Stand);
    }

    /// Sets the share of its top speed, from 0 to 1, at which a walker makes for its goal.
    /// Any pace above 0 is at least 0.35 metres a second.
    pub fn set_pace(&mut self, id: AgentId, pace: f32) {
        self.agent_mut(id).pace = pace.clamp(0.0, 1.0);
    }

    /// Sets which doors a walker can open.
    pub fn set_keys(&mut self, id: AgentId, keys: Keys) {
        let agent = self.agent_mut(id);
        agent.needs_search |= std::mem::replace(&mut agent.keys, keys) != keys;
    }

    /// Sets whether a walker gives way while it stands.
    pub fn set_stance(&mut self, id: AgentId, stance: Stance) {
        self.agent_mut(id).stance = stance;
    }

    /// Has a walker make room in the next step for something outside the crowd, which presses on it with
    /// `velocity`. Those behind it make room in turn. A [`Stance::Fixed`] walker that stands does not.
    pub fn nudge(&mut self, id: AgentId, velocity: Vec3) {
        if velocity.is_finite() {
            let agent = self.agent_mut(id);
            (agent.nudge, agent.asked_aside) =
                (velocity.xz().clamp_length_max(MAX_SPEED), recovery::STEPS_ASIDE_FOR);
        }
    }

    /// The obstacle that a walker presses on because there is no way round it, by its place among those last
    /// [set](Self::set_obstacles), and the direction. The caller may push it that way.
    pub fn pressed_obstacle(&self, id: AgentId) -> Option<(usize, Vec3)> {
        let (index, direction) = self.agent(id).presses?;
        Some((index.checked_sub(self.grid.walkers)?, level(direction)))
    }

    /// Replaces the things that walkers avoid but the crowd does not move.
    pub fn set_obstacles(&mut self, discs: impl IntoIterator<Item = Disc>) {
        self.obstacles.clear();
        self.obstacles.extend(discs);
    }

    /// The area costs that new paths are planned with. At first all ground costs the same.
    pub fn costs_mut(&mut self, mesh: &NavMesh) -> &mut Costs {
        self.costs.get_or_insert_with(|| Costs::new(mesh))
    }

    /// Where a walker's feet are.
    pub fn position(&self, id: AgentId) -> Vec3 {
        self.agent(id).position()
    }

    /// Where a walker is on the mesh; while it crosses a link, the far end.
    pub fn place(&self, id: AgentId) -> NavPoint {
        self.agent(id).place
    }

    /// How a walker moved in the latest step, in metres a second.
    pub fn velocity(&self, id: AgentId) -> Vec3 {
        self.agent(id).velocity
    }

    /// The state of a walker's move request.
    pub fn progress(&self, id: AgentId) -> Progress {
        self.agent(id).progress
    }

    /// Whether a walker means to be moving now, rather than standing or waiting for its turn.
    pub fn wants_to_move(&self, id: AgentId) -> bool {
        let agent = self.agent(id);
        matches!(agent.progress, Progress::Planning | Progress::Moving) && agent.pace > 0.0
    }

    /// The link that a walker is on.
    pub fn crossing(&self, id: AgentId) -> Option<Link> {
        self.agent(id).crossing.map(|crossing| crossing.passage.link)
    }

    /// Draws each walker and the rest of its path; in red, one that has stalled.
    pub fn sketch(&self, sketch: &mut dyn Sketch) {
        for agent in self.agents.iter().filter(|agent| agent.present) {
            let ink =
                if agent.stall.remedy == stall::Remedy::None { [1.0, 0.9, 0.2] } else { [1.0, 0.2, 0.2] };
            let mut from = agent.position() + Vec3::Y * 0.1;
            sketch.ring(from, agent.radius, ink);
            for to in agent.route.points().map(|point| point + Vec3::Y * 0.1) {
                sketch.line(std::mem::replace(&mut from, to), to, ink);
            }
        }
    }

    /// Replaces the walker at `index` with a new one, and reuses the allocations of its route.
    fn renew(&mut self, index: usize, place: NavPoint, radius: f32, top_speed: f32) {
        let route = self.agents.swap_remove(index).route;
        self.agents.push(Agent::new(place, radius, top_speed, route));
        let last = self.agents.len() - 1;
        self.agents.swap(index, last);
    }

    fn agent(&self, id: AgentId) -> &Agent {
        &self.agents[id.0 as usize]
    }

    fn agent_mut(&mut self, id: AgentId) -> &mut Agent {
        &mut self.agents[id.0 as usize]
    }
}

/// A vector on the ground plane, in three dimensions.
pub(crate) fn level(flat: Vec2) -> Vec3 {
    Vec3::new(flat.x, 0.0, flat.y)
}
