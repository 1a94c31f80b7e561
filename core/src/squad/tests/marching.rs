//! Keeping formation on the move.

use super::*;

#[test]
fn on_open_ground_members_keep_within_a_foot_of_their_slots() {
    let own = Pattern::Own(vec![(0.0, 0.0), (-1.5, 1.0), (1.5, 1.0), (0.0, 2.0)]);
    let v = Pattern::Line { angle: 110.0 };
    for pattern in [LINE, v, Pattern::Wedge, Pattern::Column, Pattern::Circle { radius: 2.0 }, own] {
        let (start, goal) = (vec3(-15.0, 0.0, -8.0), vec3(20.0, 0.0, 12.0));
        let mut drill = Drill::formed(Yard::open(), pattern.clone(), 7, start, goal);
        let (mut from_slot, mut from_shape, mut ticks) = (0.0, 0.0, 0.0);
        drill.obey(Command::MoveTo(goal), 19.0, |drill| {
            from_slot +=
                drill.squad.slots().map(|slot| slot.pos.distance(drill.position(slot.member))).sum::<f32>();
            (from_shape, ticks) = (from_shape + drill.out_of_shape(), ticks + 1.0);
        });
        let means = [from_slot / 7.0 / ticks, from_shape / ticks];
        println!("{pattern:?}: {means:?} m from the slot, and from the shape");
        assert!(means.iter().all(|&mean| mean < 0.3));
    }
}

#[test]
fn a_wedge_of_seven_passes_a_door_at_any_angle_and_is_soon_back_in_shape() {
    // Both the wall's angle in the world, and the angle at which the squad comes at it.
    for (wall, approach) in (0..14).map(|i| (i as f32 * 27.0, (i % 7) as f32 * 22.0 - 66.0)) {
        let turn = Quat::from_rotation_y(f32::to_radians(wall));
        let way = turn * Quat::from_rotation_y(f32::to_radians(approach)) * Vec3::X;
        let (start, goal) = (way * -14.0 + turn * Vec3::Z * 2.0, way * 19.0);
        let mut drill =
            Drill::formed(Yard::new(two_rooms(1.6, 0.4), &[], wall), Pattern::Wedge, 7, start, goal);
        let (mut all_through, mut in_shape) = (None, None);
        drill.obey(Command::MoveTo(goal), 30.0, |drill| {
            let local: Vec<Vec3> = drill.positions().iter().map(|&pos| turn.inverse() * pos).collect();
            let from_wall =
                |pos: &Vec3| Vec2::new(pos.x.abs() - 0.2, 0.8 - pos.z.abs()).max(Vec2::ZERO).length();
            assert!(local.iter().all(|pos| from_wall(pos) > 0.25), "in the wall: {local:?}");
            if local.iter().all(|pos| pos.x > 0.2) {
                all_through.get_or_insert(drill.yard.time);
                in_shape = in_shape.or((drill.out_of_shape() < 0.3).then_some(drill.yard.time));
            }
        });
        let (recovery, closest) = (in_shape.unwrap() - all_through.unwrap(), drill.yard.closest);
        println!("wall {wall}, approach {approach}: in shape after {recovery:.1} s, closest {closest:.2} m");
        assert!(recovery < 5.0 && closest > 0.6 && drill.yard.longest_stall < 3.0);
    }
}

#[test]
fn the_formation_is_in_file_before_it_reaches_a_choke_point() {
    let (start, goal) = (Vec3::X * -16.0, Vec3::X * 16.0);
    let mut drill = Drill::formed(Yard::new(two_rooms(1.6, 0.4), &[], 0.0), Pattern::Wedge, 7, start, goal);
    let mut at_the_door = 0;
    drill.obey(Command::MoveTo(goal), 25.0, |drill| {
        for pos in drill.positions().iter().filter(|pos| (-1.0..0.0).contains(&pos.x)) {
            assert!(pos.z.abs() < 0.6, "{pos}");
            at_the_door += 1;
        }
    });
    assert!(at_the_door > 7);
}

#[test]
fn forty_march_through_a_door_and_form_up() {
    for pattern in [Pattern::Wedge, LINE, Pattern::Column, Pattern::Circle { radius: 2.0 }] {
        let (start, goal) = (Vec3::X * -12.0, vec3(22.0, 0.0, 4.0));
        let mut drill =
            Drill::formed(Yard::new(two_rooms(2.0, 0.4), &[], 0.0), pattern.clone(), 40, start, goal);
        drill.obey(Command::MoveTo(goal), 70.0, |_| {});
        assert!(
            drill.squad.slots().all(|slot| slot.pos.distance(drill.position(slot.member)) < 0.5),
            "{pattern:?}"
        );
        // A column of forty is longer than the room.
        assert!(pattern == Pattern::Column || drill.positions().iter().all(|pos| pos.x > 0.0), "{pattern:?}");
        assert!(drill.yard.closest > 0.6, "{pattern:?}: {}", drill.yard.closest);
    }
}

#[test]
fn a_whole_squad_crosses_each_kind_of_link_and_forms_up_again() {
    for kind in LINK_KINDS {
        let (yard, start, goal) = linked(kind);
        let mut drill = Drill::formed(yard, Pattern::Wedge, 7, start, goal);
        let mut crossed = [false; 7];
        drill.obey(Command::MoveTo(goal), 40.0, |drill| {
            for (crossed, &id) in crossed.iter_mut().zip(&drill.yard.ids) {
                *crossed |= drill.yard.crowd.crossing(id).is_some_and(|link| link.kind == kind);
            }
        });
        assert!(crossed == [true; 7] && drill.out_of_shape() < 0.3, "{kind:?}");
        assert!(drill.positions()[0].distance(goal) < 0.5 && drill.yard.closest > 0.6, "{kind:?}");
    }
}

#[test]
fn speeds_are_regulated_so_that_near_and_far_arrive_together() {
    let mut drill = Drill::in_the_open(LINE, 2);
    let far = drill.yard.mesh.snap(vec3(-20.0, 0.0, 0.0), 1.0).unwrap();
    drill.yard.crowd.relocate(drill.yard.ids[0], far);
    let mut arrivals = [None; 2];
    drill.obey(Command::FormAt { place: Vec3::X * 6.0, facing: Vec3::X }, 10.0, |drill| {
        for slot in drill.squad.slots() {
            assert!((0.1..=1.0).contains(&slot.order.pace));
            if slot.pos.distance(drill.position(slot.member)) < 0.5 {
                arrivals[slot.member.0 as usize].get_or_insert(drill.yard.time);
            }
        }
    });
    assert!((arrivals[0].unwrap() - arrivals[1].unwrap()).abs() < 0.7, "{arrivals:?}");
}

#[test]
fn a_squad_follows_a_guide_through_a_door() {
    let mut drill = Drill::formed(
        Yard::new(two_rooms(1.6, 0.4), &[], 0.0),
        Pattern::Wedge,
        5,
        Vec3::X * -12.0,
        Vec3::ZERO,
    );
    let guide = drill.yard.add(vec3(-9.0, 0.0, 5.0), 3.0);
    drill.yard.crowd.go_to(guide, vec3(12.0, 0.0, 8.0));
    drill.squad.command(Command::Follow(MemberId(5)));
    drill.run(14.0);
    assert!(drill.positions()[0].distance(vec3(12.0, 0.0, 8.0)) < 2.5 && drill.out_of_shape() < 0.3);
}
