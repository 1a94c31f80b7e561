//! Cuts the navmesh into floors (layers), none of which lies over itself, so that each has a 2D medial
//! axis.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use glam::{Vec2, Vec3, Vec3Swizzles};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::super::surface::{self, SurfacePatch, TOUCH};
use crate::nav::NavMesh;

/// The patches, each with its floor.
#[derive(Clone, Debug)]
pub(super) struct Floors {
    /// A copy, since the original may change under the skeleton.
    mesh: NavMesh,
    pub patches: Vec<SurfacePatch>,
    pub floor_of: Vec<usize>,
    pub count: usize,
    plan: RTree<GeomWithData<Rectangle<[f32; 2]>, usize>>,
}

impl Floors {
    const UNASSIGNED: usize = usize::MAX;

    pub fn new(mesh: &NavMesh) -> Self {
        let patches = surface::patches(mesh);
        let boxes = patches.iter().map(SurfacePatch::extent).enumerate().map(|(index, (min, max))| {
            GeomWithData::new(Rectangle::from_corners(min.to_array(), max.to_array()), index)
        });
        let plan = RTree::bulk_load(boxes.collect());
        let mut floors = Self {
            mesh: mesh.clone(),
            floor_of: vec![Self::UNASSIGNED; patches.len()],
            patches,
            count: 0,
            plan,
        };
        let mut seeds: Vec<_> = (0..floors.patches.len()).collect();
        seeds.sort_by_cached_key(|&patch| floors.millimetres_up(patch));
        for seed in seeds {
            if floors.floor_of[seed] == Self::UNASSIGNED {
                floors.flood(seed);
            }
        }
        floors
    }

    fn millimetres_up(&self, patch: usize) -> i64 {
        (self.patches[patch].centre.pos.y * 1000.0) as i64
    }

    /// Flood-fills one floor, lowest patch first. So the ground is kept whole, and the cut falls where a
    /// deck begins to cover it.
    fn flood(&mut self, seed: usize) {
        let floor = self.count;
        self.count += 1;
        let mut shore = BinaryHeap::from([Reverse((0, seed))]);
        while let Some(Reverse((_, patch))) = shore.pop() {
            if self.floor_of[patch] != Self::UNASSIGNED || self.covers(patch, floor) {
                continue;
            }
            self.floor_of[patch] = floor;
            let beyond = self.patches[patch].sides.iter().filter_map(|side| side.beyond);
            shore.extend(beyond.map(|next| Reverse((self.millimetres_up(next), next))));
        }
    }

    fn covers(&self, patch: usize, floor: usize) -> bool {
        let (patch, mut covers) = (&self.patches[patch], false);
        self.visit(patch.extent(), |other| {
            covers = covers || self.floor_of[other] == floor && patch.overlaps(&self.patches[other]);
        });
        covers
    }

    fn visit(&self, (min, max): (Vec2, Vec2), mut visit: impl FnMut(usize)) {
        let area = AABB::from_corners(min.to_array(), max.to_array());
        let _ = self.plan.locate_in_envelope_intersecting_int(area, |entry| {
            visit(entry.data);
            ControlFlow::<()>::Continue(())
        });
    }

    /// The ground of `floor` at a place in plan, if it has any there.
    pub fn ground(&self, floor: usize, at: Vec2) -> Option<Vec3> {
        const CRACK: f32 = 0.002;
        let mut found = None;
        self.visit((at - CRACK, at + CRACK), |patch| {
            if found.is_none() && self.floor_of[patch] == floor && self.patches[patch].holds(at, CRACK) {
                found = Some(patch);
            }
        });
        found.map(|patch| self.patches[patch].ground(&self.mesh, at))
    }

    /// The patch nearest to `pos` within `reach`, and the nearest place in it.
    pub fn locate(&self, pos: Vec3, reach: f32) -> Option<(usize, Vec2)> {
        let place = self.mesh.snap(Some(pos).filter(|pos| pos.is_finite())?, reach)?;
        let patch = self.patches.binary_search_by_key(&place.region, |patch| patch.centre.region).ok()?;
        Some((patch, place.pos.xz()))
    }

    /// The ground at a place in a patch, moved in a little so that it cannot fall on the outline.
    pub fn just_inside(&self, patch: usize, at: Vec2) -> Vec3 {
        let patch = &self.patches[patch];
        patch.ground(&self.mesh, patch.inward(at, TOUCH))
    }

    /// Every floor's outline: its walls, and the seams where another floor takes over.
    pub fn outlines(&self) -> Vec<Vec<[Vec2; 2]>> {
        let mut outlines = vec![Vec::new(); self.count];
        for (patch, &floor) in self.patches.iter().zip(&self.floor_of) {
            let outer = patch.sides.iter().filter(|s| s.beyond.is_none_or(|p| self.floor_of[p] != floor));
            outlines[floor].extend(outer.map(|side| side.ends));
        }
        outlines
    }
}
