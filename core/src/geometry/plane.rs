//! 2D geometry, seen from above. A point is (x, z), and a convex polygon lies to the left of its sides.

use glam::Vec2;

/// `f32::min` without its care for NaN, which triples its cost.
#[inline]
pub(crate) fn lower(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// The same for `f32::max`.
#[inline]
pub(crate) fn higher(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// The lowest and the highest of some values; `(f32::MAX, f32::MIN)` if there are none.
pub(crate) fn min_max(values: impl Iterator<Item = f32>) -> (f32, f32) {
    values.fold((f32::MAX, f32::MIN), |(low, high), value| (lower(value, low), higher(value, high)))
}

/// Each item with the one after it, and the last with the first.
pub(crate) fn ring<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..items.len()).map(|index| (items[index], items[if index + 1 == items.len() { 0 } else { index + 1 }]))
}

/// Each item with the one before it: the pairs of [`ring`], but the last one first, which is cheaper.
#[inline]
pub(crate) fn ring_from_last<T: Copy + Default>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    let mut before = items.last().copied().unwrap_or_default();
    items.iter().map(move |&item| (std::mem::replace(&mut before, item), item))
}

/// The orientation test: positive if `point` is to the left of the line from `a` to `b`.
pub(crate) fn turn(a: Vec2, b: Vec2, point: Vec2) -> f32 {
    (b - a).perp_dot(point - a)
}

/// Whether `point` is more than `slack` to the right of the line from `a` to `b`.
#[inline]
pub(crate) fn is_beyond(a: Vec2, b: Vec2, point: Vec2, slack: f32) -> bool {
    let turn = turn(a, b, point);
    turn < 0.0 && (slack == 0.0 || turn * turn > slack * slack * a.distance_squared(b))
}

/// Whether `point` is within `slack` of the segment from `a` to `b`.
pub(crate) fn is_on(a: Vec2, b: Vec2, point: Vec2, slack: f32) -> bool {
    turn(a, b, point).powi(2) <= slack * slack * a.distance_squared(b)
        && nearest_on_segment(point, a, b).distance_squared(point) <= slack * slack
}

/// Whether `point` is in a convex polygon, or at most `slack` beyond the line of any side.
#[inline]
pub(crate) fn contains(polygon: &[Vec2], point: Vec2, slack: f32) -> bool {
    !polygon.is_empty() && !ring_from_last(polygon).any(|(a, b)| is_beyond(a, b, point, slack))
}

/// Slower than [`contains`], but `slack` is a true distance from the polygon.
pub(crate) fn encloses(polygon: &[Vec2], point: Vec2, slack: f32) -> bool {
    ring(polygon).any(|(a, b)| is_on(a, b, point, slack)) || is_inside(polygon, point)
}

/// Point in polygon by the even-odd rule. The polygon may be concave, and may run either way round.
pub(crate) fn is_inside(polygon: &[Vec2], point: Vec2) -> bool {
    let passes = |&(a, b): &(Vec2, Vec2)| {
        (a.y > point.y) != (b.y > point.y) && (turn(a, b, point) > 0.0) == (b.y > a.y)
    };
    ring(polygon).filter(passes).count() % 2 == 1
}

/// How far from `a` to `b` the nearest point to `point` lies, from 0 to 1.
#[inline]
pub(crate) fn fraction_along(a: Vec2, b: Vec2, point: Vec2) -> f32 {
    let along = b - a;
    ((point - a).dot(along) / higher(along.length_squared(), 1e-12)).clamp(0.0, 1.0)
}

pub(crate) fn nearest_on_segment(point: Vec2, a: Vec2, b: Vec2) -> Vec2 {
    a + (b - a) * fraction_along(a, b, point)
}

/// The point of a convex polygon that is nearest to `point`: itself, if it is inside.
pub(crate) fn nearest_in_polygon(point: Vec2, polygon: &[Vec2]) -> Vec2 {
    nearest_within(point, polygon, f32::INFINITY).map_or(point, |(nearest, _)| nearest)
}

/// The same with its squared distance, if that is at most `limit`. It is quick to refuse a far polygon.
#[inline]
pub(crate) fn nearest_within(point: Vec2, polygon: &[Vec2], limit: f32) -> Option<(Vec2, f32)> {
    let mut nearest = None;
    for (a, b) in ring_from_last(polygon) {
        let turn = turn(a, b, point);
        if turn < 0.0 {
            if turn * turn > limit * a.distance_squared(b) {
                return None;
            }
            let on_side = nearest_on_segment(point, a, b);
            let distance = on_side.distance_squared(point);
            if nearest.is_none_or(|(_, least)| distance < least) {
                nearest = Some((on_side, distance));
            }
        }
    }
    nearest.or(Some((point, 0.0))).filter(|&(_, distance)| distance <= limit)
}

/// The point of the segment from `a` to `b` that is nearest to the line through `from` and `to`.
pub(crate) fn crossing(a: Vec2, b: Vec2, from: Vec2, to: Vec2) -> Vec2 {
    let (start, end) = (turn(from, to, a), turn(from, to, b));
    if start == end {
        nearest_on_segment(from, a, b)
    } else {
        a + (b - a) * (start / (start - end)).clamp(0.0, 1.0)
    }
}

/// The signed area (shoelace formula): positive if the polygon lies to the left of its sides, which is
/// clockwise seen from above.
pub(crate) fn area(polygon: &[Vec2]) -> f32 {
    ring(polygon).map(|(a, b)| turn(polygon[0], a, b)).sum::<f32>() / 2.0
}

/// The mean of the corners.
pub(crate) fn middle(polygon: &[Vec2]) -> Vec2 {
    polygon.iter().sum::<Vec2>() / polygon.len() as f32
}

/// The lowest and highest corner of the box round some points.
pub(crate) fn extent(points: &[Vec2]) -> (Vec2, Vec2) {
    points.iter().fold((Vec2::MAX, Vec2::MIN), |(min, max), &point| (min.min(point), max.max(point)))
}

/// Keeps the part of a convex polygon where `normal · point <= offset` (Sutherland-Hodgman clipping).
pub(crate) fn clip(polygon: &mut Vec<Vec2>, normal: Vec2, offset: f32) {
    if polygon.iter().all(|&corner| normal.dot(corner) <= offset) {
        return;
    }
    let count = polygon.len();
    for index in 0..count {
        let (a, b) = (polygon[index], polygon[if index + 1 == count { 0 } else { index + 1 }]);
        let (from, to) = (normal.dot(a) - offset, normal.dot(b) - offset);
        if from <= 0.0 {
            polygon.push(a);
        }
        if from * to < 0.0 {
            polygon.push(a + (b - a) * (from / (from - to)));
        }
    }
    polygon.drain(..count);
}

pub(crate) fn clip_to_box(polygon: &mut Vec<Vec2>, min: Vec2, max: Vec2) {
    for (normal, offset) in [(Vec2::Y, max.y), (Vec2::NEG_Y, -min.y), (Vec2::X, max.x), (Vec2::NEG_X, -min.x)]
    {
        clip(polygon, normal, offset);
    }
}

/// The convex hull, by the monotone chain algorithm.
pub(crate) fn hull(mut points: Vec<Vec2>) -> Vec<Vec2> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    points.dedup();
    if points.len() < 3 {
        return points;
    }
    let mut hull: Vec<Vec2> = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for &point in &points {
            while matches!(hull[start..], [.., a, b] if turn(a, b, point) <= 0.0) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}
