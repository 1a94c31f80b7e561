//! Where a level is played: its start, guessed if it names none, and places for what else it leaves open.

use std::cell::LazyCell;

use breakwater_core::level::{Keys, Level};
use breakwater_core::nav::{NavMesh, NavPoint, RegionId};
use glam::{Vec3, Vec3Swizzles};
use rand::SeedableRng;
use rand_pcg::Pcg32;
use rapier3d::prelude::Collider;

use crate::Physics;
use crate::arena::physics::{RAILING, SOLID};

/// Random places among which the start, spawn points and pickups are chosen.
const CANDIDATES: usize = 200;
/// Metres from the start beyond which nothing is placed, on a level that is far larger than a match needs.
const FARTHEST: f32 = 120.0;
/// Only this many of the largest islands are considered for the start.
const MOST_ISLANDS: usize = 200;
/// Metres above the feet at which walls are looked for, and how far beyond the mesh's outline.
const CHEST: f32 = 1.0;
const WALL_REACH: f32 = 1.2;
/// One side of the outline counts for at most this many metres of detail, and of wall. So a sky box is not
/// taken for a hall.
const LONGEST_SIDE: f32 = 8.0;
const LONGEST_WALL: f32 = 40.0;
/// A wall that is higher than this many metres is a sky box or the side of a pit, and counts for this share.
const TOWERING: f32 = 30.0;
const TOWERING_WORTH: f32 = 0.1;
/// Square metres under which an area is more of a room than a level.
const ROOMY: f32 = 150.0;
/// The worth of an area that has no walls at all round it, and of a roof, as shares.
const OUTSIDE: f32 = 0.3;
const ROOF: f32 = 0.15;
/// Metres that a guessed start keeps from walls and ledges, if it can.
const ELBOW_ROOM: f32 = 1.0;

/// Returns where the player begins, and makes that the mesh's main part.
pub fn settle_start(level: &Level, mesh: &mut NavMesh, colliders: &[Collider]) -> Vec3 {
    let physics = LazyCell::new(|| Physics::new(colliders, 0.0));
    let Some(start) = level.plan().start else { return guess_start(mesh, &physics) };
    let on_mesh = mesh.snap(start, 1.0);
    let landing = || mesh.snap(start - Vec3::Y * physics.hit(start, Vec3::NEG_Y, f32::MAX)?.distance, 1.0);
    let Some(place) = on_mesh.or_else(landing) else { return start };
    mesh.set_start(place);
    place.pos
}

/// Guesses as a person would. The level is where its maker built walls round the ground and things on it, and
/// not on a roof or outside the walls.
fn guess_start(mesh: &mut NavMesh, physics: &Physics) -> Vec3 {
    let areas: Vec<Area> =
        connected(mesh).iter().map(|regions| Area::survey(regions, mesh, physics)).collect();
    let indoors: Vec<NavPoint> =
        areas.iter().filter(|area| area.covered > 0.5).map(|area| area.place).collect();
    let worth = |area: &Area| {
        let is_indoors =
            |place: &&(f32, NavPoint)| indoors.iter().any(|&room| is_joined(mesh, room, place.1));
        let over_rooms: f32 = area.beneath.iter().filter(is_indoors).map(|(share, _)| share).sum();
        area.worth() * if over_rooms > 0.5 && area.covered < 0.5 { ROOF } else { 1.0 }
    };
    let Some(best) = areas.iter().map(|area| (worth(area), area)).max_by(|a, b| a.0.total_cmp(&b.0)) else {
        return Vec3::ZERO;
    };
    mesh.set_start(best.1.place);
    let cost = |place: &NavPoint| {
        let mut is_cramped = false;
        mesh.edges_near(*place, ELBOW_ROOM, |_, _| is_cramped = true);
        place.pos.distance(best.1.middle) + if is_cramped { LONGEST_SIDE } else { 0.0 }
    };
    let middle = mesh.nearest_reachable(best.1.place, best.1.middle, Keys::ALL);
    let choices = candidates(mesh).chain(mesh.in_main_part(middle).then_some(middle));
    choices.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(middle).pos
}

fn is_joined(mesh: &NavMesh, a: NavPoint, b: NavPoint) -> bool {
    mesh.reachable(a, b, Keys::ALL) && mesh.reachable(b, a, Keys::ALL)
}

/// The regions of each area in which one can go anywhere and come back.
fn connected(mesh: &NavMesh) -> Vec<Vec<RegionId>> {
    let measured =
        |island: Vec<RegionId>| (island.iter().map(|&region| mesh.area(region)).sum::<f32>(), island);
    let mut islands: Vec<_> = mesh.islands().into_iter().map(measured).collect();
    islands.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut areas: Vec<Vec<RegionId>> = Vec::new();
    for (_, island) in islands.into_iter().take(MOST_ISLANDS) {
        match areas.iter_mut().find(|area| is_joined(mesh, mesh.centre(area[0]), mesh.centre(island[0]))) {
            Some(area) => area.extend(island),
            None => areas.push(island),
        }
    }
    areas
}

