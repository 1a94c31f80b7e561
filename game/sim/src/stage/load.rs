//! Finds a level by its name or path, and reads it.

use std::path::Path;

use breakwater_core::files::{self, FileError, MeshOptions};
use breakwater_core::level::{Level, Models};

use crate::Data;

/// The names of the levels that are built in.
pub fn built_in_levels() -> Vec<&'static str> {
    breakwater_assets::names("levels")
}

/// Reads a built-in level, a `.ron` level or a bare mesh. Hints about a mesh go to standard error.
pub fn load_level(name: &str, options: &MeshOptions, data: &Data) -> Result<Level, FileError> {
    let path = Path::new(name);
    if files::is_mesh(path) {
        let mesh = files::read_mesh(path, options)?;
        show_hints(&mesh.hints);
        let title = path.file_stem().unwrap_or_default().to_string_lossy();
        return Level::bare(&title, mesh.triangles).ok_or_else(|| FileError::new(name, "has no triangles"));
    }
    let library: Models = data.read_table("models/props.ron")?;
    let built_in = built_in_levels();
    if built_in.contains(&name) {
        let (file, text) = data.text(&format!("levels/{name}.ron"))?;
        return Level::parse(&file, &text, None, &library);
    }
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let level = Level::parse(name, &files::read_text(path)?, Some(folder), &library)?;
        show_hints(level.mesh_hints());
        return Ok(level);
    }
    let advice = match files::nearest_spelling(name, built_in.iter().copied()) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => "`breakwater levels` lists the built-in ones".to_owned(),
    };
    Err(FileError::new(
        name,
        format!("is neither a built-in level nor a .ron, .obj, .gltf or .glb file; {advice}"),
    ))
}

fn show_hints(hints: &[String]) {
    for hint in hints {
        eprintln!("hint: {hint}");
    }
}
