//! What a level file can ask of a mission: posts, calls for help, loads, the radio, medals and an ending.

use breakwater_core::level::{Throwable, Weapon};
use breakwater_sim::{Actor, Intent, Loadout, Match, Setup, Tension};
use glam::Vec3;

use super::{firing_at, hurt, mission_of, play};

const DEFEAT: &str = r#"objectives: [(say: "Win", goal: defeat("a"))]"#;

/// A squad of five at their posts to the north, the commander nearest, and a squad that it can call.
fn garrison(facing: u32) -> Match {
    let posts = [(0, -9), (-5, -12), (5, -12), (-3, -15), (3, -15)]
        .map(|(x, z)| format!("(at: ({x}, 0, {z}), facing: {facing})"));
    mission_of(&format!(
        r#"enemies: [
            (name: "a", kinds: [gunner, gunner, gunner, gunner, gunner], at: (0, 0, -12), formation: "line", posts: [{}]),
            (name: "a", kinds: [dodger], at: (35, 0, -35), on_call: true, radio: [("Base", "More!")]),
        ], {DEFEAT},
        medals: [(title: "Head", say: "", feat: commander_first("a")), (title: "Ghost", say: "", feat: unseen("a")),
            (title: "Whole", say: "", feat: unhurt("a"))]"#,
        posts.join(", ")
    ))
}

fn machines(game: &Match) -> impl Iterator<Item = &Actor> {
    game.field.actors.iter().filter(|actor| actor.kind.is_machine())
}

/// Destroys them one by one, oldest first, and gives the titles of the medals.
fn finish(mut game: Match) -> Vec<String> {
    while machines(&game).next().is_some() {
        hurt(&mut game, 1, 1e4);
        game.step(Intent::default());
    }
    assert!(game.outcome().is_some_and(|outcome| outcome.won));
    game.medals().into_iter().map(|medal| medal.title.clone()).collect()
}

#[test]
fn guards_keep_their_posts_and_nobody_is_called_if_they_fall_unaware() {
    let mut game = garrison(0);
    let posts: Vec<_> = machines(&game).map(|guard| guard.pos).collect();
    play(&mut game, Intent::default(), 30.0);
    assert!(
        machines(&game)
            .zip(posts)
            .all(|(guard, post)| guard.pos.distance(post) < 0.7 && guard.facing.z < -0.9)
    );
    assert_eq!((Tension::of(&game.field), &*game.status().detail.to_string()), (Tension::Hidden, "5 left"));
    assert_eq!(finish(game), ["Head", "Ghost", "Whole"]);
}

#[test]
fn guards_who_see_the_player_form_a_squad_and_their_commander_calls_for_help() {
    let mut game = garrison(180);
    play(&mut game, Intent::default(), 3.0);
    assert!(game.field.squads.units.len() == 1 && matches!(Tension::of(&game.field), Tension::Fighting(2..)));
    play(&mut game, Intent::default(), 4.0);
    assert_eq!((machines(&game).count(), &*game.field.radio.line().unwrap().1), (6, "More!"));
    assert_eq!(finish(game), ["Head"]);
}

#[test]
fn with_their_commander_gone_they_form_no_squad_and_call_nobody() {
    let mut game = garrison(180);
    hurt(&mut game, 1, 1e4);
    play(&mut game, Intent { movement: Vec3::NEG_Z, ..Intent::default() }, 1.0);
    play(&mut game, Intent::default(), 12.0);
    assert!(matches!(Tension::of(&game.field), Tension::Fighting(_)));
    assert_eq!((game.field.squads.units.len(), machines(&game).count()), (0, 4));
}

#[test]
fn guards_who_hear_a_noise_hunt_and_then_go_back_to_their_posts() {
    let mut game = mission_of(&format!(
        r#"throw: noisemaker,
        enemies: [(name: "a", kinds: [gunner], at: (0, 0, -18), posts: [(at: (14, 0, -14), facing: 270)])], {DEFEAT}"#
    ));
    let post = game.field.actors[1].pos;
    game.step(Intent { throw_at: Some(Vec3::new(12.0, 0.0, -4.0)), ..Intent::default() });
    play(&mut game, Intent { movement: Vec3::NEG_X, ..Intent::default() }, 1.2);
    play(&mut game, Intent::default(), 3.0);
    assert_eq!(Tension::of(&game.field), Tension::Hunted);
    play(&mut game, Intent { movement: Vec3::NEG_X, ..Intent::default() }, 3.0);
    play(&mut game, Intent::default(), 60.0);
    assert!(game.field.actors[1].pos.distance(post) < 0.7 && game.field.actors[1].facing.x > 0.9);
}

