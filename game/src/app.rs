//! Puts the windowed game together. Only the entry points use it.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;

use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::settings::{Backends, WgpuFeatures, WgpuSettings};
use bevy::window::{PresentMode, WindowResolution};
use bevy::winit::WinitPlugin;

use crate::cli::{Launch, WindowArgs};
use crate::session::Session;
use crate::shared::{Flags, Host, Saves, Screen};
use crate::{audio, input, platform, session, shared, store, ui, view};

/// On Wayland, the window's frame reports an error if no desktop tells it which colours to use.
const LOG_FILTER: &str = "sctk_adwaita=off";

/// Runs the game on a desktop until it is closed.
pub fn open_window(launch: Launch) -> Result<(), String> {
    // Bevy panics when it finds no display or GPU. That is the player's to fix, so it gets a sentence.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let built = panic::catch_unwind(AssertUnwindSafe(|| build(launch, store::default_home(), Host::Desktop)));
    panic::set_hook(usual_hook);
    let mut app = built.map_err(|panic| {
        let cause =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        why_no_window(cause.unwrap_or_default())
    })??;
    let failure = app.world().resource::<platform::Failure>().clone();
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(failure.take().unwrap_or_else(|| "the graphics driver failed".to_owned())),
    }
}

fn why_no_window(cause: &str) -> String {
    if cause.contains("event loop") {
        "there is no display to open a window on; `sim`, `nav` and `check` work without one".to_owned()
    } else if cause.contains("GPU") {
        "there is no usable GPU: the game needs a Vulkan, Metal or DirectX 12 driver".to_owned()
    } else {
        format!("the window could not be opened: {cause}")
    }
}

/// Runs the game on a phone, with its saves in `home`.
pub fn run_on_phone(home: PathBuf) -> AppExit {
    match build(Launch::default(), home, Host::Phone) {
        Ok(mut app) => app.run(),
        Err(cause) => {
            error!("{cause}");
            AppExit::error()
        }
    }
}

/// The whole game, ready to run. Fails if a data file is wrong or the match cannot be played.
pub fn build(launch: Launch, home: PathBuf, host: Host) -> Result<App, String> {
    let Launch { data, play, window } = launch;
    let first_screen = if play.is_some() { Screen::Playing } else { Screen::Title };
    let session = match play {
        Some((stage, setup, source)) => Session::new(stage, setup, source)?,
        None => Session::backdrop(&data)?,
    };
    let mut app = App::new();
    app.insert_resource(session).insert_resource(host);
    insert_data(&mut app, &data).map_err(|error| error.to_string())?;
    app.add_plugins(engine(&window, host)).insert_resource(Flags(window)).insert_state(first_screen);
    app.insert_resource(Saves::open(home));
    app.add_plugins((
        shared::plugin,
        platform::plugin,
        session::plugin,
        input::plugin,
        view::plugin,
        ui::plugin,
        audio::plugin,
    ));
    Ok(app)
}

fn insert_data(app: &mut App, data: &crate::sim::Data) -> Result<(), breakwater_core::files::FileError> {
    app.insert_resource(view::Art::load(data)?);
    app.insert_resource(data.read::<input::Feel>("tuning/controls.ron")?);
    app.insert_resource(data.read::<platform::Presets>("tuning/graphics.ron")?);
    app.insert_resource(data.read::<session::Campaign>("campaign.ron")?);
    Ok(())
}

fn engine(flags: &WindowArgs, host: Host) -> impl PluginGroup {
    let size = flags.window.unwrap_or(UVec2::new(1280, 720));
    let mut resolution = WindowResolution::new(size.x, size.y);
    if flags.shot.is_some() {
        resolution.set_scale_factor_override(Some(1.0));
    }
    let present_mode = if flags.benchmark { PresentMode::AutoNoVsync } else { PresentMode::AutoVsync };
    let window = Window { title: "Breakwater".to_owned(), resolution, present_mode, ..default() };
    // With this feature Bevy culls on the GPU, which aborts on PowerVR.
    let mut gpu =
        WgpuSettings { disabled_features: Some(WgpuFeatures::INDIRECT_FIRST_INSTANCE), ..default() };
    // OpenGL ES is built in, but cannot open a window as Bevy sets it up: it is given no display handle.
    gpu.backends = gpu.backends.map(|backends| backends - Backends::GL).filter(|_| host != Host::Test);
    let plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), ..default() })
        .set(LogPlugin { level: Level::ERROR, filter: LOG_FILTER.to_owned(), ..default() })
        // The few pipelines are made at once, since a still menu would not be drawn again when they are ready.
        .set(RenderPlugin {
            render_creation: gpu.into(),
            synchronous_pipeline_compilation: true,
            ..default()
        })
        // A second thread for rendering shows each frame later, and a still menu not at all.
        .disable::<bevy::render::pipelined_rendering::PipelinedRenderingPlugin>();
    match host {
        Host::Desktop => plugins,
        Host::Phone => plugins.disable::<bevy::gilrs::GilrsPlugin>(),
        Host::Test => plugins
            .disable::<WinitPlugin>()
            .disable::<LogPlugin>()
            .disable::<bevy::app::TerminalCtrlCHandlerPlugin>()
            .disable::<bevy::gilrs::GilrsPlugin>(),
    }
}
