//! Where other people's levels are played: the start that is given or guessed, and all else within its reach.

use std::sync::Arc;

use breakwater_core::geometry::{Bounds, Triangle};
use breakwater_core::level::{Keys, Level, Mode};
use breakwater_sim::{Data, Intent, Match, Pilot, Setup, Stage};
use glam::{Quat, Vec3, vec3};

use super::{play, stage_of};

fn block(a: [f32; 3], b: [f32; 3]) -> Vec<Triangle> {
    Bounds::new(a.into(), b.into()).triangles().to_vec()
}

/// A square slab round the origin, with its top at `top`.
fn slab(half: f32, top: f32) -> Vec<Triangle> {
    block([-half, top - 0.3, -half], [half, top, half])
}

/// Four walls round a square, from one height to another.
fn walls([x, z]: [f32; 2], half: f32, [low, high]: [f32; 2]) -> Vec<Triangle> {
    let outer = half + 0.3;
    let sides = [
        [-outer, -outer, outer, -half],
        [-outer, half, outer, outer],
        [-outer, -half, -half, half],
        [half, -half, outer, half],
    ];
    sides
        .into_iter()
        .flat_map(|[x0, z0, x1, z1]| block([x + x0, low, z + z0], [x + x1, high, z + z1]))
        .collect()
}

/// A room 20 m square with a flat roof, which overhangs.
fn hall() -> Vec<Triangle> {
    [slab(10.3, 0.0), walls([0.0; 2], 10.0, [0.0, 4.0]), slab(12.0, 4.3)].concat()
}

/// Nine shut houses, 16 m apart.
fn houses() -> Vec<Triangle> {
    let house = |index: u8| {
        let [x, z] = [index % 3, index / 3].map(|n| 16.0 * f32::from(n) - 16.0);
        [walls([x, z], 4.0, [0.0, 3.0]), block([x - 4.3, 3.0, z - 4.3], [x + 4.3, 3.3, z + 4.3])].concat()
    };
    (0..9).flat_map(house).collect()
}

fn stage(parts: &[Vec<Triangle>], degrees: f32, start: Option<Vec3>) -> Arc<Stage> {
    let turn = Quat::from_rotation_y(degrees.to_radians());
    let level =
        Level::bare("site", parts.concat().into_iter().map(|face| face.map(|p| turn * p)).collect()).unwrap();
    let level = start.into_iter().fold(level, Level::with_start);
    Arc::new(Stage::new("site", level, Data::default()).unwrap())
}

/// Checks the guessed start, the spawn points and the pickups, with the level turned two ways.
#[track_caller]
fn assert_played(parts: &[Vec<Triangle>], is_right: impl Fn(Vec3) -> bool) {
    for degrees in [0.0_f32, 31.0] {
        let (stage, back) = (stage(parts, degrees, None), Quat::from_rotation_y(-degrees.to_radians()));
        let pickups = stage.pickups.iter().map(|pickup| pickup.pos);
        for place in [stage.start].into_iter().chain(stage.spawns.clone()).chain(pickups) {
            assert!(is_right(back * place), "{} at {degrees}°", back * place);
        }
    }
}

fn is_in_hall(place: Vec3) -> bool {
    place.abs().max_element() < 10.0 && place.y.abs() < 0.1
}

#[test]
fn a_roofed_level_is_played_indoors() {
    assert_played(&[hall()], is_in_hall);
    let parapet = walls([0.0; 2], 11.7, [4.3, 5.6]);
    let chimneys = [-6.0, 0.0, 6.0].map(|x| block([x, 4.3, 0.0], [x + 1.0, 6.0, 1.0])).concat();
    assert_played(&[hall(), parapet, chimneys], is_in_hall);
}

#[test]
fn a_walled_level_is_played_inside_its_walls_whatever_lies_round_them() {
    let yard = walls([0.0; 2], 10.0, [0.0, 4.0]);
    for half in [13.0, 60.0, 1000.0] {
        assert_played(&[slab(half, 0.0), yard.clone()], is_in_hall);
    }
    assert_played(&[hall(), slab(50.0, -0.3)], is_in_hall);
    let sky_box = block([-150.0, -40.0, -150.0], [150.0, 90.0, 150.0]).into_iter().map(|[a, b, c]| [a, c, b]);
    assert_played(&[hall(), sky_box.collect()], is_in_hall);
}

