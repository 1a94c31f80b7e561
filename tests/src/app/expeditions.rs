//! Expeditions from the title screen, by touch.

use std::fs;
use std::path::Path;

use bevy::prelude::*;
use breakwater::cli::Launch;
use breakwater::session::ExpeditionDesk;
use breakwater::shared::{Action, Saves, Screen, Venture};
use breakwater::sim::{Code, Data, Difficulty, Leg, Lesson, Run, Testimony};
use breakwater::store::Expeditions;

use super::Rig;

const OPEN: Action = Action::Open(Screen::Expeditions);

impl Rig {
    /// The thumbs play badly, so the machines' damage is multiplied by `damage`.
    fn with_damage(home: &Path, damage: f32) -> Self {
        let rules = Data::default().text("tuning/rules.ron").unwrap().1;
        fs::create_dir_all(home.join("data/tuning")).unwrap();
        fs::write(
            home.join("data/tuning/rules.ron"),
            rules.replace("normal: 1.0", &format!("normal: {damage}")),
        )
        .unwrap();
        Self::start(Launch { data: Data { overrides: Some(home.join("data")) }, ..default() }, home)
    }

    fn venture(&mut self, venture: Venture) {
        self.tap(Action::Expedition(venture));
    }

    fn expeditions(&mut self) -> &mut Expeditions {
        &mut self.app.world_mut().resource_mut::<Saves>().into_inner().progress.expeditions
    }

    fn saved_run(&mut self) -> Run {
        self.expeditions().run.clone().unwrap()
    }

    fn desk(&mut self) -> Mut<'_, ExpeditionDesk> {
        self.app.world_mut().resource_mut()
    }

    fn type_in(&mut self, code: &str) {
        code.chars()
            .filter_map(|digit| digit.to_digit(10))
            .for_each(|digit| self.venture(Venture::Type(digit as u8)));
    }

    fn stage_title(&self) -> String {
        self.session().field().stage.level.plan().title.clone()
    }
}

/// Each new rig is the game after its process was killed, with no chance to save.
#[test]
fn a_run_survives_being_killed_in_a_stage_at_the_choice_of_a_perk_and_after_it() {
    let home = tempfile::tempdir().unwrap();
    let restart = || {
        let mut rig = Rig::with_damage(home.path(), 0.0);
        rig.tap(OPEN);
        rig
    };
    let mut rig = restart();
    rig.venture(Venture::Today);
    assert!(rig.screen() == Screen::Playing && rig.shows("Stage 1"));
    rig.play_by_thumbs(|rig| rig.session().game().checkpoint().is_some());
    let (first, task) = (rig.stage_title(), rig.session().status().task.clone());

    let mut rig = restart();
    rig.venture(Venture::Resume);
    assert_eq!((rig.stage_title(), &rig.session().status().task), (first.clone(), &task));
    rig.play_by_thumbs(|_| false);
    assert_eq!(rig.screen(), Screen::Ending);
    rig.tap(Action::Back);
    let won = rig.saved_run();
    let (perk, report) =
        (won.offers(&rig.desk().rules)[1].clone(), rig.desk().rules.report(&won.testimony).to_string());
    assert!(
        rig.shows("Choose a perk") && rig.shows(&perk.title) && rig.shows(&report) && won.lessons.len() == 1
    );

    let mut rig = restart();
    assert!(rig.shows(&perk.title) && rig.shows(&report));
    rig.venture(Venture::Take(1));
    let second = rig.stage_title();

    let mut rig = restart();
    rig.venture(Venture::Resume);
    assert!(rig.shows("Stage 2") && rig.stage_title() == second && second != first);
    assert_eq!(Vec::from_iter(rig.session().field().setup.perks.iter()), perk.effects);
    let today = rig.desk().today();
    assert!(
        won.score > 0 && rig.saved_run().score == won.score && rig.expeditions().best_of(today) == won.score
    );
    rig.tap(Action::Back);
    assert!(rig.shows(&perk.title) && rig.shows(&today.to_string()));
    rig.check_layout();
}

