//! Each mode has a start that is seen, figures on the HUD, a result, and a record.

use std::path::Path;

use breakwater::session::Session;
use breakwater::shared::{Action, Screen};
use breakwater_core::level::Mode;

use super::Rig;

/// By touch, so that the sticks and their buttons are laid out too.
fn begun(mode: Mode, level: &'static str, home: &Path) -> Rig {
    let mut rig = Rig::at_title(home);
    rig.tap(Action::Open(Screen::Modes));
    rig.tap(Action::Open(Screen::Levels(mode)));
    rig.tap(Action::Start(level, mode));
    rig
}

#[test]
fn each_mode_shows_its_start_its_figures_and_its_result_and_keeps_a_record() {
    let cases = [
        (Mode::Survival, "cove", "Wave 1", "Score", "Destroyed 0", None),
        (Mode::Rescue, "cove", "Bring back at least 2", "To go", "0 brought to safety", Some("Won 0 of 1")),
        (Mode::Duel, "hamlet", "Duel", "Red", "You 0, red", Some("Won 0 of 1")),
        (Mode::Team, "hamlet", "Blue against red", "Red", ", red", Some(" of 1")),
        (Mode::Race, "atoll", "3", "of 8", "before you finished", Some("Won 0 of 1")),
    ];
    for (mode, level, start, figure, result, record) in cases {
        let home = tempfile::tempdir().unwrap();
        let mut rig = begun(mode, level, home.path());
        assert!(rig.shows(start) && rig.shows(figure), "{mode:?}");
        rig.check_layout();
        rig.app.world_mut().resource_mut::<Session>().skip_to(1_000.0);
        rig.frames(60);
        assert!(rig.screen() == Screen::Results && rig.shows(result), "{mode:?}");
        rig.check_layout();

        let mut rig = Rig::at_title(home.path());
        rig.tap(Action::Open(Screen::Modes));
        rig.tap(Action::Open(Screen::Levels(mode)));
        assert!(record.is_none_or(|record| rig.shows(record)), "{mode:?}");
    }
}
