//! The motor and the navmesh agree: where a path leads the player can follow, and wherever the player can
//! stand a machine can come within reach.

mod course;
mod jumps;

use std::sync::Arc;

use breakwater_core::level::Keys;
use breakwater_sim::{Intent, Legs, Match, Motor, Physics, Pilot, Setup, Stage, TICK_RATE, built_in_levels};
use glam::{Quat, Vec3};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use self::course::{Course, Hurdle};
use super::play;

/// Metres. A rusher's claw reaches 1.5.
const WITHIN_REACH: f32 = 1.4;
/// The most ticks for which a body may be out of reach as it slips down stairs that are too steep for the mesh.
const LONGEST_SLIP: u32 = TICK_RATE;

fn has_path(stage: &Stage, to: Vec3) -> bool {
    let [from, to] = [stage.start, to].map(|end| stage.mesh.snap(end, 1.0).unwrap());
    stage.mesh.reachable(from, to, Keys::ALL)
}

/// Has the bot walk the mission.
fn follow(stage: &Arc<Stage>) -> Result<(), String> {
    let mut game = Match::new(stage.clone(), Setup { pilot: Pilot::Bot, ..Setup::default() }).unwrap();
    play(&mut game, Intent::default(), 12.0);
    let (tally, pos) = (&game.field.tally, game.field.player().unwrap().pos);
    let is_won = game.outcome().is_some_and(|outcome| outcome.won);
    if is_won && tally.stuck + tally.fell == 0 {
        return Ok(());
    }
    Err(format!("the path was not followed: at {pos}, stuck {}, fell {}", tally.stuck, tally.fell))
}

/// Walks, creeps and dashes about the hurdle at random, looking for a place that is safe or that wedges.
fn roam(stage: &Arc<Stage>, hurdle: Hurdle, course: &Course, rng: &mut Pcg32) -> Result<(), String> {
    // Elsewhere, only the one tick in which a falling body brushes an edge.
    let allowed = if matches!(hurdle, Hurdle::Stairs { .. }) { LONGEST_SLIP } else { 1 };
    let mut game = Match::new(stage.clone(), Setup { immortal: true, ..Setup::default() }).unwrap();
    let home = stage.mesh.snap(stage.start, 1.0).unwrap();
    let (mut aim, mut push, mut in_the_air, mut out_of_reach) = (Vec3::ZERO, 1.0, 0, 0);
    for tick in 0..40 * TICK_RATE {
        if tick % 25 == 0 {
            aim = course.placement.transform_point3(Vec3::new(
                rng.random_range(-2.0..5.0),
                0.0,
                rng.random_range(-1.5..3.0),
            ));
            push = [1.0, 1.0, 0.3][rng.random_range(0..3)];
        }
        let way = (aim - game.field.player().unwrap().pos).with_y(0.0).clamp_length_max(push);
        let wobble = Quat::from_rotation_y(rng.random_range(-0.2..0.2));
        game.step(Intent { movement: wobble * way, dash: rng.random_bool(0.01), ..Intent::default() });
        let Legs::Motor(motor) = game.field.player().unwrap().legs else { unreachable!() };
        in_the_air = if motor.grounded { 0 } else { in_the_air + 1 };
        let nearest = stage.mesh.nearest_reachable(home, motor.pos, Keys::ALL).pos;
        let is_far = nearest.distance(motor.pos) > WITHIN_REACH;
        let has_footing = motor.grounded && motor.pos == motor.footing;
        out_of_reach = if is_far { out_of_reach + u32::from(has_footing) } else { 0 };
        if in_the_air > 3 * TICK_RATE {
            return Err(format!("wedged at {}", motor.pos));
        } else if out_of_reach > allowed {
            return Err(format!("safe at {}: machines get to {nearest}", motor.pos));
        }
    }
    Ok(())
}

/// `AGREEMENT_CASES=5000` makes a longer run.
#[test]
fn motor_and_navmesh_agree_on_random_hurdles_at_any_angle() {
    let cases = std::env::var("AGREEMENT_CASES").map_or(200, |cases| cases.parse().unwrap());
    let (mut faults, mut crossed) = (Vec::new(), 0);
    for seed in 0..cases {
        let mut rng = Pcg32::seed_from_u64(seed);
        let (hurdle, degrees) = (Hurdle::random(&mut rng), rng.random_range(-60.0_f32..180.0).max(0.0));
        let course = Course::new(hurdle, degrees);
        let [west, east] = course.ends;
        for (from, to) in [(west, east), (east, west)] {
            let stage = course.mission(from, to);
            let is_open = has_path(&stage, to);
            crossed += u64::from(is_open);
            let followed = if is_open { follow(&stage) } else { Ok(()) };
            if let Err(fault) = followed.and_then(|()| roam(&stage, hurdle, &course, &mut rng)) {
                faults.push(format!("seed {seed}, {hurdle:.2?} at {degrees:.0}°, from {from:.1}: {fault}"));
            }
        }
    }
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
    assert!((cases..2 * cases).contains(&crossed), "most hurdles are passed, and not all: {crossed}");
}

