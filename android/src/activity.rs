//! The activity's life, as Java's main thread reports it.

use std::ffi::c_void;
use std::sync::{LazyLock, OnceLock};
use std::time::Duration;

use bevy::android::android_activity::ndk_sys::{ANativeActivity, ANativeActivityCallbacks};
use bevy::prelude::*;
use bevy::winit::{EventLoopProxy, EventLoopProxyWrapper, WinitUserEvent};
use breakwater::platform::Foreground;

/// Android holds up the next app for half a second at most while this one pauses.
const TIME_TO_SAVE: Duration = Duration::from_millis(400);

static FOREGROUND: LazyLock<Foreground> = LazyLock::new(Foreground::default);
static EVENT_LOOP: OnceLock<EventLoopProxy<WinitUserEvent>> = OnceLock::new();
/// android-activity's, which ours call in turn.
static USUAL: OnceLock<ANativeActivityCallbacks> = OnceLock::new();

unsafe extern "C" {
    /// android-activity's entry point, which starts the thread that runs `android_main`.
    fn ANativeActivity_onCreate(activity: *mut ANativeActivity, state: *const c_void, size: usize);
    /// Unlike `exit`, runs no destructors under the feet of the system's own threads.
    safe fn _exit(status: i32) -> !;
}

pub fn plugin(app: &mut App) {
    let _ = EVENT_LOOP.set((**app.world().resource::<EventLoopProxyWrapper>()).clone());
    app.insert_resource(FOREGROUND.clone());
}

/// A menu sleeps until winit has input for it. This wakes it for news that winit does not have.
pub fn wake() {
    if let Some(event_loop) = EVENT_LOOP.get() {
        // It fails only when the game is already ending.
        let _ = event_loop.send_event(WinitUserEvent::WakeUp);
    }
}

/// Named in the manifest.
#[unsafe(no_mangle)]
unsafe extern "C" fn breakwater_on_create(activity: *mut ANativeActivity, state: *const c_void, size: usize) {
    // winit refuses a second event loop. The manifest's `stateNotNeeded` has Android start this activity again,
    // in a fresh process.
    if USUAL.get().is_some() {
        _exit(0);
    }
    // SAFETY: the arguments are Android's own, and it reads the callbacks only on this thread.
    let callbacks = unsafe {
        ANativeActivity_onCreate(activity, state, size);
        &mut *(*activity).callbacks
    };
    let _ = USUAL.set(*callbacks);
    callbacks.onPause = Some(on_pause);
    callbacks.onResume = Some(on_resume);
    callbacks.onDestroy = Some(on_destroy);
}

/// The game has its last update before winit hears of the pause, and stops it.
unsafe extern "C" fn on_pause(activity: *mut ANativeActivity) {
    FOREGROUND.leave();
    wake();
    FOREGROUND.wait_for_the_game(TIME_TO_SAVE);
    if let Some(usual) = USUAL.get().and_then(|usual| usual.onPause) {
        // SAFETY: it is called as Android would have called it.
        unsafe { usual(activity) }
    }
}

unsafe extern "C" fn on_resume(activity: *mut ANativeActivity) {
    if let Some(usual) = USUAL.get().and_then(|usual| usual.onResume) {
        // SAFETY: it is called as Android would have called it.
        unsafe { usual(activity) }
    }
    FOREGROUND.come_back();
    wake();
}

/// winit ignores the activity's destruction, for which android-activity would then wait for ever.
/// The game saved as it paused.
extern "C" fn on_destroy(_: *mut ANativeActivity) {
    _exit(0);
}
