//! Duels, team matches and races, with small versions of the experiments in docs/bots.md.

use std::sync::Arc;

use breakwater_core::geometry::Surroundings;
use breakwater_core::level::{Kind, Level, Mode};
use breakwater_core::terrain::survey::Junction;
use breakwater_sim::{Breeding, Contest, Intent, Match, Pilot, Setup, Side, Stage};
use glam::Vec3;

use super::play;

const ARENAS: [&str; 3] = ["boatyard", "hamlet", "skerries"];
const TRACKS: [&str; 5] = ["atoll", "estuary", "lagoon", "narrows", "saltings"];

fn stage(name: &str) -> Arc<Stage> {
    Arc::new(Stage::load(name).unwrap())
}

fn aware_against_plain(stage: &Arc<Stage>, size: usize) -> Contest {
    let sides = ["aware", "plain"].map(|brain| Side::new(brain, size));
    Contest { stage: stage.clone(), sides, seconds: f32::INFINITY }
}

fn spectating(mode: Mode, teams: &[Side]) -> Setup {
    Setup { mode: Some(mode), teams: teams.to_vec(), spectate: true, ..Setup::default() }
}

#[test]
fn aware_bots_beat_plain_ones_in_the_arenas() {
    let stages = ARENAS.map(stage);
    for (size, seeds) in [(5, 0..3), (1, 0..4)] {
        let scores =
            stages.each_ref().map(|stage| aware_against_plain(stage, size).fight(seeds.clone()).unwrap());
        let (wins, matches) =
            scores.iter().fold((0, 0), |(wins, all), score| (wins + score.wins[0], all + score.matches));
        assert!(wins * 100 >= matches * 80, "{size} a side: {scores:?}");
        assert!(scores.iter().all(|score| score.kills[1] > 0 && score.stuck + score.fell == 0), "{scores:?}");
    }
}

#[test]
fn aware_bots_beat_plain_ones_on_a_bare_mesh() {
    let mission = stage("fort");
    let level = Level::bare("bare", mission.level.triangles()).unwrap();
    let bare = Arc::new(Stage::new("bare", level, mission.data.clone()).unwrap());
    let score = aware_against_plain(&bare, 5).fight(0..2).unwrap();
    assert!(score.wins[0] >= 3 && score.stuck + score.fell == 0, "{score:?}");
}

#[test]
fn aware_bots_hold_posts_and_watch_junctions_from_them() {
    let stage = stage("hamlet");
    let sides = ["aware", "plain"].map(|brain| Side::new(brain, 2));
    let mut game = Match::new(stage.clone(), spectating(Mode::Team, &sides)).unwrap();
    let (mut holding, mut watching) = ([0; 2], 0);
    while game.outcome().is_none() {
        game.step(Intent::default());
        for bot in game.field.actors.iter().filter(|bot| bot.alive() && bot.thoughts.state == "hold") {
            holding[bot.team.0] += 1;
            let is_watched = |junction: &Junction| {
                bot.facing.angle_between(junction.pos - bot.pos).to_degrees() < 20.0
                    && game.field.arena.physics.in_sight(bot.eyes(), junction.pos + Vec3::Y)
            };
            watching += u32::from(stage.skeleton().junctions().iter().any(is_watched));
        }
    }
    assert!(holding[0] > game.field.tick / 10 && holding[1] == 0, "{holding:?} in {}", game.field.tick);
    assert!(watching > holding[0] / 2, "{watching} of {holding:?}");
}

#[test]
fn two_aware_bots_do_not_hide_from_each_other_all_match() {
    for arena in ARENAS {
        let sides = [Side::new("aware", 1), Side::new("aware", 1)];
        let score = Contest { stage: stage(arena), sides, seconds: 200.0 }.fight(0..1).unwrap();
        assert!(score.kills[0] + score.kills[1] >= 8, "{arena}: {score:?}");
    }
}

#[test]
fn four_aware_skiffs_pass_four_plain_ones_within_two_laps() {
    for track in TRACKS {
        let score = aware_against_plain(&stage(track), 4).race(0..1).unwrap();
        assert_eq!((score.wins[0], score.stuck), (1, 0), "{track}");
    }
}

#[test]
fn a_bred_personality_beats_its_founder_on_unseen_seeds() {
    let stage = stage("boatyard");
    let founder = stage.personality("regular").unwrap();
    let mut breeding = Breeding::new(stage, &Side::new("plain", 1), founder, 9, 150.0, 0);
    for _ in 0..6 {
        breeding.generation().unwrap();
    }
    let score = breeding.prove(8).unwrap();
    assert!(score.kills[0] > score.kills[1] && score.wins[0] > score.wins[1], "{score:?}");
}

