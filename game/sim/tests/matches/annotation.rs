//! The annotation, as the machines use it in a match.

use std::sync::Arc;

use breakwater_core::files::MeshOptions;
use breakwater_core::level::{Kind, Mode};
use breakwater_core::terrain::cover::Purpose;
use breakwater_sim::{Data, Intent, Match, Pilot, Setup, Stage, TICK_RATE, load_level};
use glam::Vec3;

/// The mean merit of the places where stalkers lurk and of those they fire from, with `data` for tuning.
fn merits(data: &Data) -> [f32; 2] {
    let mut samples = [Vec::new(), Vec::new()];
    for name in ["cove", "harbour", "fort"] {
        let level = load_level(name, &MeshOptions::default(), data).unwrap();
        let stage = Arc::new(Stage::new(name, level, data.clone()).unwrap());
        for seed in 0..6 {
            let setup = Setup {
                mode: Some(Mode::Survival),
                seed,
                pilot: Pilot::Idle,
                immortal: true,
                enemies: Some(15),
                ..Setup::default()
            };
            let mut game = Match::new(stage.clone(), setup).unwrap();
            for _ in 0..90 * TICK_RATE {
                game.step(Intent::default());
                let threat = game.field.player().unwrap().pos + Vec3::Y * 1.6;
                for stalker in game.field.actors.iter().filter(|actor| actor.kind == Kind::Stalker) {
                    match stalker.thoughts.state {
                        "reload" => samples[0].push(stage.merit(Purpose::Hide, stalker.pos, threat)),
                        "attack" => {
                            samples[1].push(stage.merit(Purpose::Shoot(0.0, 0.0), stalker.pos, threat))
                        }
                        _ => {}
                    }
                }
            }
        }
    }
    samples.map(|merits| merits.iter().sum::<f32>() / merits.len() as f32)
}

/// The same with the shipped tuning, except that machines give the annotation no weight.
fn merits_unaided() -> [f32; 2] {
    let folder = tempfile::tempdir().unwrap();
    let (_, rules) = Data::default().text("enemies/rules.ron").unwrap();
    let (before, after) = rules.split_once("annotation:").unwrap();
    let rest = after.split_once(',').unwrap().1;
    std::fs::create_dir(folder.path().join("enemies")).unwrap();
    std::fs::write(folder.path().join("enemies/rules.ron"), format!("{before}annotation: 0,{rest}")).unwrap();
    merits(&Data { overrides: Some(folder.path().into()) })
}

#[test]
fn stalkers_hide_and_shoot_from_better_places_than_they_would_without_it() {
    let (with, without) = (merits(&Data::default()), merits_unaided());
    println!("hiding and sniping: {with:.2?} with the annotation, {without:.2?} without");
    assert!(with[0] + with[1] > without[0] + without[1] + 0.01);
}
