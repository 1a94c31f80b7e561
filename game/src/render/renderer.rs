//! Everything that lives on one GPU. When the GPU is lost this is dropped, and another is made.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy::window::RawHandleWrapper;
use wgpu::{Backends, Instance, InstanceDescriptor, PresentMode, TextureFormat, TextureUsages};
use winit::event_loop::OwnedDisplayHandle;

use super::canvas::Canvas;
use super::gpu::Gpu;
use super::quads::{Nodes, Quads};
use super::read_back::read_back;
use super::scene_pass::{ScenePass, Subject};
use super::ui_pass::UiPass;
use crate::platform::{Capture, Stats};
use crate::shared::Flags;
use crate::view::Scene;

/// What a frame is drawn from, and what it reports to.
#[derive(SystemParam)]
pub struct Frame<'w, 's> {
    pub subject: Subject<'w>,
    pub flags: Res<'w, Flags>,
    nodes: Nodes<'w, 's>,
    changed_images: MessageReader<'w, 's, AssetEvent<Image>>,
    quads: Local<'s, Quads>,
    stats: ResMut<'w, Stats>,
    capture: ResMut<'w, Capture>,
}

pub struct Renderer {
    /// `None` while Android has taken the window away.
    canvas: Option<Canvas>,
    format: TextureFormat,
    scene: ScenePass,
    ui: UiPass,
    pub gpu: Gpu,
    instance: Instance,
}

impl Renderer {
    pub fn open(
        backends: Backends,
        (display, window): (&OwnedDisplayHandle, &RawHandleWrapper),
        scene: &Scene,
    ) -> Result<Self, String> {
        // On Linux, OpenGL ES cannot open a window unless it is told of the display.
        let descriptor = InstanceDescriptor::new_with_display_handle_from_env(Box::new(display.clone()));
        let instance = Instance::new(InstanceDescriptor { backends, ..descriptor });
        let canvas = Canvas::new(&instance, window)?;
        let gpu = Gpu::open(&instance, &canvas.surface)?;
        let format = canvas.best_format(&gpu)?;
        let (scene, ui) = (ScenePass::new(&gpu, scene), UiPass::new(&gpu, format));
        gpu.check()?;
        Ok(Self { canvas: Some(canvas), format, scene, ui, gpu, instance })
    }

    /// Lets go of what is gone or out of date. It must be called in every update, drawn or not.
    pub fn keep_up(&mut self, window: Option<&RawHandleWrapper>, frame: &mut Frame) {
        for change in frame.changed_images.read() {
            if let AssetEvent::Modified { id } | AssetEvent::Removed { id } = *change {
                self.ui.forget(id);
            }
        }
        self.canvas.take_if(|_| window.is_none());
    }

    /// Says whether the frame reached the window. After an error the renderer is of no more use.
    pub fn draw(
        &mut self,
        window: &Window,
        handle: &RawHandleWrapper,
        frame: &mut Frame,
    ) -> Result<bool, String> {
        let Self { canvas, format, scene, ui, gpu, instance } = self;
        gpu.check()?;
        let canvas = match canvas {
            Some(canvas) => canvas,
            None => canvas.insert(Canvas::new(instance, handle)?),
        };
        let size = gpu.fit(window.physical_size());
        let present_mode =
            if frame.flags.benchmark { PresentMode::AutoNoVsync } else { PresentMode::AutoVsync };
        let Some(target) = canvas.next_frame(gpu, (size, *format), present_mode)? else { return Ok(false) };

        let (stats, quads) = (&mut *frame.stats, &mut *frame.quads);
        (stats.draw_calls, stats.triangles) = (0, 0);
        let mut encoder = gpu.device.create_command_encoder(&default());
        scene.draw(gpu, &mut encoder, &frame.subject, stats);
        quads.gather(&frame.nodes, window.physical_size().as_vec2());
        ui.prepare(gpu, scene.picture(), quads, &frame.nodes.images);
        ui.draw(&mut encoder, &target.texture.create_view(&default()), quads, stats);
        let copy = frame.capture.is_wanted.then(|| gpu.target(size, *format, 1, TextureUsages::COPY_SRC));
        if let Some(copy) = &copy {
            ui.draw(&mut encoder, copy, quads, &mut Stats::default());
        }
        gpu.queue.submit([encoder.finish()]);
        target.present();
        if let Some(copy) = copy {
            *frame.capture = Capture { is_wanted: false, picture: Some(read_back(gpu, copy.texture())?) };
        }
        gpu.check().map(|()| true)
    }
}
