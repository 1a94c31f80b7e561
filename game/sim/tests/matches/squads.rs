//! Squads in whole matches: the march, the fight, the commander and the rescue.

use std::collections::BTreeSet;

use breakwater_core::geometry::{Ink, Sketch};
use breakwater_core::level::{Kind, Level, Mode};
use breakwater_core::squad::Tactic;
use breakwater_sim::{Actor, ActorId, Data, Event, Intent, Match, Pilot, Setup, Stage, TICK_RATE, Team};
use glam::{Vec3, vec3};

use super::{hurt, play, stage_of};

const YARD: &str = "ground: [(outline: [(-30, -30), (30, -30), (30, 30), (-30, 30)])], start: (0, 0, 20),
    fence: [(-29, -29), (29, -29), (29, 29), (-29, 29)],";
const FAR_GOAL: &str = "objectives: [(say: \"Go\", goal: reach((at: (-27, 0, 27), radius: 1)))],";
/// A wall across the yard at z = 0, with a door 2 m wide.
const WALL: &str =
    "parts: [(at: (-15.5, 0, 0), size: (29, 4, 0.5)), (at: (15.5, 0, 0), size: (29, 4, 0.5))],";
const CIVILIANS: &str = "civilians: [(-14, 0, -12), (-15, 0, -13), (16, 0, -16), (18, 0, 8)],
    safe_zone: (at: (0, 0, 24), radius: 3), spawns: [(-24, 0, -24), (24, 0, -24)],";

fn mission(fields: &str) -> Match {
    let setup = Setup { immortal: true, ..Setup::default() };
    Match::new(stage_of(&format!("{YARD} {FAR_GOAL} {fields}")), setup).unwrap()
}

fn march(pattern: &str, size: usize, to: Vec3) -> Setup {
    let (pattern, from) = (Some(pattern.to_owned()), Some(vec3(-12.0, 0.0, 14.0)));
    Setup { mode: Some(Mode::March), enemies: Some(size), pattern, from, to: Some(to), ..Setup::default() }
}

fn of_kind(game: &Match, wanted: fn(Kind) -> bool) -> impl Iterator<Item = &Actor> {
    game.field.actors.iter().filter(move |actor| wanted(actor.kind))
}

fn destroy(game: &mut Match, id: ActorId) {
    hurt(game, game.field.actors.index_of(id).unwrap(), 1e4);
}

fn sizes(game: &Match) -> Vec<usize> {
    game.field.squads.units.iter().map(|unit| unit.squad.slots().len()).collect()
}

/// Steps for `seconds`, and returns all that was said.
fn listen(game: &mut Match, seconds: u32, mut watch: impl FnMut(&Match)) -> BTreeSet<String> {
    let mut said = BTreeSet::new();
    for _ in 0..seconds * TICK_RATE {
        game.step(Intent::default());
        watch(game);
        said.extend(game.field.events.iter().filter_map(|event| match event {
            Event::Said { words, .. } | Event::Announced { words, .. } => Some(words.to_lowercase()),
            _ => None,
        }));
    }
    said
}

#[test]
fn every_shipped_pattern_marches_through_a_door_and_wins() {
    let (stage, goal) = (stage_of(&format!("{YARD} {FAR_GOAL} {WALL}")), vec3(10.0, 0.0, -18.0));
    for pattern in ["line", "vee", "wedge", "column", "circle", "ring", "diamond", "pairs"] {
        let mut game = Match::new(stage.clone(), march(pattern, 7, goal)).unwrap();
        play(&mut game, Intent::default(), 40.0);
        assert!(game.outcome().is_some_and(|outcome| outcome.won), "{pattern}");
        assert!(
            game.field.actors.len() == 7 && game.field.actors.iter().all(|a| a.pos.distance(goal) < 10.0)
        );
        assert_eq!(game.field.tally.stuck, 0, "{pattern}");
    }
}

/// A march to the top of a block that has one ladder.
fn march_up_a_ladder(size: usize) -> Match {
    let block = "parts: [(at: (10, 0, -10), size: (14, 4, 14))],
        links: [ladder(from: (10, 0, -2.3), to: (10, 4, -3.7))],";
    let stage = stage_of(&format!("{YARD} {FAR_GOAL} {block}"));
    Match::new(stage, march("column", size, vec3(10.0, 4.0, -12.0))).unwrap()
}

