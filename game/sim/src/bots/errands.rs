//! From where the mode wants the player to what the player bot must do first.

use breakwater_core::level::{Item, Kind};
use breakwater_core::mind::bot::Task;
use breakwater_core::nav::{Filter, Found, NavMesh, NavPoint, Path, Search};
use glam::Vec3;

use super::snapshot::FieldView;
use crate::arena::physics::{LOOSE, SOLID};
use crate::{Actor, Destructible, Errand, Physics};

/// Seconds for which a task stands before it is worked out again.
const RETHINK: f32 = 0.4;
/// Metres from which it shoots a breakable.
const FIRING_RANGE: f32 = 9.0;
/// Metres within which a goal finds the navmesh; a breakable's middle is well off it.
const GOAL_REACH: f32 = 2.5;
/// It waits for a civilian who is this many metres behind: from the first figure, up to the second.
const STRAGGLING: (f32, f32) = (8.0, 14.0);
/// The most seconds that it waits for one.
const LONGEST_WAIT: f32 = 3.0;

pub(super) struct Errands {
    /// On the stage's mesh, which has no breakable in it.
    search: Search,
    path: Path,
    task: Option<Task>,
    until: f32,
    waited: f32,
}

impl Errands {
    pub fn new(open_mesh: &NavMesh) -> Self {
        Self { search: Search::new(open_mesh), path: Path::default(), task: None, until: 0.0, waited: 0.0 }
    }

    pub fn task(&mut self, view: FieldView, player: &Actor, place: NavPoint, errand: Errand) -> Option<Task> {
        if view.cx.now >= self.until {
            self.until = view.cx.now + RETHINK;
            self.task = self.work_out(view, player, place, errand);
        }
        self.task
    }

    fn work_out(&mut self, view: FieldView, player: &Actor, place: NavPoint, errand: Errand) -> Option<Task> {
        let goal = errand.place()?;
        let target =
            view.arena.breakables.iter().find(|standing| errand == Errand::Demolish(standing.centre));
        if let Some(shot) = target
            .and_then(|target| shot_at(target, &view.arena.physics, player.standing_chest(view.cx.tuning)))
        {
            return Some(Task::Shoot(shot));
        }
        let goal = target.map_or(goal, |target| view.cx.stage.level.plan().breakables[target.index].at);
        if let Some(task) = self.clear_the_way(view, player, place, goal) {
            return Some(task);
        }
        let straggles = |other: &Actor| {
            let behind = other.pos.distance(player.pos);
            other.kind == Kind::Civilian
                && other.velocity.length() > 1.0
                && (STRAGGLING.0..STRAGGLING.1).contains(&behind)
        };
        self.waited = if view.actors.iter().any(straggles) { self.waited + RETHINK } else { 0.0 };
        Some(match errand {
            _ if self.waited > 0.0 && self.waited < LONGEST_WAIT => Task::Visit(player.pos),
            Errand::Enter(zone) => Task::Guard(zone),
            _ => Task::Visit(goal),
        })
    }

    /// The key to fetch or the wall to shoot, if one of them stands between the player and `goal`.
    fn clear_the_way(
        &mut self,
        view: FieldView,
        player: &Actor,
        place: NavPoint,
        goal: Vec3,
    ) -> Option<Task> {
        let (open, keys) = (&view.cx.stage.mesh, view.actors.keys());
        let is_free = |goal| {
            view.arena
                .mesh
                .snap(goal, GOAL_REACH)
                .is_some_and(|goal| view.arena.mesh.reachable(place, goal, keys))
        };
        if is_free(goal) {
            return None;
        }
        let from = open.snap(place.pos, GOAL_REACH)?;
        let within_reach =
            |pos| open.snap(pos, GOAL_REACH).filter(|&there| open.reachable(from, there, keys));
        let wanted_keys =
            view.pickups.iter().filter(|p| matches!(p.item, Item::Key(key) if !keys.holds(key)));
        let goal = within_reach(goal).or_else(|| {
            let distance = |key: &NavPoint| key.pos.distance(player.pos);
            wanted_keys
                .filter_map(|key| within_reach(key.pos))
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        })?;
        if is_free(goal.pos) {
            return Some(Task::Visit(goal.pos));
        }
        if self.search.find(open, from, &[goal], &Filter::new(keys), &mut self.path) != Found::Complete {
            return None;
        }
        let barred_at = self.path.waypoints().windows(2).find_map(|leg| {
            let (start, end) = (leg[0].place.pos, leg[1].place.pos);
            if leg[0].link.is_some() {
                return (!is_free(end)).then_some(start);
            }
            let walk = view.arena.mesh.walk(view.arena.mesh.snap(start, GOAL_REACH)?, end);
            (walk.blocked && !is_free(end)).then_some(walk.end.pos)
        });
        let barred_at = barred_at.unwrap_or(goal.pos);
        let gap = |&index: &usize| view.arena.breakables[index].distance_to(barred_at, &view.arena.physics);
        let wall = (0..view.arena.breakables.len()).min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
        Some(
            shot_at(&view.arena.breakables[wall], &view.arena.physics, player.standing_chest(view.cx.tuning))
                .map_or(Task::Visit(barred_at), Task::Shoot),
        )
    }
}

/// Where a level shot toward the middle of `target` would strike it, if it is near and nothing is in the way.
fn shot_at(target: &Destructible, physics: &Physics, muzzle: Vec3) -> Option<Vec3> {
    let direction = (target.centre - muzzle).with_y(0.0).try_normalize()?;
    let hit = physics.cast_ray(muzzle, direction, FIRING_RANGE, SOLID | LOOSE)?;
    // A little short of the face, so that the point itself is in sight.
    (hit.collider == target.collider).then(|| muzzle + direction * hit.distance * 0.95)
}