#[test]
fn a_platform_is_played_and_not_the_bottom_of_the_sky_box_round_it() {
    let sky_box = block([-40.0, -30.0, -40.0], [40.0, 30.0, 40.0]).into_iter().map(|[a, b, c]| [a, c, b]);
    assert_played(&[slab(10.0, 0.0), block([2.0, 0.0, 2.0], [4.0, 4.0, 4.0]), sky_box.collect()], is_in_hall);
}

#[test]
fn a_town_is_played_in_its_streets_and_not_in_a_shut_house_or_far_out_on_its_backdrop() {
    let is_in_street = |place: Vec3| {
        let is_beside = |along: f32| ((along + 8.0).rem_euclid(16.0) - 8.0).abs() > 4.3 || along.abs() > 20.3;
        place.y.abs() < 0.1 && place.length() < 90.0 && (is_beside(place.x) || is_beside(place.z))
    };
    for half in [30.0, 1000.0] {
        assert_played(&[slab(half, 0.0), houses()], is_in_street);
    }
}

#[test]
fn a_level_with_no_walls_is_played_on_its_largest_floor() {
    assert_played(&[slab(10.0, 0.0), block([20.0, 5.0, 0.0], [26.0, 6.0, 6.0])], is_in_hall);
}

#[test]
fn every_mode_is_played_where_the_start_is() {
    for (start, height) in
        [(vec3(3.0, 0.0, 0.0), 0.0), (vec3(3.0, 2.5, 0.0), 0.0), (vec3(3.0, 4.3, 0.0), 4.3)]
    {
        let stage = stage(&[hall()], 0.0, Some(start));
        assert!(stage.start.distance(start.with_y(height)) < 0.01);
        for (mode, enemies) in
            [(Mode::Survival, Some(20)), (Mode::Team, None), (Mode::Duel, None), (Mode::March, None)]
        {
            let setup =
                Setup { mode: Some(mode), enemies, pilot: Pilot::Bot, immortal: true, ..Setup::default() };
            let mut game = Match::new(stage.clone(), setup).unwrap();
            play(&mut game, Intent::default(), 8.0);
            let actors = game.field.actors.iter().map(|actor| actor.pos);
            let places = Vec::from_iter(actors.chain(game.field.pickups.iter().map(|pickup| pickup.pos)));
            assert!(game.field.actors.len() > 1, "{mode:?}");
            assert!(
                places.iter().all(|place| (place.y - height).abs() < 0.1),
                "{mode:?} from {start}: {places:?}"
            );
        }
    }
}

#[test]
fn a_start_on_a_balcony_is_a_way_into_the_hall_below() {
    let parts =
        [slab(10.3, 0.0), walls([0.0; 2], 10.0, [0.0, 6.0]), block([6.0, 0.0, 6.0], [10.0, 2.0, 10.0])];
    let stage = stage(&parts, 0.0, Some(vec3(8.0, 2.0, 8.0)));
    assert!(stage.start.y > 1.9 && stage.spawns.iter().all(|&spawn| is_in_hall(spawn)));
}

#[test]
fn only_what_is_inside_the_fence_is_baked() {
    let stage = stage_of(
        "ground: [(outline: [(-1000, -1000), (1000, -1000), (1000, 1000), (-1000, 1000)])], start: (-5, 0, -5),
        fence: [(-15, -15), (15, -15), (15, 0), (0, 0), (0, 15), (-15, 15)]",
    );
    let area: f32 = stage.mesh.regions().map(|region| stage.mesh.area(region)).sum();
    assert!((600.0..675.0).contains(&area), "{area}");
    let [from, to] =
        [vec3(14.0, 0.0, -1.0), vec3(-1.0, 0.0, 14.0)].map(|end| stage.mesh.snap(end, 0.1).unwrap());
    assert!(stage.mesh.reachable(from, to, Keys::NONE));
}

#[test]
fn the_player_cannot_walk_out_onto_a_backdrop() {
    let stage = stage(&[slab(1000.0, 0.0)], 0.0, Some(vec3(500.0, 0.0, 0.0)));
    let crop = stage.level.crop().unwrap();
    let mut game = Match::new(stage, Setup { enemies: Some(0), ..Setup::default() }).unwrap();
    play(&mut game, Intent { movement: Vec3::X, ..Intent::default() }, 15.0);
    assert!((game.field.player().unwrap().pos.x - crop.max.x).abs() < 1.0);
}
