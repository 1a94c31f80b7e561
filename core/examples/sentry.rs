//! A sentry notices an intruder, loses it behind a wall, searches, and gives up. It needs no files.
//!
//! `cargo run -p breakwater-core --example sentry`

use std::error::Error;
use std::sync::Arc;

use breakwater_core::crowd::{Crowd, CrowdSettings, Progress};
use breakwater_core::geometry::{Bounds, Boxes};
use breakwater_core::glam::{Vec3, vec3};
use breakwater_core::mind::{Breed, Figure, Habits, Mind, Movement, Personality, Situation, Who};
use breakwater_core::nav::{BakeSettings, NavMesh};
use breakwater_core::terrain::cover::{Cover, CoverSettings};
use rand::SeedableRng;
use rand_pcg::Pcg32;

const DT: f32 = 1.0 / 30.0;
const SPEED: f32 = 3.0;

fn main() -> Result<(), Box<dyn Error>> {
    keep_watch(|now, mind| {
        println!("{now:4.1} s  {:8} {}", mind.state(), mind.reason().unwrap_or("on guard"))
    })
}

/// Runs for half a minute, and calls `on_change` whenever the sentry enters a state.
fn keep_watch(mut on_change: impl FnMut(f32, &Mind)) -> Result<(), Box<dyn Error>> {
    // A yard, and a long building on one side of it.
    let world = Boxes(vec![
        Bounds::new(vec3(-10.0, -1.0, -15.0), vec3(30.0, 0.0, 40.0)),
        Bounds::new(vec3(4.0, 0.0, 3.0), vec3(14.0, 4.0, 40.0)),
    ]);
    let mesh = NavMesh::bake(&world.triangles(), &[], &BakeSettings::default())?;
    let mut cover = Cover::new(CoverSettings::default(), 1);

    // The mind decides, and the crowd moves the body.
    let mut rng = Pcg32::seed_from_u64(1);
    let mut mind =
        Mind::new(Arc::new(Breed::default()), Habits::default(), Personality::default(), 0.0, &mut rng);
    mind.set_route(vec![Vec3::ZERO]);
    let mut crowd = Crowd::new(CrowdSettings::default());
    let body = crowd.add(mesh.snap(Vec3::ZERO, 1.0).ok_or("no ground there")?, 0.4, SPEED);
    let mut me = Figure { who: Who(0), pos: Vec3::ZERO, velocity: Vec3::ZERO, facing: Vec3::X, height: 1.8 };

    let mut state = "";
    for tick in 0..30 * 30 {
        let now = tick as f32 * DT;
        // Only `look` is told where the intruder is. `think` has to rely on what was seen.
        mind.look(now, &me, &[intruder(now)], &world);
        let situation = Situation {
            now,
            me,
            place: crowd.place(body),
            speed: SPEED,
            halted: matches!(crowd.progress(body), Progress::Arrived | Progress::Unreachable),
            health: 1.0,
            arms: [None, None],
            has_turn: false,
            grenade: None,
            friends: &[me],
            dangers: &[],
            mesh: &mesh,
            world: &world,
        };
        let intent = mind.think(&situation, &mut cover);
        if std::mem::replace(&mut state, mind.state()) != mind.state() {
            on_change(now, &mind);
        }

        match intent.movement {
            Movement::Stand => crowd.stop(body),
            Movement::Steer(velocity) => crowd.steer(body, velocity),
            Movement::GoTo(goal, speed) => {
                crowd.go_to(body, goal);
                crowd.set_pace(body, speed / SPEED);
            }
        }
        crowd.step(&mesh, now, DT);
        (me.pos, me.velocity) = (crowd.position(body), crowd.velocity(body));
        me.facing = intent.face.unwrap_or(me.velocity.with_y(0.0).normalize_or(me.facing));
    }
    Ok(())
}

/// It runs across the far side of the yard, and away behind the building.
fn intruder(now: f32) -> Figure {
    let (start, end) = (vec3(17.0, 0.0, -13.0), vec3(17.0, 0.0, 38.0));
    let pos = start.move_towards(end, 5.0 * now);
    let velocity = if pos == end { Vec3::ZERO } else { Vec3::Z * 5.0 };
    Figure { who: Who(1), pos, velocity, facing: Vec3::Z, height: 1.8 }
}

#[test]
fn the_sentry_notices_loses_searches_and_gives_up() {
    let mut states = Vec::new();
    keep_watch(|_, mind| states.push(mind.state())).unwrap();
    assert_eq!(states, ["patrol", "suspect", "chase", "attack", "chase", "search", "patrol"]);
}
