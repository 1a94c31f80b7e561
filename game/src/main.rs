//! Breakwater on a desktop.

fn main() -> std::process::ExitCode {
    breakwater::cli::main(breakwater::open_window)
}
