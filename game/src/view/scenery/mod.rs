//! The level's own surfaces: lit once when it loads, and merged into chunks that the camera can cull.

mod bake;
mod scatter;
mod shade;

use std::sync::Arc;

use bevy::prelude::*;

use super::material::{Flat, Surface, Surfaces};
use super::{Art, sea};
use crate::session::Session;
use crate::shared::Phase;
use crate::sim::Stage;
pub(super) use shade::Daylight;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, rebuild.in_set(Phase::Look));
}

/// Part of the level that is on show.
#[derive(Component)]
struct Scenery;

fn rebuild(
    mut commands: Commands,
    mut shown: Local<Option<Arc<Stage>>>,
    old: Query<Entity, With<Scenery>>,
    (session, art, surfaces): (Res<Session>, Res<Art>, Res<Surfaces>),
    (mut meshes, mut images, mut materials): (
        ResMut<Assets<Mesh>>,
        ResMut<Assets<Image>>,
        ResMut<Assets<Flat>>,
    ),
) {
    let stage = &session.field().stage;
    if shown.as_ref().is_some_and(|shown| Arc::ptr_eq(shown, stage)) {
        return;
    }
    *shown = Some(stage.clone());
    for entity in &old {
        commands.entity(entity).despawn();
    }
    let daylight = Daylight::new(&stage.level);
    for chunk in bake::chunks(&stage.level, &art.palette, &daylight) {
        commands.spawn((Scenery, surfaces.bundle(Surface::Scenery, meshes.add(chunk.into_mesh()))));
    }
    if let Some(sea) = sea::build(&stage.level, &daylight)
        && let Some(mut material) = materials.get_mut(surfaces.handle(Surface::Sea))
    {
        (material.shore, material.look.shore_area) = (Some(images.add(sea.shore)), sea.shore_area);
        commands.spawn((Scenery, surfaces.bundle(Surface::Sea, meshes.add(sea.surface.into_mesh()))));
    }
}
