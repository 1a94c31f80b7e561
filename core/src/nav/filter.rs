//! What a search may use, and what it would rather avoid.

use glam::Vec3;

use super::mesh::Region;
use super::{NavMesh, RegionId};
use crate::geometry::plane;
use crate::level::Keys;

/// Who is searching.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Filter<'a> {
    /// Which doors open.
    pub keys: Keys,
    /// Which ground is dear.
    pub costs: Option<&'a Costs>,
}

impl<'a> Filter<'a> {
    /// For someone who holds these keys, and to whom all ground is alike.
    pub fn new(keys: Keys) -> Self {
        Self { keys, costs: None }
    }

    /// The same, minding `costs`.
    #[must_use]
    pub fn with_costs(self, costs: &'a Costs) -> Self {
        Self { costs: Some(costs), ..self }
    }

    /// How much more than plain ground each metre of a region costs.
    #[inline]
    pub(super) fn surcharge(&self, region: &Region) -> f32 {
        self.costs.map_or(0.0, |costs| costs.factor(region.baked) - 1.0)
    }
}

/// For each region, how many metres of plain ground one of its metres is worth: for shallows, danger or
/// recent deaths. Costs outlast obstacles, since the pieces of a region share its cost.
#[derive(Clone, Debug)]
pub struct Costs(Vec<f32>);

impl Costs {
    /// A cost of 1 everywhere.
    pub fn new(mesh: &NavMesh) -> Self {
        Self(vec![1.0; mesh.regions.len()])
    }

    /// Back to 1 everywhere.
    pub fn clear(&mut self) {
        self.0.fill(1.0);
    }

    /// Sets a region's cost, from 1 to a million.
    pub fn set(&mut self, mesh: &NavMesh, region: RegionId, factor: f32) {
        let baked = mesh.regions.get(region.index()).and_then(|region| self.0.get_mut(region.baked as usize));
        if let Some(cost) = baked {
            *cost = if factor >= 1.0 { factor.min(1e6) } else { 1.0 };
        }
    }

    /// Raises to at least `factor` the cost of each region that comes within `radius` of `pos`.
    pub fn raise_near(&mut self, mesh: &NavMesh, pos: Vec3, radius: f32, factor: f32) {
        let point = mesh.to_plan(pos);
        for region in mesh.grid.near(point - radius, point + radius).flat_map(|baked| mesh.pieces(baked)) {
            let nearest = mesh.place(region, plane::nearest_in_polygon(point, mesh.plan(region)));
            if nearest.pos.distance(pos) <= radius {
                self.set(mesh, nearest.region, factor.max(self.factor(mesh.regions[region as usize].baked)));
            }
        }
    }

    fn factor(&self, baked: u32) -> f32 {
        self.0.get(baked as usize).copied().unwrap_or(1.0)
    }
}
