//! `include_dir!` cannot tell cargo what it read, so a changed file would go unnoticed.

fn main() {
    println!("cargo::rerun-if-changed=data");
}
