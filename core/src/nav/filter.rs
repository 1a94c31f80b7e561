//! The query filter: which doors a search may pass, and what each region costs to cross.

use glam::Vec3;

use super::mesh::Region;
use super::{NavMesh, RegionId};
use crate::geometry::plane;
use crate::level::Keys;

/// The rules of one path search: a query filter.
#[doc(alias = "query filter")]
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Filter<'a> {
    /// The keys held. A locked door is passed only with its key.
    pub keys: Keys,
    /// The cost multiplier of each region; `None` for 1 everywhere.
    pub costs: Option<&'a Costs>,
}

impl<'a> Filter<'a> {
    /// A filter with these keys, and the same cost everywhere.
    pub fn new(keys: Keys) -> Self {
        Self { keys, costs: None }
    }

    /// The same filter, with a cost for each region.
    #[must_use]
    pub fn with_costs(self, costs: &'a Costs) -> Self {
        Self { costs: Some(costs), ..self }
    }

    /// The extra cost of each metre in a region: its cost multiplier less 1.
    #[inline]
    pub(super) fn surcharge(&self, region: &Region) -> f32 {
        self.costs.map_or(0.0, |costs| costs.factor(region.baked) - 1.0)
    }
}

/// Area costs: a multiplier for the distance walked in each region, so that paths avoid shallows, danger or
/// recent deaths. They stay valid as obstacles come and go, since the pieces of a region share its cost.
#[doc(alias("area cost", "traversal cost"))]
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
