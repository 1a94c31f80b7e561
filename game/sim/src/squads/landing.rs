//! Gives a squad that has just landed its empty map of the ground (navmesh discovery).

use breakwater_core::geometry::Bounds;
use breakwater_core::level::Keys;
use breakwater_core::nav::{Discovery, Filter, NavMesh, NavPoint, Obstacle, Path, Search};
use breakwater_core::squad::Unit;
use glam::Vec3;

use crate::actors::SPAWN_REACH;
use crate::{Arena, Stage};

/// Has `unit` find its own way from `from` toward `to`. With no ground there, it marches as any other does.
pub(super) fn land(
    unit: &mut Unit,
    (from, to): (Vec3, Vec3),
    keys: Keys,
    search: &mut Search,
    arena: &Arena,
    stage: &Stage,
) -> Option<()> {
    let start = arena.mesh.snap(from, SPAWN_REACH)?;
    let goal = end_of_the_floor(start, arena.mesh.snap(to, SPAWN_REACH)?, keys, &arena.mesh, search);
    let breakables = arena.breakables.iter().map(|standing| &stage.level.plan().breakables[standing.index]);
    let breakables = breakables.map(|it| Obstacle::around(it.part().triangles().into_flattened()));
    let obstacles = stage.obstacles().iter().cloned().chain(breakables).collect();
    let Bounds { min, max } = stage.level.bounds();
    let floor = Bounds { min, max: max.with_y(start.pos.y) };
    let range = stage.tuning.enemies.awareness.discovers_within;
    unit.land(Discovery::new(floor, obstacles, range, arena.mesh.settings()).ok()?, start, goal);
    Some(())
}

/// Discovery works on one floor. So a squad that is bound for another is told where the stairs are, and
/// has to find only the way to them.
fn end_of_the_floor(
    start: NavPoint,
    goal: NavPoint,
    keys: Keys,
    mesh: &NavMesh,
    search: &mut Search,
) -> Vec3 {
    let mut path = Path::default();
    search.find(mesh, start, &[goal], &Filter::new(keys), &mut path);
    let mut end = start.pos;
    for waypoint in
        path.waypoints().iter().take_while(|it| (it.place.pos.y - start.pos.y).abs() <= mesh.settings().step)
    {
        end = waypoint.place.pos;
        if waypoint.link.is_some() {
            break;
        }
    }
    end
}
