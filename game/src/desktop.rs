//! The game's entry point on a desktop.

use std::panic::{self, AssertUnwindSafe};

use bevy::prelude::*;

use crate::cli::Launch;
use crate::platform::{self, Failure};
use crate::shared::{Flags, Host, Request};
use crate::{app, audio, store};

/// Runs the game until it is closed.
pub fn open_window(launch: Launch) -> Result<(), String> {
    let home = store::default_home();
    // Bevy panics when it finds no display. That is the player's to fix, so it gets a sentence.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let built = panic::catch_unwind(AssertUnwindSafe(|| app::build(launch, home.clone(), Host::Desktop)));
    panic::set_hook(usual_hook);
    let mut app = built.map_err(|panic| {
        let cause =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        why_no_window(cause.unwrap_or_default())
    })??;
    if app.world().resource::<Flags>().is_attended() {
        platform::report_panics(home.into());
        app.add_plugins((bevy::gilrs::GilrsPlugin, bevy::app::TerminalCtrlCHandlerPlugin));
        app.add_systems(Last, copy);
        audio::play_through(&mut app, audio::Speakers);
    }
    let failure = app.world().resource::<Failure>().clone();
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(failure.cause().unwrap_or("the game was interrupted").to_owned()),
    }
}

fn why_no_window(cause: &str) -> String {
    if cause.contains("event loop") {
        "there is no display to open a window on; `sim`, `nav` and `check` work without one".to_owned()
    } else {
        format!("the window could not be opened: {cause}")
    }
}

/// The clipboard is kept, because on X11 what was copied lasts only as long as it does.
fn copy(mut requests: MessageReader<Request>, mut clipboard: Local<Option<arboard::Clipboard>>) {
    for request in requests.read() {
        let Request::Copy(text) = request else { continue };
        match arboard::Clipboard::new().and_then(|opened| clipboard.insert(opened).set_text(text)) {
            Ok(()) => {}
            Err(cause) => eprintln!("the clipboard cannot be used ({cause}), so here is the text:\n{text}"),
        }
    }
}
