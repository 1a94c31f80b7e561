//! Floors that face down.

use super::*;

fn flipped(triangles: &[Triangle]) -> Vec<Triangle> {
    triangles.iter().map(|&[a, b, c]| [a, c, b]).collect()
}

fn level(parts: &[&[Triangle]], double_sided: bool) -> Level {
    pick(&[("a.gltf", &gltf(&parts.concat(), double_sided, r#"{"mesh": 0}"#))]).unwrap()
}

fn a_crate() -> Vec<Triangle> {
    solid([2.0, 0.0, 2.0], [4.0, 1.0, 4.0])
}

/// Its faces look outward.
fn hall() -> Vec<Triangle> {
    solid([-5.0, 0.0, -5.0], [5.0, 3.0, 5.0])
}

#[test]
fn the_only_floor_is_turned_up_and_the_bottom_of_a_crate_is_not() {
    let floor = sheet(0.0, 20.0);
    for double_sided in [false, true] {
        let level = level(&[&flipped(&floor), &a_crate()], double_sided);
        assert_eq!(level.triangles(), [floor.clone(), a_crate()].concat());
        assert!(level.mesh_hints()[0].starts_with("400 m² of floor faces down, and was turned up"));
        assert_eq!((level.area_facing_down(), level.pieces()[0].double_sided), (0.0, true));
    }
}

#[test]
fn a_second_floor_is_turned_up_only_if_it_is_double_sided_and_is_otherwise_counted() {
    let beside = |height: f32| {
        sheet(height, 10.0).iter().map(|face| face.map(|corner| corner + Vec3::X * 10.0)).collect()
    };
    // The second lies over a lower floor like a ceiling, but carries on from one that faces up.
    for (floor, patch) in
        [(sheet(0.0, 20.0), beside(0.5)), ([sheet(0.0, 40.0), sheet(3.0, 10.0)].concat(), beside(3.0))]
    {
        let patch: Vec<Triangle> = patch;
        let parts = [&floor[..], &flipped(&patch)];
        let (one_sided, two_sided) = (level(&parts, false), level(&parts, true));
        assert_eq!((one_sided.triangles(), one_sided.area_facing_down()), (parts.concat(), 100.0));
        assert!(one_sided.mesh_hints()[0].contains("gets no navmesh"));
        assert_eq!((two_sided.triangles(), two_sided.area_facing_down()), ([floor, patch].concat(), 0.0));
        assert!(two_sided.mesh_hints()[0].contains("since it is double-sided"));
    }
}

#[test]
fn solids_keep_their_undersides_however_they_touch_overlap_or_leak() {
    let slab = solid([-10.0, -4.0, -10.0], [10.0, 0.0, 10.0]);
    let (wall, roof) =
        (solid([10.0, 0.0, -10.0], [11.0, 4.0, 10.0]), solid([-11.0, 4.0, -11.0], [11.0, 4.5, 11.0]));
    let (bridge, sunk) =
        (solid([-3.0, 8.0, -3.0], [3.0, 11.0, 3.0]), solid([-1.0, -1.0, -9.0], [1.0, 9.0, 1.0]));
    let twin = [sheet(14.0, 5.0), flipped(&sheet(14.0, 5.0))].concat();
    let whole = [slab, wall, roof, bridge, sunk, twin, a_crate()].concat();
    // Each face is drawn in a little, so that no two share an edge.
    let shrunk = |face: &Triangle| face.map(|corner| corner.lerp(face.iter().sum::<Vec3>() / 3.0, 3e-4));
    for triangles in [whole.clone(), whole.iter().map(shrunk).collect(), hall()] {
        for double_sided in [false, true] {
            let level = level(&[&triangles], double_sided);
            assert_eq!((level.area_facing_down(), level.mesh_hints()), (0.0, &[][..]));
            assert_eq!(level.triangles(), triangles);
        }
    }
}

#[test]
fn a_ceiling_is_neither_counted_nor_spoken_of() {
    let room = [flipped(&hall()), a_crate()].concat();
    assert_eq!(level(&[&room], false).triangles(), room);
    for double_sided in [false, true] {
        let level = level(&[&room], double_sided);
        assert_eq!((level.area_facing_down(), level.mesh_hints()), (0.0, &[][..]));
    }
}

#[test]
fn a_sky_box_with_no_bottom_is_no_floor_and_a_floor_within_one_is() {
    let is_bottom = |face: &Triangle| face.iter().all(|corner| corner.y < 0.0);
    let mut sky = flipped(&solid([-200.0, -20.0, -200.0], [200.0, 80.0, 200.0]));
    sky.retain(|face| !is_bottom(face));
    let ground = sheet(0.0, 20.0);
    let right = level(&[&sky, &ground], false);
    assert_eq!((right.triangles(), right.mesh_hints()), ([&sky[..], &ground].concat(), &[][..]));
    assert_eq!(level(&[&sky, &flipped(&ground)], false).triangles(), right.triangles());
}

#[test]
fn a_mesh_that_is_inside_out_is_turned_right() {
    let (slab, hut) =
        (solid([-10.0, -0.5, -10.0], [10.0, 0.0, 10.0]), solid([-8.0, 0.0, -8.0], [-3.0, 3.0, -3.0]));
    for right in [
        vec![slab.clone()],
        vec![slab, hut.clone()],
        vec![sheet(0.0, 20.0), hut, a_crate()],
        vec![flipped(&hall()), a_crate()],
    ] {
        let level = level(&[&flipped(&right.concat())], false);
        assert_eq!((level.triangles(), level.mesh_hints().len()), (right.concat(), 1));
    }
}

#[test]
fn one_crate_that_is_inside_out_does_not_turn_the_room_over() {
    let room = flipped(&hall());
    assert_eq!(level(&[&room, &flipped(&a_crate())], false).triangles()[..12], room);
}

#[test]
fn a_box_that_looks_outward_is_a_room_if_it_has_a_way_in_things_in_it_or_a_marker() {
    let open = &hall()[2..];
    assert_eq!(level(&[open], true).triangles(), flipped(open));
    assert_eq!(level(&[&hall(), &a_crate()], true).triangles(), [flipped(&hall()), a_crate()].concat());
    let marked = pick(&[("a.gltf", &gltf(&hall(), true, r#"{"mesh": 0}, {"name": "start"}"#))]).unwrap();
    assert_eq!((marked.triangles(), marked.plan().start), (flipped(&hall()), Some(Vec3::ZERO)));
}

#[test]
fn a_canopy_over_a_level_files_own_ground_stays_a_ceiling() {
    let canopy = flipped(&sheet(4.0, 10.0));
    let ron = r#"Level(version: 1, mesh: (file: "a.gltf"), parts: [(size: (30, 1, 30))])"#;
    let level = pick(&[("a.ron", ron), ("a.gltf", &gltf(&canopy, false, r#"{"mesh": 0}"#))]).unwrap();
    assert_eq!((&level.pieces()[1].triangles, level.mesh_hints()), (&canopy, &[][..]));
}

#[test]
fn a_turned_face_keeps_each_colour_at_its_corner() {
    let level = pick(&[("a.obj", "v 0 0 0 1 0 0\nv 9 0 0 0 1 0\nv 0 0 9 0 0 1\nf 1 2 3")]).unwrap();
    let piece = &level.pieces()[0];
    assert_eq!((piece.triangles[0][1], piece.colours[0][1]), (Vec3::Z * 9.0, [0, 0, 255]));
}
