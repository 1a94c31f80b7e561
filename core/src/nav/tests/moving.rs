//! Snapping, walking and sliding.

use super::*;

fn walled() -> NavMesh {
    bake(&[floor(20.0), block([2.0, 0.0, -4.0], [3.0, 2.0, 4.0]), block([-10.0, 3.0, -2.0], [0.0, 3.2, 2.0])])
}

#[test]
fn a_position_snaps_to_its_own_floor_and_only_within_reach() {
    let mesh = walled();
    assert!(at(&mesh, [-5.0, 0.4, 0.0]).pos.abs_diff_eq(vec3(-5.0, 0.0, 0.0), 0.01));
    assert!(at(&mesh, [-5.0, 2.5, 0.0]).pos.abs_diff_eq(vec3(-5.0, 3.2, 0.0), 0.01));
    assert!(at(&mesh, [10.3, 0.0, 0.0]).pos.abs_diff_eq(vec3(9.6, 0.0, 0.0), 0.03));
    for pos in [vec3(-5.0, 1.6, 0.0), vec3(10.7, 0.0, 0.0), Vec3::splat(-1e30), Vec3::NAN] {
        assert_eq!(mesh.snap(pos, 1.0), None, "{pos}");
    }
}

#[test]
fn a_walk_stops_at_a_wall_and_a_slide_goes_along_it() {
    let mesh = walled();
    let (from, to) = (at(&mesh, [0.6, 0.0, 0.0]), vec3(2.6, 0.0, 2.0));
    let walk = mesh.walk(from, to);
    assert!(walk.blocked && walk.end.pos.abs_diff_eq(vec3(1.6, 0.0, 1.0), 0.05), "{walk:?}");
    assert!(mesh.slide(from, to).pos.abs_diff_eq(vec3(1.6, 0.0, 2.0), 0.05));
    assert_eq!(mesh.slide(from, Vec3::NAN), from);
}

#[test]
fn a_slide_into_a_corner_comes_to_rest() {
    let mesh = walled();
    let push = |place: NavPoint| mesh.slide(place, place.pos + vec3(0.2, 0.0, 0.1));
    let rest = (0..100).fold(at(&mesh, [8.0, 0.0, 5.0]), |place, _| push(place));
    assert!(
        rest.pos.distance(vec3(9.6, 0.0, 9.6)) < 0.15 && push(rest).pos.distance(rest.pos) < 1e-3,
        "{rest:?}"
    );
}

#[test]
fn no_amount_of_sliding_leaves_the_mesh_or_gains_speed() {
    for seed in 0..6 {
        let mut yard = RockYard::storeyed(seed);
        let mesh = yard.bake_and_block();
        let mut place = mesh.random_point(&mut yard.rng);
        for _ in 0..300 {
            let step = yard.somewhere() / 50.0;
            for _ in 0..40 {
                let next = mesh.slide(place, place.pos + step);
                assert!(
                    plane::contains(mesh.plan(next.region.0), mesh.to_plan(next.pos), 0.01),
                    "seed {seed}"
                );
                assert!(
                    next.pos.xz().distance(place.pos.xz()) <= step.length() + 0.02,
                    "seed {seed}: {place:?} to {next:?}"
                );
                assert!((next.pos.y - place.pos.y).abs() < 0.75, "seed {seed}: {place:?} to {next:?}");
                place = next;
            }
        }
    }
}

#[test]
fn the_edges_near_a_place_are_those_of_its_own_floor() {
    let mesh = walled();
    let edges = |pos, radius| {
        let mut edges = Vec::new();
        mesh.edges_near(at(&mesh, pos), radius, |a, b| edges.push([a.z, b.z].map(f32::abs)));
        edges
    };
    assert!(edges([-5.0, 0.0, 0.0], 2.0).is_empty());
    let on_deck = edges([-5.0, 3.2, 0.0], 2.0);
    assert!(
        on_deck.len() == 2 && on_deck.as_flattened().iter().all(|z| (z - 1.6).abs() < 0.05),
        "{on_deck:?}"
    );
}
