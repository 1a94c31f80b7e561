//! What a program with no console of its own asks of Windows.

#![allow(unsafe_code, reason = "calls to Windows")]

use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, GetStdHandle, STD_ERROR_HANDLE,
};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{MAPVK_VK_TO_CHAR, MAPVK_VSC_TO_VK, MapVirtualKeyW};
use windows_sys::Win32::UI::WindowsAndMessaging::{MB_ICONERROR, MessageBoxW};

/// Prints to the terminal that started the game, unless the output is redirected. False if an error would go nowhere.
pub fn attach_console() -> bool {
    // SAFETY: neither call takes a pointer.
    unsafe {
        AttachConsole(ATTACH_PARENT_PROCESS);
        !GetStdHandle(STD_ERROR_HANDLE).is_null()
    }
}

/// Shows why the game cannot run, and waits for OK.
pub fn alert(cause: &str) {
    let [text, title] = [cause, "Breakwater"].map(|text| Vec::from_iter(text.encode_utf16().chain([0])));
    // SAFETY: both strings end in a zero and outlive the call.
    unsafe { MessageBoxW(std::ptr::null_mut(), text.as_ptr(), title.as_ptr(), MB_ICONERROR) };
}

/// What a scan code types in the present keyboard layout.
pub fn typed_by(scan_code: u8) -> Option<char> {
    // SAFETY: the calls take only numbers.
    let typed =
        unsafe { MapVirtualKeyW(MapVirtualKeyW(scan_code.into(), MAPVK_VSC_TO_VK), MAPVK_VK_TO_CHAR) };
    // The top bit marks a dead key.
    char::from_u32(typed & 0xFFFF)
}
