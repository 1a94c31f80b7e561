//! Where tuning files come from.

use std::collections::BTreeMap;
use std::path::PathBuf;

use breakwater_core::files::{self, FileError};
use serde::de::DeserializeOwned;

/// The game's RON files: built in, unless a folder of the player's has one of the same name.
#[derive(Clone, Debug, Default)]
pub struct Data {
    /// Laid out like `assets/data`.
    pub overrides: Option<PathBuf>,
}

impl Data {
    /// Reads the file at `path`, such as `tuning/weapons.ron`.
    pub fn read<T: DeserializeOwned>(&self, path: &str) -> Result<T, FileError> {
        let (name, text) = self.text(path)?;
        files::parse_ron(&name, &text)
    }

    /// Reads a table, and takes the rows that it lacks from the built-in one. So a player's copy goes on
    /// working when the game gains a row, such as an enemy kind.
    pub fn read_table<K: DeserializeOwned + Ord, V: DeserializeOwned>(
        &self,
        path: &str,
    ) -> Result<BTreeMap<K, V>, FileError> {
        let mut table: BTreeMap<K, V> = Self::default().read(path)?;
        if self.own_copy(path).is_some() {
            table.append(&mut self.read(path)?);
        }
        Ok(table)
    }

    /// What to call the file in an error.
    pub fn name(&self, path: &str) -> String {
        self.own_copy(path).map_or_else(|| path.to_owned(), |file| file.display().to_string())
    }

    /// The file's name and its text.
    pub fn text(&self, path: &str) -> Result<(String, String), FileError> {
        let text = match self.own_copy(path) {
            Some(file) => files::read_text(&file)?,
            None => breakwater_assets::text(path)
                .ok_or_else(|| FileError::new(path, "is not built in"))?
                .to_owned(),
        };
        Ok((self.name(path), text))
    }

    pub(crate) fn own_copy(&self, path: &str) -> Option<PathBuf> {
        self.overrides.as_ref().map(|folder| folder.join(path)).filter(|file| file.exists())
    }
}
