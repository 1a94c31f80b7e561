//! Saving on a disk that fails. The tests may run as root, whom no permission stops and for whom a disk is
//! hard to fill, so the faults are injected; the files are real.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::disk::{Disk, RealDisk, patiently};
use super::format::{Contents, Kept, decode, encode};
use super::*;

/// Works for so many steps, of which each byte written is one, and from then on does nothing at all.
struct FailingDisk {
    steps: usize,
    error: ErrorKind,
}

impl FailingDisk {
    fn step(&mut self, count: usize) -> io::Result<()> {
        let left = self.steps.checked_sub(count);
        self.steps = left.unwrap_or(0);
        left.map(drop).ok_or(self.error.into())
    }
}

impl Disk for FailingDisk {
    fn read(&self, path: &Path) -> Option<Result<String, Unreadable>> {
        RealDisk.read(path)
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.step(1)?;
        fs::write(path, &bytes[..bytes.len().min(self.steps)])?;
        self.step(bytes.len())
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        self.step(1).and_then(|()| fs::rename(from, to))
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        self.step(1).and_then(|()| fs::remove_file(path))
    }
}

/// Reports success, and writes something else.
struct LyingDisk;

impl Disk for LyingDisk {
    fn read(&self, path: &Path) -> Option<Result<String, Unreadable>> {
        RealDisk.read(path)
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        fs::write(path, &bytes[1..])
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        RealDisk.rename(from, to)
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        RealDisk.remove(path)
    }
}

/// Another program holds the latest progress.
struct HeldDisk;

impl Disk for HeldDisk {
    fn read(&self, path: &Path) -> Option<Result<String, Unreadable>> {
        let held = || Some(Err(Unreadable::Locked("in use".into())));
        if path.ends_with("progress.ron") { held() } else { RealDisk.read(path) }
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        RealDisk.write(path, bytes)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        RealDisk.rename(from, to)
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        RealDisk.remove(path)
    }
}

fn sound_disk() -> FailingDisk {
    FailingDisk { steps: usize::MAX, error: ErrorKind::Other }
}

fn scored(score: u32) -> Progress {
    let mut progress = Progress::default();
    progress.record_survival("cove", score);
    progress
}

fn open(home: &Path, disk: &mut impl Disk) -> (SaveSlot<Progress>, Progress) {
    SaveSlot::open(home.into(), disk, &mut Vec::new())
}

/// A folder in which these scores were saved in turn.
fn home_after(scores: &[u32]) -> tempfile::TempDir {
    let home = tempfile::tempdir().unwrap();
    let (mut slot, _) = open(home.path(), &mut sound_disk());
    scores.iter().for_each(|&score| slot.save(&scored(score), &mut sound_disk()).unwrap());
    home
}

#[test]
fn a_kill_at_any_moment_leaves_the_old_save_or_the_new() {
    // A first save, an ordinary one, and one that follows the repair of a damaged file.
    for (scores, is_damaged, old) in
        [(&[][..], false, Progress::default()), (&[1, 2], false, scored(2)), (&[1, 2], true, scored(1))]
    {
        for steps in 0.. {
            let home = home_after(scores);
            if is_damaged {
                fs::write(home.path().join("progress.ron"), "(vers").unwrap();
            }
            let mut disk = FailingDisk { steps, error: ErrorKind::Other };
            let outcome = open(home.path(), &mut disk).0.save(&scored(3), &mut disk);
            let (_, found) = open(home.path(), &mut sound_disk());
            assert_eq!(found, if outcome.is_ok() { scored(3) } else { old.clone() }, "after {steps} steps");
            if disk.steps > 0 {
                assert!(outcome.is_ok());
                break;
            }
        }
    }
}

