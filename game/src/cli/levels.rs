//! `breakwater levels`.

use serde_json::json;

use super::{Failure, LevelArgs, print};
use crate::sim::{Data, built_in_levels};

pub(super) fn run(as_json: bool, data: &Data) -> Result<(), Failure> {
    let (mut entries, mut lines) = (Vec::new(), Vec::new());
    for name in built_in_levels() {
        let level = LevelArgs::named(name).load(data)?;
        let (title, modes) = (&level.plan().title, &level.plan().modes);
        let mode_names: Vec<&str> = modes.iter().map(|mode| mode.name()).collect();
        entries.push(json!({"name": name, "title": title, "modes": modes}));
        lines.push(format!("{name:14} {title:22} {}", mode_names.join(", ")));
    }
    print(&if as_json { json!(entries).to_string() } else { lines.join("\n") })
}
