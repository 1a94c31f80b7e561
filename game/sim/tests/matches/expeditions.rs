//! Generated stages, and runs of them. The `stages` example is the long form of the first test.

use std::collections::BTreeSet;
use std::sync::Arc;

use breakwater_core::level::{Goal, Keys, Kind, Plan};
use breakwater_core::nav::Obstacle;
use breakwater_sim::{
    Code, Data, Difficulty, ExpeditionRules, Generated, Intent, Leg, Lesson, Match, Motor, Physics, Pilot,
    Run, Setup, Stage, StageOrder,
};
use glam::Vec3;

use super::play;

fn generate(seed: u64, number: u32, lessons: &[Lesson]) -> Generated {
    StageOrder { seed, number, lessons: lessons.into() }.generate(&Data::default()).unwrap()
}

fn played_by_the_bot(stage: Stage, setup: Setup, seconds: f32) -> Match {
    let mut game = Match::new(Arc::new(stage), Setup { pilot: Pilot::Bot, immortal: true, ..setup }).unwrap();
    play(&mut game, Intent::default(), seconds);
    game
}

fn machines(plan: &Plan) -> usize {
    plan.enemies.iter().map(|group| group.kinds.len()).sum()
}

/// Six stages have every setting, goal and boss.
#[test]
fn every_stage_passes_check_and_is_won_with_nobody_stuck_or_fallen() {
    let (mut goals, mut seas) = (BTreeSet::new(), BTreeSet::new());
    for (seed, number) in [1, 2].into_iter().flat_map(|seed| (1..=6).map(move |number| (seed, number))) {
        let lessons = &[Lesson::Pairs, Lesson::Hunters, Lesson::Plates, Lesson::Pairs, Lesson::Hunters]
            [..number as usize - 1];
        let stage = Stage::from_ron("stage.ron", &generate(seed, number, lessons).text).unwrap();
        assert!(
            stage.exploration().findings().is_empty(),
            "{seed} {number}: {:?}",
            stage.exploration().findings()
        );
        goals.insert(stage.level.plan().briefing.split(" at ").next().unwrap().to_owned());
        seas.insert(stage.level.plan().sea.unwrap().to_bits());
        let game = played_by_the_bot(stage, Setup::default(), 900.0);
        assert!(game.outcome().is_some_and(|outcome| outcome.won), "{seed} {number}: {:?}", game.status());
        assert_eq!((game.field.tally.stuck, game.field.tally.fell), (0, 0), "{seed} {number}");
    }
    assert_eq!((goals.len(), seas.len()), (6, 4), "{goals:?}");
}

/// The mesh runs a little way into a rock there, and leads the player through a gap between it and the fence.
#[test]
fn a_nook_with_a_narrow_mouth_is_no_trap() {
    let stage = generate(1039, 2, &[]).stage;
    let (body, nook) = (stage.tuning.rules.walker, Vec3::new(-68.0, 0.0, -34.9));
    let physics = Physics::new(&stage.colliders, body.gravity);
    let mut motor = Motor::new(Vec3::new(-67.22, 0.0, -35.87));
    let mut run_to = |goal: Vec3| {
        for _ in 0..30 {
            motor.step((goal - motor.pos).normalize_or_zero() * 5.6, None, &physics, &stage.mesh, &body);
        }
        motor.pos
    };
    assert!(run_to(nook).distance(nook) < 0.3, "it did not get in");
    assert!(run_to(nook + Vec3::NEG_Z * 9.0).distance(nook) > 3.0, "it did not get out");
}

fn is_won_with_nobody_stuck(seed: u64, number: u32) -> bool {
    let game = played_by_the_bot(generate(seed, number, &[]).stage, Setup::default(), 600.0);
    game.outcome().is_some_and(|outcome| outcome.won) && game.field.tally.stuck == 0
}

/// Its way down passes a rail's end at a slant, and lands right under the deck's rim.
#[test]
fn the_bot_drops_off_the_corner_of_a_deck() {
    assert!(is_won_with_nobody_stuck(1173, 2));
}

#[test]
fn the_bot_does_not_keep_pushing_at_a_boss_that_is_in_its_way_to_an_item() {
    assert!(is_won_with_nobody_stuck(1661, 3));
}

