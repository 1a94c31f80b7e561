//! Draws the scene and the UI with wgpu, in two passes. docs/architecture.md says why Bevy's renderer does not.

mod canvas;
mod drivers;
mod gpu;
mod quads;
mod read_back;
mod renderer;
mod scene_pass;
mod scene_pipelines;
#[cfg(desktop)]
pub mod stock;
mod ui_pass;

use bevy::asset::AssetEventSystems;
use bevy::camera::RenderTargetInfo;
use bevy::prelude::*;
use bevy::ui::UiSystems;
use bevy::window::{PrimaryWindow, RawHandleWrapper};
use bevy::winit::DisplayHandleWrapper;
use wgpu::{Backends, Instance};

use crate::platform::{Failure, Pace, Presence, RunLog};
use crate::shared::Host;
use drivers::Drivers;
use renderer::{Frame, Renderer};

/// Seconds that a GPU is given to reset before it is opened again.
const RESET_SECONDS: f32 = 0.5;

pub fn plugin(app: &mut App) {
    app.world_mut().spawn((Camera::default(), IsDefaultUiCamera));
    app.add_systems(PostUpdate, size_the_ui.before(UiSystems::Prepare));
    if *app.world().resource::<Host>() == Host::Test {
        return;
    }
    let allowed = Instance::enabled_backend_features() & Backends::from_env().unwrap_or(Backends::all());
    let drivers = Drivers::new(app.world().resource::<RunLog>().preferred_driver(), allowed);
    app.insert_non_send(Output {
        drivers,
        renderer: None,
        reopen_at: 0.0,
        last_error: String::new(),
        frames: 0,
    });
    let laid_out = draw.after(UiSystems::PostLayout).after(UiSystems::Stack).after(AssetEventSystems);
    app.add_systems(PostUpdate, laid_out.run_if(|failure: Res<Failure>| failure.cause().is_none()));
}

/// Bevy lays the UI out for a camera, which here draws nothing.
fn size_the_ui(window: Single<&Window, With<PrimaryWindow>>, mut camera: Single<&mut Camera>) {
    let (physical_size, scale_factor) = (window.physical_size(), window.scale_factor());
    camera.computed.target_info = Some(RenderTargetInfo { physical_size, scale_factor });
}

struct Output {
    drivers: Drivers,
    renderer: Option<Renderer>,
    /// In real seconds.
    reopen_at: f32,
    last_error: String,
    frames: u32,
}

fn draw(
    mut output: NonSendMut<Output>,
    window: Single<(&Window, Option<&RawHandleWrapper>), With<PrimaryWindow>>,
    (display, time, failure): (Res<DisplayHandleWrapper>, Res<Time<Real>>, Res<Failure>),
    (mut log, mut pace, mut presence): (ResMut<RunLog>, ResMut<Pace>, ResMut<Presence>),
    mut frame: Frame,
) {
    let ((window, handle), output) = (*window, &mut *output);
    // `--shot` stops the clock.
    let now = time.startup().elapsed().as_secs_f32();
    if let Some(renderer) = &mut output.renderer {
        renderer.keep_up(handle, &mut frame);
    }
    let outcome = match (&mut output.renderer, handle, output.drivers.current()) {
        // iOS ends an app that draws in the background.
        _ if presence.is_asleep() => return,
        (Some(renderer), Some(handle), _) => renderer.draw(window, handle, &mut frame),
        (None, _, None) => {
            pace.wake();
            return failure.report(no_gpu(&output.last_error));
        }
        (None, Some(handle), Some((driver, backends))) if now >= output.reopen_at => {
            log.trying(driver);
            Renderer::open(backends, (&display, handle), &frame.subject.scene).and_then(|renderer| {
                log.opened(renderer.gpu.describe());
                output.renderer.insert(renderer).draw(window, handle, &mut frame)
            })
        }
        _ => Ok(false),
    };
    match outcome {
        Ok(true) => {
            output.drivers.note_frame();
            log.note_frame();
            output.frames = output.frames.saturating_add(1);
            if let Some(renderer) =
                output.renderer.as_ref().filter(|_| frame.flags.lose_gpu == Some(output.frames))
            {
                renderer.gpu.device.destroy();
            }
        }
        Ok(false) if output.renderer.is_some() => {}
        Ok(false) => pace.wake(),
        Err(cause) => {
            if output.renderer.take().is_some() {
                error!("starting the graphics again, since {cause}");
                presence.note_lost_picture();
            }
            output.reopen_at = if output.drivers.note_failure() { now + RESET_SECONDS } else { now };
            output.last_error = cause;
            pace.wake();
        }
    }
}

fn no_gpu(cause: &str) -> String {
    let needs = cfg_select! {
        target_family = "wasm" => "WebGL 2",
        target_vendor = "apple" => "Metal",
        windows => "a DirectX 12 or Vulkan driver",
        _ => "a Vulkan or OpenGL ES 3.0 driver",
    };
    let cause = cause.lines().next().map(|line| format!(" ({line})")).unwrap_or_default();
    format!("there is no usable GPU: the game needs {needs}{cause}")
}