/// The capsule fits under this lintel, and the mesh's body does not.
#[test]
fn walking_along_the_edge_of_the_mesh_gains_no_distance_from_it() {
    let course = Course::new(Hurdle::Lintel { height: 1.78 }, 0.0);
    let stage = course.mission(course.ends[0], course.ends[1]);
    let (physics, walker) = (Physics::new(&stage.colliders, 0.0), &stage.tuning.rules.walker);
    let mut motor = Motor::new(stage.start);
    for tick in 0..20 * TICK_RATE {
        let along = if (tick / TICK_RATE).is_multiple_of(2) { 6.0 } else { -6.0 };
        let wish = if tick < 2 * TICK_RATE { Vec3::X * 3.0 } else { Vec3::new(0.3, 0.0, along) };
        motor.step(wish, None, &physics, &stage.mesh, walker);
        assert!(stage.mesh.snap(motor.pos, 1.0).is_some() && motor.pos.x < 1.0, "at {}", motor.pos);
    }
    assert!(motor.pos.x > 0.0, "it gets under the lintel: {}", motor.pos);
}

#[test]
fn the_bot_does_not_turn_back_after_a_short_leap() {
    let mut crossed = 0;
    for degrees in (0..360_u16).map(|halves| f32::from(halves) / 2.0) {
        let course = Course::new(Hurdle::SteppingStone { size: 0.92, gap: 0.566 }, degrees);
        let stage = course.mission(course.ends[0], course.ends[1]);
        // So small a stone has mesh only at some angles.
        if has_path(&stage, course.ends[1]) {
            assert_eq!(follow(&stage), Ok(()), "at {degrees}°");
            crossed += 1;
        }
    }
    assert!(crossed > 20, "{crossed}");
}

/// Agreement must not come from barring the way to both.
#[test]
fn what_is_within_the_limits_is_passed_at_any_angle_and_what_is_beyond_them_is_not() {
    use Hurdle::*;
    let hurdles = [
        (Step { rise: 0.6 }, true),
        (Step { rise: 0.7 }, false),
        (Slope { degrees: 45.0, rise: 2.0, then_step: 0.0 }, true),
        (Slope { degrees: 14.0, rise: 1.0, then_step: 0.55 }, true),
        (Slope { degrees: 55.0, rise: 2.0, then_step: 0.0 }, false),
        (Stairs { rise: 0.4, tread: 0.25, steps: 5 }, true),
        (Stairs { rise: 0.2, tread: 0.2, steps: 12 }, true),
        (Gap { width: 0.5, rise: 0.0 }, true),
        (Gap { width: 0.71, rise: 0.0 }, true),
        (Gap { width: 1.3, rise: 0.0 }, true),
        (Gap { width: 2.2, rise: 0.0 }, false),
        (Door { width: 0.8, depth: 0.1 }, true),
        (Door { width: 0.85, depth: 4.0 }, true),
        (Door { width: 0.65, depth: 0.1 }, false),
        (Plank { width: 0.5, length: 5.0 }, true),
        (Plank { width: 0.1, length: 5.0 }, false),
        (SteppingStone { size: 1.5, gap: 1.0 }, true),
    ];
    let mut faults = Vec::new();
    for (hurdle, is_passed) in hurdles {
        for degrees in [0.0, 3.0, 11.0, 22.0, 37.0, 45.0, 58.0, 90.0, 135.0, 200.0] {
            let course = Course::new(hurdle, degrees);
            let stage = course.mission(course.ends[0], course.ends[1]);
            let fault = match (has_path(&stage, course.ends[1]), is_passed) {
                (true, true) => follow(&stage).err(),
                (false, false) => None,
                (found, _) => Some(format!("found {found}")),
            };
            faults.extend(fault.map(|fault| format!("{hurdle:?} at {degrees}°: {fault}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Its top is just wide enough to be a plank, and the mesh up there may overhang the ground.
#[test]
fn nobody_leaps_up_onto_a_thin_wall() {
    for turn in 0..45 {
        let stage = super::stage_of(&format!(
            "ground: [(outline: [(-9, -9), (9, -9), (9, 9), (-9, 9)])], parts: [(size: (12, 2.2, 0.5), turn: {turn})]"
        ));
        let rises = stage.mesh.links().iter().map(|link| link.to.y - link.from.y);
        assert!(rises.fold(0.0, f32::max) <= stage.tuning.rules.walker.step, "at {turn}°");
    }
}

#[test]
fn no_built_in_level_has_a_place_that_only_one_of_them_reaches() {
    for name in built_in_levels() {
        assert_eq!(Stage::load(name).unwrap().exploration().disagreements(), [], "{name}");
    }
}

/// The leash must not be felt as a wall at a ledge or at its corner.
#[test]
fn the_player_can_creep_off_a_platform_in_any_direction() {
    let mut held = Vec::new();
    for (turn, shape) in
        [0, 7, 22, 45, 131].into_iter().flat_map(|turn| [(turn, "box"), (turn, "cylinder, sides: 7")])
    {
        let stage = super::stage_of(&format!(
            "ground: [(outline: [(-20, -20), (20, -20), (20, 20), (-20, 20)])], start: (0, 5, 0),
            parts: [(shape: {shape}, size: (7, 5, 7), turn: {turn})]"
        ));
        let (physics, walker) = (Physics::new(&stage.colliders, 0.0), &stage.tuning.rules.walker);
        for degrees in (0..360).step_by(5).map(|degrees| (degrees + turn) as f32) {
            let mut motor = Motor::new(stage.start);
            let wish = Quat::from_rotation_y(degrees.to_radians()) * Vec3::X * 1.5;
            (0..5 * TICK_RATE).for_each(|_| motor.step(wish, None, &physics, &stage.mesh, walker));
            held.extend((motor.pos.y > 0.1).then_some((shape, turn, degrees, motor.pos)));
        }
    }
    assert_eq!(held, []);
}
