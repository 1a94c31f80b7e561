//! What the game asks of X11 and Wayland beyond its window.

use std::env;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;

use x11rb::connection::Connection;
use x11rb::protocol::xproto::ConnectionExt;

/// X11 numbers a key this much above its scan code.
const KEYCODE_OFFSET: u8 = 8;

/// winit takes Wayland whenever `WAYLAND_DISPLAY` is set, even by a session that has ended, and then never tries X11.
#[allow(unsafe_code)]
pub fn forget_dead_wayland_display() {
    let Some(name) = env::var_os("WAYLAND_DISPLAY") else { return };
    let socket = PathBuf::from(env::var_os("XDG_RUNTIME_DIR").unwrap_or_default()).join(name);
    if UnixStream::connect(socket).is_err() {
        // SAFETY: this runs before the engine starts any thread that could read the environment.
        unsafe { env::remove_var("WAYLAND_DISPLAY") };
    }
}

/// What each scan code types. Under Wayland, XWayland has the same layout; with neither, nothing is known.
pub fn keyboard_layout() -> impl Fn(u8) -> Option<char> {
    let mapping = x11rb::connect(None).ok().and_then(|(server, _)| {
        let (first, last) = (server.setup().min_keycode, server.setup().max_keycode);
        Some((first, server.get_keyboard_mapping(first, last.saturating_sub(first)).ok()?.reply().ok()?))
    });
    move |scan_code| {
        let (first, mapping) = mapping.as_ref()?;
        let row = usize::from((scan_code + KEYCODE_OFFSET).checked_sub(*first)?);
        // Keysyms under 256 are Latin-1.
        u8::try_from(*mapping.keysyms.get(row * usize::from(mapping.keysyms_per_keycode))?)
            .ok()
            .map(char::from)
    }
}
