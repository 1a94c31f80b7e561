//! The commands that need no display.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use super::{breakwater, refusal};

fn report(folder: &Path, arguments: &str) -> Value {
    let output = breakwater(folder, arguments).arg("--json").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn levels_lists_each_level_with_its_modes() {
    let folder = tempfile::tempdir().unwrap();
    let levels = report(folder.path(), "levels");
    let cove = levels.as_array().unwrap().iter().find(|level| level["name"] == "cove").unwrap();
    assert_eq!(cove["modes"], json!(["mission", "survival", "rescue"]));
}

#[test]
fn a_seed_gives_one_state_hash_and_another_seed_another() {
    let folder = tempfile::tempdir().unwrap();
    let hash =
        |seed| report(folder.path(), &format!("sim cove --seconds 30 --seed {seed}"))["state_hash"].clone();
    assert_eq!(hash(7), hash(7));
    assert_ne!(hash(7), hash(8));
}

#[test]
fn sim_reports_every_field_and_traces_ten_lines_a_second() {
    let folder = tempfile::tempdir().unwrap();
    let sim = report(
        folder.path(),
        "sim cove --mode survival --enemies 5 --immortal --seconds 4 --trace trace.jsonl",
    );
    for (field, value) in [
        ("outcome", json!("timeout")),
        ("winner", json!(null)),
        ("seconds", json!(4.0)),
        ("ticks", json!(120)),
    ] {
        assert_eq!(sim[field], value, "{field}");
    }
    for pointer in
        ["/kills/player", "/stuck", "/fell", "/tick_us/mean", "/tick_us/p99", "/tick_us/max", "/ai_us/mean"]
    {
        assert!(sim.pointer(pointer).is_some_and(Value::is_number), "{pointer}");
    }
    let trace = fs::read_to_string(folder.path().join("trace.jsonl")).unwrap();
    let lines: Vec<Value> = trace.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((lines.len(), &lines[0]["t"]), (40, &json!(0.1)));
    let machines = lines[20]["actors"].as_array().unwrap().iter().filter(|actor| actor["team"] == "machines");
    let mut kinds: Vec<&str> = machines.map(|actor| actor["kind"].as_str().unwrap()).collect();
    kinds.sort_unstable();
    assert_eq!(kinds, ["dodger", "gunner", "heavy", "rusher", "stalker"]);
}

#[test]
fn a_broken_level_is_refused_with_its_file_line_and_cause() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("broken.ron"), "Level(\n    version: 1,\n    barels: [],\n)").unwrap();
    for command in ["sim", "play", "nav", "check"] {
        let said = refusal(breakwater(folder.path(), &format!("{command} broken.ron")).output().unwrap());
        assert!(said.contains("broken.ron:3:") && said.contains("barrels"), "{said}");
    }
}

#[test]
fn bad_arguments_are_refused_with_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let cases = [
        ("sim coev", "did you mean `cove`"),
        ("sim lighthouse --mode rescue", "civilians"),
        ("sim cove --seconds nan", "finite"),
    ];
    for (arguments, cause) in cases {
        let said = refusal(breakwater(folder.path(), arguments).output().unwrap());
        assert!(said.contains(cause), "{said}");
    }
}

/// A floor of 10 m by 10 m with nothing round its edge.
const OPEN_FLOOR: &str = "v 0 0 0\nv 0 0 10\nv 10 0 10\nv 10 0 0\nf 1 2 3 4\n";

#[test]
fn check_exits_with_one_for_findings_and_zero_for_none() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(report(folder.path(), "check cove")["findings"], json!([]));
    fs::write(folder.path().join("floor.obj"), OPEN_FLOOR).unwrap();
    let output =
        breakwater(folder.path(), "check floor.obj --start 5,0,5 --picture map.png --json").output().unwrap();
    let check: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &check["findings"][0]["kind"]), (Some(1), &json!("hole")));
    assert!(image::open(folder.path().join("map.png")).is_ok());
}

#[test]
fn nav_answers_each_query_and_says_which_goals_it_reached() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("floor.obj"), OPEN_FLOOR).unwrap();
    fs::write(folder.path().join("floor.queries"), "# there, and off the edge\n2 0 2 8 0 8\n2 0 2 30 0 2\n")
        .unwrap();
    let nav = report(folder.path(), "nav floor.obj --queries floor.queries --radius=0.4 --drop=0");
    assert_eq!([&nav["paths"][0]["found"], &nav["paths"][1]["found"]], [&json!(true), &json!(false)]);
    assert_eq!(nav["paths"][0]["points"].as_array().unwrap().len(), 2);
    assert!(["bake_ms", "regions", "bytes", "query_us"].iter().all(|field| nav[field].is_number()));
}

