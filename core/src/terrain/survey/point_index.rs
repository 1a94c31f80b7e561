//! A spatial index of points (an R*-tree), for range and nearest-neighbour queries that do not allocate.

use std::ops::ControlFlow;

use glam::Vec3;
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

/// Finds the indices of points in a list that is kept elsewhere.
#[derive(Clone, Debug, Default)]
pub(super) struct PointIndex(RTree<GeomWithData<[f32; 3], usize>>);

impl PointIndex {
    pub fn new(points: impl Iterator<Item = Vec3>) -> Self {
        Self(RTree::bulk_load(points.enumerate().map(|(i, p)| GeomWithData::new(p.to_array(), i)).collect()))
    }

    /// Adds a point, and gives its index.
    pub fn push(&mut self, point: Vec3) -> usize {
        self.0.insert(GeomWithData::new(point.to_array(), self.0.size()));
        self.0.size() - 1
    }

    /// Visits each point within `radius`, with its distance.
    pub fn within(&self, centre: Vec3, radius: f32, mut visit: impl FnMut(usize, f32)) {
        let area = AABB::from_corners((centre - radius).to_array(), (centre + radius).to_array());
        let _ = self.0.locate_in_envelope_int(area, |entry| {
            let distance = Vec3::from_array(*entry.geom()).distance(centre);
            if distance <= radius {
                visit(entry.data, distance);
            }
            ControlFlow::<()>::Continue(())
        });
    }

    /// Fills `found` with the distance and index of each point within `radius`, nearest first.
    pub fn sorted(&self, centre: Vec3, radius: f32, found: &mut Vec<(f32, usize)>) {
        found.clear();
        self.within(centre, radius, |index, distance| found.push((distance, index)));
        found.sort_unstable_by_key(|&(distance, index)| (distance.to_bits(), index));
    }

    /// The nearest point within `reach`.
    pub fn nearest(&self, centre: Vec3, reach: f32) -> Option<usize> {
        let reach = reach.max(0.0);
        // Looking close by first keeps a long reach cheap where points are dense.
        let mut radius = reach.min(2.0);
        loop {
            let mut best: Option<(f32, usize)> = None;
            self.within(centre, radius, |index, distance| {
                if best.is_none_or(|best| (distance, index) < best) {
                    best = Some((distance, index));
                }
            });
            if best.is_some() || radius >= reach {
                return best.map(|(_, index)| index);
            }
            radius = reach.min(radius * 2.0);
        }
    }
}
