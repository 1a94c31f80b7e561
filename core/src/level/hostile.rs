//! Levels that no designer would write: damaged, or well formed and absurd.

use std::fs;

use proptest::prelude::*;

use super::{Level, Models};
use crate::files::properties::{damaged, seeded};
use crate::files::{FileError, limits};

const FLOOR: &str = "ground: [(outline: [(0, 0), (9, 0), (9, 9)])]";
const LINE: &str = "line: [(25, 0, 8), (0, 25, 9), (-25, 0, 8), (0, -25, 10)]";

fn parse(text: &str) -> Result<Level, FileError> {
    Level::parse("odd.ron", text, None, &Models::new())
}

#[test]
fn each_excess_is_refused_at_its_field() {
    let list =
        |field: &str, entry: &str, count: usize| format!("{field}: [{}]", vec![entry; count].join(","));
    let balls = format!("models: {{\"m\": [{}]}}, ", "(shape: ball, sides: 32),".repeat(100));
    let coast = "(outline: [(0, 0), (900, 0), (900, 900), (0, 900)], rough: 1)";
    for (fields, expected) in [
        (list("barrels", "(1, 0, 1)", 501), "in `barrels`: 501 barrels; the limit is 500"),
        (list("barrels", "(1, 0, 1)", 2), "stands inside another"),
        (
            list("runs", "(shape: rail, from: (0, 0, 0), to: (400, 0, 0))", 200),
            "in `runs`: the level has more pieces",
        ),
        (
            balls + &list("props", "(model: \"m\", at: (0, 0, 0))", 50),
            "in `props`: the level has more triangles",
        ),
        (list("ground", coast, 200), "corners of ground so far; the limit is 20000"),
        ("parts: [(), (at: (5000, 0, 0), solid: false)]".into(), "in `parts`: an extent of 5001 m"),
        ("parts: [()], fence: [(0, 0), (9000, 0), (0, 9)]".into(), "in `fence`: an extent of"),
        (format!("track: ({LINE}, {})", list("open", "1", 5)), "`open` has more entries than `line`"),
        ("ground: [(outline: [(0, 0), (1, 1), (2, 2)])]".into(), "the outline encloses no area"),
        ("ground: [(outline: [(0, 0), (9, 0), (9, 9)], strata: 200)]".into(), "layers in `strata`"),
        (
            "enemies: [(kinds: [gunner, gunner], at: (0, 0, 0), posts: [(at: (1, 0, 1))])]".into(),
            "1 `posts` for 2",
        ),
        ("enemies: [(kinds: [warden, gunner], at: (0, 0, 0))]".into(), "a boss is a group by itself"),
        ("enemies: [(kinds: [gunner], at: (0, 0, 0), phase: 2)]".into(), "`phase` needs a boss"),
        ("enemies: [(kinds: [gunner], at: (0, 0, 0), on_call: true)]".into(), "`on_call` needs an earlier"),
        ("enemies: [(kinds: [gunner], at: (0, 0, 0), plates: -1)]".into(), "`plates` must be"),
        (
            "enemies: [(kinds: [gunner], at: (0, 0, 0), hunts: true, sent_to: (1, 0, 1))]".into(),
            "`hunts` has no",
        ),
        ("objectives: [(say: \"\", goal: steal)]".into(), "no pickup is a `part`"),
        ("medals: [(title: \"A\", say: \"\", feat: unseen(\"b\"))]".into(), "no group named \"b\""),
        ("revisions: [[0, 1]]".into(), "in `revisions`: a number is so high"),
        ("ending: (look_at: (0, 0, 0), from: 20, seconds: 0)".into(), "in `ending`: `seconds` must be"),
        (format!("{FLOOR}, sea: 1e30"), "in `sea`: a place"),
        (format!("{FLOOR}, light: (sun: (255, 240, 200))"), "colours run from 0 to 1"),
        (format!("{FLOOR}, title: \"\\u{{1b}}[2J\""), "in `title`: the text holds a control character"),
    ] {
        let error = parse(&format!("Level(version: 1,\n{fields})")).map(drop).unwrap_err();
        assert!(error.cause().contains(expected) && error.place().unwrap().0 == 2, "{error}");
    }
}

