//! Estimates how much of a mesh a person could stand on, by casting rays from samples of its floors. It
//! needs no navmesh, so it works at any scale and with any axis up.

use std::ops::RangeInclusive;

use glam::{Vec2, Vec3};

use crate::geometry::Triangle;
use crate::geometry::rays::Rays;

/// Of a person, in metres.
const HEIGHT: f32 = 1.8;
const RADIUS: f32 = 0.4;
/// The cosines of the steepest floor, and of the flattest wall.
const FLOOR: f32 = 0.7;
const WALL: f32 = 0.3;
/// The heights in metres of walls that were made for people.
const HUMAN_WALLS: RangeInclusive<f32> = 1.5..=12.0;
/// A level has no roof if this share of its ground, and this many square metres, lie in lanes.
const OPEN_TOPPED: f32 = 0.25;
const LEAST_LANES: f32 = 10.0;
/// A face counts for at most this many square metres or this many median faces, whichever is more. Otherwise the
/// side of a sky box would outweigh any level.
const LARGEST_FACE: (f32, f32) = (1_000.0, 100.0);
const SAMPLES: usize = 400;

/// One way to read a mesh.
#[derive(Clone, Copy)]
pub(super) struct Reading<'a> {
    pub triangles: &'a [Triangle],
    /// Along Y or Z.
    pub up: Vec3,
    /// The mesh's units in a metre.
    pub metre: f32,
    /// From [`median_face`].
    pub median_face: f32,
}

/// Its area, in the mesh's units.
pub(super) fn median_face(triangles: &[Triangle]) -> f32 {
    let mut areas: Vec<f32> =
        triangles.iter().map(|&[a, b, c]| (b - a).cross(c - a).length() / 2.0).collect();
    let middle = areas.len() / 2;
    if areas.is_empty() { 0.0 } else { *areas.select_nth_unstable_by(middle, f32::total_cmp).1 }
}

/// In square metres.
pub(super) struct Ground {
    /// With room for a person.
    pub area: f32,
    /// The part of it that lies under the sky, between two walls.
    pub in_lanes: f32,
}

impl Ground {
    /// Whether it is like a level with no roof, which shows which way is up.
    pub fn is_open_topped(&self) -> bool {
        self.in_lanes > (OPEN_TOPPED * self.area).max(LEAST_LANES)
    }
}

impl Reading<'_> {
    /// Each face with its square metres, and the cosine of its tilt.
    fn faces(&self) -> impl Iterator<Item = (&Triangle, f32, f32)> {
        let largest = LARGEST_FACE.0.max(LARGEST_FACE.1 * self.median_face / self.metre.powi(2));
        self.triangles.iter().map(move |face @ &[a, b, c]| {
            let (normal, twice) = ((b - a) / self.metre).cross((c - a) / self.metre).normalize_and_length();
            (face, (twice / 2.0).min(largest), normal.dot(self.up))
        })
    }

    fn floors(&self) -> impl Iterator<Item = (&Triangle, f32)> {
        self.faces().filter(|(.., tilt)| *tilt > FLOOR).map(|(face, area, _)| (face, area))
    }

    pub fn floor_area(&self) -> f32 {
        self.floors().map(|(_, area)| f64::from(area)).sum::<f64>() as f32
    }

    /// The share of the walls that are of a height made for people, weighed in two ways: by area, which a sky box can
    /// sway, and by its root, which fine detail can.
    pub fn human_walls(&self) -> Vec2 {
        let (mut human, mut all) = (Vec2::ZERO, Vec2::splat(f32::MIN_POSITIVE));
        for (face, area, _) in self.faces().filter(|(.., tilt)| tilt.abs() < WALL) {
            let heights = Vec3::from(face.map(|corner| corner.dot(self.up) / self.metre));
            let weights = Vec2::new(area, area.sqrt());
            all += weights;
            if HUMAN_WALLS.contains(&(heights.max_element() - heights.min_element())) {
                human += weights;
            }
        }
        human / all
    }

    /// The metres across which the middle three fifths of the faces lie.
    pub fn spread(&self) -> f32 {
        let along = |axis: Vec3| {
            let mut places: Vec<f32> =
                self.triangles.as_flattened().iter().map(|corner| corner.dot(axis)).collect();
            let fifth = places.len() / 5;
            let [low, high] = [fifth, places.len() - 1 - fifth]
                .map(|rank| *places.select_nth_unstable_by(rank, f32::total_cmp).1);
            (high - low) / self.metre
        };
        along(Vec3::X).max(along(Vec3::X.cross(self.up)))
    }

    /// The samples are spread evenly over the floors' area, so the answer is always the same.
    pub fn ground(&self, rays: &Rays) -> Ground {
        let each = self.floor_area() / SAMPLES as f32;
        let mut ground = Ground { area: 0.0, in_lanes: 0.0 };
        let (mut passed, mut taken) = (0.0, 0);
        for (&[a, b, c], area) in self.floors() {
            passed += f64::from(area);
            while taken < SAMPLES && f64::from((taken as f32 + 0.5) * each) <= passed {
                taken += 1;
                // The R2 sequence, which leaves no gaps and no clumps.
                let [u, v] = [0.754_877_7, 0.569_840_3].map(|stride| (taken as f32 * stride).fract());
                let feet = a.lerp(b.lerp(c, v), u.sqrt());
                let (hips, ahead) = (feet + self.up * self.metre * HEIGHT / 2.0, Vec3::X.cross(self.up));
                let overhead = self.free_run(rays, feet + self.up * self.metre * 0.05, self.up);
                let across =
                    [Vec3::X, ahead].map(|way| [way, -way].map(|way| self.free_run(rays, hips, way)));
                if overhead >= HEIGHT && across.as_flattened().iter().all(|&run| run >= RADIUS) {
                    let is_lane = overhead.is_infinite() && across.iter().any(|[a, b]| (a + b).is_finite());
                    ground.area += each;
                    ground.in_lanes += if is_lane { each } else { 0.0 };
                }
            }
        }
        ground
    }

    /// The metres to the first face along `way`.
    fn free_run(&self, rays: &Rays, from: Vec3, way: Vec3) -> f32 {
        rays.cast(from, way, f32::MAX, |_| true).map_or(f32::INFINITY, |hit| hit.distance / self.metre)
    }
}
