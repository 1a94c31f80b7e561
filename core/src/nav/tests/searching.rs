//! The search, the queue and the corridor.

use super::*;

/// The true distance from a place to each of `goals`, by Dijkstra's search over every pair of corners
/// that see each other. It shares nothing with the real search but `walk`.
fn dijkstra(mesh: &NavMesh, from: NavPoint, goals: &[NavPoint]) -> Vec<f32> {
    let walls =
        |region: u32| mesh.plan_sides(region).filter(|side| side.2 == NONE).map(move |side| (region, side.0));
    let corners =
        mesh.regions().flat_map(|region| walls(region.0)).map(|(region, point)| mesh.place(region, point));
    let places: Vec<NavPoint> = goals.iter().copied().chain(corners).chain([from]).collect();
    // Two islands may touch in plan, so the walk must end in the very region, or at a corner of its own.
    let sees = |from: NavPoint, to: NavPoint| {
        let region = mesh.walk(from, to.pos).end.region;
        is_straight_walk(mesh, from, to)
            && (region == to.region || mesh.sides(region).any(|side| side.0.xz() == to.pos.xz()))
    };
    let mut distances = vec![f32::INFINITY; places.len()];
    distances[places.len() - 1] = 0.0;
    let mut open: Vec<usize> = (0..places.len()).collect();
    while let Some(slot) = (0..open.len()).min_by(|&a, &b| distances[open[a]].total_cmp(&distances[open[b]]))
    {
        let here = open.swap_remove(slot);
        for &next in &open {
            let distance = distances[here] + places[here].pos.xz().distance(places[next].pos.xz());
            if distance < distances[next] && sees(places[here], places[next]) {
                distances[next] = distance;
            }
        }
    }
    distances[..goals.len()].to_vec()
}

fn anywhere(mesh: &NavMesh, rng: &mut Pcg32) -> NavPoint {
    let regions: Vec<RegionId> = mesh.regions().collect();
    mesh.centre(regions[rng.random_range(0..regions.len())])
}

#[test]
fn a_star_agrees_with_dijkstra_and_stays_on_the_mesh() {
    let (mut ratios, mut unreachable) = (Vec::new(), 0);
    for seed in 0..24 {
        let mut yard = if seed % 3 == 0 { RockYard::level(seed, 16) } else { RockYard::storeyed(seed) };
        let mesh = if seed % 4 < 2 { yard.bake() } else { yard.bake_and_block() };
        let from = mesh.random_point(&mut yard.rng);
        let goals: Vec<NavPoint> = (0..30).map(|_| anywhere(&mesh, &mut yard.rng)).collect();
        for (&goal, shortest) in goals.iter().zip(dijkstra(&mesh, from, &goals)) {
            let (found, path) = route(&mesh, from, goal, &Filter::default());
            assert_on_mesh(&mesh, &path);
            assert_eq!(
                [found == Found::Complete, mesh.reachable(from, goal, Keys::NONE)],
                [shortest.is_finite(); 2],
                "seed {seed}"
            );
            if found == Found::Complete {
                let length = plan_length(&path);
                assert!(
                    (shortest - 0.05..shortest * 1.15 + 0.05).contains(&length),
                    "seed {seed}: {length}, {shortest}"
                );
                ratios.push(length / shortest);
            } else {
                unreachable += 1;
            }
        }
    }
    let mean = ratios.iter().sum::<f32>() / ratios.len() as f32;
    assert!(100 * ratios.iter().filter(|&&ratio| ratio > 1.03).count() < ratios.len());
    assert!(mean < 1.002 && ratios.len() > 400 && unreachable > 10, "{mean} of {}", ratios.len());
}

#[test]
fn a_path_may_start_and_end_on_any_corner_or_portal() {
    for seed in 0..4 {
        let mut yard = RockYard::storeyed(seed);
        let mesh = yard.bake_and_block();
        let mut awkward = || {
            let region = mesh.random_point(&mut yard.rng).region.0;
            let sides: Vec<_> = mesh.plan_sides(region).collect();
            let (a, b, _) = sides[yard.rng.random_range(0..sides.len())];
            mesh.place(region, a.lerp(b, [0.0, 0.4][yard.rng.random_range(0..2)]))
        };
        for _ in 0..300 {
            let (from, to) = (awkward(), awkward());
            let (found, path) = route(&mesh, from, to, &Filter::default());
            assert_eq!(found, Found::Complete);
            assert_on_mesh(&mesh, &path);
            let straight = from.pos.xz().distance(to.pos.xz());
            assert!(
                !is_straight_walk(&mesh, from, to) || plan_length(&path) < 1.06 * straight + 1.0,
                "{path:?}"
            );
        }
    }
}

