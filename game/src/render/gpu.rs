//! The device, and the few ways in which we make things on it.

use std::num::NonZero;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use bevy::math::UVec2;
use bevy::tasks::futures::now_or_never;
use wgpu::util::{DeviceExt, TextureDataOrder};
use wgpu::*;

/// An open GPU, asked for no more than OpenGL ES 3.0 gives.
pub struct Gpu {
    pub adapter: Adapter,
    pub device: Device,
    pub queue: Queue,
    /// Bilinear, and clamped to the edge.
    pub sampler: Sampler,
    trouble: Arc<OnceLock<String>>,
}

impl Gpu {
    pub fn open(instance: &Instance, surface: &Surface) -> Result<Self, String> {
        // Only WebGPU, which is not built in, would keep either request waiting.
        let options = RequestAdapterOptions {
            compatible_surface: Some(surface),
            power_preference: PowerPreference::from_env().unwrap_or(PowerPreference::HighPerformance),
            force_fallback_adapter: false,
        };
        let adapter = now_or_never(instance.request_adapter(&options)).ok_or("no adapter answers")?;
        let adapter = adapter.map_err(|error| error.to_string())?;
        let (offered, least) = (adapter.limits(), Limits::downlevel_webgl2_defaults());
        let descriptor = DeviceDescriptor {
            required_limits: Limits { max_buffer_size: offered.max_buffer_size, ..least }
                .using_resolution(offered.clone())
                .using_alignment(offered),
            memory_hints: MemoryHints::MemoryUsage,
            ..Default::default()
        };
        let opened = now_or_never(adapter.request_device(&descriptor)).ok_or("the device does not answer")?;
        let (device, queue) = opened.map_err(|error| error.to_string())?;

        let trouble = Arc::new(OnceLock::new());
        let (on_loss, on_error) = (trouble.clone(), trouble.clone());
        device.set_device_lost_callback(move |_, cause| {
            _ = on_loss.set(format!("the device was lost: {cause}"))
        });
        device.on_uncaptured_error(Arc::new(move |error| _ = on_error.set(error.to_string())));
        let filter = FilterMode::Linear;
        let sampler = device.create_sampler(&SamplerDescriptor {
            mag_filter: filter,
            min_filter: filter,
            ..Default::default()
        });
        Ok(Self { adapter, device, queue, sampler, trouble })
    }

    /// The first thing that went wrong, after which nothing on this device can be trusted.
    pub fn check(&self) -> Result<(), String> {
        self.trouble.get().map_or(Ok(()), |cause| Err(cause.clone()))
    }

    /// For a report of a crash.
    pub fn describe(&self) -> String {
        let info = self.adapter.get_info();
        format!("{}, {:?} {} {}", info.name, info.backend, info.driver, info.driver_info).trim().to_owned()
    }

    /// The nearest to `size` that a texture can be.
    pub fn fit(&self, size: UVec2) -> UVec2 {
        size.clamp(UVec2::ONE, UVec2::splat(self.device.limits().max_texture_dimension_2d))
    }

    /// A texture to draw into.
    pub fn target(
        &self,
        size: UVec2,
        format: TextureFormat,
        samples: u32,
        usage: TextureUsages,
    ) -> TextureView {
        let descriptor = texture(size, format, usage | TextureUsages::RENDER_ATTACHMENT);
        let texture = self.device.create_texture(&TextureDescriptor { sample_count: samples, ..descriptor });
        texture.create_view(&Default::default())
    }

    /// A texture to read from.
    pub fn picture(&self, size: UVec2, format: TextureFormat, bytes: &[u8]) -> TextureView {
        let descriptor = texture(size, format, TextureUsages::TEXTURE_BINDING);
        let texture = self.device.create_texture_with_data(
            &self.queue,
            &descriptor,
            TextureDataOrder::default(),
            bytes,
        );
        texture.create_view(&Default::default())
    }

    /// The layout of one group of bindings, numbered in order, and of the pipelines that use only that.
    pub fn layouts(&self, bindings: &[(ShaderStages, BindingType)]) -> (BindGroupLayout, PipelineLayout) {
        let entry =
            |(binding, &(visibility, ty))| BindGroupLayoutEntry { binding, visibility, ty, count: None };
        let entries: Vec<_> = (0..).zip(bindings).map(entry).collect();
        let group = self
            .device
            .create_bind_group_layout(&BindGroupLayoutDescriptor { label: None, entries: &entries });
        let descriptor =
            PipelineLayoutDescriptor { bind_group_layouts: &[Some(&group)], ..Default::default() };
        let pipeline = self.device.create_pipeline_layout(&descriptor);
        (group, pipeline)
    }

    pub fn bind<const N: usize>(
        &self,
        layout: &BindGroupLayout,
        resources: [BindingResource; N],
    ) -> BindGroup {
        let entries: Vec<_> =
            (0..).zip(resources).map(|(binding, resource)| BindGroupEntry { binding, resource }).collect();
        self.device.create_bind_group(&BindGroupDescriptor { label: None, layout, entries: &entries })
    }
}

/// The bindings of a picture and of its sampler.
pub const PICTURE: [(ShaderStages, BindingType); 2] = [
    (
        ShaderStages::FRAGMENT,
        BindingType::Texture {
            sample_type: TextureSampleType::Float { filterable: true },
            view_dimension: TextureViewDimension::D2,
            multisampled: false,
        },
    ),
    (ShaderStages::FRAGMENT, BindingType::Sampler(SamplerBindingType::Filtering)),
];

fn texture(size: UVec2, format: TextureFormat, usage: TextureUsages) -> TextureDescriptor<'static> {
    TextureDescriptor {
        label: None,
        size: Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
    }
}

/// A buffer that is filled in one write, and grows to fit.
pub struct PackedBuffer {
    pub buffer: Buffer,
}

impl PackedBuffer {
    pub fn new(gpu: &Gpu, usage: BufferUsages, size: u64) -> Self {
        let usage = usage | BufferUsages::COPY_DST;
        Self {
            buffer: gpu.device.create_buffer(&BufferDescriptor {
                label: None,
                size,
                usage,
                mapped_at_creation: false,
            }),
        }
    }

    /// Puts `parts` end to end, and says where each is.
    pub fn fill<const N: usize>(&mut self, gpu: &Gpu, parts: [&[u8]; N]) -> [Range<u64>; N] {
        let mut size = 0;
        let places = parts.map(|part| {
            size += part.len() as u64;
            size - part.len() as u64..size
        });
        if size > self.buffer.size() {
            // With room to spare, so that a growing fight does not need a new buffer in every frame.
            const SPARE: u64 = 1 << 16;
            *self = Self::new(gpu, self.buffer.usage(), size + SPARE);
        }
        if let Some(mut view) =
            NonZero::new(size).and_then(|size| gpu.queue.write_buffer_with(&self.buffer, 0, size))
        {
            for (part, place) in parts.iter().zip(&places) {
                view.slice(place.start as usize..place.end as usize).copy_from_slice(part);
            }
        }
        places
    }
}