#[test]
fn a_stage_has_high_ground_and_a_second_way_when_the_track_is_blocked() {
    for seed in 0..12 {
        let Generated { mut stage, .. } = generate(seed, 1, &[]);
        let plan = stage.level.plan().clone();
        assert!(plan.pickups.iter().any(|pickup| pickup.at.y > 2.0), "seed {seed}");
        // Each district's first supply lies in its gate, on the track.
        let is_a_gate = |at: &&Vec3| {
            plan.pickups.iter().all(|it| it.at == **at || it.at.distance(**at) > 4.0) && at.y == 0.0
        };
        let gates: Vec<Vec3> =
            plan.pickups.iter().map(|pickup| &pickup.at).filter(is_a_gate).copied().collect();
        assert!(gates.len() >= 3);
        for gate in gates {
            let corners = [Vec3::X, Vec3::Z, -Vec3::X, -Vec3::Z]
                .map(|way| [gate + way * 3.6, gate + way * 3.6 + Vec3::Y * 2.0]);
            let block = stage.mesh.add_obstacle(Obstacle::around(corners.into_iter().flatten()));
            let [start, goal] = [
                stage.start,
                plan.enemies.iter().rfind(|it| it.after == 2 && it.posts.len() > 1).unwrap().at,
            ]
            .map(|place| stage.mesh.snap(place, 5.0).unwrap());
            assert!(stage.mesh.reachable(start, goal, Keys::NONE), "seed {seed}, blocked at {gate}");
            stage.mesh.remove_obstacle(block);
        }
    }
}

/// If this fails, codes give other stages than they did. If this `VERSION` of the generator has been released,
/// raise it. Then put the new digest here.
#[test]
fn version_1_makes_the_stages_that_it_always_has() {
    let lessons = [Lesson::Pairs, Lesson::Hunters, Lesson::Plates];
    let texts: String =
        (1..=4).map(|number| generate(1_234_567, number, &lessons[..number as usize - 1]).text).collect();
    let digest = texts.bytes().fold(0xCBF2_9CE4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3)
    });
    assert_eq!((Code::new(1_234_567).to_string(), digest), ("112-345-673".to_owned(), 0xD401_798A_5318_CD05));
}

#[test]
fn a_stage_plays_the_same_fresh_from_the_generator_and_from_its_file() {
    let Generated { text, stage } = generate(3, 2, &[Lesson::Pairs]);
    let [fresh, read] = [stage, Stage::from_ron("stage.ron", &text).unwrap()]
        .map(|stage| played_by_the_bot(stage, Setup::default(), 60.0).state_hash());
    assert_eq!(fresh, read);
}

#[test]
fn lessons_add_to_a_stage_and_leave_its_ground_goals_and_posts_alone() {
    let plain = generate(5, 2, &[]);
    for lesson in [Lesson::Pairs, Lesson::Plates, Lesson::Hunters] {
        let taught = generate(5, 2, &[lesson]);
        assert_eq!(plain.text.split("enemies:").next(), taught.text.split("enemies:").next());
        let [before, after] = [&plain, &taught].map(|it| it.stage.level.plan());
        assert!(before.enemies.iter().zip(&after.enemies).all(|(a, b)| a.at == b.at));
        let pairs = |plan: &Plan| {
            plan.enemies.iter().filter(|it| it.kinds.len() == 2 && !it.patrol.is_empty()).count()
        };
        let answered = [
            (Lesson::Pairs, pairs(after) == pairs(before) + 3),
            (Lesson::Plates, after.enemies.iter().all(|group| group.plates > Some(1.0))),
            (Lesson::Hunters, after.enemies.iter().filter(|group| group.hunts).count() == 3),
        ];
        assert!(
            answered.iter().all(|&(answer, is_there)| is_there == (answer == lesson)),
            "{lesson:?}: {answered:?}"
        );
        assert_eq!(
            after.objectives[0].radio.len(),
            before.objectives[0].radio.len() + 1,
            "the player is told"
        );
    }
}