#[test]
fn an_enemy_with_no_ground_gets_a_hint() {
    let folder = tempfile::tempdir().unwrap();
    let level = "Level(version: 1, parts: [(size: (20, 1, 20))],
        enemies: [(kinds: [gunner], at: (5, 1, 5)), (kinds: [gunner], at: (50, 1, 5))])";
    fs::write(folder.path().join("yard.ron"), level).unwrap();
    let said = breakwater(folder.path(), "sim yard.ron --seconds 1").output().unwrap().stderr;
    let said = String::from_utf8_lossy(&said);
    assert!(
        said.contains("enemies[1] has no ground near (50.0, 1.0, 5.0)") && !said.contains("enemies[0]"),
        "{said}"
    );
}

#[test]
fn nav_says_what_it_read_and_every_command_takes_a_start() {
    let folder = tempfile::tempdir().unwrap();
    let upstairs = "v 0 5 0\nv 0 5 6\nv 6 5 6\nv 6 5 0\nf -4 -3 -2 -1\n";
    fs::write(folder.path().join("floors.obj"), format!("{OPEN_FLOOR}{upstairs}")).unwrap();
    let nav = report(folder.path(), "nav floors.obj --picture low.png --floor 0");
    assert_eq!([&nav["triangles"], &nav["islands"]], [&json!(4), &json!(2)]);
    assert_eq!(
        (&nav["bounds"], &nav["start"][1]),
        (&json!([[0.0, 0.0, 0.0], [10.0, 5.0, 10.0]]), &json!(0.0))
    );
    assert!((nav["walkable_m2"].as_f64().unwrap() - 9.2 * 9.2 - 5.2 * 5.2).abs() < 2.0);

    let nav = report(folder.path(), "nav floors.obj --start 2,5,3 --picture high.png --floor 5");
    assert_eq!(nav["start"], json!([2.0, 5.0, 3.0]));
    assert!(
        ["low.png", "high.png"]
            .map(|name| fs::read(folder.path().join(name)).unwrap())
            .windows(2)
            .all(|two| two[0] != two[1])
    );
    report(
        folder.path(),
        "sim floors.obj --start 2,5,3 --enemies 3 --player idle --seconds 1 --trace trace.jsonl",
    );
    let trace = fs::read_to_string(folder.path().join("trace.jsonl")).unwrap();
    let last: Value = serde_json::from_str(trace.lines().last().unwrap()).unwrap();
    assert!(last["actors"].as_array().unwrap().iter().all(|actor| actor["pos"][1] == 5.0), "{last}");

    for command in ["sim", "play", "nav", "check"] {
        let said = refusal(
            breakwater(folder.path(), &format!("{command} floors.obj --start -30,0,0")).output().unwrap(),
        );
        assert!(said.contains("floors.obj") && said.contains("`--start` (-30.0, 0.0, 0.0)"), "{said}");
    }
}

#[test]
fn generate_writes_a_mission_that_the_other_commands_take() {
    let folder = tempfile::tempdir().unwrap();
    let made = report(folder.path(), "generate --seed 7 --stage 3 --out stage.ron");
    assert_eq!(report(folder.path(), "check stage.ron")["findings"], json!([]));
    assert_eq!(report(folder.path(), "sim stage.ron --immortal")["outcome"], "won");
    assert!(report(folder.path(), "nav stage.ron")["regions"].as_u64() > Some(50));
    let by_code =
        report(folder.path(), &format!("generate --stage 3 --code {}", made["code"].as_str().unwrap()));
    assert_eq!(by_code["level"], fs::read_to_string(folder.path().join("stage.ron")).unwrap());
    for (arguments, cause) in [
        ("--stage 0", "--stage"),
        ("--code 212-345-672", "newer version"),
        ("--out nowhere/stage.ron", "nowhere/stage.ron: cannot be written"),
    ] {
        let said = refusal(breakwater(folder.path(), &format!("generate {arguments}")).output().unwrap());
        assert!(said.contains(cause), "{said}");
    }
}

#[test]
fn a_perk_can_be_tried_on_any_level_and_an_unknown_one_gets_the_list() {
    let folder = tempfile::tempdir().unwrap();
    let hash =
        |flags| report(folder.path(), &format!("sim harbour --seconds 30 {flags}"))["state_hash"].clone();
    assert_ne!(hash(""), hash("--perks silencers,jammer"));
    assert!(
        refusal(breakwater(folder.path(), "sim cove --perks silencer").output().unwrap())
            .contains("silencers, ")
    );
}
