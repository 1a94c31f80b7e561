//! What the game keeps between runs. docs/saves.md describes the files and what protects them.

mod disk;
mod expeditions;
mod format;
mod last_run;
mod notice;
mod progress;
mod settings;
mod slot;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

pub use disk::{Disk, Home, Unreadable};
pub use expeditions::Expeditions;
pub use last_run::{Driver, LastRun, Reached};
pub use notice::{Notice, Trouble};
pub use progress::{Best, Progress, Record, Saved, Standing};
pub use settings::{FrameCap, Quality, Settings};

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
    home: Home,
    settings_slot: SaveSlot<Settings>,
    progress_slot: SaveSlot<Progress>,
}

impl Store {
    /// Loads the best that `home` holds. It cannot fail: whatever went wrong is in the notices.
    pub fn open(home: PathBuf) -> (Self, Vec<Notice>) {
        Self::open_on(home.into())
    }

    /// The same, on any disk.
    pub fn open_on(home: Home) -> (Self, Vec<Notice>) {
        let (disk, mut notices) = (&mut *(home.disk)(), Vec::new());
        let (settings_slot, settings) = SaveSlot::open(home.folder.clone(), disk, &mut notices);
        let (progress_slot, progress) = SaveSlot::open(home.folder.clone(), disk, &mut notices);
        (Self { settings, progress, home, settings_slot, progress_slot }, notices)
    }

    /// Writes whichever has changed, and waits until it is on the disk.
    ///
    /// After a failure the last good save stands, the values here are kept, and the next call tries again.
    pub fn save(&mut self) -> Result<(), Notice> {
        let disk = &mut *(self.home.disk)();
        let progress = self.progress_slot.save(&self.progress, disk);
        let settings = self.settings_slot.save(&self.settings, disk);
        progress.and(settings)
    }
}