#[test]
fn a_machine_destroyed_at_the_foot_of_a_ladder_does_not_hold_up_the_rest() {
    let mut game = march_up_a_ladder(4);
    let is_climbing = |actor: &&Actor| actor.pos.y > 0.1;
    while !game.field.actors.iter().any(|actor| is_climbing(&actor)) && game.field.time() < 30.0 {
        game.step(Intent::default());
    }
    let first = game.field.actors.iter().find(is_climbing).unwrap().id;
    destroy(&mut game, first);
    play(&mut game, Intent::default(), 30.0);
    assert!(game.field.actors.len() == 3 && game.field.actors.iter().all(|actor| actor.pos.y > 3.9));
    assert_eq!(game.field.tally.stuck, 0);
}

#[test]
fn a_long_wait_at_a_link_counts_as_stuck_and_a_short_one_does_not() {
    // One climbs a ladder of `height` metres while another waits to come down it.
    let times_stuck = |height: f32| {
        let mut game = mission(&format!(
            "parts: [(at: (10, 0, -10), size: (14, {height}, 14))],
            links: [ladder(from: (10, 0, -2.3), to: (10, {height}, -3.7))],"
        ));
        let (foot, top) = (vec3(10.0, 0.0, 0.0), vec3(10.0, height, -9.0));
        for (from, to) in [(foot, top + Vec3::X * 3.0), (top, foot + Vec3::X * 3.0)] {
            let agent = game.field.spawn(Kind::Civilian, Team::PLAYER, from).unwrap().agent().unwrap();
            game.field.actors.crowd.go_to(agent, to);
        }
        play(&mut game, Intent::default(), 25.0);
        game.field.tally.stuck
    };
    assert_eq!((times_stuck(4.0), times_stuck(80.0)), (0, 1));
}

#[test]
fn a_march_to_where_no_way_leads_is_lost() {
    let stage = stage_of(&format!("{YARD} {FAR_GOAL} parts: [(at: (10, 0, 0), size: (8, 6, 8))]"));
    let mut game = Match::new(stage, march("wedge", 3, vec3(10.0, 6.0, 0.0))).unwrap();
    play(&mut game, Intent::default(), 30.0);
    assert!(game.outcome().is_some_and(|outcome| !outcome.won));
}

#[test]
fn a_bad_march_or_formation_is_refused_with_its_cause() {
    let stage = stage_of(&format!("{YARD} {FAR_GOAL}"));
    let refusal = |setup| Match::new(stage.clone(), setup).err().unwrap();
    assert!(refusal(march("wedgr", 7, Vec3::ZERO)).contains("did you mean `wedge`?"));
    assert!(refusal(march("line", 0, Vec3::ZERO)).contains("--enemies"));
    assert!(refusal(march("line", 7, Vec3::X * 500.0)).contains("`--to` 500,0,0"));

    let group = "enemies: [(kinds: [gunner], at: (0, 0, 0), formation: \"colum\")]";
    let (data, text) = (Data::default(), format!("Level(version: 1, {YARD} {FAR_GOAL} {group})"));
    let level = Level::parse("test.ron", &text, None, &data.read("models/props.ron").unwrap()).unwrap();
    let error = Stage::new("test.ron", level, data).err().unwrap().to_string();
    assert!(error.starts_with("test.ron") && error.contains("did you mean `column`?"), "{error}");
}

#[test]
fn a_squad_walks_its_patrol_in_formation() {
    let group = "enemies: [(kinds: [gunner, gunner, heavy], at: (-8, 0, -20), formation: \"wedge\",
        patrol: [(8, 0, -20), (-8, 0, -20)])]";
    let mut game = mission(&format!("{WALL} {group}"));
    let mut ends = Vec::new();
    listen(&mut game, 40, |game| {
        let leader = game.field.squads.units[0].squad.slots().next().unwrap().pos;
        assert!(of_kind(game, |kind| kind != Kind::Player).all(|actor| actor.pos.distance(leader) < 5.0));
        ends.extend((leader.x.abs() > 7.5).then_some(leader.x > 0.0));
    });
    ends.dedup();
    assert_eq!(ends[..3], [false, true, false]);
}

