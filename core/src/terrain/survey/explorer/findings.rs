//! Turns the graph into one finding for each fault.

use glam::Vec3;

use super::super::point_index::PointIndex;
use super::super::union_find::UnionFind;
use super::Mover;
use super::flood::Explorer;
use super::leads::LeadKind;
use crate::geometry::Bounds;

/// Falls or trapped waypoints closer together than this many spacings belong to one fault.
const SAME_FAULT: f32 = 1.25;
/// Waypoints within this many metres of a trap's lowest are its bottom.
const TRAP_BOTTOM: f32 = 0.5;

/// What is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The player can fall out of the level.
    Hole,
    /// The player can get in, and not out.
    Trap,
    /// The player cannot get to a target.
    Unreachable,
}

impl Fault {
    /// The name used in reports.
    pub fn name(self) -> &'static str {
        match self {
            Fault::Hole => "hole",
            Fault::Trap => "trap",
            Fault::Unreachable => "unreachable",
        }
    }
}

/// One fault, however large.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// What is wrong.
    pub fault: Fault,
    /// The middle of a hole, the bottom of a trap, or the first target cut off.
    pub pos: Vec3,
    /// Every place where it showed: the edges of a hole, the waypoints in a trap, or the targets.
    pub places: Vec<Vec3>,
    /// The last safe place: before the fall, before the way in, or nearest to the target.
    pub approach: Option<Vec3>,
    /// The indices of the targets that are cut off together.
    pub targets: Vec<usize>,
}

/// A place that only one of the navmesh and the body can get to, or leave.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Disagreement {
    /// Where.
    pub pos: Vec3,
    /// True if the body passes and the navmesh does not; false the other way about.
    pub body_passes: bool,
}

pub(super) fn faults(explorer: &Explorer<impl Mover>) -> Vec<Finding> {
    if explorer.graph.waypoints.is_empty() {
        // With no ground under the start, all else would follow from that.
        return holes(explorer);
    }
    [holes(explorer), traps(explorer), cut_off(explorer)].concat()
}

/// The centre of the bounding box. A mean would be biased, since some places get more moves than others.
fn middle(places: &[Vec3]) -> Vec3 {
    Bounds::around(places.iter().copied()).map_or(Vec3::ZERO, |extent| extent.centre())
}

fn nearest(places: impl Iterator<Item = Vec3>, to: Vec3) -> Option<Vec3> {
    places.min_by(|a, b| a.distance_squared(to).total_cmp(&b.distance_squared(to)))
}

/// Single-linkage clustering: places are in one cluster if a chain of steps within `gap` joins them.
/// Distances are measured after `projected`.
fn clusters(places: &[Vec3], gap: f32, projected: fn(Vec3) -> Vec3) -> impl Iterator<Item = Vec<Vec3>> {
    let (index, mut groups) =
        (PointIndex::new(places.iter().copied().map(projected)), UnionFind::new(places.len()));
    for (a, &place) in places.iter().enumerate() {
        index.within(projected(place), gap, |b, _| groups.union(a, b));
    }
    let groups = groups.split(0..places.len());
    groups.into_iter().map(|group| group.into_iter().map(|index| places[index]).collect())
}

fn nearest_untrapped(explorer: &Explorer<impl Mover>, pos: Vec3) -> Option<Vec3> {
    nearest(
        explorer.graph.waypoints.iter().filter(|waypoint| !waypoint.trapped).map(|waypoint| waypoint.pos),
        pos,
    )
}

fn holes(explorer: &Explorer<impl Mover>) -> Vec<Finding> {
    let hole = |places: Vec<Vec3>| {
        let middle = middle(&places);
        let distance = |place: Option<Vec3>| place.map_or(0.0, |place| place.distance(middle));
        // If the falls lie all round the level, their middle is safe ground. Report the way out to them
        // then: the fall nearest to the first waypoint that came close to one.
        let encloses = distance(nearest_untrapped(explorer, middle)) + explorer.spacing
            < distance(nearest(places.iter().copied(), middle));
        let beside =
            places.iter().flat_map(|&fall| explorer.graph.around(fall, SAME_FAULT * explorer.spacing));
        let way_out = beside.min();
        let first =
            way_out.and_then(|index| nearest(places.iter().copied(), explorer.graph.waypoints[index].pos));
        let pos = if encloses { first.unwrap_or(places[0]) } else { middle };
        Finding {
            fault: Fault::Hole,
            pos,
            places,
            approach: nearest_untrapped(explorer, pos),
            targets: Vec::new(),
        }
    };
    // Seen from above, since an opening through several floors is one fall.
    clusters(&explorer.graph.falls, SAME_FAULT * explorer.spacing, |fall| fall.with_y(0.0))
        .map(hole)
        .collect()
}