#[test]
fn posts_are_manned_before_a_player_who_runs_ahead_can_see_them() {
    let mut game = mission_of(
        r#"enemies: [(kinds: [gunner], at: (0, 0, -30), after: 1, posts: [(at: (0, 0, -30))])],
        objectives: [(say: "", goal: reach((at: (30, 0, 30), radius: 1))), (say: "", goal: reach((at: (0, 0, 0), radius: 1)))]"#,
    );
    assert_eq!(machines(&game).count(), 0);
    play(&mut game, Intent { movement: Vec3::NEG_Z, ..Intent::default() }, 2.6);
    assert!(machines(&game).next().unwrap().pos.distance(game.field.player().unwrap().pos) > 15.0);
}

#[test]
fn those_who_are_sent_do_not_appear_beside_the_player() {
    let distance_from = |at: &str| {
        let game = mission_of(&format!(
            r#"enemies: [(name: "a", kinds: [rusher], at: {at}, sent_to: (0, 0, 0))], {DEFEAT}"#
        ));
        machines(&game).next().unwrap().pos.length()
    };
    assert!((18.0..24.0).contains(&distance_from("(0, 0, -3)")));
    assert!((distance_from("(0, 0, -25)") - 25.0).abs() < 0.1);
}

#[test]
fn a_shot_winch_drops_its_load_on_those_under_it_and_nobody_else() {
    let mut game = mission_of(&format!(
        r#"breakables: [(name: "w", at: (6, 0, 0), size: (1, 1.6, 1), health: 20, holds: (over: (at: (0, 0, -16), radius: 2), hook: 8))],
        enemies: [(name: "a", kinds: [heavy, gunner], at: (0, 0, -16), posts: [(at: (0, 0, -16)), (at: (-5, 0, -16))])], {DEFEAT},
        medals: [(title: "One", say: "", feat: traps(1)), (title: "Two", say: "", feat: traps(2))]"#
    ));
    let controls = firing_at(Vec3::X, &game);
    play(&mut game, controls, 1.8);
    assert!(machines(&game).map(|left| left.health).eq([110.0]));
    assert_eq!(finish(game), ["One"]);
}

#[test]
fn the_radio_says_each_line_in_turn_while_play_goes_on() {
    let mut game = mission_of(
        r#"objectives: [(say: "", goal: reach((at: (30, 0, 30), radius: 1)), radio: [("A", "One"), ("B", "Two")])]"#,
    );
    let mut heard = Vec::new();
    for _ in 0..10 {
        play(&mut game, Intent { movement: Vec3::NEG_X, ..Intent::default() }, 0.5);
        heard.push(game.field.radio.line().map(|line| line.1.clone()));
    }
    heard.dedup();
    assert_eq!(heard, [Some("One".into()), Some("Two".into()), None]);
    assert!(game.field.player().unwrap().pos.x < -20.0);
}

#[test]
fn nothing_harms_the_player_during_an_ending() {
    let mut game = mission_of(
        r#"enemies: [(kinds: [gunner, gunner, rusher], at: (0, 0, -8), facing: 180)],
        objectives: [(say: "", goal: hold((at: (0, 0, 0), radius: 3), 3))],
        ending: (look_at: (0, 0, 0), from: 20, seconds: 5, blasts: [(0, 0, 0)])"#,
    );
    play(&mut game, Intent::default(), 4.0);
    assert!(game.ending().is_some() && matches!(Tension::of(&game.field), Tension::Fighting(_)));
    (0..150).for_each(|_| game.step(Intent::default()));
    assert!(game.field.player().unwrap().unhurt_for >= 4.9 && machines(&game).count() == 0);
}

#[test]
fn a_loadout_is_in_hand_at_the_start() {
    let stage = garrison(0).field.stage;
    let loadout = Loadout { weapon: Some(Weapon::Railgun), throw: Some(Throwable::Smoke) };
    let game = Match::new(stage.clone(), Setup { loadout, ..Setup::default() }).unwrap();
    let player = game.field.player().unwrap();
    assert_eq!(player.arsenal.held().unwrap().weapon, stage.tuning.weapon_id(Weapon::Railgun));
    assert_eq!(player.pouch.unwrap().kind, Throwable::Smoke);
}

#[test]
fn a_wounded_civilian_cowers_until_recovered_if_the_level_says_so() {
    let states = |cower: bool| {
        let mut game = mission_of(&format!(
            "civilians: [(2, 0, 0)], wounded_cower: {cower}, safe_zone: (at: (30, 0, 30), radius: 2),
            objectives: [(say: \"Go\", goal: rescue(1))]"
        ));
        play(&mut game, Intent::default(), 2.0);
        hurt(&mut game, 1, 110.0);
        [1.0, 14.0].map(|seconds| {
            play(&mut game, Intent::default(), seconds);
            game.field.actors[1].thoughts.state
        })
    };
    assert_eq!([false, true].map(states), [["follow", "follow"], ["wait", "follow"]]);
}
