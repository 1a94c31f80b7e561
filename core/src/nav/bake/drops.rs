//! Generates off-mesh connections for jumping: tries each ledge at even steps for a clear fall, and for a
//! gap to leap.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::heightfield::Heightfield;
use super::leaps;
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
pub(super) const LANDING_ERROR: f32 = 0.02;

pub(super) fn find(mesh: &NavMesh, heightfield: &Heightfield) -> Vec<Link> {
    let (mut drops, mut leaps): (Vec<Link>, Vec<Link>) = Default::default();
    let settings = &mesh.settings;
    for region in 0..mesh.regions.len() as u32 {
        let (first_drop, first_leap) = (drops.len(), leaps.len());
        for (a, b, _) in mesh.plan_sides(region).filter(|(.., across)| *across == NONE) {
            let count = (a.distance(b) / SPACING).ceil() as usize;
            let outward = (a - b).perp().normalize_or_zero();
            for index in 0..count {
                let spot = a.lerp(b, (index as f32 + 0.5) / count as f32) - outward * INSET;
                let from = mesh.place(region, plane::nearest_in_polygon(spot, mesh.plan(region)));
                let is_near = |a: Vec3, b: Vec3| a.distance(b) < SPACING / 3.0;
                if settings.drop > settings.step
                    && !drops[first_drop..].iter().any(|drop| is_near(drop.from, from.pos))
                    && let Some(to) = landing(mesh, heightfield, from, outward)
                {
                    drops.push(Link::new(LinkKind::Drop, from.pos, to.pos));
                }
                for leap in leaps::across_gap(mesh, heightfield, from, outward) {
                    let is_same = |other: &Link| is_near(other.from, leap.from) && is_near(other.to, leap.to);
                    if !leaps[first_leap..].iter().any(is_same) {
                        leaps.push(leap);
                    }
                }
            }
        }
    }
    [drops, leaps].concat()
}

/// Where a body lands that walks straight out from `from`. `None` if something is in its way, or the fall
/// is higher than the settings allow.
fn landing(mesh: &NavMesh, heightfield: &Heightfield, ledge: NavPoint, outward: Vec2) -> Option<NavPoint> {
    let (settings, from) = (&mesh.settings, ledge.pos);
    let (knee, head) = (from.y + settings.step, from.y + settings.height);
    let highest = |point: Vec2| heightfield.highest_below(point / settings.cell, head);
    let start = from.xz() - mesh.origin;
    let (nearest, farthest) =
        (2.0 * settings.radius + settings.cell, 2.0 * settings.radius + settings.cell + OUTREACH);
    let stride = settings.cell / 2.0;
    let mut lowest = from.y;
    for distance in (1..).map(|strides| strides as f32 * stride) {
        let point = start + outward * distance;
        let shoulders = [-0.5, 0.0, 0.5].map(|side| highest(point + outward.perp() * side * settings.radius));
        if shoulders.into_iter().flatten().any(|top| top > knee) {
            return None;
        }
        // Farther out, it can only be sliding down a steep face.
        let is_far = distance > farthest;
        let has_slid_to = |floor: f32| {
            floor <= lowest
                && (distance - nearest - 2.0 * settings.cell..=settings.drop).contains(&(from.y - floor))
        };
        if is_far && !shoulders[1].is_some_and(has_slid_to) {
            return None;
        }
        lowest = shoulders[1].map_or(f32::MIN, |floor| floor.min(lowest));
        let Some(floor) = shoulders[1].filter(|floor| distance >= nearest && from.y - floor > settings.step)
        else {
            continue;
        };
        let below = mesh.to_world(point, floor);
        let to = mesh.snap(below, settings.step.max(settings.cell));
        if let Some(to) = to.filter(|to| to.pos.xz().distance(below.xz()) < LANDING_ERROR) {
            // Where the body can simply walk down, as on steep stairs, no drop is needed.
            // A slide is only for ground that no walk leads to.
            let is_walk = mesh.walk(ledge, to.pos).end.region == to.region
                || is_far && mesh.island(to) == mesh.island(ledge);
            return (from.y - to.pos.y <= settings.drop + 0.01 && !is_walk).then_some(to);
        }
    }
    None
}
