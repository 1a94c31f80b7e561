//! The run after one that crashed.

use std::path::Path;

use bevy::prelude::*;
use bevy::window::AppLifecycle;
use breakwater::platform::RunLog;
use breakwater::shared::{Action, Request};
use breakwater::store::{Driver, Home};

use super::Rig;

impl Rig {
    fn log(&mut self) -> Mut<'_, RunLog> {
        self.app.world_mut().resource_mut()
    }

    /// Does as the renderer does. Dropping the rig then ends the run as abruptly as a crash.
    fn having_drawn(home: &Path, frames: u32) -> Self {
        let mut rig = Self::at_title(home);
        let driver = rig.log().preferred_driver();
        rig.log().trying(driver);
        rig.log().opened(format!("a GPU through {driver:?}"));
        (0..frames).for_each(|_| rig.log().note_frame());
        rig.frames(1);
        rig
    }
}

#[test]
fn after_a_crash_as_the_graphics_start_the_other_driver_is_kept_and_a_report_is_offered_until_it_is_closed() {
    let home = tempfile::tempdir().unwrap();
    drop(Rig::having_drawn(home.path(), 2));

    let mut rig = Rig::having_drawn(home.path(), 100);
    assert!(rig.log().preferred_driver() == Driver::Fallback && rig.shows("a GPU through Native"));
    rig.tap(Action::CopyReport);
    assert!(
        matches!(rig.requests().last(), Some(Request::Copy(text)) if text.contains("as the graphics started"))
    );

    let mut rig = Rig::having_drawn(home.path(), 100);
    rig.tap(Action::DismissReport);
    assert!(rig.shows("Campaign"));
    let mut rig = Rig::at_title(home.path());
    assert!(rig.log().preferred_driver() == Driver::Fallback && rig.shows("Campaign"));
}

#[test]
fn escape_closes_the_report() {
    let home = tempfile::tempdir().unwrap();
    drop(Rig::having_drawn(home.path(), 2));
    let mut rig = Rig::having_drawn(home.path(), 100);
    assert!(!rig.shows("Campaign"));
    rig.press(KeyCode::Escape);
    assert!(rig.shows("Campaign"));
}

#[test]
fn being_ended_in_the_background_or_on_a_desktop_in_play_is_no_crash() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::having_drawn(home.path(), 2);
    rig.send(AppLifecycle::Suspended);
    rig.frames(1);
    for _ in 0..2 {
        let mut rig = Rig::having_drawn(home.path(), 100);
        assert!(rig.log().preferred_driver() == Driver::Native && rig.log().report.is_none());
    }
}

#[test]
fn a_panic_in_play_is_reported_whole_and_is_not_blamed_on_the_driver() {
    let home = tempfile::tempdir().unwrap();
    drop(Rig::having_drawn(home.path(), 100));
    let report = "a long line of a report ".repeat(40) + &"\nand another".repeat(40);
    Home::from(home.path().to_owned()).keep_crash_report(&report);
    let mut rig = Rig::at_title(home.path());
    rig.tap(Action::CopyReport);
    assert_eq!(
        (rig.requests().pop(), rig.log().preferred_driver()),
        (Some(Request::Copy(report)), Driver::Native)
    );
}
