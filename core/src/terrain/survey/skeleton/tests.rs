//! Shapes whose skeletons are known.

use std::f32::consts::TAU;

use glam::{Quat, Vec2};
use proptest::prelude::*;

use super::super::{StrategyMap, StrategySettings};
use super::*;
use crate::geometry::{Bounds, Boxes, Triangle};
use crate::level::{Link, LinkKind};
use crate::nav::BakeSettings;

/// The navmesh's outline follows the walls to within a cell on either side.
const TOLERANCE: f32 = 0.5;

fn at(x: f32, z: f32) -> Vec3 {
    Vec3::new(x, 0.0, z)
}

fn quad([a, b, c, d]: [Vec3; 4]) -> [Triangle; 2] {
    [[a, b, c], [a, c, d]]
}

/// Ground between two corners, rising along X from the first's height to the second's.
fn slab(min: Vec3, max: Vec3) -> [Triangle; 2] {
    quad([min, min.with_z(max.z), max, max.with_z(min.z)])
}

fn bake(triangles: &[Triangle], links: &[Link]) -> Skeleton {
    Skeleton::new(&NavMesh::bake(triangles, links, &BakeSettings::default()).unwrap())
}

/// The skeleton of rectangles `[x, z, x, z]`, turned about the origin.
fn turned(rectangles: &[[f32; 4]], turn: Quat) -> Skeleton {
    let slabs = rectangles.iter().flat_map(|r| slab(at(r[0], r[1]), at(r[2], r[3])));
    bake(&slabs.map(|triangle| triangle.map(|p| turn * p)).collect::<Vec<_>>(), &[])
}

fn turns() -> [Quat; 3] {
    [0.0_f32, 23.0, 135.0].map(|degrees| Quat::from_rotation_y(degrees.to_radians()))
}

const CORRIDOR: [f32; 4] = [-15.0, -2.0, 15.0, 2.0];

#[test]
fn a_corridor_has_one_straight_line_down_its_middle() {
    for turn in turns() {
        let skeleton = turned(&[CORRIDOR], turn);
        assert_eq!((skeleton.network.branches.len(), skeleton.junctions().len()), (1, 0));
        for x in [-9.0, 0.3, 7.7] {
            let spot = skeleton.ahead(turn * at(x, 1.2), turn * Vec3::X, 0.0).unwrap();
            assert!(spot.pos.distance(turn * at(x, 0.0)) < 0.25, "{spot:?}");
            assert!((spot.width - 4.0).abs() < TOLERANCE && spot.curvature.abs() < 0.04, "{spot:?}");
            assert!(spot.direction.dot(turn * Vec3::X) > 0.99, "{spot:?}");
        }
    }
}

#[test]
fn walls_map_to_the_skeleton_and_back_however_far_along() {
    let skeleton = turned(&[CORRIDOR], Quat::IDENTITY);
    for x in [-11.0, -3.1, 0.0, 4.2, 11.9] {
        let spot = skeleton.ahead(at(x, -2.0), Vec3::X, 0.0).unwrap();
        let [left, right] = spot.walls;
        assert!(left.distance(at(x, -2.0)) < 0.3 && right.distance(at(x, 2.0)) < 0.3, "{spot:?}");
        assert!(skeleton.at(right).unwrap().pos.distance(spot.pos) < 0.1);
    }
}

#[test]
fn a_ring_curves_by_one_over_its_radius_and_has_no_end() {
    let point = |i: u8, radius: f32| Quat::from_rotation_y(f32::from(i) * TAU / 48.0) * Vec3::X * radius;
    let ring =
        (0..48).flat_map(|i| quad([point(i, 8.0), point(i, 12.0), point(i + 1, 12.0), point(i + 1, 8.0)]));
    let skeleton = bake(&ring.collect::<Vec<_>>(), &[]);
    assert!(skeleton.junctions().is_empty());
    for sense in [1.0, -1.0] {
        let lap =
            (0..63).map(|metres| skeleton.ahead(at(9.0, 0.0), Vec3::NEG_Z * sense, metres as f32).unwrap());
        let lap: Vec<_> = lap.collect();
        assert!(
            lap.iter().all(|spot| (spot.pos.length() - 10.0).abs() < 0.3 && (spot.width - 4.0).abs() < 0.7)
        );
        assert!(lap.iter().all(|spot| (spot.curvature * sense - 0.1).abs() < 0.07));
        assert!((lap.iter().map(|spot| spot.curvature * sense).sum::<f32>() / 63.0 - 0.1).abs() < 0.005);
        assert!(lap[31].pos.distance(at(-10.0, 0.0)) < 1.0);
    }
}

