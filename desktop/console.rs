//! `breakwater.com`, which stands beside `breakwater.exe`.
//!
//! A Windows terminal does not wait for a program that has no console, so its output would come after the next
//! prompt and its exit code would be lost. Typing `breakwater` finds this console program first, which does wait.

use std::env;
use std::process::{Command, exit};

fn main() {
    let game = env::current_exe().unwrap_or_default().with_file_name("breakwater.exe");
    match Command::new(&game).args(env::args_os().skip(1)).status() {
        Ok(status) => exit(status.code().unwrap_or(1)),
        Err(cause) => {
            eprintln!("error: {}: {cause}", game.display());
            exit(2)
        }
    }
}
