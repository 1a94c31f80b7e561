//! The built binary, run as a user would run it. `cargo build` must have run first, in the same profile.

mod commands;
#[cfg(target_os = "linux")]
mod window;

use std::path::Path;
use std::process::{Command, Output};

/// The game, started in `folder` and with its saves there.
fn breakwater(folder: &Path, arguments: &str) -> Command {
    let tests = std::env::current_exe().unwrap();
    let binary =
        tests.ancestors().nth(2).unwrap().join(format!("breakwater{}", std::env::consts::EXE_SUFFIX));
    assert!(binary.exists(), "{} is missing: run `cargo build --release` first", binary.display());
    let mut command = Command::new(binary);
    command.args(arguments.split_whitespace()).current_dir(folder).env("BREAKWATER_HOME", folder);
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    command
}

/// What a command that had to refuse said about it.
fn refusal(output: Output) -> String {
    let said = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{said}");
    assert!(!said.contains("panicked"), "{said}");
    said
}
