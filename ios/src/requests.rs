//! Does what the game asks of the phone.

use bevy::ecs::system::NonSendMarker;
use bevy::prelude::*;
use breakwater::shared::{Pulse, Request};
use objc2::MainThreadMarker;
use objc2_foundation::NSString;
use objc2_ui_kit::{
    UIAlertController, UIAlertControllerStyle, UIApplication, UIImpactFeedbackGenerator,
    UIImpactFeedbackStyle, UIPasteboard,
};

pub fn plugin(app: &mut App) {
    app.add_systems(Last, serve);
}

fn serve(mut requests: MessageReader<Request>, _on_main_thread: NonSendMarker) {
    let Some(main) = MainThreadMarker::new() else { return };
    for request in requests.read() {
        match request {
            Request::KeepScreenOn(on) => UIApplication::sharedApplication(main).setIdleTimerDisabled(*on),
            Request::Vibrate(pulse) => vibrate(main, *pulse),
            // SAFETY: the pasteboard is only used from this thread.
            Request::Copy(text) => unsafe {
                UIPasteboard::generalPasteboard().setString(Some(&NSString::from_str(text)))
            },
            Request::Alert(text) => alert(main, text),
            // An iPhone has no Back, and its display's rates are all multiples of ours.
            Request::StepAside | Request::FrameRate(_) | Request::PickFiles => {}
        }
    }
}

#[expect(deprecated, reason = "what replaces it needs iOS 17.5")]
fn vibrate(main: MainThreadMarker, pulse: Pulse) {
    let style =
        if pulse == Pulse::Heavy { UIImpactFeedbackStyle::Heavy } else { UIImpactFeedbackStyle::Light };
    UIImpactFeedbackGenerator::initWithStyle(main.alloc(), style).impactOccurred();
}

fn alert(main: MainThreadMarker, text: &str) {
    let (text, style) = (NSString::from_str(text), UIAlertControllerStyle::Alert);
    let alert =
        UIAlertController::alertControllerWithTitle_message_preferredStyle(None, Some(&text), style, main);
    if let Some(root) = crate::scene::window().and_then(|window| window.rootViewController()) {
        root.presentViewController_animated_completion(&alert, false, None);
    }
}
