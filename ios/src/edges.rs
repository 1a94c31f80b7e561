//! On iOS, winit's inner rectangle is the safe area and its outer one is the screen.

use bevy::{ecs::system::NonSendMarker, prelude::*, window::PrimaryWindow, winit::WINIT_WINDOWS};

use breakwater::platform::{Insets, SafeArea};

pub fn plugin(app: &mut App) {
    app.add_systems(First, measure);
}

fn measure(
    window: Single<(Entity, &Window), With<PrimaryWindow>>,
    mut safe_area: ResMut<SafeArea>,
    _on_main_thread: NonSendMarker,
) {
    let (entity, window) = *window;
    if let Some(insets) = WINIT_WINDOWS.with_borrow(|windows| insets_of(windows.get_window(entity)?)) {
        safe_area.set_if_neq(insets.safe_area(window.scale_factor()));
    }
}

fn insets_of(window: &winit::window::Window) -> Option<Insets> {
    let (inner, outer) = (window.inner_position().ok()?, window.outer_position().ok()?);
    let (safe, whole) = (window.inner_size().cast::<i32>(), window.outer_size().cast::<i32>());
    let (left, top) = (inner.x - outer.x, inner.y - outer.y);
    Some(Insets {
        left,
        top,
        right: whole.width - safe.width - left,
        bottom: whole.height - safe.height - top,
    })
}
