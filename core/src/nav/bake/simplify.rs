//! Contour simplification: replaces a loop of points by a few straight walls, at any angle.
//!
//! It splits the loop as the Douglas-Peucker algorithm does, and merges needless splits. Unlike that
//! algorithm, it then fits each wall by least squares, and puts each corner where two walls cross.

use glam::Vec2;

use crate::geometry::plane::{nearest_on_segment, turn};

/// How far the contour may be from the fitted line along the middle of a wall, in cells.
const MOST_ERROR: f32 = 0.4;
/// The same at the wall's ends, where the contour rounds a corner.
const MOST_ERROR_AT_ENDS: f32 = 1.0;
/// How far a finished wall may lie outside the contour, toward the obstacle, in cells.
const MOST_INTRUSION: f32 = 0.5;
/// How far a corner may be from the contour point that it replaces, in cells.
const MITRE_LIMIT: f32 = 1.3;

#[derive(Clone, Copy)]
struct FittedLine {
    through: Vec2,
    along: Vec2,
}

impl FittedLine {
    /// The signed distance of a point from the line: positive on its left.
    fn offset(&self, point: Vec2) -> f32 {
        self.along.perp_dot(point - self.through)
    }

    /// The projection of a point onto the line.
    fn foot(&self, point: Vec2) -> Vec2 {
        point - self.along.perp() * self.offset(point)
    }
}

/// The corners of a closed loop: for each, which point it replaces and where it stands.
pub(super) fn corners(points: &[Vec2]) -> Vec<(usize, Vec2)> {
    let count = points.len();
    let farthest = |from: Vec2| largest(points.iter().map(|point| point.distance_squared(from)));
    let start = farthest(points[0]);
    // Twice round, so that a wall across the start is a slice like any other.
    let unrolled: Vec<Vec2> = points.iter().cycle().skip(start).take(2 * count + 1).copied().collect();
    let opposite = ((farthest(points[start]) + count - start) % count).max(1);

    let mut breaks = Vec::new();
    let mut pending = vec![(opposite, count), (0, opposite)];
    while let Some((from, to)) = pending.pop() {
        let run = &unrolled[from..=to];
        let is_half = breaks.len() + pending.len() < 3;
        if run.len() <= 2 || (!is_half && is_straight(run)) {
            breaks.push(from);
            continue;
        }
        let chord = run[run.len() - 1] - run[0];
        let inner = &run[1..run.len() - 1];
        let bend = from + 1 + largest(inner.iter().map(|point| chord.perp_dot(*point - run[0]).abs()));
        pending.extend([(bend, to), (from, bend)]);
    }

    // Splitting from the top down leaves breaks that later ones made needless.
    let mut index = 0;
    while index < breaks.len() && breaks.len() > 4 {
        if is_straight(run(&unrolled, &breaks, index + breaks.len() - 1, 2)) {
            breaks.remove(index);
        } else {
            index += 1;
        }
    }

    // Where a corner could not stand at the meeting of its walls, they may now cut into the clearance.
    let mut places = place_corners(&unrolled, &breaks);
    for _ in 0..2 {
        let bulges = (0..breaks.len()).filter_map(|index| {
            let (run, from) = (run(&unrolled, &breaks, index, 1), places[index]);
            let to = places[(index + 1) % breaks.len()];
            let depth = |point: &Vec2| {
                if turn(from, to, *point) > 0.0 {
                    nearest_on_segment(*point, from, to).distance(*point)
                } else {
                    0.0
                }
            };
            let deepest = 1 + largest(run[1..].iter().take(run.len() - 2).map(depth));
            (run.len() > 2 && depth(&run[deepest]) > MOST_INTRUSION)
                .then_some((breaks[index] + deepest) % count)
        });
        let bulges: Vec<usize> = bulges.collect();
        if bulges.is_empty() {
            break;
        }
        breaks.extend(bulges);
        breaks.sort_unstable();
        places = place_corners(&unrolled, &breaks);
    }
    breaks.into_iter().map(|at| (at + start) % count).zip(places).collect()
}

/// The points along a number of walls, from the break with the index `first`.
fn run<'a>(unrolled: &'a [Vec2], breaks: &[usize], first: usize, walls: usize) -> &'a [Vec2] {
    let (from, to) = (breaks[first % breaks.len()], breaks[(first + walls) % breaks.len()]);
    &unrolled[from..=if to > from { to } else { to + unrolled.len() / 2 }]
}

fn place_corners(unrolled: &[Vec2], breaks: &[usize]) -> Vec<Vec2> {
    let walls: Vec<FittedLine> =
        (0..breaks.len()).map(|index| fit(middle(run(unrolled, breaks, index, 1)))).collect();
    let before = walls.iter().cycle().skip(walls.len() - 1);
    breaks
        .iter()
        .zip(before)
        .zip(&walls)
        .map(|((&at, before), after)| meet(before, after, unrolled[at]))
        .collect()
}

/// The index of the largest value.
fn largest(values: impl Iterator<Item = f32>) -> usize {
    values.enumerate().fold((0, f32::MIN), |best, next| if next.1 >= best.1 { next } else { best }).0
}

/// A run without its ends, which belong to the corners.
fn middle(run: &[Vec2]) -> &[Vec2] {
    let trim = (run.len() / 6).min(2);
    &run[trim..run.len() - trim]
}

fn is_straight(run: &[Vec2]) -> bool {
    let wall = fit(middle(run));
    let within = |points: &[Vec2], stray: f32| points.iter().all(|&point| wall.offset(point).abs() <= stray);
    within(middle(run), MOST_ERROR) && within(run, MOST_ERROR_AT_ENDS)
}

/// The line of least squares.
fn fit(run: &[Vec2]) -> FittedLine {
    let through = run[0] + run.iter().map(|point| *point - run[0]).sum::<Vec2>() / run.len() as f32;
    let chord = (run[run.len() - 1] - run[0]).normalize_or(Vec2::X);
    let spread: Vec2 = run.iter().map(|point| (*point - through) * (*point - through).dot(chord)).sum();
    FittedLine { through, along: spread.normalize_or(chord) }
}

/// Where two walls cross, unless they are so nearly in line that this is far from `near`.
fn meet(before: &FittedLine, after: &FittedLine, near: Vec2) -> Vec2 {
    let foot = before.foot(near);
    let crossing = foot - before.along * (after.offset(foot) / after.along.perp_dot(before.along));
    if crossing.distance(near) <= MITRE_LIMIT {
        return crossing;
    }
    // The ground is on the left: a point that juts into it is the tip of an obstacle, and must stay.
    let between = foot.midpoint(after.foot(near));
    if before.offset(near) + after.offset(near) > MOST_INTRUSION { near } else { between }
}
