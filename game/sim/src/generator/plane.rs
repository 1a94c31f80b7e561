//! The generator's geometry, seen from above. It uses only arithmetic that is exact to the bit on every
//! platform, and `libm` for angles.

use glam::{Vec2, Vec3, Vec3Swizzles};

/// Where something is put down: mirrored in X or not, then turned, then moved.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pose {
    pub at: Vec3,
    /// Degrees anticlockwise from above.
    pub turn: f32,
    pub is_mirrored: bool,
}

impl Pose {
    pub fn point(&self, local: Vec3) -> Vec3 {
        let (x, front) = (self.handed(local.x), front_of(self.turn));
        let flat = Vec2::new(front.y, -front.x) * x + front * local.z;
        (self.at + raised(flat, local.y)).map(rounded)
    }

    pub fn flat(&self, local: Vec2) -> Vec2 {
        self.point(raised(local, 0.0)).xz()
    }

    pub fn angle(&self, local: f32) -> f32 {
        rounded((self.turn + self.handed(local)).rem_euclid(360.0))
    }

    /// A distance along X or an angle, as the mirror shows it.
    pub fn handed(&self, value: f32) -> f32 {
        if self.is_mirrored { -value } else { value }
    }
}

/// Where +Z points after a turn of so many degrees.
pub(super) fn front_of(turn: f32) -> Vec2 {
    Vec2::from(libm::sincosf(turn.to_radians()))
}

/// The turn that points +Z along `direction`.
pub(super) fn turn_to(direction: Vec2) -> f32 {
    libm::atan2f(direction.x, direction.y).to_degrees()
}

pub(super) fn raised(point: Vec2, height: f32) -> Vec3 {
    Vec3::new(point.x, height, point.y)
}

/// To the hundredth, and never -0, so that a level file is short and exact.
pub(super) fn rounded(value: f32) -> f32 {
    (value * 100.0).round() / 100.0 + 0.0
}

pub(super) fn distance_to_line(point: Vec2, line: &[Vec2]) -> f32 {
    let to_leg = |leg: &[Vec2]| {
        let along = leg[1] - leg[0];
        let share = ((point - leg[0]).dot(along) / along.length_squared().max(1e-6)).clamp(0.0, 1.0);
        point.distance(leg[0] + along * share)
    };
    line.windows(2).map(to_leg).fold(f32::MAX, f32::min)
}

/// By the even-odd rule.
pub(super) fn is_inside(point: Vec2, outline: &[Vec2]) -> bool {
    let sides = outline.iter().zip(outline.iter().cycle().skip(1));
    let crosses = |&(a, b): &(&Vec2, &Vec2)| {
        (a.y > point.y) != (b.y > point.y) && ((b - a).perp_dot(point - a) > 0.0) == (b.y > a.y)
    };
    sides.filter(crosses).count() % 2 == 1
}

/// The unit vector to the right of one who walks from `from` to `to`.
pub(super) fn right_of(from: Vec2, to: Vec2) -> Vec2 {
    (to - from).normalize_or_zero().perp()
}

/// A line that keeps `metres` to the right of `line`, with a corner for each of its corners.
pub(super) fn offset(line: &[Vec2], metres: f32) -> Vec<Vec2> {
    let last = line.len() - 1;
    let leg = |index: usize| right_of(line[index], line[index + 1]);
    let corner = |index: usize| {
        let (before, after) = (leg(index.saturating_sub(1)), leg(index.min(last - 1)));
        line[index] + (before + after) / (1.0 + before.dot(after)).max(1.0) * metres
    };
    (0..=last).map(corner).collect()
}

/// The line with its corners cut (Chaikin's method). It keeps its ends, and the middle half of each leg.
pub(super) fn smoothed(line: &[Vec2]) -> Vec<Vec2> {
    let middles = line.windows(2).flat_map(|leg| [0.25, 0.75].map(|share| leg[0].lerp(leg[1], share)));
    line[..1].iter().copied().chain(middles).chain(line.last().copied()).collect()
}

/// Cuts off the small loops that an offset makes on the inside of a tight bend.
pub(super) fn without_loops(mut line: Vec<Vec2>) -> Vec<Vec2> {
    const MOST_CORNERS: usize = 3;
    let crossing = |(a, b): (Vec2, Vec2), (c, d): (Vec2, Vec2)| {
        let [here, there] = [d - c, b - a].map(|way| (c - a).perp_dot(way) / (b - a).perp_dot(d - c));
        ((0.0..=1.0).contains(&here) && (0.0..=1.0).contains(&there)).then(|| a.lerp(b, here))
    };
    let mut leg = 0;
    while leg + 3 < line.len() {
        let mut later = leg + 2..(leg + 2 + MOST_CORNERS).min(line.len() - 1);
        let ends = |index: usize| (line[index], line[index + 1]);
        if let Some((other, point)) = later.find_map(|other| Some((other, crossing(ends(leg), ends(other))?)))
        {
            line.splice(leg + 1..=other, [point]);
        }
        leg += 1;
    }
    line
}

/// Places along a line, about `spacing` apart, each with the unit vector to its right.
pub(super) fn stations(line: &[Vec2], spacing: f32) -> Vec<(Vec2, Vec2)> {
    let (mut places, mut next) = (Vec::new(), spacing / 2.0);
    for leg in line.windows(2) {
        let length = leg[0].distance(leg[1]);
        while next < length {
            places.push((leg[0].lerp(leg[1], next / length), right_of(leg[0], leg[1])));
            next += spacing;
        }
        next -= length;
    }
    places
}

#[cfg(test)]
mod tests {
    use glam::Quat;

    use super::*;

    #[test]
    fn a_pose_turns_as_a_level_does_and_mirrors_first() {
        let (local, pose) = (Vec3::new(2.0, 1.0, 5.0), Pose { at: Vec3::X, turn: 40.0, is_mirrored: true });
        let expected = Vec3::X + Quat::from_rotation_y(40_f32.to_radians()) * local.with_x(-2.0);
        assert!(pose.point(local).abs_diff_eq(expected, 0.006));
        assert_eq!(pose.angle(50.0), 350.0);
        assert!((turn_to(front_of(40.0)) - 40.0).abs() < 1e-3);
    }

    #[test]
    fn a_loop_is_cut_off_where_the_line_crosses_itself() {
        let line = [(0.0, 0.0), (5.0, 0.0), (4.0, -1.0), (4.0, 6.0), (9.0, 6.0)].map(Vec2::from);
        assert_eq!(without_loops(line.into()), [line[0], Vec2::new(4.0, 0.0), line[3], line[4]]);
    }

    #[test]
    fn an_offset_keeps_its_distance_round_a_corner() {
        let north_then_east = [Vec2::ZERO, Vec2::new(0.0, -9.0), Vec2::new(9.0, -9.0)];
        assert_eq!(offset(&north_then_east, 1.0), [Vec2::X, Vec2::new(1.0, -8.0), Vec2::new(9.0, -8.0)]);
    }
}
