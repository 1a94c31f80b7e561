//! Finds where a running body gets across a crack or a gap, to ground that it could not walk to.

use glam::{Vec2, Vec3Swizzles};

use super::drops::LANDING_ERROR;
use super::heightfield::Heightfield;
use crate::level::{Link, LinkKind};
use crate::nav::{BakeSettings, NavMesh, NavPoint};

/// Where the body is tried for obstacles, to its left and right, as shares of its radius.
const SHOULDERS: [f32; 4] = [-0.75, -0.375, 0.375, 0.75];
/// Cells beyond the usual distance from the far rim in which the mesh is still looked for.
const OVERSHOOT: f32 = 3.0;

impl Heightfield {
    /// The top of the highest thing that begins under `head`, at a point given in cells.
    pub(super) fn highest_below(&self, point: Vec2, head: f32) -> Option<f32> {
        let column = point.as_ivec2();
        let (x, z) = (usize::try_from(column.x).ok()?, usize::try_from(column.y).ok()?);
        let spans = (x < self.width && z < self.depth).then(|| self.column(x, z))?;
        spans.iter().filter(|span| span.low < head).map(|span| span.high).reduce(f32::max)
    }

    /// Whether nothing higher than a step stands between two points, given in cells, for feet at `height`.
    pub(super) fn is_open_between(
        &self,
        [from, to]: [Vec2; 2],
        height: f32,
        settings: &BakeSettings,
    ) -> bool {
        let strides = (2.0 * from.distance(to)).ceil().max(1.0);
        (0..=strides as u32).all(|stride| {
            let top = self.highest_below(from.lerp(to, stride as f32 / strides), height + settings.height);
            top.is_none_or(|top| top <= height + settings.step)
        })
    }
}

/// The leap straight out from `from`, and the leap back if that can be made too.
pub(super) fn across_gap(
    mesh: &NavMesh,
    heightfield: &Heightfield,
    from: NavPoint,
    outward: Vec2,
) -> impl Iterator<Item = Link> {
    let far_side = (mesh.settings.gap > 0.0).then(|| far_side(mesh, heightfield, from, outward)).flatten();
    let back = far_side.filter(|(to, gap)| *gap <= mesh.settings.widest_gap(from.pos.y - to.pos.y));
    let ends = far_side.map(|(to, _)| (from, to)).into_iter().chain(back.map(|(to, _)| (to, from)));
    ends.map(|(from, to)| Link::new(LinkKind::Drop, from.pos, to.pos))
}

/// The first place on another island beyond a gap, and the width of that gap.
fn far_side(
    mesh: &NavMesh,
    heightfield: &Heightfield,
    from: NavPoint,
    outward: Vec2,
) -> Option<(NavPoint, f32)> {
    let settings = &mesh.settings;
    let BakeSettings { radius, step, cell, .. } = *settings;
    let (start, feet) = (mesh.to_plan(from.pos), from.pos.y);
    let beyond_rim = radius + OVERSHOOT * cell;
    let farthest = radius + settings.widest_gap(-settings.drop.max(step)) + beyond_rim;
    // The floor at the last stride, and the distance at which it last rose by more than a step.
    let (mut last, mut rim) = (Some(feet), None);
    for distance in (1..=(2.0 * farthest / cell) as u32).map(|strides| strides as f32 * cell / 2.0) {
        let point = start + outward * distance;
        let floor = heightfield.highest_below(point / cell, feet + settings.height);
        if floor.is_some_and(|floor| floor > feet + step) {
            return None;
        }
        if floor > last.map(|last| last + step) {
            rim = Some(distance);
        }
        last = floor;
        let Some((floor, rim)) = floor.zip(rim).filter(|(_, rim)| distance - rim <= beyond_rim) else {
            continue;
        };
        // The rim was met at the near side of its column, on average half a cell early.
        // From a plank it can seem less than nothing, which would pass for a leap of any height.
        let gap = (rim + cell / 2.0 - radius).max(f32::MIN_POSITIVE);
        if gap > settings.widest_gap(floor - feet) {
            continue;
        }
        let below = mesh.to_world(point, floor);
        let to = mesh.snap(below, cell.max(step / 2.0));
        if let Some(to) = to.filter(|to| to.pos.xz().distance(below.xz()) < LANDING_ERROR) {
            let is_clear = |side: f32| {
                let ends = [start, point].map(|end| (end + outward.perp() * side * radius) / cell);
                heightfield.is_open_between(ends, feet, settings)
            };
            return (mesh.island(to) != mesh.island(from) && SHOULDERS.into_iter().all(is_clear))
                .then_some((to, gap));
        }
    }
    None
}
