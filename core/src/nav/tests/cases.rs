//! Small levels with one right answer, each also turned and moved kilometres away.

use super::*;

const GOAL: [f32; 3] = [8.0, 0.0, 0.0];

/// From (-8, 0, 0) on a floor 20 by 10 m. `longest` is `None` if there must be no way.
#[track_caller]
fn check(parts: &[Vec<Triangle>], goal: [f32; 3], longest: Option<f32>) {
    check_without_floor(
        [&[block([-10.0, -1.0, -5.0], [10.0, 0.0, 5.0])], parts].concat().concat(),
        goal,
        longest,
    );
}

#[track_caller]
fn check_without_floor(triangles: Vec<Triangle>, goal: [f32; 3], longest: Option<f32>) {
    let near = [0.0, 7.0, 30.0, 45.0, 90.0, 161.0].map(|degrees| (degrees, Vec3::ZERO));
    let far = [0.0, 45.0, 222.0, 313.0].map(|degrees| (degrees, vec3(5000.3 + degrees, 700.0, -8000.1)));
    for (degrees, offset) in near.into_iter().chain(far) {
        let motion = motion(degrees, offset);
        let mesh = bake(&[moved(triangles.clone(), motion)]);
        let from = at(&mesh, motion.transform_point3(vec3(-8.0, 0.0, 0.0)).into());
        let to = mesh.snap(motion.transform_point3(goal.into()), 1.0);
        let found = to.map(|to| route(&mesh, from, to, &Filter::default()));
        let path = found.filter(|(found, _)| *found == Found::Complete).map(|(_, path)| path);
        let length = path.as_ref().map(plan_length);
        assert!(
            length.is_some() == longest.is_some() && length <= longest,
            "{length:?} at {degrees}°, {offset}"
        );
        path.inspect(|path| assert_on_mesh(&mesh, path));
    }
}

fn across(x: [f32; 2], y: [f32; 2]) -> Vec<Triangle> {
    block([x[0], y[0], -5.0], [x[1], y[1], 5.0])
}

#[test]
fn a_ceiling_must_be_higher_than_the_body() {
    check(&[across([-2.0, 2.0], [1.9, 5.0])], GOAL, Some(16.1));
    check(&[across([-2.0, 2.0], [1.6, 5.0])], GOAL, None);
}

#[test]
fn a_step_must_be_low_enough() {
    check(&[across([0.0, 10.0], [0.0, 0.5])], [8.0, 0.5, 0.0], Some(16.1));
    check(&[across([0.0, 10.0], [0.0, 0.75])], [8.0, 0.75, 0.0], None);
}

#[test]
fn two_steps_need_room_for_a_foot_between_them() {
    let top = across([0.0, 10.0], [0.0, 1.1]);
    check(&[across([-0.6, 0.0], [0.0, 0.55]), top.clone()], [8.0, 1.1, 0.0], Some(16.1));
    check(&[across([-0.03, 0.0], [0.0, 0.55]), top], [8.0, 1.1, 0.0], None);
}

#[test]
fn a_ramp_must_be_gentle_enough() {
    for (degrees, longest) in [(40.0_f32, Some(16.1)), (55.0, None)] {
        let wedge = block([-3.0 / degrees.to_radians().tan(), -1.0, -2.0], [0.0, 3.0, 2.0]);
        let lower = |corner: Vec3| if corner.x < 0.0 { corner.min(corner.with_y(0.0)) } else { corner };
        let ramp = wedge.into_iter().map(|triangle| triangle.map(lower)).collect();
        check(&[ramp, across([0.0, 10.0], [0.0, 3.0])], [8.0, 3.0, 0.0], longest);
    }
}

#[test]
fn a_door_must_be_wider_than_the_body() {
    for (half, longest) in [(0.6, Some(16.7)), (0.3, None)] {
        let jambs = [
            block([-0.2, 0.0, -5.0], [0.2, 3.0, 2.0 - half]),
            block([-0.2, 0.0, 2.0 + half], [0.2, 3.0, 5.0]),
        ];
        check(&jambs, GOAL, longest);
    }
}

#[test]
fn a_floor_of_tiles_is_one_floor() {
    let tile = |index: i32| {
        let (x, z) = ((index / 4 - 10) as f32, (index % 4 - 2) as f32);
        block([x, -0.1, z], [x + 1.0, 0.0, z + 1.0])
    };
    check_without_floor((0..80).flat_map(tile).collect(), GOAL, Some(16.1));
}

#[test]
fn a_grating_holds_but_a_gap_does_not() {
    let banks = [across([-10.0, -2.0], [-0.1, 0.0]), across([2.0, 10.0], [-0.1, 0.0])].concat();
    let bar = |index: i32| across([index as f32 * 0.125, index as f32 * 0.125 + 0.03], [-0.05, 0.0]);
    check_without_floor((-16..16).flat_map(bar).chain(banks.clone()).collect(), GOAL, Some(16.1));
    check_without_floor((-16..10).flat_map(bar).chain(banks).collect(), GOAL, None);
}

#[test]
fn a_wall_as_thin_as_paper_is_a_wall() {
    check(&[across([0.0, 0.01], [0.0, 3.0])], GOAL, None);
}

#[test]
fn pillars_that_are_clear_of_the_line_do_not_bend_it() {
    check(
        &[block([-4.0, 0.0, 0.8], [-2.0, 3.0, 2.8]), block([2.0, 0.0, -1.8], [3.0, 3.0, -0.8])],
        GOAL,
        Some(16.1),
    );
}

#[test]
fn a_goal_may_be_against_a_wall_but_not_inside_a_block_or_on_a_deck_above() {
    check(&[across([8.1, 9.0], [0.0, 3.0])], GOAL, Some(16.1));
    check(&[block([4.0, 0.0, -3.0], [10.0, 4.0, 3.0])], [7.0, 0.0, 0.0], None);
    check(&[block([-10.0, 2.5, -2.0], [10.0, 2.7, 2.0])], [8.0, 2.7, 0.0], None);
}

#[test]
fn spiral_stairs_lead_over_their_own_foot() {
    let tread = |index: i32| {
        let bend = |corner: Vec3| {
            let (sin, cos) = (corner.z * 15.0_f32.to_radians()).sin_cos();
            vec3(corner.x * cos, corner.y * 0.2, corner.x * sin)
        };
        let step = index as f32;
        block([1.0, step, step], [4.0, step + 1.0, step + 1.0])
            .into_iter()
            .map(move |triangle| triangle.map(bend))
    };
    check(
        &[(0..24).flat_map(tread).collect(), block([1.0, 4.6, 0.0], [8.0, 4.8, 3.0])],
        [7.0, 4.8, 1.5],
        Some(27.0),
    );
}
