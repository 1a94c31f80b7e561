//! Drops, doors and the other links.

use super::*;
use crate::level::{Key, LinkKind};

fn kinds(mesh: &NavMesh, path: &Path) -> Vec<LinkKind> {
    path.waypoints().iter().filter_map(|waypoint| Some(mesh.links()[waypoint.link?.link].kind)).collect()
}

fn tower(height: f32) -> [Vec<Triangle>; 2] {
    [floor(20.0), block([3.0, 0.0, -3.0], [9.0, height, 3.0])]
}

#[test]
fn a_drop_goes_one_way_and_only_from_low_enough() {
    let mesh = bake_linked(&tower(2.5), &[]);
    let (found, down) = way(&mesh, [6.0, 2.5, 0.0], [-5.0, 0.0, 0.0]);
    assert_eq!((found, kinds(&mesh, &down)), (Found::Complete, vec![LinkKind::Drop]));
    assert_eq!(way(&mesh, [-5.0, 0.0, 0.0], [6.0, 2.5, 0.0]).0, Found::Partial);
    assert!(bake_linked(&tower(3.5), &[]).links().is_empty());
}

#[test]
fn no_drop_goes_through_a_railing() {
    let railing =
        |side| moved(block([2.9, 2.5, -3.0], [3.0, 3.5, 3.0]), motion(side as f32 * 90.0, Vec3::X * 6.0));
    let mesh = bake_linked(&[tower(2.5).concat(), (0..4).flat_map(railing).collect()], &[]);
    assert_eq!(way(&mesh, [6.0, 2.5, 0.0], [-5.0, 0.0, 0.0]).0, Found::Partial);
}

#[test]
fn no_path_drops_into_a_pit_unless_there_is_a_way_out() {
    let bank =
        |side| moved(block([2.0, -3.0, -10.0], [10.0, 0.0, 10.0]), motion(side as f32 * 90.0, Vec3::ZERO));
    let parts = [(0..4).flat_map(bank).collect(), block([-2.0, -3.0, -2.0], [2.0, -2.0, 2.0])];
    let (outside, inside) = ([-8.0, 0.0, 0.0], [0.0, -2.0, 0.0]);
    let (found, path) = way(&bake_linked(&parts, &[]), outside, inside);
    assert!(found == Found::Partial && end(&path).y > -0.1);

    let mesh = bake_linked(&parts, &[Link::new(LinkKind::Ladder, vec3(1.5, -2.0, 0.0), vec3(2.5, 0.0, 0.0))]);
    assert_eq!(kinds(&mesh, &way(&mesh, outside, inside).1), [LinkKind::Drop]);
    assert_eq!(kinds(&mesh, &way(&mesh, inside, outside).1), [LinkKind::Ladder]);
}

#[test]
fn each_locked_door_needs_its_own_key() {
    let wall = |x: f32| block([x - 0.1, 0.0, -10.0], [x + 0.1, 4.0, 10.0]);
    let door = |x: f32, key| Link::new(LinkKind::Door(Some(key)), Vec3::X * (x - 1.0), Vec3::X * (x + 1.0));
    let mesh =
        bake_linked(&[floor(20.0), wall(0.0), wall(5.0)], &[door(0.0, Key::Red), door(5.0, Key::Blue)]);
    let (from, to) = (at(&mesh, [-8.0, 0.0, 3.0]), at(&mesh, [8.0, 0.0, 3.0]));
    let (red, blue) = (Keys::NONE.with(Key::Red), Keys::NONE.with(Key::Blue));
    for (keys, farthest) in [(Keys::NONE, -0.5), (blue, -0.5), (red, 4.5), (red.with(Key::Blue), 8.0)] {
        let (found, path) = route(&mesh, from, to, &Filter::new(keys));
        assert!((end(&path).x - farthest).abs() < 0.05, "{keys:?} ends at {}", end(&path));
        assert_eq!([found == Found::Complete, mesh.reachable(to, from, keys)], [farthest == 8.0; 2]);
    }
}

#[test]
fn lifts_and_ladders_go_both_ways_and_pads_and_teleporters_one() {
    use LinkKind::*;
    let (ground, top) = ([-5.0, 0.0, 0.0], [6.0, 5.0, 0.0]);
    for (kind, back) in [(Lift, true), (Ladder, true), (JumpPad, false), (Teleporter, false)] {
        let mesh = bake_linked(&tower(5.0), &[Link::new(kind, vec3(2.0, 0.0, 0.0), vec3(4.0, 5.0, 0.0))]);
        assert_eq!(kinds(&mesh, &way(&mesh, ground, top).1), [kind]);
        let (found, down) = way(&mesh, top, ground);
        let reversed =
            down.waypoints().iter().any(|waypoint| waypoint.link.is_some_and(|link| link.reversed));
        assert_eq!([found == Found::Complete, reversed], [back; 2], "{kind:?}");
    }
}

#[test]
fn a_teleporter_behind_the_start_is_taken_only_when_it_is_quicker() {
    let pillars = (-3..4).flat_map(|n| block([n as f32 * 4.0, 0.0, 1.0], [n as f32 * 4.0 + 1.0, 4.0, 2.0]));
    let teleporter = Link::new(LinkKind::Teleporter, vec3(-18.0, 0.0, 0.0), vec3(18.0, 0.0, 0.0));
    let mesh = bake_linked(&[block([-20.0, -1.0, -5.0], [20.0, 0.0, 5.0]), pillars.collect()], &[teleporter]);
    assert_eq!(kinds(&mesh, &way(&mesh, [-10.0, 0.0, 0.0], [12.0, 0.0, 0.0]).1), [LinkKind::Teleporter]);
    assert_eq!(kinds(&mesh, &way(&mesh, [-10.0, 0.0, 0.0], [6.0, 0.0, 0.0]).1), []);
}

#[test]
fn an_obstacle_on_the_end_of_a_link_shuts_it_while_it_stands() {
    let mut mesh =
        bake_linked(&tower(5.0), &[Link::new(LinkKind::Ladder, vec3(2.0, 0.0, 0.0), vec3(4.0, 5.0, 0.0))]);
    let climb = |mesh: &NavMesh| way(mesh, [-5.0, 0.0, 0.0], [6.0, 5.0, 0.0]).0;
    let crate_ = mesh.add_obstacle(Rock::new(Vec2::ONE, 0.0, Vec2::X * 2.0).obstacle());
    assert_eq!(climb(&mesh), Found::Partial);
    mesh.remove_obstacle(crate_);
    assert_eq!(climb(&mesh), Found::Complete);
}
