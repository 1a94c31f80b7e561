//! Breakwater on a desktop.

// A double click opens no console.
#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    breakwater::main()
}
