//! Generates off-mesh connections for jumping down: tries each ledge at even steps for a clear fall.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::heightfield::Heightfield;
use crate::geometry::plane;
use crate::level::{Link, LinkKind};
use crate::nav::{NONE, NavMesh, NavPoint};

/// Metres between the drops along one ledge.
const SPACING: f32 = 3.0;
/// Metres inside the ledge at which a drop starts.
const INSET: f32 = 0.01;
/// Metres beyond the nearest possible landing that are also tried.
const OUTREACH: f32 = 1.0;
/// Metres in plan by which a landing may miss the mesh.
const LANDING_ERROR: f32 = 0.02;

pub(super) fn find(mesh: &NavMesh, heightfield: &Heightfield) -> Vec<Link> {
    let mut drops: Vec<Link> = Vec::new();
    for region in 0..mesh.regions.len() as u32 {
        let first_here = drops.len();
        for (a, b, _) in mesh.plan_sides(region).filter(|(.., across)| *across == NONE) {
            let count = (a.distance(b) / SPACING).ceil() as usize;
            let outward = (a - b).perp().normalize_or_zero();
            for index in 0..count {
                let spot = a.lerp(b, (index as f32 + 0.5) / count as f32) - outward * INSET;
                let spot = plane::nearest_in_polygon(spot, mesh.plan(region));
                let from = mesh.place(region, spot).pos;
                let is_crowded =
                    drops[first_here..].iter().any(|drop| drop.from.distance(from) < SPACING / 3.0);
                if !is_crowded && let Some(to) = landing(mesh, heightfield, from, outward) {
                    drops.push(Link::new(LinkKind::Drop, from, to.pos));
                }
            }
        }
    }
    drops
}

/// Where a body lands that walks straight out from `from`. `None` if something is in its way, or the fall
/// is higher than the settings allow.
fn landing(mesh: &NavMesh, heightfield: &Heightfield, from: Vec3, outward: Vec2) -> Option<NavPoint> {
    let settings = &mesh.settings;
    let (knee, head) = (from.y + settings.step, from.y + settings.height);
    // The highest thing under the body's head at a point.
    let highest = |point: Vec2| {
        let column = (point / settings.cell).as_ivec2();
        let (x, z) = (usize::try_from(column.x).ok()?, usize::try_from(column.y).ok()?);
        let spans = (x < heightfield.width && z < heightfield.depth).then(|| heightfield.column(x, z))?;
        spans.iter().filter(|f| f.low < head).map(|f| f.high).reduce(f32::max)
    };
    let start = from.xz() - mesh.origin;
    let (nearest, farthest) =
        (2.0 * settings.radius + settings.cell, 2.0 * settings.radius + settings.cell + OUTREACH);
    let stride = settings.cell / 2.0;
    for distance in (1..=(farthest / stride) as usize).map(|strides| strides as f32 * stride) {
        let point = start + outward * distance;
        let shoulders = [-0.5, 0.0, 0.5].map(|side| highest(point + outward.perp() * side * settings.radius));
        if shoulders.into_iter().flatten().any(|top| top > knee) {
            return None;
        }
        let Some(floor) = shoulders[1].filter(|floor| distance >= nearest && from.y - floor > settings.step)
        else {
            continue;
        };
        let below = mesh.to_world(point, floor);
        let to = mesh.snap(below, settings.step.max(settings.cell));
        if let Some(to) = to.filter(|to| to.pos.xz().distance(below.xz()) < LANDING_ERROR) {
            // Where the body can simply walk down, as on steep stairs, no drop is needed.
            let is_walk =
                mesh.snap(from, 0.1).is_some_and(|top| mesh.walk(top, to.pos).end.region == to.region);
            return (from.y - to.pos.y <= settings.drop + 0.01 && !is_walk).then_some(to);
        }
    }
    None
}