fn traps(explorer: &Explorer<impl Mover>) -> Vec<Finding> {
    let waypoints = &explorer.graph.waypoints;
    let trapped = || (0..waypoints.len()).filter(|&index| waypoints[index].trapped);
    let mut groups = UnionFind::new(waypoints.len());
    for index in trapped() {
        let mut neighbours = explorer.graph.around(waypoints[index].pos, SAME_FAULT * explorer.spacing);
        // Pits with a wall between them are separate traps. A crack with no navmesh is one trap all along.
        neighbours.retain(|&other| {
            let floors = waypoints[index].on_mesh.zip(waypoints[other].on_mesh);
            floors.is_none_or(|(from, to)| explorer.mesh.reachable(from, to, explorer.keys))
        });
        for &other in neighbours.iter().chain(&waypoints[index].entered_from) {
            if waypoints[other].trapped {
                groups.union(index, other);
            }
        }
    }
    let trap = |members: Vec<usize>| {
        let places: Vec<_> = members.iter().map(|&index| waypoints[index].pos).collect();
        // The edge of a hole, where the only way on is down, is already reported as that hole.
        let by_fall =
            |&place: &Vec3| explorer.graph.fall_index.nearest(place, SAME_FAULT * explorer.spacing).is_some();
        if places.iter().all(by_fall) {
            return None;
        }
        let lowest = places.iter().map(|place| place.y).fold(f32::MAX, f32::min);
        let bottom: Vec<_> = places.iter().copied().filter(|place| place.y < lowest + TRAP_BOTTOM).collect();
        let pos = nearest(bottom.iter().copied(), middle(&bottom))?;
        let ways_in =
            members.iter().flat_map(|&index| &waypoints[index].entered_from).map(|&from| &waypoints[from]);
        let approach = nearest(ways_in.filter(|from| !from.trapped).map(|from| from.pos), pos);
        Some(Finding { fault: Fault::Trap, pos, places, approach, targets: Vec::new() })
    };
    groups.split(trapped()).into_iter().filter_map(trap).collect()
}

/// Targets that lie in one closed-off area are one fault.
fn cut_off(explorer: &Explorer<impl Mover>) -> Vec<Finding> {
    let targets = explorer.itinerary.targets;
    let missed = || {
        (0..targets.len()).filter(|index| explorer.reached[*index].is_none() || explorer.lent.contains(index))
    };
    let on_mesh: Vec<_> =
        missed().filter_map(|index| Some((index, explorer.mesh.snap(targets[index].pos, 1.0)?))).collect();
    let closed_off: Vec<_> = on_mesh
        .iter()
        .filter(|(index, _)| !explorer.mesh_reaches(targets[*index].pos, explorer.keys))
        .collect();
    let mut groups = UnionFind::new(targets.len());
    for (position, &&(a, from)) in closed_off.iter().enumerate() {
        if let Some(&&(b, _)) =
            closed_off[..position].iter().find(|(_, to)| explorer.mesh.reachable(from, *to, explorer.keys))
        {
            groups.union(a, b);
        }
    }
    let finding = |members: Vec<usize>| {
        let places: Vec<_> = members.iter().map(|&index| targets[index].pos).collect();
        Finding {
            fault: Fault::Unreachable,
            pos: places[0],
            approach: nearest_untrapped(explorer, places[0]),
            places,
            targets: members,
        }
    };
    groups.split(missed()).into_iter().map(finding).collect()
}

pub(super) fn disagreements(explorer: &Explorer<impl Mover>) -> Vec<Disagreement> {
    let waypoints = explorer.graph.waypoints.iter().map(|waypoint| waypoint.pos);
    let body_only: Vec<_> = waypoints.filter(|&pos| !explorer.mesh_reaches(pos, explorer.keys)).collect();
    let crossings =
        explorer.leads.iter().filter(|lead| lead.kind == LeadKind::Crossing && lead.tried_for_new_ground);
    let failed = crossings.filter(|lead| {
        let no_way_out = |nearest| lead.tried_for_escape && explorer.may_escape(lead, nearest);
        explorer.approaches(lead.to, 2.0).next().is_none()
            || explorer.approaches(lead.from, 2.0).next().is_some_and(no_way_out)
    });
    let mesh_only: Vec<_> =
        failed.map(|lead| lead.via).filter(|&pos| explorer.mesh_reaches(pos, explorer.keys)).collect();
    let mut found = Vec::new();
    for (places, body_passes) in [(&mesh_only, false), (&body_only, true)] {
        found.extend(
            clusters(places, 2.0 * explorer.spacing, std::convert::identity)
                .map(|cluster| Disagreement { pos: cluster[0], body_passes }),
        );
    }
    found
}
