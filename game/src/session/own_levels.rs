//! The player's own levels: those in the saves folder's `levels`, and those dropped on the window or picked.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use breakwater_core::files::is_mesh;

use crate::cli::LevelArgs;
use crate::shared::{Action, Phase, Saves, Screen};
use crate::sim::phrase;

/// A folder is listed as far as this many entries.
const MOST_ENTRIES: usize = 1_000;

pub fn plugin(app: &mut App) {
    app.add_message::<Picked>();
    app.add_systems(PreUpdate, (take_dropped, take_picked, look_again).chain().in_set(Phase::Read));
}

/// The names and contents of the files that a player chose in a browser.
#[derive(Message)]
pub struct Picked(pub Vec<(String, Vec<u8>)>);

#[derive(Resource)]
pub struct OwnLevels {
    pub folder: PathBuf,
    /// The one that was handed over last comes first, and then the folder's by name.
    pub list: Vec<LevelArgs>,
    /// Goes up whenever the list is made anew.
    pub revision: u32,
    handed_over: Option<LevelArgs>,
    is_unseen: bool,
}

impl OwnLevels {
    pub fn new(home: &Path) -> Self {
        Self {
            folder: home.join("levels"),
            list: Vec::new(),
            revision: 0,
            handed_over: None,
            is_unseen: false,
        }
    }

    /// Whether the level that is being loaded was only just handed over, so that its hints are news.
    pub fn is_unseen(&self) -> bool {
        self.is_unseen
    }

    pub fn mark_seen(&mut self) {
        self.is_unseen = false;
    }

    fn refresh(&mut self) {
        let named = |path: PathBuf| LevelArgs::named(&path.to_string_lossy());
        let in_folder = levels_in(&self.folder, true).into_iter().map(named);
        let is_other =
            |level: &LevelArgs| self.handed_over.as_ref().is_none_or(|last| last.level != level.level);
        self.list = self.handed_over.iter().cloned().chain(in_folder.filter(is_other)).collect();
        self.revision += 1;
    }

    /// Puts a level first in the list, and returns the action that plays it.
    fn hand_over(&mut self, level: LevelArgs) -> Action {
        (self.handed_over, self.is_unseen) = (Some(level), true);
        self.refresh();
        Action::StartOwn(0, None)
    }
}

fn is_ron(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
}

/// The levels among `paths`, those that are `.ron` files first. A mesh with a `.ron` of its name is part of that.
fn levels_among(mut paths: Vec<PathBuf>) -> Vec<PathBuf> {
    paths.retain(|path| is_ron(path) || is_mesh(path));
    paths.sort_by_key(|path| (path.with_extension("").to_string_lossy().to_lowercase(), !is_ron(path)));
    paths.dedup_by(|later, first| is_ron(first) && later.with_extension("") == first.with_extension(""));
    paths.sort_by_key(|path| !is_ron(path));
    paths
}

/// A level may have a folder of its own, for its mesh and textures.
fn levels_in(folder: &Path, with_folders: bool) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten().take(MOST_ENTRIES);
    let is_hidden = |entry: &std::fs::DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
    let (mut folders, files): (Vec<_>, Vec<_>) =
        entries.filter(|entry| !is_hidden(entry)).map(|entry| entry.path()).partition(|path| path.is_dir());
    folders.sort();
    let nested = folders.iter().filter(|_| with_folders).flat_map(|folder| levels_in(folder, false));
    levels_among(files).into_iter().chain(nested).collect()
}

fn take_dropped(
    mut drops: MessageReader<FileDragAndDrop>,
    screen: Res<State<Screen>>,
    (mut own, mut saves): (ResMut<OwnLevels>, ResMut<Saves>),
    mut actions: MessageWriter<Action>,
) {
    let dropped = |drop: &FileDragAndDrop| match drop {
        FileDragAndDrop::DroppedFile { path_buf, .. } => Some(path_buf.clone()),
        _ => None,
    };
    let paths: Vec<PathBuf> = drops.read().filter_map(dropped).collect();
    let Some(first) = paths.first().filter(|_| **screen != Screen::Loading).cloned() else { return };
    let levels = if first.is_dir() { levels_in(&first, false) } else { levels_among(paths) };
    match levels.first() {
        Some(path) => drop(actions.write(own.hand_over(LevelArgs::named(&path.to_string_lossy())))),
        None => {
            saves.tell(phrase!("own-wrong-kind", file = first.display().to_string()));
            actions.write_batch(screen.runs_the_match().then_some(Action::Back));
        }
    }
}

fn take_picked(
    mut picks: ResMut<Messages<Picked>>,
    screen: Res<State<Screen>>,
    mut own: ResMut<OwnLevels>,
    mut actions: MessageWriter<Action>,
) {
    let Some(Picked(files)) = picks.drain().last().filter(|_| **screen != Screen::Loading) else { return };
    let names: Vec<PathBuf> = files.iter().map(|(name, _)| name.into()).collect();
    // With no level among them, the reader says what is wrong.
    let Some(name) = levels_among(names.clone()).into_iter().chain(names).next() else { return };
    let mut level = LevelArgs::named(&name.to_string_lossy());
    level.picked = Some(files.into());
    actions.write(own.hand_over(level));
}

/// Reads the folder each time that the menu of modes opens.
fn look_again(screen: Res<State<Screen>>, mut own: ResMut<OwnLevels>) {
    if screen.is_changed() && **screen == Screen::Modes {
        own.refresh();
    }
}
