//! Off-mesh connections: ties each [`Link`] to the regions at its ends, and gives it a cost for the search.
//!
//! Hammond (2004, section 4.5.1.3) proposes this for doors, keys, ladders, lifts and teleporters.

use glam::Vec2;

use super::search::Landmarks;
use super::{NavMesh, NavPoint, bytes};
use crate::level::{Link, LinkKind};

/// Metres within which a link's end must find the mesh.
pub(super) const LINK_REACH: f32 = 1.5;
/// Metres a second. It turns the time spent on a link into a cost in metres.
const WALKING_SPEED: f32 = 4.0;
/// The most that the time on a link other than a teleporter can cost, in metres.
const MOST_COST: f32 = 1e4;

/// One direction over one link (off-mesh connection).
#[doc(alias = "off-mesh connection")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crossing {
    /// The index in [`NavMesh::links`].
    pub link: usize,
    /// Whether it goes from the link's `to` to its `from`.
    pub reversed: bool,
}

/// A crossing as a directed edge of the search graph.
#[derive(Clone, Copy, Debug)]
pub(super) struct LinkExit {
    pub crossing: Crossing,
    pub from: NavPoint,
    pub to: NavPoint,
    /// In metres of walking.
    pub cost: f32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Links {
    pub all: Vec<Link>,
    /// Where each one meets the baked mesh.
    ends: Vec<Option<[NavPoint; 2]>>,
    /// The crossings that can be made now, in the order of the regions that they leave.
    pub exits: Vec<LinkExit>,
    /// Both ends of each teleporter, in plan. These cost less than the distance that they cover, so the
    /// heuristic must allow for them.
    pub teleporters: Vec<[Vec2; 2]>,
}

impl Links {
    /// The exits from a region, each with its index in `exits`.
    pub fn exits_from(&self, region: u32) -> impl Iterator<Item = (u32, &LinkExit)> {
        let first = self.exits.partition_point(|exit| exit.from.region.0 < region);
        (first as u32..).zip(&self.exits[first..]).take_while(move |(_, exit)| exit.from.region.0 == region)
    }

    /// The ends and cost of every link that meets the baked mesh.
    pub fn baked(&self) -> impl Iterator<Item = (NavPoint, NavPoint, f32)> {
        let links = self.all.iter().zip(&self.ends);
        links.filter_map(|(link, ends)| ends.map(|[from, to]| (from, to, cost(link, from, to))))
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.all) + bytes(&self.ends) + bytes(&self.exits) + bytes(&self.teleporters)
    }
}

/// The cost of a link in metres. Except for a teleporter it is at least the straight distance, so that the
/// straight-line heuristic never overestimates.
fn cost(link: &Link, from: NavPoint, to: NavPoint) -> f32 {
    let seconds = match link.kind {
        LinkKind::Teleporter => return link.seconds() * WALKING_SPEED,
        // On average the platform is half a round trip away.
        LinkKind::Lift => 2.0 * link.seconds() + link.wait,
        _ => link.seconds(),
    };
    (seconds * WALKING_SPEED).min(MOST_COST).max(from.pos.distance(to.pos))
}

impl NavMesh {
    /// The off-mesh connections: those that it was baked with, in their order, and then the drops that the
    /// bake found.
    #[doc(alias = "off-mesh connections")]
    pub fn links(&self) -> &[Link] {
        &self.links.all
    }

    /// The crossings that paths may use now, with the places where each starts and ends. Left out are
    /// links with an end off the mesh or under an obstacle, and drops into a place with no way out.
    pub fn crossings(&self) -> impl Iterator<Item = (Crossing, NavPoint, NavPoint)> {
        self.links.exits.iter().map(|exit| (exit.crossing, exit.from, exit.to))
    }

    pub(super) fn set_links(&mut self, links: Vec<Link>) {
        let ends = |link: &Link| Some([self.snap(link.from, LINK_REACH)?, self.snap(link.to, LINK_REACH)?]);
        self.links.ends = links.iter().map(ends).collect();
        self.links.all = links;
        self.reconnect();
        self.landmarks = Landmarks::new(self);
    }

    /// Rebuilds all that depends on which regions join which.
    pub(super) fn reconnect(&mut self) {
        self.number_islands();
        self.links.exits = self.open_exits();
        self.compute_reachability();
        let plan = |exit: &LinkExit| [exit.from, exit.to].map(|end| self.to_plan(end.pos));
        let is_teleporter =
            |exit: &&LinkExit| self.links.all[exit.crossing.link].kind == LinkKind::Teleporter;
        self.links.teleporters = self.links.exits.iter().filter(is_teleporter).map(plan).collect();
        self.assign_roles();
    }

    /// The crossings with both ends on the mesh and clear of obstacles.
    fn open_exits(&self) -> Vec<LinkExit> {
        let uncovered = |end: NavPoint| {
            Some(self.refresh(end))
                .filter(|now| now.pos.distance(end.pos) <= self.settings.radius / 2.0 + 0.01)
        };
        let mut exits = Vec::new();
        for (index, (link, ends)) in self.links.all.iter().zip(&self.links.ends).enumerate() {
            let Some([Some(from), Some(to)]) = ends.map(|ends| ends.map(uncovered)) else { continue };
            let cost = cost(link, from, to);
            exits.push(LinkExit { crossing: Crossing { link: index, reversed: false }, from, to, cost });
            if link.two_way() {
                exits.push(LinkExit {
                    crossing: Crossing { link: index, reversed: true },
                    from: to,
                    to: from,
                    cost,
                });
            }
        }
        exits.sort_by_key(|exit| exit.from.region);
        exits
    }
}
