//! Turns the graph into one finding for each fault.

use glam::Vec3;

use super::super::groups::Groups;
use super::super::places::Places;
use super::Mover;
use super::leads::Way;
use super::search::Search;
use crate::geometry::Bounds;

/// Signs of a fault closer together than this many spacings are of the same one.
const TOGETHER: f32 = 1.25;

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
    /// Every place where it showed: the brinks of a hole, the waypoints in a trap, or the targets.
    pub places: Vec<Vec3>,
    /// The last sound place: before the fall, before the way in, or nearest to the target.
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

pub(super) fn faults(search: &Search<impl Mover>) -> Vec<Finding> {
    if search.graph.waypoints.is_empty() {
        // With no ground under the start, all else would follow from that.
        return holes(search);
    }
    [holes(search), traps(search), cut_off(search)].concat()
}

/// Of the extent, since moves are tried more thickly in some places than in others.
fn middle(places: &[Vec3]) -> Vec3 {
    Bounds::around(places.iter().copied()).map_or(Vec3::ZERO, |extent| extent.centre())
}

fn nearest(places: impl Iterator<Item = Vec3>, to: Vec3) -> Option<Vec3> {
    places.min_by(|a, b| a.distance_squared(to).total_cmp(&b.distance_squared(to)))
}

/// The chains of `places` in which each is within `gap` of another, once all are `projected`.
fn clusters(places: &[Vec3], gap: f32, projected: fn(Vec3) -> Vec3) -> impl Iterator<Item = Vec<Vec3>> {
    let (index, mut groups) = (Places::new(places.iter().copied().map(projected)), Groups::new(places.len()));
    for (a, &place) in places.iter().enumerate() {
        index.within(projected(place), gap, |b, _| groups.join(a, b));
    }
    let groups = groups.split(0..places.len());
    groups.into_iter().map(|group| group.into_iter().map(|index| places[index]).collect())
}

fn sound_near(search: &Search<impl Mover>, pos: Vec3) -> Option<Vec3> {
    nearest(
        search.graph.waypoints.iter().filter(|waypoint| !waypoint.trapped).map(|waypoint| waypoint.pos),
        pos,
    )
}

fn holes(search: &Search<impl Mover>) -> Vec<Finding> {
    let hole = |places: Vec<Vec3>| {
        let middle = middle(&places);
        let distance = |place: Option<Vec3>| place.map_or(0.0, |place| place.distance(middle));
        // A brink that runs round the level has sound ground in its middle. Its first fall says more.
        let encloses = distance(sound_near(search, middle)) + search.spacing
            < distance(nearest(places.iter().copied(), middle));
        let pos = if encloses { places[0] } else { middle };
        Finding { fault: Fault::Hole, pos, places, approach: sound_near(search, pos), targets: Vec::new() }
    };
    // Seen from above, since an opening through several floors is one fall.
    clusters(&search.graph.brinks, TOGETHER * search.spacing, |brink| brink.with_y(0.0)).map(hole).collect()
}

fn traps(search: &Search<impl Mover>) -> Vec<Finding> {
    let waypoints = &search.graph.waypoints;
    let trapped = || (0..waypoints.len()).filter(|&index| waypoints[index].trapped);
    let mut groups = Groups::new(waypoints.len());
    for index in trapped() {
        let mut neighbours = search.graph.around(waypoints[index].pos, TOGETHER * search.spacing);
        // Two floors with a wall between are two pits. A crease that wedges the body at each step is one.
        neighbours.retain(|&other| {
            let floors = waypoints[index].on_mesh.zip(waypoints[other].on_mesh);
            floors.is_none_or(|(from, to)| search.mesh.reachable(from, to, search.keys))
        });
        for &other in neighbours.iter().chain(&waypoints[index].entered_from) {
            if waypoints[other].trapped {
                groups.join(index, other);
            }
        }
    }
    let trap = |members: Vec<usize>| {
        let places: Vec<_> = members.iter().map(|&index| waypoints[index].pos).collect();
        // The lip of a hole, where the only way on is down, is that hole.
        let on_brink =
            |&place: &Vec3| search.graph.brink_places.nearest(place, TOGETHER * search.spacing).is_some();
        if places.iter().all(on_brink) {
            return None;
        }
        let lowest = places.iter().map(|place| place.y).fold(f32::MAX, f32::min);
        let bottom: Vec<_> = places.iter().copied().filter(|place| place.y < lowest + 0.5).collect();
        let pos = nearest(bottom.iter().copied(), middle(&bottom))?;
        let ways_in =
            members.iter().flat_map(|&index| &waypoints[index].entered_from).map(|&from| &waypoints[from]);
        let approach = nearest(ways_in.filter(|from| !from.trapped).map(|from| from.pos), pos);
        Some(Finding { fault: Fault::Trap, pos, places, approach, targets: Vec::new() })
    };
    groups.split(trapped()).into_iter().filter_map(trap).collect()
}

/// Targets that lie in one closed-off area are one fault.
fn cut_off(search: &Search<impl Mover>) -> Vec<Finding> {
    let targets = search.itinerary.targets;
    let missed =
        || (0..targets.len()).filter(|index| search.reached[*index].is_none() || search.lent.contains(index));
    let on_mesh: Vec<_> =
        missed().filter_map(|index| Some((index, search.mesh.snap(targets[index].pos, 1.0)?))).collect();
    let closed_off: Vec<_> =
        on_mesh.iter().filter(|(index, _)| !search.mesh_reaches(targets[*index].pos, search.keys)).collect();
    let mut groups = Groups::new(targets.len());
    for (position, &&(a, from)) in closed_off.iter().enumerate() {
        if let Some(&&(b, _)) =
            closed_off[..position].iter().find(|(_, to)| search.mesh.reachable(from, *to, search.keys))
        {
            groups.join(a, b);
        }
    }
    let finding = |members: Vec<usize>| {
        let places: Vec<_> = members.iter().map(|&index| targets[index].pos).collect();
        Finding {
            fault: Fault::Unreachable,
            pos: places[0],
            approach: sound_near(search, places[0]),
            places,
            targets: members,
        }
    };
    groups.split(missed()).into_iter().map(finding).collect()
}

pub(super) fn disagreements(search: &Search<impl Mover>) -> Vec<Disagreement> {
    let waypoints = search.graph.waypoints.iter().map(|waypoint| waypoint.pos);
    let body_only: Vec<_> = waypoints.filter(|&pos| !search.mesh_reaches(pos, search.keys)).collect();
    let crossings = search.leads.iter().filter(|lead| lead.way == Way::Crossing && lead.tried_for_news);
    let failed = crossings.filter(|lead| {
        let no_way_out = |nearest| lead.tried_for_escape && search.promises_escape(lead, nearest);
        search.approaches(lead.to, 2.0).next().is_none()
            || search.approaches(lead.from, 2.0).next().is_some_and(no_way_out)
    });
    let mesh_only: Vec<_> =
        failed.map(|lead| lead.via).filter(|&pos| search.mesh_reaches(pos, search.keys)).collect();
    let mut found = Vec::new();
    for (places, body_passes) in [(&mesh_only, false), (&body_only, true)] {
        found.extend(
            clusters(places, 2.0 * search.spacing, std::convert::identity)
                .map(|cluster| Disagreement { pos: cluster[0], body_passes }),
        );
    }
    found
}
