//! Breakwater's entry point on iOS. The Xcode project links this crate as a static library.
#![cfg(target_os = "ios")]
#![expect(unsafe_code, reason = "`main.c` finds the entry point by name, and UIKit is foreign")]

mod edges;
mod requests;
mod scene;

use breakwater::cli::Launch;
use breakwater::shared::Host;
use breakwater::{app, audio, platform};
use objc2_avf_audio::{AVAudioSession, AVAudioSessionCategoryAmbient};

/// Called by `main.c`. Returns the process's exit status, but only if the game fails to start:
/// once UIKit has the thread it keeps it.
#[unsafe(no_mangle)]
extern "C" fn breakwater_main() -> i32 {
    let Some(container) = std::env::home_dir() else {
        eprintln!("iOS gave the game no folder for its saves");
        return 1;
    };
    share_the_speaker();
    let home = container.join("Library/Application Support/Breakwater");
    platform::report_panics(home.clone().into());
    match app::build(Launch::default(), home, Host::Phone) {
        Ok(mut app) => {
            app.add_plugins((scene::plugin, edges::plugin, requests::plugin));
            audio::play_through(&mut app, audio::Speakers);
            i32::from(app.run().is_error())
        }
        Err(cause) => {
            eprintln!("the game cannot start: {cause}");
            1
        }
    }
}

/// Lets the player's own music go on, and obeys the silent switch. It must come before the game opens
/// the audio device, which would otherwise stop that music.
fn share_the_speaker() {
    // SAFETY: the category is a constant of the framework, and the shared session always exists.
    let result = unsafe {
        AVAudioSessionCategoryAmbient
            .map(|ambient| AVAudioSession::sharedInstance().setCategory_error(ambient))
    };
    if let Some(Err(error)) = result {
        eprintln!("the game's sound will not mix with other apps': {error}");
    }
}
