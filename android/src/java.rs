//! Calls into Java. The app has no Java code of its own, so it can ask but cannot be called back.

use bevy::android::ANDROID_APP;
use bevy::log::error;
use jni::errors::Result;
use jni::objects::JObject;
use jni::refs::Global;
use jni::{Env, JValue, JavaVM, jni_sig, jni_str};

/// Runs `work` on this thread, and hands it the activity. A refusal is logged.
pub fn with_activity<T>(work: impl FnOnce(&mut Env, &JObject) -> Result<T>) -> Option<T> {
    let raw = ANDROID_APP.get()?.activity_as_ptr() as jni::sys::jobject;
    let call = |env: &mut Env| {
        // SAFETY: this global reference lives as long as the static that gave it, and is only borrowed.
        let activity = unsafe { env.as_cast_raw::<Global<JObject>>(&raw)? };
        work(env, &activity)
    };
    let outcome = JavaVM::singleton().and_then(|java| java.attach_current_thread(call));
    outcome.inspect_err(|error| error!("Android refused a request: {error}")).ok()
}

/// The same, queued for Java's main thread, which alone may touch a window or a view.
pub fn on_main_thread(work: impl FnOnce(&mut Env, &JObject) -> Result<()> + Send + 'static) {
    if let Some(app) = ANDROID_APP.get() {
        app.run_on_java_main_thread(Box::new(move || _ = with_activity(work)));
    }
}

pub fn window<'frame>(env: &mut Env<'frame>, activity: &JObject) -> Result<JObject<'frame>> {
    env.call_method(activity, jni_str!("getWindow"), jni_sig!("()Landroid/view/Window;"), &[])?.l()
}

pub fn decor_view<'frame>(env: &mut Env<'frame>, window: &JObject) -> Result<JObject<'frame>> {
    env.call_method(window, jni_str!("getDecorView"), jni_sig!("()Landroid/view/View;"), &[])?.l()
}

/// One of `Context`'s system services, by its name.
pub fn service<'frame>(env: &mut Env<'frame>, activity: &JObject, name: &str) -> Result<JObject<'frame>> {
    let (name, signature) = (env.new_string(name)?, jni_sig!("(Ljava/lang/String;)Ljava/lang/Object;"));
    env.call_method(activity, jni_str!("getSystemService"), signature, &[JValue::Object(&name)])?.l()
}
