//! The player can take the drops and leaps that machines take.

use std::sync::Arc;

use breakwater_core::level::{Keys, Link, LinkKind, Mode};
use breakwater_sim::{Data, Intent, Legs, Match, Motor, Setup, Stage, StageOrder, TICK_RATE};
use glam::Vec3;

/// Puts the player at the start of a jump, and runs for its end.
fn gets_across(game: &mut Match, link: &Link) -> bool {
    let above = link.from + Vec3::Y;
    let floor = game.field.arena.physics.hit(above, Vec3::NEG_Y, 1.6);
    let feet = floor.map_or(link.from, |floor| above - Vec3::Y * floor.distance);
    let index = game.field.actors.player_index().unwrap();
    (game.field.actors[index].pos, game.field.actors[index].legs) = (feet, Legs::Motor(Motor::new(feet)));
    (0..2 * TICK_RATE).any(|_| {
        let way = (link.to - game.field.actors[index].pos).with_y(0.0);
        game.step(Intent { movement: (way / 0.6).clamp_length_max(1.0), ..Intent::default() });
        game.field.actors[index].pos.distance(link.to) < 0.6
    })
}

/// The jumps that lie on some round trip from the start.
fn jumps(stage: &Stage) -> impl Iterator<Item = &Link> {
    let place = |pos| stage.mesh.snap(pos, 1.0).unwrap();
    let leads = move |from, to| stage.mesh.reachable(place(from), place(to), Keys::ALL);
    let drops = stage.mesh.links().iter().filter(|link| link.kind == LinkKind::Drop);
    drops.filter(move |link| leads(stage.start, link.from) && leads(link.to, stage.start))
}

/// The last two stages have a crag whose lip is just too high for the capsule.
#[test]
fn among_the_rocks_of_generated_stages() {
    for seed in [1, 2, 3, 4001, 4024] {
        let stage = Arc::new(StageOrder::new(seed, 2).generate(&Data::default()).unwrap().stage);
        let setup =
            Setup { mode: Some(Mode::Survival), enemies: Some(0), immortal: true, ..Setup::default() };
        let mut game = Match::new(stage.clone(), setup).unwrap();
        assert!(jumps(&stage).count() > 10, "seed {seed}");
        let missed = Vec::from_iter(jumps(&stage).filter(|link| !gets_across(&mut game, link)));
        assert!(missed.is_empty(), "seed {seed}: {missed:.2?}");
    }
}
