//! Where the files that one file names are found: in a folder on disk, or among files held in memory.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::folder::as_spelt_on_disk;
use super::text::{decode, read_bytes, sized};
use super::{FileError, inside};

/// A place to read named files from. No name leads out of it.
#[derive(Clone, Debug)]
pub(crate) enum Source<'a> {
    Folder(PathBuf),
    /// Names and contents, as a browser's file picker gives them. It tells no folders, so only the last
    /// part of a name counts.
    Picked(&'a [(String, Vec<u8>)]),
}

/// A file that has been read.
pub(crate) struct Opened<'a> {
    /// What errors call it.
    pub name: String,
    pub bytes: Cow<'a, [u8]>,
    /// Where the files that it names are.
    pub beside: Source<'a>,
}

impl<'a> Source<'a> {
    /// Reads the file that another file names, if it has from one byte to `limit`.
    pub fn open(&self, name: &str, limit: usize) -> Result<Opened<'a>, FileError> {
        match self {
            Self::Folder(folder) => Opened::from_disk(&inside(folder, name)?, limit),
            Self::Picked(files) => {
                let wanted = file_name(name);
                let found = (files.iter().find(|(own, _)| own == name))
                    .or_else(|| files.iter().find(|(own, _)| file_name(own) == wanted))
                    .or_else(|| files.iter().find(|(own, _)| file_name(own).eq_ignore_ascii_case(wanted)));
                let (name, bytes) = found
                    .ok_or_else(|| FileError::new(name, "this file is needed too; pick them all together"))?;
                sized(bytes.len(), limit).map_err(|cause| FileError::new(name, cause))?;
                Ok(Opened { name: name.clone(), bytes: bytes.into(), beside: self.clone() })
            }
        }
    }

    /// The same, but also finds a name whose case is wrong, as Windows and macOS do.
    pub fn open_in_any_case(&self, name: &str, limit: usize) -> Result<Opened<'a>, FileError> {
        self.open(name, limit).or_else(|error| match self {
            Self::Folder(folder) => self.open(&as_spelt_on_disk(folder, name).ok_or(error)?, limit),
            Self::Picked(_) => Err(error),
        })
    }
}

impl Opened<'_> {
    pub fn from_disk(path: &Path, limit: usize) -> Result<Self, FileError> {
        let beside = Source::Folder(path.parent().unwrap_or(Path::new("")).to_owned());
        Ok(Self { name: path.display().to_string(), bytes: read_bytes(path, limit)?.into(), beside })
    }

    pub fn into_text(self) -> Result<String, FileError> {
        decode(self.bytes.into_owned()).map_err(|cause| FileError::new(&self.name, cause))
    }
}

/// What follows the last slash of either kind.
pub(crate) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}
