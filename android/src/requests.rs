//! Does what the game asks of the phone. None of it needs a permission.

use std::ffi::{c_char, c_void};

use bevy::android::ANDROID_APP;
use bevy::android::android_activity::{AndroidApp, WindowManagerFlags};
use bevy::prelude::*;
use bevy::window::WindowFocused;
use breakwater::shared::{Pulse, Request};
use jni::errors::Result;
use jni::objects::JObject;
use jni::{Env, JValue, jni_sig, jni_str};

use crate::java;

unsafe extern "C" {
    fn dlopen(library: *const c_char, flags: i32) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
}

pub fn plugin(app: &mut App) {
    app.add_systems(Last, (serve, leave_after_alert));
}

fn serve(mut requests: MessageReader<Request>) {
    let Some(android) = ANDROID_APP.get() else { return };
    for request in requests.read().cloned() {
        let (awake, none) = (WindowManagerFlags::KEEP_SCREEN_ON, WindowManagerFlags::empty());
        match request {
            Request::KeepScreenOn(true) => android.set_window_flags(awake, none),
            Request::KeepScreenOn(false) => android.set_window_flags(none, awake),
            Request::FrameRate(rate) => set_frame_rate(android, rate),
            Request::Vibrate(pulse) => {
                java::on_main_thread(move |env, activity| vibrate(env, activity, pulse))
            }
            Request::Copy(text) => java::on_main_thread(move |env, activity| copy(env, activity, &text)),
            Request::Alert(text) => java::on_main_thread(move |env, activity| alert(env, activity, &text)),
            Request::PickFiles => {}
            Request::StepAside => java::on_main_thread(|env, activity| {
                env.call_method(activity, jni_str!("moveTaskToBack"), jni_sig!("(Z)Z"), &[JValue::Bool(true)])
                    .map(drop)
            }),
        }
    }
}

/// The alert's box takes the focus, and gives it back as it is closed.
fn leave_after_alert(
    (mut requests, mut focus): (MessageReader<Request>, MessageReader<WindowFocused>),
    (mut is_asked, mut is_shown): (Local<bool>, Local<bool>),
    mut exit: MessageWriter<AppExit>,
) {
    for change in focus.read().filter(|_| *is_asked) {
        if change.focused && *is_shown {
            exit.write(AppExit::Success);
        }
        *is_shown |= !change.focused;
    }
    *is_asked |= requests.read().filter(|request| matches!(request, Request::Alert(_))).count() > 0;
}

/// The function came with Android 11, so it is looked up by name.
fn set_frame_rate(android: &AndroidApp, rate: f32) {
    type SetFrameRate = unsafe extern "C" fn(window: *mut c_void, rate: f32, compatibility: i8) -> i32;
    const RTLD_LAZY: i32 = 1;
    let Some(window) = android.native_window() else { return };
    // SAFETY: the names end in a zero, the type is the one in the NDK's header, and the window is held.
    unsafe {
        let library = dlopen(c"libnativewindow.so".as_ptr(), RTLD_LAZY);
        let found =
            if library.is_null() { library } else { dlsym(library, c"ANativeWindow_setFrameRate".as_ptr()) };
        if let Some(set) = std::mem::transmute::<*mut c_void, Option<SetFrameRate>>(found) {
            set(window.ptr().as_ptr().cast(), rate, 0);
        }
    }
}

/// As a view's feedback, it obeys the phone's own switch for vibration on touch.
fn vibrate(env: &mut Env, activity: &JObject, pulse: Pulse) -> Result<()> {
    const LONG_PRESS: i32 = 0;
    const VIRTUAL_KEY: i32 = 1;
    let window = java::window(env, activity)?;
    let (view, effect) =
        (java::decor_view(env, &window)?, if pulse == Pulse::Heavy { LONG_PRESS } else { VIRTUAL_KEY });
    env.call_method(&view, jni_str!("performHapticFeedback"), jni_sig!("(I)Z"), &[JValue::Int(effect)])
        .map(drop)
}

fn copy(env: &mut Env, activity: &JObject, text: &str) -> Result<()> {
    let (label, text) = (env.new_string("Breakwater")?, env.new_string(text)?);
    let signature = jni_sig!("(Ljava/lang/CharSequence;Ljava/lang/CharSequence;)Landroid/content/ClipData;");
    let words = [JValue::Object(&label), JValue::Object(&text)];
    let clip = env
        .call_static_method(
            jni_str!("android/content/ClipData"),
            jni_str!("newPlainText"),
            signature,
            &words,
        )?
        .l()?;
    let (clipboard, signature) =
        (java::service(env, activity, "clipboard")?, jni_sig!("(Landroid/content/ClipData;)V"));
    env.call_method(&clipboard, jni_str!("setPrimaryClip"), signature, &[JValue::Object(&clip)])?.v()
}

fn alert(env: &mut Env, activity: &JObject, text: &str) -> Result<()> {
    let (text, label) = (env.new_string(text)?, env.new_string("Close")?);
    let (class, signature) =
        (jni_str!("android/app/AlertDialog$Builder"), jni_sig!("(Landroid/content/Context;)V"));
    let builder = env.new_object(class, signature, &[JValue::Object(activity)])?;
    let signature = jni_sig!("(Ljava/lang/CharSequence;)Landroid/app/AlertDialog$Builder;");
    env.call_method(&builder, jni_str!("setMessage"), signature, &[JValue::Object(&text)])?;
    let signature = jni_sig!(
        "(Ljava/lang/CharSequence;Landroid/content/DialogInterface$OnClickListener;)Landroid/app/AlertDialog$Builder;"
    );
    let button = [JValue::Object(&label), JValue::Object(&JObject::null())];
    env.call_method(&builder, jni_str!("setPositiveButton"), signature, &button)?;
    env.call_method(&builder, jni_str!("show"), jni_sig!("()Landroid/app/AlertDialog;"), &[]).map(drop)
}
