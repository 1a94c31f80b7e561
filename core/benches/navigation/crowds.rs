//! A crowd of 100 beside the `landmass` crate: the same regions, starts, goals, bodies and ticks.

use std::collections::BTreeMap;
use std::sync::Arc;

use breakwater_core::crowd::{Crowd, CrowdSettings};
use breakwater_core::glam::{Vec3, Vec3Swizzles};
use breakwater_core::nav::{NavMesh, NavPoint};
use criterion::Criterion;
use landmass::{Agent, Archipelago, ArchipelagoOptions, FromAgentRadius, Island, NavigationMesh, XYZ};

const WALKERS: usize = 100;
const RADIUS: f32 = 0.4;
const SPEED: f32 = 4.0;
const TICKS: u16 = 300;
const TICK: f32 = 1.0 / 30.0;

pub fn compare(criterion: &mut Criterion, mesh: &NavMesh, places: &[NavPoint]) {
    let trips: Vec<(NavPoint, Vec3)> = (0..WALKERS).map(|n| (places[n], places[n + WALKERS].pos)).collect();
    let regions =
        Arc::new(regions(mesh).validate().expect("baked regions are convex and share their corners"));
    // A crowd that is quick because it gets nowhere would prove nothing.
    let gain = |ends: Vec<Vec3>| {
        let gains =
            trips.iter().zip(ends).map(|((from, to), end)| from.pos.distance(*to) - end.distance(*to));
        gains.sum::<f32>() / WALKERS as f32
    };
    let (our_gain, their_gain) = (gain(ours(mesh, &trips)), gain(theirs(&regions, &trips)));
    println!("metres gained by a walker in 10 s: breakwater {our_gain:.1}, landmass {their_gain:.1}");

    let mut group = criterion.benchmark_group("100 walkers for 300 ticks");
    group.bench_function("breakwater", |bencher| bencher.iter(|| ours(mesh, &trips)));
    group.bench_function("landmass", |bencher| bencher.iter(|| theirs(&regions, &trips)));
    group.finish();
}

fn ours(mesh: &NavMesh, trips: &[(NavPoint, Vec3)]) -> Vec<Vec3> {
    let mut crowd = Crowd::new(CrowdSettings::default());
    let walkers: Vec<_> = trips.iter().map(|(from, _)| crowd.add(*from, RADIUS, SPEED)).collect();
    walkers.iter().zip(trips).for_each(|(walker, (_, to))| crowd.go_to(*walker, *to));
    (0..TICKS).for_each(|tick| crowd.step(mesh, f32::from(tick) * TICK, TICK));
    walkers.into_iter().map(|walker| crowd.position(walker)).collect()
}

fn theirs(regions: &Arc<landmass::ValidNavigationMesh<XYZ>>, trips: &[(NavPoint, Vec3)]) -> Vec<Vec3> {
    let mut world = Archipelago::<XYZ>::new(ArchipelagoOptions::from_agent_radius(RADIUS));
    world.add_island(Island::new(landmass::Transform::default(), Arc::clone(regions)));
    let add = |(from, to): &(NavPoint, Vec3)| {
        let mut agent = Agent::create(z_up(from.pos), z_up(Vec3::ZERO), RADIUS, SPEED, SPEED);
        agent.current_target = Some(z_up(*to));
        world.add_agent(agent)
    };
    let walkers: Vec<_> = trips.iter().map(add).collect();
    for _ in 0..TICKS {
        world.update(TICK);
        for walker in &walkers {
            if let Some(agent) = world.get_agent_mut(*walker) {
                agent.velocity = *agent.get_desired_velocity();
                agent.position += agent.velocity * TICK;
            }
        }
    }
    let agents = walkers.into_iter().filter_map(|walker| world.get_agent(walker));
    agents.map(|agent| Vec3::from(agent.position.to_array()).xzy()).collect()
}

/// The main part, in the form that `landmass` reads.
fn regions(mesh: &NavMesh) -> NavigationMesh<XYZ> {
    let (mut vertices, mut numbers) = (Vec::new(), BTreeMap::new());
    let mut number = |corner: Vec3| {
        *numbers
            .entry([corner.x.to_bits(), corner.z.to_bits(), corner.y.round().abs() as u32])
            .or_insert_with(|| {
                vertices.push(z_up(corner));
                vertices.len() - 1
            })
    };
    let main = mesh.regions().filter(|&region| mesh.in_main_part(mesh.centre(region)));
    let polygons: Vec<Vec<usize>> =
        main.map(|region| mesh.sides(region).map(|side| number(side.0)).collect()).collect();
    NavigationMesh { vertices, polygon_type_indices: vec![0; polygons.len()], polygons, height_mesh: None }
}

fn z_up(pos: Vec3) -> landmass::Vec3 {
    pos.xzy().to_array().into()
}