#[test]
fn a_squad_closes_in_fires_flanks_and_says_so() {
    let cover = "parts: [(at: (-7, 0, 10), size: (1, 3, 7)), (at: (7, 0, 10), size: (1, 3, 7))],";
    let group = "enemies: [(kinds: [gunner, gunner, gunner, dodger, dodger], at: (0, 0, 4), facing: 180,
        formation: \"line\")]";
    let mut game = mission(&format!("{cover} {group}"));
    for id in of_kind(&game, |kind| kind != Kind::Player).map(|actor| actor.id).collect::<Vec<_>>() {
        // They would not see so far while calm.
        game.field.enemies.mind_mut(id).unwrap().startle();
    }
    let (mut tactics, mut shooters) = (Vec::new(), BTreeSet::new());
    let said = listen(&mut game, 30, |game| {
        tactics.extend(game.field.squads.units[0].squad.tactic());
        shooters.extend(game.field.events.iter().filter_map(|event| match event {
            Event::Shot { by, .. } => Some(*by),
            _ => None,
        }));
    });
    tactics.dedup();
    assert!(tactics.starts_with(&[Tactic::Bound, Tactic::Hold, Tactic::Flank]), "{tactics:?}");
    assert!(said.iter().any(|words| words.contains("flank")), "{said:?}");
    assert_eq!((shooters.len(), game.field.tally.stuck), (5, 0));
}

#[derive(Default)]
struct Labels(Vec<String>);

impl Sketch for Labels {
    fn line(&mut self, _: Vec3, _: Vec3, _: Ink) {}
    fn polygon(&mut self, _: &[Vec3], _: Ink) {}
    fn label(&mut self, _: Vec3, text: &str) {
        self.0.push(text.to_owned());
    }
}

#[test]
fn the_debug_layer_shows_what_a_hit_does_to_safety() {
    let mut game = mission(
        "enemies: [(kinds: [gunner, gunner, gunner, gunner, gunner], at: (0, 0, -20), formation: \"line\")]",
    );
    play(&mut game, Intent::default(), 4.0);
    let middle = game.field.squads.units[0].squad.slots().next().unwrap().member;
    let struck = game.field.actors.index_of(middle.into()).unwrap();
    hurt(&mut game, struck, 1.0);
    game.step(Intent::default());
    let mut labels = Labels::default();
    game.field.squads.sketch(&mut labels);
    assert_eq!(labels.0, ["0.6", "1.1", "1.1", "2.0", "2.0"]);
}