#[test]
fn a_mesh_comes_only_from_the_levels_folder_and_its_hints_name_the_field() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join("level");
    fs::create_dir(&folder).unwrap();
    for place in [root.path(), &folder] {
        fs::write(place.join("floor.obj"), "v 0 0 0\nv 9 0 0\nv 0 9 0\nf 1 2 3").unwrap();
    }
    let with_mesh = |mesh: &str| {
        Level::parse("a.ron", &format!("Level(version: 1, mesh: ({mesh}))"), Some(&folder), &Models::new())
    };
    assert!(with_mesh("file: \"floor.obj\"").unwrap().mesh_hints()[0].ends_with("try up: z"));
    assert!(with_mesh("file: \"floor.obj\", up: z").unwrap().mesh_hints().is_empty());
    assert!(with_mesh("file: \"../floor.obj\"").unwrap_err().cause().contains("its own folder"));
}

const SOUND: &str = r#"Level(version: 1, sea: -1, start: (2, 0, 1), fence: [(0, 0), (9, 0), (9, 9)],
    ground: [(outline: [(0, 0), (19, 0), (19, 9), (8, 4), (0, 9)], depth: 2, skirt: 3, rough: 0.5, strata: 3)],
    runs: [(shape: stairs, from: (1, 0, 1), to: (4, 2, 1), width: 2), (shape: rocks, from: (0, 0, 5), to: (1, 0, 5)),
        (shape: beam, from: (1, 0, 1), to: (1, 3, 1), width: 0.2), (shape: deck, from: (5, 1, 0), to: (5, 1, 3))],
    parts: [(shape: ball, at: (3, 0, 3), size: (1, 2, 1), sides: 5, tilt: 10), (shape: roof, taper: 0.5, turn: 5)],
    models: {"hut": [(size: (2, 2, 2))]}, props: [(model: "hut", at: (6, 0, 2), turn: 30, scale: 1.5)],
    links: [door(at: (5, 0, 2), width: 2, turn: 90), lift(from: (1, 0, 1), to: (1, 3, 2))],
    enemies: [(name: "a", kinds: [gunner], at: (7, 0, 1), after: 0, posts: [(at: (7, 0, 1), beat: [(8, 0, 1)])])],
    objectives: [(say: "Go", goal: defeat("a"), checkpoint: (2, 0, 1), radio: [("A", "B")])], revisions: [[0, 0]],
    medals: [(title: "M", say: "N", feat: ambushes(1))],
    ending: (look_at: (1, 0, 1), from: 20, seconds: 3, moves: [(model: "hut", at: (1, 0, 1), to: (2, 0, 2))]))"#;

fn sound_track() -> String {
    format!("Level(version: 1, sea: 2, track: ({LINE}, open: [1], laps: 2, height: 1, reach: 5))")
}

#[test]
fn the_levels_to_be_damaged_start_sound() {
    parse(SOUND).unwrap();
    parse(&sound_track()).unwrap();
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_damaged_level_is_built_within_the_limits_or_refused_with_a_place(
        bytes in prop_oneof![damaged(SOUND.into()), damaged(sound_track().into())],
    ) {
        match parse(&String::from_utf8_lossy(&bytes)) {
            Ok(level) => {
                let faces = level.pieces().iter().flat_map(|piece| piece.triangles.clone()).chain(level.triangles());
                prop_assert!(faces.flatten().all(|corner| corner.is_finite()));
                prop_assert_eq!(limits::past_reach(&level.bounds()), None);
            }
            Err(error) => prop_assert!(error.place().is_some()),
        }
    }
}
