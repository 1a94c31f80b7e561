//! Breakwater's entry point on iOS. The Xcode project links this crate as a static library.
#![cfg(target_os = "ios")]
#![expect(unsafe_code, reason = "`main.c` finds the entry point by name, and the audio session is foreign")]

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
    let exit = breakwater::run_on_phone(container.join("Library/Application Support/Breakwater"));
    i32::from(exit.is_error())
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
