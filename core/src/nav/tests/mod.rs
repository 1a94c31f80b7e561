//! Worlds of boxes, and what the tests ask of them.

mod baking;
mod cases;
mod changes;
mod linking;
mod moving;
mod searching;

use glam::{Affine3A, Quat, Vec2, Vec3, Vec3Swizzles, vec3};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::*;
use crate::geometry::{Bounds, Triangle, plane};
use crate::level::{Keys, Link};

/// A box between two corners.
fn block(a: [f32; 3], b: [f32; 3]) -> Vec<Triangle> {
    Bounds::new(a.into(), b.into()).triangles().to_vec()
}

/// A square of ground at height 0, round the origin.
fn floor(side: f32) -> Vec<Triangle> {
    block([-side / 2.0, -1.0, -side / 2.0], [side / 2.0, 0.0, side / 2.0])
}

fn moved(triangles: Vec<Triangle>, motion: Affine3A) -> Vec<Triangle> {
    triangles.into_iter().map(|triangle| triangle.map(|corner| motion.transform_point3(corner))).collect()
}

fn motion(degrees: f32, offset: Vec3) -> Affine3A {
    Affine3A::from_rotation_translation(Quat::from_rotation_y(degrees.to_radians()), offset)
}

fn no_drops() -> BakeSettings {
    BakeSettings { drop: 0.0, ..BakeSettings::default() }
}

fn bake(parts: &[Vec<Triangle>]) -> NavMesh {
    NavMesh::bake(&parts.concat(), &[], &no_drops()).unwrap()
}

fn bake_linked(parts: &[Vec<Triangle>], links: &[Link]) -> NavMesh {
    NavMesh::bake(&parts.concat(), links, &BakeSettings::default()).unwrap()
}

fn at(mesh: &NavMesh, pos: [f32; 3]) -> NavPoint {
    mesh.snap(pos.into(), 1.0).unwrap_or_else(|| panic!("{pos:?} is off the mesh"))
}

fn route(mesh: &NavMesh, from: NavPoint, to: NavPoint, filter: &Filter) -> (Found, Path) {
    let mut path = Path::default();
    (Search::new(mesh).find(mesh, from, &[to], filter, &mut path), path)
}

fn way(mesh: &NavMesh, from: [f32; 3], to: [f32; 3]) -> (Found, Path) {
    route(mesh, at(mesh, from), at(mesh, to), &Filter::default())
}

fn end(path: &Path) -> Vec3 {
    path.waypoints().last().unwrap().place.pos
}

fn plan_length(path: &Path) -> f32 {
    path.waypoints().windows(2).map(|leg| leg[0].place.pos.xz().distance(leg[1].place.pos.xz())).sum()
}

/// Whether a straight walk from one place arrives at another, and not above or below it.
fn is_straight_walk(mesh: &NavMesh, from: NavPoint, to: NavPoint) -> bool {
    let walk = mesh.walk(from, to.pos);
    !walk.blocked && (walk.end.pos.y - to.pos.y).abs() < 0.7
}

#[track_caller]
fn assert_on_mesh(mesh: &NavMesh, path: &Path) {
    for leg in path.waypoints().windows(2).filter(|leg| leg[0].link.is_none()) {
        assert!(
            is_straight_walk(mesh, leg[0].place, leg[1].place),
            "{leg:?}: {:?}",
            mesh.walk(leg[0].place, leg[1].place.pos)
        );
    }
}

/// A box 2.2 m high, turned to any angle.
#[derive(Clone, Copy, Debug)]
struct Rock {
    half: Vec2,
    motion: Affine3A,
}

impl Rock {
    fn new(half: Vec2, degrees: f32, centre: Vec2) -> Self {
        Self { half, motion: motion(degrees, vec3(centre.x, 0.0, centre.y)) }
    }

    /// Anything from a post to a long wall, within `reach` of the origin along each axis.
    fn random(rng: &mut Pcg32, reach: f32) -> Self {
        let half = Vec2::new(rng.random_range(0.2..4.0), rng.random_range(0.05..1.2));
        let centre = Vec2::new(rng.random_range(-reach..reach), rng.random_range(-reach..reach));
        Self::new(half, rng.random_range(0.0..180.0), centre)
    }

    fn triangles(&self) -> Vec<Triangle> {
        moved(block([-self.half.x, 0.0, -self.half.y], [self.half.x, 2.2, self.half.y]), self.motion)
    }

    fn obstacle(&self) -> Obstacle {
        Obstacle::around(self.triangles().into_flattened())
    }

    /// Exact metres in plan, with no mesh involved.
    fn distance(&self, pos: Vec3) -> f32 {
        (self.motion.inverse().transform_point3(pos).xz().abs() - self.half).max(Vec2::ZERO).length()
    }
}

/// A yard 26 m square with rocks at random, and a deck over part of it that two stairs lead to.
struct RockYard {
    rocks: Vec<Rock>,
    triangles: Vec<Triangle>,
    rng: Pcg32,
}

impl RockYard {
    fn level(seed: u64, rocks: usize) -> Self {
        let mut rng = Pcg32::seed_from_u64(seed);
        let rocks: Vec<Rock> = (0..rocks).map(|_| Rock::random(&mut rng, 12.0)).collect();
        let triangles = floor(26.0).into_iter().chain(rocks.iter().flat_map(Rock::triangles)).collect();
        Self { rocks, triangles, rng }
    }

    /// With the deck, and turned and moved far away as the seed decides.
    fn storeyed(seed: u64) -> Self {
        let mut yard = Self::level(seed, 12);
        yard.triangles.extend(block([-5.0, 3.8, -9.0], [5.0, 4.0, 9.0]));
        yard.triangles.extend(block([-2.0, 4.0, -1.0], [1.0, 7.0, 1.0]));
        for (step, side) in (0..16).flat_map(|step| [(step as f32, -1.0), (step as f32, 1.0)]) {
            let (x, z) = (side * (5.0 + step * 0.35), side * 6.0);
            yard.triangles.extend(block([x, 0.0, z - 1.0], [x + side * 0.35, 3.8 - step * 0.24, z + 1.0]));
        }
        let offset = vec3(3000.0, 50.0, -4000.0) * (seed % 2) as f32;
        yard.triangles = moved(yard.triangles, motion(yard.rng.random_range(0.0..360.0), offset));
        yard
    }

    fn bake(&self) -> NavMesh {
        NavMesh::bake(&self.triangles, &[], &no_drops()).unwrap()
    }

    /// Baked, and then cut by three obstacles.
    fn bake_and_block(&mut self) -> NavMesh {
        let mut mesh = self.bake();
        for _ in 0..3 {
            let (rock, place) = (Rock::random(&mut self.rng, 1.0), mesh.random_point(&mut self.rng));
            mesh.add_obstacle(Obstacle::around(
                rock.triangles().into_flattened().into_iter().map(|corner| corner + place.pos),
            ));
        }
        mesh
    }

    fn somewhere(&mut self) -> Vec3 {
        vec3(self.rng.random_range(-13.0..13.0), 0.0, self.rng.random_range(-13.0..13.0))
    }

    /// Exact metres to the nearest rock, or to the edge of a level yard.
    fn clearance(&self, pos: Vec3) -> f32 {
        self.rocks.iter().map(|rock| rock.distance(pos)).fold(13.0 - pos.xz().abs().max_element(), f32::min)
    }
}
