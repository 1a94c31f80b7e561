//! The five ways in which scene.wgsl draws a mesh.

use wgpu::*;

use super::gpu::Gpu;
use crate::view::Vertex;

pub const COLOUR: TextureFormat = TextureFormat::Rgba8UnormSrgb;
pub const DEPTH: TextureFormat = TextureFormat::Depth24Plus;

const COLOURED: [VertexBufferLayout; 1] = [VertexBufferLayout {
    array_stride: size_of::<Vertex>() as u64,
    step_mode: VertexStepMode::Vertex,
    attributes: &vertex_attr_array![0 => Float32x3, 1 => Float32x4],
}];
/// The same vertices, with their colours from a second buffer.
const RECOLOURED: [VertexBufferLayout; 2] = [
    VertexBufferLayout { attributes: &vertex_attr_array![0 => Float32x3], ..COLOURED[0] },
    VertexBufferLayout { array_stride: 4, attributes: &vertex_attr_array![1 => Unorm8x4], ..COLOURED[0] },
];

pub struct Pipelines {
    layout: PipelineLayout,
    pub samples: u32,
    pub land: RenderPipeline,
    pub sea: RenderPipeline,
    pub solid: RenderPipeline,
    pub silhouette: RenderPipeline,
    pub glow: RenderPipeline,
}

impl Pipelines {
    pub fn new(gpu: &Gpu, layout: PipelineLayout, samples: u32) -> Self {
        let module = &gpu.device.create_shader_module(include_wgsl!("scene.wgsl"));
        let pipeline = |entry_point| {
            let (is_glow, is_silhouette) = (entry_point == "glow", entry_point == "silhouette");
            let blend = is_glow.then_some(BlendState::PREMULTIPLIED_ALPHA_BLENDING);
            gpu.device.create_render_pipeline(&RenderPipelineDescriptor {
                label: Some(entry_point),
                layout: Some(&layout),
                vertex: VertexState {
                    module,
                    entry_point: Some("vertex"),
                    compilation_options: Default::default(),
                    buffers: if is_silhouette { &RECOLOURED } else { &COLOURED },
                },
                fragment: Some(FragmentState {
                    module,
                    entry_point: Some(entry_point),
                    compilation_options: Default::default(),
                    targets: &[Some(ColorTargetState { blend, ..COLOUR.into() })],
                }),
                primitive: PrimitiveState {
                    cull_mode: (!is_glow).then_some(Face::Back),
                    ..Default::default()
                },
                depth_stencil: Some(DepthStencilState {
                    format: DEPTH,
                    depth_write_enabled: Some(!is_glow && !is_silhouette),
                    // Depth is reversed, so a silhouette shows only where it is behind something.
                    depth_compare: Some(if is_silhouette {
                        CompareFunction::Less
                    } else {
                        CompareFunction::GreaterEqual
                    }),
                    stencil: Default::default(),
                    bias: Default::default(),
                }),
                multisample: MultisampleState { count: samples, ..Default::default() },
                multiview_mask: None,
                cache: None,
            })
        };
        let [land, sea, solid, silhouette, glow] =
            ["land", "sea", "solid", "silhouette", "glow"].map(pipeline);
        Self { layout, samples, land, sea, solid, silhouette, glow }
    }

    pub fn set_samples(&mut self, gpu: &Gpu, samples: u32) {
        if samples != self.samples {
            *self = Self::new(gpu, self.layout.clone(), samples);
        }
    }
}
