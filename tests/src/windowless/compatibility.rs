//! Files from released versions of the formats, which every later version must open and understand.

use std::fs;
use std::sync::Arc;

use breakwater::sim::{
    Data, Difficulty, Effect, ExpeditionRules, Intent, Lesson, Match, Pilot, Setup, Stage,
};
use breakwater::store::{Best, Expeditions, FrameCap, Quality, Standing, Store};
use breakwater_core::level::{Key, Mode, Throwable, Weapon};

const FILES: [(&str, &str); 5] = [
    ("jetty.obj", include_str!("../../fixtures/v1/jetty.obj")),
    ("level.ron", include_str!("../../fixtures/v1/level.ron")),
    ("progress.ron", include_str!("../../fixtures/v1/progress.ron")),
    ("settings.ron", include_str!("../../fixtures/v1/settings.ron")),
    ("track.ron", include_str!("../../fixtures/v1/track.ron")),
];

/// A copy, since opening a store may repair it.
fn fixtures() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in FILES {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn store() -> Store {
    let (store, notices) = Store::open(fixtures().path().into());
    assert_eq!(notices, []);
    store
}

fn stage() -> Arc<Stage> {
    Arc::new(Stage::load(fixtures().path().join("level.ron").to_str().unwrap()).unwrap())
}

/// The first few ticks.
fn begin(stage: &Arc<Stage>, setup: Setup) -> Match {
    let mut game = Match::new(Arc::clone(stage), Setup { pilot: Pilot::Idle, ..setup }).unwrap();
    (0..3).for_each(|_| game.step(Intent::default()));
    game
}

#[test]
fn version_1_settings_keep_every_value() {
    let old = store().settings;
    let numbers =
        [old.master_volume, old.effects_volume, old.music_volume, old.stick_size, old.shake, old.text_size];
    assert_eq!(numbers, [0.9, 0.75, 0.25, 1.25, 0.5, 1.2]);
    assert!(old.left_handed && !old.aim_assist && old.full_screen && old.show_thoughts && old.show_overlay);
    assert_eq!((old.quality, old.frame_cap), (Some(Quality::Medium), Some(FrameCap::Fps30)));
    assert_eq!((old.difficulty, old.bindings["reload"].as_str()), (Difficulty::Hard, "KeyF"));
}

#[test]
fn version_1_progress_keeps_its_records() {
    let levels = store().progress.levels;
    assert_eq!(levels["cove"].wins[&Difficulty::Easy], Best { stars: 3, seconds: 201.5 });
    assert_eq!(levels["cove"].wins[&Difficulty::Hard], Best { stars: 1, seconds: 340.0 });
    assert_eq!(levels["harbour"].survival, 4_200);
}

#[test]
fn a_version_1_level_keeps_its_shape() {
    let stage = stage();
    for place in [[26.0, 0.0, 8.0], [-14.0, 1.5, -8.0], [-14.0, 3.0, -16.0]] {
        assert!(stage.mesh.snap(place.into(), 0.4).is_some(), "no floor at {place:?}");
    }
    assert!(stage.mesh.snap([22.0, 0.0, 8.0].into(), 0.4).is_none(), "the jetty's corner is filled in");
    let plan = stage.level.plan();
    assert_eq!([plan.objectives.len(), plan.enemies.len(), stage.level.links().len()], [6, 3, 5]);
}

#[test]
fn a_version_1_track_keeps_its_course() {
    let stage = Stage::load(fixtures().path().join("track.ron").to_str().unwrap()).unwrap();
    let course = stage.level.course().unwrap();
    assert!(course.laps() == 2 && (170.0..190.0).contains(&course.length()));
}

#[test]
fn a_misspelt_formation_gets_its_line_and_the_nearest_name() {
    let (folder, level) = (fixtures(), FILES[1].1);
    let path = folder.path().join("level.ron");
    fs::write(&path, level.replace("wedge", "wedje")).unwrap();
    let error = Stage::load(path.to_str().unwrap()).err().unwrap();
    let line = level.lines().position(|line| line.contains("wedge")).unwrap() + 1;
    assert!(error.place().unwrap().0 == line && error.cause().ends_with("did you mean `wedge`?"), "{error}");
}

#[test]
fn a_version_1_checkpoint_continues_its_mission() {
    let saved = store().progress.checkpoint.unwrap();
    let setup = Setup { mode: Some(Mode::Mission), checkpoint: Some(saved.state), ..Setup::default() };
    let game = begin(&stage(), setup);
    assert!(game.field.player().unwrap().pos.distance([6.0, 0.0, 9.0].into()) < 0.5);
    assert!(game.field.actors.keys().holds(Key::Red));
    assert_eq!(game.checkpoint().unwrap().objectives, 3);
}

#[test]
fn a_checkpoint_edited_to_any_number_is_refused_or_playable() {
    let (stage, home) = (stage(), tempfile::tempdir().unwrap());
    let (_, unsealed) = FILES[2].1.split_once('\n').unwrap();
    let is_digit = |letter: char| letter.is_ascii_digit();
    let starts = unsealed.match_indices(is_digit).map(|(at, _)| at);
    let starts = starts
        .filter(|&at| at > unsealed.find("state").unwrap() && unsealed[..at].ends_with([' ', '(', '[']));
    let mut played = 0;
    for start in starts {
        let rest = unsealed[start..].trim_start_matches(|letter| is_digit(letter) || letter == '.');
        for number in ["0", "5", "255", "4294967295", "18446744073709551615", "-3e38"] {
            fs::write(home.path().join("progress.ron"), [&unsealed[..start], number, rest].concat()).unwrap();
            let Some(saved) = Store::open(home.path().into()).0.progress.checkpoint else { continue };
            let game = begin(&stage, Setup { checkpoint: Some(saved.state), ..Setup::default() });
            assert!(game.field.player().unwrap().pos.length() < 40.0);
            played += 1;
        }
    }
    assert!(played > 50);
}

#[test]
fn version_2_saves_keep_what_version_1_lacked() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("settings.ron"), include_str!("../../fixtures/v2/settings.ron")).unwrap();
    fs::write(folder.path().join("progress.ron"), include_str!("../../fixtures/v2/progress.ron")).unwrap();
    let (saves, notices) = Store::open(folder.path().into());
    assert!(notices.is_empty() && saves.settings.auto_fire && !store().settings.auto_fire);
    assert!(!saves.settings.vibration && store().settings.vibration);
    assert!(
        saves.progress.has_medal("cove", "Soft step")
            && (saves.progress.awards(), store().progress.awards()) == (4, 3)
    );
    assert_eq!(saves.progress.loadout.weapon, Some(Weapon::MachineGun));
    assert_eq!(
        saves.progress.levels["harbour"].modes[&Mode::Rescue],
        Standing { played: 3, won: 1, score: 640, seconds: None }
    );
    let checkpoint = saves.progress.checkpoint.map(|saved| saved.state);
    let game = begin(&stage(), Setup { mode: Some(Mode::Mission), checkpoint, ..Setup::default() });
    assert_eq!(game.field.player().unwrap().pouch.unwrap().kind, Throwable::Smoke);
}

