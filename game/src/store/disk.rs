//! Where saves are kept: a file system, or whatever a platform has in place of one.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use breakwater_core::files::read_text;

/// Every way in which the store uses the disk. A browser has its own, and tests fail or stop at each.
pub trait Disk {
    /// `None` if there is no such file. An error names the file and the cause.
    fn read(&self, path: &Path) -> Option<Result<String, String>>;
    /// Makes the file and its folder, and returns once the bytes would survive a power cut.
    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()>;
    /// Replaces `to` in one step.
    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()>;
    fn remove(&mut self, path: &Path) -> io::Result<()>;
}

/// The folder of the saves, and the disk that it is on.
#[derive(Clone)]
pub struct Home {
    pub folder: PathBuf,
    pub disk: fn() -> Box<dyn Disk>,
}

impl From<PathBuf> for Home {
    fn from(folder: PathBuf) -> Self {
        Self { folder, disk: || Box::new(RealDisk) }
    }
}

pub(super) struct RealDisk;

impl Disk for RealDisk {
    fn read(&self, path: &Path) -> Option<Result<String, String>> {
        Some(if path.metadata().ok()?.is_file() {
            read_text(path).map_err(|error| error.to_string())
        } else {
            Err(format!("{} is not an ordinary file", path.display()))
        })
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut file = File::create(path)?;
        file.write_all(bytes)?;
        file.sync_all()
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)?;
        // The new name is part of the folder. Not every system can sync one, and the rename stands anyway.
        if let Some(Ok(folder)) = to.parent().map(File::open) {
            let _ = folder.sync_all();
        }
        Ok(())
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }
}
