//! Ties links to the regions at their ends.

use glam::Vec2;

use super::search::Landmarks;
use super::{NavMesh, NavPoint, bytes};
use crate::level::{Link, LinkKind};

/// Metres within which a link's end must find the mesh.
pub(super) const LINK_REACH: f32 = 1.5;
/// Metres a second: what the time spent on a link is worth in walking.
const WALKING_SPEED: f32 = 4.0;

/// One way over one link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Crossing {
    /// The index in [`NavMesh::links`].
    pub link: usize,
    /// Whether it goes from the link's `to` to its `from`.
    pub reversed: bool,
}

/// A crossing as the search sees it.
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
    /// In plan, both ends of those that cost less than the distance they cover.
    pub teleporters: Vec<[Vec2; 2]>,
}

impl Links {
    /// The indices of the exits from a region.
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

fn cost(link: &Link, from: NavPoint, to: NavPoint) -> f32 {
    let seconds = match link.kind {
        LinkKind::Teleporter => return link.seconds() * WALKING_SPEED,
        // The platform is, on average, half a round away.
        LinkKind::Lift => 2.0 * link.seconds() + link.wait,
        _ => link.seconds(),
    };
    (seconds * WALKING_SPEED).min(1e4).max(from.pos.distance(to.pos))
}

impl NavMesh {
    /// The links that it was baked with, in their order, and then the drops that the bake found.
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
