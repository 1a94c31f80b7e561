//! A race track: a closed centre line with widths, as written and as smoothed.

use glam::{Vec2, Vec3, Vec3Swizzles};
use serde::Deserialize;

use super::Paint;
use super::shapes::crosses_itself;

/// Metres between the stations of a course.
const SPACING: f32 = 3.0;
/// The most metres in a lap.
const LONGEST: f32 = 4_000.0;
const MOST_LAPS: u8 = 9;

/// A channel as a designer writes it.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename = "Track", default, deny_unknown_fields)]
pub(super) struct TrackEntry {
    /// (x, z, width) in racing order. The first is the start and the finish.
    pub line: Vec<Vec3>,
    /// The entries of `line`, from 0, that lie in open water and have no banks.
    pub open: Vec<usize>,
    pub laps: u8,
    /// How far the banks rise above the water.
    pub height: f32,
    /// How far they reach from the channel before they sink again.
    pub reach: f32,
    pub shore: Paint,
    pub top: Paint,
}

impl Default for TrackEntry {
    fn default() -> Self {
        let (line, open) = (Vec::new(), Vec::new());
        Self { line, open, laps: 3, height: 1.2, reach: 20.0, shore: Paint::Sand, top: Paint::Grass }
    }
}

/// A sample of the centre line of a [`Course`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Station {
    /// Where it is, on the water.
    pub pos: Vec3,
    /// The level unit vector in which the race runs.
    pub direction: Vec3,
    /// Metres from buoy to buoy.
    pub width: f32,
    /// From 0 in open water to 1 between banks.
    pub(super) land: f32,
}

impl Station {
    /// The point `metres` to the right of it; to the left if they are negative.
    pub fn beside(&self, metres: f32) -> Vec3 {
        self.pos + self.direction.cross(Vec3::Y) * metres
    }
}

/// The smooth, closed centre line of a race.
#[doc(alias("spline", "track"))]
#[derive(Clone, Debug)]
pub struct Course {
    /// Evenly spaced.
    pub(super) stations: Vec<Station>,
    spacing: f32,
    laps: u8,
}

impl TrackEntry {
    /// The Catmull-Rom curve through the line, or why there is none that can be raced on.
    pub fn course(&self, sea: f32) -> Result<Course, String> {
        self.check()?;
        let count = self.line.len();
        let point = |i: usize| self.line[i % count].extend(f32::from(!self.open.contains(&(i % count))));
        let curve = |t: f32| {
            let (i, t) = (t as usize + count, t.fract());
            let [a, b, c, d] = [i - 1, i, i + 1, i + 2].map(point);
            b + ((c - a) + ((2.0 * a - 5.0 * b + 4.0 * c - d) + (3.0 * (b - c) + d - a) * t) * t) * t / 2.0
        };
        const FINE: usize = 32;
        let fine: Vec<_> = (0..=count * FINE).map(|step| curve(step as f32 / FINE as f32)).collect();
        let flat = |p: glam::Vec4| Vec2::new(p.x, p.y);
        let length: f32 = fine.windows(2).map(|pair| flat(pair[0]).distance(flat(pair[1]))).sum();
        if !(10.0 * SPACING..=LONGEST).contains(&length) {
            return Err(format!("a lap must be from {} to {LONGEST} m, not {length:.0}", 10.0 * SPACING));
        }

        let total = (length / SPACING).round() as usize;
        let (spacing, mut travelled, mut stations) = (length / total as f32, 0.0, Vec::new());
        for pair in fine.windows(2) {
            let (direction, step) = (flat(pair[1]) - flat(pair[0])).normalize_and_length();
            while stations.len() < total && stations.len() as f32 * spacing < travelled + step {
                let at = pair[0].lerp(pair[1], (stations.len() as f32 * spacing - travelled) / step);
                let (pos, direction) = (Vec3::new(at.x, sea, at.y), Vec3::new(direction.x, 0.0, direction.y));
                stations.push(Station { pos, direction, width: at.z, land: at.w.clamp(0.0, 1.0) });
            }
            travelled += step;
        }
        let course = Course { stations, spacing, laps: self.laps };
        let is_tangled = |side| crosses_itself(&course.edge(side, 0.0).map(Vec3::xz).collect::<Vec<_>>());
        if is_tangled(-1.0) || is_tangled(1.0) {
            return Err("the channel runs into itself: widen a bend, or narrow the channel there".to_owned());
        }
        Ok(course)
    }

