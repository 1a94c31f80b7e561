//! How the scene is to be drawn in this frame. It goes into a picture of its own, which can have fewer pixels
//! than the window, under a sharp UI.

use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use crate::platform::{Graphics, Pace};
use crate::shared::Phase;

pub fn plugin(app: &mut App) {
    app.init_resource::<Scene>().add_systems(Update, fit_to_window.in_set(Phase::Look));
}

#[derive(Resource, Default)]
pub struct Scene {
    /// The camera, shake included.
    pub camera: Transform,
    pub lens: PerspectiveProjection,
    /// In pixels.
    pub size: UVec2,
    pub smooth_edges: bool,
    /// Behind a still menu the last picture will do.
    pub is_live: bool,
}

fn fit_to_window(
    window: Single<&Window, With<PrimaryWindow>>,
    (graphics, pace): (Res<Graphics>, Res<Pace>),
    mut scene: ResMut<Scene>,
) {
    scene.size = graphics.scene_size(window.physical_size());
    (scene.smooth_edges, scene.is_live) = (graphics.smooth_edges(), pace.is_awake());
}
