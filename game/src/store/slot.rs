//! One save file and its previous copy.
//!
//! Both are only ever replaced by renaming a finished, verified file over them, so at every moment each is
//! whole. Nothing that fails to load is deleted.

use std::io;
use std::path::{Path, PathBuf};

use super::disk::Disk;
use super::format::{self, Contents, Kept};
use super::{Notice, Trouble};

/// Damaged files that are kept before the latest is overwritten.
const MOST_DAMAGED: usize = 9;

pub(super) struct SaveSlot<T> {
    /// The files' path, without their extensions.
    stem: PathBuf,
    /// What a start would now load.
    saved: T,
    /// Why the latest save could not be loaded, though it may be good. Nothing may then replace it.
    locked_out: Option<String>,
}

impl<T: Kept> SaveSlot<T> {
    pub fn open(home: PathBuf, disk: &mut dyn Disk, notices: &mut Vec<Notice>) -> (Self, T) {
        let mut slot = Self { stem: home.join(T::NAME), saved: T::default(), locked_out: None };
        let mut trouble = slot.load(disk);
        if trouble == Some(Trouble::Newer) {
            notices.push(slot.notice(Trouble::Newer));
            slot.stem = home.join(format!("{}-older-game", T::NAME));
            trouble = slot.load(disk);
        }
        notices.extend(trouble.map(|trouble| slot.notice(trouble)));
        let value = slot.saved.clone();
        (slot, value)
    }

    fn load(&mut self, disk: &mut dyn Disk) -> Option<Trouble> {
        let damage = match format::read(&self.current(), disk) {
            Contents::Good(value, _) => {
                self.saved = value;
                return None;
            }
            Contents::Newer => return Some(Trouble::Newer),
            Contents::Locked(cause) => {
                if let Contents::Good(value, _) = format::read(&self.previous(), disk) {
                    self.saved = value;
                }
                return Some(self.lock_out(cause));
            }
            Contents::Damaged(cause) => Some(cause),
            Contents::Missing => None,
        };
        // Repairs are only a courtesy that keeps the notice from coming back, so they may fail.
        match (format::read(&self.previous(), disk), damage) {
            (Contents::Missing, None) => None,
            (Contents::Newer, _) => Some(Trouble::Newer),
            (Contents::Locked(cause), _) => Some(self.lock_out(cause)),
            (Contents::Good(value, text), damage) => {
                self.saved = value;
                let _ = self.set_aside_damage(disk).and_then(|()| self.replace(&self.current(), &text, disk));
                Some(Trouble::Restored(
                    damage.unwrap_or_else(|| format!("{} is gone", self.current().display())),
                ))
            }
            (_, Some(cause)) | (Contents::Damaged(cause), None) => {
                let _ = self.set_aside_damage(disk);
                Some(Trouble::Reset(cause))
            }
        }
    }

    fn lock_out(&mut self, cause: String) -> Trouble {
        Trouble::Locked(self.locked_out.insert(cause).clone())
    }

    pub fn save(&mut self, value: &T, disk: &mut dyn Disk) -> Result<(), Notice> {
        if *value != self.saved {
            self.write(value, disk).map_err(|trouble| self.notice(trouble))?;
            self.saved = value.clone();
        }
        Ok(())
    }

    fn write(&self, value: &T, disk: &mut dyn Disk) -> Result<(), Trouble> {
        if let Some(cause) = &self.locked_out {
            return Err(Trouble::Locked(cause.clone()));
        }
        let text = format::encode(value).map_err(Trouble::NotSaved)?;
        // The files are read afresh: another copy of the game may have written them since this one started.
        let last_good =
            match (format::read::<T>(&self.current(), disk), format::read::<T>(&self.previous(), disk)) {
                (Contents::Good(_, last_good), _) => Some(last_good),
                (Contents::Locked(cause), _) => return Err(Trouble::NotSaved(cause)),
                (Contents::Newer, _) | (_, Contents::Newer) => {
                    return Err(Trouble::NotSaved("a newer version of the game has saved here".into()));
                }
                (_, Contents::Good(_, last_good)) => Some(last_good),
                _ => None,
            };
        self.set_aside_damage(disk)?;
        if let Some(last_good) = &last_good {
            self.replace(&self.previous(), last_good, disk)?;
        }
        self.replace(&self.current(), &text, disk)?;
        if last_good.is_none() {
            // A first save is its own spare. It is already safe, so failing here is no failure.
            let _ = self.replace(&self.previous(), &text, disk);
        }
        Ok(())
    }

    /// Write, sync, verify, rename.
    fn replace(&self, path: &Path, text: &str, disk: &mut dyn Disk) -> io::Result<()> {
        let new = self.stem.with_extension("new");
        let outcome = disk.write(&new, text.as_bytes()).and_then(|()| {
            if !matches!(disk.read(&new), Some(Ok(found)) if found == text) {
                return Err(io::Error::other("the file did not read back as it was written"));
            }
            disk.rename(&new, path)
        });
        if outcome.is_err() {
            let _ = disk.remove(&new);
        }
        outcome
    }

    /// A damaged file may be only a slip in editing, so it is kept for the player to mend.
    fn set_aside_damage(&self, disk: &mut dyn Disk) -> io::Result<()> {
        let aside = |number: usize| self.stem.with_extension(format!("damaged-{number}.ron"));
        for path in [self.current(), self.previous()] {
            if let Contents::Damaged(_) = format::read::<T>(&path, disk) {
                let free = (1..MOST_DAMAGED).find(|&number| disk.read(&aside(number)).is_none());
                disk.rename(&path, &aside(free.unwrap_or(MOST_DAMAGED)))?;
            }
        }
        Ok(())
    }

    fn current(&self) -> PathBuf {
        self.stem.with_extension("ron")
    }

    fn previous(&self) -> PathBuf {
        self.stem.with_extension("previous.ron")
    }

    fn notice(&self, trouble: Trouble) -> Notice {
        Notice { subject: T::NAME, trouble }
    }
}
