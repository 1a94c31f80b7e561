//! The game's entry point on a desktop.

#[cfg(target_os = "linux")]
mod linux;
#[cfg(windows)]
mod windows;

use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;

use bevy::prelude::*;
use bevy::window::WindowCreated;
use bevy::winit::WINIT_WINDOWS;

use crate::cli::{self, Launch};
use crate::platform::{self, Failure};
use crate::shared::{Flags, Host, Request};
use crate::{app, audio, store};

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    #[cfg(windows)]
    if !windows::attach_console() {
        return cli::main(|launch| open_window(launch).inspect_err(|cause| windows::alert(cause)));
    }
    cli::main(open_window)
}

/// Runs the game until it is closed.
fn open_window(launch: Launch) -> Result<(), String> {
    #[cfg(target_os = "linux")]
    linux::forget_dead_wayland_display();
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
        app.add_systems(Last, (copy, set_icon.run_if(on_message::<WindowCreated>)));
        #[cfg(target_os = "linux")]
        app.insert_resource(crate::input::Keycaps::from_system(linux::keyboard_layout()));
        #[cfg(windows)]
        app.insert_resource(crate::input::Keycaps::from_system(windows::typed_by));
        audio::play_through(&mut app, audio::Speakers);
    }
    let failure = app.world().resource::<Failure>().clone();
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(failure.cause().unwrap_or("the game was interrupted").to_owned()),
    }
}

fn why_no_window(cause: &str) -> String {
    let is_name = |letter: char| letter.is_ascii_alphanumeric() || "._-".contains(letter);
    let mut names = cause.split(|letter| !is_name(letter));
    if let Some(library) = names.find(|name| name.starts_with("lib") && name.contains(".so")) {
        format!("the window needs the system library {library}, which could not be loaded; install it")
    } else if cause.contains("event loop") {
        "there is no display to open a window on; `sim`, `nav` and `check` work without one".to_owned()
    } else {
        format!("the window could not be opened: {cause}")
    }
}

/// For X11 and Windows. Wayland and macOS take the icon from the package.
fn set_icon(_main_thread: bevy::ecs::system::NonSendMarker) {
    let picture = image::load_from_memory(include_bytes!("../../icon/window.png")).map(|it| it.into_rgba8());
    let icon =
        picture.ok().and_then(|it| winit::window::Icon::from_rgba(it.to_vec(), it.width(), it.height()).ok());
    WINIT_WINDOWS
        .with_borrow(|all| all.windows.values().for_each(|window| window.set_window_icon(icon.clone())));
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
