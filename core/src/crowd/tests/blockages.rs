//! Bodies that cannot give way, in a walker's way.

use glam::Quat;

use super::*;

const BARREL: f32 = 0.42;
const WEST: Vec3 = vec3(-9.0, 0.0, 0.0);
const EAST: Vec3 = vec3(9.0, 0.0, 0.0);

fn barrel(pos: Vec3) -> Disc {
    Disc { pos, velocity: Vec3::ZERO, radius: BARREL }
}

/// Two rooms, joined by a passage at `z = 0` and by a far one at `z = 12`.
fn two_ways(width: f32, depth: f32, degrees: f32) -> Yard {
    let mut boxes = two_rooms(width, depth);
    boxes.pop();
    boxes.extend([[width / 2.0, 11.0], [13.0, 22.0]].map(|z| floor([-depth / 2.0, depth / 2.0], z, 4.0)));
    Yard::new(boxes, &[], degrees)
}

fn sentry(yard: &mut Yard, pos: Vec3, stance: Stance) -> AgentId {
    let id = yard.add(pos, 3.5);
    yard.crowd.set_stance(id, stance);
    id
}

/// Steps until walker `id` reports `progress`, and checks that nobody touches the `discs` on the way.
#[track_caller]
fn run_until(yard: &mut Yard, id: AgentId, progress: Progress, discs: &[Disc], limit: f32) {
    yard.crowd.set_obstacles(discs.iter().copied());
    let start = yard.time;
    while yard.crowd.progress(id) != progress {
        yard.step();
        let pos = yard.crowd.position(id);
        assert!(discs.iter().all(|disc| disc.pos.distance(pos) > disc.radius + RADIUS - 0.04), "{pos}");
        assert!(yard.time - start < limit, "{:?} at {pos}", yard.crowd.progress(id));
    }
}

#[test]
fn barrels_that_fill_any_passage_are_gone_round_by_the_other() {
    for seed in 0..30 {
        let mut rng = Pcg32::seed_from_u64(seed);
        let count = rng.random_range(1..=4_u8);
        let width = f32::from(count) * rng.random_range(1.2..1.5_f32);
        let (depth, degrees) = (rng.random_range(0.4..10.0_f32), rng.random_range(0.0..90.0_f32));
        let (mut yard, turn) = (two_ways(width, depth, degrees), Quat::from_rotation_y(degrees.to_radians()));
        let x = depth * rng.random_range(-0.4..0.4);
        let place = |index| turn * vec3(x, 0.0, width * ((f32::from(index) + 0.5) / f32::from(count) - 0.5));
        let row: Vec<Disc> = (0..count).map(place).map(barrel).collect();
        let id = yard.send(turn * WEST, turn * EAST);
        println!("seed {seed}: {count} in {width:.2} by {depth:.1} m");
        run_until(&mut yard, id, Progress::Arrived, &row, 20.0);
        assert!(yard.crowd.position(id).distance(turn * EAST) < 0.3 && yard.longest_push < 3.0);
    }
}

#[test]
fn the_short_way_is_taken_again_once_the_barrel_has_gone() {
    let mut yard = two_ways(1.3, 6.0, 0.0);
    let id = yard.send(WEST, EAST);
    run_until(&mut yard, id, Progress::Arrived, &[barrel(Vec3::ZERO)], 15.0);
    yard.crowd.go_to(id, WEST);
    run_until(&mut yard, id, Progress::Arrived, &[], 6.0);
}

#[test]
fn one_who_holds_a_passage_is_gone_round_and_not_moved() {
    for stance in [Stance::Holding, Stance::Fixed] {
        let mut yard = two_ways(1.3, 6.0, 0.0);
        let sentry = sentry(&mut yard, Vec3::ZERO, stance);
        let post = yard.crowd.position(sentry);
        yard.send(WEST, EAST);
        yard.settle(15.0);
        assert_eq!(yard.crowd.position(sentry), post);
        yard.assert_orderly(0.78, 2.0);
        // Its hole is filled before it walks.
        yard.crowd.go_to(sentry, WEST);
        yard.step();
        assert!(yard.crowd.position(sentry).distance(post) < 0.1);
        yard.settle(5.0);
    }
}

#[test]
fn with_no_other_way_one_who_can_step_aside_does_and_one_who_cannot_stops_the_walker() {
    for (stance, outcome) in [(Stance::Holding, Progress::Arrived), (Stance::Fixed, Progress::Unreachable)] {
        let mut yard = Yard::new(two_rooms(1.3, 4.0), &[], 0.0);
        sentry(&mut yard, Vec3::ZERO, stance);
        let id = yard.send(WEST, EAST);
        run_until(&mut yard, id, outcome, &[], 10.0);
        yard.run(10.0);
        assert_eq!(yard.crowd.position(id).x > 0.0, stance == Stance::Holding);
        yard.assert_orderly(0.78, 2.9);
    }
}

#[test]
fn a_barrel_in_the_only_door_is_pressed_on_and_cuts_nothing_off() {
    let walls = Yard::new(two_rooms(1.6, 0.4), &[], 0.0);
    for mut yard in [walls, linked(LinkKind::Door(None)).0] {
        let (id, discs) = (yard.send(WEST, EAST), [barrel(Vec3::ZERO)]);
        yard.crowd.set_obstacles(discs);
        while yard.crowd.pressed_obstacle(id).is_none() {
            yard.step();
            assert!(yard.time < 4.0);
        }
        assert!(matches!(yard.crowd.pressed_obstacle(id), Some((0, way)) if way.x > 0.7));
        run_until(&mut yard, id, Progress::Unreachable, &discs, 4.0);
        let beyond = yard.mesh.snap(EAST, 1.0).unwrap();
        assert!(yard.mesh.reachable(yard.crowd.place(id), beyond, Keys::NONE));
        run_until(&mut yard, id, Progress::Arrived, &[], 8.0);
    }
}

#[test]
fn a_hole_is_filled_when_the_other_way_closes() {
    let mut yard = two_ways(1.3, 6.0, 0.0);
    let id = yard.send(WEST, EAST);
    run_until(&mut yard, id, Progress::Arrived, &[barrel(Vec3::ZERO)], 15.0);
    yard.mesh.add_obstacle(Obstacle::around([vec3(0.0, 0.0, 10.0), vec3(0.0, 3.0, 14.0)]));
    yard.step();
    assert!(yard.mesh.reachable(yard.crowd.place(id), yard.mesh.snap(WEST, 1.0).unwrap(), Keys::NONE));
}

#[test]
fn nobody_lands_on_a_barrel_at_the_end_of_a_link() {
    for kind in LINK_KINDS.into_iter().filter(|kind| !matches!(kind, LinkKind::Door(_))) {
        let (mut yard, start, goal) = linked(kind);
        let (id, disc) = (yard.send(start, goal), barrel(yard.mesh.links()[0].to + Vec3::X * 0.3));
        yard.crowd.set_obstacles([disc]);
        while yard.crowd.progress(id) != Progress::Arrived {
            yard.step();
            let apart = yard.crowd.position(id).distance(disc.pos);
            assert!(apart > 0.75 || yard.crowd.crossing(id).is_some(), "{kind:?}: {apart}");
            assert!(yard.time < 30.0, "{kind:?}");
        }
    }
}
