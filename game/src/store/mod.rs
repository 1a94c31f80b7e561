//! What the game keeps between runs. docs/saves.md describes the files and what protects them.

mod disk;
mod format;
mod notice;
mod progress;
mod settings;
mod slot;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

pub use notice::{Notice, Trouble};
pub use progress::{Best, Progress, Record, Saved};
pub use settings::{FrameCap, Quality, Settings};

use disk::RealDisk;
use slot::SaveSlot;

/// The folder for saves on a desktop: `BREAKWATER_HOME`, or else the platform's own place for a game's data.
pub fn default_home() -> PathBuf {
    let chosen = std::env::var_os("BREAKWATER_HOME").filter(|home| !home.is_empty()).map(PathBuf::from);
    let usual =
        || directories::ProjectDirs::from("", "", "Breakwater").map(|dirs| dirs.data_dir().to_owned());
    // With no home folder at all, the working folder is the only place left.
    chosen.or_else(usual).unwrap_or_else(|| "breakwater-saves".into())
}

/// The player's settings and progress. Change them freely, then [`save`](Self::save).
pub struct Store {
    /// How the player likes the game.
    pub settings: Settings,
    /// How far they have come.
    pub progress: Progress,
    settings_slot: SaveSlot<Settings>,
    progress_slot: SaveSlot<Progress>,
}

impl Store {
    /// Loads the best that `home` holds. It cannot fail: whatever went wrong is in the notices.
    pub fn open(home: PathBuf) -> (Self, Vec<Notice>) {
        let mut notices = Vec::new();
        let (settings_slot, settings) = SaveSlot::open(home.clone(), &mut RealDisk, &mut notices);
        let (progress_slot, progress) = SaveSlot::open(home, &mut RealDisk, &mut notices);
        (Self { settings, progress, settings_slot, progress_slot }, notices)
    }

    /// Writes whichever has changed, and waits until it is on the disk.
    ///
    /// After a failure the last good save stands, the values here are kept, and the next call tries again.
    pub fn save(&mut self) -> Result<(), Notice> {
        let progress = self.progress_slot.save(&self.progress, &mut RealDisk);
        let settings = self.settings_slot.save(&self.settings, &mut RealDisk);
        progress.and(settings)
    }
}
