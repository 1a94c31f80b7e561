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
        return Level::from_mesh(name, files::read_mesh(path, options)?).inspect(show_hints);
    }
    let library: Models = data.read_table("models/props.ron")?;
    let built_in = built_in_levels();
    if built_in.contains(&name) {
        let (file, text) = data.text(&format!("levels/{name}.ron"))?;
        return Level::parse(&file, &text, None, &library);
    }
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        return Level::parse(name, &files::read_text(path)?, Some(folder), &library).inspect(show_hints);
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

/// Reads a level from the names and contents of the files that a player picked: the `.ron` level if there
/// is one, or else the mesh.
pub fn load_picked_level(files: &[(String, Vec<u8>)], data: &Data) -> Result<Level, FileError> {
    Level::from_files(files, &data.read_table("models/props.ron")?).inspect(show_hints)
}

fn show_hints(level: &Level) {
    for hint in level.mesh_hints() {
        eprintln!("hint: {hint}");
    }
}
