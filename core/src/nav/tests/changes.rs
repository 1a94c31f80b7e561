//! Obstacles that come and go, and discovery.

use super::baking::assert_sound;
use super::*;

const WEST: [f32; 3] = [-8.0, 0.0, 0.0];
const EAST: [f32; 3] = [8.0, 0.0, 0.0];

fn wall(half_length: f32) -> Obstacle {
    Rock::new(Vec2::new(0.2, half_length), 0.0, Vec2::ZERO).obstacle()
}

#[test]
fn a_destroyed_wall_opens_a_route_and_paths_learn_of_it() {
    let mut mesh = bake(&[floor(20.0)]);
    let (_, open) = way(&mesh, WEST, EAST);
    mesh.add_obstacle(Rock::new(Vec2::ONE, 20.0, Vec2::splat(6.0)).obstacle());
    assert!(open.is_current(&mesh));

    let id = mesh.add_obstacle(wall(10.0));
    let (found, shut) = way(&mesh, WEST, EAST);
    assert!(found == Found::Partial && !open.is_current(&mesh) && shut.is_current(&mesh));

    mesh.remove_obstacle(id);
    let (found, again) = way(&mesh, WEST, EAST);
    assert!(found == Found::Complete && !shut.is_current(&mesh) && again.length() < 16.01);
}

#[test]
fn an_obstacle_blocks_only_the_floor_that_it_is_in_the_way_on() {
    let baked = bake(&[floor(20.0), block([-10.0, 3.8, -2.0], [10.0, 4.0, 2.0])]);
    for (heights, below, above) in
        [([0.0, 0.5], true, true), ([1.5, 3.0], false, true), ([4.0, 6.0], true, false)]
    {
        let mut mesh = baked.clone();
        mesh.add_obstacle(Obstacle::around([vec3(0.0, heights[0], -10.0), vec3(0.0, heights[1], 10.0)]));
        let is_open = |y| way(&mesh, [-8.0, y, 0.0], [8.0, y, 0.0]).0 == Found::Complete;
        assert_eq!((is_open(0.0), is_open(4.0)), (below, above), "{heights:?}");
    }
}

#[test]
fn only_the_regions_that_it_touches_change_and_removal_restores_them() {
    let baked = RockYard::level(1, 14).bake();
    let (mut mesh, rock) = (
        baked.clone(),
        Rock::new(Vec2::ONE, 30.0, baked.random_point(&mut Pcg32::seed_from_u64(0)).pos.xz()),
    );
    let id = mesh.add_obstacle(rock.obstacle());
    let reshaped = baked.regions().filter(|&region| (mesh.area(region) - baked.area(region)).abs() > 1e-3);
    let gap = |region: RegionId| {
        let centre = baked.to_plan(rock.motion.translation.into());
        plane::nearest_in_polygon(centre, baked.plan(region.0)).distance(centre)
    };
    assert!(reshaped.map(gap).reduce(f32::max).is_some_and(|gap| gap < 1.9));
    mesh.remove_obstacle(id);
    mesh.remove_obstacle(id);
    assert!(
        mesh.regions().eq(baked.regions())
            && baked.regions().all(|region| mesh.sides(region).eq(baked.sides(region)))
    );
}

#[test]
fn a_place_from_before_a_change_is_found_again() {
    let mut mesh = bake(&[floor(20.0)]);
    let (covered, east) = (at(&mesh, [0.1, 0.0, 0.0]), at(&mesh, EAST));
    let id = mesh.add_obstacle(wall(10.0));
    assert!(mesh.refresh(covered).pos.abs_diff_eq(vec3(0.6, 0.0, 0.0), 0.01));
    assert!(mesh.walk(east, WEST.into()).blocked);
    let pieces = [at(&mesh, WEST), at(&mesh, EAST)];
    mesh.remove_obstacle(id);
    assert!(pieces.into_iter().all(|place| is_straight_walk(&mesh, place, covered)));
}

#[test]
fn a_mesh_that_is_covered_altogether_leads_nowhere() {
    let mut mesh = bake(&[floor(20.0)]);
    let place = at(&mesh, WEST);
    mesh.add_obstacle(Rock::new(Vec2::splat(20.0), 0.0, Vec2::ZERO).obstacle());
    assert_eq!(route(&mesh, place, place, &Filter::default()).0, Found::Failed);
    assert_eq!(mesh.slide(place, Vec3::ZERO).pos, place.pos);
    assert!(
        mesh.regions().next().is_none()
            && !mesh.in_main_part(mesh.random_point(&mut Pcg32::seed_from_u64(0)))
    );
}

