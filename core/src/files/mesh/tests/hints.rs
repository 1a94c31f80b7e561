//! A hint about the unit or the upward axis is right, or is not given.

use super::*;

fn blocks(corners: &[[f32; 6]]) -> Vec<Triangle> {
    let block =
        |&[x0, y0, z0, x1, y1, z1]: &[f32; 6]| Bounds::new(Vec3::new(x0, y0, z0), Vec3::new(x1, y1, z1));
    corners.iter().map(block).flat_map(|block| block.triangles()).collect()
}

/// A floor with a wall along each side, or with `has_ends` all round.
fn lane(length: f32, width: f32, height: f32, has_ends: bool) -> Vec<Triangle> {
    let sides = [
        [0.0, -0.2, 0.0, length, 0.0, width],
        [0.0, 0.0, -0.2, length, height, 0.0],
        [0.0, 0.0, width, length, height, width + 0.2],
    ];
    let ends = [[-0.2, 0.0, 0.0, 0.0, height, width], [length, 0.0, 0.0, length + 0.2, height, width]];
    [blocks(&sides), blocks(if has_ends { &ends } else { &[] })].concat()
}

/// Twenty-five houses on `half` metres of ground each way.
fn town(half: f32) -> Vec<Triangle> {
    let house = |index: u8| {
        let [x, z] = [index % 5, index / 5].map(|n| 14.0 * f32::from(n) - 35.0);
        [x, 0.0, z, x + 8.0, 5.0, z + 8.0]
    };
    blocks(&Vec::from_iter((0..25).map(house).chain([[-half, -0.1, -half, half, 0.0, half]])))
}

/// The flags that the hints name, whether the mesh is read or refused.
fn advice(triangles: &[Triangle], export: impl Fn(Vec3) -> Vec3) -> Vec<String> {
    let said = match read("level.obj", as_obj(triangles.iter().map(|face| face.map(&export)))) {
        Ok(mesh) => mesh.hints.join("; "),
        Err(error) => error.cause().to_owned(),
    };
    said.split("; ").filter_map(|hint| Some(hint.split_once("try ")?.1.to_owned())).collect()
}

fn z_up(corner: Vec3) -> Vec3 {
    Vec3::new(corner.x, -corner.z, corner.y)
}

fn sky_box(half: f32) -> impl Iterator<Item = Triangle> {
    blocks(&[[-half, -1.0, -half, half, half / 3.0, half]]).into_iter().map(|[a, b, c]| [a, c, b])
}

#[test]
fn a_sky_box_does_not_decide_the_unit() {
    let level = Vec::from_iter(town(40.0).into_iter().chain(sky_box(150.0)));
    assert_eq!(advice(&level, |corner| corner * 100.0), ["--scale 0.01 or 0.001"]);
}

#[test]
fn a_level_in_metres_gets_none_however_large_its_backdrop_or_tall_its_walls() {
    let levels = [
        town(1_000.0),
        town(5_000.0),
        town(50.0).into_iter().chain(sky_box(1_500.0)).collect(),
        town(50.0).into_iter().chain(sky_box(9_000.0)).collect(),
        town(50.0)
            .into_iter()
            .chain(sky_box(400.0).filter(|face| face.iter().any(|it| it.y > 0.0)))
            .collect(),
        blocks(&[[0.0, -1.0, 0.0, 1_500.0, 0.0, 1_500.0]]),
        lane(40.0, 3.0, 4.0, false),
        lane(40.0, 2.0, 12.0, true),
        blocks(&[[0.0, 0.0, 0.0, 1.0, 3.0, 0.2]]),
    ];
    for (index, level) in levels.iter().enumerate() {
        assert_eq!(advice(level, |corner| corner), [""; 0], "level {index}");
    }
}

#[test]
fn a_level_in_other_units_or_on_its_side_gets_the_flags_that_mend_it() {
    let hall = [lane(16.0, 14.0, 3.0, true), blocks(&[[0.0, 3.0, 0.0, 16.0, 3.2, 14.0]])].concat();
    for level in [town(40.0), hall, lane(30.0, 20.0, 3.0, true)] {
        assert_eq!(advice(&level, |corner| corner * 100.0), ["--scale 0.01"]);
        assert_eq!(advice(&level, |corner| corner * 1_000.0), ["--scale 0.001"]);
        assert_eq!(advice(&level, z_up), ["--up z"]);
        assert_eq!(advice(&level, |corner| z_up(corner) * 100.0), ["--scale 0.01", "--up z"]);
    }
}

#[test]
fn a_unit_that_would_leave_no_room_to_stand_is_not_suggested() {
    // Rooms 96 units high, as in games that count in inches.
    let rooms = [lane(20.0, 20.0, 0.96, true), blocks(&[[0.0, 0.96, 0.0, 20.0, 1.0, 20.0]])].concat();
    let inside = rooms.into_iter().filter(|face| face.iter().all(|corner| (0.0..=0.96).contains(&corner.y)));
    let is_floor_or_wall = |face: &Triangle| {
        face.iter().any(|corner| corner.y == 0.0) || (face[1] - face[0]).cross(face[2] - face[0]).y < 0.0
    };
    assert_eq!(advice(&Vec::from_iter(inside.filter(is_floor_or_wall)), |corner| corner * 100.0), [""; 0]);
}

#[test]
fn gltf_is_never_told_that_z_is_up() {
    let on_its_side: Vec<Triangle> = town(40.0).into_iter().map(|face| face.map(z_up)).collect();
    let bounds = Bounds::around(on_its_side.as_flattened().iter().copied()).unwrap();
    let count =
        |is_y_up| super::super::hints::hints(&on_its_side, &bounds, &MeshOptions::default(), is_y_up).len();
    assert_eq!([false, true].map(count), [1, 0]);
}
