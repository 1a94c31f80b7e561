//! What the player is told when a save goes wrong.

use std::fmt;
use std::io::{self, ErrorKind};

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

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let subject = self.subject;
        let why = match &self.trouble {
            Trouble::Restored(_) => {
                return write!(f, "Your {subject} file was damaged, so the copy before it has been loaded.");
            }
            Trouble::Reset(_) => {
                return write!(
                    f,
                    "Your {subject} file could not be read. It has been kept, and a new one begun."
                );
            }
            Trouble::Newer => {
                let from = "is from a newer version of the game";
                return write!(f, "Your {subject} file {from}. It is untouched; update to use it again.");
            }
            Trouble::DiskFull => "there is no space left on this device",
            Trouble::ReadOnly => "the game may not write to its folder",
            Trouble::NotSaved(cause) => cause,
        };
        write!(f, "Your {subject} could not be saved: {why}. Anything saved before is safe.")
    }
}
