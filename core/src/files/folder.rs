//! Keeps the files that a level names inside the level's own folder (no path traversal).

use std::path::{Path, PathBuf};

use super::text::in_plain_words;
use super::{FileError, nearest_spelling};

/// Finds the file that another file names as `relative`, and refuses one that is not within `folder`.
///
/// Absolute paths, `..` and symbolic links cannot lead out. Either kind of slash separates folders.
pub fn inside(folder: &Path, relative: impl AsRef<Path>) -> Result<PathBuf, FileError> {
    let written = relative.as_ref().to_string_lossy();
    let fault = |cause: &str| FileError::new(&written, cause);
    let outside = || fault("a file may only name files within its own folder");

    // The parent of a bare file name is the empty path.
    let folder =
        Path::new(".").join(folder).canonicalize().map_err(|error| fault(&in_plain_words(&error)))?;
    let path = folder.join(descent(&written).ok_or_else(outside)?);
    let real = path.canonicalize().map_err(|error| match similar_file(&folder, &path) {
        Some(name) => fault(&format!("{}; did you mean `{name}`?", in_plain_words(&error))),
        None => fault(&in_plain_words(&error)),
    })?;
    if !real.starts_with(&folder) {
        Err(outside())
    } else if real.is_file() {
        Ok(real)
    } else {
        // Opening a pipe would wait for ever.
        Err(fault("this is not an ordinary file"))
    }
}

/// The path with its dots resolved, if it never rises above where it starts. The disk is not consulted,
/// so a refusal reveals nothing of what lies outside.
fn descent(written: &str) -> Option<PathBuf> {
    // A colon starts a drive or a URL.
    if written.starts_with(['/', '\\']) || written.contains(':') {
        return None;
    }
    let mut path = PathBuf::new();
    for part in written.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => path.pop().then_some(())?,
            name => path.push(name),
        }
    }
    Some(path)
}

/// The path within `folder` that differs from `written` in case alone. No symbolic link is followed.
pub(super) fn as_spelt_on_disk(folder: &Path, written: &str) -> Option<String> {
    let mut found = PathBuf::new();
    for part in &descent(written)? {
        let mut entries = Path::new(".").join(folder).join(&found).read_dir().ok()?.flatten().take(1_000);
        let entry = entries.find(|entry| entry.file_name().eq_ignore_ascii_case(part))?;
        found.push(entry.file_type().is_ok_and(|kind| !kind.is_symlink()).then(|| entry.file_name())?);
    }
    found.into_os_string().into_string().ok()
}

fn similar_file(folder: &Path, missing: &Path) -> Option<String> {
    let parent = missing.parent()?.canonicalize().ok().filter(|parent| parent.starts_with(folder))?;
    let wanted = missing.file_name()?.to_str()?;
    let entries = parent.read_dir().ok()?.flatten().take(1_000);
    let mut names: Vec<_> = entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.sort_unstable();
    let same_kind = |name: &&str| {
        let extension = Path::new(name).extension().unwrap_or_default();
        *name != wanted && extension.eq_ignore_ascii_case(missing.extension().unwrap_or_default())
    };
    nearest_spelling(wanted, names.iter().map(String::as_str).filter(same_kind)).map(str::to_owned)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// A folder `level` that holds `meshes/quay.obj`, beside a file that it must not reach.
    fn tree() -> (tempfile::TempDir, PathBuf) {
        let root = tempfile::tempdir().unwrap();
        let level = root.path().join("level");
        fs::create_dir_all(level.join("meshes")).unwrap();
        fs::write(level.join("meshes/quay.obj"), "quay").unwrap();
        fs::write(root.path().join("private.obj"), "private").unwrap();
        (root, level)
    }

    #[test]
    fn a_file_within_is_found_however_it_is_written() {
        let (_root, level) = tree();
        for name in ["meshes/quay.obj", "meshes\\quay.obj", "./meshes/../meshes//quay.obj"] {
            assert_eq!(fs::read_to_string(inside(&level, name).unwrap()).unwrap(), "quay");
        }
    }

    #[test]
    fn no_path_leads_out() {
        let (root, level) = tree();
        let absolute = root.path().join("private.obj");
        let names =
            ["../private.obj", "meshes\\..\\..\\private.obj", "../absent.obj", "C:\\a.obj", "file:a.obj"];
        for name in names.into_iter().chain(absolute.to_str()) {
            assert!(inside(&level, name).unwrap_err().cause().contains("its own folder"), "{name}");
        }
    }

    #[cfg(unix)]
    #[test]
    fn no_symbolic_link_leads_out() {
        let (root, level) = tree();
        std::os::unix::fs::symlink(root.path().join("private.obj"), level.join("link.obj")).unwrap();
        std::os::unix::fs::symlink(root.path(), level.join("up")).unwrap();
        for name in ["link.obj", "up/private.obj"] {
            assert!(inside(&level, name).unwrap_err().cause().contains("its own folder"), "{name}");
        }
        assert_eq!(inside(&level, "up/privat.obj").unwrap_err().cause(), "there is no such file");
    }

    #[test]
    fn a_misspelt_file_gets_the_nearest_name() {
        let (_root, level) = tree();
        assert!(inside(&level, "meshes/Quay.OBJ").unwrap_err().cause().ends_with("did you mean `quay.obj`?"));
    }
}