    fn check(&self) -> Result<(), String> {
        let count = self.line.len();
        let faults = [
            (!(4..=500).contains(&count), format!("`line` needs 4 to 500 points, not {count}")),
            (
                self.line.iter().any(|p| p.xy().abs().max_element() > LONGEST),
                format!("a point is over {LONGEST} m from the origin"),
            ),
            (
                self.line.iter().any(|p| !(8.0..=60.0).contains(&p.z)),
                "each width must be from 8 to 60".to_owned(),
            ),
            (self.open.len() > count, "`open` has more entries than `line`".to_owned()),
            (
                self.open.iter().any(|&index| index >= count),
                "`open` names a point that `line` does not have".to_owned(),
            ),
            (!(1..=MOST_LAPS).contains(&self.laps), format!("`laps` must be from 1 to {MOST_LAPS}")),
            (!(0.0..=20.0).contains(&self.height), "`height` must be from 0 to 20".to_owned()),
            (!(0.0..=100.0).contains(&self.reach), "`reach` must be from 0 to 100".to_owned()),
        ];
        faults.into_iter().find(|(is_so, _)| *is_so).map_or(Ok(()), |(_, cause)| Err(cause))
    }
}

impl Course {
    /// Metres in a lap.
    pub fn length(&self) -> f32 {
        self.spacing * self.stations.len() as f32
    }

    /// Laps in a race, from 1 to 9.
    pub fn laps(&self) -> u8 {
        self.laps
    }

    /// The place `metres` from the start, on any lap or before the first.
    pub fn at(&self, metres: f32) -> Station {
        let steps = metres.rem_euclid(self.length()) / self.spacing;
        let [a, b] = [0, 1].map(|next| self.stations[(steps as usize + next) % self.stations.len()]);
        let t = steps.fract();
        let direction = a.direction.lerp(b.direction, t).normalize_or(a.direction);
        Station { pos: a.pos.lerp(b.pos, t), direction, width: a.width + (b.width - a.width) * t, ..a }
    }

    /// The metres from the start, laps included, of someone at `pos` who was at `before` a moment ago.
    pub fn progress(&self, pos: Vec3, before: f32) -> f32 {
        (0..2).fold(before, |metres, _| {
            let station = self.at(metres);
            metres + (pos - station.pos).dot(station.direction).clamp(-self.spacing, self.spacing)
        })
    }

    /// The right edge for a `side` of 1 and the left for -1, moved out by `margin` metres.
    pub(super) fn edge(&self, side: f32, margin: f32) -> impl Iterator<Item = Vec3> {
        self.stations.iter().map(move |station| station.beside(side * (station.width / 2.0 + margin)))
    }
}

#[cfg(test)]
mod tests {
    use std::f32::consts::TAU;

    use super::*;

    fn ring(radius: f32, width: f32) -> TrackEntry {
        let line = (0..12_u8).map(|i| (Vec2::from_angle(f32::from(i) * TAU / 12.0) * radius).extend(width));
        TrackEntry { line: line.collect(), ..TrackEntry::default() }
    }

    #[test]
    fn a_ring_is_as_long_as_its_circle() {
        assert!((ring(40.0, 12.0).course(0.0).unwrap().length() - TAU * 40.0).abs() < 1.0);
    }

    #[test]
    fn progress_counts_on_over_the_line_and_off_the_middle() {
        let course = ring(40.0, 12.0).course(0.0).unwrap();
        let metres = (0..1000).map(|step| step as f32 * 0.4 - 10.0);
        let end = metres.fold(-10.0, |before, metres| course.progress(course.at(metres).beside(4.0), before));
        assert!((end - 389.6).abs() < 0.2, "{end}");
    }

    #[test]
    fn a_channel_that_crosses_itself_is_refused() {
        let mut track = ring(40.0, 12.0);
        track.line.swap(2, 7);
        assert!(track.course(0.0).unwrap_err().contains("runs into itself"));
    }
}
