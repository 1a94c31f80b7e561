//! The one material of the scene: unlit but for what is baked in, so it costs a phone little.

use bevy::asset::embedded_asset;
use bevy::mesh::{MeshVertexAttribute, MeshVertexBufferLayoutRef, VertexFormat};
use bevy::pbr::{MaterialPipeline, MaterialPipelineKey};
use bevy::prelude::*;
use bevy::render::render_resource::{
    AsBindGroup, CompareFunction, RenderPipelineDescriptor, ShaderType, SpecializedMeshPipelineError,
};
use bevy::shader::ShaderRef;

use super::Eye;
use super::art::linear;
use crate::session::Session;
use crate::shared::Phase;

const SHADER: &str = "embedded://breakwater/view/flat.wgsl";
/// The colour of a vertex in the silhouette.
pub const SILHOUETTE: MeshVertexAttribute =
    MeshVertexAttribute::new("Silhouette", 0x5111_0E77, VertexFormat::Unorm8x4);
/// More metres than any level is across, so that the order of drawing never depends on where a mesh is.
const SORT_GAP: f32 = 1e5;

pub fn plugin(app: &mut App) {
    embedded_asset!(app, "flat.wgsl");
    app.add_plugins(MaterialPlugin::<Flat>::default()).init_resource::<Surfaces>();
    app.add_systems(Update, update_look.in_set(Phase::Draw));
}

/// Which branch of the shader draws a mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Component)]
pub enum Surface {
    Scenery,
    /// Solid things that move.
    Things,
    /// The characters, wherever the two above hide them. It is drawn before the characters themselves, so
    /// that a figure does not count as hidden by its own arm.
    Silhouettes,
    Figures,
    /// Translucent and unlit, with its alpha multiplied in, so that it can add light or take it away.
    Glow,
    Sea,
}

#[derive(Asset, AsBindGroup, Clone, TypePath)]
#[bind_group_data(Surface)]
pub struct Flat {
    #[uniform(0)]
    pub look: Look,
    /// Red is the distance from land; green is sunlight.
    #[texture(1)]
    #[sampler(2)]
    pub shore: Option<Handle<Image>>,
    surface: Surface,
}

/// Matches `Look` in flat.wgsl.
#[derive(Clone, Copy, Default, ShaderType)]
pub struct Look {
    toward_sun: Vec3,
    time: f32,
    sun: Vec3,
    fog_near: f32,
    sky: Vec3,
    fog_far: f32,
    haze: Vec3,
    window_radius: f32,
    water: Vec3,
    roof_radius: f32,
    focus: Vec3,
    /// The corner of the shore texture, and one over its size, in metres.
    pub shore_area: Vec4,
}

impl From<&Flat> for Surface {
    fn from(material: &Flat) -> Self {
        material.surface
    }
}

impl Material for Flat {
    fn vertex_shader() -> ShaderRef {
        SHADER.into()
    }

    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn alpha_mode(&self) -> AlphaMode {
        match self.surface {
            // Only meshes that blend are drawn in an order that can be chosen.
            Surface::Silhouettes | Surface::Figures | Surface::Glow => AlphaMode::Premultiplied,
            _ => AlphaMode::Opaque,
        }
    }

    /// Bevy adds this to the distance by which it sorts.
    fn depth_bias(&self) -> f32 {
        match self.surface {
            Surface::Silhouettes => -2.0 * SORT_GAP,
            Surface::Figures => -SORT_GAP,
            _ => 0.0,
        }
    }

    fn enable_prepass() -> bool {
        false
    }

    fn enable_shadows() -> bool {
        false
    }

    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        layout: &MeshVertexBufferLayoutRef,
        key: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        let surface = key.bind_group_data;
        let colour = if surface == Surface::Silhouettes { SILHOUETTE } else { Mesh::ATTRIBUTE_COLOR };
        let attributes = [Mesh::ATTRIBUTE_POSITION.at_shader_location(0), colour.at_shader_location(1)];
        descriptor.vertex.buffers = vec![layout.0.get_layout(&attributes)?];
        if let Some(fragment) = &mut descriptor.fragment {
            fragment.shader_defs.push(format!("{surface:?}").to_uppercase().into());
            if surface != Surface::Glow {
                fragment.targets.iter_mut().flatten().for_each(|target| target.blend = None);
            }
        }
        match (surface, &mut descriptor.depth_stencil) {
            (Surface::Glow, _) => descriptor.primitive.cull_mode = None,
            // Depth is reversed: the farther, the less.
            (Surface::Silhouettes, Some(depth)) => depth.depth_compare = Some(CompareFunction::Less),
            (Surface::Figures, Some(depth)) => depth.depth_write_enabled = Some(true),
            _ => {}
        }
        Ok(())
    }
}

/// A material for each [`Surface`].
#[derive(Resource)]
pub struct Surfaces([Handle<Flat>; 6]);

impl FromWorld for Surfaces {
    fn from_world(world: &mut World) -> Self {
        let mut materials = world.resource_mut::<Assets<Flat>>();
        let surfaces = [
            Surface::Scenery,
            Surface::Things,
            Surface::Silhouettes,
            Surface::Figures,
            Surface::Glow,
            Surface::Sea,
        ];
        Self(surfaces.map(|surface| materials.add(Flat { look: Look::default(), shore: None, surface })))
    }
}

impl Surfaces {
    pub fn handle(&self, surface: Surface) -> &Handle<Flat> {
        &self.0[surface as usize]
    }

    /// What an entity needs to be drawn as `mesh`.
    pub fn bundle(&self, surface: Surface, mesh: Handle<Mesh>) -> impl Bundle + use<> {
        (Mesh3d(mesh), MeshMaterial3d(self.handle(surface).clone()), surface)
    }
}

fn update_look(
    session: Res<Session>,
    eye: Res<Eye>,
    surfaces: Res<Surfaces>,
    mut materials: ResMut<Assets<Flat>>,
    mut clear: ResMut<ClearColor>,
) {
    let light = &session.field().stage.level.plan().light;
    clear.0 = Color::srgb_from_array(light.haze.to_array());
    for handle in &surfaces.0 {
        let Some(mut material) = materials.get_mut(handle) else { continue };
        material.look = Look {
            toward_sun: light.toward_sun(),
            time: session.time(),
            sun: linear(light.sun),
            fog_near: light.fog.0,
            sky: linear(light.sky),
            fog_far: light.fog.1,
            haze: linear(light.haze),
            window_radius: eye.window_radius,
            water: linear(light.water),
            roof_radius: eye.roof_radius,
            focus: eye.focus,
            shore_area: material.look.shore_area,
        };
    }
}
