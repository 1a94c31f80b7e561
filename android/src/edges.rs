//! The screen's edges: hiding the system bars, finding the display cutout, and keeping Back off the thumbs.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use bevy::android::android_activity::AndroidApp;
use bevy::prelude::*;
use bevy::time::common_conditions::on_real_timer;
use bevy::window::{PrimaryWindow, WindowFocused, WindowResized};
use breakwater::platform::{Insets, Pace, SafeArea};
use breakwater::shared::Screen;
use jni::errors::Result;
use jni::objects::JObject;
use jni::strings::JNIStr;
use jni::{Env, JValue, jni_sig, jni_str};

use crate::activity;
use crate::java::{self, decor_view};

/// A native activity is not told when its insets change, so it has to ask.
const ASK_EVERY: Duration = Duration::from_secs(1);
/// The API level that brought `DisplayCutout`.
const CUTOUT_API: i32 = 28;
/// The API level that brought the swipe for Back.
const GESTURE_API: i32 = 29;
/// The API level that brought `WindowInsetsController` and `WindowInsets.Type`.
const CONTROLLER_API: i32 = 30;

/// The Java main thread's last answer.
#[derive(Resource, Default, Clone)]
struct Reported(Arc<Mutex<Insets>>);

pub fn plugin(app: &mut App) {
    // The bars come back whenever another window has had the focus.
    let window_changed = || on_message::<WindowFocused>.or_eager(on_message::<WindowResized>);
    app.init_resource::<Reported>().add_systems(
        PreUpdate,
        (
            hide_bars.run_if(window_changed().or_eager(run_once)),
            ask.run_if(window_changed().or_eager(run_once).or_eager(on_real_timer(ASK_EVERY))),
            publish,
            claim_the_sides.run_if(state_changed::<Screen>),
        )
            .chain(),
    );
}

fn hide_bars() {
    with_java_window(|env, window| {
        if AndroidApp::sdk_version() >= CONTROLLER_API {
            hide_bars_by_controller(env, window)
        } else {
            hide_bars_by_flags(env, window)
        }
    });
}

fn ask(reported: Res<Reported>) {
    let reported = reported.clone();
    with_java_window(move |env, window| {
        let insets = read_insets(env, window)?;
        let mut known = reported.0.lock().unwrap_or_else(PoisonError::into_inner);
        if std::mem::replace(&mut *known, insets) != insets {
            activity::wake();
        }
        Ok(())
    });
}

fn publish(
    reported: Res<Reported>,
    window: Single<&Window, With<PrimaryWindow>>,
    mut safe_area: ResMut<SafeArea>,
    mut pace: ResMut<Pace>,
) {
    let insets = *reported.0.lock().unwrap_or_else(PoisonError::into_inner);
    if safe_area.set_if_neq(insets.safe_area(window.scale_factor())) {
        pace.wake();
    }
}

/// In play, a thumb that comes down at a side of the screen is not the start of a swipe for Back.
fn claim_the_sides(screen: Res<State<Screen>>, window: Single<&Window, With<PrimaryWindow>>) {
    if AndroidApp::sdk_version() < GESTURE_API {
        return;
    }
    let size = if **screen == Screen::Playing { window.physical_size().as_ivec2() } else { IVec2::ZERO };
    with_java_window(move |env, window| {
        let corners = [0, 0, size.x, size.y].map(JValue::Int);
        let area = env.new_object(jni_str!("android/graphics/Rect"), jni_sig!("(IIII)V"), &corners)?;
        let signature = jni_sig!("(Ljava/lang/Object;)Ljava/util/List;");
        let areas = env
            .call_static_method(
                jni_str!("java/util/Collections"),
                jni_str!("singletonList"),
                signature,
                &[JValue::Object(&area)],
            )?
            .l()?;
        let (view, signature) = (decor_view(env, window)?, jni_sig!("(Ljava/util/List;)V"));
        env.call_method(
            &view,
            jni_str!("setSystemGestureExclusionRects"),
            signature,
            &[JValue::Object(&areas)],
        )?
        .v()
    });
}

fn with_java_window(work: impl FnOnce(&mut Env, &JObject) -> Result<()> + Send + 'static) {
    java::on_main_thread(|env, activity| {
        let window = java::window(env, activity)?;
        work(env, &window)
    });
}

