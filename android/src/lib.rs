//! Breakwater's entry point on Android. `android/build.sh` links this crate as the shared library
//! that the system's `NativeActivity` loads.
#![cfg(target_os = "android")]
#![expect(unsafe_code, reason = "Android finds its entry points by name and hands them raw pointers")]

use std::{ffi::c_void, thread, time::Duration};

use bevy::android::{
    ANDROID_APP,
    android_activity::{AndroidApp, WindowManagerFlags, ndk_sys::ANativeActivity},
};

/// The game saves in one last update after it loses its window, which may still be running.
const TIME_TO_SAVE: Duration = Duration::from_millis(500);

unsafe extern "C" {
    /// android-activity's entry point, which starts the thread that runs [`android_main`].
    fn ANativeActivity_onCreate(activity: *mut ANativeActivity, state: *const c_void, size: usize);
    /// Unlike `exit`, runs no destructors under the feet of the system's own threads.
    safe fn _exit(status: i32) -> !;
}

/// Named in the manifest. Starts the activity as usual, then takes over its destruction.
#[unsafe(no_mangle)]
unsafe extern "C" fn breakwater_on_create(activity: *mut ANativeActivity, state: *const c_void, size: usize) {
    // SAFETY: the arguments are Android's own, and it reads the callbacks only on this thread.
    unsafe {
        ANativeActivity_onCreate(activity, state, size);
        (*(*activity).callbacks).onDestroy = Some(end_process);
    }
}

/// winit ignores the activity's destruction, for which android-activity would then wait for ever,
/// and it refuses a second event loop. So each activity gets a process of its own.
extern "C" fn end_process(_: *mut ANativeActivity) {
    thread::sleep(TIME_TO_SAVE);
    _exit(0);
}

/// Returning finishes the activity, which leads to [`end_process`].
#[unsafe(no_mangle)]
fn android_main(app: AndroidApp) {
    let Some(home) = app.internal_data_path() else {
        eprintln!("Android gave the game no folder for its saves");
        return;
    };
    app.set_window_flags(WindowManagerFlags::KEEP_SCREEN_ON, WindowManagerFlags::empty());
    // In a process that has already run the game, finishing at once makes way for a fresh one.
    if ANDROID_APP.set(app).is_ok() && breakwater::run_on_phone(home).is_error() {
        eprintln!("the game stopped with an error");
    }
}
