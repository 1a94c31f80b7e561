//! The same scene in Bevy's stock settings, for the benchmark to compare against.

use bevy::camera::RenderTarget;
use bevy::light::cluster::ClusterConfig;
use bevy::prelude::*;
use bevy::render::view::NoIndirectDrawing;

use super::material::{Flat, Surface};
use super::target::{SceneCamera, SceneImage};
use crate::platform::StockLook;
use crate::session::Session;
use crate::shared::Phase;

pub fn plugin(app: &mut App) {
    let systems =
        (switch.run_if(resource_added::<StockLook>), add_normals.run_if(resource_exists::<StockLook>));
    app.add_systems(Update, systems.chain().after(Phase::Upload));
}

fn switch(
    mut commands: Commands,
    session: Res<Session>,
    surfaces: Query<(Entity, &Surface)>,
    scene_camera: Single<Entity, With<SceneCamera>>,
    only_for_scaling: Query<Entity, Or<(With<Camera2d>, With<SceneImage>)>>,
    mut materials: ResMut<Assets<StandardMaterial>>,
) {
    for entity in &only_for_scaling {
        commands.entity(entity).despawn();
    }
    let stock = (RenderTarget::default(), Msaa::Sample4, ClusterConfig::default(), IsDefaultUiCamera);
    commands.entity(*scene_camera).remove::<NoIndirectDrawing>().insert(stock);
    let toward_sun = session.field().stage.level.plan().light.toward_sun();
    commands.spawn((
        DirectionalLight { shadow_maps_enabled: true, ..default() },
        Transform::IDENTITY.looking_to(-toward_sun, Vec3::Y),
    ));
    let solid = materials.add(StandardMaterial::default());
    let glow = materials.add(StandardMaterial {
        unlit: true,
        alpha_mode: AlphaMode::Blend,
        cull_mode: None,
        ..default()
    });
    for (entity, &surface) in &surfaces {
        if surface == Surface::Silhouettes {
            commands.entity(entity).despawn();
            continue;
        }
        let material = if surface == Surface::Glow { &glow } else { &solid };
        commands.entity(entity).remove::<MeshMaterial3d<Flat>>().insert(MeshMaterial3d(material.clone()));
    }
}

fn add_normals(surfaces: Query<&Mesh3d, With<Surface>>, mut meshes: ResMut<Assets<Mesh>>) {
    for handle in &surfaces {
        if meshes.get(handle).is_some_and(|mesh| !mesh.contains_attribute(Mesh::ATTRIBUTE_NORMAL))
            && let Some(mut mesh) = meshes.get_mut(handle)
        {
            mesh.compute_area_weighted_normals();
        }
    }
}
