//! The scene is drawn into an image, whose size can drop below the window's, under a sharp UI.

use bevy::camera::RenderTarget;
use bevy::camera::visibility::RenderLayers;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::light::cluster::ClusterConfig;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureFormat};
use bevy::render::view::NoIndirectDrawing;
use bevy::window::PrimaryWindow;

use crate::platform::StockLook;
use crate::platform::{Graphics, Pace};
use crate::shared::Phase;

pub fn plugin(app: &mut App) {
    app.init_resource::<Resolution>().add_systems(Startup, spawn_cameras);
    app.add_systems(Update, fit_to_window.in_set(Phase::Look).run_if(not(resource_exists::<StockLook>)));
}

/// The image that the scene is drawn into.
#[derive(Resource)]
pub struct Resolution {
    image: Handle<Image>,
    /// In pixels.
    pub size: UVec2,
}

impl FromWorld for Resolution {
    fn from_world(world: &mut World) -> Self {
        let mut image = Image::new_target_texture(1, 1, TextureFormat::Rgba8UnormSrgb, None);
        (image.data, image.copy_on_resize) = (None, false);
        Self { image: world.resource_mut::<Assets<Image>>().add(image), size: UVec2::ONE }
    }
}

/// The camera that draws the scene.
#[derive(Component)]
pub struct SceneCamera;

/// The UI node that shows its image.
#[derive(Component)]
pub struct SceneImage;

fn spawn_cameras(mut commands: Commands, resolution: Res<Resolution>) {
    let plain = || (Msaa::Off, Tonemapping::None, DebandDither::Disabled);
    commands.spawn((
        SceneCamera,
        Camera3d::default(),
        Camera { order: -1, ..default() },
        RenderTarget::Image(resolution.image.clone().into()),
        (plain(), NoIndirectDrawing, ClusterConfig::None),
    ));
    commands.spawn((Camera2d, IsDefaultUiCamera, RenderLayers::none(), plain()));
    // Not a ViewportNode, which would resize the image to the window's own size.
    commands.spawn((
        SceneImage,
        ImageNode::new(resolution.image.clone()).with_mode(NodeImageMode::Stretch),
        Node {
            position_type: PositionType::Absolute,
            width: percent(100),
            height: percent(100),
            ..default()
        },
        GlobalZIndex(-1),
    ));
}

fn fit_to_window(
    window: Single<&Window, With<PrimaryWindow>>,
    camera: Single<(&mut Camera, &mut Msaa), With<SceneCamera>>,
    graphics: Res<Graphics>,
    pace: Res<Pace>,
    mut resolution: ResMut<Resolution>,
    mut images: ResMut<Assets<Image>>,
) {
    let size = graphics.scene_size(window.physical_size());
    let resized = size != resolution.size;
    if resized && let Some(mut image) = images.get_mut(&resolution.image) {
        image.resize(Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 });
        resolution.size = size;
    }
    let (mut camera, mut msaa) = camera.into_inner();
    msaa.set_if_neq(if graphics.smooth_edges() { Msaa::Sample4 } else { Msaa::Off });
    // Behind a menu the last picture will do.
    let active = resized || pace.is_awake();
    if camera.is_active != active {
        camera.is_active = active;
    }
}