#[test]
fn a_death_ends_the_run_at_once_and_its_stages_can_be_tried_again() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::with_damage(home.path(), 50.0);
    rig.tap(OPEN);
    rig.venture(Venture::New);
    let title = rig.stage_title();
    rig.play_by_thumbs(|rig| rig.session().game().outcome().is_some());
    assert_eq!(Rig::at_title(home.path()).expeditions().run, None);
    rig.frames(60);
    assert!(rig.shows("Lost in stage 1") && rig.buttons().iter().all(|(action, _)| *action != Action::Retry));
    rig.check_layout();
    rig.venture(Venture::Again);
    assert_eq!((rig.screen(), rig.stage_title()), (Screen::Playing, title));
}

#[test]
fn a_typed_code_gives_its_stages_and_a_wrong_one_says_what_is_wrong() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    rig.tap(OPEN);
    rig.check_layout();
    rig.tap(Action::Open(Screen::Code));
    let code = Code::new(1_234_567);
    for (typed, complaint) in [("112-345-670", "Check each digit"), ("212-345-672", "newer version")] {
        rig.type_in(typed);
        rig.venture(Venture::Typed);
        assert!(rig.screen() == Screen::Code && rig.shows(typed) && rig.shows(complaint), "{typed}");
        rig.check_layout();
        (0..Code::DIGITS).for_each(|_| rig.press(KeyCode::Backspace));
    }
    rig.press(KeyCode::Digit1);
    rig.type_in(&code.to_string()[1..]);
    rig.venture(Venture::Typed);
    let expected = Run::new(code, Difficulty::Normal).order().preview(&Data::default()).unwrap();
    assert_eq!((rig.screen(), rig.stage_title()), (Screen::Playing, expected.plan().title.clone()));
}

#[test]
fn tomorrow_has_another_expedition_and_no_best_score_yet() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    let today = rig.desk().today();
    rig.expeditions().daily = Some((today, 4_321));
    rig.tap(OPEN);
    assert!(rig.shows("Best 4321"));
    rig.desk().clock += 24 * 3_600;
    rig.frames(2);
    assert!(!rig.shows("Best 4321"));
    rig.venture(Venture::Today);
    assert_ne!(rig.saved_run().code, today);
}

#[test]
fn a_winner_may_go_on_or_come_home_and_every_page_fits_with_every_perk() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    let names: Vec<_> = rig.desk().rules.perks.iter().map(|perk| perk.name.clone()).collect();
    let lessons = [Lesson::Pairs, Lesson::Plates, Lesson::Hunters].repeat(2);
    let testimony = Testimony { camped: 120.0, ..default() };
    let won = Run {
        cleared: 3,
        score: 123_456,
        lessons,
        testimony,
        leg: Leg::Victory,
        ..Run::new(Code::new(5), Difficulty::Hard)
    };
    rig.expeditions().run = Some(Run { perks: names.clone(), ..won.clone() });
    rig.tap(OPEN);
    assert!(rig.shows("Expedition won"));
    rig.check_layout();
    rig.venture(Venture::GoOn);
    assert!(rig.shows("You have every perk"));
    for offered in names.chunks(3) {
        let perks = names.iter().filter(|name| !offered.contains(name)).cloned().collect();
        rig.expeditions().run = Some(Run { perks, leg: Leg::Perks, ..won.clone() });
        rig.check_layout();
    }
    rig.tap(Action::Open(Screen::GiveUp));
    rig.check_layout();
    rig.venture(Venture::End);
    assert!(rig.shows("Home after 3 stages") && rig.shows("Your best score!"));
    rig.check_layout();
    let expected = Expeditions { best: 123_456, farthest: 3, ..default() };
    assert_eq!(*Rig::at_title(home.path()).expeditions(), expected);
}

#[test]
fn a_run_from_another_version_is_told_so_and_keeps_what_it_has_won() {
    let home = tempfile::tempdir().unwrap();
    let (_, save) = include_str!("../../fixtures/v3/progress.ron").split_once('\n').unwrap();
    fs::write(home.path().join("progress.ron"), save.replace("version: 1,", "version: 99,")).unwrap();
    let mut rig = Rig::at_title(home.path());
    rig.check_layout();
    rig.tap(OPEN);
    assert!(rig.shows("another version"));
    rig.tap(Action::DismissNotice);
    rig.check_layout();
    rig.venture(Venture::Resume);
    let run = rig.saved_run();
    assert!(run.code.is_current() && rig.session().game().checkpoint().is_none() && rig.shows("Stage 2"));
    assert_eq!((run.score, run.perks), (3_150, vec!["jammer".to_owned()]));
}