/// What one connected area is like.
struct Area {
    /// Any place in it.
    place: NavPoint,
    /// Of its walls, or with none of its ground.
    middle: Vec3,
    square_metres: f32,
    /// Metres of its outline that are wall, with long sides cut short.
    detail: f32,
    /// The shares of its outline that is wall and not ledge, and of its ground that has something overhead.
    walled: f32,
    covered: f32,
    /// Places on the next floor down, each with the share of this one that lies over it.
    beneath: Vec<(f32, NavPoint)>,
}

impl Area {
    fn survey(regions: &[RegionId], mesh: &NavMesh, physics: &Physics) -> Self {
        let square_metres =
            regions.iter().map(|&region| mesh.area(region)).sum::<f32>().max(f32::MIN_POSITIVE);
        let (mut detail, mut walls, mut outline, mut covered) = (0.0, 0.0, f32::MIN_POSITIVE, 0.0);
        let (mut ground_middle, mut wall_sum, mut beneath) = (Vec3::ZERO, Vec3::ZERO, Vec::new());
        for &region in regions {
            let (centre, share) = (mesh.centre(region).pos, mesh.area(region) / square_metres);
            ground_middle += centre * share;
            covered += physics.hit(centre + Vec3::Y * CHEST, Vec3::Y, f32::MAX).map_or(0.0, |_| share);
            beneath.extend(floor_beneath(centre, mesh, physics).map(|place| (share, place)));
            for (a, b, _) in mesh.sides(region).filter(|(.., beyond)| beyond.is_none()) {
                let (along, length) = (b - a).with_y(0.0).normalize_and_length();
                let (from, outward) = (a.midpoint(b) + Vec3::Y * CHEST, Vec3::Y.cross(along));
                outline += length;
                let is_wall = |from| physics.cast_ray(from, outward, WALL_REACH, SOLID | RAILING).is_some();
                if is_wall(from) {
                    let worth = if is_wall(from + Vec3::Y * TOWERING) { TOWERING_WORTH } else { 1.0 };
                    walls += worth * length.min(LONGEST_WALL);
                    detail += worth * length.min(LONGEST_SIDE);
                    wall_sum += a.midpoint(b) * worth * length.min(LONGEST_SIDE);
                }
            }
        }
        let middle = if detail > 0.0 { wall_sum / detail } else { ground_middle };
        let (place, walled) = (mesh.centre(regions[0]), walls / outline);
        Self { place, middle, square_metres, detail, walled, covered, beneath }
    }

    /// Its size counts only up to a point, or a backdrop would always win.
    fn worth(&self) -> f32 {
        let size = self.square_metres.min(4.0 * ROOMY).sqrt();
        (self.detail + size) * self.walled.max(OUTSIDE) * (self.square_metres / ROOMY).min(1.0)
    }
}

/// The first walkable ground under a floor, through its slab and the ceiling below.
fn floor_beneath(feet: Vec3, mesh: &NavMesh, physics: &Physics) -> Option<NavPoint> {
    const MOST_LAYERS: usize = 6;
    let next = |from: &Vec3| {
        let from = from - Vec3::Y * 0.3;
        physics.hit(from, Vec3::NEG_Y, f32::MAX).map(|hit| from - Vec3::Y * hit.distance)
    };
    let layers = std::iter::successors(Some(feet), next).take(MOST_LAYERS);
    layers.filter(|layer| feet.y - layer.y > mesh.settings().height).find_map(|layer| mesh.snap(layer, 1.0))
}

/// Random places in the main part. They are the same for every seed, like a level's own.
fn candidates(mesh: &NavMesh) -> impl Iterator<Item = NavPoint> {
    let mut rng = Pcg32::seed_from_u64(0);
    (0..CANDIDATES).map(move |_| mesh.random_point(&mut rng))
}

/// `count` places in the main part, each as far as it can be from `start` and from those before.
pub(super) fn scattered(mesh: &NavMesh, start: Vec3, count: usize) -> Vec<Vec3> {
    let mut candidates: Vec<Vec3> = candidates(mesh).map(|place| place.pos).collect();
    let home = mesh.snap(start, 1.0);
    for (index, place) in candidates.iter_mut().enumerate() {
        let offset = (*place - start).xz();
        if let Some(home) = home.filter(|_| offset.length() > FARTHEST) {
            let nearer = offset.normalize() * FARTHEST * (index as f32 / CANDIDATES as f32).sqrt();
            let nearer = mesh.nearest_reachable(home, start + Vec3::new(nearer.x, 0.0, nearer.y), Keys::NONE);
            *place = if mesh.in_main_part(nearer) { nearer.pos } else { *place };
        }
    }
    let nearest = candidates.iter().min_by(|a, b| a.distance(start).total_cmp(&b.distance(start)));
    let mut chosen: Vec<Vec3> = nearest.into_iter().copied().collect();
    for _ in 0..count {
        let room =
            |place: &Vec3| chosen.iter().map(|other| other.distance_squared(*place)).fold(f32::MAX, f32::min);
        let farthest =
            candidates.iter().map(|place| (room(place), *place)).max_by(|a, b| a.0.total_cmp(&b.0));
        chosen.extend(farthest.map(|(_, place)| place));
    }
    chosen.split_off(1)
}
