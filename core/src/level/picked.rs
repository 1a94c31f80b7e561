//! A level from files that are held in memory, as in a browser.

use super::{Level, Models};
use crate::files::{self, FileError, MeshOptions, Source, has_extension, limits};

impl Level {
    /// Reads the first `.ron` level among these names and contents, or else the first mesh.
    ///
    /// The files that it names are looked for among the others, by file name alone.
    pub fn from_files(files: &[(String, Vec<u8>)], library: &Models) -> Result<Self, FileError> {
        let (source, names) = (Source::Picked(files), || files.iter().map(|(name, _)| name));
        if let Some(name) = names().find(|name| has_extension(name.as_ref(), "ron")) {
            let text = source.open(name, limits::TEXT_BYTES)?.into_text()?;
            Self::parse_in(name, &text, Some(&source), library)
        } else if let Some(name) = names().find(|name| files::is_mesh(name.as_ref())) {
            let mesh = files::parse_mesh(source.open(name, limits::MESH_BYTES)?, &MeshOptions::default())?;
            Self::from_mesh(name, mesh)
        } else {
            let name = names().next().map_or("no file", String::as_str);
            Err(FileError::new(name, "a level is a .ron, .obj, .gltf or .glb file"))
        }
    }
}
