//! Nobody walks through anything: barrels, civilians, guards and the player in narrow places.

use breakwater_core::level::{Kind, Mode};
use breakwater_sim::{Actor, Intent, Match, Pilot, Setup, TICK_RATE};
use glam::{Vec3, Vec3Swizzles};

use super::stage_of;

/// Metres between the middles of two bodies that touch, less a little.
const TOUCHING: f32 = 0.72;
const PATROL: &str = "enemies: [(kinds: [gunner], at: (-8, 0, 0), patrol: [(8, 0, 0), (-8, 0, 0)])],";
/// An island of the player's own, out of sight and hearing.
const FAR_OFF: &str =
    "start: (80, 0, 0), objectives: [(say: \"Wait\", goal: reach((at: (84, 0, 0), radius: 1)))],";
const CIVILIAN: &str = "civilians: [(0, 0, 0)], safe_zone: (at: (84, 0, 0), radius: 1), start: (80, 0, 0),
    objectives: [(say: \"Save\", goal: rescue(1))],";

/// Two yards with a block between them, 8 m deep. A passage 1.3 m wide leads through it along the X axis, and
/// `with_detour` another 7 m to the side.
fn yards(with_detour: bool, fields: &str) -> String {
    let north = if with_detour {
        "(at: (0, 0, 3.325), size: (8, 4, 5.35))"
    } else {
        "(at: (0, 0, 5.325), size: (8, 4, 9.35))"
    };
    format!(
        "ground: [(outline: [(-18, -8), (18, -8), (18, 8), (-18, 8)]), (outline: [(76, -4), (88, -4), (88, 4), (76, 4)])],
        parts: [(at: (0, 0, -5.325), size: (8, 4, 9.35)), {north}], {fields}"
    )
}

fn begin(with_detour: bool, fields: &str, setup: Setup) -> Match {
    Match::new(stage_of(&yards(with_detour, fields)), Setup { immortal: true, ..setup }).unwrap()
}

/// Plays for `seconds`, or to the end. Nobody may overlap another or a barrel, or be stuck.
#[track_caller]
fn play_apart(game: &mut Match, controls: Intent, seconds: u32, mut watch: impl FnMut(&Match)) {
    for _ in 0..seconds * TICK_RATE {
        if game.outcome().is_some() {
            break;
        }
        game.step(controls);
        let living = || game.field.actors.iter().filter(|actor| actor.alive());
        for (index, actor) in living().enumerate() {
            let barrels = game.field.arena.barrels.iter().map(|barrel| barrel.pos);
            for other in living().take(index).map(|other| other.pos).chain(barrels) {
                let (apart, time) = (other.xz().distance(actor.pos.xz()), game.field.time());
                assert!(
                    apart > TOUCHING,
                    "{:?} at {} is {apart} m from {other} at {time} s",
                    actor.kind,
                    actor.pos
                );
            }
        }
        watch(game);
    }
    assert_eq!(game.field.tally.stuck, 0);
}

fn first(game: &Match, kind: Kind) -> &Actor {
    game.field.actors.iter().find(|actor| actor.kind == kind).unwrap()
}

/// How often the first gunner goes from one yard to the other in a minute.
#[track_caller]
fn crossings(game: &mut Match) -> usize {
    let mut sides = vec![-1.0];
    play_apart(game, Intent::default(), 60, |game| {
        let x = first(game, Kind::Gunner).pos.x;
        sides.extend((x.abs() > 6.0).then_some(x.signum()));
    });
    sides.dedup();
    sides.len() - 1
}

#[test]
fn a_patrol_goes_round_a_barrel_by_another_passage_alone_or_as_a_squad() {
    let squad = "enemies: [(kinds: [gunner, gunner, dodger, heavy], formation: \"wedge\", at: (-12, 0, 0),
        patrol: [(13, 0, 0), (-13, 0, 0)])],";
    for (patrol, least) in [(PATROL, 2), (squad, 1)] {
        let mut game = begin(true, &format!("{FAR_OFF} {patrol} barrels: [(0, 0, 0)]"), Setup::default());
        assert!(crossings(&mut game) >= least);
        assert!(game.field.arena.barrels[0].pos.length() < 0.05);
    }
}