#[test]
fn version_3_saves_keep_an_expedition() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("settings.ron"), include_str!("../../fixtures/v3/settings.ron")).unwrap();
    fs::write(folder.path().join("progress.ron"), include_str!("../../fixtures/v3/progress.ron")).unwrap();
    let (saves, notices) = Store::open(folder.path().into());
    let Expeditions { run: Some(run), best: 9_400, farthest: 4, daily: Some((_, 2_800)) } =
        saves.progress.expeditions
    else {
        panic!("{notices:?}")
    };
    assert_eq!(
        (run.code.seed(), run.cleared, run.score, &run.lessons[..]),
        (1_234_567, 1, 3_150, &[Lesson::Plates][..])
    );
    let setup = run.setup(&ExpeditionRules::load(&Data::default()).unwrap());
    assert!(
        setup.perks.has(Effect::Jammer) && setup.health == Some(0.45) && setup.testimony.plates_broken == 5
    );
    assert_eq!(setup.checkpoint.map(|checkpoint| checkpoint.kills), Some(9));
    assert_eq!(store().progress.expeditions, Expeditions::default());
}

#[test]
fn version_4_settings_keep_the_language_and_the_aids() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("settings.ron"), include_str!("../../fixtures/v4/settings.ron")).unwrap();
    let new = Store::open(folder.path().into()).0.settings;
    assert_eq!((new.game_speed, new.sensitivity, new.dead_zone, new.button_size), (0.7, 1.5, Some(0.3), 1.2));
    assert!(new.swap_sticks && new.less_flashing && new.less_motion && new.sound_signs);
    assert_eq!((new.language.as_deref(), &*new.pad_bindings["dash"]), (Some("pt-BR"), "East"));
    assert_eq!((new.button_places["throw"], store().settings.game_speed), ((0.25, 0.5), 1.0));
}

/// Version 1's `harbour` had other groups, so the saved indices of the beaten ones mean nothing now.
#[test]
fn a_version_1_checkpoint_in_a_rebuilt_mission_has_the_fights_ahead_and_none_behind() {
    let mut saved = store().progress.checkpoint.unwrap().state;
    (saved.objectives, saved.pos, saved.defeated_groups) = (5, [-27.0, 2.6, -26.0].into(), (0..12).collect());
    let stage = Arc::new(Stage::load("harbour").unwrap());
    let game = begin(&stage, Setup { checkpoint: Some(saved), ..Setup::default() });
    let mut groups = game.field.actors.iter().filter_map(|actor| actor.group).peekable();
    assert!(
        groups.peek().is_some() && groups.all(|group| stage.level.plan().enemies[group].name == "dredger")
    );
    assert!(
        game.field.player().unwrap().pos.distance(stage.level.plan().objectives[4].checkpoint.unwrap()) < 0.5
    );
}
