//! The navmesh itself: convex polygons, called regions, joined by shared edges, called portals.
//!
//! A baked region is one that the bake made. Obstacles may cut it into several pieces, each a region too.

use std::ops::Range;

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::detail::HeightDetail;
use super::hierarchy::RegionRole;
use super::links::Links;
use super::locate::RegionGrid;
use super::nearest::IslandBvh;
use super::obstacles::Obstacles;
use super::reachability::Reachability;
use super::search::Landmarks;
use super::{BakeSettings, NONE, bytes};
use crate::geometry::plane;

/// One convex polygon of a [`NavMesh`].
#[doc(alias("polygon", "PolyRef"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RegionId(pub(super) u32);

impl RegionId {
    /// A number under [`NavMesh::region_count`], for tables kept beside the mesh.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A place on the mesh. It stays usable while obstacles come and go: each call that takes one finds its
/// region again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NavPoint {
    /// Where the feet are.
    pub pos: Vec3,
    /// The region that holds it.
    pub region: RegionId,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Region {
    /// Where its sides start in the mesh's tables.
    pub first: u32,
    /// How many it has: none while an obstacle covers all of it.
    pub count: u16,
    pub role: RegionRole,
    /// The baked region that it is, or was cut from.
    pub baked: u32,
    /// Shared by the regions that are joined on foot.
    pub island: u32,
}

impl Region {
    pub fn new(sides: Range<usize>, baked: u32) -> Self {
        Self {
            first: sides.start as u32,
            count: sides.len() as u16,
            role: RegionRole::Junction,
            baked,
            island: NONE,
        }
    }

    /// The indices of the corners at which a side starts and ends.
    #[inline]
    pub fn ends(&self, side: u16) -> [usize; 2] {
        let (first, side) = (self.first as usize, usize::from(side));
        [first + side, first + if side + 1 == usize::from(self.count) { 0 } else { side + 1 }]
    }

    pub fn sides(&self) -> Range<usize> {
        self.first as usize..self.first as usize + usize::from(self.count)
    }
}

/// A navigation mesh: everywhere that the middle of a body can be, on any number of floors.
#[doc(alias = "navigation mesh")]
#[derive(Clone, Debug)]
pub struct NavMesh {
    pub(super) settings: BakeSettings,
    /// Points in plan are relative to this, so a level far from the origin of the world loses no precision.
    pub(super) origin: Vec2,
    /// Metres by which rounding may put a point outside its region.
    pub(super) slack: f32,
    /// The baked regions, then the further pieces that obstacles cut them into.
    pub(super) regions: Vec<Region>,
    /// Where each side starts. The baked sides come first and never change.
    pub(super) corners: Vec<Vec2>,
    /// The region beyond each side, or `NONE` at a wall or ledge.
    pub(super) across: Vec<u32>,
    /// How many regions have a link, or more than two ways on besides dead ends.
    pub(super) junctions: usize,
    pub(super) ground: HeightDetail,
    pub(super) grid: RegionGrid,
    pub(super) bvh: IslandBvh,
    pub(super) landmarks: Landmarks,
    pub(super) links: Links,
    pub(super) reachability: Reachability,
    pub(super) obstacles: Obstacles,
    /// What the main part follows.
    pub(super) start: Option<NavPoint>,
}

impl NavMesh {
    /// Builds the tables that never change. [`Self::set_links`] builds the rest.
    pub(super) fn assemble(
        settings: BakeSettings,
        origin: Vec2,
        polygons: impl Iterator<Item = impl Iterator<Item = (Vec2, u32)>>,
        ground: HeightDetail,
    ) -> Self {
        let (mut regions, mut sides) = (Vec::new(), (Vec::new(), Vec::new()));
        for (baked, polygon) in (0..).zip(polygons) {
            let first = sides.0.len();
            sides.extend(polygon);
            regions.push(Region::new(first..sides.0.len(), baked));
        }
        let (mut corners, mut across) = sides;
        regions.shrink_to_fit();
        corners.shrink_to_fit();
        across.shrink_to_fit();
        let farthest = (origin.abs() + plane::extent(&corners).1).max_element();
        let mut mesh = Self {
            settings,
            origin,
            slack: (2.0 * f32::EPSILON * farthest).max(5e-4),
            obstacles: Obstacles::new(regions.len(), corners.len()),
            grid: RegionGrid::new(&regions, &corners),
            regions,
            corners,
            across,
            junctions: 0,
            ground,
            bvh: IslandBvh::default(),
            landmarks: Landmarks::default(),
            links: Links::default(),
            reachability: Reachability::default(),
            start: None,
        };
        mesh.number_islands();
        mesh.bvh = IslandBvh::new(&mesh);
        mesh
    }

