//! Finds which faces of a mesh hang together: connected components over welded edges.

use glam::{DVec3, Vec3};

use super::{faces_down, faces_up};
use crate::geometry::{Bounds, Triangle};

/// Corners are welded on a grid of this many steps to the metre.
const WELD: f64 = 5_000.0;

/// Faces that are joined by edges, and all wound the same way.
pub(super) struct Shell {
    /// Whether it is watertight.
    pub closed: bool,
    /// Cubic metres within it, if it is closed; negative if its faces look inward.
    pub volume: f32,
    pub area: f32,
    /// The area that is level enough to walk on, whichever way it faces.
    pub level_area: f32,
    pub bounds: Bounds,
}

/// The level faces of one shell that face down and are joined by edges.
pub(super) struct Patch {
    pub shell: usize,
    pub faces: Vec<usize>,
    pub area: f32,
    /// Whether it carries on a floor that is wound the other way.
    pub continues_floor: bool,
}

pub(super) struct Shells {
    pub shells: Vec<Shell>,
    pub shell_of: Vec<u32>,
    /// The largest first.
    pub patches: Vec<Patch>,
}

impl Shells {
    /// `areas` has each triangle's normal, as long as its area.
    pub fn new(triangles: &[Triangle], areas: &[Vec3]) -> Self {
        let count = triangles.len();
        let (mut shells, mut patches) = (UnionFind::new(count), UnionFind::new(count));
        let (mut has_free_edge, mut continues_floor) = (vec![false; count], vec![false; count]);
        for edge in edges(triangles).chunk_by(|a, b| a.ends == b.ends) {
            let faces = || edge.iter().map(|side| side.face as usize);
            let down = || faces().filter(|&face| faces_down(areas[face]));
            // Faces that are wound alike run along their common edge in opposite directions.
            if 2 * edge.iter().filter(|side| side.ascends).count() == edge.len() {
                shells.join(faces());
                patches.join(down());
            } else {
                faces().for_each(|face| has_free_edge[face] = true);
                if edge.len() == 2 && faces().any(|face| faces_up(areas[face])) {
                    down().for_each(|face| continues_floor[face] = true);
                }
            }
        }
        let mut found = Self { shells: Vec::new(), shell_of: vec![0; count], patches: Vec::new() };
        for faces in shells.sets(0..count) {
            faces.iter().for_each(|&face| found.shell_of[face] = found.shells.len() as u32);
            let closed = !faces.iter().any(|&face| has_free_edge[face]);
            found.shells.extend(Shell::new(&faces, closed, triangles, areas));
        }
        for faces in patches.sets((0..count).filter(|&face| faces_down(areas[face]))) {
            found.patches.push(Patch {
                shell: found.shell_of[faces[0]] as usize,
                area: sum(faces.iter().map(|&face| areas[face].length())),
                continues_floor: faces.iter().any(|&face| continues_floor[face]),
                faces,
            });
        }
        found.patches.sort_by(|a, b| b.area.total_cmp(&a.area));
        found
    }

    /// `face` may be one of the level's that are not the mesh's.
    pub fn holds(&self, shell: usize, face: usize) -> bool {
        self.shell_of.get(face).is_some_and(|&own| own as usize == shell)
    }
}

impl Shell {
    fn new(faces: &[usize], closed: bool, triangles: &[Triangle], areas: &[Vec3]) -> Option<Self> {
        let bounds = Bounds::around(faces.iter().flat_map(|&face| triangles[face]))?;
        let own = || faces.iter().map(|&face| areas[face]);
        Some(Self {
            closed,
            volume: sum(faces
                .iter()
                .map(|&face| (triangles[face][0] - bounds.centre()).dot(areas[face]) / 3.0)),
            area: sum(own().map(Vec3::length)),
            level_area: sum(own().filter(|&area| faces_up(area) || faces_down(area)).map(Vec3::length)),
            bounds,
        })
    }
}

/// A million small numbers need the wider type.
pub(super) fn sum(numbers: impl Iterator<Item = f32>) -> f32 {
    numbers.map(f64::from).fold(0.0, |sum, number| sum + number) as f32
}

/// One face's side of an edge (a half-edge).
#[derive(Clone, Copy)]
struct Side {
    /// The numbers of its two welded corners, the lower in the high bits.
    ends: u64,
    ascends: bool,
    face: u32,
}

/// Sorted so that the sides of each edge are together.
fn edges(triangles: &[Triangle]) -> Vec<Side> {
    let on_grid =
        |corner: &Vec3| (corner.as_dvec3() * WELD + DVec3::splat(0.5)).floor().as_ivec3().to_array();
    let mut corners: Vec<_> = triangles.as_flattened().iter().map(on_grid).zip(0_u32..).collect();
    corners.sort_unstable_by_key(|&(place, _)| place);
    let mut welded = vec![0; corners.len()];
    for (same, number) in corners.chunk_by(|a, b| a.0 == b.0).zip(0_u64..) {
        same.iter().for_each(|&(_, corner)| welded[corner as usize] = number);
    }
    drop(corners);
    let mut sides = Vec::with_capacity(welded.len());
    for (&[a, b, c], face) in welded.as_chunks().0.iter().zip(0..) {
        let side = |(from, to): (u64, u64)| Side {
            ends: from.min(to) << 32 | from.max(to),
            ascends: from < to,
            face,
        };
        sides.extend([(a, b), (b, c), (c, a)].into_iter().filter(|(from, to)| from != to).map(side));
    }
    sides.sort_unstable_by_key(|side| side.ends);
    sides
}

/// Disjoint sets, each named by its lowest member.
struct UnionFind(Vec<usize>);

impl UnionFind {
    fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    fn root(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn join(&mut self, mut members: impl Iterator<Item = usize>) {
        let Some(first) = members.next() else { return };
        for other in members {
            let (a, b) = (self.root(first), self.root(other));
            self.0[a.max(b)] = a.min(b);
        }
    }

    /// The sets of these members, which must ascend.
    fn sets(mut self, members: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
        let (mut sets, mut places) = (Vec::<Vec<usize>>::new(), vec![0; self.0.len()]);
        for member in members {
            let root = self.root(member);
            if root == member {
                places[root] = sets.len();
                sets.push(Vec::new());
            }
            sets[places[root]].push(member);
        }
        sets
    }
}
