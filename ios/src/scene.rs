//! The scene lifecycle, without which an app built with Xcode 27 traps at launch.
//!
//! winit 0.30 makes its window with no scene, and such a window never reaches the screen. Either may come first,
//! so whichever comes second joins the two.

use std::cell::RefCell;

use bevy::ecs::system::NonSendMarker;
use bevy::prelude::*;
use bevy::window::RawHandleWrapper;
use objc2::rc::Retained;
use objc2::runtime::NSObjectProtocol;
use objc2::{ClassType, MainThreadOnly, Message, define_class};
use objc2_ui_kit::{
    UIResponder, UIScene, UISceneConnectionOptions, UISceneDelegate, UISceneSession, UIView, UIWindow,
    UIWindowScene, UIWindowSceneDelegate,
};
use winit::raw_window_handle::RawWindowHandle;

thread_local! {
    static PAIR: RefCell<Pair> = RefCell::default();
}

#[derive(Clone, Default)]
struct Pair {
    scene: Option<Retained<UIWindowScene>>,
    window: Option<Retained<UIWindow>>,
}

define_class!(
    /// Info.plist names it.
    // SAFETY: `UIResponder` asks nothing of a subclass, and this one has no state.
    #[unsafe(super(UIResponder))]
    #[thread_kind = MainThreadOnly]
    #[name = "BreakwaterSceneDelegate"]
    struct SceneDelegate;

    unsafe impl NSObjectProtocol for SceneDelegate {}

    unsafe impl UISceneDelegate for SceneDelegate {
        #[unsafe(method(scene:willConnectToSession:options:))]
        fn will_connect(&self, scene: &UIScene, _: &UISceneSession, _: &UISceneConnectionOptions) {
            PAIR.with_borrow_mut(|pair| {
                pair.scene = scene.downcast_ref::<UIWindowScene>().map(Message::retain)
            });
            join();
        }
    }

    unsafe impl UIWindowSceneDelegate for SceneDelegate {}
);

/// Must be added before the app runs, since UIKit looks the class up as it starts.
pub fn plugin(app: &mut App) {
    SceneDelegate::class();
    app.add_systems(First, find_window);
}

fn find_window(handle: Single<&RawHandleWrapper, Added<RawHandleWrapper>>, _on_main_thread: NonSendMarker) {
    let RawWindowHandle::UiKit(handle) = handle.get_window_handle() else { return };
    // SAFETY: winit's handle is to a live view, and this is the main thread.
    let view = unsafe { handle.ui_view.cast::<UIView>().as_ref() };
    // A view that has never been on the screen has no window yet, though its controller is the window's.
    let mut responders = std::iter::successors(view.nextResponder(), |responder| responder.nextResponder());
    let window = view.window().or_else(|| responders.find_map(|responder| responder.downcast().ok()));
    PAIR.with_borrow_mut(|pair| pair.window = window);
    join();
}

/// winit's.
pub fn window() -> Option<Retained<UIWindow>> {
    PAIR.with_borrow(|pair| pair.window.clone())
}

fn join() {
    if let Pair { scene: Some(scene), window: Some(window) } = PAIR.with_borrow(Pair::clone) {
        window.setWindowScene(Some(&scene));
        window.makeKeyAndVisible();
    }
}