fn hide_bars_by_controller(env: &mut Env, window: &JObject) -> Result<()> {
    const SHOW_TRANSIENT_BARS_BY_SWIPE: JValue = JValue::Int(2);
    env.call_method(window, jni_str!("setDecorFitsSystemWindows"), jni_sig!("(Z)V"), &[JValue::Bool(false)])?;
    let signature = jni_sig!("()Landroid/view/WindowInsetsController;");
    let controller = env.call_method(window, jni_str!("getInsetsController"), signature, &[])?.l()?;
    let behaviour = [SHOW_TRANSIENT_BARS_BY_SWIPE];
    env.call_method(&controller, jni_str!("setSystemBarsBehavior"), jni_sig!("(I)V"), &behaviour)?;
    let bars = inset_type(env, jni_str!("systemBars"))?;
    env.call_method(&controller, jni_str!("hide"), jni_sig!("(I)V"), &[JValue::Int(bars)])?.v()
}

fn hide_bars_by_flags(env: &mut Env, window: &JObject) -> Result<()> {
    const HIDE_NAVIGATION: i32 = 0x2;
    const FULLSCREEN: i32 = 0x4;
    const LAYOUT_HIDE_NAVIGATION: i32 = 0x200;
    const LAYOUT_FULLSCREEN: i32 = 0x400;
    const IMMERSIVE_STICKY: i32 = 0x1000;
    let flags = HIDE_NAVIGATION | FULLSCREEN | LAYOUT_HIDE_NAVIGATION | LAYOUT_FULLSCREEN | IMMERSIVE_STICKY;
    let view = decor_view(env, window)?;
    env.call_method(&view, jni_str!("setSystemUiVisibility"), jni_sig!("(I)V"), &[JValue::Int(flags)])?.v()
}

/// The cutout and, from Android 11, such bars as stay on screen, as they do in split screen.
fn read_insets(env: &mut Env, window: &JObject) -> Result<Insets> {
    let view = decor_view(env, window)?;
    let signature = jni_sig!("()Landroid/view/WindowInsets;");
    let root = env.call_method(&view, jni_str!("getRootWindowInsets"), signature, &[])?.l()?;
    if root.is_null() {
        // The view is not on screen yet.
        return Ok(Insets::default());
    }
    match AndroidApp::sdk_version() {
        CONTROLLER_API.. => read_bars_and_cutout(env, &root),
        CUTOUT_API.. => read_cutout(env, &root),
        _ => Ok(Insets::default()),
    }
}

fn read_bars_and_cutout(env: &mut Env, root: &JObject) -> Result<Insets> {
    let types = inset_type(env, jni_str!("systemBars"))? | inset_type(env, jni_str!("displayCutout"))?;
    let signature = jni_sig!("(I)Landroid/graphics/Insets;");
    let insets = env.call_method(root, jni_str!("getInsets"), signature, &[JValue::Int(types)])?.l()?;
    let mut field = |name: &JNIStr| env.get_field(&insets, name, jni_sig!("I"))?.i();
    Ok(Insets {
        left: field(jni_str!("left"))?,
        right: field(jni_str!("right"))?,
        top: field(jni_str!("top"))?,
        bottom: field(jni_str!("bottom"))?,
    })
}

fn read_cutout(env: &mut Env, root: &JObject) -> Result<Insets> {
    let signature = jni_sig!("()Landroid/view/DisplayCutout;");
    let cutout = env.call_method(root, jni_str!("getDisplayCutout"), signature, &[])?.l()?;
    if cutout.is_null() {
        return Ok(Insets::default());
    }
    let mut get = |name: &JNIStr| env.call_method(&cutout, name, jni_sig!("()I"), &[])?.i();
    Ok(Insets {
        left: get(jni_str!("getSafeInsetLeft"))?,
        right: get(jni_str!("getSafeInsetRight"))?,
        top: get(jni_str!("getSafeInsetTop"))?,
        bottom: get(jni_str!("getSafeInsetBottom"))?,
    })
}

fn inset_type(env: &mut Env, name: &JNIStr) -> Result<i32> {
    env.call_static_method(jni_str!("android/view/WindowInsets$Type"), name, jni_sig!("()I"), &[])?.i()
}
