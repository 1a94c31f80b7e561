//! Seeded matches over every level and mode, and matches of random input.
//!
//! `SOAK_MATCHES=1000` makes it the long run. A failure names the command that repeats it.
//! Keep a failure as a small scene in another test, not as its seed: any change of tuning empties a seed.

use std::sync::Arc;

use breakwater_core::level::{Mode, Throwable};
use breakwater_sim::{Field, Intent, Match, Pilot, Select, Setup, Stage, TICK_RATE, built_in_levels};
use glam::{Quat, Vec3};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

/// Game seconds by which any match that the bot plays must have ended.
const LONGEST_MATCH: u32 = 1200;
const RANDOM_SECONDS: u32 = 45;

/// Every level, in every mode that it can be played in.
fn fixtures() -> Vec<(Arc<Stage>, Mode)> {
    let stages = built_in_levels().into_iter().map(|name| Arc::new(Stage::load(name).unwrap()));
    let with_modes = |stage: Arc<Stage>| {
        let modes = Mode::ALL.iter().filter(|&&mode| stage.level.plan().supports(mode).is_ok());
        modes.map(|&mode| (stage.clone(), mode)).collect::<Vec<_>>()
    };
    stages.flat_map(with_modes).collect()
}

/// By default, one match for each fixture.
fn matches(fixtures: usize) -> usize {
    std::env::var("SOAK_MATCHES").map_or(fixtures, |count| count.parse().expect("SOAK_MATCHES is a number"))
}

fn fault(field: &Field) -> Option<&'static str> {
    let characters =
        field.actors.iter().flat_map(|actor| [actor.pos, actor.velocity, actor.facing * actor.health]);
    let things = field
        .projectiles
        .iter()
        .map(|shot| shot.pos)
        .chain(field.arena.barrels.iter().map(|barrel| barrel.pos));
    let faults = [
        (!characters.chain(things).all(Vec3::is_finite), "a number is not finite"),
        (field.tally.fell > 0, "somebody fell"),
        (field.tally.stuck > 0, "somebody is stuck"),
    ];
    faults.into_iter().find_map(|(found, fault)| found.then_some(fault))
}

/// Plays to the end or for `seconds`. Fails with what went wrong.
fn run(game: &mut Match, seconds: u32, mut controls: impl FnMut() -> Intent) -> Result<(), String> {
    while game.outcome().is_none() && game.field.tick < seconds * TICK_RATE {
        game.step(controls());
        if let Some(fault) = fault(&game.field) {
            return Err(format!("{fault} at {:.1} s", game.field.time()));
        }
    }
    Ok(())
}

fn bot_match(stage: &Arc<Stage>, mode: Mode, seed: u64) -> Result<(), String> {
    let setup = Setup { mode: Some(mode), seed, pilot: Pilot::Bot, spectate: true, ..Setup::default() };
    let played = Match::new(stage.clone(), setup).and_then(|mut game| {
        run(&mut game, LONGEST_MATCH, Intent::default)?;
        game.outcome().map(|_| ()).ok_or_else(|| format!("no end to {:?}", game.status()))
    });
    played.map_err(|fault| format!("sim {} --mode {} --seed {seed}: {fault}", stage.name, mode.name()))
}

/// Mashes every control, holding each mix for up to two seconds.
fn masher(seed: u64) -> impl FnMut() -> Intent {
    let (mut rng, mut held, mut ticks_left) = (Pcg32::seed_from_u64(seed), Intent::default(), 0);
    move || {
        if ticks_left > 0 {
            ticks_left -= 1;
            return held;
        }
        let [way, face] = [(); 2].map(|()| Quat::from_rotation_y(rng.random_range(-3.2..3.2)) * Vec3::NEG_Z);
        let (fire, assist) = (rng.random(), rng.random());
        held = Intent {
            movement: way * rng.random_range(0.0..1.5),
            face: rng.random_bool(0.7).then_some(face),
            fire,
            assist,
            auto_fire: rng.random(),
            ..held
        };
        ticks_left = rng.random_range(1..2 * TICK_RATE);
        // The sticks are let go for a tick, so that a player who leans on a wall does not count as stuck.
        Intent {
            select: Some(Select::Slot(rng.random_range(0..6))),
            reload: rng.random(),
            tap: rng.random(),
            dash: rng.random(),
            throw_at: rng.random_bool(0.5).then(|| face * rng.random_range(0.0..80.0)),
            ..Intent::default()
        }
    }
}

fn assert_none(faults: impl Iterator<Item = Result<(), String>>) {
    let faults: Vec<String> = faults.filter_map(Result::err).collect();
    assert!(faults.is_empty(), "{} failed:\n{}", faults.len(), faults.join("\n"));
}

#[test]
fn every_match_ends_with_nobody_stuck_fallen_or_lost() {
    let fixtures = fixtures();
    let seeded = fixtures.iter().cycle().zip(0..).take(matches(fixtures.len()));
    assert_none(seeded.map(|((stage, mode), seed)| bot_match(stage, *mode, seed)));
}

#[test]
fn random_input_breaks_nothing() {
    let mut fixtures = fixtures();
    fixtures.retain(|(stage, mode)| stage.level.plan().modes.contains(mode));
    let seeded = fixtures.iter().cycle().zip(0..).take(fixtures.len().max(matches(0) / 4));
    assert_none(seeded.map(|((stage, mode), seed)| {
        let mut game =
            Match::new(stage.clone(), Setup { mode: Some(*mode), seed, immortal: true, ..Setup::default() })?;
        let (player, throws) = (game.field.actors.player_index(), Throwable::ALL);
        if let Some(pouch) = player.and_then(|index| game.field.actors[index].pouch.as_mut()) {
            pouch.kind = throws[seed as usize % throws.len()];
        }
        run(&mut game, RANDOM_SECONDS, masher(seed))
            .map_err(|fault| format!("{}, {}, seed {seed}: {fault}", stage.name, mode.name()))
    }));
}
