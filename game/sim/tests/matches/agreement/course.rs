//! A walled lane with one hurdle across it, at any angle.

use std::sync::Arc;

use breakwater_core::geometry::{Bounds, Triangle};
use breakwater_core::level::{Level, Models};
use breakwater_sim::{Data, Stage};
use glam::{Affine3A, Quat, Vec3, vec3};
use rand::RngExt;
use rand_pcg::Pcg32;

/// Half the lane's length and width, and how far down its blocks reach.
const END: f32 = 11.0;
const SIDE: f32 = 3.0;
const BASE: f32 = -6.0;

/// In metres and degrees. Gaps have no bottom.
#[derive(Clone, Copy, Debug)]
pub enum Hurdle {
    Step { rise: f32 },
    Slope { degrees: f32, rise: f32, then_step: f32 },
    Stairs { rise: f32, tread: f32, steps: u8 },
    Gap { width: f32, rise: f32 },
    Door { width: f32, depth: f32 },
    Plank { width: f32, length: f32 },
    SteppingStone { size: f32, gap: f32 },
    Lintel { height: f32 },
}

impl Hurdle {
    /// Of sizes on both sides of each limit, and often exactly on it.
    pub fn random(rng: &mut Pcg32) -> Self {
        let kind = rng.random_range(0..9);
        let mut size = |least: f32, limit: f32, most: f32| {
            if rng.random_bool(0.2) { limit } else { rng.random_range(least..most) }
        };
        match kind {
            0 => Self::Step { rise: size(0.3, 0.6, 0.9) },
            1 => Self::Slope {
                degrees: size(20.0, 45.0, 65.0),
                rise: size(0.3, 1.0, 2.2),
                then_step: size(0.0, 0.0, 0.7),
            },
            2 => Self::Stairs {
                rise: size(0.12, 0.6, 0.6),
                tread: size(0.12, 0.25, 0.6),
                steps: size(2.0, 5.0, 5.9) as u8,
            },
            3 => Self::Gap { width: size(0.1, 0.7, 0.9), rise: size(-0.6, 0.0, 0.6) },
            4 => Self::Gap { width: size(0.7, 1.5, 3.0), rise: size(-0.5, 0.0, 0.5) },
            5 => Self::Door { width: size(0.6, 0.8, 1.2), depth: size(0.05, 0.3, 4.0) },
            6 => Self::Plank { width: size(0.1, 0.45, 1.0), length: size(3.0, 4.0, 6.0) },
            7 => Self::SteppingStone { size: size(0.6, 1.5, 2.5), gap: size(0.5, 1.0, 1.5) },
            _ => Self::Lintel { height: size(1.65, 1.8, 1.95) },
        }
    }

    /// Its triangles from X = 0 on, and the X and the height at which the lane goes on.
    fn build(self) -> (Vec<Triangle>, f32, f32) {
        let across = |from, to, top| block([from, BASE, -SIDE], [to, top, SIDE]);
        match self {
            Self::Step { rise } => (Vec::new(), 0.0, rise),
            Self::Slope { degrees, rise, then_step } => {
                let run = rise / degrees.to_radians().tan();
                let tilt = |p: Vec3| if p.x > 0.0 && p.y == 0.0 { p.with_y(rise) } else { p };
                (
                    across(0.0, run, 0.0).into_iter().map(|face| face.map(tilt)).collect(),
                    run,
                    rise + then_step,
                )
            }
            Self::Stairs { rise, tread, steps } => {
                let step = |n: f32| across(n * tread, (n + 1.0) * tread, (n + 1.0) * rise);
                let count = f32::from(steps);
                ((0..steps).map(f32::from).flat_map(step).collect(), count * tread, count * rise)
            }
            Self::Gap { width, rise } => (Vec::new(), width, rise),
            Self::Door { width, depth } => {
                let jambs = [
                    block([0.0, 0.0, -SIDE], [depth, 3.0, 0.5]),
                    block([0.0, 0.0, 0.5 + width], [depth, 3.0, SIDE]),
                ];
                (jambs.concat(), 0.0, 0.0)
            }
            Self::Plank { width, length } => {
                (block([0.0, -0.1, 0.5], [length, 0.0, 0.5 + width]), length, 0.0)
            }
            Self::SteppingStone { size, gap } => {
                (block([gap, BASE, -size / 2.0], [gap + size, 0.0, size / 2.0]), 2.0 * gap + size, 0.0)
            }
            Self::Lintel { height } => (block([0.0, height, -SIDE], [2.0, 4.0, SIDE]), 0.0, 0.0),
        }
    }
}

fn block(a: [f32; 3], b: [f32; 3]) -> Vec<Triangle> {
    Bounds::new(a.into(), b.into()).triangles().to_vec()
}

pub struct Course {
    triangles: Vec<Triangle>,
    /// A place on each side of the hurdle.
    pub ends: [Vec3; 2],
    /// From the lane's own coordinates to the level's.
    pub placement: Affine3A,
}

impl Course {
    pub fn new(hurdle: Hurdle, degrees: f32) -> Self {
        let (mut triangles, on, height) = hurdle.build();
        triangles.extend(block([-END + 3.0, BASE, -SIDE], [0.0, 0.0, SIDE]));
        triangles.extend(block([on, BASE, -SIDE], [on + END - 3.0, height, SIDE]));
        let (west, east) = (-END + 3.0, on + END - 3.0);
        for [x0, z0, x1, z1] in [
            [west, SIDE, east, SIDE + 0.3],
            [west, -SIDE - 0.3, east, -SIDE],
            [west - 0.3, -SIDE, west, SIDE],
            [east, -SIDE, east + 0.3, SIDE],
        ] {
            triangles.extend(block([x0, BASE, z0], [x1, 9.0, z1]));
        }
        let placement = Affine3A::from_quat(Quat::from_rotation_y(degrees.to_radians()));
        let place = |point| placement.transform_point3(point);
        let ends = [vec3(-4.0, 0.0, -1.0), vec3(on + 6.0, height, 1.5)].map(place);
        Self { triangles: triangles.into_iter().map(|face| face.map(place)).collect(), ends, placement }
    }

    /// A mission from one end to the other, read from a mesh file as a designer's level is.
    pub fn mission(&self, from: Vec3, to: Vec3) -> Arc<Stage> {
        let folder = tempfile::tempdir().unwrap();
        let face = |[a, b, c]: &Triangle| {
            let corners = [a, b, c].map(|p| format!("v {} {} {}\n", p.x, p.y, p.z));
            corners.concat() + "f -3 -2 -1\n"
        };
        std::fs::write(folder.path().join("lane.obj"), String::from_iter(self.triangles.iter().map(face)))
            .unwrap();
        let [from, to] = [from, to].map(<(f32, f32, f32)>::from);
        let text = format!(
            r#"Level(version: 1, mesh: (file: "lane.obj"), start: {from:?}, objectives: [(say: "Go", goal: reach((at: {to:?}, radius: 1)))])"#
        );
        let level = Level::parse("lane.ron", &text, Some(folder.path()), &Models::new()).unwrap();
        Arc::new(Stage::new("lane", level, Data::default()).unwrap())
    }
}
