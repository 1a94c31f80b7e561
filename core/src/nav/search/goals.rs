//! The places that one search aims for.

use glam::Vec2;

use super::Found;
use crate::level::Keys;
use crate::nav::{NavMesh, NavPoint};

#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub place: NavPoint,
    pub point: Vec2,
    /// Among those that were asked for.
    pub index: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Goals {
    pub all: Vec<Goal>,
    /// The least distance from the end of a teleporter to a goal.
    after_short_cut: f32,
}

impl Goals {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { all: Vec::with_capacity(capacity), after_short_cut: 0.0 }
    }

    /// Keeps the goals that can be reached or, failing that, the nearest place that can.
    pub fn choose(&mut self, mesh: &NavMesh, from: NavPoint, wanted: &[NavPoint], keys: Keys) -> Found {
        let goal = |(index, place): (usize, NavPoint)| Goal { place, point: mesh.to_plan(place.pos), index };
        let is_reachable = |goal: &Goal| mesh.parts.leads(mesh.island(from), mesh.island(goal.place), keys);
        let mut found = Found::Complete;
        self.all.clear();
        self.all.extend(
            wanted.iter().map(|&place| mesh.refresh(place)).enumerate().map(goal).filter(is_reachable),
        );
        if self.all.is_empty() {
            let nearest = wanted.iter().map(|place| mesh.nearest_reachable(from, place.pos, keys));
            let miss = |goal: &Goal| goal.place.pos.distance_squared(wanted[goal.index].pos);
            let nearest = nearest.enumerate().map(goal).min_by(|a, b| miss(a).total_cmp(&miss(b)));
            self.all.extend(nearest.filter(is_reachable));
            found = if self.all.is_empty() { Found::Failed } else { Found::Partial };
        }
        let beyond = |[_, end]: &[Vec2; 2]| least(self.all.iter().map(|goal| goal.point.distance(*end)));
        self.after_short_cut = least(mesh.links.short_cuts.iter().map(beyond));
        found
    }

    /// A lower bound on the whole cost, given one for getting to any point.
    #[inline]
    pub fn estimate(&self, mesh: &NavMesh, cost: impl Fn(Vec2) -> f32) -> f32 {
        let direct = self.all.iter().map(|goal| (goal.point, 0.0));
        let by_short_cut = mesh.links.short_cuts.iter().map(|[start, _]| (*start, self.after_short_cut));
        least(direct.chain(by_short_cut).map(|(point, rest)| cost(point) + rest))
    }
}

#[inline]
fn least(costs: impl Iterator<Item = f32>) -> f32 {
    costs.fold(f32::MAX, |least, cost| if cost < least { cost } else { least })
}
