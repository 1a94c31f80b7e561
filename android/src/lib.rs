//! Breakwater's entry point on Android. `android/build.sh` links this crate as the shared library
//! that the system's `NativeActivity` loads.
#![cfg(target_os = "android")]
#![expect(unsafe_code, reason = "Android finds its entry points by name and hands them raw pointers")]

mod activity;
mod edges;
mod gamepads;
mod java;
mod requests;
mod sound;

use bevy::android::{ANDROID_APP, android_activity::AndroidApp};
use breakwater::cli::Launch;
use breakwater::shared::Host;
use breakwater::{app, audio, platform};

/// Runs on a thread of its own. Returning finishes the activity, and so ends the process.
#[unsafe(no_mangle)]
fn android_main(android: AndroidApp) {
    let Some(home) = android.internal_data_path() else {
        eprintln!("Android gave the game no folder for its saves");
        return;
    };
    let _ = ANDROID_APP.set(android);
    platform::report_panics(home.clone().into());
    match app::build(Launch::default(), home, Host::Phone) {
        Ok(mut app) => {
            app.add_plugins((activity::plugin, edges::plugin, gamepads::plugin, requests::plugin));
            audio::play_through(&mut app, sound::AAudio);
            app.run();
        }
        Err(cause) => eprintln!("the game cannot start: {cause}"),
    }
}
