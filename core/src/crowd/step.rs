//! One step of a crowd: first everyone's path is updated, and then everyone moves.

use super::Crowd;
use super::agent::MoveRequest;
use super::body::{BodyState, CrowdBody};
use super::gate::LinkGate;
use super::recovery::STEPS_ASIDE_FOR;
use super::steering::Steering;
use crate::nav::{Found, NavMesh, PathQueue};

/// Regions added to a step's search budget for each walker that cannot move until it has a path,
/// so that a crowd of any size sets off within about a second.
const STRANDED_BUDGET: u32 = 30;
/// Each walker shortens its path by line of sight once in this many steps, and not all in the same one.
const LOOK_EVERY: usize = 5;
/// The same for finding its neighbours, and for updating a walker that is asleep.
const NEIGHBOURS_EVERY: usize = 2;
const WAKE_EVERY: usize = 3;
/// The share of its radius that a wide walker has while it squeezes past others.
const SQUEEZED: f32 = 0.76;

impl Crowd {
    /// Moves everyone on by `dt` seconds. `time` is the clock that lifts run by. Always give the
    /// same mesh; obstacles may have been added to it or removed.
    pub fn step(&mut self, mesh: &NavMesh, time: f32, dt: f32) {
        if dt <= 0.0 {
            return;
        }
        self.ticks += 1;
        self.gates.resize(mesh.links().len(), LinkGate::default());
        if std::mem::replace(&mut self.revision, mesh.revision()) != mesh.revision() {
            for agent in self.agents.iter_mut().filter(|agent| agent.present) {
                if !agent.in_hole {
                    agent.place = mesh.refresh(agent.place);
                }
                agent.mesh_changed = true;
            }
        }
        self.plan(mesh, time);
        self.walk(mesh, time, dt);
    }

    fn plan(&mut self, mesh: &NavMesh, time: f32) {
        let Self { agents, settings, ticks, queue, costs, .. } = self;
        let queue = queue.get_or_insert_with(|| PathQueue::new(mesh));
        for (index, agent) in agents.iter_mut().enumerate().filter(|(_, agent)| agent.crossing.is_none()) {
            let MoveRequest::GoTo(goal) = agent.request else { continue };
            agent.update_route(mesh, goal, (index + *ticks).is_multiple_of(LOOK_EVERY), settings);
            if let Some(end) = agent.search_due(mesh, time) {
                queue.cancel(index);
                queue.request(index, agent.place, end, agent.keys);
            }
        }
        let stranded =
            agents.iter().filter(|agent| agent.searching.is_some() && agent.route.next().is_none());
        let budget = settings.search_budget.saturating_add(stranded.count() as u32 * STRANDED_BUDGET);
        queue.serve(mesh, costs.as_ref(), budget, |index, found, path| {
            // The walker may have dropped its goal since it asked.
            let agent = &mut agents[index];
            let Some(goal) = agent.searching.take() else { return };
            agent.routed_to = Some(goal);
            if found == Found::Failed {
                return agent.route.head_for(agent.place, false);
            }
            agent.route.adopt(path, found == Found::Complete);
            agent.route.look_ahead(mesh, agent.place, settings.corner_room);
        });
    }

    fn walk(&mut self, mesh: &NavMesh, time: f32, dt: f32) {
        let Self { agents, settings, obstacles, grid, gates, ticks, next_turn, .. } = self;
        grid.bodies.clear();
        grid.bodies.extend(agents.iter().map(|agent| agent.body()));
        grid.walkers = agents.len();
        grid.bodies.extend(obstacles.iter().map(|&disc| CrowdBody::unyielding(disc, BodyState::Disc)));
        grid.index();

        let mut steering = Steering { mesh, settings, gates, next_turn, time, dt };
        let mut anyone_presses = false;
        for (index, agent) in agents.iter_mut().enumerate().filter(|(_, agent)| agent.present) {
            let due = |every| (index + *ticks).is_multiple_of(every);
            agent.squeezed = (agent.radius * SQUEEZED).max(agent.radius.min(mesh.settings().radius));
            (agent.presses, agent.asked_aside) = (None, agent.asked_aside - dt);
            if let Some(transit) = agent.crossing {
                steering.cross(agent, transit, (index, &grid.bodies));
                agent.nearby.stale = true;
            } else if agent.is_asleep() && (!due(WAKE_EVERY) || agent.holds_ground()) {
                agent.nearby.stale = true;
                continue;
            } else {
                if agent.nearby.stale || due(NEIGHBOURS_EVERY) {
                    grid.find_neighbours(index, &mut agent.nearby);
                }
                grid.with_neighbours(index, agent.nearby, |near| {
                    steering.walk(agent, &grid.bodies[index], near)
                });
            }
            grid.bodies[index] = agent.body();
            anyone_presses |= agent.presses.is_some();
        }
        if anyone_presses {
            self.ask_aside();
        }
    }

    /// Asks each walker that holds its ground to step aside, if another has no way round it.
    fn ask_aside(&mut self) {
        for index in 0..self.agents.len() {
            if let Some(other) = self.agents[index].presses.and_then(|(other, _)| self.agents.get_mut(other))
            {
                other.asked_aside = STEPS_ASIDE_FOR;
            }
        }
    }
}
