//! The annotation, judged by Rapier's rays through the real level and not by its own scores.

use std::f32::consts::TAU;
use std::sync::Arc;

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::Mode;
use breakwater_core::terrain::cover::Purpose;
use breakwater_sim::{Intent, Match, Physics, Setup, Stage};
use glam::{Quat, Vec3};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

const EYES: Vec3 = Vec3::new(0.0, 1.6, 0.0);
const CHEST: Vec3 = Vec3::new(0.0, 1.1, 0.0);
/// Metres between a machine and its threat, and that the threat then moves.
const RANGE: f32 = 12.0;
const MOVE: f32 = 5.0;

/// The share of eight places round `threat` from which someone at `pos` is seen.
fn share_in_sight(physics: &Physics, pos: Vec3, threat: Vec3) -> f32 {
    let moved = |side: u8| threat + Quat::from_rotation_y(f32::from(side) * TAU / 8.0) * Vec3::X * MOVE;
    (0..8).filter(|&side| physics.in_sight(moved(side) + EYES, pos + CHEST)).count() as f32 / 8.0
}

/// The mean [`share_in_sight`] of the worst third and of the best third of random places, as the annotation
/// ranks them. Only places that the cover search would offer it count: hidden ones, or ones with a shot.
fn worst_and_best(level: &str, purpose: Purpose) -> [f32; 2] {
    let stage = Arc::new(Stage::load(level).unwrap());
    let (game, mut rng) = (Match::new(stage.clone(), Setup::default()).unwrap(), Pcg32::seed_from_u64(0));
    let physics = &game.field.arena.physics;
    let mut samples = Vec::new();
    let waypoints = stage.exploration().waypoints();
    for note in waypoints.filter_map(|waypoint| stage.annotations().at(waypoint, 1.0)) {
        let away = Quat::from_rotation_y(rng.random_range(0.0..TAU)) * Vec3::X * RANGE;
        let Some(threat) = stage.mesh.snap(note.pos + away, 1.0).map(|place| place.pos) else { continue };
        if physics.in_sight(threat + EYES, note.pos + EYES) != (purpose == Purpose::Hide) {
            samples.push((
                stage.merit(purpose, note.pos, threat + EYES),
                share_in_sight(physics, note.pos, threat),
            ));
        }
    }
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let third = samples.len() / 3;
    assert!(third > 50, "{level}: {third}");
    [&samples[..third], &samples[samples.len() - third..]]
        .map(|samples| samples.iter().map(|sample| sample.1).sum::<f32>() / third as f32)
}

#[test]
fn the_places_that_it_prefers_for_hiding_stay_hidden_when_the_threat_moves() {
    for level in ["cove", "harbour", "fort"] {
        let [worst, best] = worst_and_best(level, Purpose::Hide);
        println!("{level}: seen from {worst:.2} of places in the worst third, {best:.2} in the best");
        assert!(best < 0.75 * worst, "{level}");
    }
}

#[test]
fn the_places_that_it_prefers_for_sniping_keep_their_shot_when_the_target_moves() {
    for level in ["cove", "harbour", "fort"] {
        let [worst, best] = worst_and_best(level, Purpose::Shoot(0.0, RANGE));
        println!("{level}: a shot at {worst:.2} of places from the worst third, {best:.2} from the best");
        assert!(best > worst + 0.02, "{level}");
    }
}

#[test]
fn machines_in_a_match_heed_it() {
    let hash = |weight| {
        let mut stage = Stage::load("harbour").unwrap();
        stage.tuning.enemies.rules.cover.annotation *= weight;
        let setup =
            Setup { mode: Some(Mode::Survival), immortal: true, enemies: Some(15), ..Setup::default() };
        let mut game = Match::new(Arc::new(stage), setup).unwrap();
        super::play(&mut game, Intent::default(), 60.0);
        game.state_hash()
    };
    assert_ne!(hash(1.0_f32), hash(0.0));
}
