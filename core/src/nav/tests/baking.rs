//! The shape of the baked mesh.

use super::*;

/// Every region is convex, and every portal has one to match it on the other side.
#[track_caller]
pub(super) fn assert_sound(mesh: &NavMesh) {
    for region in mesh.regions().map(|region| region.0) {
        let plan = mesh.plan(region);
        assert!(plane::area(plan) > 0.0, "{plan:?}");
        for (a, b, across) in mesh.plan_sides(region).filter(|(a, b, _)| a.distance(*b) > 0.05) {
            assert!(
                !plan.iter().any(|&corner| plane::is_beyond(a, b, corner, 0.02)),
                "{plan:?} is not convex"
            );
            let matches =
                |(c, d, back): (Vec2, Vec2, u32)| back == region && c.distance(b) + d.distance(a) < 0.02;
            assert!(across == NONE || mesh.plan_sides(across).any(matches), "{a} {b} has no match");
        }
    }
}

#[test]
fn among_turned_rocks_it_covers_what_is_walkable_and_keeps_clear_of_the_rest() {
    for seed in 0..8 {
        let mut yard = RockYard::level(seed, 10);
        let mesh = yard.bake();
        assert_sound(&mesh);
        let (mut walkable, mut covered) = (0, 0);
        for _ in 0..8000 {
            let pos = yard.somewhere();
            let is_covered = mesh.snap(pos, 0.001).is_some();
            assert!(!is_covered || yard.clearance(pos) > 0.2, "seed {seed}: {pos} is too near a rock");
            if yard.clearance(pos) >= 0.4 {
                (walkable, covered) = (walkable + 1, covered + u32::from(is_covered));
            }
        }
        assert!(covered as f32 >= 0.99 * walkable as f32, "seed {seed}: {covered} of {walkable}");
        assert!(mesh.coverage(&yard.triangles).unwrap() >= 0.99, "seed {seed}");
    }
}

#[test]
fn coverage_counts_ground_that_the_mesh_lacks() {
    let half = bake(&[block([-10.0, -1.0, -10.0], [0.4, 0.0, 10.0])]);
    assert!((half.coverage(&floor(20.0)).unwrap() - 0.5).abs() < 0.02);
}

#[test]
fn a_turned_rock_costs_few_regions() {
    for degrees in (0..90).step_by(10) {
        let rock = Rock::new(Vec2::new(3.0, 2.0), degrees as f32, Vec2::ZERO);
        let count = bake(&[floor(20.0), rock.triangles()]).regions().count();
        assert!(count <= 13, "{count} regions at {degrees}°");
    }
}

#[test]
fn the_floor_inside_a_rock_is_left_out_but_that_of_a_closed_room_is_not() {
    let rock = bake(&[floor(20.0), block([-3.0, -0.5, -3.0], [3.0, 3.0, 3.0])]);
    assert_eq!(rock.snap(Vec3::ZERO, 1.0), None);
    let walls = (0..4).flat_map(|side| {
        moved(block([3.0, 0.0, -3.2], [3.2, 3.0, 3.2]), motion(side as f32 * 90.0, Vec3::ZERO))
    });
    let room = bake(&[floor(20.0), walls.collect(), block([-3.2, 3.0, -3.2], [3.2, 3.2, 3.2])]);
    assert!(!room.in_main_part(at(&room, [0.0; 3])));
}

#[test]
fn heights_follow_rolling_ground() {
    let height = |x: f32, z: f32| 1.5 * (x / 4.0).sin() * (z / 5.0).cos();
    let corner = |x: i32, z: i32| vec3(x as f32, height(x as f32, z as f32), z as f32);
    let square = |(x, z)| {
        [
            [corner(x, z), corner(x, z + 1), corner(x + 1, z)],
            [corner(x + 1, z), corner(x, z + 1), corner(x + 1, z + 1)],
        ]
    };
    let mesh = bake(&[(0..900).map(|index| (index / 30, index % 30)).flat_map(square).collect()]);
    let mut rng = Pcg32::seed_from_u64(0);
    for Vec3 { x, y, z } in (0..2000).map(|_| mesh.random_point(&mut rng).pos) {
        assert!((y - height(x, z)).abs() < 0.1, "{y} at {x}, {z}");
    }
}

#[test]
fn heights_follow_stairs_and_keep_to_their_own_floor() {
    let stairs = (0..15)
        .map(|step| step as f32)
        .flat_map(|n| block([n * 0.3, n * 0.2, -1.0], [n * 0.3 + 0.3, n * 0.2 + 0.2, 1.0]));
    let mesh = bake(&[floor(24.0), stairs.collect(), block([4.5, 2.8, -4.0], [10.0, 3.0, 4.0])]);
    let (mut climber, mut below) = (at(&mesh, [-2.0, 0.0, 0.0]), at(&mesh, [-2.0, 0.0, 2.0]));
    for x in (-20..90).map(|tenths| tenths as f32 / 10.0) {
        (climber, below) = (mesh.slide(climber, vec3(x, 0.0, 0.0)), mesh.slide(below, vec3(x, 0.0, 2.0)));
        let tread = ((x / 0.3).floor() * 0.2 + 0.2).clamp(0.0, 3.0);
        assert!((climber.pos.y - tread).abs() <= 0.25 && climber.pos.x - x > -0.01, "{climber:?} at {x}");
        assert!(below.pos.y.abs() <= 0.08, "{below:?}");
    }
}

