//! Takes gamepads' events out of the input queue before winit, which would report a stick as a finger.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use bevy::android::android_activity::ndk_sys::{self as ndk, AInputEvent, AInputQueue};
use bevy::prelude::*;
use bevy::time::common_conditions::on_real_timer;
use breakwater::input::{ANDROID_AXES, AndroidPad, PadReport};
use jni::{JValue, jni_sig, jni_str};

use crate::{activity, java};

/// A native activity is not told when a device goes, so it has to ask.
const ASK_EVERY: Duration = Duration::from_secs(1);

static TAKEN: Mutex<Vec<AndroidPad>> = Mutex::new(Vec::new());

#[derive(Resource, Default)]
struct Devices(BTreeSet<i32>);

pub fn plugin(app: &mut App) {
    app.init_resource::<Devices>();
    app.add_systems(First, (pass_on, notice_the_gone.run_if(on_real_timer(ASK_EVERY))).chain());
}

unsafe extern "C" {
    fn __real_AInputQueue_getEvent(queue: *mut AInputQueue, event: *mut *mut AInputEvent) -> i32;
}

/// The linker's `--wrap` puts this in the place of Android's function.
#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_AInputQueue_getEvent(
    queue: *mut AInputQueue,
    event: *mut *mut AInputEvent,
) -> i32 {
    loop {
        // SAFETY: the caller's pointers are as Android's function needs them. An event that it gives is valid until
        // it is finished, which happens once: here, or by the caller.
        unsafe {
            let status = __real_AInputQueue_getEvent(queue, event);
            let Some(report) = (status >= 0).then(|| read(*event)).flatten() else { return status };
            let device = ndk::AInputEvent_getDeviceId(*event);
            ndk::AInputQueue_finishEvent(queue, *event, 1);
            TAKEN.lock().unwrap_or_else(PoisonError::into_inner).push(AndroidPad { device, report });
        }
        activity::wake();
    }
}

/// `None` if it is not a gamepad's. `event` must be valid.
unsafe fn read(event: *const AInputEvent) -> Option<PadReport> {
    // SAFETY: each function is given only the kind of event that it is for.
    unsafe {
        let is_from = |source: u32| ndk::AInputEvent_getSource(event) as u32 & source == source;
        let is_joystick = is_from(ndk::AINPUT_SOURCE_JOYSTICK);
        match ndk::AInputEvent_getType(event) as u32 {
            ndk::AINPUT_EVENT_TYPE_KEY if is_joystick || is_from(ndk::AINPUT_SOURCE_GAMEPAD) => {
                let is_down = ndk::AKeyEvent_getAction(event) as u32 == ndk::AKEY_EVENT_ACTION_DOWN;
                PadReport::of_key(ndk::AKeyEvent_getKeyCode(event), is_down)
            }
            ndk::AINPUT_EVENT_TYPE_MOTION if is_joystick => {
                Some(PadReport::Axes(ANDROID_AXES.map(|axis| ndk::AMotionEvent_getAxisValue(event, axis, 0))))
            }
            _ => None,
        }
    }
}

fn pass_on(mut devices: ResMut<Devices>, mut reports: MessageWriter<AndroidPad>) {
    for report in TAKEN.lock().unwrap_or_else(PoisonError::into_inner).drain(..) {
        devices.0.insert(report.device);
        reports.write(report);
    }
}

fn notice_the_gone(mut devices: ResMut<Devices>, mut reports: MessageWriter<AndroidPad>) {
    let is_gone = |&device: &i32| {
        let answer = java::with_activity(|env, _| {
            let (class, signature) =
                (jni_str!("android/view/InputDevice"), jni_sig!("(I)Landroid/view/InputDevice;"));
            Ok(env
                .call_static_method(class, jni_str!("getDevice"), signature, &[JValue::Int(device)])?
                .l()?
                .is_null())
        });
        answer == Some(true)
    };
    reports.write_batch(
        devices.0.extract_if(.., is_gone).map(|device| AndroidPad { device, report: PadReport::Gone }),
    );
}
