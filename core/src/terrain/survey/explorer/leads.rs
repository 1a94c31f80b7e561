//! Leads: extra moves that the navmesh and the links suggest, because six directions could miss them.

use glam::Vec3;

use super::super::surface::SurfacePatch;
use crate::level::{Link, LinkKind};
use crate::nav::NavMesh;

/// Metres between probes along the outline. The body slides into a narrow gap from half as far to one side.
const PROBE_GAP: f32 = 0.25;
/// A longer outline gets its probes farther apart, which bounds the time.
const MOST_PROBES: f32 = 100_000.0;
/// Metres that a probe goes beyond the outline.
const PROBE_DEPTH: f32 = 1.5;
/// Metres from the border of two patches to either end of a crossing.
const CROSSING: f32 = 0.4;
/// A patch that is on average narrower than this, in metres, may lie between the six directions.
const NARROW: f32 = 0.6;
/// Metres of each move along such a patch.
const STRIDE: f32 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum LeadKind {
    /// Outward across the navmesh's outline, to find ground or a hole that the navmesh does not show.
    Probe,
    /// From one patch of the navmesh into the next, or along a narrow one.
    Crossing,
    /// Through a doorway.
    Door,
    /// By lift, ladder, jump pad or teleporter.
    Ride,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lead {
    pub kind: LeadKind,
    pub from: Vec3,
    /// The border that a crossing passes over; otherwise the same as `to`.
    pub via: Vec3,
    pub to: Vec3,
    /// Where it is expected to end. For a probe, that is not known until a trial move has been made.
    pub lands: Option<Vec3>,
    /// Whether it has been considered as a way to a new place.
    pub tried_for_new_ground: bool,
    /// Whether it has been tried, or ruled out, as a way out of a trap.
    pub tried_for_escape: bool,
}

impl Lead {
    fn new(kind: LeadKind, from: Vec3, to: Vec3) -> Self {
        let lands = (kind != LeadKind::Probe).then_some(to);
        Self { kind, from, via: to, to, lands, tried_for_new_ground: false, tried_for_escape: false }
    }
}

pub(super) fn gather(mesh: &NavMesh, patches: &[SurfacePatch], links: &[Link]) -> Vec<Lead> {
    let mut leads = Vec::new();
    for link in links {
        let kind = if matches!(link.kind, LinkKind::Door(_)) { LeadKind::Door } else { LeadKind::Ride };
        leads.push(Lead::new(kind, link.from, link.to));
        leads.extend(link.two_way().then(|| Lead::new(kind, link.to, link.from)));
    }
    for patch in patches {
        for side in &patch.sides {
            let Some(beyond) = side.beyond else { continue };
            let border = side.ends[0].midpoint(side.ends[1]);
            let [from, to] =
                [patch, &patches[beyond]].map(|patch| patch.ground(mesh, patch.inward(border, CROSSING)));
            leads.push(Lead { via: patch.ground(mesh, border), ..Lead::new(LeadKind::Crossing, from, to) });
        }
        leads.extend(along_narrow(mesh, patch));
    }

    let length: f32 = patches.iter().flat_map(SurfacePatch::walls).map(|[a, b]| a.distance(b)).sum();
    let gap = PROBE_GAP.max(length / MOST_PROBES);
    for patch in patches {
        for [a, b] in patch.walls() {
            let Some(along) = (b - a).try_normalize() else { continue };
            let (outward, count) = (patch.outward([a, b]), (a.distance(b) / gap).ceil());
            let square = (0..count as usize).map(|i| (a.lerp(b, (i as f32 + 0.5) / count), outward));
            // Also probe diagonally at each end, for a gap between two walls that do not quite meet.
            for (at, direction) in square.chain([(a, outward - along), (b, outward + along)]) {
                let (from, push) = (patch.ground(mesh, at), direction.normalize() * PROBE_DEPTH);
                leads.push(Lead::new(LeadKind::Probe, from, from + Vec3::new(push.x, 0.0, push.y)));
            }
        }
    }
    leads
}

/// Moves from each way into a long and narrow patch to each way out, as along a plank.
fn along_narrow(mesh: &NavMesh, patch: &SurfacePatch) -> Vec<Lead> {
    let portals = patch.sides.iter().filter(|side| side.beyond.is_some());
    let middles: Vec<_> = portals.map(|side| side.ends[0].midpoint(side.ends[1])).collect();
    let mut leads = Vec::new();
    for (&a, &b) in middles.iter().flat_map(|a| middles.iter().map(move |b| (a, b))) {
        let length = a.distance(b);
        if length > STRIDE && patch.area < NARROW * length {
            let strides = (length / STRIDE).ceil();
            let at = |stride: u32| patch.ground(mesh, a.lerp(b, stride as f32 / strides));
            leads.extend((0..strides as u32).map(|n| Lead::new(LeadKind::Crossing, at(n), at(n + 1))));
        }
    }
    leads
}
