//! Saves in real folders: restarts, damage, newer versions and kills.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use breakwater::store::{Progress, Quality, Settings, Store, Trouble, default_home};

fn open(home: &Path) -> (Store, Vec<Trouble>) {
    let (store, notices) = Store::open(home.into());
    (store, notices.into_iter().map(|notice| notice.trouble).collect())
}

fn score(store: &Store) -> u32 {
    store.progress.levels.get("cove").map_or(0, |record| record.survival)
}

fn save_scores(home: &Path, scores: &[u32]) {
    let (mut store, _) = open(home);
    for &score in scores {
        store.progress.record_survival("cove", score);
        store.save().unwrap();
    }
}

#[test]
fn what_was_saved_is_there_after_a_restart() {
    let root = tempfile::tempdir().unwrap();
    let home = root.path().join("données du jeu/v1.0");
    let (mut store, troubles) = open(&home);
    store.save().unwrap();
    assert!(troubles.is_empty() && !home.exists(), "with no change there is nothing to write");

    store.settings.quality = Some(Quality::Low);
    store.progress.record_survival("l'île \"nord\"\n", 7);
    store.save().unwrap();
    let (again, troubles) = open(&home);
    assert_eq!((again.settings, again.progress, troubles), (store.settings, store.progress, vec![]));
}

#[test]
fn a_damaged_file_is_kept_and_the_previous_copy_takes_its_place() {
    let damages: [fn(String) -> Vec<u8>; 4] = [
        |_| Vec::new(),
        |text| vec![0; text.len()],
        |text| text[..text.len() / 2].into(),
        |text| text.replace("survival: 20", "survival: 28").into(),
    ];
    for damage in damages {
        let home = tempfile::tempdir().unwrap();
        save_scores(home.path(), &[10, 20]);
        let path = home.path().join("progress.ron");
        let damaged = damage(fs::read_to_string(&path).unwrap());
        fs::write(&path, &damaged).unwrap();

        let (store, troubles) = open(home.path());
        assert!(matches!(troubles[..], [Trouble::Restored(_)]));
        assert_eq!(score(&store), 10);
        assert_eq!(fs::read(home.path().join("progress.damaged-1.ron")).unwrap(), damaged);
        let (store, troubles) = open(home.path());
        assert_eq!((score(&store), troubles), (10, vec![]), "the player is told once");
    }
}

#[test]
fn even_a_first_save_survives_the_loss_of_its_file() {
    let home = tempfile::tempdir().unwrap();
    save_scores(home.path(), &[10]);
    fs::remove_file(home.path().join("progress.ron")).unwrap();
    assert_eq!(score(&open(home.path()).0), 10);
}

#[test]
fn with_no_good_copy_the_game_starts_afresh_and_can_save() {
    let home = tempfile::tempdir().unwrap();
    fs::create_dir(home.path().join("progress.ron")).unwrap();
    fs::write(home.path().join("progress.previous.ron"), "(").unwrap();
    let (store, troubles) = open(home.path());
    assert!(store.progress == Progress::default() && matches!(troubles[..], [Trouble::Reset(_)]));
    save_scores(home.path(), &[10]);
    assert_eq!(score(&open(home.path()).0), 10);
}

#[test]
fn a_folder_that_cannot_be_made_stops_only_the_saving() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let (mut store, _) = open(&file.path().join("saves"));
    store.progress.record_survival("cove", 10);
    assert!(store.save().unwrap_err().to_string().starts_with("Your progress could not be saved"));
    assert_eq!(score(&store), 10);
}

#[test]
fn a_newer_versions_save_is_left_untouched_and_play_is_saved_beside_it() {
    const NEWER: &str = "(version: 99, data: (tides: [inf], levels: 7))";
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("progress.ron");
    let (mut already_running, _) = open(home.path());
    fs::write(&path, NEWER).unwrap();
    already_running.progress.record_survival("cove", 5);
    assert!(already_running.save().is_err());

    save_scores(home.path(), &[10, 20]);
    let (store, troubles) = open(home.path());
    assert_eq!((score(&store), troubles), (20, vec![Trouble::Newer]));
    assert_eq!(fs::read_to_string(&path).unwrap(), NEWER);
}

#[test]
fn a_value_that_would_not_load_replaces_nothing() {
    let home = tempfile::tempdir().unwrap();
    let (mut store, _) = open(home.path());
    for (shake, is_saved) in [(0.25, true), (f32::NAN, false)] {
        store.settings.shake = shake;
        assert_eq!(store.save().is_ok(), is_saved);
    }
    assert_eq!(open(home.path()).0.settings.shake, 0.25);
}

#[test]
fn settings_edited_in_notepad_are_read_and_brought_into_range() {
    let home = tempfile::tempdir().unwrap();
    let text = "\u{feff}(version: 1,\r\n\tdata: (shake: -3, text_size: 40))\r\n";
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(home.path().join("settings.ron"), bytes).unwrap();
    let expected = Settings { shake: 0.0, text_size: *Settings::TEXT_SIZES.end(), ..Settings::default() };
    assert_eq!(open(home.path()).0.settings, expected);
}

/// The test runs itself as the process to be killed.
#[test]
fn a_process_killed_while_saving_loses_nothing_that_it_had_saved() {
    const VICTIM: &str = "BREAKWATER_TEST_SAVE_UNTIL_KILLED";
    if std::env::var_os(VICTIM).is_some() {
        let (mut store, _) = open(&default_home());
        loop {
            let next = score(&store) + 1;
            store.progress.record_survival("cove", next);
            store.save().unwrap();
            // Once nobody reads this, it panics, so the process cannot outlive the test.
            println!("\nsaved {next}");
        }
    }
    let home = tempfile::tempdir().unwrap();
    for round in 0..12 {
        let mut victim = Command::new(std::env::current_exe().unwrap())
            .args(["a_process_killed_while_saving", "--nocapture"])
            .envs([(VICTIM, Path::new("1")), ("BREAKWATER_HOME", home.path())])
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let lines = BufReader::new(victim.stdout.take().unwrap()).lines().map_while(Result::ok);
        let mut saved = lines.filter_map(|line| line.strip_prefix("saved ")?.parse::<u32>().ok());
        let first = saved.next();
        std::thread::sleep(Duration::from_micros(370 * round));
        victim.kill().unwrap();
        victim.wait().unwrap();

        let last = saved.last().or(first).unwrap();
        let (store, troubles) = open(home.path());
        assert!((last..=last + 1).contains(&score(&store)) && troubles.is_empty());
    }
}
