//! The shape of the code that docs/architecture.md describes: imports point one way.

use std::fs;

use crate::{files_under, repository};

/// Each may use only those before it. `sim` is the re-export of `breakwater-sim`.
const GAME: &[&str] = &[
    "sim", "store", "synth", "cli", "shared", "session", "platform", "view", "loading", "render", "input",
    "ui", "audio", "app", "desktop",
];
const CORE: &[&str] = &["geometry", "files", "level", "nav", "crowd", "terrain", "mind", "squad"];

/// The names at the crate's root that `code` mentions. `depth` is how many modules down it is.
fn roots_used(code: &str, depth: usize) -> Vec<String> {
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code = lines.collect::<String>().replace(&"super::".repeat(depth), "crate::");
    let first_word = |path: &str| {
        path.trim_start().chars().take_while(|letter| letter.is_alphanumeric() || *letter == '_').collect()
    };
    let paths = code.split("crate::").skip(1).map(|path| path.trim_start_matches("super::"));
    paths.flat_map(branches).map(first_word).filter(|name: &String| !name.is_empty()).collect()
}

/// Where each branch of `{a::{b, c}, d}` begins. A path with no braces is one branch.
fn branches(path: &str) -> Vec<&str> {
    if !path.starts_with('{') {
        return vec![path];
    }
    let (mut nesting, mut found) = (0, Vec::new());
    for (at, letter) in path.char_indices() {
        nesting += i32::from(letter == '{') - i32::from(letter == '}');
        match (letter, nesting) {
            (_, 0) => break,
            ('{' | ',', 1) => found.push(&path[at + 1..]),
            _ => {}
        }
    }
    found
}

/// Every use of a module by one that comes before it in `order`.
fn backward_imports(source: &str, order: &[&str]) -> Vec<String> {
    let (source, mut faults) = (repository().join(source), Vec::new());
    let rank = |name: &str| order.iter().position(|&other| other == name);
    for file in files_under(&source).iter().filter(|file| file.extension().is_some_and(|end| end == "rs")) {
        let path = file.strip_prefix(&source).unwrap().with_extension("");
        let modules: Vec<_> =
            path.iter().map(|name| name.to_str().unwrap()).filter(|&name| name != "mod").collect();
        if let ["lib" | "main"] = modules[..] {
            continue;
        }
        let own = rank(modules[0]).unwrap_or_else(|| panic!("`{}` has no place in the order", modules[0]));
        let text = fs::read_to_string(file).unwrap();
        let (code, tests) = text.split_once("mod tests {").unwrap_or((&text, ""));
        for used in [roots_used(code, modules.len()), roots_used(tests, modules.len() + 1)].concat() {
            if rank(&used).is_none_or(|used| used > own) {
                faults.push(format!("{} uses `{used}`", path.display()));
            }
        }
    }
    faults
}

#[test]
fn each_folder_of_the_game_uses_only_those_before_it() {
    assert_eq!(backward_imports("game/src", GAME), [""; 0]);
}

#[test]
fn each_tier_of_core_uses_only_those_below_it() {
    assert_eq!(backward_imports("core/src", CORE), [""; 0]);
}

#[test]
fn an_import_is_found_however_it_is_written() {
    let code = "use crate::{ui::{a, b},\n view};\n// crate::app\nuse super::super::audio::X; super::near(); crate::input::f()";
    assert_eq!(roots_used(code, 2), ["ui", "view", "audio", "input"]);
    let reversed: Vec<_> = GAME.iter().rev().copied().collect();
    assert!(backward_imports("game/src", &reversed).contains(&"app uses `view`".to_owned()));
}

#[test]
fn no_rule_is_a_method_of_the_whole_field() {
    let mut files = files_under(&repository().join("game/sim/src"));
    files.retain(|file| fs::read_to_string(file).unwrap().contains("impl Field "));
    assert_eq!(files, [repository().join("game/sim/src/field.rs")]);
}
