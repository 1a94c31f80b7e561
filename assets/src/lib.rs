//! Breakwater's data files, embedded so that the game runs from any folder.

use include_dir::{Dir, include_dir};

static DATA: Dir = include_dir!("$CARGO_MANIFEST_DIR/data");

/// The text of the file at `path`, such as `levels/cove.ron`.
pub fn text(path: &str) -> Option<&'static str> {
    DATA.get_file(path)?.contents_utf8()
}

/// The names, without extension, of the files in `folder`, in alphabetical order.
pub fn names(folder: &str) -> Vec<&'static str> {
    let files = DATA.get_dir(folder).into_iter().flat_map(Dir::files);
    let mut names: Vec<_> = files.filter_map(|file| file.path().file_stem()?.to_str()).collect();
    names.sort_unstable();
    names
}