#[test]
fn a_t_has_one_junction_of_three_ways_and_a_cross_one_of_four() {
    for turn in turns() {
        for (start, ways) in [(0.0, 3), (-12.0, 4)] {
            let skeleton = turned(&[CORRIDOR, [-2.0, start, 2.0, 12.0]], turn);
            let [junction] = skeleton.junctions() else { panic!("{:?}", skeleton.junctions()) };
            assert!(junction.ways == ways && junction.pos.length() < 0.9, "{junction:?}");
            assert_eq!(skeleton.junction_near(turn * at(9.0, 0.0), 10.0), Some(junction));
            let beyond = skeleton.ahead(turn * at(-8.0, 0.0), turn * Vec3::X, 16.0).unwrap();
            assert!(beyond.pos.distance(turn * at(8.0, 0.0)) < 1.0, "{beyond:?}");
        }
    }
}

#[test]
fn a_small_alcove_gets_no_branch_and_belongs_to_the_corridor() {
    for turn in turns() {
        let skeleton = turned(&[CORRIDOR, [-1.0, 0.0, 1.0, 3.0]], turn);
        assert_eq!(skeleton.network.branches.len(), 1);
        assert!(skeleton.at(turn * at(0.0, 2.6)).unwrap().pos.length() < 0.7);
    }
}

#[test]
fn a_large_alcove_gets_a_branch_with_its_own_width() {
    for turn in turns() {
        let skeleton = turned(&[CORRIDOR, [-1.5, 0.0, 1.5, 8.0]], turn);
        assert_eq!((skeleton.network.branches.len(), skeleton.junctions().len()), (3, 1));
        let spot = skeleton.at(turn * at(0.8, 5.0)).unwrap();
        assert!(
            spot.pos.distance(turn * at(0.0, 5.0)) < 0.3 && (spot.width - 3.0).abs() < TOLERANCE,
            "{spot:?}"
        );
    }
}

#[test]
fn a_square_room_shrinks_to_its_middle() {
    let skeleton = turned(&[[-5.0, -5.0, 5.0, 5.0]], Quat::IDENTITY);
    let spot = skeleton.at(at(4.0, -4.0)).unwrap();
    assert!(spot.pos.length() < 0.5 && (spot.width - 10.0).abs() < TOLERANCE, "{spot:?}");
    assert_eq!(skeleton.at(at(9.0, 0.0)), None);
}

#[test]
fn a_place_belongs_to_its_own_side_of_a_wall() {
    let skeleton = turned(&[[-20.0, 0.0, 20.0, 14.0], [-20.0, -3.0, 20.0, -1.0]], Quat::IDENTITY);
    assert!(skeleton.at(at(0.0, 0.6)).unwrap().pos.distance(at(0.0, 7.0)) < 0.3);
}

#[test]
fn a_deck_has_its_own_skeleton_which_goes_on_down_the_ramp() {
    let up = Vec3::Y * 4.0;
    let hairpin = [
        slab(at(-24.0, -3.0), at(10.0, 3.0)),
        slab(at(-24.0, 3.0), at(-20.0, 9.0)),
        slab(at(-20.0, 6.0), at(-2.0, 9.0) + up),
        slab(at(-2.0, -14.0) + up, at(1.0, 9.0) + up),
    ];
    let skeleton = bake(hairpin.as_flattened(), &[]);
    let [ground, deck] = [Vec3::ZERO, up].map(|height| skeleton.at(at(-0.5, 0.0) + height).unwrap());
    assert!((ground.width - 6.0).abs() < TOLERANCE && ground.direction.x.abs() > 0.99, "{ground:?}");
    assert!((deck.width - 3.0).abs() < TOLERANCE && deck.direction.z.abs() > 0.99, "{deck:?}");
    let end = skeleton.ahead(Vec3::ZERO, Vec3::NEG_X, 200.0).unwrap();
    assert!(end.pos.distance(at(-0.5, -12.5) + up) < 1.5, "{end:?}");
    assert!(skeleton.junctions().is_empty());
}