#[test]
fn of_several_goals_the_nearest_on_foot_is_chosen() {
    let mesh = bake(&[
        floor(20.0),
        block([0.0, 0.0, -10.0], [0.2, 4.0, 8.0]),
        block([-9.0, 0.0, -9.0], [-6.0, 1.0, -6.0]),
    ]);
    let goals = [[1.0, 0.0, -5.0], [-7.0, 1.0, -7.0], [-8.0, 0.0, 5.0]].map(|pos| at(&mesh, pos));
    let (mut search, mut path) = (Search::new(&mesh), Path::default());
    let from = at(&mesh, [-1.0, 0.0, -5.0]);
    assert_eq!(search.find(&mesh, from, &goals, &Filter::default(), &mut path), Found::Complete);
    assert_eq!((path.goal(), end(&path)), (2, goals[2].pos));
    assert_eq!(search.find(&mesh, from, &[], &Filter::default(), &mut path), Found::Failed);
    assert!(path.waypoints().is_empty());
}

#[test]
fn one_search_for_several_goals_is_as_good_as_one_for_each_and_never_grows() {
    for seed in 0..6 {
        let mut yard = RockYard::storeyed(seed);
        let mesh = yard.bake();
        let (mut search, mut path) = (Search::new(&mesh), Path::default());
        let room = (search.bytes(), path.steps.capacity());
        for _ in 0..40 {
            let [from, goals @ ..] = [(); 7].map(|()| mesh.random_point(&mut yard.rng));
            search.find(&mesh, from, &goals, &Filter::default(), &mut path);
            let each = goals.map(|goal| plan_length(&route(&mesh, from, goal, &Filter::default()).1));
            assert!(
                plan_length(&path) <= each.into_iter().fold(f32::MAX, f32::min) * 1.06 + 1.0,
                "seed {seed}"
            );
            assert_on_mesh(&mesh, &path);
        }
        assert_eq!((search.bytes(), path.steps.capacity()), room);
    }
}

#[test]
fn costly_ground_is_avoided_when_the_way_round_is_cheaper() {
    let mesh = bake(&[floor(20.0), block([-3.0, 0.0, -7.0], [3.0, 4.0, 6.0])]);
    let (from, to) = (at(&mesh, [-8.0, 0.0, 4.0]), at(&mesh, [8.0, 0.0, 4.0]));
    let mut costs = Costs::new(&mesh);
    for (factor, goes_round) in [(1.2, false), (20.0, true)] {
        costs.raise_near(&mesh, vec3(0.0, 0.0, 8.0), 0.5, factor);
        let (_, path) = route(&mesh, from, to, &Filter::default().with_costs(&costs));
        assert_eq!(path.waypoints()[1].place.pos.z < 0.0, goes_round);
    }
    costs.clear();
    assert!(route(&mesh, from, to, &Filter::default().with_costs(&costs)).1.length() < 18.0);
}

#[test]
fn an_unreachable_goal_gives_the_nearest_place_that_can_be_reached() {
    for seed in 0..4 {
        let mut yard = RockYard::storeyed(seed);
        let mesh = yard.bake();
        let samples: Vec<NavPoint> = (0..3000).map(|_| mesh.random_point(&mut yard.rng)).collect();
        let cut_off =
            mesh.regions().map(|region| mesh.centre(region)).filter(|place| !mesh.in_main_part(*place));
        let checked = cut_off.inspect(|goal| {
            let (found, path) = route(&mesh, samples[0], *goal, &Filter::default());
            let sampled = samples.iter().map(|place| place.pos.distance(goal.pos)).fold(f32::MAX, f32::min);
            assert_eq!(found, Found::Partial);
            // Each region is tried at its nearest point in plan, which on stairs is not quite the nearest.
            assert!(end(&path).distance(goal.pos) <= sampled + 0.7, "seed {seed}");
        });
        assert!(checked.count() > 0);
    }
}

