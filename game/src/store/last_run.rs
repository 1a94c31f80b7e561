//! What one run leaves for the next: how far it got, and the report of a crash.
//!
//! Neither is the player's own, so a file that cannot be read or written is done without.

use serde::{Deserialize, Serialize};

use super::Home;

const LAST_RUN: &str = "last-run.ron";
const CRASH: &str = "crash.txt";

/// A way to the GPU.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Driver {
    /// Vulkan or Metal.
    #[default]
    Native,
    /// OpenGL ES 3.0 or WebGL 2; on Windows, DirectX 12.
    #[serde(rename = "open_gl")]
    Fallback,
}

impl Driver {
    pub fn other(self) -> Self {
        if self == Self::Native { Self::Fallback } else { Self::Native }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reached {
    /// It was opening the GPU, or drawing its first frames.
    Starting,
    /// It was in front of the player.
    Running,
    /// It was somewhere that a game may end without any fault.
    #[default]
    Safety,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LastRun {
    /// Of the game.
    pub version: String,
    pub reached: Reached,
    /// The one to try first, and the one that was in use.
    pub preferred: Driver,
    pub driver: Driver,
    pub gpu: String,
}

impl Home {
    pub fn last_run(&self) -> LastRun {
        self.read(LAST_RUN).and_then(|text| ron::from_str(&text).ok()).unwrap_or_default()
    }

    pub fn keep_run(&self, run: &LastRun) {
        self.write(LAST_RUN, &ron::to_string(run).unwrap_or_default());
    }

    pub fn crash_report(&self) -> Option<String> {
        self.read(CRASH).filter(|report| !report.trim().is_empty())
    }

    pub fn keep_crash_report(&self, report: &str) {
        self.write(CRASH, report);
    }

    pub fn forget_crash_report(&self) {
        let _ = (self.disk)().remove(&self.folder.join(CRASH));
    }

    fn read(&self, name: &str) -> Option<String> {
        (self.disk)().read(&self.folder.join(name))?.ok()
    }

    fn write(&self, name: &str, text: &str) {
        let _ = (self.disk)().write(&self.folder.join(name), text.as_bytes());
    }
}
