//! The first pass: the 3D scene, into a picture of its own.

use std::ops::Range;
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::math::{Mat4, UVec2, Vec3, Vec4};
use bevy::prelude::Res;
use breakwater_core::geometry::Bounds;
use bytemuck::{Pod, Zeroable, bytes_of, cast_slice};
use wgpu::*;

use super::gpu::{Gpu, PICTURE, PackedBuffer};
use super::scene_pipelines::{COLOUR, DEPTH, Pipelines};
use crate::platform::Stats;
use crate::session::Session;
use crate::view::{CHEST, Cast, Eye, Glows, Scene, Scenery, Shown, Solids, Triangles, linear};

/// All that the scene is drawn from.
#[derive(SystemParam)]
pub struct Subject<'w> {
    pub scene: Res<'w, Scene>,
    pub shown: Res<'w, Shown>,
    pub solids: Res<'w, Solids>,
    pub cast: Res<'w, Cast>,
    pub glows: Res<'w, Glows>,
    pub session: Res<'w, Session>,
    eye: Res<'w, Eye>,
}

/// Indoors, what lies beyond the walls is this share as bright as the sky.
const GLOOM: f32 = 0.06;
/// Metres: higher than any level.
const NO_CEILING: f32 = 1e4;

/// Matches `Look` in scene.wgsl.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Look {
    to_clip: Mat4,
    /// Each of these six packs a number in with its vector.
    toward_sun_and_time: Vec4,
    sun_and_fog_near: Vec4,
    sky_and_fog_far: Vec4,
    haze_and_window_radius: Vec4,
    water_and_roof_radius: Vec4,
    focus_and_ceiling: Vec4,
    to_camera: Vec4,
    shore_area: Vec4,
}

impl Look {
    fn new(Subject { scene, session, eye, .. }: &Subject, scenery: &Scenery) -> Self {
        let light = &session.field().stage.level.plan().light;
        let camera = scene.camera.with_translation(scene.camera.translation - eye.focus);
        let haze = linear(light.haze) * if scenery.is_indoors { GLOOM } else { 1.0 };
        // Depth is reversed: the farther, the less.
        let lens =
            Mat4::perspective_infinite_reverse_rh(scene.lens.fov, scene.lens.aspect_ratio, scene.lens.near);
        Self {
            to_clip: lens * camera.compute_affine().inverse(),
            toward_sun_and_time: light.toward_sun().extend(session.time()),
            sun_and_fog_near: linear(light.sun).extend(light.fog.0),
            sky_and_fog_far: linear(light.sky).extend(light.fog.1),
            haze_and_window_radius: haze.extend(eye.cutaway.window_radius),
            water_and_roof_radius: linear(light.water).extend(eye.cutaway.roof_radius),
            focus_and_ceiling: eye.focus.extend(eye.cutaway.ceiling.unwrap_or(NO_CEILING)),
            to_camera: (camera.translation - Vec3::Y * CHEST).normalize_or_zero().extend(0.0),
            shore_area: scenery.sea.as_ref().map_or(Vec4::ZERO, |sea| sea.shore_area),
        }
    }

    /// The land's indices that may be in view, with neighbouring chunks joined into one run.
    fn cull(&self, scenery: &Scenery) -> Vec<Range<u32>> {
        let [x, y, w] = [0, 1, 3].map(|row| self.to_clip.row(row));
        let sides = [w + x, w - x, w + y, w - y];
        let in_view = |bounds: &Bounds| {
            let (centre, half) =
                ((bounds.centre() - self.focus_and_ceiling.truncate()).extend(1.0), bounds.size() / 2.0);
            sides.iter().all(|side| side.dot(centre) + side.truncate().abs().dot(half) >= 0.0)
        };
        let mut runs: Vec<Range<u32>> = Vec::new();
        for chunk in scenery.chunks.iter().filter(|chunk| in_view(&chunk.bounds)) {
            match runs.last_mut() {
                Some(last) if last.end == chunk.indices.start => last.end = chunk.indices.end,
                _ => runs.push(chunk.indices.clone()),
            }
        }
        runs
    }
}

