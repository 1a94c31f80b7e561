//! What the player is told when a save goes wrong.

use std::fmt;
use std::io::{self, ErrorKind};

use crate::sim::{Phrase, phrase};

/// Something that the player should be told. It prints in plain words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    /// `settings` or `progress`.
    pub subject: &'static str,
    /// What happened to it.
    pub trouble: Trouble,
}

/// What went wrong with a save. The strings give the technical cause, for a log.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Trouble {
    /// The file was damaged or gone, and the previous copy was loaded.
    Restored(String),
    /// No copy could be read, so the defaults are in use.
    Reset(String),
    /// A newer version of the game wrote the file.
    Newer,
    /// The file could not be opened at the start. This run leaves it alone.
    Locked(String),
    /// There was no room to save.
    DiskFull,
    /// The folder may not be written to.
    ReadOnly,
    /// Saving failed for some other reason.
    NotSaved(String),
}

impl From<io::Error> for Trouble {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Trouble::DiskFull,
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Trouble::ReadOnly,
            _ => Trouble::NotSaved(error.to_string()),
        }
    }
}

impl Notice {
    pub fn phrase(&self) -> Phrase {
        let (id, cause) = match &self.trouble {
            Trouble::Restored(_) => ("save-restored", Phrase::default()),
            Trouble::Reset(_) => ("save-reset", Phrase::default()),
            Trouble::Newer => ("save-newer", Phrase::default()),
            Trouble::Locked(cause) => ("save-locked", cause.clone().into()),
            Trouble::DiskFull => ("save-failed", phrase!("save-disk-full")),
            Trouble::ReadOnly => ("save-failed", phrase!("save-read-only")),
            Trouble::NotSaved(cause) => ("save-failed", cause.clone().into()),
        };
        phrase!(id, file = self.subject.to_owned(), cause = cause)
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.phrase().fmt(f)
    }
}
