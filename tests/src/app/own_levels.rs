//! The player's own levels: from the saves folder, dropped on the window, and picked in a browser.

use std::fs;
use std::path::Path;

use bevy::prelude::*;
use breakwater::session::Picked;
use breakwater::shared::{Action, Screen};
use breakwater::sim::{Data, Match, Setup, Stage, built_in_levels};
use breakwater::view::{Art, Scenery, Shown};
use breakwater_core::level::Mode;

use super::Rig;

/// A floor 20 m square, and the same with a ceiling.
const FLOOR: &str = "v 0 0 0\nv 0 0 20\nv 20 0 20\nv 20 0 0\nf 1 2 3 4\n";
const CEILING: &str = "v 0 3 0\nv 0 3 20\nv 20 3 20\nv 20 3 0\nf -1 -2 -3 -4\n";
const QUAY: &str = r#"Level(version: 1, title: "A quay with a very long name indeed", mesh: (file: "quay.obj"), start: (3, 0, 4))"#;

impl Rig {
    fn drop_files(&mut self, paths: &[&Path]) {
        for path in paths {
            self.send(FileDragAndDrop::DroppedFile { window: self.window, path_buf: path.into() });
        }
        self.frames(6);
    }

    fn level_title(&self) -> &str {
        &self.session().field().stage.level.plan().title
    }
}

#[test]
fn levels_in_the_saves_folder_are_listed_by_page_and_played_in_any_mode() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("levels");
    fs::create_dir_all(folder.join("nested")).unwrap();
    let files = [
        ("quay.ron", QUAY),
        ("quay.obj", FLOOR),
        ("notes.txt", ""),
        ("broken.obj", "v 1"),
        ("nested/yard.OBJ", FLOOR),
    ];
    for (name, text) in
        files.into_iter().chain([("WWWWWWWWWWWWWWWWWWWWWWWWWWWWWW.obj", FLOOR), ("c.obj", FLOOR)])
    {
        fs::write(folder.join(name), text).unwrap();
    }
    let mut rig = Rig::at_title(home.path());
    for screen in [Screen::Modes, Screen::OwnLevels(0)] {
        rig.tap(Action::Open(screen));
    }
    rig.frames(8);
    rig.check_layout();
    assert!(rig.shows("A quay with") && rig.shows("Cannot be read") && rig.shows("1 of 2"));
    assert!(!rig.shows("quay.obj") && !rig.shows("notes"));

    rig.tap(Action::Open(Screen::OwnLevel(1)));
    rig.check_layout();
    assert!(rig.shows("broken.obj:1:1: a vertex needs three numbers"));
    rig.tap(Action::Back);
    rig.tap(Action::Open(Screen::OwnLevels(1)));
    rig.tap(Action::Open(Screen::OwnLevel(4)));
    rig.check_layout();
    rig.tap(Action::StartOwn(4, Some(Mode::Duel)));
    assert_eq!(
        (rig.screen(), rig.level_title(), rig.session().field().mode),
        (Screen::Playing, "yard", Mode::Duel)
    );
}

#[test]
fn a_level_that_is_dropped_on_the_window_is_played_and_anything_else_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let [level, mesh, notes, broken] =
        [("quay.ron", QUAY), ("quay.obj", FLOOR), ("notes.txt", "?"), ("broken.obj", "v 1")].map(
            |(name, text)| {
                fs::write(folder.path().join(name), text).unwrap();
                folder.path().join(name)
            },
        );
    let mut rig = Rig::at_title(folder.path());
    rig.drop_files(&[&mesh]);
    assert_eq!((rig.screen(), rig.level_title()), (Screen::Playing, "quay"));
    rig.drop_files(&[&notes, &mesh, &level]);
    assert!(rig.screen() == Screen::Playing && rig.player().pos.distance(Vec3::new(3.0, 0.0, 4.0)) < 0.1);

    for (file, cause) in [(notes, "a level must be"), (broken, "a vertex needs")] {
        rig.drop_files(&[&file]);
        assert!(rig.screen() == Screen::Paused && rig.shows(cause), "{:?}", rig.screen());
        assert!(rig.level_title().starts_with("A quay"), "the match is not lost");
        rig.tap(Action::DismissNotice);
    }
}

#[test]
fn picked_files_are_played_from_memory_in_their_own_colours_with_the_ceiling_cut_away() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::at_title(home.path());
    let mesh = format!("mtllib hall.mtl\nusemtl moss\n{FLOOR}{CEILING}");
    let files = [("hall.mtl", "newmtl moss\nKd 0.05 0.8 0.05"), ("hall.obj", &mesh)];
    rig.send(Picked(files.map(|(name, text)| (name.into(), text.into())).into()));
    rig.frames(6);
    assert_eq!((rig.screen(), rig.level_title()), (Screen::Playing, "hall"));
    let scenery = rig.app.world().resource::<Shown>().0.clone().unwrap();
    let is_moss = |vertex: &breakwater::view::Vertex| vertex.colour[1] > 0.4 && vertex.colour[0] < 0.1;
    assert!(
        scenery.is_indoors && !scenery.land.vertices.is_empty() && scenery.land.vertices.iter().all(is_moss)
    );
}

#[test]
fn no_built_in_level_is_cut_off_as_if_it_were_indoors() {
    for name in built_in_levels() {
        let game = Match::new(Stage::load(name).unwrap().into(), Setup::default()).unwrap();
        let palette = Art::load(&Data::default()).unwrap().palette;
        assert!(!Scenery::bake(&game.field, &palette).is_indoors, "{name}");
    }
}

#[test]
fn a_dropped_mesh_with_a_hint_waits_until_it_has_been_read() {
    let folder = tempfile::tempdir().unwrap();
    let mesh = folder.path().join("upside_down.obj");
    fs::write(&mesh, CEILING).unwrap();
    let mut rig = Rig::at_title(folder.path());
    rig.drop_files(&[&mesh]);
    assert!(rig.screen() == Screen::Paused && rig.shows("down"));
}
