//! Level ground 100 m square, with 150 walls and houses at all angles.

use breakwater_core::geometry::{Bounds, Triangle};
use breakwater_core::glam::{Quat, vec3};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

pub fn triangles() -> Vec<Triangle> {
    let mut rng = Pcg32::seed_from_u64(0);
    let mut triangles = Bounds::new(vec3(0.0, -1.0, 0.0), vec3(100.0, 0.0, 100.0)).triangles().to_vec();
    for _ in 0..150 {
        let size = vec3(rng.random_range(1.0..8.0), 3.0, rng.random_range(0.3..3.0));
        let turn = Quat::from_rotation_y(rng.random_range(0.0..std::f32::consts::TAU));
        let place = vec3(rng.random_range(5.0..95.0), 0.0, rng.random_range(5.0..95.0));
        let house = Bounds::new(vec3(0.0, 0.0, 0.0), size).triangles();
        triangles.extend(house.map(|triangle| triangle.map(|corner| turn * corner + place)));
    }
    triangles
}