/// Several meshes in one pair of buffers.
struct Meshes {
    vertices: PackedBuffer,
    indices: PackedBuffer,
}

/// Where a mesh is in those, in bytes.
struct Span {
    vertices: Range<u64>,
    indices: Range<u64>,
}

impl Meshes {
    fn new(gpu: &Gpu) -> Self {
        let [vertices, indices] =
            [BufferUsages::VERTEX, BufferUsages::INDEX].map(|usage| PackedBuffer::new(gpu, usage, 4));
        Self { vertices, indices }
    }

    fn fill<const N: usize>(&mut self, gpu: &Gpu, meshes: [&Triangles; N]) -> [Span; N] {
        let vertices = self.vertices.fill(gpu, meshes.map(|mesh| cast_slice(&mesh.vertices)));
        let indices = self.indices.fill(gpu, meshes.map(|mesh| cast_slice(&mesh.indices)));
        std::array::from_fn(|i| Span { vertices: vertices[i].clone(), indices: indices[i].clone() })
    }

    /// Draws `runs` of a mesh's indices, or with `None` all of them.
    fn draw(&self, pass: &mut RenderPass, mesh: &Span, runs: Option<&[Range<u32>]>, stats: &mut Stats) {
        if mesh.indices.is_empty() {
            return;
        }
        pass.set_vertex_buffer(0, self.vertices.buffer.slice(mesh.vertices.clone()));
        pass.set_index_buffer(self.indices.buffer.slice(mesh.indices.clone()), IndexFormat::Uint32);
        let all = 0..((mesh.indices.end - mesh.indices.start) / size_of::<u32>() as u64) as u32;
        for run in runs.unwrap_or(std::slice::from_ref(&all)) {
            pass.draw_indexed(run.clone(), 0, 0..1);
            stats.count_draw(run.len() / 3);
        }
    }
}

/// A level's scenery on the GPU.
struct Uploaded {
    scenery: Arc<Scenery>,
    meshes: Meshes,
    land: Span,
    sea: Span,
    bindings: BindGroup,
}

struct Targets {
    size: UVec2,
    picture: TextureView,
    /// With smooth edges, what is drawn into and then resolved to the picture.
    multisampled: Option<TextureView>,
    depth: TextureView,
}

impl Targets {
    fn new(gpu: &Gpu, size: UVec2, samples: u32) -> Self {
        Self {
            size,
            picture: gpu.target(size, COLOUR, 1, TextureUsages::TEXTURE_BINDING),
            multisampled: (samples > 1).then(|| gpu.target(size, COLOUR, samples, TextureUsages::empty())),
            depth: gpu.target(size, DEPTH, samples, TextureUsages::empty()),
        }
    }

    /// Only the picture is stored, so a phone's GPU keeps the rest in its tiles.
    fn begin<'a>(&self, encoder: &'a mut CommandEncoder, background: Vec3) -> RenderPass<'a> {
        let [r, g, b] = background.as_dvec3().to_array();
        let colour = RenderPassColorAttachment {
            view: self.multisampled.as_ref().unwrap_or(&self.picture),
            resolve_target: self.multisampled.as_ref().and(Some(&self.picture)),
            depth_slice: None,
            ops: Operations {
                load: LoadOp::Clear(Color { r, g, b, a: 1.0 }),
                store: if self.multisampled.is_some() { StoreOp::Discard } else { StoreOp::Store },
            },
        };
        encoder.begin_render_pass(&RenderPassDescriptor {
            color_attachments: &[Some(colour)],
            depth_stencil_attachment: Some(RenderPassDepthStencilAttachment {
                view: &self.depth,
                depth_ops: Some(Operations { load: LoadOp::Clear(0.0), store: StoreOp::Discard }),
                stencil_ops: None,
            }),
            ..Default::default()
        })
    }
}

pub struct ScenePass {
    layout: BindGroupLayout,
    pipelines: Pipelines,
    look: PackedBuffer,
    moving: Meshes,
    silhouettes: PackedBuffer,
    uploaded: Option<Uploaded>,
    targets: Targets,
}