#[test]
fn a_sliced_search_agrees_with_a_whole_one() {
    for seed in 0..4 {
        let mut yard = RockYard::storeyed(seed);
        let mesh = yard.bake();
        let asked: Vec<_> = (0..30).map(|_| [(); 2].map(|()| anywhere(&mesh, &mut yard.rng))).collect();
        let mut queue = PathQueue::new(&mesh);
        asked.iter().enumerate().for_each(|(owner, [from, to])| queue.request(owner, *from, *to, Keys::NONE));
        let (mut answered, mut slices) = (0, 0);
        while queue.is_waiting(29) {
            slices += 1;
            queue.serve(&mesh, None, 1, |owner, found, path| {
                let (whole_found, whole) = route(&mesh, asked[owner][0], asked[owner][1], &Filter::default());
                assert_eq!((owner, found, path.waypoints()), (answered, whole_found, whole.waypoints()));
                answered += 1;
            });
        }
        assert!(answered == 30 && slices > 100, "{answered} in {slices}");
    }
}

#[test]
fn those_who_ask_every_tick_starve_nobody_and_one_who_cancels_gets_nothing() {
    let mut yard = RockYard::storeyed(2);
    let mesh = yard.bake();
    let (mut queue, mut answers) = (PathQueue::new(&mesh), [0; 11]);
    for _ in 0..500 {
        for owner in 0..11 {
            queue.request(
                owner,
                mesh.random_point(&mut yard.rng),
                mesh.random_point(&mut yard.rng),
                Keys::NONE,
            );
        }
        queue.cancel(10);
        // Too little for two answers in one tick, after which they would ask again in a new order.
        queue.serve(&mesh, None, 8, |owner, _, _| answers[owner] += 1);
    }
    assert!(
        answers[0] > 5 && answers[1..10].iter().all(|count| (0..=1).contains(&(answers[0] - count))),
        "{answers:?}"
    );
    assert_eq!(answers[10], 0);
}

#[test]
fn a_corridor_follows_a_wandering_goal_without_a_search() {
    for seed in 0..6 {
        let mut yard = RockYard::storeyed(seed);
        let mesh = yard.bake();
        let (mut from, mut goal) = (mesh.random_point(&mut yard.rng), mesh.random_point(&mut yard.rng));
        let (_, mut path) = route(&mesh, from, goal, &Filter::default());
        let (mut heading, mut searches) = (Vec3::ZERO, 0);
        for tick in 0..600 {
            heading = if tick % 30 == 0 { yard.somewhere() / 50.0 } else { heading };
            goal = mesh.slide(goal, goal.pos + heading);
            from = mesh.slide(from, from.pos.move_towards(path.waypoints()[1].place.pos, 0.05));
            if !path.retarget(&mesh, from, goal) {
                (path, searches) = (route(&mesh, from, goal, &Filter::default()).1, searches + 1);
            }
            assert_eq!((path.waypoints()[0].place, end(&path)), (from, goal.pos));
            assert_on_mesh(&mesh, &path);
        }
        assert!(searches < 30, "seed {seed}: {searches}");
    }
}

#[test]
fn landmarks_save_work_in_a_maze_and_hardly_lengthen_a_path() {
    // Rooms 4 m square, with a third of the walls between them standing.
    let (mut rng, mut parts) = (Pcg32::seed_from_u64(0), vec![floor(96.0)]);
    for [x, z] in (0..24 * 24).map(|room| [room % 24, room / 24].map(|n| n as f32 * 4.0 - 48.0)) {
        let walls =
            [block([x, 0.0, z], [x + 4.0, 3.0, z + 0.2]), block([x, 0.0, z], [x + 0.2, 3.0, z + 4.0])];
        parts.extend(walls.into_iter().filter(|_| rng.random_bool(0.35)));
    }
    let mut mesh = bake(&parts);
    for _ in 0..5 {
        let pos = mesh.random_point(&mut rng).pos;
        mesh.add_obstacle(Obstacle::around([pos, pos + vec3(1.0, 2.0, 1.0)]));
    }
    let asked: Vec<_> = (0..200).map(|_| [(); 2].map(|()| mesh.random_point(&mut rng))).collect();
    let totals = |mesh: &NavMesh| {
        let (mut search, mut path, mut budget, mut metres) =
            (Search::new(mesh), Path::default(), u32::MAX, 0.0);
        for &[from, to] in &asked {
            search.begin(mesh, from, &[to], &Filter::default());
            assert!(search.resume(mesh, &Filter::default(), &mut budget));
            assert_eq!(search.finish(mesh, &mut path), Found::Complete);
            assert_on_mesh(mesh, &path);
            metres += plan_length(&path);
        }
        (u32::MAX - budget, metres)
    };
    let with = totals(&mesh);
    mesh.landmarks = Default::default();
    let without = totals(&mesh);
    assert!(10 * with.0 < 7 * without.0 && with.1 < 1.005 * without.1, "{with:?} against {without:?}");
}
