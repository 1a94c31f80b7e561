//! The window's surface.

use bevy::math::UVec2;
use bevy::window::RawHandleWrapper;
use wgpu::*;

use super::gpu::Gpu;

/// In order of preference.
const FORMATS: [TextureFormat; 4] = [
    TextureFormat::Rgba8UnormSrgb,
    TextureFormat::Bgra8UnormSrgb,
    TextureFormat::Rgba8Unorm,
    TextureFormat::Bgra8Unorm,
];

pub struct Canvas {
    pub surface: Surface<'static>,
    /// In pixels; `None` until it is configured.
    size: Option<UVec2>,
}

impl Canvas {
    /// Must be called on the window's own thread.
    #[expect(
        unsafe_code,
        reason = "Bevy gives out a window's handle only to those who vouch for their thread"
    )]
    pub fn new(instance: &Instance, window: &RawHandleWrapper) -> Result<Self, String> {
        // SAFETY: the renderer is not `Send`, so it runs on the main thread.
        let surface = instance.create_surface(unsafe { window.get_handle() });
        Ok(Self { surface: surface.map_err(|error| error.to_string())?, size: None })
    }

    pub fn best_format(&self, gpu: &Gpu) -> Result<TextureFormat, String> {
        let offered = self.surface.get_capabilities(&gpu.adapter).formats;
        let best = FORMATS.into_iter().find(|format| offered.contains(format));
        best.ok_or_else(|| format!("the window has no 8-bit colour format, only {offered:?}"))
    }

    /// The texture for this frame; `None` if the frame must be skipped.
    pub fn next_frame(
        &mut self,
        gpu: &Gpu,
        (size, format): (UVec2, TextureFormat),
        present_mode: PresentMode,
    ) -> Result<Option<SurfaceTexture>, String> {
        if self.size.replace(size) != Some(size) {
            let configuration = SurfaceConfiguration {
                usage: TextureUsages::RENDER_ATTACHMENT,
                format,
                width: size.x,
                height: size.y,
                present_mode,
                desired_maximum_frame_latency: 2,
                alpha_mode: CompositeAlphaMode::Auto,
                view_formats: Vec::new(),
            };
            self.surface.configure(&gpu.device, &configuration);
            gpu.check()?;
        }
        match self.surface.get_current_texture() {
            // A phone that is held sideways calls every frame suboptimal.
            CurrentSurfaceTexture::Success(frame) | CurrentSurfaceTexture::Suboptimal(frame) => {
                Ok(Some(frame))
            }
            CurrentSurfaceTexture::Timeout | CurrentSurfaceTexture::Occluded => Ok(None),
            CurrentSurfaceTexture::Outdated => {
                self.size = None;
                Ok(None)
            }
            CurrentSurfaceTexture::Lost | CurrentSurfaceTexture::Validation => {
                gpu.check().and(Err("the window's surface was lost".to_owned()))
            }
        }
    }
}