impl ScenePass {
    pub fn new(gpu: &Gpu, scene: &Scene) -> Self {
        let uniform = BindingType::Buffer {
            ty: BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: None,
        };
        let (layout, pipeline_layout) =
            gpu.layouts(&[(ShaderStages::VERTEX_FRAGMENT, uniform), PICTURE[0], PICTURE[1]]);
        Self {
            layout,
            pipelines: Pipelines::new(gpu, pipeline_layout, samples(scene)),
            look: PackedBuffer::new(gpu, BufferUsages::UNIFORM, size_of::<Look>() as u64),
            moving: Meshes::new(gpu),
            silhouettes: PackedBuffer::new(gpu, BufferUsages::VERTEX, 4),
            uploaded: None,
            targets: Targets::new(gpu, gpu.fit(scene.size), samples(scene)),
        }
    }

    pub fn picture(&self) -> &TextureView {
        &self.targets.picture
    }

    pub fn draw(&mut self, gpu: &Gpu, encoder: &mut CommandEncoder, subject: &Subject, stats: &mut Stats) {
        let (Some(scenery), scene) = (&subject.shown.0, &subject.scene) else { return };
        let mut is_due = scene.is_live;
        if (self.targets.size, self.pipelines.samples) != (gpu.fit(scene.size), samples(scene)) {
            self.pipelines.set_samples(gpu, samples(scene));
            (self.targets, is_due) = (Targets::new(gpu, gpu.fit(scene.size), samples(scene)), true);
        }
        if !self.uploaded.as_ref().is_some_and(|uploaded| Arc::ptr_eq(&uploaded.scenery, scenery)) {
            (self.uploaded, is_due) = (Some(self.upload(gpu, scenery)), true);
        }
        let Some(uploaded) = self.uploaded.as_ref().filter(|_| is_due) else { return };

        let look = Look::new(subject, scenery);
        self.look.fill(gpu, [bytes_of(&look)]);
        let [things, figures, glows] = self
            .moving
            .fill(gpu, [&subject.solids.triangles, &subject.cast.solids.triangles, &subject.glows.triangles]);
        self.silhouettes.fill(gpu, [cast_slice(&subject.cast.silhouettes)]);

        let Pipelines { land, sea, solid, silhouette, glow, .. } = &self.pipelines;
        let in_view = look.cull(scenery);
        let mut pass = self.targets.begin(encoder, look.haze_and_window_radius.truncate());
        pass.set_bind_group(0, &uploaded.bindings, &[]);
        pass.set_vertex_buffer(1, self.silhouettes.buffer.slice(..));
        // Silhouettes come before the figures, so that a figure does not count as hidden by its own arm.
        for (pipeline, meshes, mesh, runs) in [
            (solid, &self.moving, &things, None),
            (land, &uploaded.meshes, &uploaded.land, Some(&in_view[..])),
            (sea, &uploaded.meshes, &uploaded.sea, None),
            (silhouette, &self.moving, &figures, None),
            (solid, &self.moving, &figures, None),
            (glow, &self.moving, &glows, None),
        ] {
            pass.set_pipeline(pipeline);
            meshes.draw(&mut pass, mesh, runs, stats);
        }
    }

    fn upload(&self, gpu: &Gpu, scenery: &Arc<Scenery>) -> Uploaded {
        let (mut meshes, dry) = (Meshes::new(gpu), Triangles::default());
        let (surface, size, texels) = match &scenery.sea {
            Some(sea) => (&sea.surface, sea.shore_size, &sea.shore[..]),
            None => (&dry, UVec2::ONE, &[0, 0][..]),
        };
        let [land, sea] = meshes.fill(gpu, [&scenery.land, surface]);
        let shore = gpu.picture(size, TextureFormat::Rg8Unorm, texels);
        let resources = [
            self.look.buffer.as_entire_binding(),
            BindingResource::TextureView(&shore),
            BindingResource::Sampler(&gpu.sampler),
        ];
        Uploaded { scenery: scenery.clone(), meshes, land, sea, bindings: gpu.bind(&self.layout, resources) }
    }
}

fn samples(scene: &Scene) -> u32 {
    if scene.smooth_edges { 4 } else { 1 }
}