    /// What it was baked for.
    pub fn settings(&self) -> &BakeSettings {
        &self.settings
    }

    /// One more than the highest [`RegionId::index`].
    pub fn region_count(&self) -> usize {
        self.regions.len()
    }

    /// Every region.
    pub fn regions(&self) -> impl Iterator<Item = RegionId> {
        (0..).zip(&self.regions).filter(|(_, region)| region.count > 0).map(|(id, _)| RegionId(id))
    }

    /// A region's sides in order, each with the region beyond it if it is a portal.
    /// Seen from above they run clockwise.
    pub fn sides(&self, region: RegionId) -> impl Iterator<Item = (Vec3, Vec3, Option<RegionId>)> {
        self.plan_sides(region.0).map(move |(a, b, across)| {
            let [a, b] = [a, b].map(|corner| self.place(region.0, corner).pos);
            (a, b, (across != NONE).then_some(RegionId(across)))
        })
    }

    /// The middle of a region.
    pub fn centre(&self, region: RegionId) -> NavPoint {
        self.place(region.0, plane::middle(self.plan(region.0)))
    }

    /// A region's square metres, in plan.
    pub fn area(&self, region: RegionId) -> f32 {
        plane::area(self.plan(region.0))
    }

    /// The whole outline: every side that is a wall or a ledge.
    pub fn edges(&self) -> impl Iterator<Item = (Vec3, Vec3)> {
        let sides = self.regions().flat_map(|region| self.sides(region));
        sides.filter(|(.., across)| across.is_none()).map(|(a, b, _)| (a, b))
    }

    /// The bytes of memory that it holds.
    pub fn bytes(&self) -> usize {
        let plan = bytes(&self.regions) + bytes(&self.corners) + bytes(&self.across);
        let indices =
            self.grid.bytes() + self.bvh.bytes() + self.landmarks.bytes() + self.reachability.bytes();
        size_of::<Self>() + plan + indices + self.ground.bytes() + self.links.bytes() + self.obstacles.bytes()
    }

    /// A region's corners, in plan.
    pub(super) fn plan(&self, region: u32) -> &[Vec2] {
        &self.corners[self.regions[region as usize].sides()]
    }

    /// A region's sides in plan: both ends of each, and the region beyond it or `NONE`.
    pub(super) fn plan_sides(&self, region: u32) -> impl Iterator<Item = (Vec2, Vec2, u32)> {
        let sides = self.regions[region as usize].sides();
        plane::ring(&self.corners[sides.clone()])
            .zip(&self.across[sides])
            .map(|((a, b), &across)| (a, b, across))
    }

    /// One side of a region: on the way out, its right end, its left end and the region beyond.
    #[inline]
    pub(super) fn side(&self, region: &Region, side: u16) -> (Vec2, Vec2, u32) {
        let [index, next] = region.ends(side);
        (self.corners[index], self.corners[next], self.across[index])
    }

    /// The side of a region that is its portal to a neighbour.
    #[inline]
    pub(super) fn side_toward(&self, region: u32, neighbour: u32) -> Option<u16> {
        let sides = &self.across[self.regions[region as usize].sides()];
        sides.iter().position(|&across| across == neighbour).map(|side| side as u16)
    }

    pub(super) fn to_plan(&self, pos: Vec3) -> Vec2 {
        pos.xz() - self.origin
    }

    pub(super) fn to_world(&self, point: Vec2, height: f32) -> Vec3 {
        Vec3::new(point.x + self.origin.x, height, point.y + self.origin.y)
    }

    /// The place on the ground at a point of a region.
    #[inline]
    pub(super) fn place(&self, region: u32, point: Vec2) -> NavPoint {
        let height = self.ground.height(self.regions[region as usize].baked, point);
        NavPoint { pos: self.to_world(point, height), region: RegionId(region) }
    }
}
