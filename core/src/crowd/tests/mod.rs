//! Whole crowds on small levels.

mod blockages;
mod jams;

use glam::vec3;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::yard::{DT, LINK_KINDS, RADIUS, Yard, floor, linked, two_rooms};
use super::*;
use crate::geometry::Bounds;
use crate::level::{Key, LinkKind};
use crate::nav::Obstacle;

#[test]
fn a_walker_rounds_a_corner_smoothly_and_without_slowing() {
    let mut yard = Yard::new(two_rooms(3.0, 0.4), &[], 0.0);
    let id = yard.send(vec3(-4.0, 0.0, 10.0), vec3(4.0, 0.0, 10.0));
    yard.run(0.5);
    while yard.crowd.position(id).distance(vec3(4.0, 0.0, 10.0)) > 1.0 {
        let before = yard.crowd.velocity(id);
        yard.step();
        let after = yard.crowd.velocity(id);
        assert!(after.length() > 2.8 && before.angle_between(after) < 0.3, "{before} then {after}");
    }
    assert!(yard.time < 6.2, "{}", yard.time);
}

#[test]
fn a_walker_a_hair_short_of_a_corner_gets_round_it() {
    let mut tried = 0;
    for turn in (0..90_u8).step_by(5) {
        let block = Bounds::new(vec3(-3.0, 0.0, -2.0), vec3(3.0, 1.0, 2.0));
        let mut yard = Yard::new(vec![floor([-9.0, 9.0], [-9.0, 9.0], 0.0), block], &[], turn.into());
        let walls: Vec<_> = yard.mesh.edges().filter(|(a, _)| a.length() < 5.0 && a.y < 0.5).collect();
        for &(along, corner) in &walls {
            for &(_, beyond) in walls.iter().filter(|(start, _)| start.distance(corner) < 1e-3) {
                yard.send(corner.move_towards(along, 0.005), beyond);
                yard.settle(5.0);
                yard.crowd.remove(yard.ids.pop().unwrap());
                tried += 1;
            }
        }
    }
    assert!(tried >= 4 * 18);
}

#[test]
fn two_who_meet_head_on_pass() {
    for (boxes, limit) in [(two_rooms(30.0, 1.0), 4.9), (two_rooms(2.2, 8.0), 5.5)] {
        let mut yard = Yard::new(boxes, &[], 0.0);
        yard.send(Vec3::X * -8.0, Vec3::X * 8.0);
        yard.send(Vec3::X * 8.0, Vec3::X * -8.0);
        yard.settle(limit);
        yard.assert_orderly(0.79, 1.0);
    }
}

#[test]
fn in_a_passage_too_narrow_for_two_one_side_backs_out() {
    let mut yard = Yard::new(two_rooms(1.3, 8.0), &[], 0.0);
    for (x, z) in [(6.0, 0.0), (7.0, 2.0), (8.0, -2.0)] {
        yard.send(vec3(-x, 0.0, z), vec3(12.0, 0.0, z));
        yard.send(vec3(x, 0.0, z), vec3(-12.0, 0.0, z));
    }
    yard.settle(18.0);
    yard.assert_orderly(0.78, 2.0);
}

#[test]
fn thirty_get_through_one_door() {
    let mut yard = Yard::new(two_rooms(1.6, 0.4), &[], 0.0);
    for id in yard.add_block(Vec3::X * -8.0, 30) {
        yard.crowd.go_to(id, yard.crowd.position(id) + Vec3::X * 20.0);
    }
    while yard.ids.iter().any(|&id| yard.crowd.position(id).x < 0.5) && yard.time < 16.0 {
        yard.step();
    }
    let through = yard.time;
    yard.settle(10.0);
    assert!(through < 16.0);
    println!(
        "through in {through:.1} s; closest {:.2} m; slowest half metre {:.1} s",
        yard.closest, yard.longest_stall
    );
    assert!(yard.ids.iter().all(|&id| yard.crowd.position(id).x > 7.0));
    yard.assert_orderly(0.78, 2.9);
}

#[test]
fn two_crowds_swap_rooms_through_one_door() {
    let mut yard = Yard::new(two_rooms(1.6, 0.4), &[], 0.0);
    for side in [-1.0, 1.0] {
        for id in yard.add_block(Vec3::X * 6.0 * side, 10) {
            yard.crowd.go_to(id, yard.crowd.position(id) - Vec3::X * 16.0 * side);
        }
    }
    yard.settle(25.0);
    assert!(yard.longest_push < 2.9, "{}", yard.longest_push);
    // One side waits while the other has its turn.
    yard.assert_orderly(0.78, 5.0);
}

#[test]
fn forty_with_one_goal_gather_round_it_and_stand_still() {
    let mut yard = Yard::open();
    for id in yard.add_block(Vec3::X * -12.0, 40) {
        yard.crowd.go_to(id, Vec3::ZERO);
    }
    yard.settle(12.0);
    yard.run(1.0);
    let places = |yard: &Yard| yard.ids.iter().map(|&id| yard.crowd.position(id)).collect::<Vec<_>>();
    let settled = places(&yard);
    yard.run(3.0);
    assert_eq!(places(&yard), settled);
    let radius = settled.iter().map(|pos| pos.length()).fold(0.0, f32::max);
    assert!(radius < 7.0, "{radius}");
    assert!(yard.reversals < 20, "{}", yard.reversals);
    yard.assert_orderly(0.79, 2.0);
}

