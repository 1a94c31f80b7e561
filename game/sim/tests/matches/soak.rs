//! Seeded matches over every level, mode and kind of bot, and matches of random input.
//!
//! `SOAK_MATCHES=10000` makes it the long run. A failure names the command that repeats it.
//! Keep a failure as a small scene in another test, not as its seed: any change of tuning empties a seed.

use std::sync::Arc;

use breakwater_core::level::{Mode, Throwable};
use breakwater_sim::{
    Data, Field, Intent, Match, Pilot, Select, Setup, Stage, StageOrder, TICK_RATE, built_in_levels,
};
use glam::{Quat, Vec3};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

/// Game seconds by which any match that a bot plays must have ended.
const LONGEST_MATCH: u32 = 1800;
const RANDOM_SECONDS: u32 = 45;
const PILOTS: [Pilot; 4] = [Pilot::Bot, Pilot::Reckless, Pilot::Sneak, Pilot::Novice];
/// In the long run, one match in this many is on a generated stage.
const GENERATED_SHARE: usize = 5;

/// The stage, in every mode that it can be played in.
fn in_every_mode(stage: Stage) -> Vec<(Arc<Stage>, Mode)> {
    let stage = Arc::new(stage);
    let modes = Mode::ALL.iter().filter(|&&mode| stage.level.plan().supports(mode).is_ok());
    modes.map(|&mode| (stage.clone(), mode)).collect()
}

fn fixtures() -> Vec<(Arc<Stage>, Mode)> {
    built_in_levels().into_iter().flat_map(|name| in_every_mode(Stage::load(name).unwrap())).collect()
}

/// How many matches the long run is to have, if this is one.
fn long_run() -> Option<usize> {
    std::env::var("SOAK_MATCHES").ok().map(|count| count.parse().expect("SOAK_MATCHES is a number"))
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

/// A team match or a race has no player, but `aware` and `plain` bots of every personality.
fn bot_match(stage: &Arc<Stage>, mode: Mode, pilot: Pilot, seed: u64) -> Result<(), String> {
    let setup = Setup { mode: Some(mode), seed, pilot, spectate: true, ..Setup::default() };
    let played = Match::new(stage.clone(), setup).and_then(|mut game| {
        run(&mut game, LONGEST_MATCH, Intent::default)?;
        game.outcome().map(|_| ()).ok_or_else(|| format!("no end to {:?}", game.status()))
    });
    let player = format!("{pilot:?}").to_lowercase();
    played.map_err(|fault| {
        format!("sim {} --mode {} --player {player} --seed {seed}: {fault}", stage.name, mode.name())
    })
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
    let matches = long_run().map_or(fixtures.len(), |count| count - count / GENERATED_SHARE);
    assert_none((0..matches).map(|seed| {
        let (round, index) = (seed / fixtures.len(), seed % fixtures.len());
        let (stage, mode) = &fixtures[index];
        bot_match(stage, *mode, PILOTS[(round + index) % PILOTS.len()], seed as u64)
    }));
}

/// Each stage is played as a mission by every stand-in, and once in each other mode.
#[test]
fn so_does_every_match_on_a_generated_stage() {
    let on_one_stage = |seed: u64| {
        let number = 1 + seed as u32 % 6;
        let mut stage = StageOrder::new(seed, number).generate(&Data::default()).unwrap().stage;
        stage.name = "stage.ron".into();
        let with_pilots = move |(stage, mode): (Arc<Stage>, Mode)| {
            let pilots = PILOTS.into_iter().cycle().skip(seed as usize % PILOTS.len());
            pilots.take(if mode == Mode::Mission { PILOTS.len() } else { 1 }).map(move |pilot| {
                bot_match(&stage, mode, pilot, seed).map_err(|fault| {
                    format!("generate --seed {seed} --stage {number} --out stage.ron, then {fault}")
                })
            })
        };
        in_every_mode(stage).into_iter().flat_map(with_pilots)
    };
    match long_run() {
        Some(count) => assert_none((0..).flat_map(on_one_stage).take(count / GENERATED_SHARE)),
        None => assert_none(on_one_stage(0)),
    }
}

#[test]
fn random_input_breaks_nothing() {
    let mut fixtures = fixtures();
    fixtures.retain(|(stage, mode)| stage.level.plan().modes.contains(mode));
    let seeded = fixtures.iter().cycle().zip(0..).take(fixtures.len().max(long_run().unwrap_or(0) / 4));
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
