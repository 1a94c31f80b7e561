//! The same scene through Bevy's renderer in its stock settings, for the benchmark to compare against:
//! `StandardMaterial`, a sun with shadow maps and 4x MSAA, at the window's full size.

use std::ops::Range;

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::core_pipeline::tonemapping::Tonemapping;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;

use super::scene_pass::Subject;
use crate::shared::Phase;
use crate::view::{Triangles, Vertex};

pub fn plugin(app: &mut App) {
    app.add_systems(Update, (spawn.run_if(run_once), update).chain().after(Phase::Place));
}

/// One of the batches that move, by its place in [`moving`].
#[derive(Component)]
struct Moving(usize);

/// Each batch, and whether it is translucent.
fn moving<'a>(subject: &'a Subject) -> [(&'a Triangles, bool); 3] {
    [
        (&subject.solids.triangles, false),
        (&subject.cast.solids.triangles, false),
        (&subject.glows.triangles, true),
    ]
}

/// A mesh of some of the indices, with only the vertices that they span.
fn mesh(triangles: &Triangles, indices: Range<u32>) -> Mesh {
    let indices = &triangles.indices[indices.start as usize..indices.end as usize];
    let (vertices, indices): (&[Vertex], _) = match indices.iter().min().zip(indices.iter().max()) {
        Some((&first, &last)) => (
            &triangles.vertices[first as usize..=last as usize],
            indices.iter().map(|index| index - first).collect(),
        ),
        // Bevy cannot allocate an empty mesh.
        None => (&[Vertex { position: [0.0; 3], colour: [0.0; 4] }], vec![0; 3]),
    };
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(
            Mesh::ATTRIBUTE_POSITION,
            Vec::from_iter(vertices.iter().map(|it| it.position)),
        )
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, Vec::from_iter(vertices.iter().map(|it| it.colour)))
        .with_inserted_indices(Indices::U32(indices))
        .with_computed_area_weighted_normals()
}

fn whole(triangles: &Triangles) -> Mesh {
    mesh(triangles, 0..triangles.indices.len() as u32)
}

fn spawn(
    mut commands: Commands,
    subject: Subject,
    (mut meshes, mut materials): (ResMut<Assets<Mesh>>, ResMut<Assets<StandardMaterial>>),
) {
    commands.spawn((Camera3d::default(), Msaa::Sample4, Tonemapping::None));
    let toward_sun = subject.session.field().stage.level.plan().light.toward_sun();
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
    for (index, (triangles, is_glow)) in moving(&subject).into_iter().enumerate() {
        let material = MeshMaterial3d(if is_glow { glow.clone() } else { solid.clone() });
        commands.spawn((Moving(index), Mesh3d(meshes.add(whole(triangles))), material, NoFrustumCulling));
    }
    let Some(scenery) = &subject.shown.0 else { return };
    let land = scenery.chunks.iter().map(|chunk| mesh(&scenery.land, chunk.indices.clone()));
    for mesh in land.chain(scenery.sea.as_ref().map(|sea| whole(&sea.surface))) {
        commands.spawn((Mesh3d(meshes.add(mesh)), MeshMaterial3d(solid.clone())));
    }
}

fn update(
    subject: Subject,
    camera: Single<(&mut Transform, &mut Projection), With<Camera3d>>,
    batches: Query<(&Moving, &Mesh3d)>,
    mut meshes: ResMut<Assets<Mesh>>,
) {
    let (mut transform, mut projection) = camera.into_inner();
    (*transform, *projection) = (subject.scene.camera, Projection::Perspective(subject.scene.lens.clone()));
    for (batch, handle) in &batches {
        if let Some(mut mesh) = meshes.get_mut(handle) {
            *mesh = whole(moving(&subject)[batch.0].0);
        }
    }
}