#[test]
fn a_dozen_put_on_one_spot_come_apart() {
    let mut yard = Yard::open();
    (0..12).for_each(|_| _ = yard.add(Vec3::ZERO, 3.5));
    yard.run(2.0);
    yard.closest = f32::MAX;
    yard.run(0.5);
    yard.assert_orderly(0.75, 0.0);
}

#[test]
fn nobody_is_pushed_off_a_ledge() {
    let mut yard =
        Yard::new(vec![floor([-9.0, 9.0], [-9.0, 9.0], 0.0), floor([-6.0, 6.0], [-1.2, 1.2], 3.0)], &[], 0.0);
    for i in 0..8 {
        let x = i as f32 * 1.4 - 4.9;
        yard.send(vec3(x, 3.0, 0.0), vec3(-x, 3.0, 0.0));
    }
    yard.settle(15.0);
    assert!(yard.ids.iter().map(|&id| yard.crowd.position(id)).all(|pos| pos.y > 2.9 && pos.z.abs() < 1.0));
}

#[test]
fn one_who_stands_in_a_doorway_steps_aside_and_comes_back() {
    let mut yard = Yard::new(two_rooms(1.3, 0.4), &[], 0.0);
    let sentry = yard.send(Vec3::ZERO, Vec3::ZERO);
    yard.send(Vec3::X * -5.0, Vec3::X * 6.0);
    yard.settle(6.0);
    assert!(yard.crowd.position(sentry).length() < 0.3);
    yard.assert_orderly(0.79, 1.0);
}

#[test]
fn a_row_of_barrels_is_walked_round_and_a_rolling_one_is_missed() {
    let mut yard = Yard::open();
    let id = yard.send(Vec3::X * -6.0, Vec3::X * 10.0);
    while yard.crowd.progress(id) != Progress::Arrived {
        let row = (-2..=2).map(|i| Disc { pos: Vec3::Z * i as f32, velocity: Vec3::ZERO, radius: 0.45 });
        let rolling =
            Disc { pos: vec3(13.0 - yard.time * 2.0, 0.0, 1.2), velocity: Vec3::X * -2.0, radius: 0.45 };
        let discs: Vec<Disc> = row.chain([rolling]).collect();
        yard.crowd.set_obstacles(discs.iter().copied());
        yard.step();
        assert!(discs.iter().all(|disc| disc.pos.distance(yard.crowd.position(id)) > 0.8));
        assert!(yard.time < 6.5);
    }
}

#[test]
fn a_moving_target_is_chased_with_few_searches() {
    let mut yard = Yard::new(two_rooms(2.0, 0.4), &[], 0.0);
    let id = yard.add(vec3(-20.0, 0.0, 15.0), 3.5);
    let mut searches = Vec::new();
    for tick in 0..600 {
        let target = vec3(12.0, 0.0, 0.0) + level(Vec2::from_angle(tick as f32 * DT * 0.3)) * 6.0;
        yard.crowd.go_to(id, target);
        yard.step();
        searches.push(yard.crowd.agent(id).searched_at);
        assert!(tick < 500 || yard.crowd.position(id).distance(target) < 0.6);
    }
    searches.dedup();
    assert!(searches.len() <= 4, "{searches:?}");
}

#[test]
fn ten_cross_each_kind_of_link_and_come_back_if_it_allows() {
    for kind in LINK_KINDS {
        let (mut yard, start, goal) = linked(kind);
        let link = yard.mesh.links()[0];
        let ids = yard.add_block(start, 10);
        for there in [goal, start].into_iter().take(1 + usize::from(link.two_way())) {
            ids.iter().for_each(|&id| yard.crowd.go_to(id, there));
            yard.settle(40.0);
            assert!(ids.iter().all(|&id| yard.crowd.position(id).distance(there) < 4.5), "{kind:?}");
        }
        assert!(yard.closest > 0.6, "{kind:?}: {}", yard.closest);
    }
}

#[test]
fn those_who_meet_at_a_link_take_turns() {
    for kind in [LinkKind::Door(None), LinkKind::Ladder, LinkKind::Lift] {
        let (mut yard, start, goal) = linked(kind);
        for (from, to) in [(start, goal), (goal.with_x(11.0), start)] {
            yard.add_block(from, 6).into_iter().for_each(|id| yard.crowd.go_to(id, to));
        }
        yard.settle(45.0);
        assert!(yard.closest > 0.6, "{kind:?}: {}", yard.closest);
    }
}