#[test]
fn every_third_stage_ends_with_a_boss_and_later_ones_are_ever_harder() {
    let rules = ExpeditionRules::load(&Data::default()).unwrap();
    let mut hardness = Vec::new();
    for number in [1, 3, 4, 7, 40, 300, u32::MAX] {
        let stage = generate(9, number, &[]).stage;
        let plan = stage.level.plan();
        let is_a_boss = |name: &String| Kind::BOSSES.iter().any(|boss| boss.name() == name);
        assert_eq!(
            matches!(&plan.objectives.last().unwrap().goal, Goal::Defeat(name) if is_a_boss(name)),
            number % 3 == 0
        );
        let setup = Run { cleared: number - 1, ..Run::new(Code::new(9), Difficulty::Normal) }.setup(&rules);
        hardness
            .extend((number % 3 == 1).then(|| (machines(plan), setup.extra_damage, plan.enemies[0].plates)));
    }
    let [first, fourth, seventh, fortieth] = hardness[..] else { panic!("{hardness:?}") };
    assert!(
        first.0 < fourth.0 && first.1 < fourth.1 && fourth.1 < seventh.1 && seventh.2 < fortieth.2,
        "{hardness:?}"
    );
}

#[test]
fn a_run_is_taken_up_at_its_last_objective_with_the_health_that_it_had() {
    let (rules, mut run) =
        (ExpeditionRules::load(&Data::default()).unwrap(), Run::new(Code::new(4), Difficulty::Normal));
    let mut game = played_by_the_bot(generate(4, 1, &[]).stage, run.setup(&rules), 0.0);
    while game.checkpoint().is_none() {
        game.step(Intent::default());
    }
    game.field.actors[0].health = 45.0;
    run.mark(&game);
    let again = Match::new(game.field.stage.clone(), run.setup(&rules)).unwrap();
    assert_eq!((again.status().task, again.field.player().unwrap().health), (game.status().task, 45.0));
    assert_eq!(again.field.enemies.testimony, game.field.enemies.testimony);
    assert_eq!(run.score_with(&again, &rules), run.score_with(&game, &rules));
    assert!(run.score_with(&game, &rules) > 0 && matches!(run.leg, Leg::Stage { checkpoint: Some(_), .. }));
}

#[test]
fn perks_on_offer_are_unlike_each_other_and_never_come_twice() {
    let (rules, mut run) =
        (ExpeditionRules::load(&Data::default()).unwrap(), Run::new(Code::new(8), Difficulty::Normal));
    let [a, b, c] = run.offers(&rules)[..] else { panic!("not three") };
    assert!(a.family != b.family && b.family != c.family && a.family != c.family);
    while let Some(&perk) = run.offers(&rules).last() {
        run.cleared += 1;
        run.set_out(Some(perk));
    }
    assert_eq!(
        (BTreeSet::from_iter(&run.perks).len(), run.perks.len()),
        (rules.perks.len(), rules.perks.len())
    );
}

#[test]
fn a_number_that_the_generator_cannot_work_with_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let (data, path) = (Data { overrides: Some(folder.path().into()) }, "expedition/forces.ron");
    std::fs::create_dir(folder.path().join("expedition")).unwrap();
    for (from, to, name) in [("(18, 26)", "(40, 26)", "`arrival`"), ("(3, 8)", "(3, 1e9)", "`ambush`")] {
        std::fs::write(folder.path().join(path), Data::default().text(path).unwrap().1.replace(from, to))
            .unwrap();
        let error = StageOrder::new(1, 1).generate(&data).err().unwrap().to_string();
        assert!(error.contains("forces.ron") && error.contains(name), "{error}");
    }
}

#[test]
fn a_fault_in_a_players_own_set_piece_names_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let (data, path) =
        (Data { overrides: Some(folder.path().into()) }, "expedition/pieces/jetty_landing.ron");
    let sound = Data::default().text(path).unwrap().1;
    std::fs::create_dir_all(folder.path().join("expedition/pieces")).unwrap();
    for (from, to, cause) in [
        ("\"crates\"", "\"crats\"", "did you mean \"crate\""),
        ("radius: 6", "radius: -6", "`radius` must be"),
    ] {
        std::fs::write(folder.path().join(path), sound.replace(from, to)).unwrap();
        let error = StageOrder::new(1, 1).generate(&data).err().unwrap().to_string();
        assert!(error.contains("jetty_landing.ron") && error.contains(cause), "{error}");
    }
}
