//! The second pass: the scene's picture stretched over the window, and the UI on top.

use bevy::asset::{AssetId, Assets};
use bevy::image::Image;
use bevy::platform::collections::HashMap;
use bytemuck::cast_slice;
use wgpu::*;

use super::gpu::{Gpu, PICTURE, PackedBuffer};
use super::quads::{Quad, Quads};
use crate::platform::Stats;

const QUAD: VertexBufferLayout = VertexBufferLayout {
    array_stride: size_of::<Quad>() as u64,
    step_mode: VertexStepMode::Instance,
    attributes: &vertex_attr_array![
        0 => Float32x4, 1 => Float32x4, 2 => Float32x4, 3 => Float32x4,
        4 => Float32x4, 5 => Float32x4, 6 => Float32x4, 7 => Float32x2,
    ],
};

pub struct UiPass {
    layout: BindGroupLayout,
    scene_pipeline: RenderPipeline,
    quad_pipeline: RenderPipeline,
    quads: PackedBuffer,
    scene: Option<(TextureView, BindGroup)>,
    /// Each is uploaded when it is first drawn.
    pictures: HashMap<AssetId<Image>, BindGroup>,
}

impl UiPass {
    pub fn new(gpu: &Gpu, format: TextureFormat) -> Self {
        let (layout, pipeline_layout) = gpu.layouts(&PICTURE);
        let module = &gpu.device.create_shader_module(include_wgsl!("ui.wgsl"));
        let pipeline = |name: &str, blend| {
            gpu.device.create_render_pipeline(&RenderPipelineDescriptor {
                label: Some(name),
                layout: Some(&pipeline_layout),
                vertex: VertexState {
                    module,
                    entry_point: Some("vertex"),
                    compilation_options: Default::default(),
                    buffers: &[QUAD],
                },
                fragment: Some(FragmentState {
                    module,
                    entry_point: Some(&format!("{name}{}", if format.is_srgb() { "" } else { "_encoded" })),
                    compilation_options: Default::default(),
                    targets: &[Some(ColorTargetState { blend, ..format.into() })],
                }),
                primitive: PrimitiveState {
                    topology: PrimitiveTopology::TriangleStrip,
                    ..Default::default()
                },
                depth_stencil: None,
                multisample: Default::default(),
                multiview_mask: None,
                cache: None,
            })
        };
        Self {
            scene_pipeline: pipeline("scene", None),
            quad_pipeline: pipeline("quad", Some(BlendState::ALPHA_BLENDING)),
            layout,
            quads: PackedBuffer::new(gpu, BufferUsages::VERTEX, 4),
            scene: None,
            pictures: HashMap::new(),
        }
    }

    /// For a picture that has changed or is gone.
    pub fn forget(&mut self, picture: AssetId<Image>) {
        self.pictures.remove(&picture);
    }

    pub fn prepare(&mut self, gpu: &Gpu, scene: &TextureView, quads: &Quads, images: &Assets<Image>) {
        let bind = |view: &TextureView| {
            gpu.bind(
                &self.layout,
                [BindingResource::TextureView(view), BindingResource::Sampler(&gpu.sampler)],
            )
        };
        if self.scene.as_ref().is_none_or(|(bound, _)| bound != scene) {
            self.scene = Some((scene.clone(), bind(scene)));
        }
        for id in quads.batches.iter().filter_map(|batch| batch.picture) {
            if !self.pictures.contains_key(&id)
                && let Some(image @ Image { data: Some(bytes), .. }) = images.get(id)
            {
                self.pictures
                    .insert(id, bind(&gpu.picture(image.size(), image.texture_descriptor.format, bytes)));
            }
        }
        self.quads.fill(gpu, [cast_slice(&quads.all)]);
    }

    pub fn draw(&self, encoder: &mut CommandEncoder, view: &TextureView, quads: &Quads, stats: &mut Stats) {
        let Some((_, scene)) = &self.scene else { return };
        let ops = Operations { load: LoadOp::Clear(Color::BLACK), store: StoreOp::Store };
        let target = RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops };
        let mut pass = encoder.begin_render_pass(&RenderPassDescriptor {
            color_attachments: &[Some(target)],
            ..Default::default()
        });
        pass.set_vertex_buffer(0, self.quads.buffer.slice(..));
        pass.set_pipeline(&self.scene_pipeline);
        pass.set_bind_group(0, scene, &[]);
        pass.draw(0..4, 0..1);
        stats.count_draw(2);
        pass.set_pipeline(&self.quad_pipeline);
        for batch in &quads.batches {
            pass.set_bind_group(0, batch.picture.and_then(|id| self.pictures.get(&id)).unwrap_or(scene), &[]);
            pass.draw(0..4, batch.quads.clone());
            stats.count_draw(2 * batch.quads.len());
        }
    }
}
