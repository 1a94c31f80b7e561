//! The text of a save: `(version: 4, data: (..))`.

use std::path::Path;

use breakwater_core::files::parse_ron;
use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Disk, Unreadable};

/// Raise this whenever a field is added, so that older games leave the new files alone.
const VERSION: u32 = 4;

const SEAL: &str = "// To edit this file, delete this line. Checksum: ";

/// Something with a file of its own.
pub(super) trait Kept: Clone + Default + PartialEq + Serialize + DeserializeOwned {
    /// The file's name, and the player's word for it.
    const NAME: &str;
    /// Whether it carries a checksum. Without one, a changed digit passes for a good file.
    const SEALED: bool;

    /// With every value brought into its range.
    fn clamped(self) -> Self;
}

/// What a file turned out to be.
pub(super) enum Contents<T> {
    Missing,
    /// With its text.
    Good(T, String),
    Newer,
    /// With the cause.
    Locked(String),
    /// With the place and the cause.
    Damaged(String),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Versioned<T> {
    version: u32,
    data: T,
}

pub(super) fn encode<T: Kept>(data: &T) -> Result<String, String> {
    let layout = PrettyConfig::new().new_line("\n").compact_arrays(true);
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    let body = options.to_string_pretty(&Versioned { version: VERSION, data }, layout);
    let body = body.map_err(|error| error.to_string())? + "\n";
    let text = if T::SEALED { format!("{SEAL}{}\n{body}", checksum(&body)) } else { body };
    // What could not be loaded, such as a NaN, must never replace what can.
    match decode::<T>(T::NAME, text) {
        Contents::Good(_, text) => Ok(text),
        Contents::Damaged(cause) | Contents::Locked(cause) => Err(cause),
        Contents::Missing | Contents::Newer => Err("it would not load again".into()),
    }
}

pub(super) fn read<T: Kept>(path: &Path, disk: &dyn Disk) -> Contents<T> {
    match disk.read(path) {
        None => Contents::Missing,
        Some(Ok(text)) => decode(&path.display().to_string(), text),
        Some(Err(Unreadable::Locked(cause))) => Contents::Locked(cause),
        Some(Err(Unreadable::Damaged(cause))) => Contents::Damaged(cause),
    }
}

pub(super) fn decode<T: Kept>(file: &str, text: String) -> Contents<T> {
    if stated_version(&text).is_some_and(|version| version > VERSION.into()) {
        return Contents::Newer;
    }
    let sealed = text.strip_prefix(SEAL).map(|rest| rest.split_once('\n').unwrap_or_default());
    match parse_ron::<Versioned<T>>(file, &text) {
        Err(error) => Contents::Damaged(error.to_string()),
        Ok(_) if sealed.is_some_and(|(stated, body)| stated != checksum(body)) => {
            Contents::Damaged(format!("{file}: the checksum does not match"))
        }
        Ok(versioned) => Contents::Good(versioned.data.clamped(), text),
    }
}

/// Found without parsing, because a newer file may follow rules that this version does not know.
fn stated_version(text: &str) -> Option<u64> {
    let after = text.split_once("version")?.1.trim_start().strip_prefix(':')?.trim_start();
    after.split(|character: char| !character.is_ascii_digit()).next()?.parse().ok()
}

/// 64-bit FNV-1a. Saves depend on it, so it must never change, as the standard library's hashers may.
fn checksum(text: &str) -> String {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", text.trim_end().bytes().fold(0xcbf2_9ce4_8422_2325, step))
}