#[test]
fn a_walker_removed_on_a_link_leaves_the_way_clear() {
    for kind in LINK_KINDS {
        let seconds_to_cross = |after_a_removal: bool| {
            let (mut yard, start, goal) = linked(kind);
            // Added first, so that it does not take over the entry of the one who is removed.
            let next = yard.add(start + Vec3::Z * 3.0, 3.5);
            let first = yard.send(start, goal);
            while yard.crowd.crossing(first).is_none() {
                yard.step();
            }
            if after_a_removal {
                yard.crowd.remove(first);
                yard.ids.pop();
            }
            yard.crowd.go_to(next, goal + Vec3::Z * 3.0);
            yard.settle(40.0)
        };
        assert!(seconds_to_cross(true) <= seconds_to_cross(false) + 0.1, "{kind:?}");
    }
}

#[test]
fn a_rider_goes_up_with_the_platform() {
    let (mut yard, start, goal) = linked(LinkKind::Lift);
    let (id, lift) = (yard.send(start, goal), yard.mesh.links()[0]);
    let mut aloft = 0;
    while yard.crowd.progress(id) != Progress::Arrived && yard.time < 30.0 {
        yard.step();
        let (pos, platform) = (yard.crowd.position(id), lift.platform(yard.time));
        if (0.2..3.8).contains(&pos.y) {
            assert!(
                (pos.y - platform.y).abs() < 0.01
                    && (pos - platform).xz().abs().max_element() < Link::LIFT_REACH
            );
            aloft += 1;
        }
    }
    assert!(aloft > 30 && yard.crowd.position(id).distance(goal) < 0.3);
}

#[test]
fn a_locked_door_stops_a_walker_until_it_has_the_key() {
    let (mut yard, start, goal) = linked(LinkKind::Door(Some(Key::Red)));
    let id = yard.send(start, goal);
    yard.run(6.0);
    assert_eq!(yard.crowd.progress(id), Progress::Unreachable);
    assert!((-2.0..0.0).contains(&yard.crowd.position(id).x));
    yard.crowd.set_keys(id, Keys::NONE.with(Key::Red));
    yard.settle(8.0);
}

#[test]
fn paths_change_when_a_wall_goes_up_and_when_it_comes_down() {
    let mut yard = Yard::new(two_rooms(3.0, 0.4), &[], 0.0);
    let id = yard.send(vec3(-18.0, 0.0, 6.0), vec3(10.0, 0.0, 6.0));
    yard.run(1.0);
    let wall = yard.mesh.add_obstacle(Obstacle::around([
        vec3(-0.3, 0.0, -2.0),
        vec3(0.3, 3.0, -2.0),
        vec3(0.3, 0.0, 2.0),
        vec3(-0.3, 3.0, 2.0),
    ]));
    yard.run(6.0);
    assert_eq!(yard.crowd.progress(id), Progress::Unreachable);
    yard.mesh.remove_obstacle(wall);
    yard.settle(7.0);
    assert!(yard.longest_stall <= 1.0, "{}", yard.longest_stall);
}

#[test]
fn dear_ground_is_walked_round() {
    for (factor, side) in [(1.0, 1.0), (5.0, -1.0)] {
        let island = vec![floor([-20.0, 20.0], [-8.0, 8.0], 0.0), floor([-8.0, 8.0], [-4.0, 4.0], 4.0)];
        let mut yard = Yard::new(island, &[], 0.0);
        yard.crowd.costs_mut(&yard.mesh).raise_near(&yard.mesh, Vec3::Z * 6.0, 1.0, factor);
        let id = yard.send(vec3(-15.0, 0.0, 1.0), vec3(15.0, 0.0, 1.0));
        yard.run(4.5);
        assert!(yard.crowd.position(id).z * side > 4.0, "{factor}");
    }
}

#[test]
fn a_throng_with_random_goals_among_rocks_never_sticks() {
    let mut rng = Pcg32::seed_from_u64(4);
    let mut boxes = two_rooms(1.6, 0.4);
    for _ in 0..70 {
        let (x, z) = (rng.random_range(-24.0..22.0_f32), rng.random_range(-20.0..18.0));
        if x.abs() > 4.0 {
            boxes.push(floor([x, x + rng.random_range(0.3..3.0)], [z, z + rng.random_range(0.3..3.0)], 3.0));
        }
    }
    let mut yard = Yard::new(boxes, &[], 25.0);
    let mut somewhere = |mesh: &NavMesh| mesh.random_point(&mut rng).pos;
    for index in 0..40 {
        yard.add(somewhere(&yard.mesh), 2.0 + (index % 4) as f32);
    }
    // Some begin on top of each other.
    yard.run(1.0);
    yard.closest = f32::MAX;
    let mut trips = 0;
    for _ in 0..60 * 30 {
        for &id in &yard.ids {
            if matches!(yard.crowd.progress(id), Progress::Idle | Progress::Arrived) {
                yard.crowd.go_to(id, somewhere(&yard.mesh));
                trips += 1;
            }
        }
        yard.step();
    }
    assert!(trips > 160, "{trips}");
    assert!(yard.longest_push < 3.0, "{}", yard.longest_push);
    // It may also have to wait for its turn at the door.
    yard.assert_orderly(0.78, 5.0);
}
