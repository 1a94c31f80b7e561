//! A branch of the medial axis between two joints, with its width and curvature sampled at even steps.

use glam::{FloatExt, Vec2, Vec3, Vec3Swizzles};

use super::Spot;
use super::voronoi::WallSample;
use crate::geometry::plane::fraction_along;

/// Metres between measurements, at most.
const STEP: f32 = 0.5;
/// Curvature is taken over at least this many metres to either side, or else half the width.
const LEAST_SPAN: f32 = 2.0;

#[derive(Clone, Debug)]
pub(super) struct Branch {
    /// The samples, evenly spaced from start to end. There are at least two.
    pub spots: Vec<Spot>,
    pub length: f32,
    /// The joints at its start and its end.
    pub joints: [usize; 2],
}

/// A straight piece of the axis as the Voronoi diagram gives it.
#[derive(Clone, Copy)]
pub(super) struct AxisSegment {
    pub ends: [Vec3; 2],
    pub walls: [WallSample; 2],
}

impl AxisSegment {
    pub fn length(&self) -> f32 {
        self.ends[0].distance(self.ends[1])
    }
}

impl Branch {
    /// `margin` is how far the real walls lie beyond the outline. A `ring` has no ends.
    pub fn new(pieces: &[AxisSegment], joints: [usize; 2], ring: bool, margin: f32) -> Self {
        let length: f32 = pieces.iter().map(AxisSegment::length).sum();
        let steps = (length / STEP).ceil().max(1.0) as usize;
        let (mut piece, mut piece_start) = (0, 0.0);
        let mut spots = Vec::with_capacity(steps + 1);
        for step in 0..=steps {
            let along = length * step as f32 / steps as f32;
            while piece + 1 < pieces.len() && piece_start + pieces[piece].length() < along {
                piece_start += pieces[piece].length();
                piece += 1;
            }
            let AxisSegment { ends, walls } = pieces[piece];
            spots.push(between(ends[0].move_towards(ends[1], along - piece_start), walls, margin));
        }
        let mut branch = Self { spots, length, joints };
        branch.measure_bends(ring);
        branch
    }

    fn measure_bends(&mut self, ring: bool) {
        let line: Vec<_> = self.spots.iter().map(|spot| spot.pos.with_y(0.0)).collect();
        let (last, step) = (line.len() as isize - 1, self.step());
        let point = |i: isize| line[if ring { i.rem_euclid(last) } else { i.clamp(0, last) } as usize];
        for (index, spot) in (0..).zip(&mut self.spots) {
            spot.direction = (point(index + 2) - point(index - 2)).normalize_or(spot.direction);
            if (spot.walls[0] - spot.walls[1]).dot(Vec3::Y.cross(spot.direction)) < 0.0 {
                spot.walls.reverse();
            }
            let span =
                ((LEAST_SPAN.max(spot.width / 2.0) / step) as isize).min(last / if ring { 4 } else { 2 });
            if span > 0 {
                let middle = if ring { index } else { index.clamp(span, last - span) };
                let (before, after) =
                    (point(middle) - point(middle - span), point(middle + span) - point(middle));
                spot.curvature = before.cross(after).y.atan2(before.dot(after)) / (span as f32 * step);
            }
        }
    }

    fn step(&self) -> f32 {
        (self.length / (self.spots.len() - 1) as f32).max(1e-6)
    }

    /// The section that holds `along`, and how far into it that is.
    fn section(&self, along: f32) -> (usize, f32) {
        let steps = along / self.step();
        let section = (steps as usize).min(self.spots.len() - 2);
        (section, (steps - section as f32).clamp(0.0, 1.0))
    }

    /// The axis `along` metres from the start.
    pub fn spot(&self, along: f32) -> Spot {
        let (section, t) = self.section(along);
        let (a, b) = (&self.spots[section], &self.spots[section + 1]);
        Spot {
            pos: a.pos.lerp(b.pos, t),
            direction: a.direction.lerp(b.direction, t).normalize_or(a.direction),
            width: a.width.lerp(b.width, t),
            curvature: a.curvature.lerp(b.curvature, t),
            walls: [0, 1].map(|side| a.walls[side].lerp(b.walls[side], t)),
        }
    }

    /// Moves from `along` while that brings the axis nearer to `target`. Returns the new `along`, and the
    /// distance to `target`.
    pub fn slide(&self, along: f32, target: Vec2) -> (f32, f32) {
        const MOST_SECTIONS: usize = 16;
        let foot = |section: usize| {
            let (a, b) = (self.spots[section].pos.xz(), self.spots[section + 1].pos.xz());
            let t = fraction_along(a, b, target);
            ((section as f32 + t) * self.step(), a.lerp(b, t).distance(target))
        };
        let start = self.section(along).0;
        let mut best = foot(start);
        for forward in [true, false] {
            for offset in 1..=MOST_SECTIONS {
                let section = if forward { Some(start + offset) } else { start.checked_sub(offset) };
                match section.filter(|section| section + 1 < self.spots.len()).map(foot) {
                    Some(nearer) if nearer.1 < best.1 => best = nearer,
                    _ => break,
                }
            }
        }
        best
    }
}

/// A spot with its wall points and width. Its direction is a first guess, which `measure_bends` refines.
fn between(pos: Vec3, walls: [WallSample; 2], margin: f32) -> Spot {
    let walls = walls.map(|[before, sample, after]| {
        let [a, b] =
            [before, after].map(|end| sample.lerp(end, fraction_along(sample, end, pos.xz())) - pos.xz());
        let reach = if a.length_squared() < b.length_squared() { a } else { b };
        let reach = reach + reach.normalize_or_zero() * margin;
        pos + Vec3::new(reach.x, 0.0, reach.y)
    });
    let direction = (walls[0] - walls[1]).cross(Vec3::Y).normalize_or(Vec3::X);
    Spot { pos, direction, width: walls[0].distance(pos) + walls[1].distance(pos), curvature: 0.0, walls }
}
