//! Where saves are kept: a file system, or whatever a platform has in place of one.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use breakwater_core::files::read_text;

/// Tries at a file that another program holds, as a virus scanner does for a moment, and the wait between them.
const PATIENCE: (usize, Duration) = (10, Duration::from_millis(50));
/// Windows' `ERROR_SHARING_VIOLATION` and `ERROR_LOCK_VIOLATION`.
const HELD_ON_WINDOWS: [i32; 2] = [32, 33];

/// Why a file gave no text. Each names the file and the cause.
#[derive(Debug)]
pub enum Unreadable {
    /// The system would not hand it over. It may be perfectly good.
    Locked(String),
    Damaged(String),
}

/// Every way in which the store uses the disk. A browser has its own, and tests fail or stop at each.
pub trait Disk {
    /// `None` if there is no such file.
    fn read(&self, path: &Path) -> Option<Result<String, Unreadable>>;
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
    fn read(&self, path: &Path) -> Option<Result<String, Unreadable>> {
        if !path.metadata().ok()?.is_file() {
            return Some(Err(Unreadable::Damaged(format!("{} is not an ordinary file", path.display()))));
        }
        Some(read_text(path).or_else(|_| match patiently(|| File::open(path)?.read(&mut [0])) {
            Ok(_) => read_text(path).map_err(|error| Unreadable::Damaged(error.to_string())),
            Err(cause) => Err(Unreadable::Locked(format!("{}: {cause}", path.display()))),
        }))
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut file = patiently(|| File::create(path))?;
        file.write_all(bytes)?;
        file.sync_all()
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        patiently(|| fs::rename(from, to))?;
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

/// Repeats an operation for a little while, if it fails as it would on a file that another program holds.
pub(super) fn patiently<T>(mut operation: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    let is_held = |error: &io::Error| match error.kind() {
        ErrorKind::ResourceBusy | ErrorKind::WouldBlock => true,
        // Windows gives this for a rename over an open file. Elsewhere it does not pass.
        ErrorKind::PermissionDenied => cfg!(windows),
        _ => cfg!(windows) && error.raw_os_error().is_some_and(|code| HELD_ON_WINDOWS.contains(&code)),
    };
    for _ in 1..PATIENCE.0 {
        match operation() {
            Err(error) if is_held(&error) => std::thread::sleep(PATIENCE.1),
            outcome => return outcome,
        }
    }
    operation()
}