#[test]
fn random_points_are_spread_evenly_over_the_main_part() {
    let mesh = bake(&[
        floor(20.0),
        block([2.0, 0.0, -10.0], [3.0, 4.0, 10.0]),
        block([-8.0, 0.0, -3.0], [-6.0, 4.0, 3.0]),
    ]);
    let mut rng = Pcg32::seed_from_u64(0);
    let points: Vec<Vec3> = (0..4000).map(|_| mesh.random_point(&mut rng).pos).collect();
    assert!(points.iter().all(|point| point.x < 2.0 && point.y == 0.0));
    // The strip from -4 to 0 is 4 by 19.2 m, of 11.2 by 19.2 less the block's 2.8 by 6.8.
    let in_strip = points.iter().filter(|point| (-4.0..0.0).contains(&point.x)).count();
    assert!((in_strip as f32 / 4000.0 - 0.392).abs() < 0.03, "{in_strip}");
}

#[test]
fn any_heap_of_triangles_bakes_soundly_with_any_settings() {
    for seed in 0..60 {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let point =
            |rng: &mut Pcg32| Vec3::from_array([6.0, 1.5, 6.0].map(|most| rng.random_range(-most..most)));
        let mut heap = floor(12.0);
        for _ in 0..rng.random_range(0..80) {
            let centre = point(rng) * vec3(1.0, 2.5, 1.0) + Vec3::Y * 3.0;
            let triangle = [(); 3].map(|()| centre + point(rng) * 0.5);
            heap.push(if seed % 3 == 0 { triangle.map(Vec3::round) } else { triangle });
        }
        let height = rng.random_range(0.2..2.0);
        let (radius, step) = (rng.random_range(-0.1_f32..0.6).max(0.0), height * rng.random_range(0.0..0.9));
        let (slope, cell) = (rng.random_range(0.0..85.0), rng.random_range(0.12..0.6));
        let (gap, plank) = if seed % 2 == 0 { (1.5, Some(radius)) } else { (0.0, None) };
        let settings = BakeSettings { radius, height, step, slope, cell, drop: 3.0, gap, plank };
        let mesh = NavMesh::bake(&heap, &[], &settings).unwrap();
        assert_sound(&mesh);
        for _ in 0..20 {
            let (from, to) = (mesh.random_point(rng), mesh.random_point(rng));
            assert_eq!(route(&mesh, from, to, &Filter::default()).0, Found::Complete, "seed {seed}");
        }
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let refusal = |triangles: &[Triangle], settings| NavMesh::bake(triangles, &[], &settings).unwrap_err();
    let usual = BakeSettings::default();
    assert_eq!(refusal(&[], usual), BakeError::NoGround);
    assert_eq!(refusal(&floor(0.7), usual), BakeError::NoGround);
    assert_eq!(refusal(&[[Vec3::ONE; 3], [Vec3::NAN; 3]], usual), BakeError::NotFinite(1));
    assert!(matches!(refusal(&floor(5000.0), usual), BakeError::TooLarge { .. }));
    assert!(matches!(refusal(&floor(1e30), usual), BakeError::TooLarge { .. }));
    assert!(matches!(refusal(&floor(200.0).repeat(50), usual), BakeError::TooLarge { .. }));
    assert!(matches!(
        refusal(&floor(9.0), BakeSettings { step: 2.0, ..usual }),
        BakeError::Setting { name: "step", .. }
    ));
    let message = refusal(&floor(9.0), BakeSettings { cell: f32::NAN, ..usual }).to_string();
    assert_eq!(message, "cell is NaN, but must be from 0.02 to 5");
}

#[test]
fn heights_beside_a_ramp_are_not_blurred_by_the_cliff_between_them() {
    let rise = |corner: Vec3| corner.with_y(if corner.x > 0.0 { corner.y } else { 0.0 });
    let ramp: Vec<Triangle> =
        block([0.0, 0.0, -1.5], [5.0, 4.0, 1.5]).into_iter().map(|t| t.map(rise)).collect();
    for degrees in [0.0, 20.0, 45.0, 130.0, 250.0] {
        let turn = motion(degrees, Vec3::ZERO);
        let mesh = bake(&[floor(14.0), moved(ramp.clone(), turn)]);
        for (a, b) in mesh.edges() {
            let places = (0..=20).filter_map(|n| mesh.snap(a.lerp(b, n as f32 / 20.0), 1.0));
            for Vec3 { x, y, z } in places.map(|place| turn.inverse().transform_point3(place.pos)) {
                let real = if x < 5.0 && z.abs() < 1.5 { 0.8 * x.max(0.0) } else { 0.0 };
                assert!(
                    (y - real).abs() < if x < 1.3 { 0.6 } else { 0.3 },
                    "{y} at {x}, {z}, turned {degrees}°"
                );
            }
        }
    }
}
