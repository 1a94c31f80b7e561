//! One squad and no player: it forms up, walks, and has won once it is formed at the goal.

use breakwater_core::nav::NavPoint;
use breakwater_core::squad::Unit;
use glam::Vec3;

use super::{Outcome, Referee, Status};
use crate::squads::Muster;
use crate::{Field, Team, phrase};

/// Metres within which the start and the goal must find the navmesh.
const REACH: f32 = 2.0;
const LARGEST_SQUAD: usize = 200;

pub(super) struct March {
    goal: Vec3,
}

impl March {
    pub fn begin(field: &mut Field) -> Result<Self, String> {
        let stage = field.stage.clone();
        let (setup, tuning) = (&field.setup, &stage.tuning.squads);
        let pattern = tuning.pattern(setup.pattern.as_ref().unwrap_or(&tuning.march.pattern))?;
        let size = setup.enemies.unwrap_or(tuning.march.size);
        if !(1..=LARGEST_SQUAD).contains(&size) {
            return Err(format!("`--enemies` for a march must be from 1 to {LARGEST_SQUAD}"));
        }
        let start = ground(field, "--from", setup.from.unwrap_or(stage.start))?;
        let from = start.pos;
        let spawns = stage.spawns.iter().filter_map(|&spawn| field.arena.mesh.snap(spawn, REACH));
        let open = spawns
            .filter(|&spawn| field.arena.mesh.reachable(start, spawn, field.actors.keys()))
            .map(|spawn| spawn.pos);
        let farthest = open.max_by(|a, b| a.distance(from).total_cmp(&b.distance(from)));
        let goal = ground(field, "--to", setup.to.or(farthest).unwrap_or(from))?.pos;

        let kinds: Vec<_> = tuning.march.kinds.iter().copied().cycle().take(size).collect();
        field.spawn_squad(field.arena.places_for(&kinds, from), Muster::on_route(pattern, from, vec![goal]));
        Ok(Self { goal })
    }
}

fn ground(field: &Field, flag: &str, pos: Vec3) -> Result<NavPoint, String> {
    let refusal =
        || format!("`{flag}` {},{},{} is more than {REACH} m from any walkable ground", pos.x, pos.y, pos.z);
    field.arena.mesh.snap(pos, REACH).ok_or_else(refusal)
}

impl Referee for March {
    fn update(&mut self, field: &mut Field) -> Option<Outcome> {
        let won = field.squads.units.first().map_or(Some(false), Unit::arrived)?;
        Some(Outcome { won, winner: won.then(|| field.tally.teams[Team::MACHINES.0].name.clone()) })
    }

    fn status(&self, field: &Field) -> Status {
        let leader = field.squads.units.first().and_then(|unit| unit.squad.slots().next());
        let detail = leader
            .map(|slot| phrase!("task-metres", metres = slot.pos.distance(self.goal).round()))
            .unwrap_or_default();
        Status { task: phrase!("task-march"), detail, ..Status::default() }
    }
}