#[test]
fn a_search_under_way_starts_again_when_the_mesh_changes() {
    let mut mesh = bake(&[floor(20.0), block([-5.0, 0.0, -2.0], [-4.0, 3.0, 2.0])]);
    let (mut queue, mut answer) = (PathQueue::new(&mesh), None);
    queue.request(0, at(&mesh, WEST), at(&mesh, EAST), Keys::NONE);
    queue.serve(&mesh, None, 1, |_, found, _| answer = Some(found));
    assert_eq!(answer, None);
    mesh.add_obstacle(wall(10.0));
    queue.serve(&mesh, None, 1000, |_, found, _| answer = Some(found));
    assert_eq!(answer, Some(Found::Partial));
}

/// A bake sees gaps through its cells, and may shut one that the body passes with a few centimetres to
/// spare. So the update must lie between fresh bakes for a body half a cell thinner and a cell fatter.
#[test]
fn an_update_agrees_with_a_fresh_bake() {
    let (mut same, mut cut_off, mut pairs) = (0, 0, 0);
    for seed in 0..16 {
        let mut yard = RockYard::level(seed, 8);
        let mut mesh = yard.bake();
        let rocks: Vec<Rock> = (0..20).map(|_| Rock::random(&mut yard.rng, 12.0)).collect();
        let ids: Vec<ObstacleId> = rocks.iter().map(|rock| mesh.add_obstacle(rock.obstacle())).collect();
        for (index, (rock, id)) in rocks.into_iter().zip(ids).enumerate() {
            if index % 4 == 0 {
                mesh.remove_obstacle(id);
            } else {
                yard.triangles.extend(rock.triangles());
                yard.rocks.push(rock);
            }
        }
        assert_sound(&mesh);
        let fresh = [0.3, 0.4, 0.6].map(|radius| {
            NavMesh::bake(&yard.triangles, &[], &BakeSettings { radius, ..no_drops() }).unwrap()
        });
        let mut places: Vec<Vec3> = (0..200).map(|_| yard.somewhere()).collect();
        assert!(places.iter().all(|&pos| yard.clearance(pos) > 0.2 || mesh.snap(pos, 0.001).is_none()));
        places.retain(|&pos| yard.clearance(pos) > 1.2);
        for pair in places.windows(2) {
            let joins = |mesh: &NavMesh| {
                mesh.reachable(at(mesh, pair[0].into()), at(mesh, pair[1].into()), Keys::NONE)
            };
            let (updated, [thin, alike, fat]) = (joins(&mesh), fresh.each_ref().map(joins));
            assert!(fat <= updated && updated <= thin, "seed {seed}: {pair:?}");
            (same, cut_off, pairs) =
                (same + u32::from(updated == alike), cut_off + u32::from(!updated), pairs + 1);
        }
    }
    assert!(same * 100 >= pairs * 99 && cut_off > 10, "{same} alike and {cut_off} cut off, of {pairs}");
}

#[test]
fn a_stranger_starts_from_one_region_and_finds_the_way_out_of_a_trap() {
    let rocks = [(0.2, 5.0, 0.0, 0.0), (3.0, 0.2, -3.0, 5.0), (3.0, 0.2, -3.0, -5.0), (1.0, 1.0, 15.0, 15.0)];
    let rocks = rocks.map(|(width, depth, x, z)| Rock::new(Vec2::new(width, depth), 0.0, Vec2::new(x, z)));
    let ground = Bounds::new(vec3(-20.0, 0.0, -20.0), vec3(20.0, 0.0, 20.0));
    let mut discovery =
        Discovery::new(ground, rocks.iter().map(Rock::obstacle).collect(), 2.0, &no_drops()).unwrap();
    assert_eq!(discovery.mesh().regions().count(), 1);

    let (mut here, mut walked) = (at(discovery.mesh(), WEST), 0.0);
    while let Some(next) = discovery.advance(here, EAST.into()) {
        assert!(
            rocks
                .iter()
                .all(|rock| rock.distance(next.pos).min(rock.distance(here.pos.midpoint(next.pos))) > 0.39)
        );
        (walked, here) = (walked + here.pos.distance(next.pos), next);
    }
    // Knowing the walls, it is 22 m.
    assert!(
        here.pos.distance(EAST.into()) < 0.02 && (28.0..70.0).contains(&walked),
        "{here:?} after {walked} m"
    );
    assert!(discovery.mesh().snap(vec3(15.0, 0.0, 15.0), 0.01).is_some(), "the far rock is still unknown");
}
