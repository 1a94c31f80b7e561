//! Joins the medial axes of different floors: across the seams where the mesh was cut, and through doors.

use std::collections::BTreeMap;

use glam::{Vec2, Vec3Swizzles};

use super::super::union_find::UnionFind;
use super::floors::Floors;
use super::voronoi::{AxisNode, VoronoiDiagram, connect};
use crate::geometry::plane::fraction_along;
use crate::level::{Link, LinkKind};
use crate::nav::NavMesh;

/// Ends of sides are rounded to this many steps in a metre, to find those that meet.
const WELD_STEPS: f32 = 64.0;

/// An opening between two patches whose axes were built apart.
pub(super) struct Bridge {
    /// A patch on either side, and where the axis passes through it.
    pub ends: [(usize, Vec2); 2],
    /// The two edges of the opening.
    pub posts: [Vec2; 2],
}

/// One bridge for each unbroken seam.
pub(super) fn over_seams(floors: &Floors) -> Vec<Bridge> {
    let mut pieces = Vec::new();
    for (patch, sides) in floors.patches.iter().map(|patch| &patch.sides).enumerate() {
        for side in sides {
            let higher = side.beyond.filter(|&beyond| floors.floor_of[beyond] > floors.floor_of[patch]);
            pieces.extend(higher.map(|beyond| ([patch, beyond], side.ends)));
        }
    }

    let mut seams = UnionFind::new(pieces.len());
    let mut first_at = BTreeMap::new();
    for (index, (patches, ends)) in pieces.iter().enumerate() {
        for end in ends {
            let place = (end * WELD_STEPS).round().as_ivec2().to_array();
            seams
                .union(index, *first_at.entry((patches.map(|p| floors.floor_of[p]), place)).or_insert(index));
        }
    }

    let bridge = |seam: Vec<usize>| {
        let farthest = |from: Vec2| {
            let ends = seam.iter().flat_map(|&piece| pieces[piece].1);
            ends.max_by(|a, b| a.distance(from).total_cmp(&b.distance(from)))
        };
        let post = farthest(pieces[seam[0]].1[0])?;
        let posts = [post, farthest(post)?];
        let middle = posts[0].midpoint(posts[1]);
        let crossings = seam.iter().map(|&piece| {
            let (patches, [a, b]) = pieces[piece];
            (patches, a.lerp(b, fraction_along(a, b, middle)))
        });
        let (patches, at) = crossings.min_by(|a, b| a.1.distance(middle).total_cmp(&b.1.distance(middle)))?;
        Some(Bridge { ends: patches.map(|patch| (patch, at)), posts })
    };
    seams.split(0..pieces.len()).into_iter().filter_map(bridge).collect()
}

/// One bridge for each door that the mesh does not pass by itself.
pub(super) fn through_doors(floors: &Floors, mesh: &NavMesh) -> Vec<Bridge> {
    /// A link does not know its door's width, so the skeleton takes this many metres to either side.
    const HALF_WIDTH: f32 = 0.5;
    let bridge = |door: &Link| {
        let (from, to) = (mesh.snap(door.from, super::REACH)?, mesh.snap(door.to, super::REACH)?);
        let middle = from.pos.midpoint(to.pos).xz();
        let across = (to.pos - from.pos).xz().perp().normalize_or_zero() * HALF_WIDTH;
        let ends = [floors.locate(from.pos, super::REACH)?, floors.locate(to.pos, super::REACH)?];
        mesh.walk(from, to.pos).blocked.then_some(Bridge { ends, posts: [middle - across, middle + across] })
    };
    mesh.links().iter().filter(|link| matches!(link.kind, LinkKind::Door(_))).filter_map(bridge).collect()
}

impl Bridge {
    /// Joins the axis on one side to the axis on the other.
    pub fn build(&self, floors: &Floors, diagrams: &[VoronoiDiagram], nodes: &mut Vec<AxisNode>) {
        let ends = self.ends.map(|(patch, at)| {
            let at = floors.just_inside(patch, at);
            Some((diagrams[floors.floor_of[patch]].node_at(at.xz())?, at))
        });
        let [Some((first, enter)), Some((last, leave))] = ends else { return };
        let radius = self.posts[0].distance(self.posts[1]) / 2.0;
        let length = nodes[first].pos.distance(enter) + nodes[last].pos.distance(enter);
        let along = (self.posts[1] - self.posts[0]).perp().normalize_or_zero() * length;
        let walls = self.posts.map(|post| [post - along, post, post + along]);
        let added = nodes.len();
        nodes.extend([enter, leave].map(|pos| AxisNode { pos, radius, edges: Vec::new() }));
        for (a, b) in [(first, added), (added, added + 1), (added + 1, last)] {
            connect(nodes, a, b, walls);
        }
    }
}
