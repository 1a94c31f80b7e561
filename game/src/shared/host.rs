//! Where, and with what flags, the game was started.

use bevy::prelude::*;

use crate::cli::WindowArgs;

/// What the game runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Resource)]
pub enum Host {
    Desktop,
    Phone,
    DesktopBrowser,
    PhoneBrowser,
    /// The whole game with no window, GPU or speaker, stepped by a test.
    Test,
}

impl Host {
    /// Whether it is played by touch, on a battery.
    pub fn is_handheld(self) -> bool {
        matches!(self, Host::Phone | Host::PhoneBrowser)
    }

    pub fn is_browser(self) -> bool {
        matches!(self, Host::DesktopBrowser | Host::PhoneBrowser)
    }

    /// Whether the game has a window of its own to close or to enlarge.
    pub fn owns_its_window(self) -> bool {
        matches!(self, Host::Desktop | Host::Test)
    }
}

/// The flags that the window was opened with.
#[derive(Resource, Deref)]
pub struct Flags(pub WindowArgs);

impl Flags {
    /// Whether somebody is at the controls, as they are not for a screenshot or a benchmark.
    pub fn is_attended(&self) -> bool {
        self.shot.is_none() && !self.benchmark
    }
}