#[test]
fn with_no_other_way_a_patrol_pushes_the_barrel_out() {
    let mut game = begin(false, &format!("{FAR_OFF} {PATROL} barrels: [(0, 0, 0)]"), Setup::default());
    assert!(crossings(&mut game) >= 2);
    assert!(game.field.arena.barrels[0].pos.x > 3.5);
}

#[test]
fn a_waiting_civilian_or_a_guard_is_gone_round_and_steps_aside_only_if_it_must() {
    let guard = format!(
        "{FAR_OFF} enemies: [(kinds: [gunner], at: (-8, 0, 0), patrol: [(8, 0, 0), (-8, 0, 0)]),
            (kinds: [dodger], at: (0, 0, 0), posts: [(at: (0, 0, 0))])],"
    );
    for (fields, kind) in [(format!("{CIVILIAN} {PATROL}"), Kind::Civilian), (guard, Kind::Dodger)] {
        for with_detour in [true, false] {
            let mut game = begin(with_detour, &fields, Setup::default());
            assert!(crossings(&mut game) >= 2, "{kind:?}, {with_detour}");
            assert_eq!(first(&game, kind).walked < 0.05, with_detour, "{kind:?}");
        }
    }
}

#[test]
fn the_player_is_not_safe_behind_a_barrel_in_a_dead_end() {
    let fields = "start: (3, 0, 0), objectives: [(say: \"Wait\", goal: reach((at: (84, 0, 0), radius: 1)))],
        runs: [(shape: wall, from: (3.8, 0, -1), to: (3.8, 0, 1), width: 0.4, height: 4)], barrels: [(2.1, 0, 0)],
        enemies: [(kinds: [rusher], at: (-6, 0, 0), patrol: [(3, 0, 0), (-6, 0, 0)])],";
    let mut game = Match::new(stage_of(&yards(false, fields)), Setup::default()).unwrap();
    let mut was_hurt = false;
    play_apart(&mut game, Intent::default(), 40, |game| {
        was_hurt |= game.field.player().unwrap().health < 100.0
    });
    assert!(was_hurt);
}

#[test]
fn the_player_pushes_a_machine_or_a_friend_along_a_passage_and_passes_through_neither() {
    let start = "start: (-6, 0, 0), safe_zone: (at: (84, 0, 0), radius: 1), objectives: [(say: \"Save\", goal: rescue(1))],";
    for others in
        ["civilians: [(0, 0, 0)]", "civilians: [(80, 0, 0)], enemies: [(kinds: [rusher], at: (0, 0, 0))]"]
    {
        let mut game = begin(false, &format!("{start} {others}"), Setup::default());
        while game.field.player().unwrap().pos.x < 4.0 {
            play_apart(&mut game, Intent { movement: Vec3::X, ..Intent::default() }, 1, |_| {});
            assert!(game.field.time() < 12.0, "{others}");
        }
    }
}

#[test]
fn forty_march_through_a_passage_for_one_even_if_they_begin_in_it() {
    for (pattern, from) in [("line", 0.0), ("wedge", -3.0), ("column", 3.0), ("circle", -12.0)] {
        let setup = Setup {
            mode: Some(Mode::March),
            enemies: Some(40),
            pattern: Some(pattern.into()),
            from: Some(Vec3::X * from),
            to: Some(Vec3::X * 14.0),
            ..Setup::default()
        };
        let mut game = begin(false, &format!("{FAR_OFF} barrels: [(2, 0, 0)]"), setup);
        play_apart(&mut game, Intent::default(), 180, |_| {});
        assert!(game.outcome().is_some_and(|outcome| outcome.won), "{pattern}");
    }
}

#[test]
fn forty_who_hunt_a_player_in_a_passage_do_not_overlap_or_stick() {
    for (seed, pilot) in [(1, Pilot::Idle), (2, Pilot::Bot), (3, Pilot::Idle)] {
        let setup = Setup { mode: Some(Mode::Survival), enemies: Some(40), seed, pilot, ..Setup::default() };
        let mut game = begin(seed < 3, "start: (0, 0, 0), spawns: [(-15, 0, 0), (15, 0, 0)]", setup);
        play_apart(&mut game, Intent::default(), 60, |_| {});
        assert!(game.field.actors.len() > 30);
    }
}