#[test]
fn a_commander_sends_in_reserves_merges_the_broken_and_is_missed() {
    let mut game = mission(&format!(
        "{WALL} enemies: [
            (kinds: [heavy], at: (20, 0, -25), commands: [\"guard\", \"reserve\"]),
            (name: \"guard\", kinds: [gunner, gunner, gunner], at: (0, 0, 11), facing: 180, formation: \"line\"),
            (name: \"reserve\", kinds: [gunner, dodger, gunner], at: (-24, 0, -24), formation: \"wedge\")]"
    ));
    let ids: Vec<ActorId> = of_kind(&game, |kind| kind != Kind::Player).map(|actor| actor.id).collect();
    assert!(game.field.squads.commands(ids[0]));
    assert!(listen(&mut game, 25, |_| {}).contains("squad, move in"));
    assert!(game.field.squads.units[1].squad.tactic().is_some());

    ids[1..3].iter().for_each(|&id| destroy(&mut game, id));
    assert!(listen(&mut game, 10, |_| {}).contains("regroup"));
    assert_eq!(sizes(&game), [4]);

    destroy(&mut game, ids[0]);
    listen(&mut game, 1, |_| {});
    assert!(sizes(&game).is_empty());
}

#[test]
fn civilians_wait_follow_search_and_are_saved_in_a_mission() {
    let people = "civilians: [(0, 0, -10), (1, 0, -11)], safe_zone: (at: (20, 0, 20), radius: 3),
        objectives: [(say: \"Save them\", goal: rescue(2))]";
    let mut game = Match::new(stage_of(&format!("{YARD} {WALL} {people}")), Setup::default()).unwrap();
    let mut states = Vec::new();
    let mut walk = |game: &mut Match, to: Vec3, seconds: u32| {
        for _ in 0..seconds * TICK_RATE {
            let movement = (to - game.field.player().unwrap().pos).clamp_length_max(1.0);
            game.step(Intent { movement, ..Intent::default() });
            states.extend(
                of_kind(game, |kind| kind == Kind::Civilian).next().map(|actor| actor.thoughts.state),
            );
        }
    };
    walk(&mut game, vec3(0.0, 0.0, -6.0), 7);
    // Spirited away behind the wall, where they cannot see.
    let (player, hidden) = (game.field.actors.player_index().unwrap(), vec3(22.0, 0.0, 3.0));
    game.field.actors[player].legs = breakwater_sim::Legs::Motor(breakwater_sim::Motor::new(hidden));
    walk(&mut game, hidden, 12);
    assert!(of_kind(&game, |kind| kind == Kind::Civilian).all(|actor| actor.pos.distance(hidden) < 4.5));
    walk(&mut game, vec3(20.0, 0.0, 20.0), 7);
    states.dedup();
    assert_eq!(states, ["wait", "follow", "search", "follow", "escape"]);
    assert!(game.field.tally.rescued == 2 && game.outcome().is_some_and(|outcome| outcome.won));
}

#[test]
fn followers_stand_still_while_the_player_fidgets() {
    let people = "civilians: [(0, 0, 15), (3, 0, 16)], safe_zone: (at: (20, 0, -20), radius: 3),
        objectives: [(say: \"Save\", goal: rescue(2))],";
    let mut game = Match::new(stage_of(&format!("{YARD} {people}")), Setup::default()).unwrap();
    let fidget = |game: &mut Match| {
        for way in [Vec3::X, Vec3::NEG_X].repeat(12) {
            play(game, Intent { movement: way * 0.5, ..Intent::default() }, 0.2);
        }
        of_kind(game, |kind| kind == Kind::Civilian).map(|civilian| civilian.walked).sum::<f32>()
    };
    let (settling, in_all) = (fidget(&mut game), fidget(&mut game));
    assert!(settling > 0.0 && in_all - settling < 0.1, "{settling}, then {in_all}");
}

fn rescue(pilot: Pilot, seed: u64) -> Match {
    let stage = stage_of(&format!("modes: [rescue], weapons: [machine_gun], {YARD} {WALL} {CIVILIANS}"));
    Match::new(stage, Setup { pilot, seed, ..Setup::default() }).unwrap()
}

#[test]
fn waves_keep_arriving_and_a_rescue_is_lost_with_too_many_civilians() {
    let mut game = rescue(Pilot::Idle, 1);
    play(&mut game, Intent::default(), 10.0);
    assert_eq!(sizes(&game), [5]);
    let first: Vec<ActorId> =
        of_kind(&game, |kind| Kind::ENEMIES.contains(&kind)).map(|actor| actor.id).collect();
    first.into_iter().for_each(|id| destroy(&mut game, id));
    play(&mut game, Intent::default(), 29.0);
    assert_eq!(sizes(&game), [5]);
    let ids: Vec<ActorId> = of_kind(&game, |kind| kind == Kind::Civilian).map(|actor| actor.id).collect();
    for (dead, &id) in ids[..3].iter().enumerate() {
        assert!(game.outcome().is_none(), "lost with {dead} dead");
        destroy(&mut game, id);
        play(&mut game, Intent::default(), 0.2);
    }
    assert!(game.outcome().is_some_and(|outcome| !outcome.won));
}

#[test]
fn the_player_bot_wins_a_rescue() {
    for seed in 0..3 {
        let mut game = rescue(Pilot::Bot, seed);
        play(&mut game, Intent::default(), 240.0);
        assert!(game.outcome().is_some_and(|outcome| outcome.won), "seed {seed}: {:?}", game.status());
        assert!(game.status().score >= Some(200) && game.field.tally.stuck == 0, "seed {seed}");
    }
}