#[test]
fn a_full_or_read_only_disk_is_reported_and_the_next_save_catches_up() {
    for (steps, error, words) in [
        (40, ErrorKind::StorageFull, "no space left"),
        (0, ErrorKind::ReadOnlyFilesystem, "may not write"),
        (0, ErrorKind::PermissionDenied, "may not write"),
    ] {
        let home = home_after(&[1, 2]);
        let mut disk = FailingDisk { steps, error };
        let (mut slot, found) = open(home.path(), &mut disk);
        assert_eq!(found, scored(2));
        assert!(slot.save(&scored(3), &mut disk).unwrap_err().to_string().contains(words));
        assert_eq!(open(home.path(), &mut sound_disk()).1, scored(2));

        slot.save(&scored(3), &mut sound_disk()).unwrap();
        assert_eq!(open(home.path(), &mut sound_disk()).1, scored(3));
    }
}

#[test]
fn a_locked_save_is_neither_set_aside_nor_replaced() {
    let home = home_after(&[1, 2]);
    let (mut slot, found) = open(home.path(), &mut HeldDisk);
    assert_eq!(found, scored(1));
    let refusal = slot.save(&scored(3), &mut sound_disk()).unwrap_err();
    assert!(refusal.to_string().contains("could not be opened (in use)"), "{refusal}");
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 2);

    // Locked only later, the save is tried again.
    let (mut slot, found) = open(home.path(), &mut sound_disk());
    assert!(found == scored(2) && slot.save(&scored(3), &mut HeldDisk).is_err());
    slot.save(&scored(3), &mut sound_disk()).unwrap();
    assert_eq!(open(home.path(), &mut sound_disk()).1, scored(3));
}

#[test]
fn only_a_busy_file_is_waited_for() {
    let after = |mut faults: Vec<ErrorKind>| patiently(|| faults.pop().map_or(Ok(()), |it| Err(it.into())));
    assert!(after(vec![ErrorKind::ResourceBusy; 2]).is_ok());
    assert!(after(vec![ErrorKind::StorageFull]).is_err());
}

#[test]
fn a_write_that_does_not_read_back_replaces_nothing() {
    let home = home_after(&[1, 2]);
    assert!(open(home.path(), &mut LyingDisk).0.save(&scored(3), &mut LyingDisk).is_err());
    assert_eq!(open(home.path(), &mut sound_disk()).1, scored(2));
    assert!(!home.path().join("progress.new").exists());
}

#[test]
fn no_flipped_bit_or_cut_passes_for_other_progress() {
    let progress = scored(1_234);
    let text = encode(&progress).unwrap().into_bytes();
    let flipped = (0..text.len() * 8).map(|bit| {
        let mut bytes = text.clone();
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    });
    for bytes in flipped.chain((0..text.len()).map(|end| text[..end].to_vec())) {
        if let Contents::Good(found, text) =
            decode::<Progress>("a", String::from_utf8_lossy(&bytes).into_owned())
        {
            assert_eq!(found, progress, "{text}");
        }
    }
}

/// `FUZZ_CASES` turns this into a fuzzer.
#[test]
fn a_scrambled_file_is_refused_or_can_be_saved_again() {
    fn survives<T: Kept>(value: &T, rng: &mut Pcg32) {
        let text = encode(value).unwrap();
        // Without its checksum, the damage gets as far as the parser.
        let mut bytes = text.as_bytes()[text.find('(').unwrap()..].to_vec();
        for _ in 0..rng.random_range(1..4) {
            let [from, to] = [(); 2].map(|()| rng.random_range(0..bytes.len()));
            let piece: Vec<u8> = bytes[from..].iter().copied().take(rng.random_range(1..12)).collect();
            bytes.splice(to..to + rng.random_range(0..2), piece);
        }
        if let Contents::Good(found, text) = decode::<T>("a", String::from_utf8_lossy(&bytes).into_owned()) {
            assert!(encode(&found).is_ok(), "{text}");
        }
    }
    let mut progress = scored(1_234);
    progress.record_win("cove", Default::default(), Best { stars: 2, seconds: 1e30 });
    progress.checkpoint =
        Some(Saved { level: "cove".into(), difficulty: Default::default(), state: Default::default() });
    let mut rng = Pcg32::seed_from_u64(1);
    for _ in 0..std::env::var("FUZZ_CASES").map_or(2_000, |cases| cases.parse().unwrap()) {
        survives(&progress, &mut rng);
        survives(&Settings::default(), &mut rng);
    }
}
