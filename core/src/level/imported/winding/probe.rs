//! Tells a floor that is wound downward from a ceiling or the underside of a solid, by casting rays from it.

use std::f32::consts::TAU;

use glam::Vec3;

use super::shells::{Patch, Shell, Shells, sum};
use super::{faces_down, faces_up};
use crate::geometry::rays::{Hit, Rays};
use crate::geometry::{Bounds, Triangle, portable};

/// Metres of free height in which somebody might stand.
const HEADROOM: f32 = 1.5;
/// Faces that are within this many metres of each other touch.
const TOUCH: f32 = 0.04;
/// Cubic metres to each square metre of surface, under which a closed shell cannot be a room. A cube with a
/// side of 2.1 m has this much, and so has a slab 0.7 m thick.
const LEAST_ROOM: f32 = 0.35;
/// Rays that look round from each place that may be inside a solid.
const BEARINGS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PatchKind {
    Floor,
    /// There is room to stand on it, but it is taken to be seen from below.
    Ceiling,
    Underside,
}

pub(super) struct Probe<'a> {
    pub triangles: &'a [Triangle],
    /// Each triangle's normal, as long as its area.
    pub areas: Vec<Vec3>,
    pub rays: Rays<'a>,
    /// Round the mesh's own faces.
    pub bounds: Bounds,
}

/// What the rays from the samples of one patch found.
#[derive(Default)]
struct Tally {
    /// Samples with headroom, under the sky or a ceiling.
    open: usize,
    /// Samples with headroom, under the back of a face.
    within: usize,
    /// Samples with a floor well below, or the walls of a room.
    high: usize,
    /// Level rays from `within` that left the level, and that met the front of a face.
    escaped: usize,
    fronts: usize,
    /// Those of `fronts` that met something lower than the roof, unlike a post that is sunk in the ground.
    things: usize,
}

impl Shell {
    fn is_thin(&self) -> bool {
        self.closed && (1e-4..LEAST_ROOM * self.area).contains(&self.volume.abs())
    }

    /// Whether its faces look inward, though it is too small for a room.
    pub fn is_inside_out(&self) -> bool {
        self.is_thin() && self.volume < 0.0
    }
}

