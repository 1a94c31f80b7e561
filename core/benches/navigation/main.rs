//! `cargo bench -p breakwater-core --features bench`
//!
//! They run on a generated town, or on the mesh file named by `BREAKWATER_BENCH_MESH`.

mod crowds;
mod town;

use std::hint::black_box;
use std::time::Duration;

use breakwater_core::files::{MeshOptions, read_mesh};
use breakwater_core::geometry::{Bounds, Triangle};
use breakwater_core::glam::vec3;
use breakwater_core::nav::{BakeSettings, Filter, NavMesh, NavPoint, Obstacle, Path, Search};
use criterion::Criterion;
use rand::SeedableRng;
use rand_pcg::Pcg32;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let triangles = match std::env::var_os("BREAKWATER_BENCH_MESH") {
        Some(file) => read_mesh(file.as_ref(), &MeshOptions::default())?.triangles,
        None => town::triangles(),
    };
    let mut settings = BakeSettings::default();
    settings.drop = 0.0;
    let mesh = NavMesh::bake(&triangles, &[], &settings)?;
    let mut rng = Pcg32::seed_from_u64(1);
    let places: Vec<NavPoint> = (0..512).map(|_| mesh.random_point(&mut rng)).collect();

    let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(500));
    let mut criterion = brief.measurement_time(Duration::from_secs(3)).configure_from_args();
    bake(&mut criterion, &triangles, &settings);
    query(&mut criterion, &mesh, &places);
    update(&mut criterion, mesh.clone(), &places);
    steps(&mut criterion, &mesh, &places);
    crowds::compare(&mut criterion, &mesh, &places);
    criterion.final_summary();
    Ok(())
}

fn bake(criterion: &mut Criterion, triangles: &[Triangle], settings: &BakeSettings) {
    criterion.bench_function("bake", |bencher| bencher.iter(|| NavMesh::bake(triangles, &[], settings)));
}

/// Snapping both ends, searching and straightening.
fn query(criterion: &mut Criterion, mesh: &NavMesh, places: &[NavPoint]) {
    let (mut search, mut path) = (Search::new(mesh), Path::default());
    let mut pairs = places.windows(2).cycle();
    criterion.bench_function("query", |bencher| {
        bencher.iter(|| {
            let pair = pairs.next()?;
            let (from, to) = (mesh.snap(pair[0].pos, 1.0)?, mesh.snap(pair[1].pos, 1.0)?);
            Some(search.find(mesh, from, &[to], &Filter::default(), &mut path))
        });
    });
}

/// Two updates: a wall 4 m long is put up, and taken down.
fn update(criterion: &mut Criterion, mut mesh: NavMesh, places: &[NavPoint]) {
    let wall = |place: &NavPoint| Bounds::new(place.pos, place.pos + vec3(4.0, 2.5, 0.5)).triangles();
    let mut walls = places.iter().map(|place| Obstacle::around(wall(place).into_iter().flatten())).cycle();
    criterion.bench_function("add and remove an obstacle", |bencher| {
        bencher.iter(|| {
            let id = mesh.add_obstacle(walls.next()?);
            mesh.remove_obstacle(id);
            Some(mesh.revision())
        });
    });
}

/// What every character does in every tick.
fn steps(criterion: &mut Criterion, mesh: &NavMesh, places: &[NavPoint]) {
    let mut places = places.iter().copied().cycle();
    criterion.bench_function("snap", |bencher| bencher.iter(|| mesh.snap(places.next()?.pos, 1.0)));
    criterion.bench_function("slide", |bencher| {
        bencher.iter(|| places.next().map(|place| mesh.slide(place, place.pos + 0.1)));
    });
    criterion.bench_function("walk 10 m", |bencher| {
        bencher.iter(|| places.next().map(|place| mesh.walk(place, place.pos + vec3(6.0, 0.0, 8.0))));
    });
    criterion.bench_function("edges within 1.5 m", |bencher| {
        bencher.iter(|| places.next().map(|place| mesh.edges_near(place, 1.5, |a, b| _ = black_box([a, b]))));
    });
}