#[test]
fn the_skeleton_passes_through_a_door() {
    let rooms = [slab(at(-12.0, -2.0), at(-0.2, 2.0)), slab(at(0.2, -2.0), at(12.0, 2.0))];
    let door = Link::new(LinkKind::Door(None), at(-1.1, 0.0), at(1.1, 0.0));
    let [apart, joined] = [&[][..], &[door]].map(|links| bake(rooms.as_flattened(), links));
    let end = |skeleton: &Skeleton| skeleton.ahead(at(-6.0, 0.0), Vec3::X, 50.0).unwrap().pos.x;
    assert!(end(&apart) < 0.0 && end(&joined) > 9.0);
}

#[test]
fn the_best_posts_look_down_a_street_of_junctions() {
    let skeleton =
        turned(&[[-20.0, -2.0, 20.0, 2.0], [-7.0, 0.0, -3.0, 12.0], [3.0, 0.0, 7.0, 12.0]], Quat::IDENTITY);
    let block = |from: f32, to: f32| Bounds::new(at(from, 2.0), Vec3::new(to, 3.0, 12.0));
    let world = Boxes(vec![block(-20.0, -7.0), block(-3.0, 3.0), block(7.0, 20.0)]);
    let map = StrategyMap::new(&skeleton, &world, Some, &StrategySettings::default());
    let [end, between, side] =
        [at(-16.0, 0.0), at(0.0, 0.0), at(5.0, 9.0)].map(|pos| map.at(pos, 3.0).unwrap());
    assert!((end.in_arc, end.goodness) == (2, 1.0) && end.watch.x > 0.98, "{end:?}");
    assert_eq!((between.in_arc, between.in_sight, between.goodness), (1, 2, 0.5));
    assert!(side.in_sight == 1 && side.watch.z < -0.95, "{side:?}");
    assert!(end.depth > 19.0 && (6.0..11.0).contains(&side.depth), "{end:?} {side:?}");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(7), ..ProptestConfig::default() })]

    /// On a coarse grid, so that ends coincide, and sides overlap, cross and have no length.
    #[test]
    fn no_outline_makes_the_triangulation_panic(
        sides in prop::collection::vec([0..6_u8, 0..6, 0..6, 0..6], 0..16),
        scale in prop::sample::select(vec![1e-30_f32, 1e-3, 0.3, 1.0]),
    ) {
        let point = |x: u8, z: u8| Vec2::new(x.into(), z.into()) * scale;
        let outline: Vec<_> = sides.iter().map(|&[a, b, c, d]| [point(a, b), point(c, d)]).collect();
        let (_, walls) = voronoi::triangulate(&outline, SPACING);
        prop_assert!(walls.as_flattened().iter().all(|point| point.is_finite()));
    }

    #[test]
    fn any_heap_of_slabs_gives_finite_answers(slabs in prop::collection::vec([0..8_u8, 0..8, 1..6, 1..6, 0..3, 0..3], 1..6)) {
        let corners = |[x, z, width, depth, low, high]: [f32; 6]| {
            slab(Vec3::new(x, low * 2.0, z), Vec3::new(x + width * 1.3, high * 2.0, z + depth))
        };
        let triangles: Vec<_> = slabs.iter().flat_map(|numbers| corners(numbers.map(f32::from))).collect();
        let Ok(mesh) = NavMesh::bake(&triangles, &[], &BakeSettings::default()) else { return Ok(()) };
        let skeleton = Skeleton::new(&mesh);
        for region in mesh.regions().filter(|&region| mesh.area(region) > 1.0) {
            let spot = skeleton.ahead(mesh.centre(region).pos, Vec3::X, 5.0).unwrap();
            prop_assert!(spot.pos.is_finite() && spot.direction.is_normalized());
            prop_assert!(spot.width > 0.0 && spot.curvature.is_finite());
        }
    }
}