impl Probe<'_> {
    /// `is_marked` says that a marker stands on the patch.
    pub fn kind(&self, patch: &Patch, shells: &Shells, is_marked: bool) -> PatchKind {
        let shell = &shells.shells[patch.shell];
        let size = shell.bounds.size();
        let holds_all = (size + 1.0).cmpge(self.bounds.size()).all() && patch.area > size.x * size.z / 4.0;
        let is_solid = shell.closed && shell.volume >= 0.0;
        if is_solid && !holds_all && !is_marked {
            return PatchKind::Underside;
        }
        let count = (patch.area as usize).clamp(3, 24);
        let mut tally = Tally::default();
        for (index, place) in self.samples(&patch.faces, count).enumerate() {
            self.look_from(place, index as f32 / count as f32, shells, patch.shell, &mut tally);
        }
        // Under the back of a face is the inside of a solid, unless there is a way out, or walls look inward,
        // or the rest of the level stands there.
        let exceeds = |rays: usize, percent: usize| rays * 100 > tally.within * BEARINGS * percent;
        let is_open = !is_solid && (exceeds(tally.escaped, 1) || exceeds(tally.fronts, 70));
        let is_room = is_marked || is_open || holds_all && exceeds(tally.things, 1);
        let standing = tally.open + if is_room { tally.within } else { 0 };
        let tops_all = self.triangles[patch.faces[0]][0].y > self.bounds.max.y - HEADROOM;
        let is_overhead = tally.high * 2 >= standing || tops_all && tally.high > 0;
        if standing * 5 < count * 2 || self.rays.is_spent() {
            PatchKind::Underside
        } else if is_overhead && !patch.continues_floor && !is_marked {
            PatchKind::Ceiling
        } else {
            PatchKind::Floor
        }
    }

    /// `twist` turns the level rays by a share of the angle between them. `own` is the patch's shell.
    fn look_from(&self, place: Vec3, twist: f32, shells: &Shells, own: usize, tally: &mut Tally) {
        let over = place + Vec3::Y * TOUCH;
        let above = self.look(over, Vec3::Y);
        if self.rests_on_floor(place) || above.is_some_and(|(hit, _)| hit.distance < HEADROOM) {
            return;
        }
        let is_up = |hit: Hit| self.areas[hit.face].y > 0.0;
        let below = self.rays.cast(place - Vec3::Y * TOUCH, Vec3::NEG_Y, f32::MAX, |_| true);
        let has_room_below = below.is_none_or(|hit| hit.distance >= HEADROOM);
        tally.high +=
            usize::from(has_room_below && (below.is_some_and(is_up) || self.caps_walls(place, twist)));
        // Another solid may pass through this one, and hide its top.
        let own_top =
            self.rays.cast(over, Vec3::Y, f32::MAX, |face| shells.holds(own, face)).filter(|&hit| is_up(hit));
        if above.is_none_or(|(_, is_front)| is_front && own_top.is_none()) {
            tally.open += 1;
            return;
        }
        tally.within += 1;
        let fits_inside = |face: usize| {
            let top = shells.shell_of.get(face).map(|&shell| shells.shells[shell as usize].bounds.max.y);
            top.zip(own_top).is_some_and(|(top, roof)| top < place.y + roof.distance)
        };
        for seen in self.look_round(place + Vec3::Y * HEADROOM / 2.0, twist) {
            match seen {
                None => tally.escaped += 1,
                Some((hit, true)) => {
                    tally.fronts += 1;
                    tally.things += usize::from(fits_inside(hit.face));
                }
                Some((_, false)) => {}
            }
        }
    }

    /// Whether walls look inward just under a place and not over it, as under a sky box that has no bottom.
    fn caps_walls(&self, place: Vec3, twist: f32) -> bool {
        let fronts = |side: f32| {
            let seen = self.look_round(place + Vec3::Y * side * HEADROOM / 2.0, twist);
            seen.flatten().filter(|&(_, is_front)| is_front).count()
        };
        let under = fronts(-1.0);
        2 * under >= BEARINGS && under > 2 * fronts(1.0)
    }

    /// What each of the level rays meets.
    fn look_round(&self, from: Vec3, twist: f32) -> impl Iterator<Item = Option<(Hit, bool)>> {
        (0..BEARINGS).map(move |bearing| {
            let level = portable::direction((bearing as f32 + twist) * TAU / BEARINGS as f32);
            self.look(from, Vec3::new(level.x, 0.0, level.y))
        })
    }

    /// The nearest face, and whether its front is seen. Where two solids touch, it is not.
    fn look(&self, from: Vec3, direction: Vec3) -> Option<(Hit, bool)> {
        const SAME_PLANE: f32 = 0.005;
        let is_back = |face: usize| self.areas[face].dot(direction) > 0.0;
        let hit = self.rays.cast(from, direction, f32::MAX, |_| true)?;
        let touches_back = || self.rays.cast(from, direction, hit.distance + SAME_PLANE, is_back).is_some();
        Some((hit, !is_back(hit.face) && !touches_back()))
    }

    fn rests_on_floor(&self, place: Vec3) -> bool {
        let is_up = |face: usize| self.areas[face].y > 0.0;
        self.rays.cast(place + Vec3::Y * TOUCH, Vec3::NEG_Y, 2.0 * TOUCH, is_up).is_some()
    }

    /// The face under a marker, if it faces down.
    pub fn stood_on(&self, marker: Vec3) -> Option<usize> {
        let hit = self.rays.cast(marker + Vec3::Y * 0.5, Vec3::NEG_Y, HEADROOM, |_| true)?;
        Some(hit.face).filter(|&face| faces_down(self.areas[face]))
    }

    /// About how many square metres of these faces have headroom.
    pub fn standing_area(&self, faces: impl Iterator<Item = usize>) -> f32 {
        const SAMPLES: usize = 200;
        let faces: Vec<_> = faces.collect();
        let is_free =
            |place: &Vec3| self.rays.cast(place + Vec3::Y * TOUCH, Vec3::Y, HEADROOM, |_| true).is_none();
        let share = self.samples(&faces, SAMPLES).filter(is_free).count() as f32 / SAMPLES as f32;
        share * sum(faces.iter().map(|&face| self.areas[face].length()))
    }

    /// Whether the whole mesh is inside out, as after a mirroring export. Its solids vote: one that is inside
    /// out and stands on the back of a face shows that more than itself is wrong.
    pub fn is_mirrored(&self, shells: &Shells) -> bool {
        let (mut ayes, mut noes) = (0, 0);
        for (index, shell) in shells.shells.iter().enumerate().filter(|(_, shell)| shell.closed) {
            if shell.volume >= 0.0 {
                noes += usize::from(shell.is_thin());
                continue;
            }
            let is_other = |face: usize| !shells.holds(index, face);
            let below = self.rays.cast(shell.bounds.centre(), Vec3::NEG_Y, f32::MAX, is_other);
            let touches = below.is_some_and(|hit| hit.distance < shell.bounds.size().y / 2.0 + TOUCH);
            match (shell.is_thin(), below.map(|hit| self.areas[hit.face].y < 0.0)) {
                (true, Some(true)) => ayes += 2,
                (true, Some(false)) => noes += 1,
                (true, None) => ayes += 1,
                (false, Some(true)) if touches => ayes += 1,
                (false, _) => {}
            }
        }
        let floor = |faces: fn(Vec3) -> bool| {
            self.standing_area((0..shells.shell_of.len()).filter(|&face| faces(self.areas[face])))
        };
        ayes >= 2 && ayes > 4 * noes && floor(faces_down) >= floor(faces_up) / 2.0 && !self.rays.is_spent()
    }

    /// Places spread evenly over the faces' area (systematic sampling).
    fn samples(&self, faces: &[usize], count: usize) -> impl Iterator<Item = Vec3> {
        let area = |face: usize| f64::from(self.areas[face].length());
        let step = faces.iter().map(|&face| area(face)).sum::<f64>() / count as f64;
        let (mut rest, mut passed) = (faces, 0.0);
        (0..count).filter_map(move |index| {
            while let [face, others @ ..] = rest
                && passed + area(*face) < (index as f64 + 0.5) * step
            {
                (rest, passed) = (others, passed + area(*face));
            }
            let [a, b, c] = self.triangles[*rest.first()?];
            // The R2 sequence, folded into the triangle.
            let [u, v] = [0.754_877_7, 0.569_840_3].map(|turn: f32| (0.3 + turn * index as f32).fract());
            let (u, v) = if u + v > 1.0 { (1.0 - u, 1.0 - v) } else { (u, v) };
            Some((a + (b - a) * u + (c - a) * v).lerp((a + b + c) / 3.0, 0.05))
        })
    }
}
