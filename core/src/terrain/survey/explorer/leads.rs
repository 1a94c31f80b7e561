//! Moves worth trying that six directions from a waypoint could miss.

use glam::Vec3;

use super::super::surface::SurfacePatch;
use crate::level::{Link, LinkKind};
use crate::nav::NavMesh;

/// Metres between pushes at the outline. A gap that the body only just fits draws it in from half as far.
const PROBE_GAP: f32 = 0.25;
/// A longer outline is pushed at more thinly, which bounds the time.
const MOST_PROBES: f32 = 100_000.0;
/// Metres that a push goes beyond the outline.
const PROBE_DEPTH: f32 = 1.5;
/// Metres from the border of two patches to either end of a crossing.
const CROSSING: f32 = 0.4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum LeadKind {
    /// Outward from the navmesh's outline, where it knows of nothing more.
    Probe,
    /// From one patch of the navmesh into the next.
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
    /// Where it is expected to end. For a probe, that is not known until it has been rehearsed.
    pub lands: Option<Vec3>,
    pub tried_for_new_ground: bool,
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
    }

    let length: f32 = patches.iter().flat_map(SurfacePatch::walls).map(|[a, b]| a.distance(b)).sum();
    let gap = PROBE_GAP.max(length / MOST_PROBES);
    for patch in patches {
        for [a, b] in patch.walls() {
            let Some(along) = (b - a).try_normalize() else { continue };
            let (outward, count) = (patch.outward([a, b]), (a.distance(b) / gap).ceil());
            let square = (0..count as usize).map(|i| (a.lerp(b, (i as f32 + 0.5) / count), outward));
            // Two walls that fail to meet leave a gap that neither one's square pushes point at.
            for (at, direction) in square.chain([(a, outward - along), (b, outward + along)]) {
                let (from, push) = (patch.ground(mesh, at), direction.normalize() * PROBE_DEPTH);
                leads.push(Lead::new(LeadKind::Probe, from, from + Vec3::new(push.x, 0.0, push.y)));
            }
        }
    }
    leads
}