#[test]
fn a_duel_is_won_by_a_player_who_plays_and_lost_by_one_who_does_not() {
    let stage = stage("hamlet");
    let wins = |pilot| {
        let won = |&seed: &u64| {
            let mut game =
                Match::new(stage.clone(), Setup { pilot, seed, ..spectating(Mode::Duel, &[]) }).unwrap();
            let kinds: Vec<Kind> = game.field.actors.iter().map(|actor| actor.kind).collect();
            assert_eq!(kinds, [Kind::Player, Kind::Bot]);
            play(&mut game, Intent::default(), 601.0);
            assert!(pilot == Pilot::Bot || game.field.tally.deaths > 1, "the player comes back to die again");
            game.outcome().unwrap().won
        };
        (0..5).filter(won).count()
    };
    assert!(wins(Pilot::Bot) >= 3);
    assert_eq!(wins(Pilot::Idle), 0);
}

#[test]
fn swap_exchanges_the_bases_and_the_rows_of_the_grid() {
    for (level, mode) in [("skerries", Mode::Team), ("lagoon", Mode::Race)] {
        let (stage, teams) = (stage(level), [Side::new("aware", 1), Side::new("plain", 1)]);
        let [usual, swapped] = [false, true].map(|swap| {
            let game = Match::new(stage.clone(), Setup { swap, ..spectating(mode, &teams) }).unwrap();
            [0, 1].map(|side| game.field.actors.iter().find(|actor| actor.team.0 == side).unwrap().pos)
        });
        assert!(usual[0].distance(usual[1]) > 2.0, "{level}");
        assert!(usual[0].distance(swapped[1]) < 0.1 && usual[1].distance(swapped[0]) < 0.1, "{level}");
    }
}

#[test]
fn aware_skiffs_start_behind_in_whichever_order_the_sides_are_named() {
    let stage = stage("lagoon");
    let line = stage.level.course().unwrap().at(0.0).pos;
    for brains in [["aware", "plain"], ["plain", "aware"]] {
        let game =
            Match::new(stage.clone(), spectating(Mode::Race, &brains.map(|brain| Side::new(brain, 4))))
                .unwrap();
        let last =
            game.field.actors.iter().max_by(|a, b| a.pos.distance(line).total_cmp(&b.pos.distance(line)));
        assert_eq!(game.field.tally.teams[last.unwrap().team.0].name, "aware");
    }
}

#[test]
fn a_person_steers_a_skiff_with_the_stick_and_loses_by_not_finishing() {
    let mut game = Match::new(stage("lagoon"), Setup::default()).unwrap();
    let start = game.field.player().unwrap().pos;
    play(&mut game, Intent { movement: Vec3::NEG_Z, ..Intent::default() }, 6.0);
    assert!(start.z - game.field.player().unwrap().pos.z > 20.0);
    play(&mut game, Intent::default(), 200.0);
    assert!(!game.outcome().unwrap().won);
    assert_eq!(game.status().detail.to_string(), "Place 8 of 8");
}

#[test]
fn one_seed_gives_one_team_match() {
    let stage = stage("boatyard");
    let [first, again, other] = [1, 1, 2].map(|seed| {
        let mut game = Match::new(stage.clone(), Setup { seed, ..spectating(Mode::Team, &[]) }).unwrap();
        play(&mut game, Intent::default(), 20.0);
        game.state_hash()
    });
    assert!(first == again && first != other);
}

#[test]
fn a_wrong_side_is_refused_with_its_cause() {
    let stage = stage("boatyard");
    let refusal = |mode, teams: &[Side]| Match::new(stage.clone(), spectating(mode, teams)).err().unwrap();
    let against = |brain, size| [Side::new("plain", 1), Side::new(brain, size)];
    assert!(refusal(Mode::Team, &against("clever", 1)).contains("no brain named `clever`"));
    assert!(refusal(Mode::Team, &against("aware@snipr", 1)).contains("did you mean `sniper`?"));
    assert!(refusal(Mode::Team, &against("aware@missing.ron", 1)).contains("missing.ron"));
    assert!(refusal(Mode::Team, &[Side::new("plain", 1)]).contains("two sides"));
    assert!(refusal(Mode::Duel, &against("aware", 2)).contains("one against one"));
    assert!(refusal(Mode::Race, &[]).contains("`track`"));
}
