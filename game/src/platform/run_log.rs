//! Notices that the last run crashed, offers a report of it, and steers clear of the driver that may have caused it.

use std::env::consts::{ARCH, OS};

use bevy::prelude::*;

use super::Presence;
use crate::shared::{Action, Flags, Host, Phase, Request, Screen};
use crate::store::{Driver, Home, LastRun, Reached};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// A driver that has drawn this many frames has started.
const FIRST_FRAMES: u32 = 30;

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, answer.in_set(Phase::Act)).add_systems(Last, keep_up);
}

/// From now on a panic leaves a report for the next run.
pub fn report_panics(home: Home) {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        // The rest of a library's path only says whose machine built the game.
        let place = panic.location().map_or(String::new(), |at| {
            let folders: Vec<_> = at.file().split(['/', '\\']).collect();
            let from =
                folders.iter().rposition(|&folder| folder == "src").map_or(0, |src| src.saturating_sub(1));
            format!("{}:{}", folders[from..].join("/"), at.line())
        });
        let cause = format!("{place}: {}", panic.payload_as_str().unwrap_or("a panic"));
        home.keep_crash_report(&report(&home.last_run(), &cause));
        usual(panic);
    }));
}

fn report(run: &LastRun, cause: &str) -> String {
    let gpu = if run.gpu.is_empty() { "none opened" } else { &run.gpu };
    let version = if run.version.is_empty() { VERSION } else { &run.version };
    format!(
        "Breakwater {version} on {} {ARCH}\nGPU: {gpu}\n{cause}",
        if OS.is_empty() { "the web," } else { OS }
    )
}

#[derive(Resource)]
pub struct RunLog {
    home: Home,
    host: Host,
    /// A screenshot or a benchmark leaves no trace.
    is_kept: bool,
    run: LastRun,
    frames: u32,
    /// Of the last run's crash, until the player has dismissed it.
    pub report: Option<String>,
    pub is_copied: bool,
}

impl RunLog {
    pub fn open(home: Home, host: Host, flags: &Flags) -> Self {
        let (last, mut crash) = (home.last_run(), home.crash_report());
        // A panic in play is the game's own fault. A driver's crash leaves no report.
        let blames_driver =
            last.reached == Reached::Starting || last.reached == Reached::Running && crash.is_none();
        let preferred = match (last.version == VERSION, blames_driver) {
            (false, _) => Driver::default(),
            (true, true) => last.driver.other(),
            (true, false) => last.preferred,
        };
        let is_kept = flags.is_attended();
        if blames_driver && crash.is_none() && is_kept {
            let when = if last.reached == Reached::Starting {
                "as the graphics started"
            } else {
                "while it was open"
            };
            home.keep_crash_report(
                crash.insert(report(&last, &format!("It ended without a message {when}."))),
            );
        }
        let run = LastRun { version: VERSION.to_owned(), preferred, ..default() };
        Self { home, host, is_kept, run, frames: 0, report: crash.filter(|_| is_kept), is_copied: false }
    }

    /// The one to try first.
    pub fn preferred_driver(&self) -> Driver {
        self.run.preferred
    }

    /// To be called before a driver is touched.
    pub fn trying(&mut self, driver: Driver) {
        // One that drew and was then given up would only fail again next time.
        if self.frames > 0 && driver != self.run.driver {
            self.run.preferred = driver;
        }
        (self.run.driver, self.frames) = (driver, 0);
        self.reach(Reached::Starting);
    }

    pub fn opened(&mut self, gpu: String) {
        self.run.gpu = gpu;
        self.reach(Reached::Starting);
    }

    pub fn note_frame(&mut self) {
        self.frames = self.frames.saturating_add(1);
    }

    /// A page may be closed at any moment, and has only one driver.
    fn reach(&mut self, reached: Reached) {
        self.run.reached = if self.host.is_browser() { Reached::Safety } else { reached };
        if self.is_kept {
            self.home.keep_run(&self.run);
        }
    }
}

/// A phone ends a game only once it is in the background. A desktop may end one at any time, as on logging out.
fn keep_up(mut log: ResMut<RunLog>, presence: Res<Presence>, mut exits: MessageReader<AppExit>) {
    let reached = if exits.read().count() > 0 || presence.is_asleep() {
        Reached::Safety
    } else if log.frames < FIRST_FRAMES {
        log.run.reached
    } else if log.host == Host::Phone {
        Reached::Running
    } else {
        Reached::Safety
    };
    if reached != log.run.reached {
        log.reach(reached);
    }
}

fn answer(
    mut actions: MessageReader<Action>,
    screen: Res<State<Screen>>,
    mut log: ResMut<RunLog>,
    mut requests: MessageWriter<Request>,
) {
    let is_shown = **screen == Screen::Title && log.report.is_some();
    for action in actions.read() {
        match action {
            Action::CopyReport => {
                requests.write_batch(log.report.clone().map(Request::Copy));
                log.is_copied = true;
            }
            Action::DismissReport | Action::Back if is_shown => {
                log.report = None;
                log.home.forget_crash_report();
            }
            _ => {}
        }
    }
}
